/* What the rows come to, in words. Nothing here knows a method by its name. */
#include "bench/columns.h"
#include "plots/phrases.h"
#include "report/page/focus.h"
#include "report/page/sections.h"

#include <math.h>

/* Three bits lost: the scaled error up to which the report calls a kernel accurate. */
enum { ACCURATE_ERROR = 8 };

static const char *kernel_of(cvb_results *results, const cvb_result *row) {
    return cvb_name_in(results, row, CVB_FIELD_KERNEL);
}

static const char *error_of(cvb_results *results, const cvb_result *row) {
    return cvb_phrase(results, "%s", cvb_figure_text(row->of[CVB_FIELD_ERROR]).text);
}

/* A kernel that failed anywhere wins nothing. */
static cvb_rows trusted(const cvb_results *results, cvb_rows rows) {
    const cvb_values failed = cvb_distinct(cvb_failures(results), CVB_FIELD_KERNEL);
    cvb_rows kept = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if (cvb_place(failed, rows.items[i]->of[CVB_FIELD_KERNEL]) == failed.count) {
            kept.items[kept.count++] = rows.items[i];
        }
    }
    return kept;
}

static void add_failures(cvb_results *results, cvb_page *page) {
    const cvb_rows failures = cvb_failures(results);
    if (failures.count > 0) {
        cvb_page_warning(page, "Failed.",
                         cvb_phrase(results,
                                    "%s broke a bound or did not finish. The findings leave out "
                                    "any kernel that failed; the cases are under Tables.",
                                    cvb_listed(results, failures, CVB_FIELD_KERNEL)));
    }
}

static void add_overflows(cvb_results *results, cvb_page *page) {
    const cvb_rows rows = cvb_where(cvb_leading(results->rows[CVB_SOURCE_ACCURACY]),
                                    CVB_FIELD_STATUS, CVB_OUTCOME_OVERFLOW);
    if (rows.count > 0) {
        cvb_page_warning(page, "Overflow.",
                         cvb_phrase(results, "On %s, in %s.",
                                    cvb_listed(results, rows, CVB_FIELD_INPUT),
                                    cvb_listed(results, rows, CVB_FIELD_KERNEL)));
    }
}

/* ---- Speed ---- */

/* The second of rows that are sorted by time, if the spreads cannot tell it from the first. */
static const cvb_result *close_second(cvb_rows ranked) {
    if (ranked.count < 2) {
        return NULL;
    }
    const double *first = ranked.items[0]->of;
    const double *second = ranked.items[1]->of;
    return cvb_ranking_is_unsafe(first[CVB_FIELD_NS], first[CVB_FIELD_SPREAD], second[CVB_FIELD_NS],
                                 second[CVB_FIELD_SPREAD])
               ? ranked.items[1]
               : NULL;
}

static const char *winner_sentence(cvb_results *results, cvb_rows ranked) {
    const cvb_result *best = ranked.items[0];
    const cvb_result *second = close_second(ranked);
    return cvb_phrase(results, "%s takes %s ns a point, with a scaled error of %s%s%s.",
                      kernel_of(results, best), cvb_figure_text(best->of[CVB_FIELD_NS]).text,
                      error_of(results, best), second != NULL ? ". It is within the noise of " : "",
                      second != NULL ? kernel_of(results, second) : "");
}

static void add_fastest(cvb_results *results, cvb_page *page, cvb_rows timed) {
    const cvb_rows cubic = cvb_near_cubic(timed);
    if (cubic.count == 0) {
        return;
    }
    const cvb_rows rows = cvb_where(cubic, CVB_FIELD_CASE, cubic.items[0]->of[CVB_FIELD_CASE]);
    const cvb_values types = cvb_distinct(rows, CVB_FIELD_TYPE);
    cvb_page_paragraph(
        page, "The fastest.",
        cvb_phrase(results, "On %s (%s):", cvb_name_in(results, rows.items[0], CVB_FIELD_INPUT),
                   cvb_case_phrase(results, rows.items[0])));
    for (size_t i = 0; i < types.count; i++) {
        const cvb_rows ranked =
            cvb_sorted(cvb_where(rows, CVB_FIELD_TYPE, types.items[i]), CVB_FIELD_NS);
        cvb_page_item(page, winner_sentence(results, ranked));
    }
}

