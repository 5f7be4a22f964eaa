/* curvebench: SIMD kernels that evaluate curves, each with a derived error bound.
 *
 *     const float control[] = {0, 0, 0, 1, 1, 1, 1, 0};
 *     const cvb_curves cubic = {
 *         .type = CVB_F32, .degree = 3, .dim = 2, .count = 1, .control = control};
 *     float xy[2][17];
 *     cvb_status status = cvb_evaluate(cvb_kernel_blend_f32(), &cubic,
 *                                      &(cvb_samples){.steps = 16}, xy);
 *
 * Zero is the default of every field: initialise the structs, as above, and name what you need.
 * No function allocates, prints, exits or holds state, so all may run on many threads at once.
 * Optimised by GCC 12 or Clang 23, an evaluation up to degree 3 takes at most 24 KiB of stack, and
 * no call takes more than 96 KiB; Clang 14 needs more. The bounds assume rounding to nearest and
 * gradual underflow. */
#ifndef CURVEBENCH_H
#define CURVEBENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__) && !defined(_WIN32)
#define CVB_API __attribute__((visibility("default")))
#else
#define CVB_API
#endif

enum { CVB_MAX_DEGREE = 64, CVB_MAX_DIM = 4, CVB_MAX_STEPS = 1 << 24 };

typedef enum cvb_status {
    CVB_OK,
    CVB_NO_KERNEL,       /* the kernel is NULL */
    CVB_ISA_UNAVAILABLE, /* this CPU does not run the kernel */
    CVB_OUTSIDE_DOMAIN,  /* a valid call that this method cannot serve: see cvb_kernel_info */
    CVB_WRONG_TYPE,      /* the curves' type is not the kernel's */
    CVB_BAD_DEGREE,
    CVB_BAD_DIM,
    CVB_BAD_STEPS,
    CVB_BAD_KNOTS,
    CVB_BAD_ARGUMENT, /* a missing array, an unknown enumerator or a reserved field in use */
    CVB_BAD_TOLERANCE,
    CVB_NO_ROOM,    /* the output array is too small */
    CVB_UNRESOLVED, /* no answer within the limits on steps and precision */
    CVB_BAD_QUERY   /* a query names no curve of the batch, or lies outside the spline */
} cvb_status;

/* A sentence that names the cause. */
CVB_API const char *cvb_status_message(cvb_status status);

/* The library's version, as "major.minor.patch". */
CVB_API const char *cvb_version(void);

/* ---- Curves ---- */

typedef enum cvb_type { CVB_F32, CVB_F64 } cvb_type;

/* What the degree + 1 control points of a curve mean. */
typedef enum cvb_basis {
    CVB_BEZIER,
    CVB_POWER,  /* point k multiplies t^k */
    CVB_MATRIX, /* given by `to_power`: Hermite, Catmull-Rom, uniform B-spline, ... */
    CVB_BSPLINE /* given by `knots` */
} cvb_basis;

/* A batch of curves of one degree, each over t in [0, 1]. */
typedef struct cvb_curves {
    cvb_type type;   /* of `control`, `knots`, the parameters and the output: float or double */
    unsigned degree; /* 0 to CVB_MAX_DEGREE */
    unsigned dim;    /* 1 to CVB_MAX_DIM */
    size_t count;    /* curves */

    /* Finite points, one after another: `dim` coordinates, then the weight if `rational`. */
    const void *control;
    /* Points from one curve's first to the next one's. 0 stands for degree + 1. Pieces of a spline
     * overlap: `degree` for a Bezier chain, 2 for cubic Hermite, 1 for Catmull-Rom. */
    size_t stride;
    /* The curve is that of (w x, w y, ...) over that of w. Points are given unweighted. */
    bool rational;

    cvb_basis basis;
    /* CVB_MATRIX: (degree + 1)^2 entries by rows, each the double nearest to its exact value. Row k
     * weighs the control points into the coefficient of t^k, or into Bezier point k. `to_bezier`
     * may be NULL; methods that want Bezier points then go by way of powers and lose accuracy. */
    const double *to_power;
    const double *to_bezier;
    /* CVB_BSPLINE: non-decreasing knots for knot_count - degree - 1 control points. The curves are
     * the first `count` non-empty spans of the domain, which starts at knots[degree]; each is
     * mapped to [0, 1]. Derivatives are by the knots' parameter. `stride` is not read. */
    const void *knots;
    size_t knot_count;

    const void *reserved[2]; /* leave zero */
} cvb_curves;

