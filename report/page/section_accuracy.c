
#include "plots/phrases.h"
#include "report/page/sections.h"
#include "report/page/selection.h"

#include <math.h>

enum { MOST_INPUTS = 16 };

static const cvb_figure drift = {
    .name = "drift",
    .caption = "Each point is the worst of a run of steps. A line that climbs from left to right "
               "carries its rounding errors along; a level one starts afresh at every point.",
    .chart = {.title = "Error along the curve",
              .x = {.column = CVB_COL_T, .scale = CVB_SCALE_LINEAR, .label = "curve parameter t"},
              .y = CVB_ERROR_AXIS,
              .across = CVB_COL_GROUP,
              .bound = CVB_COL_SCALED_BOUND}};

static const cvb_figure by_step_size = {
    .name = "error-steps",
    .caption = "Steps get smaller to the left. A line that rises there pays for finer sampling "
               "with accuracy; its slope is the power of N by which the error grows.",
    .chart = {
        .title = "Error against step size",
        .x = {.column = CVB_COL_STEP_SIZE, .scale = CVB_SCALE_LOG, .label = "step size 1/N (in t)"},
        .y = CVB_ERROR_AXIS,
        .across = CVB_COL_GROUP,
        .bound = CVB_COL_SCALED_BOUND}};

static const cvb_figure by_degree = {
    .name = "error-degree",
    .caption = "A straight rise is exponential growth with the degree, the price of changing to "
               "powers of t. Methods that keep the Bernstein form stay nearly level.",
    .chart = {.title = "Error against degree",
              .x = CVB_DEGREE_AXIS,
              .y = CVB_ERROR_AXIS,
              .across = CVB_COL_GROUP,
              .bound = CVB_COL_SCALED_BOUND}};

static const cvb_figure heat_map = {
    .name = "heat-map",
    .caption = "Find your degree and step count: the paler the cell, the smaller the error.",
    .chart = {.title = "Error by degree and step count", .y = CVB_ERROR_AXIS},
    .heat = true};

static const cvb_figure by_input = {
    .name = "error-inputs",
    .caption = "A method whose line is level does not mind what the curves are like.",
    .chart = {.title = "Error by input",
              .x = {.column = CVB_COL_INPUT, .scale = CVB_SCALE_CATEGORY, .label = "input"},
              .y = CVB_ERROR_AXIS,
              .across = CVB_COL_GROUP}};

static const cvb_figure by_condition = {
    .name = "condition",
    .caption =
        "Published experiments near multiple roots: root7 is (t - 1)(t - 3/4)^7 in the Bernstein "
        "basis, and powers is (t - 1/2)^n in the power basis. A K-fold method stays near u until "
        "the condition number reaches about u^(1-K); from a relative error of 1 no digit is right.",
    .chart = {.title = "Relative error against condition number",
              .x = {.column = CVB_COL_CONDITION,
                    .scale = CVB_SCALE_LOG,
                    .label = "condition number"},
              .y = {.column = CVB_COL_RELATIVE_ERROR,
                    .scale = CVB_SCALE_LOG,
                    .label = "relative error",
                    .cap = 1},
              .own_axes = true,
              .across = CVB_COL_INPUT,
              .bound = CVB_COL_RELATIVE_BOUND},
    .whole = true};

/* The drift of one case: the longest grid of the first input, at the degree nearest to 3. */
static cvb_rows drift_rows(const cvb_results *results) {
    cvb_rows rows = cvb_near_cubic(cvb_widest(results->rows[CVB_TABLE_DRIFT]));
    rows = cvb_where(rows, CVB_COL_STEPS, cvb_nearest(rows, CVB_COL_STEPS, 0x1p32));
    return cvb_where(rows, CVB_COL_INPUT, cvb_nearest(rows, CVB_COL_INPUT, 0));
}

