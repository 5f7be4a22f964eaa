/* The error of forward differencing.
 *
 * Run on the coefficients' magnitudes, every operation of the table's making and of the stepping
 * adds positive terms, and step m gives p~(x), x = m H. So the error is p~(x) times the roundings
 * on the longest path: for term k, 3 k in the divisions (node, product, sum), 2 k + 1 in the scale
 * k! H^k, and one for each of the m <= x / H steps. (1 + u)^m - 1 is at most m u e^(m u).
 *
 * The scale of entry k can underflow. That moves the entry by tiny (k d + 1), where d bounds the
 * divided difference, and step m by C(m,k) <= (x/H)^k / k! times as much; but a rounding at most
 * doubles a value, which caps the loss. Entries beyond the last step reach no sample. */
#include "envelope.h"

void cvb_add_stepping(cvb_envelope *error, double *power, const cvb_problem *problem,
                      const double *size, double reach) {
    const unsigned degree = problem->degree;
    const double strides = (double)problem->steps / problem->kernel->lanes; /* 1/H */
    const double compounding = exp(strides * reach * problem->unit);
    double spread = 2 * problem->tiny; /* tiny / (k! H^k), doubled for its own rounding */
    for (unsigned k = 0; k <= degree; k++) {
        power[k] += compounding * cvb_gamma(problem, 5.0 * k + 1) * size[k];
        power[k + 1] += compounding * strides * problem->unit * size[k];
        if (k > strides * reach + 1) {
            continue;
        }
        double divided = 0;
        for (unsigned j = degree + 1; j-- > k;) {
            divided = divided * reach + cvb_binomial(j, k) * size[j];
        }
        const double lost = fmin(spread * (k * divided + 1), ldexp(divided, (int)k + 1));
        power[k] += compounding * lost;
        error->peak = cvb_larger(error->peak, compounding * (divided + lost));
        spread *= fmax(1, strides / (k + 1));
    }
    error->floor += compounding * problem->tiny * (degree + 1) * (degree + 1);
}
