# ---- The plot ----
# $panelN has a row for each cell of a heat map, which is of one of these kinds.
measured = 0; exact = 1; overflowed = 2; missing = 3

# Scaled errors below 1 are all as good as rounding allows, and from 1e7 an f32 has no right digit.
colour(error) = error < 1 ? 1 : error < 1e7 ? error : 1e7
set logscale cb
set cbrange [1:1e7]
set cbtics ('1' 1, '100' 100, '10^{4}' 1e4, '≥ 10^{7}' 1e7)

set key noautotitle
unset key
unset grid
set border 0
set tics scale 0
set xtics rotate by 90 right
set style fill solid 1 border rgb '#ffffff'
set colorbox horizontal user origin screen 0.5 - 150./width, 44./height size screen 300./width, 12./height noborder
set label 'scaled error (roundings)' at screen 0.5, 10./height center textcolor rgb ink
set multiplot layout panel_rows, columns \
    margins screen 40./width, 1 - 14./width, 112./height, 1 - (top + 28)/height \
    spacing screen 46./width, 78./height

do for [p = 1:|name|] {
    set title name[p] font 'Helvetica Bold,12' offset 0, -0.8
    panel = sprintf('$panel%d', p)
    # A cell without a sign gets an empty one: gnuplot 5.4 crashes on a lone undefined label.
    plot panel using 1:2:(0.5):(0.5):(colour($3)) with boxxyerror fillcolor palette, \
         panel using 1:($4 == missing ? $2 : NaN):(0.5):(0.5) with boxxyerror fillcolor rgb faint, \
         panel using 1:2:($4 == exact ? '0' : '') with labels font ',10' textcolor rgb muted, \
         panel using 1:2:($4 == overflowed ? '∞' : '') with labels font ',11' textcolor rgb '#ffffff'
    unset label
    unset colorbox
}
unset multiplot