static const cvb_column pick_columns[] = {{.name = "input"},
                                          {.name = "degree", .type = CVB_COLUMN_REAL},
                                          {.name = "curves", .type = CVB_COLUMN_REAL},
                                          {.name = "steps", .type = CVB_COLUMN_REAL},
                                          {.name = "pick"},
                                          {.name = "ns a point", .type = CVB_COLUMN_NUMERAL},
                                          {.name = "scaled error", .type = CVB_COLUMN_NUMERAL},
                                          {.name = "fastest at any error"},
                                          {.name = "ns a point", .type = CVB_COLUMN_NUMERAL},
                                          {.name = "scaled error", .type = CVB_COLUMN_NUMERAL}};
static const cvb_schema pick_schema = {CVB_COLUMNS(pick_columns)};

typedef struct rankings {
    size_t count, unsafe;
} rankings;

/* Fills three cells for the fastest of the rows. */
static void put_winner(cvb_results *results, cvb_rows rows, const char *type, cvb_cell *cells,
                       rankings *tally) {
    const cvb_rows ranked = cvb_sorted(rows, CVB_FIELD_NS);
    if (ranked.count == 0) {
        cells[0] = cvb_text(cvb_phrase(results, "none in %s", type));
        return;
    }
    const cvb_result *best = ranked.items[0];
    const bool unsafe = close_second(ranked) != NULL;
    tally->count++;
    tally->unsafe += unsafe;
    cells[0] = cvb_text(cvb_phrase(results, "%s%s", kernel_of(results, best), unsafe ? " *" : ""));
    cells[1] = cvb_text(cvb_phrase(results, "%s", cvb_figure_text(best->of[CVB_FIELD_NS]).text));
    cells[2] = cvb_text(error_of(results, best));
}

/* Only the widest ISA is picked: the others may have been judged on the timed curves alone. */
static void add_pick(cvb_results *results, cvb_table *table, cvb_rows rows, rankings *tally) {
    const cvb_result *any = rows.items[0];
    const char *type = cvb_name_in(results, any, CVB_FIELD_TYPE);
    cvb_cell cells[sizeof pick_columns / sizeof *pick_columns] = {
        cvb_text(cvb_shortened(results, cvb_name_in(results, any, CVB_FIELD_INPUT), 24)),
        cvb_real(any->of[CVB_FIELD_DEGREE]), cvb_real(any->of[CVB_FIELD_CURVES]),
        cvb_real(any->of[CVB_FIELD_STEPS])};
    put_winner(results, cvb_between(cvb_widest(rows), CVB_FIELD_ERROR, 0, ACCURATE_ERROR), type,
               &cells[4], tally);
    put_winner(results, rows, type, &cells[7], tally);
    cvb_table_append(table, cells);
}

static void add_picks(cvb_results *results, cvb_page *page, cvb_rows timed) {
    const cvb_values types = cvb_distinct(timed, CVB_FIELD_TYPE);
    if (types.count == 0) {
        return;
    }
    cvb_table *table = cvb_table_new(&pick_schema);
    rankings tally = {0};
    for (size_t t = 0; t < types.count; t++) {
        const cvb_rows rows = cvb_where(timed, CVB_FIELD_TYPE, types.items[t]);
        const cvb_values cases = cvb_distinct(rows, CVB_FIELD_CASE);
        for (size_t c = 0; c < cases.count; c++) {
            add_pick(results, table, cvb_where(rows, CVB_FIELD_CASE, cases.items[c]), &tally);
        }
    }
    cvb_page_paragraph(
        page, "What to pick at each degree.",
        cvb_phrase(results,
                   "The fastest kernel of each type whose scaled error stayed within "
                   "%d on these curves. For a tolerance of your own, run "
                   "curvebench recommend.",
                   ACCURATE_ERROR));
    cvb_page_table(page, table);
    if (tally.unsafe > 0) {
        cvb_page_warning(page, "* Unsafe ranking.",
                         cvb_phrase(results,
                                    "In %zu of these %zu rankings the next kernel lies within the "
                                    "spread of the timings: either may be the faster.",
                                    tally.unsafe, tally.count));
    }
}

