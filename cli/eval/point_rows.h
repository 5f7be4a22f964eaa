/* From the exact values at one point to its row. */
#ifndef CVB_CLI_EVAL_POINT_ROWS_H
#define CVB_CLI_EVAL_POINT_ROWS_H

#include "cli/eval/evaluation.h"

typedef struct cvb_exact_vector {
    mpq_t exact[CVB_MAX_DIM];
    double special[CVB_MAX_DIM]; /* 0, or the infinity or NaN that stands in place of `exact` */
} cvb_exact_vector;

void cvb_exact_vector_set(cvb_exact_vector *vector, unsigned coordinate, double value);

/* The derivative that was asked for, then those that the tangent and the curvature need. */
enum { CVB_VALUE, CVB_VELOCITY, CVB_ACCELERATION, CVB_VECTORS };

typedef struct cvb_point_rows {
    const cvb_evaluation *evaluation;
    cvb_sink sink;
    unsigned columns;      /* the most coordinates of any curve */
    unsigned vector_count; /* that the caller fills before each row */
    cvb_exact_vector vectors[CVB_VECTORS];
    cvb_exact_vector derived;
} cvb_point_rows;

/* `input` is NULL for patches. */
void cvb_point_rows_init(cvb_point_rows *rows, const cvb_evaluation *evaluation,
                         const cvb_input *input, cvb_sink sink);
void cvb_point_rows_clear(cvb_point_rows *rows);

/* Adds the vectors, of `dim` coordinates, to cells that say where the point is, and sends the row.
 */
bool cvb_point_rows_put(cvb_point_rows *rows, cvb_cell *cells, unsigned dim, cvb_error *error);

/* Rounds a parameter as the evaluation takes it: to the type for a kernel and for the reference in
 * binary32, and else not at all. Returns the nearest binary64. */
double cvb_take_parameter(const cvb_evaluation *evaluation, mpq_ptr t);

/* Fails, saying why, unless the status with which the evaluator answered a call is CVB_OK. */
bool cvb_check_served(const cvb_evaluation *evaluation, cvb_status status, const char *name,
                      cvb_error *error);

#endif
