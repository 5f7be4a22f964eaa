/* From a curve of a batch to a shape. */
#include "shape.h"

#include <float.h>
#include <string.h>

enum { MOST_HALVINGS = 1 << 12 }; /* in search of positive weights */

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
static bool choose_frame(cvb_shape *shape, const cvb_curves *curves, size_t first) {
    double size = 0;
    double weight = 0;
    bool finite = true;
    shape->origin = cvb_is_affine(curves) ? given_point(curves, first) : (cvb_point){{0}};
    for (size_t point = first; point <= first + curves->degree; point++) {
        const cvb_point given = given_point(curves, point);
        for (unsigned axis = 0; axis < curves->dim; axis++) {
            finite = finite && fabs(given.at[axis]) < 0x1p1020;
            size = larger(size, fabs(given.at[axis] - shape->origin.at[axis]));
        }
        if (curves->rational) {
            finite = finite && isfinite(given_weight(curves, point));
            weight = larger(weight, fabs(given_weight(curves, point)));
        }
    }
    shape->unit = cvb_power_of_two_near(size);
    shape->weight_unit = cvb_power_of_two_near(weight);
    return finite;
}

/* One homogeneous component of the given points, in the frame. */
static void given_row(const cvb_shape *shape, const cvb_curves *curves, size_t first, unsigned row,
                      cvb_twofold *value) {
    const double shrink = 1 / shape->unit;
    for (unsigned k = 0; k <= curves->degree; k++) {
        value[k] = twofold(1);
        if (row < curves->dim) {
            const double given =
                cvb_element(curves->type, curves->control, (first + k) * cvb_width(curves) + row);
            value[k] = times_power_of_two(exact_sum(given, -shape->origin.at[row]), shrink);
        }
        if (curves->rational) {
            value[k] =
                times(value[k], twofold(given_weight(curves, first + k) / shape->weight_unit));
        }
    }
}

static cvb_twofold value_of(const cvb_shape *shape, unsigned row, unsigned k) {
    return (cvb_twofold){shape->net.row[row][k], shape->tail[row][k]};
}

static void set_value(cvb_shape *shape, unsigned row, unsigned k, cvb_twofold value) {
    shape->net.row[row][k] = value.head;
    shape->tail[row][k] = value.tail;
}

static void fill_net(cvb_shape *shape, const cvb_curves *curves, size_t first) {
    const unsigned degree = curves->degree;
    shape->span = 1;
    if (curves->basis == CVB_BSPLINE) {
        shape->span = cvb_element(curves->type, curves->knots, first + degree + 1) -
                      cvb_element(curves->type, curves->knots, first + degree);
    }
    shape->doubt = 0;
    for (unsigned row = 0; row < cvb_width(curves); row++) {
        cvb_twofold value[CVB_MAX_POINTS];
        given_row(shape, curves, first, row, value);
        if (curves->basis != CVB_BEZIER) {
            shape->doubt += cvb_row_to_bezier(curves, first, value) * shape->unit;
        }
        for (unsigned k = 0; k <= degree; k++) {
            set_value(shape, row, k, value[k]);
        }
    }
}

/* A point does not change when all of its components change sign. */
static void make_weights_positive(cvb_shape *shape) {
    if (shape->net.rational && shape->net.row[shape->net.dim][0] < 0) {
        shape->weight_unit = -shape->weight_unit;
        for (unsigned row = 0; row < cvb_net_rows(&shape->net); row++) {
            for (unsigned k = 0; k <= shape->net.degree; k++) {
                set_value(shape, row, k, times_power_of_two(value_of(shape, row, k), -1));
            }
        }
    }
}

typedef struct survey {
    double square, least_weight;
    cvb_point reach; /* the largest coordinates, in the user's units */
    unsigned halvings;
} survey;

/* False where the control polygon does not hold the curve. */
static bool survey_net(const cvb_shape *shape, const cvb_net *net, survey *found) {
    cvb_arc arc;
    if (!cvb_net_arc(net, &arc)) {
        return false;
    }
    for (unsigned k = 0; k <= arc.degree; k++) {
        const cvb_point place = cvb_shape_place(shape, arc.point[k]);
        found->square = larger(found->square, dot(arc.point[k], arc.point[k]));
        found->least_weight =
            smaller(found->least_weight, net->rational ? net->row[net->dim][k] : 1);
        for (unsigned axis = 0; axis < CVB_MAX_DIM; axis++) {
            found->reach.at[axis] = larger(found->reach.at[axis], fabs(place.at[axis]));
        }
    }
    return true;
}

