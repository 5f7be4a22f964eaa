/* The pick for every timed case, and the most accurate kernels. */
#include "report/page/picks.h"
#include "report/page/sections.h"

static void add_picks(const cvb_results *results, cvb_page *page) {
    static const cvb_shown_column columns[] = {{"input", CVB_COL_INPUT},
                                               {"degree", CVB_COL_DEGREE},
                                               {"timed curves", CVB_COL_CURVES},
                                               {"steps", CVB_COL_STEPS},
                                               {"pick", CVB_COL_KERNEL},
                                               {"ns a point", CVB_COL_NS_PER_POINT},
                                               {"scaled error", CVB_COL_SCALED_ERROR},
                                               {"its bound", CVB_COL_SCALED_BOUND},
                                               {"absolute error", CVB_COL_ABS_ERROR},
                                               {0}};
    const cvb_rows timed = cvb_filled(results->rows[CVB_TABLE_BENCH], CVB_COL_NS_PER_POINT);
    const cvb_partition cases =
        cvb_split_by(timed, CVB_COLUMN_LIST(CVB_COL_TYPE, CVB_CASE_COLUMNS, CVB_COL_BASIS));
    const cvb_rows offered = cvb_offered(results, timed);
    cvb_rows picks = cvb_rows_like(timed);
    for (size_t i = 0; i < cases.count; i++) {
        picks.items[picks.count] = cvb_accurate_pick(
            cvb_matching(offered, CVB_COLUMN_LIST(CVB_COL_TYPE, CVB_CASE_COLUMNS, CVB_COL_BASIS),
                         cases.items[i].items[0]));
        picks.count += cvb_is_row(picks.items[picks.count]);
    }
    if (cases.count == 0) {
        return;
    }
    cvb_page_paragraph(
        page, "The picks.",
        "A pick is the fastest kernel of its type that lost at most 3 bits on these curves, which "
        "is a scaled error of 8. Kernels within 10% of the fastest, or not told apart from it, "
        "tie. Then a bound that proves those 3 bits decides, and then the smaller error. For a "
        "tolerance of your own, run curvebench recommend.");
    if (picks.count > 0) {
        cvb_page_rows(page, columns, picks);
    }
    if (picks.count < cases.count) {
        cvb_page_paragraph(
            page, NULL,
            cvb_pool_format(results->pool, "In %zu of the %s no kernel qualified.",
                            cases.count - picks.count,
                            cvb_counted(results->pool, (double)cases.count, "case")));
    }
}

/* Each kernel's worst row, by rising error. A kernel is left out if it skipped cases that others
 * were judged on. */
static cvb_rows worst_of_each_kernel(cvb_rows rows) {
    const cvb_partition kernels = cvb_split_by(rows, CVB_COLUMN_LIST(CVB_COL_KERNEL));
    cvb_rows worst = cvb_rows_like(rows);
    size_t most_cases = 0;
    for (const cvb_rows *own = kernels.items; own < kernels.items + kernels.count; own++) {
        if (own->count > most_cases) {
            most_cases = own->count;
            worst.count = 0;
        }
        if (own->count == most_cases) {
            worst.items[worst.count++] = cvb_largest(*own, CVB_COL_SCALED_ERROR);
        }
    }
    return cvb_sorted(worst, CVB_COL_SCALED_ERROR);
}

static const char *accuracy_sentence(const cvb_results *results, cvb_rows ranked) {
    cvb_pool *pool = results->pool;
    const cvb_row best = ranked.items[0];
    if (isinf(cvb_value(best, CVB_COL_SCALED_ERROR))) {
        return cvb_pool_format(pool, "In %s every kernel overflowed somewhere.",
                               cvb_get_text(best, CVB_COL_TYPE));
    }
    const cvb_rows tied =
        cvb_between(ranked, CVB_COL_SCALED_ERROR, 0, 1.01 * cvb_value(best, CVB_COL_SCALED_ERROR));
    const cvb_rows own =
        cvb_matching(results->rows[CVB_TABLE_ACCURACY], CVB_COLUMN_LIST(CVB_COL_KERNEL), best);
    const double left_out = (double)cvb_blanks(own, CVB_COL_SCALED_ERROR).count;
    return cvb_pool_format(
        pool, "%s stayed within a scaled error of %s%s.", cvb_listed(tied, CVB_COL_KERNEL),
        cvb_readable_number(pool, cvb_value(tied.items[tied.count - 1], CVB_COL_SCALED_ERROR)),
        left_out > 0
            ? cvb_pool_format(pool, ", with %s left out", cvb_counted(pool, left_out, "case"))
            : "");
}

static void add_most_accurate(const cvb_results *results, cvb_page *page) {
    const cvb_rows rows =
        cvb_filled(cvb_offered(results, results->rows[CVB_TABLE_ACCURACY]), CVB_COL_SCALED_ERROR);
    const cvb_partition types = cvb_split_by(rows, CVB_COLUMN_LIST(CVB_COL_TYPE));
    if (types.count == 0) {
        return;
    }
    const char *scope =
        cvb_rows_phrase(rows, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_STEPS));
    cvb_page_paragraph(page, "The most accurate.",
                       cvb_pool_format(results->pool, "Over %s:", scope));
    for (size_t i = 0; i < types.count; i++) {
        cvb_page_item(page, accuracy_sentence(results, worst_of_each_kernel(types.items[i])));
    }
}

bool cvb_section_picks(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    cvb_page_details(page, "The pick for every degree, and the most accurate kernels");
    add_picks(results, page);
    add_most_accurate(results, page);
    cvb_page_end_details(page);
    return true;
}
