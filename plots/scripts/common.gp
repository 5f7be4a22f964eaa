# The house style, read before every script. `width` and `height` hold the picture's size in pixels.

ink = '#1a1a1a'
muted = '#666666'
faint = '#e3e3e3'

# Okabe and Ito's colours for the colour-blind, with Paul Tol's wine in place of their pale yellow.
array colours[8] = [0x0072b2, 0x009e73, 0xe69f00, 0xd55e00, 0x000000, 0xcc79a7, 0x56b4e9, 0x882255]
array markers[8] = [7, 5, 9, 11, 13, 15, 2, 1]
do for [i = 1:8] {
    set linetype i linecolor rgb colours[i] linewidth 1.6 pointtype markers[i] pointsize 0.7
}
set linetype cycle 8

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
