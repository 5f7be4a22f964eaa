/* Bounds on the distance from an arc to its chord: the segment, not its line, so that a curve that
 * overshoots or returns to its start is not taken for flat. */
#include "flatten.h"

enum { HULL_PARTS = 4 };

/* The distance to a segment is convex, so over a control polygon's hull it peaks at a corner. */
static double by_hulls(const cvb_local_curve *local, cvb_t_range interval, cvb_point start,
                       cvb_point chord) {
    const double square = dot(chord, chord);
    const double step = (interval.to - interval.from) / (double)HULL_PARTS;
    double worst = 0;
    for (int part = 0; part < HULL_PARTS; part++) {
        const double to = part + 1 < HULL_PARTS ? interval.from + (part + 1) * step : interval.to;
        cvb_arc arc;
        if (!cvb_local_arc(local, (cvb_t_range){interval.from + part * step, to}, &arc)) {
            return HUGE_VAL;
        }
        for (unsigned k = 0; k <= arc.degree; k++) {
            const cvb_point offset = difference(arc.point[k], start);
            const double along = square > 0 ? clamp(dot(offset, chord) / square, 0, 1) : 0;
            const cvb_point rest = difference(offset, scaled(chord, along));
            worst = larger(worst, dot(rest, rest));
        }
    }
    return sqrt(worst);
}

/* The peak of |3t(1-t) ((1-t) a + t b)|. With x = 2t - 1 that is 3/4 (1 - x^2) |m + d x|. */
static double cubic_peak(double a, double b) {
    const double m = fabs(a + b) / 2;
    const double d = fabs(a - b) / 2;
    const double divisor = m + sqrt(m * m + 3 * d * d);
    const double x = divisor > 0 ? d / divisor : 0;
    return 0.75 * (1 - x * x) * (m + d * x);
}

static bool is_beside(cvb_point offset, cvb_point chord) {
    const double along = dot(offset, chord);
    return along >= 0 && along <= dot(chord, chord);
}

double cvb_deviation(const cvb_local_curve *local, cvb_t_range interval) {
    const unsigned degree = local->net.degree;
    cvb_arc arc;
    if (!cvb_local_arc(local, interval, &arc)) {
        return HUGE_VAL;
    }
    if (degree < 2) {
        return 0;
    }
    const cvb_point chord = difference(arc.point[degree], arc.point[0]);
    const cvb_point first = difference(arc.point[1], arc.point[0]);
    const cvb_point last = difference(arc.point[degree - 1], arc.point[0]);
    const double length = norm(chord);
    if (!local->net.rational && length > 0x1p-200 && is_beside(first, chord) &&
        is_beside(last, chord)) {
        if (degree == 2) {
            return norm(across(first, scaled(chord, 1 / length))) / 2;
        }
        if (degree == 3 && local->net.dim <= 2) {
            return cubic_peak(cross(chord, first), cross(chord, last)) / length;
        }
    }
    return by_hulls(local, interval, arc.point[0], chord);
}

/* A polynomial leaves its linear interpolant by at most max|X''| / 8. For X/W, with E and e the
 * errors of X and W and L the point on the chord, the error is (E - e L) / W. */
double cvb_wang_bound(const cvb_net *net, double least_weight, double radius) {
    double square = 0;
    double weight = 0;
    for (unsigned k = 0; k + 2 <= net->degree; k++) {
        double sum = 0;
        for (unsigned row = 0; row < cvb_net_rows(net); row++) {
            const double *value = net->row[row] + k;
            const double second = (value[2] - value[1]) - (value[1] - value[0]);
            if (row < net->dim) {
                sum += second * second;
            } else {
                weight = larger(weight, fabs(second));
            }
        }
        square = larger(square, sum);
    }
    const double degree = net->degree;
    return degree * larger(degree - 1, 0) / 8 * (sqrt(square) + radius * weight) / least_weight;
}
