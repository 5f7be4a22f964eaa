/* cvb_power_size has a file of its own, so that a method that does not call it need not link the
 * binary64 binomials. */
#include "envelope.h"

double cvb_power_size(const cvb_problem *problem, const double *size, size_t k) {
    const size_t degree = problem->degree;
    double sum = 0;
    if (problem->basis == CVB_POWER) {
        return size[k];
    }
    if (problem->basis == CVB_MATRIX) {
        for (size_t j = 0; j <= degree; j++) {
            sum += fabs(problem->to_power[k * (degree + 1) + j]) * size[j];
        }
        return sum;
    }
    for (size_t j = 0; j <= k; j++) {
        sum += cvb_binomial(k, j) * size[j];
    }
    return cvb_binomial(degree, k) * sum;
}