/* With m samples a curve, coordinate d of sample i of curve c is output element ... */
typedef enum cvb_layout {
    CVB_PLANAR,     /* (d * count + c) * m + i: all x, then all y */
    CVB_INTERLEAVED /* (c * m + i) * dim + d: x, y pairs */
} cvb_layout;

/* Where every curve of a batch is sampled: on a grid, or at given points. */
typedef struct cvb_samples {
    size_t steps;        /* N, 1 to CVB_MAX_STEPS: the N + 1 points t = i/N. 0: the points below */
    const void *t;       /* parameters in [0, 1], in any order, of the curves' type */
    size_t count;        /* of `t` */
    unsigned derivative; /* 0 for the curve itself, up to CVB_MAX_DEGREE */
    cvb_layout layout;

    const void *reserved[2]; /* leave zero */
} cvb_samples;

/* The number of samples on each curve: steps + 1, or count. */
CVB_API size_t cvb_sample_count(const cvb_samples *samples);

/* ---- Kernels ---- */

/* One method, in one type, for one instruction set. Kernels are static: never free one. */
typedef struct cvb_kernel cvb_kernel;

/* Owned by the library, which may add fields at the end. */
typedef struct cvb_kernel_info {
    const char *name;   /* "horner.f32.avx2" */
    const char *method; /* "horner" */
    const char *isa;    /* "scalar", "sse2", "avx2", "avx512" or "neon" */
    cvb_type type;
    unsigned lanes;      /* values in one vector */
    bool fused;          /* a multiply-add rounds once */
    bool at_points;      /* false for a stepping method, which needs a grid */
    const char *summary; /* these three are for people */
    const char *domain;
    const char *bound;
    bool queries; /* it serves cvb_evaluate_each and cvb_spline_evaluate */
} cvb_kernel_info;

/* One method's kernel for the widest ISA that this CPU runs. A program that gets its kernels here
 * links no other method. The build takes its list of methods from these lines. */
/* clang-format off */
CVB_API const cvb_kernel *cvb_kernel_horner_f32(void), *cvb_kernel_horner_f64(void);
CVB_API const cvb_kernel *cvb_kernel_casteljau_f32(void), *cvb_kernel_casteljau_f64(void);
CVB_API const cvb_kernel *cvb_kernel_matrix_f32(void), *cvb_kernel_matrix_f64(void);
CVB_API const cvb_kernel *cvb_kernel_forward_f32(void), *cvb_kernel_forward_f64(void);
CVB_API const cvb_kernel *cvb_kernel_anchored_f32(void), *cvb_kernel_anchored_f64(void);
CVB_API const cvb_kernel *cvb_kernel_blend_f32(void), *cvb_kernel_blend_f64(void);
CVB_API const cvb_kernel *cvb_kernel_forward_restart_f32(void),
                         *cvb_kernel_forward_restart_f64(void);
CVB_API const cvb_kernel *cvb_kernel_bernstein_f32(void), *cvb_kernel_bernstein_f64(void);
CVB_API const cvb_kernel *cvb_kernel_horner_comp_f32(void), *cvb_kernel_horner_comp_f64(void);
CVB_API const cvb_kernel *cvb_kernel_estrin_f32(void), *cvb_kernel_estrin_f64(void);
CVB_API const cvb_kernel *cvb_kernel_forward_fixed_f32(void),
                         *cvb_kernel_forward_fixed_f64(void);