/* The classic methods, and those that claim to beat them on such polynomials. */
static cvb_rows condition_rows(const cvb_results *results) {
    const cvb_rows all = cvb_widest(results->rows[CVB_TABLE_LITERATURE]);
    cvb_rows rows = cvb_rows_like(all);
    for (size_t i = 0; i < all.count; i++) {
        if (cvb_value(all.items[i], CVB_COL_ROLE) == CVB_SERIES_CLASSIC ||
            cvb_value(all.items[i], CVB_COL_FOLDS) > 1) {
            rows.items[rows.count++] = all.items[i];
        }
    }
    return rows;
}

/* An experiment at a single point makes no line, and is told in words. */
static void add_condition(const cvb_results *results, cvb_page *page) {
    const cvb_rows rows = condition_rows(results);
    const cvb_values experiments = cvb_distinct(rows, CVB_COL_INPUT);
    cvb_rows lines = {.pool = rows.pool};
    cvb_figure figure = by_condition;
    for (size_t i = 0; i < experiments.count; i++) {
        const cvb_rows own = cvb_where(rows, CVB_COL_INPUT, experiments.items[i]);
        const cvb_values conditions = cvb_distinct(own, CVB_COL_CONDITION);
        const cvb_rows ranked = cvb_sorted(own, CVB_COL_RELATIVE_ERROR);
        if (conditions.count != 1) {
            lines = cvb_joined(lines, own);
            continue;
        }
        figure.caption = cvb_pool_format(
            results->pool,
            "%s The relative errors in %s, a single point of condition %s:", figure.caption,
            cvb_get_text(own.items[0], CVB_COL_INPUT), cvb_figure_text(conditions.items[0]).text);
        for (size_t k = 0; k < ranked.count; k++) {
            figure.caption = cvb_pool_format(
                results->pool, "%s %s %s%s", figure.caption,
                cvb_get_text(ranked.items[k], CVB_COL_METHOD),
                cvb_figure_text(cvb_value(ranked.items[k], CVB_COL_RELATIVE_ERROR)).text,
                k + 1 < ranked.count ? "," : ".");
        }
    }
    cvb_add_figure(results, page, &figure, lines);
}

static void add_step_sizes(const cvb_results *results, cvb_page *page, cvb_rows rows) {
    cvb_figure figure = by_step_size;
    const cvb_rows of_one = cvb_where(cvb_filled(rows, CVB_COL_SCALED_ERROR), CVB_COL_INPUT,
                                      cvb_nearest(rows, CVB_COL_INPUT, 0));
    if (cvb_distinct(of_one, CVB_COL_CURVES).count > 1) {
        figure.caption = cvb_pool_format(
            results->pool,
            "%s The finer grids took only the first curves, which lowers their maximum.",
            figure.caption);
    }
    cvb_add_figure(results, page, &figure, rows);
}

static void add_inputs(const cvb_results *results, cvb_page *page) {
    cvb_rows rows = cvb_near_usual_steps(cvb_widest(results->rows[CVB_TABLE_ACCURACY]));
    const cvb_values inputs = cvb_distinct(rows, CVB_COL_INPUT);
    /* One degree compares like with like, but only if that loses no input. */
    if (cvb_distinct(cvb_near_cubic(rows), CVB_COL_INPUT).count == inputs.count) {
        rows = cvb_near_cubic(rows);
    }
    cvb_figure figure = by_input;
    if (inputs.count > MOST_INPUTS) {
        figure.caption = cvb_pool_format(results->pool, "%s These are the first %d of %zu inputs.",
                                         figure.caption, MOST_INPUTS, inputs.count);
    }
    if (inputs.count > 1) {
        const cvb_values shown = {inputs.items,
                                  inputs.count < MOST_INPUTS ? inputs.count : MOST_INPUTS};
        cvb_add_figure(results, page, &figure, cvb_among(rows, CVB_COL_INPUT, shown));
    }
}

