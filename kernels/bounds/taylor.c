/* The error of the expansion about an anchor.
 *
 * With d_k = max|D^k b|, |a_k| is at most C(n,k) d_k. It inherits the rounding of the differences,
 * and passes through 2 (n - k) roundings in the weights, n - k + 1 in their sum, 2 for the binomial
 * and 1 for the shift s, which adds k s a_k to a_(k-1) with a relative error of g(5). Left out are
 * the shift's higher orders, at most C(k,2) s^2 |a_k| (x + s)^(k-2), and the terms past the cut. */
#include "envelope.h"

/* Replaces the `count` + 1 values by their differences. */
static void difference(cvb_estimate *row, unsigned count) {
    for (unsigned j = 0; j < count; j++) {
        row[j] = cvb_estimate_difference(row[j + 1], row[j]);
    }
}

void cvb_add_expansion(cvb_envelope *error, double *size, const cvb_problem *problem,
                       unsigned last_term, double reach) {
    const unsigned degree = problem->degree;
    const double shift = 3 * problem->unit;
    const double radius = reach + shift;
    cvb_estimate row[CVB_MAX_POINTS];
    for (unsigned j = 0; j <= degree; j++) {
        row[j] = problem->point[j];
    }
    double power = 1; /* radius^k */
    for (unsigned k = 0; k <= degree; k++) {
        double largest = 0;
        double inherited = 0;
        for (unsigned j = 0; j + k <= degree; j++) {
            largest = cvb_larger(largest, cvb_estimate_size(row[j]));
            /* The kernel's points are up to `error` from those that the estimates follow. */
            inherited = cvb_larger(inherited, k > 0 ? 2 * row[j].error : 0);
        }
        const double count = cvb_binomial(degree, k);
        size[k] = count * largest;
        if (k <= last_term) {
            /* An underflow in a weight moves the sum by tiny d_k, and one in a product by tiny. */
            const double underflow = problem->tiny * (degree + 2) * (degree + 2) * (largest + 1);
            const double share = shift / radius;
            const double relative = cvb_gamma(problem, 3.0 * (degree - k) + 4) +
                                    k * share * (cvb_gamma(problem, 5) + (k - 1.0) * share / 2);
            error->floor += (relative * largest + inherited + underflow) * (count * power);
            error->peak = cvb_larger(error->peak, 2 * size[k]);
            if (k > 0) {
                size[k - 1] += k * shift * size[k];
            }
        } else {
            error->floor += largest * (count * power);
        }
        difference(row, degree - k);
        power *= radius;
    }
    error->floor += problem->tiny * (degree + 1);
}
