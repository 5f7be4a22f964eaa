# Reads a polyline, a vertex a line. Exits with 0 if the plane cubic `control` has a point that is
# farther from it than `tolerance`.

function cubic(axis, t,    s) {
    s = 1 - t
    return s ^ 3 * p[axis] + 3 * s * t * (s * p[axis + 2] + t * p[axis + 4]) + t ^ 3 * p[axis + 6]
}

function distance_to_segment(px, py, i,    dx, dy, along) {
    dx = x[i + 1] - x[i]
    dy = y[i + 1] - y[i]
    along = dx == 0 && dy == 0 ? 0 : ((px - x[i]) * dx + (py - y[i]) * dy) / (dx ^ 2 + dy ^ 2)
    along = along < 0 ? 0 : along > 1 ? 1 : along
    return sqrt((px - x[i] - along * dx) ^ 2 + (py - y[i] - along * dy) ^ 2)
}

{ x[NR] = $1; y[NR] = $2 }

END {
    split(control, p, " ")
    for (step = 0; NR > 1 && step <= 4096; step++) {
        near = 0
        for (i = 1; i < NR && !near; i++) {
            near = distance_to_segment(cubic(1, step / 4096), cubic(2, step / 4096), i) <= tolerance
        }
        if (!near) exit 0
    }
    exit 1
}
