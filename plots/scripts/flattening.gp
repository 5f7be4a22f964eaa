# For each of `panels`, $panelN has an index of logarithmic (x, y) rows for each of `methods`, and
# `axes` has the two commands that set its ranges and tics. `labels` names the two axes.

across = |panels| > 1 ? 2 : 1
down = (|panels| + 1) / 2
set xlabel labels[1]
set ylabel labels[2]
scope = 'binary64; means over the curves of each panel'
@draw_heading
set multiplot layout down, across \
    margins screen 90.0 / width, 1 - 24.0 / width, 96.0 / height, 1 - 84.0 / height \
    spacing screen 100.0 / width, 96.0 / height

do for [p = 1:|panels|] {
    eval axes[2 * p - 1]
    eval axes[2 * p]
    set title panels[p] noenhanced
    if (p == 1) {
        set key at screen 0.5, screen 8.0 / height center bottom horizontal maxrows 1
    } else {
        unset key
    }
    plot for [m = 1:|methods|] sprintf('$panel%d', p) index m - 1 using 1:2 \
        with linespoints linetype m title methods[m]
    unset label
}
unset multiplot
