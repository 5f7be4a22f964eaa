#ifndef CVB_KERNELS_GEOMETRY_H
#define CVB_KERNELS_GEOMETRY_H

#include <curvebench.h>

/* ---- Geometry ----
 *
 * These take curves in any basis and compute in binary64 or better. Points come out in the curves'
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

/* The caller's room for one polyline a curve, each with both of its ends. */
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

/* The length of each curve, to a relative 1e-12. */
CVB_API cvb_status cvb_length(const cvb_curves *curves, double *lengths);

/* For a batch of one curve: the parameters at these non-decreasing distances from its start.
 * A distance past the end gives 1. */
CVB_API cvb_status cvb_length_inverse(const cvb_curves *curve, const double *distances,
                                      size_t count, double *t);

typedef enum cvb_contact_kind {
    CVB_CROSSING, /* the curves meet at an angle */
    CVB_TANGENCY, /* they meet with parallel tangents, or one is a point */
    CVB_ENDPOINT, /* an end of each */
    CVB_OVERLAP   /* they run together, up to an end or a point where one of them halts */
} cvb_contact_kind;

typedef struct cvb_contact {
    cvb_contact_kind kind;
    double s, t;         /* on the first curve and on the second */
    double s_end, t_end; /* where an overlap ends, with s < s_end; else s and t again */
    double x, y;
} cvb_contact;

/* Where two batches of one plane curve each meet, by rising s. With `second` NULL, where the first
 * meets itself, with s < t. Curves meet where they are within a few roundings of their coordinates;
 * a crossing is right to 1e-10 in s and t. The array is also the workspace: the product of the
 * degrees, plus 16, is room enough unless the curves overlap many times. */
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

#endif
