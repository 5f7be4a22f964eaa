# A grid of panels: `columns` across, one row for each of `types`, and `series` methods in each.
# $panelROW_COLUMN has an index for each method, with x, y, the bound and whether to set a marker;
# its last index is the front. axes[COLUMN] holds the commands that set the ranges and the tics.

special = 2; plugin = 3

# A method's look follows from its role and style alone. Plug-ins and peers take the hollow markers in another order.
colour(s) = colours[(role[s] == plugin ? style[s] + 11 : style[s]) % 16 + 1]
marker(s) = markers[role[s] == plugin ? 10 + (style[s] + 3) % 7 : style[s] % 16 + 1]
set dashtype 2 (7, 4)
set dashtype 3 (9, 4, 1, 4)
set dashtype 4 (1, 4)
dash(s) = role[s] == plugin ? 3 : role[s] == special ? 2 : 1
size = front ? 0.95 : 0.62

left = 94.0
gap = own_axes ? 56.0 : 22.0
top = column_note[1] eq '' ? 72.0 : 88.0
panel_width = (width - left - 16 - gap * (columns - 1)) / columns
slanted = categories > 0 && 5.6 * longest_category > panel_width / categories
key_top = height - 19 * key_rows
bottom = key_top - 60 - (slanted ? 3.2 * longest_category : 0)
panel_height = (bottom - top - 34 * (types - 1)) / types

y_floor = y_ceiling = NaN
set key noautotitle
unset key
set xtics offset 0, 0.25
set multiplot

@draw_heading
set label x_label at screen from_left((left + width - 16) / 2), from_top(key_top - 20) center \
    textcolor rgb ink noenhanced
set label y_label at screen from_left(16), from_top((top + bottom) / 2) center rotate by 90 \
    textcolor rgb ink noenhanced
if (bounds) {
    set arrow from screen from_left(width - 150), from_top(38) \
        to screen from_left(width - 122), from_top(38) nohead dashtype 4 linewidth 1.5 linecolor rgb ink
    set label 'error bound' at screen from_left(width - 114), from_top(38) textcolor rgb muted
}
do for [s = 1:series] {
    key_x = left + key_column[s] * (width - left + gap - 16) / key_columns
    key_y = from_top(key_top + 19 * key_row[s] + 4)
    if (!front) {
        set arrow from screen from_left(key_x), key_y to screen from_left(key_x + 30), key_y nohead \
            linecolor rgb colour(s) linewidth 1.7 dashtype dash(s)
    }
    set label '' at screen from_left(key_x + 15), key_y \
        point pointtype marker(s) pointsize size linewidth 1.3 linecolor rgb colour(s)
    set label name[s] at screen from_left(key_x + 36), key_y textcolor rgb ink noenhanced
}

do for [row = 1:types] {
    do for [column = 1:columns] {
        panel = sprintf('$panel%d_%d', row, column)
        x0 = left + (column - 1) * (panel_width + gap)
        y0 = top + (row - 1) * (panel_height + 34)
        set lmargin at screen from_left(x0)
        set rmargin at screen from_left(x0 + panel_width)
        set tmargin at screen from_top(y0)
        set bmargin at screen from_top(y0 + panel_height)

        eval axes[column]
        eval 'set ytics ' . (column == 1 || own_axes ? seen : unseen)
        eval 'set xtics ' . (row == types ? seen : unseen)

        set label type[row] at screen from_left(x0), from_top(y0 - 10) font 'Helvetica:Bold,12' \
            textcolor rgb ink
        set label column_title[column] at screen from_left(x0 + 27), from_top(y0 - 10) font ',12' \
            textcolor rgb ink noenhanced
        if (row == 1) {
            set label column_note[column] at screen from_left(x0), from_top(y0 - 26) font ',12' \
                textcolor rgb muted noenhanced
        }
        do for [i = 1:(row == types ? categories : 0)] {
            if (slanted) {
                set label category[i] at first i, graph 0 offset 0.5, -0.7 right rotate by 35 \
                    font ',12' textcolor rgb ink noenhanced
            } else {
                set label category[i] at first i, graph 0 offset 0, -0.9 center \
                    font ',12' textcolor rgb ink noenhanced
            }
        }
        if (empty[(column - 1) * types + row]) {
            set label 'no such kernel was measured' at graph 0.5, 0.5 center font ',12' textcolor rgb muted
        }
        do for [rule in 'y_floor y_ceiling'] {
            if (value(rule) == value(rule)) {
                set arrow from graph 0, first value(rule) to graph 1, first value(rule) nohead \
                    linecolor rgb muted linewidth 0.7
            }
        }

        plot panel index series using 1:2 with steps linecolor rgb '#c4c4c4' linewidth 2.5, \
             for [s = 1:series] panel index s - 1 using 1:(bounds ? $3 : NaN) with lines \
                 linecolor rgb colour(s) linewidth 1.5 dashtype 4, \
             for [s = 1:series] panel index s - 1 using 1:(front ? NaN : $2) with lines \
                 linecolor rgb colour(s) linewidth 1.7 dashtype dash(s), \
             for [s = 1:series] panel index s - 1 using 1:($4 == 1 ? $2 : NaN) with points \
                 linecolor rgb colour(s) linewidth 1.3 pointtype marker(s) pointsize size
        unset label
        unset arrow
    }
}
unset multiplot