CVB_API const cvb_kernel *cvb_kernel_forward_sampled_f32(void),
                         *cvb_kernel_forward_sampled_f64(void);
CVB_API const cvb_kernel *cvb_kernel_casteljau_comp_f32(void),
                         *cvb_kernel_casteljau_comp_f64(void);
CVB_API const cvb_kernel *cvb_kernel_casteljau_comp3_f32(void),
                         *cvb_kernel_casteljau_comp3_f64(void);
CVB_API const cvb_kernel *cvb_kernel_deboor_f32(void), *cvb_kernel_deboor_f64(void);
CVB_API const cvb_kernel *cvb_kernel_subdivide_f32(void), *cvb_kernel_subdivide_f64(void);
CVB_API const cvb_kernel *cvb_kernel_relative_f32(void), *cvb_kernel_relative_f64(void);
CVB_API const cvb_kernel *cvb_kernel_rounded_f32(void), *cvb_kernel_rounded_f64(void);
/* clang-format on */

/* The kernels built for this architecture, whether or not this CPU runs them; NULL past the end. */
CVB_API size_t cvb_kernel_count(void);
CVB_API const cvb_kernel *cvb_kernel_at(size_t index);

/* The kernel "method.type.isa", or NULL. The ISA "best" is the widest that this CPU runs.
 * This searches by name, so call it once and keep the result. It links every method, as the two
 * functions above do. */
CVB_API const cvb_kernel *cvb_kernel_find(const char *name);

/* NULL and false for a NULL kernel. */
CVB_API const cvb_kernel_info *cvb_kernel_describe(const cvb_kernel *kernel);
CVB_API bool cvb_kernel_available(const cvb_kernel *kernel);

/* ---- Evaluation ---- */

/* The status that cvb_evaluate would return, without evaluating. */
CVB_API cvb_status cvb_accepts(const cvb_kernel *kernel, const cvb_curves *curves,
                               const cvb_samples *samples);

/* Writes count * dim * cvb_sample_count(samples) values to `output`, and nothing else; on any
 * other status than CVB_OK it writes nothing. Arrays need only their elements' alignment, and the
 * output must not overlap an input. A curve's values depend neither on the rest of the batch nor
 * on the layout. All set-up happens inside the call, on the stack. */
CVB_API cvb_status cvb_evaluate(const cvb_kernel *kernel, const cvb_curves *curves,
                                const cvb_samples *samples, void *output);

/* The values, and then each derivative up to samples->derivative: one output of cvb_evaluate after
 * another, with the same bits and bounds. */
CVB_API cvb_status cvb_evaluate_up_to(const cvb_kernel *kernel, const cvb_curves *curves,
                                      const cvb_samples *samples, void *output);

/* Given the `output` of cvb_evaluate for the same arguments, writes for each value, in the same
 * layout, a proven bound on its distance from the exact curve at the exact t or i/N. The bound
 * covers the change of basis, the rounding of i/N and underflow. It is infinite where nothing is
 * promised: the method can overflow on this curve and did, or a denominator cannot be told from
 * zero or infinity. So a value that is not finite under a finite bound is a fault.
 * The kernel is not run, and need not be available. */
CVB_API cvb_status cvb_error_bound(const cvb_kernel *kernel, const cvb_curves *curves,
                                   const cvb_samples *samples, const void *output, double *bound);

/* ---- Queries: each at a parameter of its own ----
 *
 * A query gives one point. Coordinate d of its derivative k is output element
 * (k * count + i) * dim + d for query i: all the points, then all the velocities, and so on.
 * On any other status than CVB_OK nothing is written. A method that serves no queries gives
 * CVB_OUTSIDE_DOMAIN: see cvb_kernel_info. */

