/* The kernels' own changes of basis, in double-double arithmetic. */
#include "../binomial.h"
#include "local_curve.h"

typedef cvb_double_double number;
#define STEP static inline
#define REPEAT

static inline number entry(number like, double value) {
    (void)like;
    return widen(value);
}

static inline number choose(number like, size_t n, size_t k) {
    (void)like;
    const int64_t exact = cvb_binomial_exact[cvb_pascal_index(n, k)];
    return (number){(double)exact, (double)(exact - (int64_t)(double)exact)};
}

#include "../driver/algebra.h"

bool cvb_is_affine(const cvb_curves *curves) {
    if (curves->basis != CVB_MATRIX) {
        return curves->basis != CVB_POWER;
    }
    const size_t order = curves->degree + 1;
    for (size_t k = 0; k < order; k++) {
        number sum = widen(k == 0 ? -1 : 0);
        double size = 0;
        for (size_t j = 0; j < order; j++) {
            sum = plus(sum, widen(curves->to_power[k * order + j]));
            size += fabs(curves->to_power[k * order + j]);
        }
        if (fabs(sum.head) > CVB_ROUNDOFF * size) {
            return false;
        }
    }
    return true;
}

/* How far a matrix's rounded entries, and double-double arithmetic, can move a Bezier value.
 * An entry of few bits is taken to be exact. */
static double row_error(const cvb_curves *curves, const number *value) {
    const size_t order = curves->degree + 1;
    const double *matrix = curves->to_bezier != NULL ? curves->to_bezier : curves->to_power;
    double basis_error = 0;
    for (size_t j = 0; j < order; j++) {
        double error = 0x1p-100 * (double)order;
        for (size_t k = 0; curves->basis == CVB_MATRIX && k < order; k++) {
            const double size = fabs(matrix[k * order + j]);
            error +=
                size * (size < 0x1p24 && size == (double)(float)size ? 0x1p-100 : CVB_ROUNDOFF);
        }
        basis_error += error * fabs(value[j].head);
    }
    return basis_error;
}

double cvb_row_to_bezier(const cvb_curves *curves, size_t first, cvb_double_double *value) {
    number knot[2 * CVB_MAX_DEGREE] = {{0}};
    for (size_t k = 0; curves->basis == CVB_BSPLINE && k < 2 * (size_t)curves->degree; k++) {
        knot[k] = widen(cvb_element(curves->type, curves->knots, first + k + 1));
    }
    const double basis_error = row_error(curves, value);
    change_basis(value, knot, curves, curves->degree, 0, CVB_TAKES_BEZIER);
    return basis_error;
}
