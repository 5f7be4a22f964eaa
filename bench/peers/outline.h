/* Plane quadratics and cubics, for the peers that take nothing else. For C and C++. */
#ifndef CVB_BENCH_PEERS_OUTLINE_H
#define CVB_BENCH_PEERS_OUTLINE_H

#include <curvebench_plugin.h>

static inline bool peer_takes_outline(const cvb_curves *curves) {
    return curves->basis == CVB_BEZIER && !curves->rational && curves->dim == 2 &&
           (curves->degree == 2 || curves->degree == 3);
}

/* The x, y pairs of a cubic: the curve's own, or in `raised` those of the same quadratic. */
static inline const double *peer_cubic(const cvb_curves *curves, size_t curve, double raised[8]) {
    const double *p = (const double *)curves->control + 2 * curve * curves->stride;
    for (size_t d = 0; curves->degree == 2 && d < 2; d++) {
        raised[d] = p[d];
        raised[2 + d] = p[2 + d] + (p[d] - p[2 + d]) * (1.0 / 3);
        raised[4 + d] = p[2 + d] + (p[4 + d] - p[2 + d]) * (1.0 / 3);
        raised[6 + d] = p[4 + d];
    }
    return curves->degree == 2 ? raised : p;
}

#endif
