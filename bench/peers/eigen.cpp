// Horner's rule on Eigen's arrays. With the degree known at run time it takes one pass for each
// coefficient, over tiles that stay in the first-level cache; with a fixed degree it is one
// expression.
#include "bench/peers/peer.h"

#define EIGEN_NO_DEBUG
#include <Eigen/Core>

#include <algorithm>

namespace {

constexpr Eigen::Index tile_size = 1280;
using Values = Eigen::Map<Eigen::ArrayXd>;
using Parameters = Eigen::Map<const Eigen::ArrayXd>;

struct Passes {
    static unsigned degree(const cvb_curves *curves) {
        return curves->degree;
    }
    static void evaluate(const double *a, unsigned n, const Parameters &t, Values x) {
        if (n < 2) {
            x = t * (n == 1 ? a[1] : 0) + a[0];
            return;
        }
        // The output is seldom aligned, so only the last pass touches it.
        alignas(64) double memory[tile_size];
        Eigen::Map<Eigen::ArrayXd, Eigen::Aligned64> sum(memory, t.size());
        sum = t * a[n] + a[n - 1];
        for (unsigned k = n - 1; k > 1; k--) {
            sum = sum * t + a[k - 1];
        }
        x = sum * t + a[0];
    }
};

template <unsigned n> struct Expression {
    static unsigned degree(const cvb_curves * /*curves*/) {
        return n;
    }
    template <unsigned k> static auto from(const double *a, const Parameters &t) {
        if constexpr (k + 1 == n) {
            return t * a[n] + a[k];
        } else {
            return from<k + 1>(a, t) * t + a[k];
        }
    }
    static void evaluate(const double *a, unsigned /*n*/, const Parameters &t, Values x) {
        x = from<0>(a, t);
    }
};

// A tile's parameters are made once for all curves and coordinates.
template <class Form>
__attribute__((flatten)) cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples,
                                             void *output) {
    const unsigned degree = Form::degree(curves);
    const auto count = static_cast<Eigen::Index>(samples->count);
    const double step = samples->steps > 0 ? 1 / static_cast<double>(samples->steps) : 0;
    alignas(64) double grid[tile_size];
    for (Eigen::Index first = 0; first < count; first += tile_size) {
        const Eigen::Index size = std::min(tile_size, count - first);
        for (int i = 0; samples->steps > 0 && i < size; i++) {
            grid[i] = (static_cast<int>(first) + i) * step;
        }
        const Parameters t(
            samples->steps > 0 ? grid : static_cast<const double *>(samples->t) + first, size);
        for (size_t c = 0; c < curves->count; c++) {
            for (size_t d = 0; d < curves->dim; d++) {
                double a[CVB_MAX_DEGREE + 1];
                peer_coefficients(curves, degree, c, d, CVB_POWER, a);
                Form::evaluate(a, degree, t,
                               Values(peer_output(curves, samples, output, c, d) + first, size));
            }
        }
    }
    return CVB_OK;
}

cvb_status evaluate_fixed(const cvb_curves *curves, const cvb_samples *samples, void *output) {
#define EXPRESSION_CASE(degree)                                                                    \
    case degree:                                                                                   \
        return evaluate<Expression<(degree)>>(curves, samples, output);
    switch (curves->degree) {
        PEER_FIXED_DEGREES(EXPRESSION_CASE)
    default:
        return CVB_OUTSIDE_DOMAIN;
    }
}

} // namespace

CVB_PLUGIN({.method = "eigen",
            .summary = "Horner on Eigen arrays, one pass for each coefficient",
            .domain = PEER_DOMAIN,
            .type = CVB_F64,
            .evaluate = evaluate<Passes>,
            .accepts = peer_takes_powers,
            .bound = "horner"},
           {.method = "eigen-fixed",
            .summary = "Horner on Eigen arrays, as one expression of a fixed degree",
            .domain = PEER_FIXED_DOMAIN,
            .type = CVB_F64,
            .evaluate = evaluate_fixed,
            .accepts = peer_takes_fixed_powers,
            .bound = "horner"});