/* False at a pole. `part` is scratch. */
static bool survey_halves(const cvb_shape *shape, cvb_interval interval, cvb_net *part,
                          survey *found) {
    bool bounded = cvb_can_halve(interval) && ++found->halvings <= MOST_HALVINGS;
    for (int which = 0; bounded && which < 2; which++) {
        cvb_net_part(&shape->net, cvb_half(interval, which), part);
        bounded = survey_net(shape, part, found) ||
                  survey_halves(shape, cvb_half(interval, which), part, found);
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
static bool measure(cvb_shape *shape) {
    const cvb_net *net = &shape->net;
    survey found = {.least_weight = HUGE_VAL};
    cvb_net part;
    const bool convex = survey_net(shape, net, &found);
    if (!convex && !survey_halves(shape, (cvb_interval){0, 1}, &part, &found)) {
        return false;
    }
    shape->radius = sqrt(found.square);
    shape->least_weight = found.least_weight;
    const double division = net->rational ? (1 + shape->radius) / found.least_weight : 1;
    const double size = convex ? shape->radius : sum_of_sizes(net) * division;
    shape->noise = (net->rational ? 32 : 16) * (net->degree + 1) * CVB_ROUNDOFF * size +
                   shape->doubt / shape->unit * division;
    const double reach = careful_norm(found.reach);
    const bool single = shape->type == CVB_F32;
    shape->rounding = single ? 0x1p-24 * reach + 0x1p-149 : CVB_ROUNDOFF * reach + 0x1p-1073;
    return isfinite(shape->noise + reach + sum_of_sizes(net)) &&
           (!single || reach <= 2 * (double)FLT_MAX);
}

bool cvb_shape_move(cvb_shape *shape, cvb_point origin, double unit) {
    const cvb_net *net = &shape->net;
    for (unsigned axis = 0; axis < net->dim; axis++) {
        const cvb_twofold shift =
            times_power_of_two(exact_sum(shape->origin.at[axis], -origin.at[axis]), 1 / unit);
        for (unsigned k = 0; k <= net->degree; k++) {
            const cvb_twofold value =
                times_power_of_two(value_of(shape, axis, k), shape->unit / unit);
            set_value(
                shape, axis, k,
                plus(value, net->rational ? times(shift, value_of(shape, net->dim, k)) : shift));
        }
    }
    shape->origin = origin;
    shape->unit = unit;
    return measure(shape);
}

static cvb_point end_point(const cvb_shape *shape, double t) {
    cvb_twofold point[CVB_MAX_DIM];
    cvb_point end;
    cvb_twofold_point(shape, t, point);
    for (unsigned axis = 0; axis < CVB_MAX_DIM; axis++) {
        end.at[axis] = cvb_shape_coordinate(shape, axis, point[axis]);
    }
    return end;
}

bool cvb_shape_load(cvb_shape *shape, const cvb_curves *curves, size_t *cursor) {
    const size_t first = cvb_curve_start(curves, *cursor);
    *cursor = first + cvb_stride(curves);
    shape->type = curves->type;
    shape->net.degree = curves->degree;
    shape->net.dim = curves->dim;
    shape->net.rational = curves->rational;
    if (!choose_frame(shape, curves, first)) {
        return false;
    }
    fill_net(shape, curves, first);
    make_weights_positive(shape);
    const bool bezier = curves->basis == CVB_BEZIER;
    shape->start = bezier ? shape->origin : end_point(shape, 0);
    shape->end = bezier ? given_point(curves, first + curves->degree) : end_point(shape, 1);
    const bool bounded =
        bezier ? measure(shape)
               : cvb_shape_move(shape, shape->start, shape->unit) &&
                     cvb_shape_move(shape, shape->start,
                                    cvb_power_of_two_near(shape->radius * shape->unit));
    shape->size = bounded ? shape->radius * shape->unit : HUGE_VAL;
    return bounded;
}
