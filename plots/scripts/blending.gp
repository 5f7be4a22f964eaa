# $functions has an index of (t, weight) rows for each of `order` points; `name` is the basis's.

count = int(order)
set title 'Blending functions of '.name noenhanced
set xlabel 't along one piece'
set ylabel 'weight of the point'
set xrange [0:1]
set offsets 0, 0, 0.05, 0.05
set xzeroaxis linecolor rgb muted dashtype solid
set key outside right top

# Past the eight colours the dashes change, and past sixteen functions a key would not fit.
if (count > 16) { unset key }
plot for [j = 0:count - 1] $functions index j using 1:2 \
    with lines linetype j + 1 dashtype 1 + j / 8 % 2 title sprintf('p%d', j)
