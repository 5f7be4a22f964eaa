/* Natural splines, C2 chains and least-squares fits, for the type `real`. */
#ifndef CVB_KERNELS_SPLINES_SOLVE_H
#define CVB_KERNELS_SPLINES_SOLVE_H

#include "slopes.h"

#include <stdint.h>
#include <string.h>

/* ---- Natural. With the handles h = f' / 3, the piece from point i to point j adds
 * 2 h_i + h_j = P_j - P_i to row i, and h_i + 2 h_j = P_j - P_i to row j. ---- */

static inline void natural_matrix(const solver *p) {
    for (size_t i = 0; i < p->pieces; i++) {
        band_add(&p->matrix, i, i, 2);
        band_add(&p->matrix, i, i + 1, 1);
        band_add(&p->matrix, i + 1, i, 1);
        band_add(&p->matrix, i + 1, i + 1, 2);
    }
}

static inline void natural_component(const solver *p) {
    const band *a = &p->matrix;
    real *handles = memset(p->solution, 0, a->size * sizeof(real));
    for (size_t i = 0; i < p->pieces; i++) {
        const real rise = given(p, i + 1 < a->size ? i + 1 : 0) - given(p, i);
        handles[band_place(a, i)] += rise;
        handles[band_place(a, i + 1)] += rise;
    }
    band_solve(a, handles);
    for (size_t i = 0; i < p->pieces; i++) {
        const real start = given(p, i);
        const real end = given(p, i + 1 < a->size ? i + 1 : 0);
        put_piece(p, i,
                  (real[]){start, start + handles[band_place(a, i)],
                           end - handles[band_place(a, i + 1)], end});
    }
}

/* ---- C2 chain. A piece is f + v t + a t^2 + c t^3, where c makes it reach the next point. ---- */

static inline void c2_chain_component(const solver *p) {
    real start = given(p, 0);
    real v = given(p, 1);
    real a = given(p, 2) / 2;
    for (size_t i = 0; i < p->pieces; i++) {
        const real end = given(p, i + 3);
        const real c = end - start - v - a;
        put_piece(p, i, (real[]){start, start + v / 3, start + (2 * v + a) / 3, end});
        start = end;
        v += 2 * a + 3 * c;
        a += 3 * c;
    }
}

/* ---- Fit, by the normal equations B^T B c = B^T P. They square the condition number, so one
 * round of correction from the residual P - B c follows. A span may hold millions of points: its
 * sums are compensated. ---- */

typedef struct kahan_sum {
    real sum, excess;
} kahan_sum;

static inline void kahan_add(kahan_sum *total, real term) {
    const real corrected = term - total->excess;
    const real sum = total->sum + corrected;
    total->excess = (sum - total->sum) - corrected;
    total->sum = sum;
}

/* Point i lies at t = i pieces / fit_steps. */
static inline uint64_t fit_steps(const solver *p) {
    return p->spline->count - (p->spline->closed ? 0 : 1);
}

/* The first point at or past the start of a span. The last span keeps the domain's end. */
static inline size_t first_in_span(const solver *p, size_t span) {
    return span == p->pieces ? p->spline->count
                             : (size_t)((span * fit_steps(p) + p->pieces - 1) / p->pieces);
}

static inline void blending_values(const solver *p, size_t span, size_t point, real values[4]) {
    const uint64_t past = (uint64_t)point * p->pieces - span * fit_steps(p);
    const real t = (real)past / (real)fit_steps(p);
    const real s = (real)(fit_steps(p) - past) / (real)fit_steps(p);
    values[0] = s * s * s / 6;
    values[1] = (1 + 3 * s * (1 + s * t)) / 6;
    values[2] = (1 + 3 * t * (1 + s * t)) / 6;
    values[3] = t * t * t / 6;
}

static inline void fit_matrix(const solver *p) {
    for (size_t span = 0; span < p->pieces; span++) {
        kahan_sum products[16] = {0};
        const size_t end = first_in_span(p, span + 1);
        for (size_t point = first_in_span(p, span); point < end; point++) {
            real values[4];
            blending_values(p, span, point, values);
            for (size_t k = 0; k < 16; k++) {
                kahan_add(&products[k], values[k / 4] * values[k % 4]);
            }
        }
        for (size_t k = 0; k < 16; k++) {
            band_add(&p->matrix, span + k / 4, span + k % 4, products[k].sum);
        }
    }
}

