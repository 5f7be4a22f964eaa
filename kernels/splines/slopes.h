/* Splines that follow from a slope at each key, for the type `real`: Hermite, Catmull-Rom, and
 * natural ones with times or other ends. From key i to the next, h_i is the interval and s_i the
 * slope of the chord. With the slopes m and n at its ends, that piece has the inner Bezier values
 * P_i + h_i m / 3 and P_(i+1) - h_i n / 3. */
#ifndef CVB_KERNELS_SPLINES_SLOPES_H
#define CVB_KERNELS_SPLINES_SLOPES_H

#include "solver.h"

#include <math.h>

static inline size_t rows_of_key(const solver *p) {
    return p->spline->kind == CVB_HERMITE ? 2 : 1;
}

static inline size_t key_count(const solver *p) {
    return p->spline->count / rows_of_key(p);
}

static inline size_t next_key(const solver *p, size_t key) {
    return key + 1 < key_count(p) ? key + 1 : 0;
}

/* The key at which piece 0 starts. */
static inline size_t first_key(const solver *p) {
    return p->pieces + 3 == key_count(p) ? 1 : 0;
}

static inline real distance_to_next(const solver *p, size_t key) {
    const real *from = (const real *)p->spline->points + key * p->components;
    const real *to = (const real *)p->spline->points + next_key(p, key) * p->components;
    double distance = 0;
    for (unsigned d = 0; d < p->spline->dim; d++) {
        distance = hypot(distance, (double)to[d] - (double)from[d]);
    }
    return (real)pow(distance, p->options->alpha);
}

/* Sets the intervals, and any knots: each time thrice, and the two at the ends once more. */
static inline void space_keys(const solver *p, real *knots, size_t knot_count) {
    const real *times = p->options->times;
    for (size_t key = 0; key < key_count(p); key++) {
        p->intervals[key] = times != NULL           ? times[next_key(p, key)] - times[key]
                            : p->options->alpha > 0 ? distance_to_next(p, key)
                                                    : 1;
    }
    for (size_t k = 0; times != NULL && k < knot_count; k++) {
        knots[k] = times[first_key(p) + (k == 0                ? 0
                                         : k + 1 == knot_count ? p->pieces
                                                               : (k - 1) / 3)];
    }
}

static inline real chord_slope(const solver *p, size_t key) {
    const real h = p->intervals[key];
    return h != 0 ? (given(p, next_key(p, key)) - given(p, key)) / h : 0;
}

/* The chords on both sides of a key. Their weights give the slope of the parabola through the
 * three keys, which is also that of Barry and Goldman's pyramid. */
typedef struct chords {
    real before, after;
    real weight_before, weight_after;
} chords;

static inline chords chords_at(const solver *p, size_t key) {
    const size_t last = key_count(p) - 1;
    const bool closed = p->spline->closed;
    const size_t before = key > 0 ? key - 1 : closed ? last : 0;
    const size_t after = key < last || closed ? key : last - 1;
    const real both = p->intervals[before] + p->intervals[after];
    return (chords){chord_slope(p, before), chord_slope(p, after),
                    both != 0 ? p->intervals[after] / both : 0,
                    both != 0 ? p->intervals[before] / both : 0};
}

/* `side` is 1 for the slope that leaves the key, and -1 for the one that arrives. */
static inline real catmull_rom_slope(const solver *p, size_t key, double side) {
    const cvb_spline_options *shape = p->options;
    const chords c = chords_at(p, key);
    const double before = (1 - shape->tension) * (1 + side * shape->continuity) * (1 + shape->bias);
    const double after = (1 - shape->tension) * (1 - side * shape->continuity) * (1 - shape->bias);
    return (real)before * c.weight_before * c.before + (real)after * c.weight_after * c.after;
}

/* below m_(i-1) + diagonal m_i + above m_(i+1) = right */
typedef struct equation {
    real below, diagonal, above, right;
} equation;

/* The equation at an end, with `above` for its neighbour. In `c`, "before" is the outer chord.
 * Not-a-knot is a parabola for three keys, and a line for two. */
static inline equation end_equation(const solver *p, chords c) {
    if (p->options->ends == CVB_ENDS_CLAMPED) {
        return (equation){0, 1, 0, 0};
    }
    if (p->options->ends == CVB_ENDS_DEFAULT || p->pieces == 1) {
        return (equation){0, 2, 1, 3 * c.before};
    }
    if (p->pieces == 2) {
        return (equation){0, 1, 1, 2 * c.before};
    }
    return (equation){0, c.weight_before, 1,
                      (2 + c.weight_after) * c.weight_before * c.before +
                          c.weight_after * c.weight_after * c.after};
}

/* At an inner key, f'' is continuous. */
static inline equation equation_at(const solver *p, size_t key) {
    const chords c = chords_at(p, key == 0 ? 1 : key == p->pieces ? key - 1 : key);
    if (key == 0) {
        return end_equation(p, c);
    }
    if (key == p->pieces) {
        const equation e =
            end_equation(p, (chords){c.after, c.before, c.weight_after, c.weight_before});
        return (equation){e.above, e.diagonal, 0, e.right};
    }
    return (equation){c.weight_before, 2, c.weight_after,
                      3 * (c.weight_before * c.before + c.weight_after * c.after)};
}

/* Elimination without pivoting, which leaves the slopes in `solution`. */
static inline void solve_for_slopes(const solver *p) {
    real *slopes = p->solution;
    real *ratios = p->correction;
    for (size_t key = 0; key <= p->pieces; key++) {
        const equation e = equation_at(p, key);
        const real pivot = e.diagonal - (key > 0 ? e.below * ratios[key - 1] : 0);
        ratios[key] = e.above / pivot;
        slopes[key] = (e.right - (key > 0 ? e.below * slopes[key - 1] : 0)) / pivot;
    }
    for (size_t key = p->pieces; key-- > 0;) {
        slopes[key] -= ratios[key] * slopes[key + 1];
    }
}

static inline real slope_at(const solver *p, size_t key, double side) {
    return p->spline->kind == CVB_NATURAL   ? p->solution[key]
           : p->spline->kind == CVB_HERMITE ? given(p, 2 * key + 1)
                                            : catmull_rom_slope(p, key, side);
}

static inline void slopes_component(const solver *p) {
    if (p->spline->kind == CVB_NATURAL) {
        solve_for_slopes(p);
    }
    for (size_t piece = 0, key = first_key(p); piece < p->pieces; piece++, key++) {
        const real h = p->intervals[key];
        const real start = given(p, rows_of_key(p) * key);
        const real end = given(p, rows_of_key(p) * next_key(p, key));
        put_piece(p, piece,
                  (real[]){start, start + h * slope_at(p, key, 1) / 3,
                           end - h * slope_at(p, next_key(p, key), -1) / 3, end});
    }
}

#endif
