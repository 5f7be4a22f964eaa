/* Parts and points of a local curve, by de Casteljau's algorithm. */
#include "../binomial.h"
#include "local_curve.h"

#define UNROLLED _Pragma("GCC unroll 4")

/* Where de Casteljau's algorithm cuts: at `far`, and then at near / far. An interval in the upper
 * half is taken from the other end, so that the rounding of that quotient is small beside the
 * distance to either end. */
typedef struct cuts {
    bool mirrored;
    double far, ratio;
} cuts;

static inline cuts cuts_of(cvb_t_range interval) {
    const bool mirrored = interval.from >= 0.5;
    const double far = mirrored ? 1 - interval.from : interval.to;
    const double near = mirrored ? 1 - interval.to : interval.from;
    return (cuts){mirrored, far, near > 0 ? near / far : 0};
}

static void part_of_row(const double *whole, unsigned degree, cuts at, double *part) {
    double value[CVB_MAX_POINTS];
    for (unsigned k = 0; k <= degree; k++) {
        value[k] = whole[at.mirrored ? degree - k : k];
    }
    for (unsigned round = 1; at.far < 1 && round <= degree; round++) {
        for (unsigned k = degree; k >= round; k--) {
            value[k] = (1 - at.far) * value[k - 1] + at.far * value[k];
        }
    }
    for (unsigned round = 1; at.ratio > 0 && round <= degree; round++) {
        for (unsigned k = 0; k + round <= degree; k++) {
            value[k] = (1 - at.ratio) * value[k] + at.ratio * value[k + 1];
        }
    }
    for (unsigned k = 0; k <= degree; k++) {
        part[at.mirrored ? degree - k : k] = value[k];
    }
}

typedef double plane_point __attribute__((vector_size(16)));

/* As part_of_row, for both rows of a plane polynomial of low degree, in registers. */
SPECIALISED void plane_arc(const cvb_net *net, unsigned degree, cuts at, cvb_arc *arc) {
    plane_point p[4];
    UNROLLED for (unsigned k = 0; k <= degree; k++) {
        const unsigned index = at.mirrored ? degree - k : k;
        p[k] = (plane_point){net->row[0][index], net->row[1][index]};
    }
    UNROLLED for (unsigned round = 1; round <= degree; round++) {
        UNROLLED for (unsigned k = degree; k >= round; k--) {
            p[k] = (1 - at.far) * p[k - 1] + at.far * p[k];
        }
    }
    UNROLLED for (unsigned round = 1; round <= degree; round++) {
        UNROLLED for (unsigned k = 0; k + round <= degree; k++) {
            p[k] = (1 - at.ratio) * p[k] + at.ratio * p[k + 1];
        }
    }
    arc->degree = degree;
    arc->unevenness = 1;
    UNROLLED for (unsigned k = 0; k <= degree; k++) {
        arc->point[at.mirrored ? degree - k : k] = (cvb_point){{p[k][0], p[k][1]}};
    }
}

void cvb_net_part(const cvb_net *whole, cvb_t_range interval, cvb_net *part) {
    part->degree = whole->degree;
    part->dim = whole->dim;
    part->rational = whole->rational;
    const cuts at = cuts_of(interval);
    for (unsigned row = 0; row <= whole->dim; row++) {
        if (row < whole->dim || whole->rational) {
            part_of_row(whole->row[row], whole->degree, at, part->row[row]);
        }
    }
}

static inline cvb_point column(const cvb_net *net, unsigned k) {
    const unsigned dim = net->dim;
    return (cvb_point){{net->row[0][k], dim > 1 ? net->row[1][k] : 0, dim > 2 ? net->row[2][k] : 0,
                        dim > 3 ? net->row[3][k] : 0}};
}

bool cvb_net_arc(const cvb_net *net, cvb_arc *arc) {
    double least = net->rational ? HUGE_VAL : 1;
    double most = net->rational ? 0 : 1;
    arc->degree = net->degree;
    for (unsigned k = 0; k <= net->degree; k++) {
        arc->point[k] = column(net, k);
        if (net->rational) {
            const double weight = net->row[net->dim][k];
            least = smaller(least, weight);
            most = larger(most, weight);
            arc->point[k] = scaled(arc->point[k], 1 / weight);
        }
    }
    arc->unevenness = most / least;
    return least > 0;
}

