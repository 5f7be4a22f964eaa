#include "report/page/drift.h"

#include "plots/phrases.h"
#include "report/page/picks.h"
#include "report/selection.h"

cvb_rows cvb_main_sweep(const cvb_results *results) {
    const cvb_rows swept =
        cvb_fullest_inputs(cvb_filled(results->rows[CVB_TABLE_ACCURACY], CVB_COL_STEPS));
    return cvb_same_curves(cvb_largest_input(cvb_near_cubic(swept)));
}

/* The rows of one type, each list by rising step count. Either may be empty. */
typedef struct steppers {
    cvb_rows textbook, simd;
} steppers;

static cvb_rows drifting_rows(const cvb_results *results) {
    const cvb_rows rows = cvb_without_failed(results, cvb_drifting(cvb_main_sweep(results)));
    return cvb_sorted(cvb_filled(rows, CVB_COL_SCALED_ERROR), CVB_COL_STEPS);
}

static steppers steppers_of(cvb_rows rows) {
    const cvb_rows textbook = cvb_textbook(rows);
    return (steppers){textbook, cvb_except(cvb_widest(rows), CVB_COL_KERNEL,
                                           cvb_distinct(textbook, CVB_COL_KERNEL))};
}

static const char *kernel_of(cvb_rows rows) {
    return cvb_get_text(rows.items[0], CVB_COL_KERNEL);
}

/* The row of the same step count as `like`, or none. */
static cvb_row at_steps_of(cvb_rows rows, cvb_row like) {
    return cvb_largest(cvb_matching(rows, CVB_COLUMN_LIST(CVB_COL_STEPS), like),
                       CVB_COL_SCALED_ERROR);
}

static const char *loss_at(cvb_pool *pool, cvb_row row, bool with_units) {
    return cvb_pool_format(pool, "%s at %s",
                           (with_units ? cvb_loss_phrase : cvb_bits_lost)(pool, row),
                           cvb_counted(pool, cvb_value(row, CVB_COL_STEPS), "step"));
}

/* "4.1 bits at 10 steps, 9.6 bits (...) at 1024 steps and 15.2 bits (...) at 50000 steps" */
static const char *losses(cvb_rows rows) {
    cvb_pool *pool = rows.pool;
    const cvb_row first = rows.items[0];
    const cvb_row last = rows.items[rows.count - 1];
    const cvb_row usual = cvb_near_usual_steps(rows).items[0];
    if (rows.count == 1) {
        return loss_at(pool, last, true);
    }
    const bool between = usual.index != first.index && usual.index != last.index;
    return cvb_pool_format(pool, "%s and %s",
                           cvb_with_comma(pool, loss_at(pool, first, false),
                                          between ? loss_at(pool, usual, true) : ""),
                           loss_at(pool, last, true));
}

/* The claim needs an error that at least doubles. */
static const char *drift_lead(cvb_rows rows) {
    const double first = cvb_value(rows.items[0], CVB_COL_SCALED_ERROR);
    const double last = cvb_value(rows.items[rows.count - 1], CVB_COL_SCALED_ERROR);
    return last > 2 * first ? "Forward differencing drifts as the steps shrink."
                            : "Forward differencing.";
}

void cvb_add_drift_finding(const cvb_results *results, cvb_page *page) {
    cvb_pool *pool = results->pool;
    const cvb_rows all = drifting_rows(results);
    const steppers own = steppers_of(cvb_first_type(all));
    const bool has_textbook = own.textbook.count > 0;
    const cvb_rows first = has_textbook ? own.textbook : own.simd;
    if (first.count == 0) {
        return;
    }
    const cvb_row last = first.items[first.count - 1];
    const char *text = cvb_pool_format(pool, "On %s of %s, %s%s%s lost %s.",
                                       cvb_counted(pool, cvb_value(last, CVB_COL_CURVES), "curve"),
                                       cvb_rows_phrase(first, CVB_COLUMN_LIST(CVB_COL_DEGREE)),
                                       has_textbook ? "the textbook loop, " : "", kernel_of(first),
                                       has_textbook ? "," : "", losses(first));
    const cvb_row simd = has_textbook ? at_steps_of(own.simd, last) : (cvb_row){0};
    if (cvb_is_row(simd)) {
        text = cvb_pool_format(pool, "%s There %s lost %s.", text, kernel_of(own.simd),
                               cvb_loss_phrase(pool, simd));
    }
    const steppers wide = steppers_of(cvb_where(all, CVB_COL_TYPE, CVB_F64));
    const cvb_row in_f64 = at_steps_of(has_textbook ? wide.textbook : wide.simd, last);
    if (cvb_is_row(in_f64) && cvb_value(last, CVB_COL_TYPE) != CVB_F64) {
        text = cvb_pool_format(pool, "%s In f64 %s lost %s.", text,
                               has_textbook ? "the textbook loop" : "it",
                               cvb_loss_phrase(pool, in_f64));
    }
    if (!has_textbook) {
        text = cvb_pool_format(pool,
                               "%s The textbook loop, with the ISA scalar, is not in these "
                               "findings. It has one lane, and can drift several times as far.",
                               text);
    }
    cvb_page_paragraph(page, drift_lead(first), text);
}

void cvb_add_lanes_finding(const cvb_results *results, cvb_page *page) {
    cvb_pool *pool = results->pool;
    const steppers own = steppers_of(cvb_first_type(drifting_rows(results)));
    const cvb_row textbook = cvb_largest(own.textbook, CVB_COL_STEPS);
    const cvb_row simd = at_steps_of(own.simd, textbook);
    const double ratio =
        cvb_value(textbook, CVB_COL_SCALED_ERROR) / cvb_value(simd, CVB_COL_SCALED_ERROR);
    if (!cvb_is_row(textbook) || !cvb_is_row(simd)) {
        return;
    }
    const bool less = ratio > 1.5 && isfinite(ratio);
    cvb_page_paragraph(
        page, less ? "Why SIMD drifts less." : "Lanes.",
        cvb_pool_format(
            pool,
            "Each addition of forward differencing adds a rounding error. With W lanes, each lane "
            "takes every "
            "Wth point, and so makes 1/W of the additions. At %s, %s. So a result for one ISA does "
            "not hold for a narrower one.",
            cvb_counted(pool, cvb_value(simd, CVB_COL_STEPS), "step"),
            less ? cvb_pool_format(pool, "the error of %s was %s times that of %s",
                                   kernel_of(own.textbook), cvb_rounded_number(ratio, 2).text,
                                   kernel_of(own.simd))
                 : cvb_pool_format(pool, "%s lost %s and %s lost %s", kernel_of(own.textbook),
                                   cvb_bits_lost(pool, textbook), kernel_of(own.simd),
                                   cvb_bits_lost(pool, simd))));
}
