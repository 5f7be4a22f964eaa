/* The first screen: what to use, what that gains, and how forward differencing drifts. Nothing here
 * knows a method by its name. */
#include "report/page/drift.h"
#include "report/page/picks.h"
#include "report/page/sections.h"

#include <string.h>

enum { FEWEST_LONG_STEPS = 100 };

static const char *kernel_of(cvb_row row) {
    return cvb_get_text(row, CVB_COL_KERNEL);
}

static void add_warnings(const cvb_results *results, cvb_page *page) {
    const cvb_rows failures = cvb_failures(results);
    const cvb_rows overflows =
        cvb_where(cvb_leading(results->rows[CVB_TABLE_ACCURACY]), CVB_COL_STATUS, CVB_ROW_OVERFLOW);
    if (failures.count > 0) {
        cvb_page_warning(
            page, "Failed.",
            cvb_pool_format(results->pool,
                            "%s broke a bound or did not finish. The findings leave out "
                            "any kernel that failed; the cases are under Tables.",
                            cvb_listed(failures, CVB_COL_KERNEL)));
    }
    if (overflows.count > 0) {
        cvb_page_warning(page, "Overflow.",
                         cvb_pool_format(results->pool, "On %s, in %s.",
                                         cvb_listed(overflows, CVB_COL_INPUT),
                                         cvb_listed(overflows, CVB_COL_KERNEL)));
    }
}

/* ---- What to use ---- */

typedef struct purpose {
    const char *name; /* "For long runs" */
    cvb_rows timed;   /* of one case */
    bool last_bit;
} purpose;

static cvb_row pick_for(const cvb_results *results, purpose use, cvb_rows rows) {
    return (use.last_bit ? cvb_last_bit_pick : cvb_accurate_pick)(cvb_offered(results, rows));
}

static const char *pace(cvb_pool *pool, cvb_row pick, cvb_row loop) {
    const double ratio =
        cvb_value(loop, CVB_COL_NS_PER_POINT) / cvb_value(pick, CVB_COL_NS_PER_POINT);
    if (cvb_times_tie(pick, loop)) {
        return "in a tie with";
    }
    return cvb_pool_format(pool, "%s times as %s as",
                           cvb_rounded_number(fmax(ratio, 1 / ratio), 2).text,
                           ratio > 1 ? "fast" : "long");
}

/* The pick is set against whichever textbook loop is best for the same purpose. Their errors are
 * compared only if both are over the same curves: those of accuracy.csv, or those that were
 * timed. */
static const char *time_and_error_sentence(const cvb_results *results, purpose use, cvb_rows rows,
                                           cvb_row pick) {
    cvb_pool *pool = results->pool;
    const cvb_row loop = cvb_least(cvb_without_failed(results, cvb_textbook(rows)),
                                   use.last_bit ? CVB_COL_SCALED_ERROR : CVB_COL_NS_PER_POINT);
    const bool compared = cvb_is_row(loop) && loop.index != pick.index;
    const bool same_curves = cvb_is_blank(cvb_get(loop, CVB_COL_ABS_ERROR)) ==
                             cvb_is_blank(cvb_get(pick, CVB_COL_ABS_ERROR));
    return cvb_pool_format(
        pool, "At %s it takes %s ns a point%s. It lost %s%s.",
        cvb_counted(pool, cvb_value(pick, CVB_COL_STEPS), "step"),
        cvb_rounded_number(cvb_value(pick, CVB_COL_NS_PER_POINT), 2).text,
        compared ? cvb_pool_format(pool, ", %s the %s textbook loop, %s", pace(pool, pick, loop),
                                   use.last_bit ? "most accurate" : "fastest", kernel_of(loop))
                 : "",
        cvb_loss_phrase(pool, pick),
        compared && same_curves
            ? cvb_pool_format(pool, ", and that loop %s", cvb_bits_lost(pool, loop))
            : "");
}

