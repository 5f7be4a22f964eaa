/* Evaluators of queries on polylines, which are B-splines of degree 1: a right one, and others that
 * each make one usual mistake. */
#include "plugin.h"

#include <stdlib.h>

typedef enum mistake {
    NONE,
    EARLIER_PIECE,
    UNSCALED_DERIVATIVE,
    EVEN_KNOTS,
    IGNORED_INDEX,
    POINT_BY_POINT
} mistake;

/* Query i is the line from point `first` to the next, at t, over a span of this width. */
static void write_query(const cvb_curves *curves, const cvb_queries *queries, size_t i,
                        size_t first, real t, real width, mistake made, real *output) {
    const real *point = (const real *)curves->control + first * curves->dim;
    for (size_t order = 0; order <= queries->up_to; order++) {
        const size_t place =
            made == POINT_BY_POINT ? i * (queries->up_to + 1) + order : order * queries->count + i;
        for (size_t d = 0; d < curves->dim; d++) {
            const real a = point[d], b = point[curves->dim + d];
            output[place * curves->dim + d] = order == 0   ? (1 - t) * a + t * b
                                              : order == 1 ? (b - a) / width
                                                           : 0;
        }
    }
}

static cvb_status each(const cvb_curves *curves, const cvb_queries *queries, real *output,
                       mistake made) {
    for (size_t i = 0; i < queries->count; i++) {
        const size_t curve =
            queries->curve == NULL || made == IGNORED_INDEX ? i % curves->count : queries->curve[i];
        write_query(curves, queries, i, curve * curves->stride, ((const real *)queries->t)[i], 1,
                    made, output);
    }
    return CVB_OK;
}

static cvb_status spline(const cvb_curves *curves, const cvb_queries *queries, real *output,
                         mistake made) {
    const real *knots = curves->knots;
    const size_t last = curves->knot_count - 3;
    for (size_t i = 0; i < queries->count; i++) {
        const real u = ((const real *)queries->t)[i];
        size_t span = 1;
        while (span < last &&
               (made == EARLIER_PIECE ? u > knots[span + 1] : u >= knots[span + 1])) {
            span++;
        }
        if (made == EVEN_KNOTS) {
            span = 1 + (size_t)fmin((u - knots[1]) / (knots[last + 1] - knots[1]) * (real)last,
                                    (real)(last - 1));
        }
        const real width = knots[span + 1] - knots[span];
        write_query(curves, queries, i, span - 1, (u - knots[span]) / width,
                    made == UNSCALED_DERIVATIVE ? 1 : width, made, output);
    }
    return CVB_OK;
}

static bool is_line(const cvb_curves *curves, unsigned up_to) {
    (void)up_to;
    return curves->degree == 1 && !curves->rational && curves->basis == CVB_BEZIER;
}

static bool is_polyline(const cvb_curves *curves, unsigned up_to) {
    (void)up_to;
    return curves->degree == 1 && !curves->rational && curves->basis == CVB_BSPLINE;
}

static void *prepare(const cvb_curves *curves, unsigned up_to) {
    (void)up_to;
    cvb_curves *copy = malloc(sizeof *copy);
    return copy != NULL ? memcpy(copy, curves, sizeof *copy) : NULL;
}

#define DEFINE(NAME, MISTAKE)                                                                      \
    static cvb_status NAME##_each(const cvb_curves *curves, const cvb_queries *queries,            \
                                  void *output) {                                                  \
        return each(curves, queries, output, MISTAKE);                                             \
    }                                                                                              \
    static cvb_status NAME##_spline(void *curves, const cvb_queries *queries, void *output) {      \
        return spline(curves, queries, output, MISTAKE);                                           \
    }
#define KERNEL(NAME)                                                                               \
    {                                                                                              \
        .method = #NAME, .type = TYPE, .bound = "auto", .each = {is_line, NAME##_each},            \
        .spline = {                                                                                \
            is_polyline,                                                                           \
            prepare,                                                                               \
            NAME##_spline,                                                                         \
            free                                                                                   \
        }                                                                                          \
    }

DEFINE(polyline, NONE)
DEFINE(earlier_piece, EARLIER_PIECE)
DEFINE(unscaled_derivative, UNSCALED_DERIVATIVE)
DEFINE(even_knots, EVEN_KNOTS)
DEFINE(ignored_index, IGNORED_INDEX)
DEFINE(point_by_point, POINT_BY_POINT)

CVB_PLUGIN(KERNEL(polyline), KERNEL(earlier_piece), KERNEL(unscaled_derivative), KERNEL(even_knots),
           KERNEL(ignored_index), KERNEL(point_by_point));
