/* What the rows come to, in words. Nothing here knows a method by its name. */
#include "bench/bench.h"
#include "plots/phrases.h"
#include "report/page/sections.h"
#include "report/page/selection.h"

#include <math.h>
#include <string.h>

/* Three bits lost: the scaled error up to which the report calls a kernel accurate. */
enum { ACCURATE_ERROR = 8 };

static const char *kernel_of(cvb_row row) {
    return cvb_get_text(row, CVB_COL_KERNEL);
}

static const char *error_of(const cvb_results *results, cvb_row row) {
    return cvb_pool_format(results->pool, "%s",
                           cvb_figure_text(cvb_value(row, CVB_COL_SCALED_ERROR)).text);
}

/* The rows of the kernels that failed nowhere. Only those can be named as the best. */
static cvb_rows trusted(const cvb_results *results, cvb_rows rows) {
    const cvb_values failed = cvb_distinct(cvb_failures(results), CVB_COL_KERNEL);
    cvb_rows kept = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if (cvb_place(failed, cvb_value(rows.items[i], CVB_COL_KERNEL)) == failed.count) {
            kept.items[kept.count++] = rows.items[i];
        }
    }
    return kept;
}

static void add_failures(const cvb_results *results, cvb_page *page) {
    const cvb_rows failures = cvb_failures(results);
    if (failures.count > 0) {
        cvb_page_warning(
            page, "Failed.",
            cvb_pool_format(results->pool,
                            "%s broke a bound or did not finish. The findings leave out "
                            "any kernel that failed; the cases are under Tables.",
                            cvb_listed(failures, CVB_COL_KERNEL)));
    }
}

static void add_overflows(const cvb_results *results, cvb_page *page) {
    const cvb_rows rows =
        cvb_where(cvb_leading(results->rows[CVB_TABLE_ACCURACY]), CVB_COL_STATUS, CVB_ROW_OVERFLOW);
    if (rows.count > 0) {
        cvb_page_warning(page, "Overflow.",
                         cvb_pool_format(results->pool, "On %s, in %s.",
                                         cvb_listed(rows, CVB_COL_INPUT),
                                         cvb_listed(rows, CVB_COL_KERNEL)));
    }
}

/* ---- Speed ---- */

/* The second of rows that are sorted by time, if the spreads cannot tell it from the first. */
static cvb_row close_second(cvb_rows ranked) {
    const bool close =
        ranked.count > 1 && cvb_ranking_is_unsafe(cvb_value(ranked.items[0], CVB_COL_NS_PER_POINT),
                                                  cvb_value(ranked.items[0], CVB_COL_SPREAD),
                                                  cvb_value(ranked.items[1], CVB_COL_NS_PER_POINT),
                                                  cvb_value(ranked.items[1], CVB_COL_SPREAD));
    return close ? ranked.items[1] : (cvb_row){0};
}

static const char *winner_sentence(const cvb_results *results, cvb_rows ranked) {
    const cvb_row best = ranked.items[0];
    const cvb_row second = close_second(ranked);
    return cvb_pool_format(
        results->pool, "%s takes %s ns a point, with a scaled error of %s%s%s.", kernel_of(best),
        cvb_figure_text(cvb_value(best, CVB_COL_NS_PER_POINT)).text, error_of(results, best),
        cvb_is_row(second) ? ". It is within the noise of " : "",
        cvb_is_row(second) ? kernel_of(second) : "");
}

static void add_fastest(const cvb_results *results, cvb_page *page, cvb_rows timed) {
    const cvb_rows cubic = cvb_near_cubic(timed);
    if (cubic.count == 0) {
        return;
    }
    const cvb_rows rows = cvb_where(cubic, CVB_COL_CASE, cvb_value(cubic.items[0], CVB_COL_CASE));
    const cvb_values types = cvb_distinct(rows, CVB_COL_TYPE);
    cvb_page_paragraph(page, "The fastest.",
                       cvb_pool_format(results->pool,
                                       "On %s (%s):", cvb_get_text(rows.items[0], CVB_COL_INPUT),
                                       cvb_case_phrase(results->pool, rows.items[0])));
    for (size_t i = 0; i < types.count; i++) {
        const cvb_rows ranked =
            cvb_sorted(cvb_where(rows, CVB_COL_TYPE, types.items[i]), CVB_COL_NS_PER_POINT);
        cvb_page_item(page, winner_sentence(results, ranked));
    }
}

/* The table of picks. The last six columns are two kernels, each with its time and error. */
enum {
    PICK_INPUT = 1,
    PICK_DEGREE,
    PICK_CURVES,
    PICK_STEPS,
    PICK_ACCURATE,
    PICK_FASTEST = PICK_ACCURATE + 3
};

