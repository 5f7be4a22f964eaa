/* The accuracy of one evaluator on one case: what a row of `accuracy` or `worst` shows, in a form
 * that shards can save and merge. */
#ifndef CVB_ACCURACY_RESULT_H
#define CVB_ACCURACY_RESULT_H

#include "accuracy/error_stats.h"
#include "harness/evaluators/call.h"
#include "harness/tables/table.h"

enum { CVB_NOTE_SIZE = 256 };

typedef struct cvb_accuracy_result {
    cvb_error_stats stats; /* only the status CVB_ROW_OK is a pass */
    /* Why the evaluator was skipped, or how it crashed. With a note, `stats` has no values. */
    char note[CVB_NOTE_SIZE];
    double random_best; /* of a search: what random sampling reached */

    /* The case, where the result becomes a row. The texts are borrowed. */
    const char *kernel;
    const char *input; /* of a search: the options that load the evaluator */
    unsigned degree, dim;
    size_t steps;        /* 0 at points */
    size_t curves;       /* of a search: its budget */
    unsigned parts;      /* cvb_separable_parts */
    cvb_call_kind calls; /* which shards do not save */
} cvb_accuracy_result;

/* A result with a status and its reason, but no values. */
cvb_accuracy_result cvb_unmeasured(cvb_row_status status, const char *note);

/* Gives the same result in any order. A note wipes the figures, which would stand for only part of
 * the case, and a case that was skipped in part is no pass. */
void cvb_accuracy_result_merge(cvb_accuracy_result *result, const cvb_accuracy_result *other);

/* The tables that show such results. The last two are of a search for the largest scaled error, and
 * for the largest share of the bound. */
typedef enum cvb_result_kind {
    CVB_RESULT_ACCURACY,
    CVB_RESULT_EXPLANATION,
    CVB_RESULT_WORST,
    CVB_RESULT_TIGHTEST,
    CVB_RESULT_KINDS
} cvb_result_kind;

/* "accuracy", "explanation", "worst" or "tightest", as shards save it. */
const char *cvb_result_kind_name(cvb_result_kind kind);
const cvb_schema *cvb_result_schema(cvb_result_kind kind);

bool cvb_put_result(cvb_result_kind kind, const cvb_accuracy_result *result, cvb_sink sink,
                    cvb_error *error);

/* A new string: where the sample is, then its value, truth and bound as hex floats. */
char *cvb_worst_sample_text(const cvb_worst_sample *sample);

/* A new string: hex floats between spaces. */
char *cvb_hex_list(const double *values, size_t count);

#endif
