# Heat maps of the error: `panels` of them, each at its `slot` in a grid of `columns` by `lines`.
# $panelN has a row for each cell: x, y, the colour's value and one of these kinds.
measured = 0; exact = 1; overflowed = 2; missing = 3

left = 62.0
gap = 14.0
top = 72.0
right = width - 122
bottom = height - 82
panel_width = (right - left - gap * (columns - 1)) / columns
panel_height = (bottom - top - 30 * (lines - 1)) / lines

set key noautotitle
unset key
unset grid
set border 0
set tics scale 0
set xtics rotate by 90 right
set style fill solid 1 border rgb '#ffffff'
set colorbox vertical user origin screen from_left(right + 18), from_top(bottom) \
    size screen from_left(14), (bottom - top) / height noborder
set multiplot

@draw_heading
set label 'steps N' at screen from_left((left + right) / 2), from_top(height - 14) center \
    textcolor rgb ink
set label 'degree' at screen from_left(16), from_top((top + bottom) / 2) center rotate by 90 \
    textcolor rgb ink
set label 'scaled error (u·max|P|)' noenhanced center rotate by 90 \
    at screen from_left(width - 16), from_top((top + bottom) / 2) textcolor rgb ink
set label '0 exact     ∞ overflow     grey: not measured' right \
    at screen from_left(right), from_top(38) textcolor rgb muted

do for [p = 1:panels] {
    column = slot[p] % columns
    line = slot[p] / columns
    x0 = left + column * (panel_width + gap)
    y0 = top + line * (panel_height + 30)
    set lmargin at screen from_left(x0)
    set rmargin at screen from_left(x0 + panel_width)
    set tmargin at screen from_top(y0)
    set bmargin at screen from_top(y0 + panel_height)
    eval 'set ytics ' . (column == 0 ? seen : unseen)
    eval 'set xtics ' . (line == lines - 1 ? seen : unseen)
    set label name[p] at screen from_left(x0), from_top(y0 - 10) font ',12' textcolor rgb ink noenhanced

    panel = sprintf('$panel%d', p)
    # A cell without a sign gets an empty one: gnuplot 5.4 crashes on a lone undefined label.
    plot panel using 1:2:(0.5):(0.5):3 with boxxyerror fillcolor palette, \
         panel using 1:($4 == missing ? $2 : NaN):(0.5):(0.5) with boxxyerror fillcolor rgb faint, \
         panel using 1:2:($4 == exact ? '0' : '') with labels font ',10' textcolor rgb muted, \
         panel using 1:2:($4 == overflowed ? '∞' : '') with labels font ',11' textcolor rgb '#ffffff'
    unset label
    unset colorbox
}
unset multiplot
