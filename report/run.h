/* The measuring half of a report. It runs the sweeps of a preset and saves their tables, from which
 * report/page/draw.h draws. */
#ifndef CVB_REPORT_RUN_H
#define CVB_REPORT_RUN_H

#include "harness/support/output.h"
#include "harness/tables/table.h"
#include "report/presets.h"

/* What run.csv gives as the inputs of a report on generated curves. */
#define CVB_FAMILY_INPUTS "built-in families"

typedef struct cvb_report {
    const cvb_preset *preset;
    /* What the user asked for. It holds in every sweep; the preset fills in an empty list, or 0
     * curves. On curves, `threads` is at least 1. */
    cvb_sweep asked;
    bool kernels_named;   /* every sweep takes all of asked.evaluators, whatever its filter */
    bool with_peers;      /* the flatteners and the call shapes are timed against their peers too */
    cvb_evaluators known; /* all that were loaded, selected or not */
    bool on_patches;      /* the operands are patch files, sampled at the first of asked.steps */

    /* For run.csv. The last two are as the user wrote them, or NULL. */
    const cvb_words *operands, *command_line;
    const char *basis, *derivative;
} cvb_report;

/* Measures everything and saves the tables in the folder. Counts the rows whose status is
 * `fail`. */
bool cvb_report_measure(const cvb_report *report, cvb_folder *folder, size_t *failures,
                        cvb_error *error);

/* ---- Its parts. `tables` is by cvb_table_id, and NULL where nothing is measured. ---- */

/* The evaluators that pass the filter, in a list that the pool owns. */
cvb_evaluators cvb_report_evaluators(const cvb_report *report, cvb_kernel_filter filter,
                                     cvb_pool *pool);

/* Fills the tables of a report on curves, and of one on patches. */
bool cvb_measure_curves(const cvb_report *report, cvb_table **tables, cvb_error *error);
bool cvb_measure_patches(const cvb_report *report, cvb_table **tables, cvb_error *error);

/* Fills the table of the call shapes. */
bool cvb_measure_shapes(const cvb_report *report, cvb_table **tables, cvb_error *error);

/* Fills the table of the worst curves, from that of accuracy and the user's files. */
bool cvb_sample_worst_curves(const cvb_report *report, cvb_table **tables, cvb_error *error);

#endif
