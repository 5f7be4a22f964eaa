/* How a run of points is read as a curve: what --basis, --closed, --ends and --knots say. */
#ifndef CVB_HARNESS_CURVES_SCHEME_H
#define CVB_HARNESS_CURVES_SCHEME_H

#include "harness/curves/model.h"

/* A NULL scheme stands everywhere for "bezier": a curve's n + 1 points are one piece of degree
 * n. */
typedef struct cvb_scheme {
    char *name;      /* as given */
    cvb_basis basis; /* of the pieces */
    bool one_piece;  /* a curve is one piece of any degree; `degree` and `stride` are unused */
    unsigned degree;
    unsigned stride;    /* points from one piece to the next */
    unsigned lead;      /* points before the start of piece 0: for a closed curve, its last ones */
    cvb_matrix *matrix; /* CVB_MATRIX, and the pieces of "c2-chain" */
    cvb_solve solve;
    size_t fit_points;     /* the K of "fit:K" */
    cvb_solve timed_solve; /* for points with key times; CVB_SOLVE_NONE if the basis takes none */
    cvb_spline_ends ends;
    mpq_t *parameters; /* CVB_SPLINE_PARAMETERS of them; only Catmull-Rom and its kin have any */
    bool closed;
    double *knots; /* CVB_BSPLINE */
    size_t knot_count;
} cvb_scheme;

/* `basis` is a text such as "tcb:1/4,0.5,0", or NULL for Bezier. With knots, which are copied, it
 * is "bspline:D", or "bspline" or NULL for a cubic. */
cvb_scheme *cvb_scheme_new(const char *basis, bool closed, const double *knots, size_t knot_count,
                           cvb_error *error);
void cvb_scheme_free(cvb_scheme *scheme);

/* Fails unless the ends go with the scheme's basis. */
bool cvb_scheme_set_ends(cvb_scheme *scheme, cvb_spline_ends ends, cvb_error *error);

/* Sets the number of pieces in a curve of `points` points. Fails, saying which counts are valid, if
 * the scheme cannot use that many points. */
bool cvb_scheme_pieces(const cvb_scheme *scheme, size_t points, size_t *pieces, cvb_error *error);

/* The number of points in a spline of `pieces` pieces. A knot vector overrides `pieces`, and so
 * does the scheme's minimum number of points. A fit gets at least 2 K. */
size_t cvb_scheme_points(const cvb_scheme *scheme, size_t pieces);

/* Fills in what follows from a name that --basis takes, in a zeroed scheme: all but its name,
 * knots, ends and `closed`. */
bool cvb_parse_basis(const char *text, cvb_scheme *scheme, cvb_error *error);

#endif