static cvb_table *new_pick_table(void) {
    cvb_schema schema = {0};
    cvb_schema_add(&schema, "input", CVB_CELL_TEXT);
    cvb_schema_add(&schema, "degree", CVB_CELL_INTEGER);
    cvb_schema_add(&schema, "curves", CVB_CELL_INTEGER);
    cvb_schema_add(&schema, "steps", CVB_CELL_INTEGER);
    for (int kernel = 0; kernel < 2; kernel++) {
        cvb_schema_add(&schema, kernel == 0 ? "pick" : "fastest at any error", CVB_CELL_TEXT);
        cvb_schema_add(&schema, "ns a point", CVB_CELL_NUMERAL);
        cvb_schema_add(&schema, "scaled error", CVB_CELL_NUMERAL);
    }
    return cvb_table_new(&schema);
}

typedef struct rankings {
    size_t count, unsafe;
} rankings;

/* Fills three cells for the fastest of the rows. */
static void put_winner(const cvb_results *results, cvb_rows rows, const char *type, cvb_cell *cells,
                       rankings *stats) {
    const cvb_rows ranked = cvb_sorted(rows, CVB_COL_NS_PER_POINT);
    if (ranked.count == 0) {
        cells[0] = cvb_text(cvb_pool_format(results->pool, "none in %s", type));
        return;
    }
    const cvb_row best = ranked.items[0];
    const bool unsafe = cvb_is_row(close_second(ranked));
    stats->count++;
    stats->unsafe += unsafe;
    cells[0] =
        cvb_text(cvb_pool_format(results->pool, "%s%s", kernel_of(best), unsafe ? " *" : ""));
    cells[1] = cvb_text(cvb_pool_format(
        results->pool, "%s", cvb_figure_text(cvb_value(best, CVB_COL_NS_PER_POINT)).text));
    cells[2] = cvb_text(error_of(results, best));
}

/* Only the widest ISA is picked: the others may have been judged on the timed curves alone. */
static void add_pick(const cvb_results *results, cvb_table *table, cvb_rows rows, rankings *stats) {
    const cvb_row any = rows.items[0];
    const char *type = cvb_get_text(any, CVB_COL_TYPE);
    cvb_cell cells[CVB_COLUMN_IDS] = {
        [PICK_INPUT] = cvb_text(cvb_shortened(results->pool, cvb_get_text(any, CVB_COL_INPUT), 24)),
        [PICK_DEGREE] = cvb_get(any, CVB_COL_DEGREE),
        [PICK_CURVES] = cvb_get(any, CVB_COL_CURVES),
        [PICK_STEPS] = cvb_get(any, CVB_COL_STEPS)};
    put_winner(results, cvb_between(cvb_widest(rows), CVB_COL_SCALED_ERROR, 0, ACCURATE_ERROR),
               type, &cells[PICK_ACCURATE], stats);
    put_winner(results, rows, type, &cells[PICK_FASTEST], stats);
    cvb_table_append(table, cells);
}

static void add_picks(const cvb_results *results, cvb_page *page, cvb_rows timed) {
    const cvb_values types = cvb_distinct(timed, CVB_COL_TYPE);
    if (types.count == 0) {
        return;
    }
    cvb_table *table = new_pick_table();
    rankings stats = {0};
    for (size_t t = 0; t < types.count; t++) {
        const cvb_rows rows = cvb_where(timed, CVB_COL_TYPE, types.items[t]);
        const cvb_values cases = cvb_distinct(rows, CVB_COL_CASE);
        for (size_t c = 0; c < cases.count; c++) {
            add_pick(results, table, cvb_where(rows, CVB_COL_CASE, cases.items[c]), &stats);
        }
    }
    cvb_page_paragraph(
        page, "What to pick at each degree.",
        cvb_pool_format(results->pool,
                        "The fastest kernel of each type whose scaled error stayed within "
                        "%d on these curves. For a tolerance of your own, run "
                        "curvebench recommend.",
                        ACCURATE_ERROR));
    cvb_page_table(page, table);
    if (stats.unsafe > 0) {
        cvb_page_warning(
            page, "* Unsafe ranking.",
            cvb_pool_format(results->pool,
                            "In %zu of these %zu rankings the next kernel lies within the "
                            "spread of the timings: either may be the faster.",
                            stats.unsafe, stats.count));
    }
}

