/* What a kernel is made of: its method's description, its own loop, and the driver that it shares
 * with the other kernels of its type and ISA. */
#ifndef CVB_KERNELS_KERNEL_H
#define CVB_KERNELS_KERNEL_H

#include "curvebench.h"
#include "elements.h"
#include "traits.h"

enum { CVB_MAX_POINTS = CVB_MAX_DEGREE + 1 };

/* Up to this degree the loops have their fastest forms, and a call takes little stack. */
enum { CVB_LOW_DEGREE = 3 };

typedef enum cvb_bases {
    CVB_TAKES_BEZIER = 1 << CVB_BEZIER,
    CVB_TAKES_POWER = 1 << CVB_POWER,
    CVB_TAKES_MATRIX = 1 << CVB_MATRIX,
    CVB_TAKES_BSPLINE = 1 << CVB_BSPLINE
} cvb_bases;

struct cvb_problem;
struct cvb_envelope;

typedef struct cvb_method_descriptor {
    unsigned bases; /* the cvb_bases that the loop takes: Bezier or power, and any others */
    bool carries;   /* its state passes from one window of a run to the next */
    bool (*in_domain)(cvb_type type, unsigned degree, size_t steps); /* NULL: every grid */
    void (*bound)(const struct cvb_problem *problem, struct cvb_envelope *error);
    cvb_cost (*cost)(const cvb_kernel_info *kernel, unsigned degree, size_t steps);
    cvb_traits traits;
    /* 0 for every method. The plug-in classes set it, since their order of operations is unknown:
     * each control value counts as rounded this many times for each of the degree + 1 points. */
    unsigned input_roundings;
} cvb_method_descriptor;

/* The arguments of a method's loop: count * dim polynomials in a basis that it takes, and a window,
 * which is a range of the samples. Strides count elements of the kernel's type. */
typedef struct cvb_loop_args {
    /* Coefficient k of coordinate d of curve c is rows[c * curve_stride + k * row_stride + d].
     * In the B-spline basis the span's 2 * degree knots follow the coefficients. */
    const void *rows;
    size_t curve_stride, row_stride, count;
    unsigned dim, degree;
    cvb_basis basis;
    const double *to_power;

    size_t steps; /* or 0, for the parameters `t` */
    const void *t;
    size_t first, length; /* the window, never empty */
    /* The section that holds the window. A method that works in runs of samples lays them out from
     * `origin` to `end`, so that its values do not depend on the windows. */
    size_t origin, end;

    /* Sample first + i goes to output[c * output_curve + d * output_axis + i]. */
    void *output;
    size_t output_curve, output_axis;
    /* If set, it goes to 2 i in place of i. Then `dim` is 2, `output_axis` is 1, and the window is
     * all the samples. */
    bool interleaved;

    /* NULL, or degree + 1 vectors for each coordinate of a single curve, kept between its windows.
     * These come in order, and start at multiples of the vector's length. */
    void *carry;

    const void *plan; /* from a method's own set-up to its loop; no driver sets it */
} cvb_loop_args;

/* The most vectors that a driver carries: enough for any curve but a rational one's higher
 * derivatives, which need every lower one too. */
enum { CVB_CARRY_VECTORS = (CVB_MAX_DIM + 1) * CVB_MAX_POINTS };

/* The arguments of a method's query loop. Query i is curve curve[i] at t[i]. */
typedef struct cvb_query_args {
    /* The degree + 1 points of curve c, of `dim` values each, start at points[c * curve_stride]. */
    const void *points;
    size_t curve_stride;
    unsigned dim, degree;
    /* One that the method takes or, up to CVB_LOW_DEGREE, CVB_BEZIER. Never CVB_BSPLINE. */
    cvb_basis basis;
    const double *to_power;

    const uint32_t *curve;
    const void *t;
    size_t count; /* at least what one vector holds */

    /* For cubics the loop can also apply a `matrix` that leads to `basis`, and write derivatives up
     * to the second. For other degrees these are 0. */
    const double *matrix;
    unsigned up_to;

    /* Derivative k of query i goes to output[k * output_order + i * dim]. */
    void *output;
    size_t output_order;
} cvb_query_args;