typedef struct cvb_queries {
    size_t count;
    const void *t;         /* of the curves' type, in any order */
    const uint32_t *curve; /* cvb_evaluate_each: each query's curve; NULL for curve i at t[i] */
    unsigned up_to;        /* the highest derivative, up to CVB_MAX_DEGREE */

    const void *reserved[2]; /* leave zero */
} cvb_queries;

/* Each query's curve at its t in [0, 1], with the bits that cvb_evaluate gives at that t. */
CVB_API cvb_status cvb_evaluate_each(const cvb_kernel *kernel, const cvb_curves *curves,
                                     const cvb_queries *queries, void *output);

/* A batch prepared as one spline, whose pieces are the curves. Its domain is that of the knots, or
 * else [0, count] with curve k over [k, k + 1]. A parameter at a join belongs to the later piece.
 * The table refers to the kernel, and to none of the caller's arrays. */
typedef struct cvb_spline_table cvb_spline_table;

/* The bytes of the table for derivatives up to `up_to`; 0 if cvb_spline_prepare would refuse. */
CVB_API size_t cvb_spline_table_size(const cvb_kernel *kernel, const cvb_curves *curves,
                                     unsigned up_to);

/* Fills in the table, which is that many bytes, aligned as by malloc. A spline has 1 to
 * CVB_MAX_STEPS pieces. */
CVB_API cvb_status cvb_spline_prepare(const cvb_kernel *kernel, const cvb_curves *curves,
                                      unsigned up_to, cvb_spline_table *table);

/* The spline at parameters of its domain, both ends included. `curve` must be NULL, and `up_to` at
 * most the table's. Derivatives are by that parameter. */
CVB_API cvb_status cvb_spline_evaluate(const cvb_spline_table *table, const cvb_queries *queries,
                                       void *output);

/* As cvb_error_bound, for the output of those two evaluations. The spline's bound covers its
 * preparation, and the rounding of each parameter to its piece. They serve any method with
 * `at_points`, even one that serves no queries. */
CVB_API cvb_status cvb_each_error_bound(const cvb_kernel *kernel, const cvb_curves *curves,
                                        const cvb_queries *queries, const void *output,
                                        double *bound);
CVB_API cvb_status cvb_spline_error_bound(const cvb_kernel *kernel, const cvb_curves *curves,
                                          const cvb_queries *queries, const void *output,
                                          double *bound);

/* ---- Splines that need a solve ---- */

/* A cubic spline of m points. Piece k covers t in [k, k + 1]. */
typedef enum cvb_spline_kind {
    /* Through point k at t = k, C2, and with f'' = 0 at both ends: m - 1 pieces, or m if closed. */
    CVB_NATURAL,
    /* The points are f(0), f'(0), f''(0), f(1), f(2), ...: m - 3 pieces, never closed. Each piece
     * multiplies a disturbance, rounding included, by 2 + sqrt(3). */
    CVB_C2_CHAIN,
    /* The uniform B-spline of K <= m control points that is nearest in least squares to the points,
     * spread evenly over its domain: K - 3 pieces, or K if closed. */
    CVB_FIT,
    /* Each key is a point and then its derivative: m / 2 - 1 pieces, or m / 2 if closed. */
    CVB_HERMITE,
    /* Through all points but the first and last: m - 3 pieces, or m if closed. */
    CVB_CATMULL_ROM
} cvb_spline_kind;

typedef struct cvb_spline {
    cvb_type type;
    cvb_spline_kind kind;
    unsigned dim;
    size_t count;       /* m */
    const void *points; /* laid out as cvb_curves.control */
    bool rational;      /* the solve is that of (w x, w y, ..., w) */
    bool closed;
    size_t fit_points; /* K */

    const void *reserved[2]; /* leave zero */
} cvb_spline;

/* The bytes of workspace that the solve needs; 0 if the spline is not valid. */
CVB_API size_t cvb_spline_workspace(const cvb_spline *spline);

