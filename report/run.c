#include "report/run.h"

#include "accuracy/growth.h"
#include "accuracy/literature.h"
#include "bench/machine.h"
#include "cli/options.h"
#include "harness/tables/saved.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static bool run_stages(cvb_campaign *campaign, const cvb_stage *stages, cvb_error *error) {
    for (; stages != NULL && stages->label != NULL; stages++) {
        if (!cvb_campaign_stage(campaign, stages, error)) {
            return false;
        }
    }
    return true;
}

/* The fitted growth; and the published experiments, which say nothing of a user's own curves. */
static bool explain_errors(cvb_campaign *campaign, cvb_error *error) {
    size_t count = 0;
    cvb_evaluator *evaluators = cvb_campaign_cast(campaign, CVB_CAST_WIDEST, &count);
    cvb_table **tables = campaign->tables;
    tables[CVB_SOURCE_GROWTH] = cvb_table_new(&cvb_growth_schema);
    bool made =
        cvb_growth_rows(tables[CVB_SOURCE_ACCURACY], campaign->kernels->items,
                        campaign->kernels->count, cvb_table_sink(tables[CVB_SOURCE_GROWTH]), error);
    if (made && campaign->files == NULL) {
        tables[CVB_SOURCE_LITERATURE] = cvb_table_new(&cvb_literature_schema);
        made = cvb_literature_rows(evaluators, count, cvb_table_sink(tables[CVB_SOURCE_LITERATURE]),
                                   error);
    }
    free(evaluators);
    return made;
}

static void add_fact(cvb_table *run, const char *key, const char *value) {
    cvb_table_append(run, (cvb_cell[]){cvb_text(key), cvb_text(value)});
}

static void add_fact_if_given(cvb_table *run, const cvb_arguments *arguments, const char *option) {
    if (cvb_option_given(arguments, option)) {
        add_fact(run, option, cvb_option_text(arguments, option));
    }
}

static void add_missing_isas(cvb_table *run, const cvb_selection *kernels) {
    cvb_words missing = {0};
    for (size_t i = 0; i < kernels->count; i++) {
        const char *isa = kernels->items[i].info.isa;
        if (!kernels->items[i].available && cvb_words_find(&missing, isa) == missing.count) {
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

static cvb_table *run_table(const cvb_campaign *campaign) {
    cvb_table *run = cvb_table_new(&cvb_run_schema);
    const time_t now = time(NULL);
    struct tm parts;
    char date[32] = "";
    if (gmtime_r(&now, &parts) != NULL) {
        (void)strftime(date, sizeof date, "%Y-%m-%d %H:%M UTC", &parts);
    }
    char *command = cvb_shell_command(cvb_command_line(campaign->arguments));
    char *files = cvb_words_join(cvb_operands(campaign->arguments), ", ");
    add_fact(run, "date", date);
    add_fact(run, "command", command);
    add_fact(run, "inputs", files[0] != '\0' ? files : "built-in families");
    add_fact(run, "effort", campaign->effort->name);
    add_fact_if_given(run, campaign->arguments, "basis");
    add_fact_if_given(run, campaign->arguments, "derivative");
    free(files);
    free(command);
    cvb_fact facts[CVB_MACHINE_FACTS];
    cvb_machine_describe(facts);
    for (size_t i = 0; i < CVB_MACHINE_FACTS; i++) {
        add_fact(run, facts[i].name, facts[i].value);
    }
    add_missing_isas(run, campaign->kernels);
    return run;
}

static cvb_table *kernels_table(const cvb_selection *kernels) {
    cvb_table *table = cvb_kernels_table();
    for (size_t i = 0; i < kernels->known_count; i++) {
        if (kernels->known[i].kernel == NULL) {
            cvb_kernels_add_guest(table, &kernels->known[i].info);
        }
    }
    return table;
}

static size_t count_failures(const cvb_table *table) {
    const cvb_schema *schema = cvb_table_schema(table);
    const size_t status = cvb_schema_find(schema, "status");
    size_t failures = 0;
    for (size_t i = 0; status < schema->count && i < cvb_table_row_count(table); i++) {
        failures += strcmp(cvb_table_row(table, i)[status].text, "fail") == 0;
    }
    return failures;
}

bool cvb_campaign_save(cvb_campaign *campaign, cvb_folder *folder, const char *name,
                       const cvb_table *table, cvb_error *error) {
    campaign->failures += count_failures(table);
    return cvb_saved_write(folder, name, table, error);
}

/* Takes over the table, which is NULL after a failure to make it. */
static bool save_new(cvb_folder *folder, const char *name, cvb_table *table, cvb_error *error) {
    const bool saved = table != NULL && cvb_saved_write(folder, name, table, error);
    cvb_table_free(table);
    return saved;
}

static bool save_tables(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error) {
    for (cvb_source source = 0; source < CVB_SOURCE_COUNT; source++) {
        const cvb_table *table = campaign->tables[source];
        if (table != NULL &&
            !cvb_campaign_save(campaign, folder, cvb_source_file(source), table, error)) {
            return false;
        }
    }
    return campaign->files == NULL ||
           save_new(folder, "curves.csv", cvb_campaign_worst_curves(campaign, error), error);
}

/* Someone else's file of such a name should stop the report before the work, not after it. */
static bool claim_tables(const cvb_stage *stages, cvb_folder *folder, cvb_error *error) {
    for (; stages != NULL && stages->label != NULL; stages++) {
        if (cvb_folder_claim(folder, cvb_source_file(stages->table), error) == NULL) {
            return false;
        }
    }
    return true;
}

static bool run_on_curves(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error) {
    const cvb_arguments *arguments = campaign->arguments;
    const cvb_effort *effort = campaign->effort;
    const bool on_files = cvb_operands(arguments)->count > 0;
    const cvb_stage *stages = on_files ? effort->on_files : effort->on_families;
    campaign->files = on_files ? cvb_inputs_open(arguments, error) : NULL;
    const bool done =
        (!on_files || campaign->files != NULL) &&
        cvb_option_derivative(arguments, &campaign->derivative, error) &&
        cvb_select_threads(arguments, &campaign->threads, error) &&
        claim_tables(stages, folder, error) && claim_tables(effort->variations, folder, error) &&
        run_stages(campaign, stages, error) && run_stages(campaign, effort->variations, error) &&
        explain_errors(campaign, error) && save_tables(campaign, folder, error) &&
        cvb_campaign_flattening(campaign, folder, error);
    for (cvb_source source = 0; source < CVB_SOURCE_COUNT; source++) {
        cvb_table_free(campaign->tables[source]);
    }
    cvb_inputs_close(campaign->files);
    return done;
}

bool cvb_campaign_run(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error) {
    const cvb_words *paths = cvb_operands(campaign->arguments);
    bool patches = false;
    for (size_t i = 0; i < paths->count; i++) {
        patches = patches || cvb_is_patch_file(paths->items[i]);
    }
    return save_new(folder, "run.csv", run_table(campaign), error) &&
           save_new(folder, "kernels.csv", kernels_table(campaign->kernels), error) &&
           (patches ? cvb_campaign_patches : run_on_curves)(campaign, folder, error);
}
