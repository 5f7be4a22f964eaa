/* The measuring half of a report: it fills the tables that plots/report draws. */
#ifndef CVB_REPORT_RUN_H
#define CVB_REPORT_RUN_H

#include "cli/input.h"
#include "cli/selection.h"
#include "harness/support/output.h"
#include "report/presets.h"

typedef struct cvb_campaign {
    const cvb_command *command;
    const cvb_arguments *arguments;
    const cvb_effort *effort;
    const cvb_selection *kernels;
    cvb_inputs *files; /* NULL where the built-in families serve */
    unsigned derivative, threads;

    cvb_table *tables[CVB_SOURCE_COUNT]; /* NULL until a stage fills one */
    size_t failures;                     /* rows whose status is `fail` */
} cvb_campaign;

/* Measures everything and saves the tables in the folder. The caller fills in the first four
 * fields, and reads `failures`. */
bool cvb_campaign_run(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error);

/* ---- Its parts ---- */

/* The evaluators of a stage, to be freed. */
cvb_evaluator *cvb_campaign_cast(const cvb_campaign *campaign, cvb_cast cast, size_t *count);

/* Adds the stage's rows to its table. */
bool cvb_campaign_stage(cvb_campaign *campaign, const cvb_stage *stage, cvb_error *error);

/* Measures and saves the table of the flatteners. */
bool cvb_campaign_flattening(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error);

/* Measures and saves all that a report on patch files holds. */
bool cvb_campaign_patches(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error);

/* Saves a table, and counts its failures. */
bool cvb_campaign_save(cvb_campaign *campaign, cvb_folder *folder, const char *name,
                       const cvb_table *table, cvb_error *error);

/* From the accuracy table and the files: a table of cvb_curves_schema, or NULL. */
cvb_table *cvb_campaign_worst_curves(const cvb_campaign *campaign, cvb_error *error);

#endif