/* Solves in the spline's type, in linear time, and describes the result as a chain of cubic Bezier
 * curves, ready for cvb_evaluate. Its points are at the start of `workspace`, which is aligned for
 * the type; they are not finite where the solve overflowed.
 * CVB_OUTSIDE_DOMAIN: a fit that the points do not determine in this type. Lower K. */
CVB_API cvb_status cvb_spline_solve(const cvb_spline *spline, void *workspace, cvb_curves *chain);

typedef enum cvb_spline_ends {
    CVB_ENDS_DEFAULT,
    CVB_ENDS_REFLECT, /* CVB_CATMULL_ROM: 2 P0 - P1 comes first, and likewise last: m - 1 pieces */
    CVB_ENDS_CLAMPED, /* CVB_NATURAL: f' = 0 at both ends */
    CVB_ENDS_NOT_A_KNOT /* CVB_NATURAL: the two pieces at each end are one cubic */
} cvb_spline_ends;

/* Zero is the default of each member. A closed spline takes neither times nor ends. */
typedef struct cvb_spline_options {
    /* A rising time for each key, in the spline's type; not for a C2 chain or a fit. The result is
     * then a CVB_BSPLINE whose knots are the times, so its derivatives are by time. */
    const void *times;
    cvb_spline_ends ends;

    /* For CVB_CATMULL_ROM. Give at most one of the times, alpha, and the other three. */
    double alpha; /* 0 to 1: the knots are distance^alpha apart, and the curve stops at a repeated
                     point */
    double tension, continuity, bias; /* those of Kochanek and Bartels */

    const void *reserved[2]; /* leave zero */
} cvb_spline_options;

/* The two calls above, with options, which may be NULL. */
CVB_API size_t cvb_spline_workspace_with(const cvb_spline *spline,
                                         const cvb_spline_options *options);
CVB_API cvb_status cvb_spline_solve_with(const cvb_spline *spline,
                                         const cvb_spline_options *options, void *workspace,
                                         cvb_curves *chain);

/* ---- Surfaces ---- */

/* A Bezier patch: the sum of B_j(u) B_k(v) P_jk over the unit square. */
typedef struct cvb_surface {
    cvb_type type;
    unsigned degree_u, degree_v;
    unsigned dim;
    const void *control; /* P_jk is point j (degree_v + 1) + k */

    const void *reserved[2]; /* leave zero */
} cvb_surface;

/* The bytes of workspace, aligned for double, that the two calls below need; 0 for a bad call. */
CVB_API size_t cvb_surface_workspace(const cvb_surface *surface, const cvb_samples *u);

/* Runs the kernel along u on each column of control points, which gives a curve in v for each u,
 * and then along those. Each direction has its own samples and derivative. The output is that of
 * cvb_evaluate for a batch of one curve for each u, in the layout of `v`. */
CVB_API cvb_status cvb_surface_evaluate(const cvb_kernel *kernel, const cvb_surface *surface,
                                        const cvb_samples *u, const cvb_samples *v, void *workspace,
                                        void *output);

/* As cvb_error_bound, given the workspace and the output as cvb_surface_evaluate left them. */
CVB_API cvb_status cvb_surface_error_bound(const cvb_kernel *kernel, const cvb_surface *surface,
                                           const cvb_samples *u, const cvb_samples *v,
                                           void *workspace, const void *output, double *bound);

/* ---- Geometry ----
 *
 * These take curves in any basis and compute in binary64 or better, except that CVB_FLATTEN_WANG
 * stays in binary32 where the curves and the tolerance allow. Points come out in the curves'
 * type; parameters and distances are always double. Each gives CVB_UNRESOLVED for a curve that is
 * not finite, has a pole, or cannot be settled within its limits of depth and work. */

/* Cuts every curve at the non-decreasing parameters t[0 .. cuts - 1] in [0, 1]. Writes cuts + 1
 * Bezier curves for each, laid out as cvb_curves.control. Neighbours share their point exactly, and
 * a Bezier curve keeps its end points. With no cut, this is the change to the Bezier basis. */