bool cvb_local_arc(const cvb_local_curve *local, cvb_t_range interval, cvb_arc *arc) {
    const cvb_net *net = &local->net;
    if (net->dim == 2 && !net->rational && (net->degree == 2 || net->degree == 3)) {
        if (net->degree == 2) {
            plane_arc(net, 2, cuts_of(interval), arc);
        } else {
            plane_arc(net, 3, cuts_of(interval), arc);
        }
        return true;
    }
    cvb_net part;
    cvb_net_part(net, interval, &part);
    return cvb_net_arc(&part, arc);
}

typedef struct value_and_slope {
    double value, slope;
} value_and_slope;

/* The two values of de Casteljau's last round but one, each as a nested Bernstein sum. */
SPECIALISED value_and_slope row_at(const double *row, unsigned degree, double t) {
    if (degree == 0) {
        return (value_and_slope){row[0], 0};
    }
    double left = row[0];
    double right = row[1];
    double power = 1;
    for (unsigned k = 1; k < degree; k++) {
        power *= t;
        const double factor = power * cvb_binomial(degree - 1, k);
        left = left * (1 - t) + factor * row[k];
        right = right * (1 - t) + factor * row[k + 1];
    }
    return (value_and_slope){(1 - t) * left + t * right, degree * (right - left)};
}

SPECIALISED cvb_jet jet_of(const cvb_net *net, unsigned degree, double t) {
    const value_and_slope none = {0, 0};
    const value_and_slope x = row_at(net->row[0], degree, t);
    const value_and_slope y = net->dim > 1 ? row_at(net->row[1], degree, t) : none;
    const value_and_slope z = net->dim > 2 ? row_at(net->row[2], degree, t) : none;
    const value_and_slope v = net->dim > 3 ? row_at(net->row[3], degree, t) : none;
    cvb_jet jet = {{{x.value, y.value, z.value, v.value}}, {{x.slope, y.slope, z.slope, v.slope}}};
    if (net->rational) {
        const value_and_slope weight = row_at(net->row[net->dim], degree, t);
        jet.position = scaled(jet.position, 1 / weight.value);
        jet.velocity =
            scaled(difference(jet.velocity, scaled(jet.position, weight.slope)), 1 / weight.value);
    }
    return jet;
}

cvb_jet cvb_net_jet(const cvb_net *net, double t) {
    if (net->degree == 2) {
        return jet_of(net, 2, t);
    }
    return net->degree == 3 ? jet_of(net, 3, t) : jet_of(net, net->degree, t);
}

static void load_row(const cvb_local_curve *local, unsigned row, cvb_double_double *value) {
    for (unsigned k = 0; k <= local->net.degree; k++) {
        value[k] = (cvb_double_double){local->net.row[row][k], local->tail[row][k]};
    }
}

static void keep_before(cvb_double_double *value, unsigned degree, cvb_double_double t) {
    const cvb_double_double rest = minus(widen(1), t);
    for (unsigned round = 1; rest.head != 0 && round <= degree; round++) {
        for (unsigned k = degree; k >= round; k--) {
            value[k] = times_plus(rest, value[k - 1], times(t, value[k]));
        }
    }
}

static void keep_after(cvb_double_double *value, unsigned degree, cvb_double_double t) {
    const cvb_double_double rest = minus(widen(1), t);
    for (unsigned round = 1; t.head != 0 && round <= degree; round++) {
        for (unsigned k = 0; k + round <= degree; k++) {
            value[k] = times_plus(rest, value[k], times(t, value[k + 1]));
        }
    }
}

void cvb_precise_part(const cvb_local_curve *local, cvb_t_range interval, cvb_precise_rows part) {
    const cvb_double_double ratio =
        interval.from > 0 ? over(widen(interval.from), widen(interval.to)) : widen(0);
    for (unsigned row = 0; row < cvb_net_rows(&local->net); row++) {
        load_row(local, row, part[row]);
        keep_before(part[row], local->net.degree, widen(interval.to));
        keep_after(part[row], local->net.degree, ratio);
    }
}

static cvb_double_double precise_row_at(const cvb_local_curve *local, unsigned row, double t) {
    cvb_double_double value[CVB_MAX_POINTS];
    load_row(local, row, value);
    keep_after(value, local->net.degree, widen(t));
    return value[0];
}

void cvb_precise_point(const cvb_local_curve *local, double t, cvb_double_double *point) {
    const cvb_net *net = &local->net;
    const cvb_double_double weight = net->rational ? precise_row_at(local, net->dim, t) : widen(1);
    for (unsigned axis = 0; axis < CVB_MAX_DIM; axis++) {
        point[axis] = axis < net->dim ? precise_row_at(local, axis, t) : widen(0);
        point[axis] = net->rational ? over(point[axis], weight) : point[axis];
    }
}