static void add_no_pick(const cvb_results *results, cvb_page *page, purpose use, cvb_rows rows,
                        const char *ending) {
    cvb_pool *pool = results->pool;
    const cvb_row best = cvb_least(cvb_offered(results, rows), CVB_COL_SCALED_ERROR);
    if (cvb_is_row(best)) {
        cvb_page_paragraph(
            page,
            cvb_pool_format(pool, "%s, no %s kernel here %s.", use.name,
                            cvb_get_text(best, CVB_COL_TYPE),
                            use.last_bit ? "has a bound that proves it" : "lost 3 bits or fewer"),
            cvb_pool_format(pool, "The most accurate is %s. %s%s", kernel_of(best),
                            time_and_error_sentence(results, use, rows, best), ending));
    }
}

/* Returns the pick in the first type, or none. */
static cvb_row add_pick(const cvb_results *results, cvb_page *page, purpose use) {
    cvb_pool *pool = results->pool;
    const cvb_rows rows = cvb_first_type(use.timed);
    const cvb_rows wider = cvb_except(use.timed, CVB_COL_TYPE, cvb_distinct(rows, CVB_COL_TYPE));
    const cvb_row pick = pick_for(results, use, rows);
    const cvb_row in_f64 = pick_for(results, use, wider);
    const char *ending =
        cvb_is_row(in_f64) ? cvb_pool_format(pool, " In f64, use %s.", kernel_of(in_f64)) : "";
    if (!cvb_is_row(pick)) {
        add_no_pick(results, page, use, rows, ending);
        return pick;
    }
    const char *proof =
        use.last_bit
            ? " Its bound proves that it loses at most one bit on the curves that were judged."
            : "";
    cvb_page_paragraph(page, cvb_pool_format(pool, "%s, use %s.", use.name, kernel_of(pick)),
                       cvb_pool_format(pool, "%s%s%s",
                                       time_and_error_sentence(results, use, rows, pick), proof,
                                       ending));
    return pick;
}

/* The rows of the case with the most curves, at the step count nearest to `wanted`. */
static cvb_rows case_near(cvb_rows timed, double wanted) {
    const cvb_rows rows = cvb_near(timed, CVB_COL_STEPS, wanted);
    return cvb_matching(rows, CVB_COLUMN_LIST(CVB_CASE_COLUMNS), cvb_largest(rows, CVB_COL_CURVES));
}

/* Returns the picks. */
static cvb_rows add_picks(const cvb_results *results, cvb_page *page, cvb_rows timed) {
    const cvb_rows on_long =
        case_near(cvb_between(timed, CVB_COL_STEPS, FEWEST_LONG_STEPS, HUGE_VAL), CVB_USUAL_STEPS);
    const cvb_rows on_short =
        case_near(cvb_between(timed, CVB_COL_STEPS, 1, FEWEST_LONG_STEPS - 1), CVB_FEW_STEPS);
    const bool many = cvb_value(cvb_largest(on_short, CVB_COL_CURVES), CVB_COL_CURVES) > 1;
    const cvb_rows on_either = on_long.count > 0 ? on_long : on_short;
    const bool bounded = cvb_filled(on_either, CVB_COL_SCALED_BOUND).count > 0;
    const purpose uses[] = {{"For long runs", on_long, false},
                            {many ? "For many short curves" : "For a short curve", on_short, false},
                            {"For the last bit", bounded ? on_either : cvb_rows_like(timed), true}};
    cvb_rows picks =
        cvb_rows_like((cvb_rows){.pool = results->pool, .count = sizeof uses / sizeof *uses});
    for (size_t i = 0; i < sizeof uses / sizeof *uses; i++) {
        picks.items[picks.count] = add_pick(results, page, uses[i]);
        picks.count += cvb_is_row(picks.items[picks.count]);
    }
    return picks;
}

/* ---- The picture ---- */

static cvb_rows overview_rows(cvb_rows rows, cvb_rows picks) {
    rows = cvb_first_type(rows);
    const cvb_rows shown = cvb_joined(cvb_widest_and_textbook(cvb_drifting(rows)), picks);
    return cvb_among(rows, CVB_COL_KERNEL, cvb_distinct(shown, CVB_COL_KERNEL));
}