static cvb_table *growth_table(const cvb_results *results, cvb_rows rows) {
    cvb_schema schema = {0};
    const cvb_column_id kernel = cvb_schema_add(&schema, "kernel", CVB_CELL_TEXT);
    const cvb_column_id input = cvb_schema_add(&schema, "input", CVB_CELL_TEXT);
    const cvb_column_id degree = cvb_schema_add(&schema, "degree", CVB_CELL_INTEGER);
    const cvb_column_id fitted = cvb_schema_add(&schema, "fitted exponent", CVB_CELL_REAL);
    const cvb_column_id limit = cvb_schema_add(&schema, "theory's limit", CVB_CELL_REAL);
    const cvb_column_id unsafe = cvb_schema_add(&schema, "unsafe from N =", CVB_CELL_INTEGER);
    cvb_table *table = cvb_table_new(&schema);
    rows = cvb_sorted(cvb_sorted(rows, CVB_COL_DEGREE), CVB_COL_KERNEL);
    for (size_t i = 0; i < rows.count; i++) {
        const cvb_row row = rows.items[i];
        cvb_rows judged = cvb_where(results->rows[CVB_TABLE_ACCURACY], CVB_COL_KERNEL,
                                    cvb_value(row, CVB_COL_KERNEL));
        judged = cvb_where(judged, CVB_COL_INPUT, cvb_value(row, CVB_COL_INPUT));
        judged = cvb_where(judged, CVB_COL_DEGREE, cvb_value(row, CVB_COL_DEGREE));
        cvb_cell cells[CVB_COLUMN_IDS] = {0};
        cells[kernel] = cvb_get(row, CVB_COL_KERNEL);
        cells[input] = cvb_get(row, CVB_COL_INPUT);
        cells[degree] = cvb_get(row, CVB_COL_DEGREE);
        /* Adding 0 turns -0 into 0. */
        cells[fitted] = cvb_real(round(100 * cvb_value(row, CVB_COL_FITTED_EXPONENT)) / 100 + 0);
        cells[limit] = cvb_get(row, CVB_COL_PREDICTED_EXPONENT);
        cells[unsafe] = cvb_get(cvb_first_unsafe(judged), CVB_COL_STEPS);
        cvb_table_append(table, cells);
    }
    return table;
}

static void add_growth(const cvb_results *results, cvb_page *page) {
    const cvb_rows fitted =
        cvb_filled(cvb_widest(results->rows[CVB_TABLE_GROWTH]), CVB_COL_FITTED_EXPONENT);
    if (fitted.count == 0) {
        return;
    }
    const cvb_rows growing =
        cvb_between(cvb_near_cubic(fitted), CVB_COL_PREDICTED_EXPONENT, 1, HUGE_VAL);
    cvb_page_paragraph(page, "Growth with the step count.",
                       "If the error grows as N^p, p is the slope fitted from 64 steps on. Theory "
                       "gives the exponent of the worst case; roundings that partly cancel stay "
                       "below it. Unsafe means that more than ten bits are lost.");
    if (growing.count > 0) {
        cvb_page_table(page, growth_table(results, growing));
    }
    cvb_page_fold(page, "The fit for every method and degree");
    cvb_page_table(page, growth_table(results, fitted));
    cvb_page_end_fold(page);
}

bool cvb_section_accuracy(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows swept = cvb_fullest_sweep(results);
    cvb_page_section(page, "Accuracy");
    cvb_add_figure(results, page, &drift, drift_rows(results));
    add_step_sizes(results, page, cvb_near_cubic(swept));
    add_growth(results, page);
    cvb_add_figure(results, page, &by_degree, cvb_near_usual_steps(swept));
    cvb_add_figure(results, page, &heat_map, swept);
    add_inputs(results, page);
    add_condition(results, page);
    return true;
}

bool cvb_section_curves(const cvb_results *results, cvb_page *page, cvb_error *error) {
    static const char title[] = "Where each kernel did worst";
    (void)error;
    cvb_plot *plot = cvb_curves_plot(title, results->rows[CVB_TABLE_WORST_CURVES]);
    if (plot != NULL) {
        cvb_page_section(page, "Your curves");
        cvb_page_figure(
            page, "curves", plot, title,
            "The ring marks each kernel's largest scaled error over the curves and step counts "
            "that were judged. The pictures show x and y, or t and x for a curve of one "
            "dimension.");
    }
    return true;
}
