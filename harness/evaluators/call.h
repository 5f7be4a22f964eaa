/* One call of an evaluator, in any of its shapes. */
#ifndef CVB_HARNESS_EVALUATORS_CALL_H
#define CVB_HARNESS_EVALUATORS_CALL_H

#include "harness/curves/values.h"

typedef enum cvb_shape {
    CVB_SHAPE_GRID,   /* cvb_evaluate or cvb_evaluate_up_to, on a grid or at given points */
    CVB_SHAPE_EACH,   /* cvb_evaluate_each */
    CVB_SHAPE_SPLINE, /* cvb_spline_evaluate */
    CVB_SHAPE_FLATTEN /* a plug-in's cvb_flatten, with room for samples.count vertices */
} cvb_shape;

/* The two shapes with queries keep their parameters in `samples`, whose layout is interleaved. */
typedef struct cvb_call {
    cvb_curves curves;
    cvb_samples samples;
    cvb_shape shape;
    unsigned up_to;        /* if not 0, samples.derivative is 0 */
    const uint32_t *curve; /* as in cvb_queries */
    double tolerance;      /* of a flattening */
} cvb_call;

static inline cvb_queries cvb_call_queries(const cvb_call *call) {
    return (cvb_queries){.count = call->samples.count,
                         .t = call->samples.t,
                         .curve = call->curve,
                         .up_to = call->up_to};
}

/* The points that a call gives, each with all its derivatives. */
static inline size_t cvb_call_points(const cvb_call *call) {
    return cvb_sample_count(&call->samples) *
           (call->shape == CVB_SHAPE_GRID ? call->curves.count : 1);
}

/* The bytes of output for one derivative, and for all. */
static inline size_t cvb_order_bytes(const cvb_call *call) {
    return cvb_call_points(call) * call->curves.dim * cvb_type_size(call->curves.type);
}

static inline size_t cvb_call_bytes(const cvb_call *call) {
    const size_t ends = call->shape == CVB_SHAPE_FLATTEN ? call->curves.count + 1 : 0;
    return ends * sizeof(size_t) + (call->up_to + 1) * cvb_order_bytes(call);
}

/* The output of a flattening is its cvb_status as a size_t, then the ends, then the points. */
static inline cvb_polylines cvb_call_polylines(const cvb_call *call, void *output) {
    size_t *ends = (size_t *)output + 1;
    return (cvb_polylines){
        .capacity = call->samples.count, .points = ends + call->curves.count, .ends = ends};
}

/* The calls that a sweep makes: what --shape and --up-to say. */
typedef struct cvb_call_kind {
    cvb_shape shape;
    bool sorted; /* the queries come by rising curve or parameter, and else in random order */
    unsigned up_to;
} cvb_call_kind;

#define CVB_SHAPE_NAMES "grid|each|spline|each-sorted|spline-sorted"

static inline const char *cvb_shape_name(cvb_call_kind kind) {
    static const char *const names[][2] = {
        {"grid", "grid"}, {"each", "each-sorted"}, {"spline", "spline-sorted"}};
    return names[kind.shape][kind.sorted];
}

/* Whether it is one derivative on a grid: the call that needs no more columns to describe it. */
static inline bool cvb_is_plain_grid(cvb_call_kind kind) {
    return kind.shape == CVB_SHAPE_GRID && kind.up_to == 0;
}

#endif
