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

#endif