static void add_patch_pick(cvb_results *results, cvb_page *page, cvb_rows rows) {
    const cvb_rows ranked =
        cvb_sorted(cvb_between(rows, CVB_FIELD_ERROR, 0, ACCURATE_ERROR), CVB_FIELD_NS);
    const char *input = cvb_name_in(results, rows.items[0], CVB_FIELD_INPUT);
    if (ranked.count == 0) {
        cvb_page_item(page, cvb_phrase(results, "%s: none in %s.", input,
                                       cvb_name_in(results, rows.items[0], CVB_FIELD_TYPE)));
        return;
    }
    const double crack = ranked.items[0]->of[CVB_FIELD_CRACK];
    cvb_page_item(page, cvb_phrase(results, "%s: %s%s", input, winner_sentence(results, ranked),
                                   isnan(crack) ? ""
                                                : cvb_phrase(results, " Its widest crack is %s.",
                                                             cvb_figure_text(crack).text)));
}

static void add_patch_picks(cvb_results *results, cvb_page *page) {
    const cvb_rows rows =
        cvb_filled(trusted(results, results->rows[CVB_SOURCE_PATCHES]), CVB_FIELD_NS);
    const cvb_values inputs = cvb_distinct(rows, CVB_FIELD_INPUT);
    if (rows.count > 0) {
        cvb_page_paragraph(page, "What to pick.",
                           cvb_phrase(results,
                                      "The fastest kernel of each type whose scaled error stayed "
                                      "within %d on these patches.",
                                      ACCURATE_ERROR));
    }
    for (size_t i = 0; i < inputs.count; i++) {
        const cvb_rows own = cvb_where(rows, CVB_FIELD_INPUT, inputs.items[i]);
        const cvb_values types = cvb_distinct(own, CVB_FIELD_TYPE);
        for (size_t t = 0; t < types.count; t++) {
            add_patch_pick(results, page, cvb_where(own, CVB_FIELD_TYPE, types.items[t]));
        }
    }
}

/* ---- Accuracy ---- */

/* Each kernel's worst row, by rising error. A kernel that skipped cases which others took on has
 * not earned a place. */
static cvb_rows worst_of_each_kernel(cvb_rows rows) {
    const cvb_values kernels = cvb_distinct(rows, CVB_FIELD_KERNEL);
    cvb_rows worst = cvb_rows_like(rows);
    size_t most_cases = 0;
    for (size_t i = 0; i < kernels.count; i++) {
        const cvb_rows own =
            cvb_sorted(cvb_where(rows, CVB_FIELD_KERNEL, kernels.items[i]), CVB_FIELD_ERROR);
        if (own.count > most_cases) {
            most_cases = own.count;
            worst.count = 0;
        }
        if (own.count == most_cases) {
            worst.items[worst.count++] = own.items[own.count - 1];
        }
    }
    return cvb_sorted(worst, CVB_FIELD_ERROR);
}

static const char *accuracy_sentence(cvb_results *results, cvb_rows ranked) {
    const cvb_result *best = ranked.items[0];
    if (isinf(best->of[CVB_FIELD_ERROR])) {
        return cvb_phrase(results, "In %s every kernel overflowed somewhere.",
                          cvb_name_in(results, best, CVB_FIELD_TYPE));
    }
    const cvb_rows tied = cvb_between(ranked, CVB_FIELD_ERROR, 0, 1.01 * best->of[CVB_FIELD_ERROR]);
    const cvb_rows own =
        cvb_where(results->rows[CVB_SOURCE_ACCURACY], CVB_FIELD_KERNEL, best->of[CVB_FIELD_KERNEL]);
    const double left_out = (double)(own.count - cvb_filled(own, CVB_FIELD_ERROR).count);
    return cvb_phrase(results, "%s stayed within a scaled error of %s%s.",
                      cvb_listed(results, tied, CVB_FIELD_KERNEL),
                      error_of(results, tied.items[tied.count - 1]),
                      left_out > 0 ? cvb_phrase(results, ", with %s left out",
                                                cvb_counted(results, left_out, "case"))
                                   : "");
}