static void add_patch_pick(const cvb_results *results, cvb_page *page, cvb_rows rows) {
    const cvb_rows ranked = cvb_sorted(cvb_between(rows, CVB_COL_SCALED_ERROR, 0, ACCURATE_ERROR),
                                       CVB_COL_NS_PER_POINT);
    const char *input = cvb_get_text(rows.items[0], CVB_COL_INPUT);
    if (ranked.count == 0) {
        cvb_page_item(page, cvb_pool_format(results->pool, "%s: none in %s.", input,
                                            cvb_get_text(rows.items[0], CVB_COL_TYPE)));
        return;
    }
    const double crack = cvb_value(ranked.items[0], CVB_COL_CRACK);
    cvb_page_item(
        page,
        cvb_pool_format(results->pool, "%s: %s%s", input, winner_sentence(results, ranked),
                        isnan(crack) ? ""
                                     : cvb_pool_format(results->pool, " Its widest crack is %s.",
                                                       cvb_figure_text(crack).text)));
}

static void add_patch_picks(const cvb_results *results, cvb_page *page) {
    const cvb_rows rows =
        cvb_filled(trusted(results, results->rows[CVB_TABLE_PATCHES]), CVB_COL_NS_PER_POINT);
    const cvb_values inputs = cvb_distinct(rows, CVB_COL_INPUT);
    if (rows.count > 0) {
        cvb_page_paragraph(
            page, "What to pick.",
            cvb_pool_format(results->pool,
                            "The fastest kernel of each type whose scaled error stayed "
                            "within %d on these patches.",
                            ACCURATE_ERROR));
    }
    for (size_t i = 0; i < inputs.count; i++) {
        const cvb_rows own = cvb_where(rows, CVB_COL_INPUT, inputs.items[i]);
        const cvb_values types = cvb_distinct(own, CVB_COL_TYPE);
        for (size_t t = 0; t < types.count; t++) {
            add_patch_pick(results, page, cvb_where(own, CVB_COL_TYPE, types.items[t]));
        }
    }
}

/* ---- Accuracy ---- */

/* Each kernel's worst row, by rising error. A kernel is left out if it skipped cases that others
 * were judged on. */
static cvb_rows worst_of_each_kernel(cvb_rows rows) {
    const cvb_values kernels = cvb_distinct(rows, CVB_COL_KERNEL);
    cvb_rows worst = cvb_rows_like(rows);
    size_t most_cases = 0;
    for (size_t i = 0; i < kernels.count; i++) {
        const cvb_rows own =
            cvb_sorted(cvb_where(rows, CVB_COL_KERNEL, kernels.items[i]), CVB_COL_SCALED_ERROR);
        if (own.count > most_cases) {
            most_cases = own.count;
            worst.count = 0;
        }
        if (own.count == most_cases) {
            worst.items[worst.count++] = own.items[own.count - 1];
        }
    }
    return cvb_sorted(worst, CVB_COL_SCALED_ERROR);
}

static const char *accuracy_sentence(const cvb_results *results, cvb_rows ranked) {
    const cvb_row best = ranked.items[0];
    if (isinf(cvb_value(best, CVB_COL_SCALED_ERROR))) {
        return cvb_pool_format(results->pool, "In %s every kernel overflowed somewhere.",
                               cvb_get_text(best, CVB_COL_TYPE));
    }
    const cvb_rows tied =
        cvb_between(ranked, CVB_COL_SCALED_ERROR, 0, 1.01 * cvb_value(best, CVB_COL_SCALED_ERROR));
    const cvb_rows own = cvb_where(results->rows[CVB_TABLE_ACCURACY], CVB_COL_KERNEL,
                                   cvb_value(best, CVB_COL_KERNEL));
    const double left_out = (double)(own.count - cvb_filled(own, CVB_COL_SCALED_ERROR).count);
    return cvb_pool_format(
        results->pool, "%s stayed within a scaled error of %s%s.", cvb_listed(tied, CVB_COL_KERNEL),
        error_of(results, tied.items[tied.count - 1]),
        left_out > 0 ? cvb_pool_format(results->pool, ", with %s left out",
                                       cvb_counted(results->pool, left_out, "case"))
                     : "");
}

static void add_most_accurate(const cvb_results *results, cvb_page *page) {
    const cvb_rows rows = cvb_filled(
        trusted(results, cvb_widest(results->rows[CVB_TABLE_ACCURACY])), CVB_COL_SCALED_ERROR);
    const cvb_values types = cvb_distinct(rows, CVB_COL_TYPE);
    if (types.count == 0) {
        return;
    }
    const cvb_column_id left_out[] = {CVB_COL_CURVES, CVB_COL_ISA, CVB_NO_COLUMN};
    cvb_page_paragraph(
        page, "The most accurate.",
        cvb_pool_format(results->pool, "Over %s:", cvb_scope_phrase(rows, left_out)));
    for (size_t i = 0; i < types.count; i++) {
        const cvb_rows ranked = worst_of_each_kernel(cvb_where(rows, CVB_COL_TYPE, types.items[i]));
        cvb_page_item(page, accuracy_sentence(results, ranked));
    }
}