/* It is by step count or, where there are too few of those, along the curve. */
static void add_overview(const cvb_results *results, cvb_page *page, cvb_rows picks) {
    const cvb_rows swept = overview_rows(cvb_main_sweep(results), picks);
    const cvb_rows drift =
        cvb_near(cvb_largest_input(cvb_near_cubic(results->rows[CVB_TABLE_DRIFT])), CVB_COL_STEPS,
                 CVB_MAX_STEPS);
    const cvb_rows along = overview_rows(drift, picks);
    const cvb_column_id y = cvb_is_of_files(results) ? CVB_COL_ABS_ERROR : CVB_COL_SCALED_ERROR;
    cvb_figure figure = {.name = "overview",
                         .caption = "Lower is more accurate. A line that climbs carries its "
                                    "rounding errors from point to point.",
                         .chart = {.title = "Error against step size",
                                   .x = CVB_COL_STEPS,
                                   .y = y,
                                   .lines = CVB_BY_KERNEL},
                         .narrow = true};
    if (!cvb_add_figure(page, &figure, swept)) {
        figure.chart.title = "Error along the curve";
        figure.chart.x = CVB_COL_T;
        cvb_add_figure(page, &figure, along);
    }
}

/* ---- The section ---- */

static const char *sample_sentence(const cvb_results *results, cvb_rows rows) {
    const cvb_rows batch =
        cvb_matching(results->rows[CVB_TABLE_ACCURACY],
                     CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE), rows.items[0]);
    const double fewest = cvb_value(cvb_least(batch, CVB_COL_CURVES), CVB_COL_CURVES);
    const double most = cvb_value(cvb_largest(batch, CVB_COL_CURVES), CVB_COL_CURVES);
    return fewest < most
               ? cvb_pool_format(results->pool, " The finest steps took only %.0f of %.0f curves.",
                                 fewest, most)
               : "";
}

static void add_scope(const cvb_results *results, cvb_page *page, cvb_rows rows) {
    const size_t inputs = cvb_distinct(results->rows[CVB_TABLE_BENCH], CVB_COL_INPUT).count;
    const bool of_derivative = cvb_value(rows.items[0], CVB_COL_DERIVATIVE) > 0;
    const char *call =
        cvb_rows_phrase(rows, CVB_COLUMN_LIST(of_derivative ? CVB_COL_DERIVATIVE : CVB_COL_UP_TO));
    cvb_page_aside(
        page, cvb_pool_format(
                  results->pool,
                  "Measured on %s%s.%s Errors are in bits lost, of the 24 in f32 or the 53 in f64, "
                  "and in the %s units. They are the largest seen, so other curves can lose more.",
                  cvb_with_comma(
                      results->pool,
                      cvb_rows_phrase(rows, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE)), call),
                  inputs > 1 ? cvb_pool_format(results->pool, ", one of %zu inputs", inputs) : "",
                  sample_sentence(results, rows), cvb_is_of_files(results) ? "file's" : "curves'"));
    const char *derivative = cvb_run_fact(results, "derivative");
    if (of_derivative || (derivative != NULL && strcmp(derivative, "0") != 0)) {
        cvb_page_aside(page,
                       "Bits are counted against the size of the curve, not of its derivative, "
                       "which can be much larger. So go by the errors in units. Flattening, the "
                       "published experiments and the call shapes ignore --derivative.");
    }
}

bool cvb_section_findings(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows sweep = cvb_main_sweep(results);
    cvb_rows timed = cvb_between(cvb_filled(results->rows[CVB_TABLE_BENCH], CVB_COL_NS_PER_POINT),
                                 CVB_COL_STEPS, 1, HUGE_VAL);
    /* All of the screen is about one batch, on the fewest threads and in the first layout. */
    timed = cvb_near(cvb_near(timed, CVB_COL_THREADS, 1), CVB_COL_LAYOUT, 0);
    timed = sweep.count > 0 ? cvb_matching(timed, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE),
                                           sweep.items[0])
                            : cvb_largest_input(cvb_near_cubic(timed));
    cvb_page_section(page, "Findings");
    add_warnings(results, page);
    if (timed.count == 0 && cvb_drifting(sweep).count == 0) {
        return true;
    }
    cvb_page_left_column(page);
    const cvb_rows picks = add_picks(results, page, timed);
    cvb_add_drift_finding(results, page);
    add_scope(results, page, sweep.count > 0 ? sweep : timed);
    cvb_page_right_column(page);
    add_overview(results, page, picks);

    cvb_page_end_columns(page);
    return true;
}
