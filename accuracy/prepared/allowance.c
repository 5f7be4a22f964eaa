/* From the distance between solved and true Bezier values to that between the curves. */
#include "accuracy/prepared/prepared.h"
#include "reference/dyadic.h"
#include "reference/enclosure.h"

#include <float.h>
#include <math.h>

/* A derivative of a cubic is at most this many times its largest Bezier value. */
static double derivative_factor(unsigned order) {
    static const double factors[] = {1, 6, 24, 48};
    return order <= 3 ? factors[order] : 0;
}

/* The extreme values among the solved Bezier points of a rational piece. */
typedef struct extremes {
    double numerator, weight;
    double least_weight; /* negative unless all weights have one sign */
} extremes;

static extremes extremes_of(const cvb_curves *curves, size_t piece, unsigned coordinate) {
    const size_t width = cvb_point_width(curves);
    const size_t first = 4 * piece * width;
    const double sign =
        cvb_element(curves->type, curves->control, first + curves->dim) < 0 ? -1 : 1;
    extremes found = {.least_weight = HUGE_VAL};
    for (size_t at = first; at < first + 4 * width; at += width) {
        const double w = sign * cvb_element(curves->type, curves->control, at + curves->dim);
        const double x = cvb_element(curves->type, curves->control, at + coordinate);
        found.numerator = fmax(found.numerator, fabs(w * x) + DBL_TRUE_MIN);
        found.weight = fmax(found.weight, w);
        found.least_weight = fmin(found.least_weight, w);
    }
    return found;
}

/* Leibniz's rule for N = W f gives W f_k = N_k - sum over j >= 1 of C(k, j) W_j f_(k-j), for the
 * solved curve and the true one. The first bounds |f_k|, and their difference bounds its error. */
static double rational_allowance(extremes piece, double numerator_error, double weight_error,
                                 unsigned derivative) {
    const double least = piece.least_weight - weight_error;
    if (!(least > 0)) {
        return HUGE_VAL;
    }
    double size[CVB_MAX_DEGREE + 1];
    double error[CVB_MAX_DEGREE + 1];
    for (unsigned k = 0; k <= derivative; k++) {
        double total = derivative_factor(k) * piece.numerator;
        double difference = derivative_factor(k) * numerator_error + 8 * DBL_TRUE_MIN;
        double binomial = 1;
        for (unsigned j = 1; j <= k && j <= 3; j++) {
            binomial = binomial * (k + 1 - j) / j;
            total += binomial * derivative_factor(j) * piece.weight * size[k - j];
            difference +=
                binomial * derivative_factor(j) *
                (weight_error * size[k - j] + (piece.weight + weight_error) * error[k - j]);
        }
        size[k] = total / least;
        error[k] = (difference + weight_error * size[k]) / least + DBL_TRUE_MIN;
    }
    return error[derivative];
}

double cvb_prepared_allowance(const cvb_prepared *prepared, size_t piece, unsigned coordinate,
                              unsigned derivative) {
    if (prepared->enclosure == NULL) {
        return 0;
    }
    const cvb_curves *curves = &prepared->curves;
    const double *distance = prepared->distance + piece * cvb_point_width(curves);
    const double allowance =
        curves->rational
            ? rational_allowance(extremes_of(curves, piece, coordinate), distance[coordinate],
                                 distance[curves->dim], derivative)
            : derivative_factor(derivative) * distance[coordinate];
    /* The truth drops what is below the noise; the factor covers the roundings in this file. */
    const double noise = scalbln(2, cvb_enclosure_noise(prepared->enclosure, piece, coordinate));
    return (allowance + noise) * (1 + 0x1p-40);
}
