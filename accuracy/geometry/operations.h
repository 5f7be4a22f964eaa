/* Flattening, length and intersection against their references: one result, and one row of
 * CVB_TABLE_OPERATIONS, for each method and tolerance on each batch. */
#ifndef CVB_ACCURACY_GEOMETRY_OPERATIONS_H
#define CVB_ACCURACY_GEOMETRY_OPERATIONS_H

#include "accuracy/prepared/prepared.h"
#include "accuracy/result.h"
#include "harness/sweep.h"
#include "harness/tables/table.h"

/* In the order of cvb_operation and of cvb_flattener. */
#define CVB_OPERATION_NAMES "flatten|length|intersect"
#define CVB_FLATTENER_NAMES "curvature|wang|midpoint|forward"

enum { CVB_FLATTENERS = CVB_FLATTEN_FORWARD + 1 };

/* The methods of CVB_OP_LENGTH, and those of CVB_OP_INTERSECT. */
enum { CVB_LENGTH_OF_CURVE, CVB_INVERSE_OF_LENGTH };
enum { CVB_WITH_NEXT_CURVE, CVB_WITH_ITSELF };

/* The code that is judged: the library's, or a test's faulty code. */
typedef struct cvb_geometry_functions {
    cvb_status (*flatten)(const cvb_curves *, cvb_flattener, double, cvb_polylines *);
    cvb_status (*length)(const cvb_curves *, double *);
    cvb_status (*inverse)(const cvb_curves *, const double *, size_t, double *);
    cvb_status (*intersect)(const cvb_curves *, const cvb_curves *, cvb_contact *, size_t,
                            size_t *);
} cvb_geometry_functions;

extern const cvb_geometry_functions cvb_library_geometry;

/* One method on one batch. */
typedef struct cvb_operation_case {
    const cvb_geometry_functions *functions;
    const cvb_evaluator *flattener; /* one that was plugged in, in their place; or NULL */
    const cvb_prepared *prepared;
    size_t curves; /* how many of the batch's; cvb_case_index says which */
    cvb_operation operation;
    const char *name;
    unsigned method;  /* a cvb_flattener, or one of the methods above */
    double tolerance; /* what the result is held to */
    double setting;   /* what a flattener is asked for */
    unsigned threads;
} cvb_operation_case;

typedef struct cvb_operation_result {
    bool skipped;
    size_t results;   /* segments or contacts */
    size_t failures;  /* curves with a wrong result */
    size_t undecided; /* curves that the reference could not settle in full, or the call refused */
    double max_error; /* a distance; or relative to the length; or in the parameters */
    size_t worst;     /* the index in the batch of the first failure, else of max_error */
    bool faulted;     /* a plug-in crashed, hung or gave no polylines */
    char note[CVB_NOTE_SIZE];
} cvb_operation_result;

static inline cvb_row_status cvb_operation_status(const cvb_operation_result *result) {
    return result->skipped                           ? CVB_ROW_SKIPPED
           : result->failures > 0 || result->faulted ? CVB_ROW_FAIL
                                                     : CVB_ROW_OK;
}

/* A result with no figures: skipped, or else faulted. */
cvb_operation_result cvb_unjudged(bool skipped, const char *note);

/* The index in the batch of the case's curve i. A flattener gets the first curves of the batch, and
 * the other operations an even sample. */
size_t cvb_case_index(const cvb_operation_case *test, size_t i);

/* The batch's curve with this index. */
cvb_curves cvb_case_curve(const cvb_operation_case *test, size_t index);

/* Adds the error of one curve. An error that is NaN is a failure. */
void cvb_operation_result_add(cvb_operation_result *result, size_t index, double error,
                              bool failed);

/* The first calls whichever of the other three judges the case's operation. */
cvb_operation_result cvb_judge_operation_case(const cvb_operation_case *test);
cvb_operation_result cvb_judge_flattening(const cvb_operation_case *test);
cvb_operation_result cvb_judge_lengths(const cvb_operation_case *test);
cvb_operation_result cvb_judge_contacts(const cvb_operation_case *test);

/* ---- Sweeps ---- */

/* Gets the cases of one tolerance, which may be compared with each other. */
typedef bool cvb_operation_visitor(void *context, const cvb_operation_case *tests, size_t count,
                                   cvb_error *error);

/* Hands over the cases that the sweep's `geometry` describes on this batch. */
bool cvb_visit_operation_cases(const cvb_sweep *sweep, const cvb_batch *batch,
                               cvb_operation_visitor *visit, void *context, cvb_error *error);

/* Sets the cells of CVB_TABLE_OPERATIONS, and blanks all others. */
void cvb_operation_cells(const cvb_operation_case *test, const cvb_operation_result *result,
                         cvb_cell cells[CVB_COLUMN_IDS]);

bool cvb_sweep_operation(const cvb_sweep *sweep, cvb_sink sink, cvb_error *error);

#endif
