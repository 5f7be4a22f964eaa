/* What holds of every Bezier curve, so that no reference is needed: each is kept to within the
 * evaluator's bound. */
#include "accuracy/checks/test_case.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

enum { DIM = 2, CURVES = 5 };

/* An evaluator's output for one curve at one sample. */
typedef struct sample_point {
    const cvb_evaluator *evaluator;
    unsigned degree;
    double control[DIM][CVB_MAX_DEGREE + 1];
    double t, value[DIM], bound[DIM];
    double side;        /* the sign of the last y that was surely not 0, along the grid so far */
    unsigned crossings; /* how often that has changed */
} sample_point;

/* Where a property wants the value of y. */
typedef struct interval {
    double low, high;
} interval;

static const interval anywhere = {-HUGE_VAL, HUGE_VAL};

/* `size` is that of the terms of `centre`, which took a few roundings in binary64. */
static interval around(double centre, double radius, double size) {
    radius += (size + radius) * 0x1p-51;
    return (interval){centre - radius, centre + radius};
}

static interval in_the_hull(sample_point *at) {
    interval hull = {at->control[1][0], at->control[1][0]};
    for (size_t k = 1; k <= at->degree; k++) {
        hull = (interval){fmin(hull.low, at->control[1][k]), fmax(hull.high, at->control[1][k])};
    }
    return (interval){hull.low - at->bound[1], hull.high + at->bound[1]};
}

static interval at_the_end_points(sample_point *at) {
    const double end = at->control[1][at->t == 0 ? 0 : at->degree];
    const double slack = at->evaluator->traits.guarantees & CVB_KEEPS_ENDS ? 0 : at->bound[1];
    return at->t == 0 || at->t == 1 ? (interval){end - slack, end + slack} : anywhere;
}

static interval along_the_end_legs(sample_point *at) {
    if (at->degree == 0) {
        return around(0, at->bound[1], 0);
    }
    const double *leg = at->control[1] + (at->t == 0 ? 0 : at->degree - 1);
    const double slope = at->degree * (leg[1] - leg[0]);
    return at->t == 0 || at->t == 1 ? around(slope, at->bound[1], fabs(slope)) : anywhere;
}

static interval at_degree_times_t(sample_point *at) {
    return around(at->degree * at->t, at->bound[1], at->degree * at->t);
}

static interval at_the_image_of_x(sample_point *at) {
    return around(3 * at->value[0] + 5, 3 * at->bound[0] + at->bound[1],
                  3 * fabs(at->value[0]) + 5);
}

static unsigned count_crossing(double *side, double value) {
    const bool crossed = *side * value < 0;
    *side = value != 0 ? copysign(1, value) : *side;
    return crossed ? 1 : 0;
}

static interval on_the_side_that_is_left(sample_point *at) {
    unsigned allowed = 0;
    double side = 0;
    for (size_t k = 0; k <= at->degree; k++) {
        allowed += count_crossing(&side, at->control[1][k]);
    }
    const bool none_left = at->crossings == allowed && at->side != 0;
    const interval same_side =
        at->side > 0 ? (interval){-at->bound[1], HUGE_VAL} : (interval){-HUGE_VAL, at->bound[1]};
    if (fabs(at->value[1]) > at->bound[1]) {
        at->crossings += count_crossing(&at->side, at->value[1]);
    }
    return none_left ? same_side : anywhere;
}

/* ---- Curves ---- */

static cvb_curves uniform_curves(cvb_test_case *test) {
    return cvb_test_curves(test, "uniform", DIM, CURVES, 0);
}

static cvb_curves degenerate_curves(cvb_test_case *test) {
    return cvb_test_curves(test, "degenerate", DIM, CURVES, 0);
}

/* x is k or a random integer, and y is scale x + offset, so that all are exact. */
static cvb_curves integer_curve(cvb_test_case *test, bool at_random, double scale, double offset) {
    double points[(CVB_MAX_DEGREE + 1) * DIM];
    for (size_t k = 0; k <= test->degree; k++) {
        points[DIM * k] = at_random ? (double)cvb_test_pick(test, 0, 2000) - 1000 : (double)k;
        points[DIM * k + 1] = scale * points[DIM * k] + offset;
    }
    return cvb_test_bezier(test, points, DIM, 1);
}

static cvb_curves even_line(cvb_test_case *test) {
    return integer_curve(test, false, 1, 0);
}

