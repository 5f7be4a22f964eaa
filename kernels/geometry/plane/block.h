/* A block of plane curves, in the type that a flattener computes in, and their polylines.
 *
 * Every point is computed as an offset from its curve's first, from the edges e_k = P_(k+1) - P_k:
 *
 *     p(t) - P_0 = a_1 t + a_2 t^2 + a_3 t^3,   a_k = C(n,k) D^(k-1) e_0.
 *
 * Let E be the sum of the magnitudes of the edges' coordinates. The a_k sum to at most 8 E, and err
 * by 15 u E in all. Horner's rule adds 28 u E, and two roundings of t add 6 u E. Adding P_0 costs
 * u (|P_0| + E), and as much again in binary32 if the result is narrowed. */
#ifndef CVB_GEOMETRY_PLANE_BLOCK_H
#define CVB_GEOMETRY_PLANE_BLOCK_H

#include "../../simd/points.h"
#include "flatteners.h"

enum { BLOCK = 64 };

#define UNIT_ROUNDOFF BY_TYPE(0x1p-24F, 0x1p-53)

typedef struct plane_block {
    const real *control;
    size_t stride; /* in values */
    size_t count;
    bool narrows; /* the curves are binary32, and this type is not */
} plane_block;

/* Within these limits no product of four lengths overflows, or of two in binary32, and underflow is
 * far below the tolerance. */
INLINE bool suits_type(double tolerance) {
    return tolerance >= BY_TYPE(0x1p-40, 0x1p-100) && tolerance <= BY_TYPE(0x1p40, 0x1p100);
}

/* The next curves up to `end`. `widened` has room for a block of cubics. */
INLINE plane_block next_block(const cvb_flatten_call *call, size_t end, unsigned degree,
                              real *widened) {
    const cvb_curves *curves = call->curves;
    const size_t first = call->polylines->count;
    const size_t stride = 2 * cvb_stride(curves);
    const size_t count = cvb_smaller(BLOCK, end - first);
    if (curves->type == REAL_TYPE || CVB_BITS == 32) {
        return (plane_block){(const real *)curves->control + first * stride, stride, count, false};
    }
    const size_t values = 2 * ((size_t)degree + 1);
    for (size_t curve = 0; curve < count; curve++) {
        const float *given = (const float *)curves->control + (first + curve) * stride;
        EACH_WAY (k, values) {
            widened[curve * values + k] = (real)given[k];
        }
    }
    return (plane_block){widened, values, count, true};
}

/* From the points p[0..degree] of one coordinate, its coefficients a[0..3]. */
INLINE void to_powers(vec *a, const vec *p, unsigned degree) {
    const vec first = p[1] - p[0];
    const vec second = degree > 1 ? (p[2] - p[1]) - first : splat(0);
    a[0] = p[0];
    a[1] = first * (real)degree;
    a[2] = degree == 3 ? second * 3 : second;
    a[3] = degree == 3 ? ((p[3] - p[2]) - (p[2] - p[1])) - second : splat(0);
}

INLINE vec value_at(const vec *a, unsigned degree, vec t) {
    vec value = a[degree];
    ALWAYS_UNROLLED for (size_t k = degree; k > 0; k--) {
        value = value * t + a[k - 1];
    }
    return value;
}

/* The curves from `first` on, one in each lane. Lanes past the block repeat its last curve. */
typedef struct plane_lanes {
    vec x[4], y[4];
} plane_lanes;

INLINE plane_lanes load_lanes(plane_block curves, size_t first, unsigned degree) {
    const real *from[2 * LANES];
    EACH_WAY (lane, LANES) {
        from[lane] = curves.control + cvb_smaller(first + lane, curves.count - 1) * curves.stride;
    }
    from[LANES] = from[0] + 1; /* a scalar takes y from here */
    const real *const *second = from + (LANES > 1 ? LANES / 2 : 1);
    plane_lanes p;
    EACH_WAY (k, degree + 1) {
        unzip(load_points(from, k, degree, 2, PAIR_GROUP),
              load_points(second, k, degree, 2, PAIR_GROUP), &p.x[k], &p.y[k]);
    }
    return p;
}

/* What rounding leaves of the tolerance, where it takes `roundings` times u E besides the adding of
 * P_0. It is NaN or negative for a curve that is not finite. */
INLINE vec budget_of(const plane_lanes *p, unsigned degree, bool narrows, double tolerance,
                     real roundings) {
    vec edges = splat(0);
    EACH_WAY (k, degree) {
        edges += magnitude(p->x[k + 1] - p->x[k]) + magnitude(p->y[k + 1] - p->y[k]);
    }
    const real unit = (UNIT_ROUNDOFF + (narrows ? (real)0x1p-24 : 0)) * (real)1.001;
    const vec size = magnitude(p->x[0]) + magnitude(p->y[0]) + edges;
    /* The factor covers the rounding of the tolerance, and of what is computed from the budget. */
    return (real)tolerance * (1 - 64 * UNIT_ROUNDOFF) -
           (size * unit + edges * (roundings * UNIT_ROUNDOFF));
}

/* Wang's bound: with more than this many equal steps, no arc leaves its chord by the budget. The
 * second differences err by 2 u E. */
