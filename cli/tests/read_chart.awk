# Reads a chart back from gnuplot's SVG as a person does: a position against the labels of the
# ticks, a colour against the key or the colour bar. It knows nothing of the scripts that drew it.
#
#     awk -f read_chart.awk -v kind=lines -v x_scale=log -v y_scale=linear chart.svg
#
# `kind` is lines, heat, patches or curves. The function read_KIND says what it prints.

BEGIN { RS = "<" }

function attribute(name,    rest) {
    if (!match($0, "[ \t\n]" name " ?= ?['\"]")) return ""
    rest = substr($0, RSTART + RLENGTH)
    return substr(rest, 1, match(rest, /['"]/) - 1)
}

function numbers(text, found) {
    gsub(/[^-.0-9]+/, " ", text)
    return split(text, found, " ")
}

function abs(value) { return value < 0 ? -value : value }

# Adds a marker, a line or a box. Its vertices are (X[n, i], Y[n, i]), and its centre is (CX, CY).
function add_shape(type, paint, coordinates,    found, count, i) {
    count = int(numbers(coordinates, found) / 2)
    TYPE[++shapes] = type
    PANEL[shapes] = plot_depth ? panels : 0
    CLAUSE[shapes] = plot_depth ? clauses : 0
    gsub(/ /, "", paint)
    PAINT[shapes] = paint
    VERTICES[shapes] = count
    for (i = 1; i <= count; i++) {
        CX[shapes] += (X[shapes, i] = found[2 * i - 1]) / count
        CY[shapes] += (Y[shapes, i] = found[2 * i]) / count
    }
}

# A tick is a path of one or two points with a text directly after it. Where that text is anchored
# tells the axis. The ticks of x and y come before the data of their panel.
function add_tick(    axis, n) {
    axis = ANCHOR[texts] == "start" ? "colour" : ANCHOR[texts] == "end" && !/rotate/ ? "y" : "x"
    if (kind == "heat" && ANCHOR[texts] == "middle") axis = "colour" # its bar lies flat
    if (axis != "colour") axis = axis (panels + 1)
    n = ++TICKS[axis]
    TICK_PLACE[axis, n] = axis ~ /^x/ || (kind == "heat" && axis == "colour") ? X[shapes, 1] : Y[shapes, 1]
    TICK_TEXT[axis, n] = texts
    IS_TICK[texts] = 1
}

/^g[ >]/ { depth++ }
/^\/g>/ && depth-- == plot_depth { plot_depth = 0 }
/^\/defs>/ { drawing = 1 }
!drawing { next }

/^g id="gnuplot_plot_/ {
    letter = attribute("id")
    sub(/.*[0-9]/, "", letter)
    if (!panels || letter != last_letter) panels++
    last_letter = letter
    clauses++
    plot_depth = depth
}
/^g transform="translate/ {
    numbers(attribute("transform"), at)
    TEXT_X[++texts] = at[1]
    TEXT_Y[texts] = at[2]
    ANCHOR[texts] = attribute("text-anchor")
    if (plot_depth) KEY_TEXT[clauses] = texts
    if (after_short_path && !plot_depth) add_tick()
}
/^(text|tspan)[ >]/ {
    TEXT[texts] = TEXT[texts] (/ dy="-/ ? "^" : "") substr($0, index($0, ">") + 1)
}
/^use / {
    place = attribute("transform")
    add_shape("marks", attribute("color"), substr(place, 1, index(place, ")")))
    MARKER[clauses] = attribute("xlink:href")
}
/^polygon / { add_shape("box", attribute("fill"), attribute("points")) }
/^path / {
    dotted = numbers(attribute("stroke-dasharray"), at) == 2 && at[1] + 0 < at[2] + 0
    add_shape(dotted ? "dotted" : "line", attribute("stroke"), attribute("d"))
    moves = attribute("d")
    gsub(/[^ML]/, "", moves)
    MOVES[shapes] = moves
}
{ after_short_path = /^path / && VERTICES[shapes] <= 2 }

function tick_label(axis, n,    label) {
    label = TEXT[TICK_TEXT[axis, n]]
    sub(/^ +/, "", label)
    sub(/^10\^/, "1e", label)
    if (label ~ /^2\^/) label = 2 ^ substr(label, 3)
    sub(/×10\^/, "e", label)
    return label
}

function is_number(label) { return label ~ /^-?[0-9.]+(e[-+]?[0-9]+)?$/ }

# What an axis says at a place, to so many digits: the word of a tick that is there, or else a
# number interpolated between the two nearest ticks.
function reading(axis, scale, place, digits,    n, a, b, gap, share, low, high, value) {
    for (n = 1; n <= TICKS[axis]; n++) {
        gap[n] = abs(TICK_PLACE[axis, n] - place)
        if (!is_number(tick_label(axis, n))) {
            if (gap[n] < (axis == "colour" ? 3 : 0.5)) return tick_label(axis, n)
        } else if (!a || gap[n] < gap[a]) {
            b = a
            a = n
        } else if (!b || gap[n] < gap[b]) {
            b = n
        }
    }
    if (a && gap[a] < 0.05) return tick_label(axis, a) + 0
    if (!b) return "unreadable"
    share = (place - TICK_PLACE[axis, a]) / (TICK_PLACE[axis, b] - TICK_PLACE[axis, a])
    low = tick_label(axis, a) + 0
    high = tick_label(axis, b) + 0
    value = scale == "log" ? low * (high / low) ^ share : low + share * (high - low)
    return sprintf("%." digits "g", value) + 0
}

# The name at the nearest tick.
function category(axis, place,    n, nearest) {
    for (n = 1; n <= TICKS[axis]; n++) {
        if (!nearest || abs(TICK_PLACE[axis, n] - place) < abs(TICK_PLACE[axis, nearest] - place)) {
            nearest = n
        }
    }
    return TEXT[TICK_TEXT[axis, nearest]]
}

# The texts in a rectangle, but for those of ticks.
function texts_within(left, right, top, bottom,    t, found) {
    for (t = 1; t <= texts; t++) {
        if (TEXT_X[t] > left && TEXT_X[t] < right && TEXT_Y[t] > top && TEXT_Y[t] < bottom &&
            TEXT[t] != "" && !IS_TICK[t]) {
            found = found (found == "" ? "" : " ") TEXT[t]
        }
    }
    return found
}

# Sets LEFT, RIGHT, TOP and BOTTOM to the extent of the shapes from `first` to `last`.
function measure(first, last,    s, i) {
    LEFT = TOP = 1e9
    RIGHT = BOTTOM = -1e9
    for (s = first; s <= last; s++) {
        for (i = 1; i <= VERTICES[s]; i++) {
            if (X[s, i] + 0 < LEFT) LEFT = X[s, i] + 0
            if (X[s, i] + 0 > RIGHT) RIGHT = X[s, i] + 0
            if (Y[s, i] + 0 < TOP) TOP = Y[s, i] + 0
            if (Y[s, i] + 0 > BOTTOM) BOTTOM = Y[s, i] + 0
        }
    }
}

# Sets FIRST and LAST to the shapes of a panel's data.
function find_panel(panel,    s) {
    FIRST = LAST = 0
    for (s = 1; s <= shapes; s++) {
        if (PANEL[s] == panel) LAST = s
        if (PANEL[s] == panel && !FIRST) FIRST = s
    }
    return FIRST
}

function is_in_panel(s, i) {
    return Y[s, i] + 0 >= TOP - 0.5 && Y[s, i] + 0 <= BOTTOM + 0.5
}

# " X,Y" for each vertex of a shape that is not in the key, and " |" where the pen is lifted. A bar
# is read at the middle of its top.
function vertices(p, s,    i, x, y, point, last, text) {
    for (i = 1; i <= VERTICES[s]; i++) {
        if (!is_in_panel(s, i) || (TYPE[s] == "box" && i != 3)) continue
        x = TYPE[s] == "box" ? CX[s] : X[s, i]
        x = x_scale == "category" ? category("x" p, x) : reading("x" p, x_scale, x, 2)
        point = " " x "," reading("y" p, y_scale, Y[s, i], 2)
        if (point != last) text = text (text != "" && substr(MOVES[s], i, 1) == "M" ? " |" : "") point
        last = point
    }
    return text
}

# For each panel its title, then "SERIES: X,Y ..." for each series. The key names it by its colour
# and marker. A line that does not pass through just its marks is printed apart from them.
function read_lines(    s, c, p, look, name, colour, points, series, line) {
    for (s = 1; s <= shapes; s++) colour[CLAUSE[s]] = PAINT[s]
    for (c = 1; c <= clauses; c++) {
        look[c] = colour[c] MARKER[c]
        if (c in KEY_TEXT) name[look[c]] = TEXT[KEY_TEXT[c]]
    }
    for (p = 1; p <= panels; p++) {
        if (!find_panel(p)) continue
        measure(LAST + 1, LAST + 1) # the axes are drawn again after the data
        print "[" (panels > 1 ? texts_within(LEFT + 20, RIGHT, TOP - 20, TOP) : "") "]"
        for (s = FIRST; s <= LAST; s++) {
            points[CLAUSE[s], TYPE[s]] = points[CLAUSE[s], TYPE[s]] vertices(p, s)
        }
        for (c = CLAUSE[FIRST]; c <= CLAUSE[LAST]; c++) {
            series = look[c] in name ? name[look[c]] : "unnamed"
            line = points[c, "line"]
            gsub(/ \|/, "", line)
            if (points[c, "dotted"] != "") print "dotted:" points[c, "dotted"]
            if (points[c, "box"] != "") print series " bars:" points[c, "box"]
            if (line != "" && line == points[c, "marks"]) {
                print series ":" points[c, "line"]
            } else {
                if (line != "") print series " line:" points[c, "line"]
                if (points[c, "marks"] != "") print series " marks:" points[c, "marks"]
            }
        }
    }
}

# The value of a box's colour, to one digit, from the nearest colour on the bar.
function colour_value(box, scale,    own, other, s, distance, least, place) {
    numbers(PAINT[box], own)
    least = 1e9
    for (s = 1; s <= shapes; s++) {
        if (TYPE[s] != "box" || PANEL[s] || (kind != "heat" && CX[s] < bar_left)) continue
        numbers(PAINT[s], other)
        distance = abs(own[1] - other[1]) + abs(own[2] - other[2]) + abs(own[3] - other[3])
        if (distance < least) {
            least = distance
            place = kind == "heat" ? CX[s] : CY[s]
        }
    }
    return least > 20 ? "grey" : reading("colour", scale, place, 1)
}

# For each panel its title, then "X,Y: VALUE" for each cell. VALUE is the sign in it, if it has one.
function read_heat(    p, s, cell, order, count, value, sign) {
    for (p = 1; p <= panels; p++) {
        if (!find_panel(p)) continue
        measure(FIRST, LAST)
        print "[" texts_within(LEFT - 1, RIGHT, TOP - 20, TOP) "]"
        count = 0
        for (s = FIRST; s <= LAST; s++) {
            if (TYPE[s] != "box") continue
            cell = reading("x" p, "log", CX[s], 2) "," reading("y" p, "linear", CY[s], 2)
            if (!((p, cell) in value)) order[++count] = cell
            sign = texts_within(CX[s] - 1, CX[s] + 1, CY[s], CY[s] + 8)
            value[p, cell] = sign != "" ? sign : colour_value(s, "log")
        }
        for (s = 1; s <= count; s++) print order[s] ": " value[p, order[s]]
    }
}

# "PANEL X Y VALUE" for each cell, with the pixel of its centre.
function read_patches(    s) {
    for (s = 1; s <= shapes; s++) {
        if (TYPE[s] == "box" && CX[s] < bar_left) {
            printf "%s %.0f %.0f %s\n", PANEL[s] ? "sheet" : "surface", CX[s], CY[s],
                   colour_value(s, "linear")
        }
    }
}

# For each panel its caption, then its lines and marks in the order of drawing. These pictures have
# no axes, so the origin is the lower left corner of what is drawn, and its width is 4 units.
function read_curves(    p, s, i, unit, text) {
    for (p = 1; p <= panels; p++) {
        if (!find_panel(p)) continue
        measure(FIRST, LAST)
        print "[" texts_within(LEFT - 20, RIGHT, 50, TOP) "]"
        unit = (RIGHT - LEFT) / 4
        for (s = FIRST; s <= LAST; s++) {
            text = TYPE[s] ":"
            for (i = 1; i <= VERTICES[s]; i++) {
                text = text sprintf(" %.1f,%.1f", (X[s, i] - LEFT) / unit, (BOTTOM - Y[s, i]) / unit)
            }
            print text
        }
    }
}

END {
    bar_left = TEXT_X[TICK_TEXT["colour", 1]] - 40
    if (kind == "lines") read_lines()
    if (kind == "heat") read_heat()
    if (kind == "patches") read_patches()
    if (kind == "curves") read_curves()
}
