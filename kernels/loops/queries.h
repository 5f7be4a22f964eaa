/* A pointwise method's loop over queries, each with its own curve and t. A vector holds the points
 * of a few different curves, and the method's `evaluate` sees them as one polynomial.
 *
 * A method serves queries by including this file. Its `evaluate` must read nothing of a curve but
 * control(p, 0) to control(p, degree). */
#ifndef CVB_LOOPS_QUERIES_H
#define CVB_LOOPS_QUERIES_H

#include "../driver/vector_algebra.h"
#include "pointwise.h"

#undef QUERY_LOOP
#undef SERVES_QUERIES
#define QUERY_LOOP run_queries
#define SERVES_QUERIES true

INLINE vec evaluate_lanes(const vec *point, form given, const double *to_power, vec t) {
    real value[LANES];
    const cvb_loop_args one = {.rows = point,
                               .row_stride = LANES,
                               .dim = 1,
                               .basis = given.basis,
                               .to_power = to_power,
                               .output = value};
    const block at = {
        .args = &one, .curves = 1, .ways = 1, .lanes = LANES, .group = LANES, .t = &t};
    evaluate(&at, given.degree);
    return load(value);
}

/* The vectors go through memory, since not every system passes them in registers. */
__attribute__((noinline)) static void evaluate_any_degree(const cvb_query_args *args,
                                                          const vec *point, unsigned degree,
                                                          vec *t_then_value) {
    *t_then_value =
        evaluate_lanes(point, (form){args->basis, degree}, args->to_power, *t_then_value);
}

/* The value of a vector of curves. At a low degree they may be Bezier curves for any method. */
INLINE vec value_of(const cvb_query_args *args, const vec *point, unsigned degree, bool fixed,
                    vec t) {
    if (!fixed || !IS_FIXED(degree)) {
        evaluate_any_degree(args, point, degree, &t);
        return t;
    }
    vec changed[LOW_POINTS];
    UNROLLED for (size_t k = 0; k <= degree; k++) {
        changed[k] = point[k];
    }
    if (!cvb_takes(DESCRIPTOR.bases, CVB_BEZIER) && args->basis == CVB_BEZIER) {
        bezier_to_power(changed, degree);
    }
    return evaluate_lanes(changed, (form){args->basis, degree}, args->to_power, t);
}

INLINE void load_curves(vec *point, const cvb_query_args *args, unsigned degree, size_t first,
                        size_t axis, size_t group) {
    const real *from[LANES];
    EACH_WAY (i, LANES / group) {
        from[i] = (const real *)args->points + axis + args->curve[first + i] * args->curve_stride;
    }
    UNROLLED for (size_t k = 0; k <= degree; k++) {
        point[k] = load_points(from, k, degree, args->dim, group);
    }
}

INLINE void store_value(real *to, vec value, size_t dim, size_t group, size_t room) {
    if (group == 1 && LANES > 2 && dim > 1) {
        const vec lanes = value;
        INSTANCE(cvb_store_lanes)(to, &lanes, dim);
    } else {
        store_points(to, value, group == 1 && LANES > 2 ? 1 : dim, group, room);
    }
}

/* Writes a cubic's derivative `order`, if it is wanted, and leaves its points in `point`. */
INLINE void write_derivative(const cvb_query_args *args, vec *point, unsigned order, vec t,
                             real *output, size_t group, size_t room) {
    if (order <= args->up_to) {
        differentiate(point, NULL,
                      (form){args->basis == CVB_POWER ? CVB_POWER : CVB_BEZIER, 4 - order});
        store_value(output + order * args->output_order, value_of(args, point, 3 - order, true, t),
                    args->dim, group, room);
    }
}

/* Evaluates the queries, a vector at a time. With `full`, which is for cubics, it also applies
 * `matrix` and writes the derivatives. The last vector moves back to end with the queries. */
INLINE void run_groups(const cvb_query_args *given, unsigned degree, bool fixed, size_t group,
                       bool full) {
    vec low[LOW_POINTS];
    vec any[CVB_MAX_POINTS];
    vec *point = fixed ? low : any;
    cvb_query_args args = *given;
    args.dim = group == 2 ? 2 : args.dim;
    const size_t vector_queries = LANES / group;
    for (size_t done = 0; done < args.count; done += vector_queries) {
        const size_t first = cvb_smaller(done, args.count - vector_queries);
        const size_t room = (args.count - first) * args.dim;
        const vec t = spread((const real *)args.t + first, group);
        for (size_t axis = 0; axis < (group == 1 ? args.dim : 1); axis++) {
            real *output = (real *)args.output + first * args.dim + axis;
            if (group == 1 && LANES > 2) {
                INSTANCE(cvb_load_lanes)(point, given, first, axis);
            } else {
                load_curves(point, &args, degree, first, axis, group);
            }
            if (full && args.matrix != NULL) {
                vec scratch[4];
                apply_matrix(point, scratch, 3, args.matrix);
            }
            store_value(output, value_of(&args, point, degree, fixed, t), args.dim, group, room);
            if (full) {
                write_derivative(&args, point, 1, t, output, group, room);
                write_derivative(&args, point, 2, t, output, group, room);
            }
        }
    }
}

INLINE void run_any_dim(const cvb_query_args *args, unsigned degree, bool fixed, bool full) {
    const size_t group = query_group(args->dim, degree);
    if (group == 4) {
        run_groups(args, degree, fixed, query_group(4, 1), full);
    } else if (group == 2) {
        run_groups(args, degree, fixed, query_group(2, 1), full);
    } else {
        run_groups(args, degree, fixed, 1, full);
    }
}

__attribute__((noinline)) static void run_high_degree_queries(const cvb_query_args *args) {
    run_any_dim(args, args->degree, false, false);
}

static void run_queries(const cvb_query_args *args) {
    if (args->up_to > 0 || args->matrix != NULL) {
        run_any_dim(args, 3, true, true);
    } else if (args->degree == 3) {
        run_any_dim(args, 3, true, false);
    } else if (args->degree == 2) {
        run_any_dim(args, 2, true, false);
    } else if (args->degree == 1) {
        run_any_dim(args, 1, true, false);
    } else if (args->degree == 0) {
        run_any_dim(args, 0, true, false);
    } else {
        run_high_degree_queries(args);
    }
}

#endif
