# ---- The style: restyle the plot here ----
ink = '#1a1a1a'
muted = '#666666'
faint = '#e3e3e3'
set border 3 linecolor rgb muted linewidth 1
set tics nomirror out scale 0.5 textcolor rgb ink
set grid back linecolor rgb faint linewidth 1 dashtype solid
set key noenhanced Left reverse samplen 2
set errorbars 0.5
set pointintervalbox 1e-9  # no white disc around the middle of a whisker
set title noenhanced
set xtics offset 0, 0.2
set xlabel noenhanced offset 0, 0.5
set ylabel noenhanced offset 0.7, 0