CVB_API cvb_status cvb_split_at(const cvb_curves *curves, const double *t, size_t cuts,
                                void *parts);

typedef enum cvb_flattener {
    CVB_FLATTEN_CURVATURE, /* the fewest segments: each is as long as the curvature allows */
    CVB_FLATTEN_WANG,      /* the fastest: equal steps, counted from the second differences */
    CVB_FLATTEN_MIDPOINT,  /* halves until flat */
    CVB_FLATTEN_FORWARD    /* adaptive forward differencing */
} cvb_flattener;

/* The caller's arrays for one polyline a curve, each with both of its ends. */
typedef struct cvb_polylines {
    size_t capacity; /* vertices. Those after the last polyline may be overwritten too */
    void *points;    /* `dim` coordinates a vertex */
    double *t;       /* each vertex's parameter; may be NULL */
    size_t *ends;    /* for each curve, the number of vertices up to and with its own */
    size_t count;    /* set by the call: the curves that are done, whatever the status */

    const void *reserved[2]; /* leave zero */
} cvb_polylines;

/* No point of a curve is farther than `tolerance` from its polyline, nor the reverse, rounding
 * included. A curve gets at most CVB_MAX_STEPS segments. */
CVB_API cvb_status cvb_flatten(const cvb_curves *curves, cvb_flattener method, double tolerance,
                               cvb_polylines *polylines);

/* The length of each curve, to a relative 1e-12 unless it is subnormal. */
CVB_API cvb_status cvb_length(const cvb_curves *curves, double *lengths);

/* For a batch of one curve: the parameters at these non-decreasing distances from its start.
 * A distance past the end gives 1. */
CVB_API cvb_status cvb_length_inverse(const cvb_curves *curve, const double *distances,
                                      size_t count, double *t);

typedef enum cvb_contact_kind {
    CVB_CROSSING, /* the curves meet at an angle */
    CVB_TANGENCY, /* they meet with parallel tangents, or one is a point */
    CVB_ENDPOINT, /* an end of each */
    CVB_OVERLAP   /* they run together, up to an end or a point of zero speed */
} cvb_contact_kind;

typedef struct cvb_contact {
    cvb_contact_kind kind;
    double s, t;         /* on the first curve and on the second */
    double s_end, t_end; /* where an overlap ends, with s < s_end; else s and t again */
    double x, y;
} cvb_contact;

/* Where two batches of one plane curve each meet, by rising s. With `second` NULL, where the first
 * meets itself, with s < t. Curves meet where they are within a few roundings of their coordinates;
 * a crossing is right to 1e-10 in s and t, unless it lies that near an end or a cusp and is put
 * there. A tangency is any point of a stretch along which the curves meet. The array is also the
 * workspace: the product of the degrees, plus 16, is room enough unless they overlap many times. */
CVB_API cvb_status cvb_intersect(const cvb_curves *first, const cvb_curves *second,
                                 cvb_contact *contacts, size_t capacity, size_t *count);

typedef struct cvb_join {
    /* k for Ck and for Gk, up to 2; -1 for a gap. C1 does not imply G1 where the speed is zero. */
    int parametric, geometric;
    /* The sizes of the jumps in f, f' and f''. */
    double gap, velocity, acceleration;
    /* The turn in radians, and the jump in the curvature vector. NaN beside a curve that is a
     * point, and infinite where a curvature is. */
    double angle, curvature;
} cvb_join;

/* How the last curve of `before` joins the first of `after`. A jump counts as none if an error of
 * `tolerance` between control points explains it; 0 allows for rounding alone. */
CVB_API cvb_status cvb_continuity(const cvb_curves *before, const cvb_curves *after,
                                  double tolerance, cvb_join *join);

#ifdef __cplusplus
}
#endif

#endif
