#include "report/run.h"

#include "bench/machine.h"
#include "harness/evaluators/evaluator.h"
#include "harness/evaluators/patterns.h"
#include "harness/tables/saved.h"
#include "plots/series.h"

#include <stdlib.h>
#include <time.h>

static bool passes(const cvb_report *report, cvb_kernel_filter filter,
                   const cvb_evaluator *evaluator) {
    if (evaluator->kernel == NULL || report->kernels_named) {
        return true;
    }
    const bool special = evaluator->traits.role == CVB_ROLE_SPECIAL;
    if (special && !report->preset->special_methods) {
        return false;
    }
    const bool every_isa = filter == CVB_KERNELS_ALL || (filter == CVB_KERNELS_LEADING && !special);
    const bool textbook = evaluator->traits.role == CVB_ROLE_CLASSIC && evaluator->info.lanes == 1;
    return every_isa ? evaluator->available
                     : cvb_is_best(evaluator) || (filter == CVB_KERNELS_TEXTBOOK && textbook);
}

cvb_evaluators cvb_report_evaluators(const cvb_report *report, cvb_kernel_filter filter,
                                     cvb_pool *pool) {
    const cvb_evaluators all = report->asked.evaluators;
    cvb_evaluator *kept = cvb_pool_allocate(pool, all.count, sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (passes(report, filter, &all.items[i])) {
            kept[count++] = all.items[i];
        }
    }
    return (cvb_evaluators){kept, count};
}

/* ---- run.csv ---- */

/* A value of NULL adds nothing. */
static void add_fact(cvb_table *run, const char *key, const char *value) {
    if (value != NULL) {
        cvb_table_append(
            run, CVB_CELLS([CVB_COL_KEY] = cvb_text(key), [CVB_COL_VALUE] = cvb_text(value)));
    }
}

static void add_missing_isas(cvb_table *run, cvb_evaluators kernels) {
    cvb_words missing = {0};
    for (size_t i = 0; i < kernels.count; i++) {
        const char *isa = kernels.items[i].info.isa;
        if (!kernels.items[i].available && cvb_words_find(&missing, isa) == missing.count) {
            cvb_words_add(&missing, isa);
        }
    }
    if (missing.count > 0) {
        char *list = cvb_words_join(&missing, ", ");
        add_fact(run, "not on this CPU", list);
        free(list);
    }
    cvb_words_free(&missing);
}

static cvb_table *run_table(const cvb_report *report) {
    cvb_table *run = cvb_table_new(&cvb_schemas[CVB_TABLE_RUN]);
    const time_t now = time(NULL);
    struct tm parts;
    char date[32] = "";
    if (gmtime_r(&now, &parts) != NULL) {
        (void)strftime(date, sizeof date, "%Y-%m-%d %H:%M UTC", &parts);
    }
    char *command = cvb_shell_command(report->command_line);
    char *files = cvb_words_join(report->operands, ", ");
    add_fact(run, "date", date);
    add_fact(run, "command", command);
    add_fact(run, "inputs", files[0] != '\0' ? files : CVB_FAMILY_INPUTS);
    add_fact(run, "effort", report->preset->name);
    add_fact(run, "basis", report->basis);
    add_fact(run, "derivative", report->derivative);
    free(files);
    free(command);
    cvb_fact facts[CVB_MACHINE_FACTS];
    cvb_machine_describe(facts);
    for (size_t i = 0; i < CVB_MACHINE_FACTS; i++) {
        add_fact(run, facts[i].name, facts[i].value);
    }
    add_missing_isas(run, report->asked.evaluators);
    return run;
}

/* ---- The folder ---- */

/* Someone else's file with a table's name should stop the report before the work, not after it. */
static bool claim(cvb_folder *folder, cvb_table_id table, cvb_error *error) {
    return cvb_folder_claim(folder, cvb_schemas[table].file, error) != NULL;
}

static bool claim_sweeps(cvb_folder *folder, const cvb_preset_sweep *sweeps, cvb_error *error) {
    bool claimed = true;
    for (; claimed && sweeps != NULL && sweeps->sweep.label != NULL; sweeps++) {
        claimed = claim(folder, sweeps->table, error);
    }
    return claimed;
}

static bool measure(const cvb_report *report, cvb_folder *folder, cvb_table **tables,
                    cvb_error *error) {
    if (report->on_patches) {
        return claim(folder, CVB_TABLE_PATCHES, error) &&
               claim(folder, CVB_TABLE_PATCH_POINTS, error) &&
               claim(folder, CVB_TABLE_PATCH_ERRORS, error) &&
               cvb_measure_patches(report, tables, error);
    }
    const cvb_preset *preset = report->preset;
    const bool on_files = report->asked.files != NULL;
    return claim_sweeps(folder, on_files ? preset->on_files : preset->on_families, error) &&
           claim_sweeps(folder, preset->variations, error) &&
           claim(folder, CVB_TABLE_GROWTH, error) &&
           claim(folder, CVB_TABLE_TIMED_OPERATIONS, error) &&
           claim(folder, on_files ? CVB_TABLE_WORST_CURVES : CVB_TABLE_LITERATURE, error) &&
           (!report->with_peers || claim(folder, CVB_TABLE_SHAPES, error)) &&
           cvb_measure_curves(report, tables, error);
}

bool cvb_report_measure(const cvb_report *report, cvb_folder *folder, size_t *failures,
                        cvb_error *error) {
    cvb_table *tables[CVB_REPORT_TABLES] = {[CVB_TABLE_RUN] = run_table(report),
                                            [CVB_TABLE_KERNELS] = cvb_kernels_table(report->known)};
    bool done = cvb_saved_write(folder, tables[CVB_TABLE_RUN], error) &&
                cvb_saved_write(folder, tables[CVB_TABLE_KERNELS], error) &&
                measure(report, folder, tables, error);
    cvb_pool pool = {0};
    *failures = 0;
    for (cvb_table_id id = 0; id < CVB_REPORT_TABLES; id++) {
        if (done && tables[id] != NULL && id != CVB_TABLE_RUN && id != CVB_TABLE_KERNELS) {
            *failures +=
                cvb_where(cvb_all_rows(tables[id], &pool), CVB_COL_STATUS, CVB_ROW_FAIL).count;
            done = cvb_saved_write(folder, tables[id], error);
        }
        cvb_table_free(tables[id]);
    }
    cvb_pool_free(&pool);
    return done;
}
