/* A spline as cvb_spline_prepare leaves it: each piece and its derivatives in a basis that the
 * method takes, and buckets that lead from a parameter to its piece. */
#ifndef CVB_KERNELS_SPLINE_TABLE_H
#define CVB_KERNELS_SPLINE_TABLE_H

#include "kernel.h"

/* Three arrays follow the struct, at these offsets in bytes:
 *
 *     points   For each piece, `piece_values` of the kernel's type: the homogeneous points of its
 *              polynomial, then those of each derivative.
 *     ranges   For each piece, the start and the width of its parameters; then an infinite start.
 *     firsts   A uint32_t for each bucket, and one more. A parameter of bucket b lies in one of the
 *              pieces firsts[b] to firsts[b + 1]. */
struct cvb_spline_table {
    const cvb_kernel *kernel;
    unsigned degree, dim, up_to;
    bool rational;
    cvb_basis basis; /* CVB_BEZIER or CVB_POWER */
    size_t pieces, piece_values, buckets;
    size_t points, ranges, firsts;
    double start, end;       /* of the domain */
    double buckets_per_unit; /* within the type's range */
};

/* The table does without the caller's matrix and knots. */
static inline unsigned cvb_table_bases(const cvb_kernel *kernel) {
    return kernel->method->bases & (CVB_TAKES_BEZIER | CVB_TAKES_POWER);
}

/* The parameters of a spline's piece, which starts at control point `point`. */
static inline cvb_piece_range cvb_range_of(const cvb_curves *curves, size_t piece, size_t point) {
    return curves->basis == CVB_BSPLINE ? cvb_knot_span(curves, point)
                                        : (cvb_piece_range){(double)piece, (double)piece + 1};
}

/* Checks what a spline needs beyond a valid batch, and finds its domain. */
cvb_status cvb_spline_domain(const cvb_curves *curves, cvb_piece_range *domain);

#endif