static void add_most_accurate(cvb_results *results, cvb_page *page) {
    const cvb_rows rows = cvb_filled(
        trusted(results, cvb_widest(results->rows[CVB_SOURCE_ACCURACY])), CVB_FIELD_ERROR);
    const cvb_values types = cvb_distinct(rows, CVB_FIELD_TYPE);
    if (types.count == 0) {
        return;
    }
    const cvb_field left_out[] = {CVB_FIELD_CURVES, CVB_FIELD_ISA, CVB_NO_FIELD};
    cvb_page_paragraph(page, "The most accurate.",
                       cvb_phrase(results, "Over %s:", cvb_scope_phrase(results, rows, left_out)));
    for (size_t i = 0; i < types.count; i++) {
        const cvb_rows ranked =
            worst_of_each_kernel(cvb_where(rows, CVB_FIELD_TYPE, types.items[i]));
        cvb_page_item(page, accuracy_sentence(results, ranked));
    }
}

static const char *safe_extent(cvb_results *results, const cvb_result *safe) {
    return cvb_phrase(results, "safe up to %.0f steps (on %s)", safe->of[CVB_FIELD_STEPS],
                      cvb_counted(results, safe->of[CVB_FIELD_CURVES], "curve"));
}

/* On the rows of one kernel. */
static const char *drift_sentence(cvb_results *results, cvb_rows rows) {
    const cvb_rows cubic = cvb_near_cubic(rows);
    const cvb_result *unsafe = cvb_first_unsafe(cubic);
    const char *subject =
        cvb_phrase(results, "%s at degree %.0f", kernel_of(results, cubic.items[0]),
                   cubic.items[0]->of[CVB_FIELD_DEGREE]);
    if (unsafe == NULL) {
        return cvb_phrase(results, "%s is %s, the most tried.", subject,
                          safe_extent(results, cvb_largest(cubic, CVB_FIELD_STEPS)));
    }
    const double steps = unsafe->of[CVB_FIELD_STEPS];
    const cvb_result *safe =
        cvb_largest(cvb_between(cubic, CVB_FIELD_STEPS, 0, steps - 1), CVB_FIELD_STEPS);
    return cvb_phrase(results, "%s is %s unsafe at %.0f steps (scaled error %s).", subject,
                      safe != NULL ? cvb_phrase(results, "%s and", safe_extent(results, safe))
                                   : "already",
                      steps, error_of(results, unsafe));
}

/* The lowest degree at which even the fewest steps are unsafe. */
static const char *degree_sentence(cvb_results *results, cvb_rows rows) {
    const double fewest = cvb_nearest(rows, CVB_FIELD_STEPS, 0);
    const cvb_rows unsafe = cvb_between(cvb_where(rows, CVB_FIELD_STEPS, fewest), CVB_FIELD_ERROR,
                                        nextafter(CVB_UNSAFE_ERROR, HUGE_VAL), HUGE_VAL);
    return unsafe.count == 0
               ? ""
               : cvb_phrase(results, " At degree %.0f it is unsafe even at %.0f steps.",
                            cvb_nearest(unsafe, CVB_FIELD_DEGREE, 0), fewest);
}

static void add_drift(cvb_results *results, cvb_page *page) {
    const cvb_rows rows =
        cvb_filled(cvb_filled(cvb_leading(cvb_swept(results)), CVB_FIELD_STEPS), CVB_FIELD_ERROR);
    const cvb_values kernels = cvb_distinct(rows, CVB_FIELD_KERNEL);
    bool first = true;
    for (size_t i = 0; i < kernels.count; i++) {
        const cvb_rows own = cvb_where(rows, CVB_FIELD_KERNEL, kernels.items[i]);
        if (!cvb_method_of(results, own.items[0]->of[CVB_FIELD_METHOD])->drifts) {
            continue;
        }
        if (first) {
            cvb_page_paragraph(
                page, "Where forward differencing becomes unsafe.",
                cvb_phrase(results,
                           "Unsafe means a scaled error above %d: more than ten bits lost.",
                           CVB_UNSAFE_ERROR));
            first = false;
        }
        cvb_page_item(page, cvb_phrase(results, "%s%s", drift_sentence(results, own),
                                       degree_sentence(results, own)));
    }
}

bool cvb_section_findings(cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows timed = trusted(results, cvb_timed_with_errors(results));
    cvb_page_section(page, "Findings");
    add_failures(results, page);
    add_overflows(results, page);
    add_fastest(results, page, cvb_filled(timed, CVB_FIELD_NS));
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
