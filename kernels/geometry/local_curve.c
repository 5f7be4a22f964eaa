/* Loads a curve of a batch as a local curve, and bounds its size and rounding errors. */
#include "local_curve.h"

#include <float.h>
#include <string.h>

enum { MAX_HALVINGS = 1 << 12 }; /* in search of positive weights */

double cvb_power_of_two_near(double size) {
    size = size > 0 ? clamp(size, 0x1p-1020, 0x1p1020) : 1;
    uint64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    bits &= UINT64_C(0x7ff) << 52U;
    memcpy(&size, &bits, sizeof size);
    return size;
}

static cvb_point given_point(const cvb_curves *curves, size_t point) {
    cvb_point given = {{0}};
    for (unsigned axis = 0; axis < curves->dim; axis++) {
        given.at[axis] =
            cvb_element(curves->type, curves->control, point * cvb_width(curves) + axis);
    }
    return given;
}

static double given_weight(const cvb_curves *curves, size_t point) {
    return cvb_element(curves->type, curves->control, point * cvb_width(curves) + curves->dim);
}

/* Chooses the frame from the given points. False if one is not finite, or too near the limit. */
static bool choose_frame(cvb_local_curve *local, const cvb_curves *curves, size_t first) {
    double size = 0;
    double weight = 0;
    bool finite = true;
    local->origin = cvb_is_affine(curves) ? given_point(curves, first) : (cvb_point){{0}};
    for (size_t point = first; point <= first + curves->degree; point++) {
        const cvb_point given = given_point(curves, point);
        for (unsigned axis = 0; axis < curves->dim; axis++) {
            finite = finite && fabs(given.at[axis]) < 0x1p1020;
            size = larger(size, fabs(given.at[axis] - local->origin.at[axis]));
        }
        if (curves->rational) {
            finite = finite && isfinite(given_weight(curves, point));
            weight = larger(weight, fabs(given_weight(curves, point)));
        }
    }
    local->unit = cvb_power_of_two_near(size);
    local->weight_unit = cvb_power_of_two_near(weight);
    return finite;
}

/* One homogeneous component of the given points, in the frame. */
static void given_row(const cvb_local_curve *local, const cvb_curves *curves, size_t first,
                      unsigned row, cvb_double_double *value) {
    const double shrink = 1 / local->unit;
    for (unsigned k = 0; k <= curves->degree; k++) {
        value[k] = widen(1);
        if (row < curves->dim) {
            const double given =
                cvb_element(curves->type, curves->control, (first + k) * cvb_width(curves) + row);
            value[k] = times_power_of_two(exact_sum(given, -local->origin.at[row]), shrink);
        }
        if (curves->rational) {
            value[k] = times(value[k], widen(given_weight(curves, first + k) / local->weight_unit));
        }
    }
}

static cvb_double_double value_of(const cvb_local_curve *local, unsigned row, unsigned k) {
    return (cvb_double_double){local->net.row[row][k], local->tail[row][k]};
}

static void set_value(cvb_local_curve *local, unsigned row, unsigned k, cvb_double_double value) {
    local->net.row[row][k] = value.head;
    local->tail[row][k] = value.tail;
}

static void fill_net(cvb_local_curve *local, const cvb_curves *curves, size_t first) {
    const unsigned degree = curves->degree;
    local->span = 1;
    if (curves->basis == CVB_BSPLINE) {
        const cvb_piece_range knots = cvb_knot_span(curves, first);
        local->span = knots.end - knots.start;
    }
    local->basis_error = 0;
    for (unsigned row = 0; row < cvb_width(curves); row++) {
        cvb_double_double value[CVB_MAX_POINTS];
        given_row(local, curves, first, row, value);
        if (curves->basis != CVB_BEZIER) {
            local->basis_error += cvb_row_to_bezier(curves, first, value) * local->unit;
        }
        for (unsigned k = 0; k <= degree; k++) {
            set_value(local, row, k, value[k]);
        }
    }
}

/* A point does not change when all of its components change sign. */
static void make_weights_positive(cvb_local_curve *local) {
    if (local->net.rational && local->net.row[local->net.dim][0] < 0) {
        local->weight_unit = -local->weight_unit;
        for (unsigned row = 0; row < cvb_net_rows(&local->net); row++) {
            for (unsigned k = 0; k <= local->net.degree; k++) {
                set_value(local, row, k, times_power_of_two(value_of(local, row, k), -1));
            }
        }
    }
}

typedef struct hull_extent {
    double square, least_weight;
    cvb_point reach; /* the largest coordinates, in the user's units */
    unsigned halvings;
} hull_extent;

