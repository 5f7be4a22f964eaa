# $functions has an index of (t, weight) rows for each point of a piece.

count = int(order)
set title 'Blending functions of '.name noenhanced
set xlabel 't along one piece'
set ylabel 'weight of the point'
set xrange [0:1]
set offsets 0, 0, 0.05, 0.05
set xzeroaxis linecolor rgb muted dashtype solid
set key outside right top

# Past sixteen functions a key would not fit.
if (count > 16) { unset key }
plot for [j = 0:count - 1] $functions index j using 1:2 \
    with lines linestyle j + 1 title sprintf('p%d', j)
