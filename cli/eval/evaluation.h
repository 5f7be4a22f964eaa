/* The points of curves and patches, by one evaluator or by the reference, as rows. */
#ifndef CVB_CLI_EVAL_EVALUATION_H
#define CVB_CLI_EVAL_EVALUATION_H

#include "harness/curves/model.h"
#include "harness/curves/patches.h"
#include "harness/evaluators/evaluator.h"
#include "harness/tables/table.h"

typedef struct cvb_evaluation {
    const cvb_evaluator *evaluator; /* NULL for the reference */
    cvb_type type;                  /* that points and parameters are rounded to */
    size_t steps;                   /* along each piece; 0 to use `at` */
    mpq_t *at;                      /* parameters of the whole curve */
    size_t at_count;
    unsigned derivative;
    unsigned digits; /* significant; 0 for the nearest binary64 */
    bool tangent, curvature;
} cvb_evaluation;

/* The columns for an input, or for patches where that is NULL. */
cvb_schema cvb_evaluation_schema(const cvb_evaluation *evaluation, const cvb_input *input);

/* Both check the whole request before the first row. */
bool cvb_evaluate_input(const cvb_evaluation *evaluation, const cvb_input *input, cvb_sink sink,
                        cvb_error *error);

/* u and v each take all of the parameters. */
bool cvb_evaluate_patches(const cvb_evaluation *evaluation, const cvb_patches *patches,
                          cvb_sink sink, cvb_error *error);

/* ---- From the exact values at one point to its row ---- */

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
    unsigned most_dim;     /* the most coordinates of any curve */
    unsigned vector_count; /* that the caller fills before each row */
    cvb_exact_vector vectors[CVB_VECTORS];
    bool zero_velocity;         /* the velocity is zero, so the tangent follows `direction` */
    cvb_exact_vector direction; /* the limit of the velocity's direction on the exact curve */
    cvb_exact_vector derived;
} cvb_point_rows;

/* `input` is NULL for patches. */
void cvb_point_rows_init(cvb_point_rows *rows, const cvb_evaluation *evaluation,
                         const cvb_input *input, cvb_sink sink);
void cvb_point_rows_clear(cvb_point_rows *rows);

/* Adds the vectors, of `dim` coordinates, to cells that say where the point is, and sends the
 * row. */
bool cvb_point_rows_put(cvb_point_rows *rows, cvb_cell *cells, unsigned dim, cvb_error *error);

/* Rounds a parameter as the evaluation takes it: to the type for a kernel and for the reference in
 * binary32, and else not at all. Returns the nearest binary64. */
double cvb_take_parameter(const cvb_evaluation *evaluation, mpq_ptr t);

/* Fails, saying why, unless the status with which the evaluator answered a call is CVB_OK. */
bool cvb_check_served(const cvb_evaluation *evaluation, cvb_status status, const char *name,
                      cvb_error *error);

#endif
