/* Points and vectors of up to four coordinates; those not in use are zero. */
#ifndef CVB_KERNELS_GEOMETRY_POINT_H
#define CVB_KERNELS_GEOMETRY_POINT_H

#include <curvebench.h>
#include <math.h>

typedef struct cvb_point {
    double at[CVB_MAX_DIM];
} cvb_point;

/* Unlike fmax and fmin these are one instruction. They give b where either is NaN. */
static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double clamp(double value, double least, double most) {
    return smaller(larger(value, least), most);
}

static inline cvb_point difference(cvb_point a, cvb_point b) {
    return (cvb_point){
        {a.at[0] - b.at[0], a.at[1] - b.at[1], a.at[2] - b.at[2], a.at[3] - b.at[3]}};
}

static inline cvb_point scaled(cvb_point a, double factor) {
    return (cvb_point){{a.at[0] * factor, a.at[1] * factor, a.at[2] * factor, a.at[3] * factor}};
}

/* a + factor b */
static inline cvb_point add_scaled(cvb_point a, double factor, cvb_point b) {
    return difference(a, scaled(b, -factor));
}

static inline double dot(cvb_point a, cvb_point b) {
    return (a.at[0] * b.at[0] + a.at[2] * b.at[2]) + (a.at[1] * b.at[1] + a.at[3] * b.at[3]);
}

/* The cross product of the first two coordinates. */
static inline double cross(cvb_point a, cvb_point b) {
    return a.at[0] * b.at[1] - a.at[1] * b.at[0];
}

static inline double norm(cvb_point a) {
    return sqrt(dot(a, a));
}

/* The norm of a vector whose square may overflow or underflow. */
static inline double careful_norm(cvb_point a) {
    const double square = dot(a, a);
    return square > 0x1p-900 && square < 0x1p900
               ? sqrt(square)
               : hypot(hypot(a.at[0], a.at[1]), hypot(a.at[2], a.at[3]));
}

static inline double distance(cvb_point a, cvb_point b) {
    return norm(difference(a, b));
}

/* The unit vector along `a`, or zero if `a` is zero. */
static inline cvb_point direction(cvb_point a) {
    const double length = norm(a);
    return length > 0 ? scaled(a, 1 / length) : (cvb_point){{0}};
}

/* The part of `a` at right angles to a unit vector. */
static inline cvb_point across(cvb_point a, cvb_point unit) {
    return difference(a, scaled(unit, dot(a, unit)));
}

#endif