INLINE vec wang_steps(const plane_lanes *p, unsigned degree, vec budget) {
    vec bend = splat(0);
    EACH_WAY (k, degree - 1) {
        const vec x = (p->x[k + 2] - p->x[k + 1]) - (p->x[k + 1] - p->x[k]);
        const vec y = (p->y[k + 2] - p->y[k + 1]) - (p->y[k + 1] - p->y[k]);
        const vec square = x * x + y * y;
        bend = k > 0 ? where_less(bend, square, square, bend) : square;
    }
    return square_root(square_root(bend) * ((real)(degree * (degree - 1)) / 8) / budget);
}

/* ---- The polylines ---- */

/* Writes `count` values of a vector, or all if there are fewer, from value `index` of the points
 * on. */
INLINE void store_values(void *points, size_t index, vec value, size_t count, bool narrows) {
    if (!narrows) {
        store_up_to((real *)points + index, value, count);
        return;
    }
#if CVB_VECTOR_BYTES > 0
    typedef float floats __attribute__((vector_size(LANES * sizeof(float))));
    const floats narrow = __builtin_convertvector(value, floats);
#else
    const float narrow = (float)value;
#endif
    if (count >= LANES) {
        memcpy((float *)points + index, &narrow, sizeof narrow);
    } else {
        memcpy((float *)points + index, &narrow, count * sizeof(float));
    }
}

INLINE void copy_vertex(void *points, size_t vertex, const real *given, bool narrows) {
    if (narrows) {
        ((float *)points)[2 * vertex] = (float)given[0];
        ((float *)points)[2 * vertex + 1] = (float)given[1];
    } else {
        memcpy((real *)points + 2 * vertex, given, 2 * sizeof(real));
    }
}

/* A polyline's vertices are written so many at a time, and the next one overwrites the excess. */
enum { VERTICES = LANES / PAIR_GROUP, BURST = VERTICES > 4 ? VERTICES : 4 };

/* Writes the polyline of a curve from vertex `first` on. Vertex i is at t[i], of which BURST more
 * can be read, or without `t` at i step. With `exactly` it writes nothing past the last. */
INLINE void write_polyline(void *points, size_t first, const real *given, unsigned degree,
                           bool narrows, size_t segments, const real *t, real step, bool exactly) {
    const size_t ways = exactly ? 1 : BURST / VERTICES;
    copy_vertex(points, first, given, narrows);
    for (size_t axis = 0; degree > 1 && axis < 2; axis += PAIR_GROUP) {
        vec p[4];
        vec a[4];
        EACH_WAY (k, degree + 1) {
            p[k] = repeat(given + 2 * k + axis, PAIR_GROUP);
        }
        to_powers(a, p, degree);
        vec index = counting_groups(1, PAIR_GROUP);
        size_t i = 1;
        do {
            EACH_WAY (w, ways) {
                const vec value =
                    value_at(a, degree, t != NULL ? spread(t + i, PAIR_GROUP) : index * step);
                store_values(points, 2 * (first + i) + axis, value,
                             exactly ? 2 * (segments + 1 - i) : LANES, narrows);
                index += (real)VERTICES;
                i += VERTICES;
            }
        } while (i < segments);
    }
    copy_vertex(points, first + segments, given + 2 * (size_t)degree, narrows);
}

/* Where a block's vertices lie. `t` is NULL for the equal `step_sizes`, or else curve c has its
 * parameters from t[starts[c]] on. */
typedef struct polyline_plan {
    const int32_t *segments;
    const real *step_sizes, *t;
    const int32_t *starts;
} polyline_plan;

INLINE void write_parameters(double *to, size_t segments, const real *t) {
    for (size_t i = 0; i <= segments; i++) {
        to[i] = t != NULL ? (double)t[i] : (double)i / (double)segments;
    }
}

/* Writes the polylines of a block. Each run of curves that have 0 segments goes to `fallback`. */
INLINE cvb_status write_block(const cvb_flatten_call *call, plane_block curves, unsigned degree,
                              polyline_plan plan, cvb_range_flattener *fallback) {
    const cvb_polylines out = *call->polylines;
    size_t next = out.count > 0 ? out.ends[out.count - 1] : 0;
    for (size_t curve = 0; curve < curves.count;) {
        const size_t segments = (size_t)plan.segments[curve];
        if (__builtin_expect(segments == 0 || out.capacity - next <= segments, 0)) {
            call->polylines->count = out.count + curve;
            while (curve < curves.count && plan.segments[curve] == 0) {
                curve++;
            }
            const cvb_status status =
                segments > 0 ? CVB_NO_ROOM : fallback(call, out.count + curve);
            if (status != CVB_OK) {
                return status;
            }
            next = out.ends[out.count + curve - 1];
            continue;
        }
        const real *given = curves.control + curve * curves.stride;
        const real *t = plan.t != NULL ? plan.t + plan.starts[curve] : NULL;
        const real step = plan.t != NULL ? 0 : plan.step_sizes[curve];
        if (__builtin_expect(out.capacity - next > segments + BURST, 1)) {
            write_polyline(out.points, next, given, degree, curves.narrows, segments, t, step,
                           false);
        } else {
            write_polyline(out.points, next, given, degree, curves.narrows, segments, t, step,
                           true);
        }
        if (out.t != NULL) {
            write_parameters(out.t + next, segments, t);
        }
        next += segments + 1;
        out.ends[out.count + curve++] = next;
    }
    call->polylines->count = out.count + curves.count;
    return CVB_OK;
}

#endif
