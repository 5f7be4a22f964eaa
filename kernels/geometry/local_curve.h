/* A local curve is the form on which every geometric operation works, whatever the type and basis:
 * a Bezier curve in a frame of its own, which starts at the origin and has a size near 1. So an
 * offset costs no precision, and no square overflows. */
#ifndef CVB_KERNELS_GEOMETRY_LOCAL_CURVE_H
#define CVB_KERNELS_GEOMETRY_LOCAL_CURVE_H

#include "../kernel.h"
#include "double_double.h"
#include "point.h"
#include <curvebench.h>

#include <stdint.h>

enum { CVB_COMPONENTS = CVB_MAX_DIM + 1 };

#define CVB_ROUNDOFF 0x1p-53

/* A function that is copied into its callers, so that their constants unroll its loops. */
#define SPECIALISED static inline __attribute__((always_inline))

/* Homogeneous Bezier values, a row for each component. The weights, if any, are row `dim`. */
typedef struct cvb_net {
    unsigned degree, dim;
    bool rational;
    double row[CVB_COMPONENTS][CVB_MAX_POINTS];
} cvb_net;

typedef struct cvb_local_curve {
    cvb_type type;
    cvb_net net;
    double tail[CVB_COMPONENTS][CVB_MAX_POINTS]; /* what the net's doubles leave out */

    /* In the user's units. The point p of the frame is origin + unit p. */
    cvb_point origin;
    double unit;        /* a power of two */
    double weight_unit; /* likewise, and negative where the user's weights are */
    cvb_point start, end;
    double size;        /* bounds the distance from `start` */
    double span;        /* of the knots; 1 without them */
    double basis_error; /* bounds what the change of basis did to a point */
    double rounding;    /* bounds the effect of rounding a point of the curve to its type */

    /* In the frame. */
    double radius;       /* bounds |f(t)| */
    double least_weight; /* bounds the denominator from below */
    double noise; /* bounds the error of a point of an arc or a jet, `basis_error` included */
} cvb_local_curve;

/* The part of a curve over an interval, as a control polygon. */
typedef struct cvb_arc {
    unsigned degree;
    double unevenness; /* the largest weight over the smallest */
    cvb_point point[CVB_MAX_POINTS];
} cvb_arc;

typedef struct cvb_t_range {
    double from, to;
} cvb_t_range;

/* A point of a curve, and the first derivative there. */
typedef struct cvb_jet {
    cvb_point position, velocity;
} cvb_jet;

typedef cvb_double_double cvb_precise_rows[CVB_COMPONENTS][CVB_MAX_POINTS];

static inline unsigned cvb_net_rows(const cvb_net *net) {
    return net->dim + (net->rational ? 1 : 0);
}

static inline double cvb_middle(cvb_t_range interval) {
    return (interval.from + interval.to) / 2;
}

static inline cvb_t_range cvb_half(cvb_t_range interval, int which) {
    return which == 0 ? (cvb_t_range){interval.from, cvb_middle(interval)}
                      : (cvb_t_range){cvb_middle(interval), interval.to};
}

/* The limit of every recursion: 50 halvings. */
static inline bool cvb_can_halve(cvb_t_range interval) {
    return interval.to - interval.from > 0x1p-50;
}

static inline void cvb_store(cvb_type type, void *array, size_t index, double value) {
    if (type == CVB_F32) {
        ((float *)array)[index] = (float)value;
    } else {
        ((double *)array)[index] = value;
    }
}

/* From the frame to the user's units. */
static inline cvb_point cvb_user_point(const cvb_local_curve *local, cvb_point point) {
    return add_scaled(local->origin, local->unit, point);
}

static inline double cvb_user_coordinate(const cvb_local_curve *local, unsigned axis,
                                         cvb_double_double value) {
    return plus(widen(local->origin.at[axis]), times_power_of_two(value, local->unit)).head;
}

/* ---- basis.c ---- */

/* Whether the blending functions sum to 1, so that the curve moves with its points. */
bool cvb_is_affine(const cvb_curves *curves);

/* Converts one component of the curve that starts at point `first`. Returns an error bound. */
double cvb_row_to_bezier(const cvb_curves *curves, size_t first, cvb_double_double *value);

/* ---- local_curve.c ---- */

/* The power of two at or below a size, kept where its reciprocal is normal too; 1 for 0. */
double cvb_power_of_two_near(double size);

/* Loads the next curve of a valid batch; `*cursor` starts at 0. False for CVB_UNRESOLVED. */
bool cvb_local_load(cvb_local_curve *local, const cvb_curves *curves, size_t *cursor);

/* Moves the curve into the frame with this origin and unit. False for CVB_UNRESOLVED. */
bool cvb_local_move(cvb_local_curve *local, cvb_point origin, double unit);

/* ---- arc.c ---- */

void cvb_net_part(const cvb_net *whole, cvb_t_range interval, cvb_net *part);

/* Divides by the weights. False unless all are positive: only then does the hull hold the curve. */
bool cvb_net_arc(const cvb_net *net, cvb_arc *arc);

/* cvb_net_part, and then cvb_net_arc. */
bool cvb_local_arc(const cvb_local_curve *local, cvb_t_range interval, cvb_arc *arc);

cvb_jet cvb_net_jet(const cvb_net *net, double t);

/* A part's control values, and the point f(t), in double-double and in the frame. */
void cvb_precise_part(const cvb_local_curve *local, cvb_t_range interval, cvb_precise_rows part);
void cvb_precise_point(const cvb_local_curve *local, double t, cvb_double_double *point);

/* ---- root.c ---- */

typedef double cvb_function(const void *context, double x);

/* A root of a function whose values at the ends, given here, differ in sign. At most 128 calls. */
double cvb_root_between(cvb_function *function, const void *context, cvb_t_range bracket,
                        double at_from, double at_to);

#endif
