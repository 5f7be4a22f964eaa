#include "accuracy/checks/check.h"
#include "cli/options.h"
#include "cli/selection.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static const cvb_option options[] = {
    {.name = "check",
     .value = "LIST",
     .help = "only these of bounds, drift, tails, range, properties, consistency, bases, shapes, "
             "ends, weights, repeats, sizes, queries, guarantees"},
    {.name = "degree", .value = "LIST", .help = "these degrees, in place of each check's own"},
    {.name = "seed", .value = "N", .help = "of the inputs", .fallback = "1"},
    {.name = "quick", .help = "fewer degrees and shorter runs"},
    {0}};

/* A bit for each check. */
static bool select_checks(const cvb_arguments *arguments, unsigned *chosen, cvb_error *error) {
    cvb_words known = {0};
    for (size_t i = 0; i < CVB_CHECKS; i++) {
        cvb_words_add(&known, cvb_check_name(i));
    }
    const bool found = cvb_option_set(arguments, "check", &known, chosen, error);
    cvb_words_free(&known);
    return found;
}

static bool put_row(cvb_writer *writer, const char *kernel, size_t check,
                    const cvb_check_summary *summary, cvb_error *error) {
    const cvb_check_result *result = &summary->results[check];
    const cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(kernel),
        [CVB_COL_CHECK] = cvb_text(cvb_check_name(check)),
        [CVB_COL_PASSED] = cvb_integer(result->passed),
        [CVB_COL_OVERFLOWED] = cvb_integer(result->overflowed),
        [CVB_COL_SKIPPED] = cvb_integer(result->skipped),
        [CVB_COL_BOUND_RATIO] = cvb_if(result->bound_ratio > 0, cvb_real(result->bound_ratio)),
        [CVB_COL_STATUS] = cvb_status_cell(result->status),
        [CVB_COL_NOTE] = cvb_if(result->note[0] != '\0', cvb_text(result->note)),
        [CVB_COL_PROMISE] = cvb_text(summary->promise.text)};
    return cvb_sink_put(cvb_writer_sink(writer), cells, error);
}

static bool is_decisive(cvb_row_status status) {
    return status == CVB_ROW_OK || status == CVB_ROW_FAIL;
}

/* What the rows come to. */
typedef struct check_totals {
    size_t rows[CVB_ROW_STATUSES];
    bool *decided; /* by evaluator: it passed or failed something */
} check_totals;

static bool put_rows(cvb_writer *writer, cvb_evaluators evaluators,
                     const cvb_check_summary *summaries, unsigned chosen, check_totals *total,
                     cvb_error *error) {
    bool written = true;
    for (size_t check = 0; check < CVB_CHECKS; check++) {
        for (size_t i = 0; written && (chosen >> check & 1U) != 0 && i < evaluators.count; i++) {
            const cvb_row_status status = summaries[i].results[check].status;
            total->rows[status]++;
            total->decided[i] |= is_decisive(status);
            written = put_row(writer, evaluators.items[i].info.name, check, &summaries[i], error);
        }
    }
    return written;
}

/* Fails if some kernel was never really checked, even though others passed; unless the user
 * narrowed the checks or the CPU lacks its ISA. */
static bool all_were_checked(const cvb_arguments *arguments, const cvb_check_plan *plan,
                             const check_totals *total, cvb_error *error) {
    if (total->rows[CVB_ROW_OK] == 0) {
        return cvb_fail(error, "nothing was checked: every call was skipped or overflowed");
    }
    const bool narrowed = cvb_option_given(arguments, "check") || plan->degrees.count > 0;
    for (size_t i = 0; i < plan->evaluators.count && !narrowed; i++) {
        if (plan->evaluators.items[i].available && !total->decided[i]) {
            return cvb_fail(error, "%s was not checked: every call was skipped or overflowed",
                            plan->evaluators.items[i].info.name);
        }
    }
    return true;
}

static cvb_exit run_checks(const cvb_arguments *arguments, cvb_check_plan *plan, unsigned chosen,
                           cvb_error *error) {
    check_totals total = {.decided = cvb_allocate(plan->evaluators.count, sizeof *total.decided)};
    plan->progress = cvb_progress_start("check", __builtin_popcount(chosen));
    cvb_check_summary *summaries = cvb_check_all(plan, chosen);
    cvb_progress_finish(plan->progress);
    cvb_writer *writer = cvb_begin_table(arguments, &cvb_schemas[CVB_TABLE_CHECK]);
    cvb_exit status = cvb_end_table(
        writer, put_rows(writer, plan->evaluators, summaries, chosen, &total, error), error);
    for (size_t i = 0; i < plan->evaluators.count; i++) {
        if (summaries[i].explanation != NULL) {
            cvb_note("%s", summaries[i].explanation);
        }
    }
    cvb_check_summaries_free(summaries, plan->evaluators.count);
    if (status == CVB_EXIT_OK) {
        const size_t *rows = total.rows;
        cvb_note("checks: %zu ok, %zu fail, %zu overflow, %zu skipped", rows[CVB_ROW_OK],
                 rows[CVB_ROW_FAIL], rows[CVB_ROW_OVERFLOW], rows[CVB_ROW_SKIPPED]);
        if (rows[CVB_ROW_FAIL] > 0) {
            status = CVB_EXIT_FAILED;
        } else if (!all_were_checked(arguments, plan, &total, error)) {
            status = CVB_EXIT_ERROR;
        }
    }
    free(total.decided);
    return status;
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    cvb_check_plan plan = {.quick = cvb_option_given(arguments, "quick"),
                           .options = cvb_loading_options(arguments)};
    unsigned chosen = 0;
    cvb_exit status = CVB_EXIT_ERROR;
    if (cvb_select_kernels(arguments, &kernels, error) &&
        select_checks(arguments, &chosen, error) &&
        cvb_option_degrees(arguments, &plan.degrees, error) &&
        cvb_option_integer(arguments, "seed", 0, UINT64_MAX, &plan.seed, error) &&
        cvb_option_threads(arguments, &plan.threads, error)) {
        plan.evaluators = cvb_loaded_or_selected(arguments, &kernels);
        status = plan.evaluators.count > 0 ? run_checks(arguments, &plan, chosen, error)
                                           : CVB_EXIT_FAILED;
    }
    return cvb_selection_end(&kernels, status);
}

const cvb_command cvb_command_check = {
    .name = "check",
    .summary = "pass or fail: bounds, properties, tails and guards",
    .operands = "",
    .description =
        "Holds each kernel to its bound and to the properties of Bezier curves, on "
        "seeded inputs in guarded buffers. The table counts calls. A kernel's first failure is "
        "explained, with its input and the command that repeats it, and the exit status is 1.\n"
        "With --plugin, --external or --peers and no --kernel, only what they load is checked. "
        "Under --promise "
        "auto, a plug-in passes if it keeps the error bound of some class of sound methods, and "
        "the tightest is named.",
    .examples = "curvebench check --plugin my_kernel.so --promise auto --quick\n"
                "curvebench check --kernel horner.best --check bounds,tails --degree 3",
    .groups = CVB_GROUPS(cvb_kernel_options, options, cvb_threads_options, cvb_format_options),
    .run = run};
