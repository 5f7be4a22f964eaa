/* The pass or fail run, which the `check` command and the tests share. Its inputs derive from the
 * seed, the check and the degree, so a run that is narrowed to a failure repeats it. */
#ifndef CVB_ACCURACY_CHECKS_CHECK_H
#define CVB_ACCURACY_CHECKS_CHECK_H

#include "accuracy/result.h"
#include "harness/evaluators/classes.h"
#include "harness/sweep.h"

enum { CVB_CHECKS = 14, CVB_GUARANTEES_CHECK = 13 };

const char *cvb_check_name(size_t check);

typedef struct cvb_check_plan {
    cvb_evaluators evaluators;
    cvb_integers degrees; /* empty for each check's own */
    uint64_t seed;
    bool quick;             /* fewer degrees and shorter runs, as for an emulator */
    unsigned threads;       /* 0 for all cores; the results do not depend on it */
    cvb_progress *progress; /* or NULL; each check advances it by 1 */
    const char *options;    /* for the command in a failure: " --plugin FILE", say; or NULL */
} cvb_check_plan;

typedef struct cvb_check_result {
    cvb_row_status status;              /* `overflow` only where no call at all was `ok` */
    size_t passed, overflowed, skipped; /* calls */
    double bound_ratio;
    char note[CVB_NOTE_SIZE]; /* why it was skipped, or what failed */
    bool faulted;             /* the failure was a crash, a hang or a stray write */
    unsigned degree;          /* of the failure */
    char *failure; /* NULL, or what is wrong and why, the input, and the repeating command */
} cvb_check_result;

/* Runs one check and fills results[i] for evaluator i, which is not run past its first failure.
 * The results come in zeroed, or from the check before: an evaluator that faulted there is not run
 * again. */
void cvb_check_run(const cvb_check_plan *plan, size_t check, cvb_check_result *results);

/* Frees the array and its failures. */
void cvb_check_results_free(cvb_check_result *results, size_t count);

/* ---- Several checks ---- */

typedef struct cvb_check_summary {
    cvb_check_result results[CVB_CHECKS]; /* without their `failure` */
    cvb_number_text promise;              /* what those hold the evaluator to */
    char *explanation; /* NULL, or its first failure and what `auto` finds, for a person */
} cvb_check_summary;

/* Runs the checks whose bits are set in `chosen`, and gives a summary for each evaluator. One that
 * promises `auto` is held to the tightest class that it keeps on every input. */
cvb_check_summary *cvb_check_all(const cvb_check_plan *plan, unsigned chosen);
void cvb_check_summaries_free(cvb_check_summary *summaries, size_t count);

#endif
