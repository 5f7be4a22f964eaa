// Horner's rule in QD's double-double numbers, the change of basis and i/N included, as in
// horner-comp. The operators are inline, and use a fused multiply-add where the CPU has one, which
// Debian's own build of the library does not.
#include "bench/peers/peer.h"

#if defined(__FMA__) || defined(__ARM_FEATURE_FMA)
#define QD_FMS(a, b, c) __builtin_fma(a, b, -(c))
#endif
#include <qd/dd_real.h>

#include <algorithm>

namespace {

// The power coefficients reach 3^n max|P|. Up to this degree, a few hundred roundings of u^2 at
// that size add under 0.01 to the scaled error. Rounding the result adds 1.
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

dd_real parameter(const cvb_samples *samples, const dd_real &step, size_t i) {
    return samples->steps > 0 ? step * static_cast<double>(i)
                              : dd_real(static_cast<const double *>(samples->t)[i]);
}

// One double-double step of Horner's rule has a latency of some forty cycles, so a block of points
// is evaluated together.
void evaluate_curve(const cvb_curves *curves, const cvb_samples *samples, size_t c, void *output) {
    constexpr size_t block = 16;
    const unsigned n = curves->degree;
    const dd_real step = dd_real::div(1, static_cast<double>(std::max<size_t>(samples->steps, 1)));
    for (size_t d = 0; d < curves->dim; d++) {
        dd_real a[most_degree + 1];
        to_powers(curves, c, d, a);
        double *x = peer_output(curves, samples, output, c, d);
        for (size_t first = 0; first < samples->count; first += block) {
            const size_t size = std::min(block, samples->count - first);
            dd_real t[block];
            dd_real sum[block];
            for (size_t i = 0; i < size; i++) {
                t[i] = parameter(samples, step, first + i);
                sum[i] = a[n];
            }
            for (unsigned k = n; k > 0; k--) {
                for (size_t i = 0; i < size; i++) {
                    sum[i] = sum[i] * t[i] + a[k - 1];
                }
            }
            for (size_t i = 0; i < size; i++) {
                x[first + i] = to_double(sum[i]);
            }
        }
    }
}

__attribute__((flatten)) cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples,
                                             void *output) {
    for (size_t c = 0; c < curves->count; c++) {
        evaluate_curve(curves, samples, c, output);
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
