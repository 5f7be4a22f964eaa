/* A flattener as a plug-in: it halves a plane cubic until its inner points are near its chord.
 *
 *     cc -O2 -shared -fPIC -Ibuild/headers examples/flattener.c -o flattener.so -lm
 *     build/curvebench bench icon.svg --op flatten --plugin flattener.so */
#include <curvebench_plugin.h>
#include <math.h>

typedef struct point {
    double x, y;
} point;

static point between(point a, point b, double t) {
    return (point){(1 - t) * a.x + t * b.x, (1 - t) * a.y + t * b.y};
}

static bool is_near(point a, point b, double tolerance) {
    return hypot(a.x - b.x, a.y - b.y) <= tolerance;
}

/* Counts the vertex even where it does not fit. */
static void add(cvb_polylines *polylines, size_t *count, point vertex) {
    if (*count < polylines->capacity) {
        ((point *)polylines->points)[*count] = vertex;
    }
    ++*count;
}

static void halve(const point b[4], double tolerance, int depth, cvb_polylines *polylines,
                  size_t *count) {
    if (depth == 0 || (is_near(b[1], between(b[0], b[3], 1.0 / 3), tolerance) &&
                       is_near(b[2], between(b[0], b[3], 2.0 / 3), tolerance))) {
        add(polylines, count, b[3]);
        return;
    }
    const point inner = between(b[1], b[2], 0.5);
    point halves[7] = {b[0], between(b[0], b[1], 0.5), [5] = between(b[2], b[3], 0.5), b[3]};
    halves[2] = between(halves[1], inner, 0.5);
    halves[4] = between(inner, halves[5], 0.5);
    halves[3] = between(halves[2], halves[4], 0.5);
    halve(halves, tolerance, depth - 1, polylines, count);
    halve(halves + 3, tolerance, depth - 1, polylines, count);
}

static cvb_status flatten(const cvb_curves *curves, double tolerance, cvb_polylines *polylines) {
    size_t count = 0;
    for (size_t i = 0; i < curves->count; i++) {
        const point *b = (const point *)curves->control + i * curves->stride;
        add(polylines, &count, b[0]);
        halve(b, tolerance, 20, polylines, &count);
        polylines->ends[i] = count;
    }
    return count <= polylines->capacity ? CVB_OK : CVB_NO_ROOM;
}

static bool accepts(const cvb_curves *curves) {
    return curves->basis == CVB_BEZIER && !curves->rational && curves->dim == 2 &&
           curves->degree == 3;
}

CVB_PLUGIN({.method = "halving", .type = CVB_F64, .flatten = {accepts, flatten}});
