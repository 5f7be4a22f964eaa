/* Errors beyond those of the methods' own sections. */
#include "accuracy/accuracy.h"
#include "report/page/sections.h"

enum { MAX_INPUTS = 16 };

/* ---- Growth ---- */

/* The accuracy rows behind a fit. A report saved by release 0.1.0 may have fitted one slope to
 * different sets of curves. */
static cvb_rows judged_for(const cvb_results *results, cvb_row fit) {
    const cvb_rows own =
        cvb_matching(results->rows[CVB_TABLE_ACCURACY],
                     CVB_COLUMN_LIST(CVB_COL_KERNEL, CVB_COL_INPUT, CVB_COL_DEGREE), fit);
    return cvb_between(own, CVB_COL_STEPS, CVB_FEWEST_FITTED_STEPS, HUGE_VAL);
}

static const char *excess_sentence(cvb_rows fits) {
    const cvb_rows predicted = cvb_filled(fits, CVB_COL_PREDICTED_EXPONENT);
    size_t above = 0;
    double most = 0;
    for (size_t i = 0; i < predicted.count; i++) {
        const double excess = cvb_value(predicted.items[i], CVB_COL_FITTED_EXPONENT) -
                              cvb_value(predicted.items[i], CVB_COL_PREDICTED_EXPONENT);
        above += excess > 0.05;
        most = fmax(most, excess);
    }
    if (above == 0) {
        return predicted.count > 0 ? " No slope here is more than 0.05 above it." : "";
    }
    return cvb_pool_format(fits.pool,
                           " In %zu of these %zu fits the slope is more than 0.05 above it, by at "
                           "most %.2f. That breaks no bound: "
                           "an error may rise faster while it is below its bound, and more samples "
                           "find a larger maximum.",
                           above, predicted.count, most);
}

static void add_growth(const cvb_results *results, cvb_page *page) {
    static const cvb_shown_column columns[] = {{"kernel", CVB_COL_KERNEL},
                                               {"input", CVB_COL_INPUT},
                                               {"degree", CVB_COL_DEGREE},
                                               {"fitted slope", CVB_COL_FITTED_EXPONENT},
                                               {"the bound's exponent", CVB_COL_PREDICTED_EXPONENT},
                                               {0}};
    const cvb_rows all = cvb_sorted(
        cvb_filled(results->rows[CVB_TABLE_GROWTH], CVB_COL_FITTED_EXPONENT), CVB_COL_KERNEL);
    cvb_rows fits = cvb_rows_like(all);
    for (size_t i = 0; i < all.count; i++) {
        if (!cvb_varies(judged_for(results, all.items[i]), CVB_COL_CURVES)) {
            fits.items[fits.count++] = all.items[i];
        }
    }
    cvb_page_details(page, "How fast each error grows with the step count");
    if (fits.count > 0) {
        cvb_page_paragraph(
            page, NULL,
            cvb_pool_format(
                results->pool,
                "If the error grows as N^p, then p is the slope that is fitted from %d steps on. "
                "Beside it stands the exponent with which the method's bound grows.%s",
                CVB_FEWEST_FITTED_STEPS, excess_sentence(fits)));
        cvb_page_rows(page, columns, fits);
    }
    if (fits.count < all.count) {
        cvb_page_paragraph(
            page, NULL,
            cvb_pool_format(results->pool,
                            "Left out, since their step counts took different curves: %s.",
                            cvb_counted(results->pool, (double)(all.count - fits.count), "fit")));
    }
    cvb_page_end_details(page);
}

/* ---- Pictures ---- */

static void add_heat_map(const cvb_results *results, cvb_page *page) {
    static const char title[] = "Error by degree and step count";
    const cvb_rows leading =
        cvb_leading(cvb_widest_and_textbook(cvb_fullest_inputs(results->rows[CVB_TABLE_ACCURACY])));
    const cvb_rows rows =
        cvb_filled(cvb_same_curves(cvb_first_type(leading)), CVB_COL_SCALED_ERROR);
    if (cvb_distinct(rows, CVB_COL_DEGREE).count > 1 &&
        cvb_distinct(rows, CVB_COL_STEPS).count > 1) {
        cvb_page_figure(
            page, "heat-map", cvb_heat_plot(title, rows, CVB_MEDIUM_WIDE),
            cvb_heat_plot(title, rows, CVB_MEDIUM_NARROW), title,
            "Find your degree and step count: the paler the cell, the smaller the error.");
    }
}

