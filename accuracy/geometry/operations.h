/* The geometric operations against their references: one verdict, and one row, for each method on
 * each batch. */
#ifndef CVB_ACCURACY_GEOMETRY_OPERATIONS_H
#define CVB_ACCURACY_GEOMETRY_OPERATIONS_H

#include "accuracy/prepared/prepared.h"
#include "harness/tables/row.h"
#include <curvebench.h>

#define CVB_OPERATION_NAMES "flatten|length|intersect"
#define CVB_FLATTENER_NAMES "curvature|wang|midpoint|forward"

typedef enum cvb_operation { CVB_OP_FLATTEN, CVB_OP_LENGTH, CVB_OP_INTERSECT } cvb_operation;

enum { CVB_FLATTENERS = CVB_FLATTEN_FORWARD + 1 };

const char *cvb_flattener_name(cvb_flattener method);

/* What is judged: the library, a peer, or a test's faulty code. */
typedef struct cvb_geometer {
    cvb_status (*flatten)(const cvb_curves *, cvb_flattener, double, cvb_polylines *);
    cvb_status (*length)(const cvb_curves *, double *);
    cvb_status (*inverse)(const cvb_curves *, const double *, size_t, double *);
    cvb_status (*intersect)(const cvb_curves *, const cvb_curves *, cvb_contact *, size_t,
                            size_t *);
} cvb_geometer;

extern const cvb_geometer cvb_library_geometer;

/* One method on one batch. */
typedef struct cvb_exercise {
    const cvb_geometer *geometer;
    const cvb_prepared *prepared;
    size_t curves; /* of the batch; see cvb_exercise_curve */
    cvb_operation operation;
    const char *name;
    /* A cvb_flattener. Else 0 for the length and for a curve with the next, and 1 for the inverse
     * and for a curve with itself. */
    unsigned method;
    double tolerance; /* what the result is held to */
    double setting;   /* what a flattener is asked for */
    unsigned threads;
} cvb_exercise;

typedef struct cvb_operation_result {
    size_t results;   /* segments or contacts */
    size_t failures;  /* curves with a wrong result */
    size_t undecided; /* curves that the reference could not settle in full, or the call refused */
    double max_error; /* a distance; relative to the length; or in the parameters */
    size_t worst;     /* in the batch: the first failure, else the curve of max_error */
    const char *note; /* or NULL */
    bool skipped;
} cvb_operation_result;

/* A flattener gets the first curves of the batch; the other operations, an even sample. */
size_t cvb_exercise_index(const cvb_exercise *exercise, size_t i);
cvb_curves cvb_exercise_curve(const cvb_exercise *exercise, size_t index);

/* Counts one curve's outcome. An error that is NaN is a failure. */
void cvb_verdict_add(cvb_operation_result *verdict, size_t index, double error, bool failed);

cvb_operation_result cvb_judge_exercise(const cvb_exercise *exercise);
cvb_operation_result cvb_judge_flattening(const cvb_exercise *exercise);
cvb_operation_result cvb_judge_lengths(const cvb_exercise *exercise);
cvb_operation_result cvb_judge_contacts(const cvb_exercise *exercise);

/* ---- Sweeps ---- */

typedef struct cvb_operation_plan {
    cvb_operation operation;
    cvb_type type;
    unsigned flatteners; /* a bit for each; 0 for all */
    /* With none, `decades` powers of ten serve, from about a hundredth of the input's size down. */
    const double *tolerances;
    size_t tolerance_count, decades;
    size_t most_curves; /* of a batch; 0 for all that the reference can do in about a second */
    unsigned threads;
} cvb_operation_plan;

/* Gets the exercises of one tolerance, which may be set against each other. */
typedef bool cvb_exercise_visitor(void *context, const cvb_exercise *exercises, size_t count,
                                  cvb_error *error);

bool cvb_visit_exercises(const cvb_operation_plan *plan, const cvb_batch *batch,
                         cvb_exercise_visitor *visit, void *context, cvb_error *error);

/* The timed table has the columns ns_per_curve, spread and speedup more. */
enum { CVB_VERDICT_COLUMNS = 15, CVB_TIMED_VERDICT_COLUMNS = 18 };
extern const cvb_schema cvb_verdict_schema, cvb_timed_verdict_schema;

void cvb_verdict_row(const cvb_exercise *exercise, const cvb_operation_result *verdict,
                     cvb_cell *row);

/* Sends rows of cvb_verdict_schema, and adds those that fail to `*failures`. */
bool cvb_judge_operation(const cvb_operation_plan *plan, const cvb_batch *batch, cvb_sink sink,
                         size_t *failures, cvb_error *error);

#endif
