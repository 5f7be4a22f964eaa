# $layers has an index of (x, y, label, whether it has one) rows for each of kinds. The first is
# the control polygons, the rest of the first input_layers are curves, and the others
# are results.

inputs = int(input_layers)
set title name noenhanced
set size ratio -1
set xrange [xs[1]:xs[2]]
if (y_down) { set yrange [ys[2]:ys[1]] } else { set yrange [ys[1]:ys[2]] }
set format xy '%.13g'
set key below

array hues[6] = [0xd55e00, 0x000000, 0xe69f00, 0xcc79a7, 0x882255, 0x56b4e9]
array markers[6] = [7, 5, 9, 11, 13, 15]
hue(i) = hues[(i - inputs - 1) % 6 + 1]
marker(i) = has_lines[i] ? 7 : markers[(i - inputs - 1) % 6 + 1]

given = "$layers index 0 using 1:2 with linespoints linecolor rgb '#a0a0a0' linewidth 0.8 \
             pointtype 6 pointsize 0.6 title kinds[1], \
         for [i = 2:inputs] $layers index i - 1 using 1:2 with lines linestyle i - 1 linewidth 2.2 \
             title kinds[i]"
results = ", for [i = inputs + 1:|kinds|] $layers index i - 1 using 1:2 with linespoints \
             linecolor rgb hue(i) linewidth (has_lines[i] ? 1 : 0.01) pointtype marker(i) \
             pointsize (has_lines[i] ? 0.5 : 0.9) title kinds[i], \
           for [i = inputs + 1:|kinds|] $layers index i - 1 \
             using 1:2:($4 > 0 ? sprintf('%.6g', $3) : '') \
             with labels left offset 0.8, 0.6 textcolor rgb ink notitle"
if (|kinds| == inputs) { results = '' }
plot @given @results
