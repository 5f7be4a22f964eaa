// Horner's rule in QD's double-double numbers, the change of basis and i/N included, as in
// horner-comp. The operators are inline, and use a fused multiply-add where the CPU has one, which
// Debian's own build of the library does not.
#include "bench/peers/peer.h"

#if defined(__FMA__) || defined(__ARM_FEATURE_FMA)
#define QD_FMS(a, b, c) __builtin_fma(a, b, -(c))
#endif
#include <qd/dd_real.h>

namespace {

// The coefficients reach 3^n max|P|. Up to this degree a few hundred roundings of u^2 at that size
// add less than 0.01 to the 1 of rounding the result.
constexpr unsigned most_degree = 22;

bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return peer_takes_bezier(curves, samples) && curves->degree <= most_degree;
}

void to_powers(const cvb_curves *curves, size_t c, size_t d, dd_real *a) {
    const unsigned n = curves->degree;
    double points[CVB_MAX_DEGREE + 1];
    peer_coefficients(curves, n, c, d, CVB_BEZIER, points);
    for (unsigned k = 0; k <= n; k++) {
        a[k] = points[k];
    }
    for (unsigned k = 1; k <= n; k++) {
        for (unsigned j = n; j >= k; j--) {
            a[j] -= a[j - 1];
        }
    }
    for (unsigned k = 1; k < n; k++) {
        a[k] *= peer_binomial[n][k];
    }
}

// The coordinates share t, and their chains of arithmetic overlap.
template <size_t dim>
void evaluate_curve(const cvb_curves *curves, const cvb_samples *samples, size_t c, size_t first,
                    void *output) {
    const unsigned n = curves->degree;
    dd_real a[dim][most_degree + 1];
    for (size_t d = 0; d < dim; d++) {
        to_powers(curves, c, first + d, a[d]);
    }
    const bool grid = samples->steps > 0;
    const dd_real step = grid ? dd_real::div(1, static_cast<double>(samples->steps)) : dd_real();
    for (size_t i = 0; i < samples->count; i++) {
        const dd_real t = grid ? step * static_cast<double>(i)
                               : dd_real(static_cast<const double *>(samples->t)[i]);
        dd_real sum[dim];
        for (size_t d = 0; d < dim; d++) {
            sum[d] = a[d][n];
        }
        for (unsigned k = n; k > 0; k--) {
            for (size_t d = 0; d < dim; d++) {
                sum[d] = sum[d] * t + a[d][k - 1];
            }
        }
        for (size_t d = 0; d < dim; d++) {
            peer_output(curves, samples, output, c, first + d)[i] = to_double(sum[d]);
        }
    }
}

__attribute__((flatten)) cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples,
                                             void *output) {
    for (size_t c = 0; c < curves->count; c++) {
        for (size_t d = 0; d + 1 < curves->dim; d += 2) {
            evaluate_curve<2>(curves, samples, c, d, output);
        }
        if (curves->dim % 2 == 1) {
            evaluate_curve<1>(curves, samples, c, curves->dim - 1, output);
        }
    }
    return CVB_OK;
}

} // namespace

CVB_PLUGIN({.method = "qd",
            .summary = "Horner in QD's double-double arithmetic",
            .domain = "degrees up to 22; planar output",
            .type = CVB_F64,
            .evaluate = evaluate,
            .accepts = accepts,
            .limit = 1.01});