static void add_inputs(const cvb_results *results, cvb_page *page) {
    cvb_rows rows = cvb_near_usual_steps(
        cvb_leading(cvb_widest_and_textbook(results->rows[CVB_TABLE_ACCURACY])));
    cvb_values inputs = cvb_distinct(rows, CVB_COL_INPUT);
    cvb_figure figure = {
        .name = "error-inputs",
        .caption = "A method whose markers are level does not mind what the curves are like.",
        .chart = {.title = "Error by input",
                  .x = CVB_COL_INPUT,
                  .lines = CVB_BY_KERNEL,
                  .folded = {{CVB_COL_DEGREE}}}};
    /* One degree compares like with like, but only if that loses no input. */
    if (cvb_distinct(cvb_near_cubic(rows), CVB_COL_INPUT).count == inputs.count) {
        rows = cvb_near_cubic(rows);
    }
    if (inputs.count > MAX_INPUTS) {
        figure.caption = cvb_pool_format(results->pool, "%s These are the first %d of %zu inputs.",
                                         figure.caption, MAX_INPUTS, inputs.count);
        inputs.count = MAX_INPUTS;
    }
    cvb_add_figure(page, &figure, cvb_among(rows, CVB_COL_INPUT, inputs));
}

/* The picture has the classic methods, and those that claim to beat them on such polynomials. An
 * experiment at a single point makes no line, and is in a table. */
static void add_condition(const cvb_results *results, cvb_page *page) {
    static const cvb_shown_column columns[] = {{"experiment", CVB_COL_INPUT},
                                               {"kernel", CVB_COL_KERNEL},
                                               {"condition number", CVB_COL_CONDITION},
                                               {"relative error", CVB_COL_RELATIVE_ERROR},
                                               {0}};
    static const cvb_figure figure = {.name = "condition",
                                      .caption = "Published experiments near multiple roots: root7 "
                                                 "is (t - 1)(t - 3/4)^7 in the Bernstein "
                                                 "basis, and powers is (t - 1/2)^n in the power "
                                                 "basis. A K-fold method stays near u until "
                                                 "the condition number reaches about u^(1-K); from "
                                                 "a relative error of 1 no digit is right.",
                                      .chart = {.title = "Relative error against condition number",
                                                .x = CVB_COL_CONDITION,
                                                .y = CVB_COL_RELATIVE_ERROR,
                                                .lines = CVB_BY_METHOD,
                                                .folded = {{CVB_COL_DEGREE}},
                                                .bound = CVB_COL_RELATIVE_BOUND,
                                                .y_cap = 1,
                                                .own_axes = true}};
    const cvb_rows all = cvb_widest(results->rows[CVB_TABLE_LITERATURE]);
    const cvb_rows rows = cvb_joined(cvb_where(all, CVB_COL_ROLE, CVB_SERIES_CLASSIC),
                                     cvb_between(all, CVB_COL_FOLDS, 2, HUGE_VAL));
    const cvb_partition experiments = cvb_split_by(rows, CVB_COLUMN_LIST(CVB_COL_INPUT));
    cvb_rows lines = {.pool = rows.pool};
    cvb_rows points = {.pool = rows.pool};
    for (size_t i = 0; i < experiments.count; i++) {
        cvb_rows *kind = cvb_varies(experiments.items[i], CVB_COL_CONDITION) ? &lines : &points;
        *kind = cvb_joined(*kind, experiments.items[i]);
    }
    cvb_add_figure(page, &figure, lines);
    if (points.count > 0) {
        cvb_page_paragraph(page, NULL,
                           "A published experiment at a single point near a multiple root:");
        cvb_page_rows(page, columns, points);
    }
}

bool cvb_section_accuracy(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    cvb_page_details(page, "Error by degree and step count, by input, and near roots");
    add_heat_map(results, page);
    add_inputs(results, page);
    add_condition(results, page);
    cvb_page_end_details(page);
    add_growth(results, page);
    return true;
}
