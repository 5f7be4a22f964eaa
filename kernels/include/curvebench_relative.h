/* One coordinate of a quadratic or a cubic Bezier curve at one t in [0, 1]. This file is C99 or
 * C++, needs nothing else of curvebench's, and may be copied into any project.
 *
 *     float x = cvb_cubic_f32(x0, x1, x2, x3, t);
 *
 * The value is an offset from the nearer end point e:
 *
 *     p(t) = e + sum of B_k(t) (b_k - e).
 *
 * So t = 0 and t = 1 give the end points exactly, and equal control values give that value. With
 * u = 2^-24 or 2^-53, the error is at most u |p| + 9 u max|b_k - e|. On a small curve far from the
 * origin that is about half a unit in the last place.
 *
 * All this holds with or without fused multiply-adds, unless a difference overflows or a product
 * underflows. It does not hold under -ffast-math, which may reorder the sums.
 *
 * The end is chosen by its bits, since a branch would be mispredicted at a random t. The farther
 * end's weight is a power of x, the signed distance from the nearer end's parameter. */
#ifndef CURVEBENCH_RELATIVE_H
#define CURVEBENCH_RELATIVE_H

#include <math.h>
#include <stdint.h>
#include <string.h>

static inline float cvb_nearer_end_f32(float first, float last, int late) {
    uint32_t bits, other;
    memcpy(&bits, &first, sizeof bits);
    memcpy(&other, &last, sizeof other);
    bits ^= (bits ^ other) & (0 - (uint32_t)late);
    memcpy(&first, &bits, sizeof first);
    return first;
}

static inline float cvb_quadratic_f32(float b0, float b1, float b2, float t) {
    const int late = t > 0.5F;
    const float e = cvb_nearer_end_f32(b0, b2, late), s = 1 - t, x = t - (float)late;
    return e + (2 * s * t * (b1 - e) + x * fabsf(x) * (b2 - b0));
}

static inline float cvb_cubic_f32(float b0, float b1, float b2, float b3, float t) {
    const int late = t > 0.5F;
    const float e = cvb_nearer_end_f32(b0, b3, late), s = 1 - t, x = t - (float)late;
    return e + (3 * s * t * (s * (b1 - e) + t * (b2 - e)) + x * x * x * (b3 - b0));
}

static inline double cvb_nearer_end_f64(double first, double last, int late) {
    uint64_t bits, other;
    memcpy(&bits, &first, sizeof bits);
    memcpy(&other, &last, sizeof other);
    bits ^= (bits ^ other) & (0 - (uint64_t)late);
    memcpy(&first, &bits, sizeof first);
    return first;
}

static inline double cvb_quadratic_f64(double b0, double b1, double b2, double t) {
    const int late = t > 0.5;
    const double e = cvb_nearer_end_f64(b0, b2, late), s = 1 - t, x = t - (double)late;
    return e + (2 * s * t * (b1 - e) + x * fabs(x) * (b2 - b0));
}

static inline double cvb_cubic_f64(double b0, double b1, double b2, double b3, double t) {
    const int late = t > 0.5;
    const double e = cvb_nearer_end_f64(b0, b3, late), s = 1 - t, x = t - (double)late;
    return e + (3 * s * t * (s * (b1 - e) + t * (b2 - e)) + x * x * x * (b3 - b0));
}

#endif
