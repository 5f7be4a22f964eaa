# ---- The plot ----
# The curves, each fitted into [-1, 1] squared under its caption. $panelN has four indices:
# the whole outline, the control polygon of the worst piece, that piece, and the worst point.

from_left(pixels) = real(pixels) / width
from_top(pixels) = 1 - real(pixels) / height
cell = (width - 16.) / columns
side = panel_height - 17 * caption_lines - 22

set key noautotitle
unset key
unset grid
unset tics
set border 0
set xrange [-1.08:1.08]
set yrange [-1.08:1.08]
set multiplot

do for [p = 0:panels - 1] {
    x0 = 10 + p % columns * cell
    y0 = top + 24 + p / columns * panel_height
    do for [i = 1:caption_lines] {
        set label caption[p * caption_lines + i] at screen from_left(x0), from_top(y0 + 17 * (i - 1)) \
            font (i == 1 ? 'Helvetica Bold,12' : ',12') textcolor rgb (i == 1 ? ink : muted) noenhanced
    }
    y1 = y0 + 17 * caption_lines - 4
    set lmargin at screen from_left(x0)
    set rmargin at screen from_left(x0 + side)
    set tmargin at screen from_top(y1)
    set bmargin at screen from_top(y1 + side)

    panel = sprintf('$panel%d', p)
    plot panel index 0 with lines linecolor rgb '#8c8c8c' linewidth 1.2, \
         panel index 1 with linespoints linecolor rgb '#56b4e9' linewidth 0.8 pointtype 7 pointsize 0.45, \
         panel index 2 with lines linecolor rgb '#0072b2' linewidth 2.6, \
         panel index 3 with points linecolor rgb '#d55e00' linewidth 2 pointtype 6 pointsize 1.7
    unset label
}
unset multiplot
