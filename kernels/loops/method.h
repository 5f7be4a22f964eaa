/* What every method's file is written against. The file ends with DEFINE_METHOD. */
#ifndef CVB_LOOPS_METHOD_H
#define CVB_LOOPS_METHOD_H

#include "../binomial.h"
#include "../bounds/envelope.h"
#include "../driver/driver.h"
#include "../simd/points.h"
#include "kernel_list.h" /* written by the build */

#define METHOD_SYMBOL PASTE(PASTE(cvb_method_, CVB_METHOD_ID), BY_TYPE(_f32, _f64))
#define KERNEL_SYMBOL INSTANCE(PASTE(cvb_kernel_, CVB_METHOD_ID))
/* The public function, such as cvb_kernel_horner_f32. A kernel's symbol adds its ISA to that. */
#define BEST_KERNEL PASTE(PASTE(cvb_kernel_, CVB_METHOD_ID), BY_TYPE(_f32, _f64))
#define DECLARE_KERNEL(isa) extern const cvb_kernel PASTE(BEST_KERNEL, isa);
#define KERNEL_ADDRESS(isa) &PASTE(BEST_KERNEL, isa),

extern const cvb_method_descriptor METHOD_SYMBOL;
CVB_ISAS(DECLARE_KERNEL)

/* Bounds must run on any CPU, so only the scalar copy of the file keeps the descriptor. In the
 * others it is there for the compiler to read. */
#if CVB_VECTOR_BYTES == 0
#define DESCRIPTOR METHOD_SYMBOL
#define DESCRIPTOR_STORAGE
const cvb_kernel *BEST_KERNEL(void) {
    static const cvb_kernel *const kernels[] = {CVB_ISAS(KERNEL_ADDRESS)};
    return cvb_widest_kernel(kernels, sizeof kernels / sizeof(const cvb_kernel *));
}
#else
#define DESCRIPTOR own_descriptor
#define DESCRIPTOR_STORAGE static __attribute__((unused))
DESCRIPTOR_STORAGE const cvb_method_descriptor DESCRIPTOR;
#endif

/* The headers that give a method more loops redefine these fields of its cvb_kernel. */
#define INTERLEAVED_DEGREES 0
#define QUERY_LOOP NULL
#define SERVES_QUERIES false

typedef enum method_samples { GRID_ONLY, GRID_OR_POINTS } method_samples;

/* `run` is the cvb_method_loop. The three texts are those of cvb_kernel_info; the fields of the
 * cvb_method_descriptor follow. */
#define DEFINE_METHOD(run, samples, summary_text, domain_text, bound_text, ...)                    \
    DESCRIPTOR_STORAGE const cvb_method_descriptor DESCRIPTOR = {__VA_ARGS__};                     \
    const cvb_kernel KERNEL_SYMBOL = {                                                             \
        .isa = PASTE(CVB_, CVB_ISA),                                                               \
        .method = &METHOD_SYMBOL,                                                                  \
        .loop = (run),                                                                             \
        .interleaved_degrees = INTERLEAVED_DEGREES,                                                \
        .query_loop = QUERY_LOOP,                                                                  \
        .drive_samples = INSTANCE(cvb_drive_samples),                                              \
        .query_driver = SERVES_QUERIES ? &INSTANCE(cvb_query_driver) : NULL,                       \
        .info = {.name = CVB_METHOD_NAME BY_TYPE(".f32.", ".f64.") CVB_ISA_NAME,                   \
                 .method = CVB_METHOD_NAME,                                                        \
                 .isa = CVB_ISA_NAME,                                                              \
                 .type = REAL_TYPE,                                                                \
                 .lanes = LANES,                                                                   \
                 .fused = FUSED,                                                                   \
                 .at_points = (samples) == GRID_OR_POINTS,                                         \
                 .summary = (summary_text),                                                        \
                 .domain = (domain_text),                                                          \
                 .bound = (bound_text),                                                            \
                 .queries = SERVES_QUERIES}}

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
    size_t group;  /* 1, or as many polynomials as lie side by side in `rows` and in a vector */
    size_t zipped; /* 1 for a y that is to be zipped with the x before it */
} polynomial;

/* Coefficient k of the polynomial, in every lane that is its own. */
INLINE vec control(polynomial p, size_t k) {
    return repeat(p.rows + k * p.row_stride, p.group);
}

INLINE polynomial polynomial_of(const cvb_loop_args *args, size_t curve, size_t axis) {
    return (polynomial){
        (const real *)args->rows + curve * args->curve_stride + axis, args->row_stride,
        (real *)args->output + curve * args->output_curve + axis * args->output_axis, 1, 0};
}

INLINE real coefficient(polynomial p, size_t k) {
    return p.rows[k * p.row_stride];
}

#endif
