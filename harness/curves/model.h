/* The curve model. An input holds curves, and a curve is a run of pieces. The pieces that one
 * kernel call can take, those of one degree, dimension, basis and rationality, form a batch. Every
 * value is the binary64 that the user gave. Only harness/curves/builder.h changes an input. */
#ifndef CVB_HARNESS_CURVES_MODEL_H
#define CVB_HARNESS_CURVES_MODEL_H

#include "harness/curves/matrix.h"
#include "harness/curves/values.h"
#include "harness/support/error.h"

#include <stddef.h>

enum { CVB_MAX_CURVES = 10000000 }; /* pieces of one input */

typedef struct cvb_input cvb_input;

/* A table's curve, a glyph's contour, or a subpath. */
typedef struct cvb_curve {
    const char *id;     /* the user's text in UTF-8, or a number from 0 */
    size_t first_piece; /* in input->pieces */
    size_t piece_count; /* at least 1 */
    bool closed;        /* the last piece joins the first */
} cvb_curve;

/* One polynomial or rational arc: what a kernel calls a curve. */
typedef struct cvb_piece {
    uint32_t curve; /* in input->curves */
    uint32_t batch; /* in input->batches */
    size_t index;   /* in that batch */
    /* The curve's t where the kernel's t is 0 and 1: k and k + 1, two knots, or two key times. */
    double start, end;
} cvb_piece;

/* How the given points become control points. A curve of m points has ... */
typedef enum cvb_solve {
    CVB_SOLVE_NONE,
    CVB_SOLVE_NATURAL,  /* m - 1 pieces (m if closed), through point k at t = k or at its time */
    CVB_SOLVE_C2_CHAIN, /* m - 3 pieces; the points are f(0), f'(0), f''(0), f(1), f(2), ... */
    CVB_SOLVE_FIT,      /* K - 3 pieces (K if closed) of a cubic B-spline with K control points and
                          knots at the integers, nearest in least squares to point i at
                          t = i (K - 3) / (m - 1), or at t = i K / m if closed */
    CVB_SOLVE_HERMITE,  /* m / 2 - 1 pieces; only with times, since otherwise a matrix serves */
    CVB_SOLVE_CATMULL_ROM /* m - 3 pieces (m - 1 if reflected, m if closed); only with times, alpha
                             or reflected ends, likewise */
} cvb_solve;

/* Whether the solve takes the place of a basis that is otherwise a matrix. */
static inline bool cvb_solve_replaces_matrix(cvb_solve solve) {
    return solve == CVB_SOLVE_HERMITE || solve == CVB_SOLVE_CATMULL_ROM;
}

/* The places in an array of the exact parameters of a Catmull-Rom spline. */
enum { CVB_TENSION, CVB_CONTINUITY, CVB_BIAS, CVB_ALPHA, CVB_SPLINE_PARAMETERS };

/* One curve of a batch that needs a solve. Its pieces follow those of the one before. */
typedef struct cvb_solved_curve {
    size_t first_point, point_count; /* in batch->curves.control; a closed curve is not wrapped */
    size_t piece_count;
    bool closed;
} cvb_solved_curve;

typedef struct cvb_batch {
    const cvb_input *input;
    /* For the `input` column: the input's name, with a suffix where two batches share a degree. */
    char *name;
    /* In binary64, with `stride` never 0. Where `solve` is set, `control` holds the given points
     * and only `type`, `degree`, `dim`, `count` and `rational` of the other members are valid. */
    cvb_curves curves;
    size_t point_count;       /* in curves.control */
    const cvb_matrix *matrix; /* the exact basis where curves.basis is CVB_MATRIX, else NULL */
    size_t *pieces;           /* for each of curves.count, its place in input->pieces */
    size_t *spans;            /* with knots or times: each piece's first control point; else NULL */

    cvb_solve solve;
    cvb_solved_curve *solved_curves;
    size_t solved_count;
    cvb_spline_ends ends;
    mpq_t *parameters; /* CVB_SPLINE_PARAMETERS of them, where `solve` is set */
    double *times;     /* of the keys of its one curve, which is solved into a B-spline; or NULL */
    size_t time_count;

    char *beyond_f32; /* why binary32 cannot hold this batch, with file and line; or NULL */
} cvb_batch;

struct cvb_input {
    char *name;     /* the path as given, or the family */
    bool generated; /* by a family */
    bool y_down;    /* drawn with y growing downwards, as SVG is */
    cvb_curve *curves;
    size_t curve_count;
    cvb_piece *pieces; /* curve by curve, each in the order of t */
    size_t piece_count;
    cvb_batch *batches; /* by rising degree */
    size_t batch_count;
    struct cvb_storage *storage; /* private */
};

void cvb_input_free(cvb_input *input);

/* Piece `index` of the batch, and the id of its curve. */
const cvb_piece *cvb_batch_piece(const cvb_batch *batch, size_t index);
const char *cvb_batch_curve_id(const cvb_batch *batch, size_t index);

/* The curve's t at the piece's `local` in [0, 1], exact at both ends. */
double cvb_piece_parameter(const cvb_piece *piece, double local);

/* The piece that holds the curve's t: at a join the later one, at the domain's end the last.
 * Its local parameter is (t - start) / (end - start). NULL for a t outside the domain. */
const cvb_piece *cvb_curve_locate(const cvb_input *input, size_t curve, double t, cvb_error *error);

/* Pieces first to first + count - 1 of `whole`, which is all of the batch in either type (after the
 * solve, if it has one). Takes constant time and copies nothing. `count` is at least 1. */
cvb_curves cvb_batch_slice(const cvb_batch *batch, const cvb_curves *whole, size_t first,
                           size_t count);

#endif