static inline void span_control(const solver *p, size_t span, real control[4]) {
    for (size_t k = 0; k < 4; k++) {
        control[k] = p->solution[band_place(&p->matrix, span + k)];
    }
}

/* correction += B^T (P - B c) over one span. The blending values sum to 1, so the residual can be
 * taken from c_1, and a curve far from the origin loses nothing. */
static inline void add_span_residual(const solver *p, size_t span) {
    kahan_sum sums[4] = {0};
    real c[4];
    span_control(p, span, c);
    const size_t end = first_in_span(p, span + 1);
    for (size_t point = first_in_span(p, span); point < end; point++) {
        real b[4];
        blending_values(p, span, point, b);
        const real residual = (given(p, point) - c[1]) -
                              (b[0] * (c[0] - c[1]) + b[2] * (c[2] - c[1]) + b[3] * (c[3] - c[1]));
        for (size_t k = 0; k < 4; k++) {
            kahan_add(&sums[k], b[k] * residual);
        }
    }
    for (size_t k = 0; k < 4; k++) {
        p->correction[band_place(&p->matrix, span + k)] += sums[k].sum;
    }
}

/* The value at the knot of the middle one of three control values. */
static inline real at_knot(const real c[3]) {
    return c[1] + ((c[0] - c[1]) + (c[2] - c[1])) / 6;
}

static inline void fit_component(const solver *p) {
    const size_t size = p->matrix.size;
    memset(p->solution, 0, size * sizeof(real));
    for (int round = 0; round < 2; round++) {
        memset(p->correction, 0, size * sizeof(real));
        for (size_t span = 0; span < p->pieces; span++) {
            add_span_residual(p, span);
        }
        band_solve(&p->matrix, p->correction);
        for (size_t i = 0; i < size; i++) {
            p->solution[i] += p->correction[i];
        }
    }
    for (size_t span = 0; span < p->pieces; span++) {
        real c[4];
        span_control(p, span, c);
        const real third = (c[2] - c[1]) / 3;
        put_piece(p, span, (real[]){at_knot(c), c[1] + third, c[2] - third, at_knot(c + 1)});
    }
}

/* ---- Any kind ---- */

static inline void divide_by_weights(const solver *p) {
    for (size_t i = 0; i <= 3 * p->pieces; i++) {
        real *point = p->chain + i * p->components;
        for (unsigned d = 0; d < p->spline->dim; d++) {
            point[d] /= point[p->spline->dim];
        }
    }
}

static inline bool solve(const cvb_spline *spline, const cvb_spline_plan *plan, real *workspace) {
    static const struct {
        void (*matrix)(const solver *);
        void (*component)(const solver *);
    } kinds[] = {[CVB_NATURAL] = {natural_matrix, natural_component},
                 [CVB_C2_CHAIN] = {NULL, c2_chain_component},
                 [CVB_FIT] = {fit_matrix, fit_component}};
    real *knots = workspace + (3 * plan->pieces + 1) * plan->components;
    real *vectors = knots + plan->knots;
    solver p = {
        .spline = spline,
        .options = &plan->options,
        .pieces = plan->pieces,
        .components = plan->components,
        .chain = workspace,
        .matrix = {vectors + 2 * plan->unknowns, plan->unknowns, plan->width, spline->closed},
        .solution = vectors,
        .correction = vectors + plan->unknowns,
        .intervals = vectors + 2 * plan->unknowns};
    if (plan->by_slopes) {
        space_keys(&p, knots, plan->knots);
    } else if (kinds[spline->kind].matrix != NULL) {
        memset(p.matrix.entries, 0, plan->unknowns * (plan->width + 1) * sizeof(real));
        kinds[spline->kind].matrix(&p);
        if (!band_factor(&p.matrix)) {
            return false;
        }
    }
    for (; p.component < p.components; p.component++) {
        (plan->by_slopes ? slopes_component : kinds[spline->kind].component)(&p);
    }
    if (spline->rational) {
        divide_by_weights(&p);
    }
    return true;
}

#endif