/* Extends `found` by a control polygon. Returns false if its hull need not contain the curve. */
static bool extend_by_net(const cvb_local_curve *local, const cvb_net *net, hull_extent *found) {
    cvb_arc arc;
    if (!cvb_net_arc(net, &arc)) {
        return false;
    }
    for (unsigned k = 0; k <= arc.degree; k++) {
        const cvb_point position = cvb_user_point(local, arc.point[k]);
        found->square = larger(found->square, dot(arc.point[k], arc.point[k]));
        found->least_weight =
            smaller(found->least_weight, net->rational ? net->row[net->dim][k] : 1);
        for (unsigned axis = 0; axis < CVB_MAX_DIM; axis++) {
            found->reach.at[axis] = larger(found->reach.at[axis], fabs(position.at[axis]));
        }
    }
    return true;
}

/* Extends `found` by each half, halving until the weights are positive. Returns false at a pole. */
static bool extend_by_halves(const cvb_local_curve *local, cvb_t_range interval, cvb_net *part,
                             hull_extent *found) {
    bool bounded = cvb_can_halve(interval) && ++found->halvings <= MAX_HALVINGS;
    for (int which = 0; bounded && which < 2; which++) {
        cvb_net_part(&local->net, cvb_half(interval, which), part);
        bounded = extend_by_net(local, part, found) ||
                  extend_by_halves(local, cvb_half(interval, which), part, found);
    }
    return bounded;
}

static double sum_of_sizes(const cvb_net *net) {
    double sum = 0;
    for (unsigned row = 0; row < cvb_net_rows(net); row++) {
        double size = 0;
        for (unsigned k = 0; k <= net->degree; k++) {
            size = larger(size, fabs(net->row[row][k]));
        }
        sum += size;
    }
    return sum;
}

/* A pass of de Casteljau's algorithm errs by at most 3n u radius. An arc takes two, and the rounded
 * quotient between them adds 2n u radius; a vertex and the distance to it take one more each. That
 * is within 16 (n + 1) u radius, and twice that with a denominator. Weights of both signs cancel,
 * so that the values' sizes over the least denominator stand for the radius. */
static bool measure(cvb_local_curve *local) {
    const cvb_net *net = &local->net;
    hull_extent found = {.least_weight = HUGE_VAL};
    cvb_net part;
    const bool convex = extend_by_net(local, net, &found);
    if (!convex && !extend_by_halves(local, (cvb_t_range){0, 1}, &part, &found)) {
        return false;
    }
    local->radius = sqrt(found.square);
    local->least_weight = found.least_weight;
    const double division = net->rational ? (1 + local->radius) / found.least_weight : 1;
    const double size = convex ? local->radius : sum_of_sizes(net) * division;
    local->noise = (net->rational ? 32 : 16) * (net->degree + 1) * CVB_ROUNDOFF * size +
                   local->basis_error / local->unit * division;
    const double reach = careful_norm(found.reach);
    const bool single = local->type == CVB_F32;
    local->rounding = single ? 0x1p-24 * reach + 0x1p-149 : CVB_ROUNDOFF * reach + 0x1p-1073;
    return isfinite(local->noise + reach + sum_of_sizes(net)) &&
           (!single || reach <= 2 * (double)FLT_MAX);
}

bool cvb_local_move(cvb_local_curve *local, cvb_point origin, double unit) {
    const cvb_net *net = &local->net;
    for (unsigned axis = 0; axis < net->dim; axis++) {
        const cvb_double_double shift =
            times_power_of_two(exact_sum(local->origin.at[axis], -origin.at[axis]), 1 / unit);
        for (unsigned k = 0; k <= net->degree; k++) {
            const cvb_double_double value =
                times_power_of_two(value_of(local, axis, k), local->unit / unit);
            set_value(
                local, axis, k,
                plus(value, net->rational ? times(shift, value_of(local, net->dim, k)) : shift));
        }
    }
    local->origin = origin;
    local->unit = unit;
    return measure(local);
}

static cvb_point end_point(const cvb_local_curve *local, double t) {
    cvb_double_double point[CVB_MAX_DIM];
    cvb_point end;
    cvb_precise_point(local, t, point);
    for (unsigned axis = 0; axis < CVB_MAX_DIM; axis++) {
        end.at[axis] = cvb_user_coordinate(local, axis, point[axis]);
    }
    return end;
}

bool cvb_local_load(cvb_local_curve *local, const cvb_curves *curves, size_t *cursor) {
    const size_t first = cvb_curve_start(curves, *cursor);
    *cursor = first + cvb_stride(curves);
    local->type = curves->type;
    local->net.degree = curves->degree;
    local->net.dim = curves->dim;
    local->net.rational = curves->rational;
    if (!choose_frame(local, curves, first)) {
        return false;
    }
    fill_net(local, curves, first);
    make_weights_positive(local);
    const bool bezier = curves->basis == CVB_BEZIER;
    local->start = bezier ? local->origin : end_point(local, 0);
    local->end = bezier ? given_point(curves, first + curves->degree) : end_point(local, 1);
    const bool bounded =
        bezier ? measure(local)
               : cvb_local_move(local, local->start, local->unit) &&
                     cvb_local_move(local, local->start,
                                    cvb_power_of_two_near(local->radius * local->unit));
    local->size = bounded ? local->radius * local->unit : HUGE_VAL;
    return bounded;
}
