/* What every method's file is written against. The file ends with DEFINE_METHOD. */
#ifndef CVB_LOOPS_METHOD_H
#define CVB_LOOPS_METHOD_H

#include "../binomial.h"
#include "../bounds/envelope.h"
#include "../kernel.h"
#include "../simd/vector.h"

#define METHOD_SYMBOL PASTE(cvb_method_, CVB_METHOD_ID)
#define KERNEL_SYMBOL INSTANCE(PASTE(cvb_kernel_, CVB_METHOD_ID))

extern const cvb_method_descriptor METHOD_SYMBOL;
extern const cvb_kernel KERNEL_SYMBOL;
cvb_driver INSTANCE(cvb_drive);

/* Bounds must run on any CPU, so only the scalar f64 copy of the file keeps the descriptor. */
#if CVB_VECTOR_BYTES == 0 && CVB_BITS == 64
#define METHOD_STORAGE const cvb_method_descriptor METHOD_SYMBOL
#else
#define METHOD_STORAGE static const cvb_method_descriptor dropped_copy __attribute__((unused))
#endif

typedef enum method_samples { GRID_ONLY, GRID_OR_POINTS } method_samples;

/* `run` is the cvb_method_loop. The three texts are those of cvb_kernel_info; the fields of the
 * cvb_method_descriptor follow. */
#define DEFINE_METHOD(run, samples, summary_text, domain_text, bound_text, ...)                    \
    METHOD_STORAGE = {__VA_ARGS__};                                                                \
    const cvb_kernel KERNEL_SYMBOL = {                                                             \
        .isa = PASTE(CVB_, CVB_ISA),                                                               \
        .method = &METHOD_SYMBOL,                                                                  \
        .loop = (run),                                                                             \
        .drive = INSTANCE(cvb_drive),                                                              \
        .info = {.name = CVB_METHOD_NAME BY_TYPE(".f32.", ".f64.") CVB_ISA_NAME,                   \
                 .method = CVB_METHOD_NAME,                                                        \
                 .isa = CVB_ISA_NAME,                                                              \
                 .type = BY_TYPE(CVB_F32, CVB_F64),                                                \
                 .lanes = LANES,                                                                   \
                 .fused = FUSED,                                                                   \
                 .at_points = (samples) == GRID_OR_POINTS,                                         \
                 .summary = (summary_text),                                                        \
                 .domain = (domain_text),                                                          \
                 .bound = (bound_text)}}

INLINE real binomial(size_t n, size_t k) {
    return BY_TYPE(cvb_binomial_f32, cvb_binomial_f64)[cvb_pascal_index(n, k)];
}

/* The number of linear blends in de Casteljau's triangle. */
static inline double blends(unsigned degree) {
    return degree * (degree + 1) / 2.0;
}

static inline cvb_cost operations(const cvb_kernel_info *kernel, double multiply_adds,
                                  double products, double sums) {
    return (cvb_cost){multiply_adds + products, sums + (kernel->fused ? 0 : multiply_adds)};
}

/* One coordinate of one curve, and where its samples go. */
typedef struct polynomial {
    const real *rows;
    size_t row_stride;
    real *output;
} polynomial;

INLINE polynomial polynomial_of(const cvb_loop_args *args, size_t curve, size_t axis) {
    return (polynomial){
        (const real *)args->rows + curve * args->curve_stride + axis, args->row_stride,
        (real *)args->output + curve * args->output_curve + axis * args->output_axis};
}

INLINE real coefficient(polynomial p, size_t k) {
    return p.rows[k * p.row_stride];
}

#endif