static cvb_curves curve_and_image(cvb_test_case *test) {
    return integer_curve(test, true, 3, 5);
}

static const struct property {
    const char *failure;
    cvb_curves (*make)(cvb_test_case *test);
    interval (*expect)(sample_point *at);
    unsigned derivative;
} properties[] = {
    {"the curve leaves the convex hull of its points", degenerate_curves, in_the_hull, 0},
    {"the curve misses an end point", uniform_curves, at_the_end_points, 0},
    {"the curve is not tangent to its polygon at an end", uniform_curves, along_the_end_legs, 1},
    {"the points 0, 1, ..., n do not give n t", even_line, at_degree_times_t, 0},
    {"the curve does not follow an affine map", curve_and_image, at_the_image_of_x, 0},
    {"the curve crosses y = 0 more often than its polygon", uniform_curves,
     on_the_side_that_is_left, 0}};

/* ---- The walk along each curve ---- */

typedef struct property_check {
    const struct property *property;
    const cvb_tile *tile;
    const void *output;
    const double *bounds;
    cvb_row_status status;
} property_check;

/* False where the property breaks, with that sample in `wrong`. */
static bool holds_along(property_check *along, const cvb_evaluator *evaluator, size_t curve,
                        cvb_worst_sample *wrong) {
    const cvb_curves *curves = &along->tile->curves;
    const cvb_samples *samples = &along->tile->samples;
    sample_point at = {.evaluator = evaluator, .degree = curves->degree};
    cvb_strided_view views[DIM];
    for (unsigned d = 0; d < DIM; d++) {
        cvb_control_values(curves, curve, d, at.control[d]);
        views[d] = cvb_output_view(curves, samples, curve, d);
    }
    for (size_t i = 0; i <= samples->steps; i++) {
        at.t = cvb_sample_parameter(curves->type, samples, i);
        for (size_t d = 0; d < DIM; d++) {
            at.value[d] = cvb_element(curves->type, along->output, views[d].start + i);
            at.bound[d] = along->bounds[views[d].start + i];
        }
        if (isinf(at.bound[0]) || isinf(at.bound[1])) {
            along->status = CVB_ROW_OVERFLOW;
            continue;
        }
        const interval wanted = along->property->expect(&at);
        if (!(at.value[1] >= wanted.low && at.value[1] <= wanted.high)) {
            *wrong = (cvb_worst_sample){.piece = curve,
                                        .sample = i,
                                        .coordinate = 1,
                                        .t = at.t,
                                        .value = at.value[1],
                                        .truth = along->tile->truth.head[views[1].start + i],
                                        .bound = at.bound[1]};
            return false;
        }
    }
    return true;
}

static void hold_to(cvb_test_case *test, size_t index, const struct property *property,
                    const cvb_tile *tile) {
    const cvb_evaluator *evaluator = &test->plan->evaluators.items[index];
    const cvb_call call = {.curves = tile->curves, .samples = tile->samples};
    cvb_guarded_output guarded;
    if (!cvb_test_run(test, index, &call, &guarded)) {
        return;
    }
    double *bounds = cvb_tile_bounds(tile, evaluator, guarded.output);
    property_check along = {property, tile, guarded.output, bounds, CVB_ROW_OK};
    for (size_t curve = 0; curve < call.curves.count && along.status != CVB_ROW_FAIL; curve++) {
        cvb_worst_sample wrong;
        if (!holds_along(&along, evaluator, curve, &wrong)) {
            cvb_test_fail(test, index, &call, property->failure, &wrong);
            along.status = CVB_ROW_FAIL;
        }
    }
    cvb_test_count(test, index, along.status);
    free(bounds);
    cvb_guarded_output_free(&guarded);
}

/* In binary32, 0.1 added ten times is above 1, and 41 times 1/41 is below. */
void cvb_check_properties(cvb_test_case *test) {
    static const size_t grids[] = {10, 16, 41};
    for (size_t p = 0; p < sizeof properties / sizeof properties[0]; p++) {
        for (size_t g = 0; g < (test->degree <= 15 ? 3U : 1U); g++) {
            const cvb_curves curves = properties[p].make(test);
            const cvb_samples samples = {.steps = grids[g], .derivative = properties[p].derivative};
            cvb_tile tile = cvb_tile_of_call(&curves, &samples);
            for (size_t i = 0; i < test->plan->evaluators.count; i++) {
                hold_to(test, i, &properties[p], &tile);
            }
            cvb_tile_free(&tile);
        }
    }
}
