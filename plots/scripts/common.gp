# The house style, read before every script. `width` and `height` hold the picture's size in pixels.

ink = '#1a1a1a'
muted = '#666666'
faint = '#e3e3e3'

# For the colour-blind: seven of Okabe and Ito's colours, then nine of Paul Tol's.
array colours[16] = [0x0072b2, 0x009e73, 0xe69f00, 0xd55e00, 0x000000, 0xcc79a7, 0x56b4e9, 0x882255, \
                     0x332288, 0x999933, 0x44aa99, 0xcc6677, 0x777777, 0x117733, 0xaa4499, 0x997700]
array markers[16] = [7, 5, 9, 11, 13, 15, 2, 3, 1, 6, 4, 8, 10, 12, 14, 2]
do for [i = 1:16] {
    set linetype i linecolor rgb colours[i] linewidth 1.6 pointtype markers[i] pointsize 0.7
}
set linetype cycle 16

# For heat maps: it darkens steadily, so it reads in grey too.
set palette defined (0 '#fffbe0', 1 '#fed98e', 2 '#fb9a29', 3 '#d1503c', 4 '#7d2166', 5 '#1d1147')

set border 3 linecolor rgb muted linewidth 1
set tics nomirror out scale 0.5 textcolor rgb ink font ',12'
set grid back linecolor rgb faint linewidth 1 dashtype solid
set key noenhanced Left reverse samplen 2
set title noenhanced
set xlabel noenhanced
set ylabel noenhanced
set cblabel noenhanced

# Places on the picture, in pixels from its top left corner.
from_left(pixels) = pixels / width
from_top(pixels) = 1 - pixels / height

# `@draw_heading` writes the variables `heading` and `scope` at the top, with the next plot.
draw_heading = "set label heading at screen from_left(12), from_top(18) font 'Helvetica Bold,16' \
                textcolor rgb ink noenhanced; \
                set label scope at screen from_left(12), from_top(38) textcolor rgb muted noenhanced"

# Tics that carry their own text ignore a format, so those of an inner panel are made to vanish.
seen = "textcolor rgb ink font ',12'"
unseen = "textcolor rgb '#ffffff' font ',0.01'"
