# ---- The plot ----
# The largest scaled error in each cell of each patch: on the surface, and on a sheet of squares.
# $surface: x, y, z, error, an index for each patch. $cells: patch, u, v, error.

set cbrange [0:largest]
unset key
unset border
unset grid
unset xtics
unset ytics
unset ztics
set multiplot

# The surface, with the same scale on all three axes.
stats $surface using 1:2 name 'plan' nooutput
stats $surface using 3 name 'up' nooutput
larger(a, b) = a > b ? a : b
reach = larger(larger(plan_max_x - plan_min_x, plan_max_y - plan_min_y), up_max - up_min)
reach = reach > 0 ? reach : 1
centred(value, least, most) = (value - least / 2 - most / 2) / reach

# The sheet stands beside the surface, or under it in an upright picture.
upright = height > width
body = 1 - top / height
set origin 0, (upright ? body / 2 : 0)
set size (upright ? 1 : 0.46), (upright ? body / 2 : body)
set xrange [-0.5:0.5]
set yrange [-0.5:0.5]
set zrange [-0.5:0.5]
set xyplane at 0
set view 62, 20, 1.5
set view equal xyz
# With depthorder, c3 is the corner of least u and v, which carries the colour of the cell.
set pm3d depthorder corners2color c3 border linecolor rgb '#d0666666' linewidth 0.2
unset colorbox
splot $surface using (centred($1, plan_min_x, plan_max_x)):(centred($2, plan_min_y, plan_max_y)) \
    :(centred($3, up_min, up_max)):4 with pm3d

# The sheet.
across = ceil(sqrt(patches))
down = ceil(real(patches) / across)
pitch = 1.25
left(patch) = pitch * (int(patch) % across)
bottom(patch) = -pitch * (int(patch) / across)

unset label
sheet_left = upright ? 0.03 : 0.47
sheet_right = 1 - 96. / width
sheet_top = upright ? body / 2 : body - 0.02
set label 'each patch: u to the right, v upwards' at screen (sheet_left + sheet_right) / 2, 14. / height \
    center textcolor rgb muted
set size ratio -1 1, 1
set margins at screen sheet_left, at screen sheet_right, at screen 34. / height, at screen sheet_top
set xrange [-0.05:pitch * (across - 1) + 1.05]
set yrange [-pitch * (down - 1) - 0.05:pitch]
set colorbox user origin 1 - 84. / width, 44. / height size 16. / width, sheet_top - 56. / height
set cblabel 'scaled error (roundings)'
plot $cells using (left($1) + $2):(bottom($1) + $3):(0.5 / cells):(0.5 / cells):4 \
         with boxxyerror fillstyle solid linecolor palette linewidth 0.3, \
     $cells every int(cells * cells) \
         using (left($1) + 0.5):(bottom($1) + 1.11):(labelled ? sprintf('%d', int($1)) : '') \
         with labels textcolor rgb muted font ',9'

unset multiplot