typedef void cvb_method_loop(const cvb_loop_args *args);
typedef void cvb_query_loop(const cvb_query_args *args);

/* The kernels of one type and ISA share a driver for each shape of call. It gets valid calls that
 * are not empty. */
typedef void cvb_sample_driver(const cvb_kernel *kernel, const cvb_curves *curves,
                               const cvb_samples *samples, void *output);

/* The two that take queries return false, and write nothing, if one names no curve or lies outside
 * the spline. */
typedef struct cvb_query_driver {
    bool (*each)(const cvb_kernel *kernel, const cvb_curves *curves, const cvb_queries *queries,
                 void *output);
    void (*prepare)(cvb_spline_table *table, const cvb_curves *curves);
    bool (*spline)(const cvb_spline_table *table, const cvb_queries *queries, void *output);
} cvb_query_driver;

typedef enum cvb_isa { CVB_scalar, CVB_sse2, CVB_avx2, CVB_avx512, CVB_neon } cvb_isa;

struct cvb_kernel {
    cvb_isa isa;
    const cvb_method_descriptor *method;
    cvb_method_loop *loop;
    unsigned interleaved_degrees; /* `loop` writes x, y pairs itself from degree 2 to this */
    cvb_query_loop *query_loop;   /* NULL if the method serves no queries */
    cvb_sample_driver *drive_samples;
    const cvb_query_driver *query_driver; /* NULL without a query loop, so that it is not linked */
    cvb_kernel_info info;
};

cvb_status cvb_validate_curves(const cvb_curves *curves);

/* The checks of cvb_accepts, except whether this CPU runs the kernel. */
cvb_status cvb_validate(const cvb_kernel *kernel, const cvb_curves *curves,
                        const cvb_samples *samples);

/* The checks of a call with queries, but for their values and for whether the kernel can run it. */
cvb_status cvb_validate_queries(const cvb_kernel *kernel, const cvb_curves *curves,
                                const cvb_queries *queries);
cvb_status cvb_validate_query_fields(const cvb_queries *queries);

bool cvb_isa_available(cvb_isa isa);

/* The last of the kernels that this CPU runs. The first must be a scalar one. */
const cvb_kernel *cvb_widest_kernel(const cvb_kernel *const *kernels, size_t count);

static inline size_t cvb_smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline bool cvb_is_power_of_two(size_t value) {
    return value != 0 && (value & (value - 1)) == 0;
}

static inline bool cvb_takes(unsigned bases, cvb_basis basis) {
    return (bases >> basis) & 1U;
}

/* The number of values in a control point: its coordinates, and any weight. */
static inline unsigned cvb_width(const cvb_curves *curves) {
    return curves->dim + (curves->rational ? 1 : 0);
}

static inline size_t cvb_stride(const cvb_curves *curves) {
    if (curves->basis == CVB_BSPLINE) {
        return 1;
    }
    return curves->stride > 0 ? curves->stride : curves->degree + 1;
}

static inline unsigned cvb_derived_degree(unsigned degree, unsigned derivative) {
    return derivative < degree ? degree - derivative : 0;
}

/* The parameters at which a piece starts and ends. */
typedef struct cvb_piece_range {
    double start, end;
} cvb_piece_range;

/* The knot span of the B-spline piece that starts at control point `point`. */
static inline cvb_piece_range cvb_knot_span(const cvb_curves *curves, size_t point) {
    return (cvb_piece_range){cvb_element(curves->type, curves->knots, point + curves->degree),
                             cvb_element(curves->type, curves->knots, point + curves->degree + 1)};
}

/* The first control point, at or after `point`, that starts a curve: empty spans start none. */
static inline size_t cvb_curve_start(const cvb_curves *curves, size_t point) {
    while (curves->basis == CVB_BSPLINE &&
           cvb_knot_span(curves, point).start == cvb_knot_span(curves, point).end) {
        point++;
    }
    return point;
}

#endif