static const char *safe_extent(const cvb_results *results, cvb_row safe) {
    return cvb_pool_format(results->pool, "safe up to %.0f steps (on %s)",
                           cvb_value(safe, CVB_COL_STEPS),
                           cvb_counted(results->pool, cvb_value(safe, CVB_COL_CURVES), "curve"));
}

/* The rows are those of one kernel. */
static const char *drift_sentence(const cvb_results *results, cvb_rows rows) {
    const cvb_rows cubic = cvb_near_cubic(rows);
    const cvb_row unsafe = cvb_first_unsafe(cubic);
    const char *kernel =
        cvb_pool_format(results->pool, "%s at degree %.0f", kernel_of(cubic.items[0]),
                        cvb_value(cubic.items[0], CVB_COL_DEGREE));
    if (!cvb_is_row(unsafe)) {
        return cvb_pool_format(results->pool, "%s is %s, the most tried.", kernel,
                               safe_extent(results, cvb_largest(cubic, CVB_COL_STEPS)));
    }
    const double steps = cvb_value(unsafe, CVB_COL_STEPS);
    const cvb_row safe =
        cvb_largest(cvb_between(cubic, CVB_COL_STEPS, 0, steps - 1), CVB_COL_STEPS);
    return cvb_pool_format(
        results->pool, "%s is %s unsafe at %.0f steps (scaled error %s).", kernel,
        cvb_is_row(safe) ? cvb_pool_format(results->pool, "%s and", safe_extent(results, safe))
                         : "already",
        steps, error_of(results, unsafe));
}

/* The lowest degree at which even the fewest steps are unsafe. */
static const char *degree_sentence(const cvb_results *results, cvb_rows rows) {
    const double fewest = cvb_nearest(rows, CVB_COL_STEPS, 0);
    const cvb_rows unsafe =
        cvb_between(cvb_where(rows, CVB_COL_STEPS, fewest), CVB_COL_SCALED_ERROR,
                    nextafter(CVB_UNSAFE_ERROR, HUGE_VAL), HUGE_VAL);
    return unsafe.count == 0
               ? ""
               : cvb_pool_format(results->pool, " At degree %.0f it is unsafe even at %.0f steps.",
                                 cvb_nearest(unsafe, CVB_COL_DEGREE, 0), fewest);
}

static void add_drift(const cvb_results *results, cvb_page *page) {
    const cvb_rows rows = cvb_filled(
        cvb_filled(cvb_leading(cvb_fullest_sweep(results)), CVB_COL_STEPS), CVB_COL_SCALED_ERROR);
    const cvb_values kernels = cvb_distinct(rows, CVB_COL_KERNEL);
    bool first = true;
    for (size_t i = 0; i < kernels.count; i++) {
        const cvb_rows own = cvb_where(rows, CVB_COL_KERNEL, kernels.items[i]);
        if (strcmp(cvb_get_text(own.items[0], CVB_COL_DRIFTS), "yes") != 0) {
            continue;
        }
        if (first) {
            cvb_page_paragraph(
                page, "Where forward differencing becomes unsafe.",
                cvb_pool_format(results->pool,
                                "Unsafe means a scaled error above %d: more than ten bits lost.",
                                CVB_UNSAFE_ERROR));
            first = false;
        }
        cvb_page_item(page, cvb_pool_format(results->pool, "%s%s", drift_sentence(results, own),
                                            degree_sentence(results, own)));
    }
}

bool cvb_section_findings(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows timed = trusted(results, results->rows[CVB_TABLE_BENCH]);
    cvb_page_section(page, "Findings");
    add_failures(results, page);
    add_overflows(results, page);
    add_fastest(results, page, cvb_filled(timed, CVB_COL_NS_PER_POINT));
    add_most_accurate(results, page);
    add_drift(results, page);
    add_picks(results, page, timed);
    add_patch_picks(results, page);
    cvb_page_paragraph(
        page, NULL,
        "A kernel is named method.type.isa. The scaled error is the distance from "
        "the exact curve in units of u·max|P|, where u is 2^-24 for f32 or 2^-53 for "
        "f64, and max|P| is the curve's largest control value in that coordinate: up "
        "to 1 is the cost of one rounding. Each error is a maximum over samples, and "
        "so a lower bound of the worst case.");
    return true;
}
