/* Arrays whose elements are of a cvb_type, and the sizes and order of a kernel's arrays. */
#ifndef CVB_HARNESS_CURVES_VALUES_H
#define CVB_HARNESS_CURVES_VALUES_H

#include "curvebench.h"
#include "kernels/elements.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

enum { CVB_TYPES = CVB_F64 + 1 };

static inline const char *cvb_type_name(cvb_type type) {
    return type == CVB_F32 ? "f32" : "f64";
}

/* 2^-24 or 2^-53. */
static inline double cvb_unit_roundoff(cvb_type type) {
    return type == CVB_F32 ? 0x1p-24 : 0x1p-53;
}

/* The gap between binary64 numbers in the binade of a finite `head`; 2^-1074 for subnormals. */
static inline double cvb_spacing(double head) {
    uint64_t bits = 0;
    memcpy(&bits, &head, sizeof bits);
    bits &= UINT64_C(0x7ff) << 52;
    memcpy(&head, &bits, sizeof bits);
    return bits == 0 ? 0x1p-1074 : head * 0x1p-52;
}

static inline double cvb_type_least(cvb_type type) {
    return type == CVB_F32 ? (double)FLT_TRUE_MIN : DBL_TRUE_MIN;
}

/* The unit in the last place that the type has at this value. */
static inline double cvb_last_place(cvb_type type, double value) {
    const double spacing = cvb_spacing(value);
    if (type == CVB_F64) {
        return spacing;
    }
    return spacing > 0x1p-178 ? spacing * 0x1p29 : 0x1p-149;
}

/* Whether binary32 holds the value: rounding to nearest leaves it finite. */
static inline bool cvb_fits_f32(double value) {
    return fabs(value) < 0x1.ffffffp127; /* half way from FLT_MAX to 2^128 */
}

static inline double cvb_round_to(cvb_type type, double value) {
    return type == CVB_F32 ? (double)(float)value : value;
}

static inline void cvb_set_value(cvb_type type, void *array, size_t index, double value) {
    if (type == CVB_F32) {
        ((float *)array)[index] = (float)value;
    } else {
        ((double *)array)[index] = value;
    }
}

/* The values of one control point: its coordinates, and any weight. */
static inline size_t cvb_point_width(const cvb_curves *curves) {
    return curves->dim + (curves->rational ? 1U : 0U);
}

/* The control points from one curve's first to the next one's. */
static inline size_t cvb_curve_stride(const cvb_curves *curves) {
    return curves->stride > 0 ? curves->stride : curves->degree + 1;
}

/* The knots that the batch's spans depend on, which may be fewer than it has. 0 for other bases. */
size_t cvb_knots_used(const cvb_curves *curves);

/* The values that a call reads from `control`. */
size_t cvb_control_count(const cvb_curves *curves);

static inline size_t cvb_output_count(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->count * curves->dim * cvb_sample_count(samples);
}

/* One coordinate of one curve in the output: its sample i is output element start + i * stride. */
typedef struct cvb_strided_view {
    size_t start, stride;
} cvb_strided_view;

static inline cvb_strided_view cvb_output_view(const cvb_curves *curves, const cvb_samples *samples,
                                               size_t curve, unsigned coordinate) {
    const size_t length = cvb_sample_count(samples);
    if (samples->layout == CVB_INTERLEAVED) {
        return (cvb_strided_view){curve * length * curves->dim + coordinate, curves->dim};
    }
    return (cvb_strided_view){(coordinate * curves->count + curve) * length, 1};
}

/* Copies the values of `count` curves between outputs of the same samples, from curve `from_first`
 * on to curve `to_first` on. */
static inline void cvb_copy_output(void *to, const cvb_curves *to_curves, size_t to_first,
                                   const void *from, const cvb_curves *from_curves,
                                   size_t from_first, size_t count, const cvb_samples *samples) {
    const size_t size = cvb_type_size(to_curves->type);
    const unsigned planes = samples->layout == CVB_PLANAR ? to_curves->dim : 1;
    for (unsigned d = 0; d < planes; d++) {
        memcpy((char *)to + cvb_output_view(to_curves, samples, to_first, d).start * size,
               (const char *)from +
                   cvb_output_view(from_curves, samples, from_first, d).start * size,
               count * cvb_sample_count(samples) * (to_curves->dim / planes) * size);
    }
}

/* The t of a sample; on a grid, the nearest double. */
static inline double cvb_sample_parameter(cvb_type type, const cvb_samples *samples, size_t index) {
    return samples->steps > 0 ? (double)index / (double)samples->steps
                              : cvb_element(type, samples->t, index);
}

#endif
