#include "harness/tables/saved.h"
#include "plots/phrases.h"
#include "report/page/figures.h"
#include "report/page/focus.h"
#include "report/page/sections.h"

#include <math.h>

enum { MOST_INPUTS = 16 };

static const cvb_figure drift = {
    .name = "drift",
    .reading = "Each point is the worst of a run of steps. A line that climbs from left to right "
               "carries its rounding errors along; a level one starts afresh at every point.",
    .chart = {.title = "Error along the curve",
              .x = {.field = CVB_FIELD_T, .scale = CVB_SCALE_LINEAR, .label = "curve parameter t"},
              .y = CVB_ERROR_AXIS,
              .across = CVB_FIELD_GROUP,
              .bounds = true}};

static const cvb_figure by_step_size = {
    .name = "error-steps",
    .reading = "Steps get smaller to the left. A line that rises there pays for finer sampling "
               "with accuracy; its slope is the power of N by which the error grows.",
    .chart = {.title = "Error against step size",
              .x = {.field = CVB_FIELD_STEP_SIZE,
                    .scale = CVB_SCALE_LOG,
                    .label = "step size 1/N (in t)"},
              .y = CVB_ERROR_AXIS,
              .across = CVB_FIELD_GROUP,
              .bounds = true}};

static const cvb_figure by_degree = {
    .name = "error-degree",
    .reading = "A straight rise is exponential growth with the degree, the price of changing to "
               "powers of t. Methods that keep the Bernstein form stay nearly level.",
    .chart = {.title = "Error against degree",
              .x = CVB_DEGREE_AXIS,
              .y = CVB_ERROR_AXIS,
              .across = CVB_FIELD_GROUP,
              .bounds = true}};

static const cvb_figure heat_map = {
    .name = "heat-map",
    .reading = "Find your degree and step count: the paler the cell, the smaller the error.",
    .chart = {.title = "Error by degree and step count", .y = CVB_ERROR_AXIS},
    .heat = true};

static const cvb_figure by_input = {
    .name = "error-inputs",
    .reading = "A method whose line is level does not mind what the curves are like.",
    .chart = {.title = "Error by input",
              .x = {.field = CVB_FIELD_INPUT, .scale = CVB_SCALE_CATEGORY, .label = "input"},
              .y = CVB_ERROR_AXIS,
              .across = CVB_FIELD_GROUP}};

static const cvb_figure by_condition = {
    .name = "condition",
    .reading =
        "Published experiments near multiple roots: root7 is (t - 1)(t - 3/4)^7 in the Bernstein "
        "basis, and powers is (t - 1/2)^n in the power basis. A K-fold method stays near u until "
        "the condition number reaches about u^(1-K); from a relative error of 1 no digit is right.",
    .chart = {.title = "Relative error against condition number",
              .x = {.field = CVB_FIELD_CONDITION,
                    .scale = CVB_SCALE_LOG,
                    .label = "condition number"},
              .y = {.field = CVB_FIELD_ERROR,
                    .scale = CVB_SCALE_LOG,
                    .label = "relative error",
                    .cap = 1},
              .own_axes = true,
              .across = CVB_FIELD_INPUT,
              .bounds = true},
    .whole = true};

/* One curve's worth of drift: the longest run, at the degree nearest to 3, of the first input. */
static cvb_rows drift_rows(const cvb_results *results) {
    cvb_rows rows = cvb_near_cubic(cvb_widest(results->rows[CVB_SOURCE_DRIFT]));
    rows = cvb_where(rows, CVB_FIELD_STEPS, cvb_nearest(rows, CVB_FIELD_STEPS, 0x1p32));
    return cvb_where(rows, CVB_FIELD_INPUT, cvb_nearest(rows, CVB_FIELD_INPUT, 0));
}

/* The classic methods, and those that claim to beat them on such polynomials. */
static cvb_rows condition_rows(const cvb_results *results) {
    const cvb_rows all = cvb_widest(results->rows[CVB_SOURCE_LITERATURE]);
    cvb_rows rows = cvb_rows_like(all);
    for (size_t i = 0; i < all.count; i++) {
        const cvb_method *method = cvb_method_of(results, all.items[i]->of[CVB_FIELD_METHOD]);
        if (method->role == CVB_REPORT_CLASSIC || method->compensated) {
            rows.items[rows.count++] = all.items[i];
        }
    }
    return rows;
}

/* An experiment at a single point makes no line, and is told in words. */
static void add_condition(cvb_results *results, cvb_page *page) {
    const cvb_rows rows = condition_rows(results);
    const cvb_values experiments = cvb_distinct(rows, CVB_FIELD_INPUT);
    cvb_rows lines = {.pool = rows.pool};
    cvb_figure figure = by_condition;
    for (size_t i = 0; i < experiments.count; i++) {
        const cvb_rows own = cvb_where(rows, CVB_FIELD_INPUT, experiments.items[i]);
        const cvb_values conditions = cvb_distinct(own, CVB_FIELD_CONDITION);
        const cvb_rows ranked = cvb_sorted(own, CVB_FIELD_ERROR);
        if (conditions.count != 1) {
            lines = cvb_joined(lines, own);
            continue;
        }
        figure.reading =
            cvb_phrase(results, "%s The relative errors in %s, a single point of condition %s:",
                       figure.reading, cvb_name_in(results, own.items[0], CVB_FIELD_INPUT),
                       cvb_figure_text(conditions.items[0]).text);
        for (size_t k = 0; k < ranked.count; k++) {
            figure.reading = cvb_phrase(results, "%s %s %s%s", figure.reading,
                                        cvb_name_in(results, ranked.items[k], CVB_FIELD_METHOD),
                                        cvb_figure_text(ranked.items[k]->of[CVB_FIELD_ERROR]).text,
                                        k + 1 < ranked.count ? "," : ".");
        }
    }
    cvb_add_figure(results, page, &figure, lines);
}

static void add_step_sizes(cvb_results *results, cvb_page *page, cvb_rows rows) {
    cvb_figure figure = by_step_size;
    const cvb_rows of_one = cvb_where(cvb_filled(rows, CVB_FIELD_ERROR), CVB_FIELD_INPUT,
                                      cvb_nearest(rows, CVB_FIELD_INPUT, 0));
    if (cvb_distinct(of_one, CVB_FIELD_CURVES).count > 1) {
        figure.reading = cvb_phrase(
            results, "%s The finer grids took only the first curves, which lowers their maximum.",
            figure.reading);
    }
    cvb_add_figure(results, page, &figure, rows);
}

static void add_inputs(cvb_results *results, cvb_page *page) {
    cvb_rows rows = cvb_near_usual_steps(cvb_widest(results->rows[CVB_SOURCE_ACCURACY]));
    const cvb_values inputs = cvb_distinct(rows, CVB_FIELD_INPUT);
    /* One degree compares like with like, but only if that loses no input. */
    if (cvb_distinct(cvb_near_cubic(rows), CVB_FIELD_INPUT).count == inputs.count) {
        rows = cvb_near_cubic(rows);
    }
    cvb_figure figure = by_input;
    if (inputs.count > MOST_INPUTS) {
        figure.reading = cvb_phrase(results, "%s These are the first %d of %zu inputs.",
                                    figure.reading, MOST_INPUTS, inputs.count);
    }
    if (inputs.count > 1) {
        const cvb_values shown = {inputs.items,
                                  inputs.count < MOST_INPUTS ? inputs.count : MOST_INPUTS};
        cvb_add_figure(results, page, &figure, cvb_among(rows, CVB_FIELD_INPUT, shown));
    }
}

static cvb_cell figure_or_blank(double value) {
    return isnan(value) ? cvb_blank() : cvb_real(value);
}

static const cvb_column growth_columns[] = {
    {.name = "kernel"},
    {.name = "input"},
    {.name = "degree", .type = CVB_COLUMN_REAL},
    {.name = "fitted exponent", .type = CVB_COLUMN_REAL},
    {.name = "theory's limit", .type = CVB_COLUMN_REAL},
    {.name = "unsafe from N =", .type = CVB_COLUMN_INTEGER}};
static const cvb_schema growth_schema = {CVB_COLUMNS(growth_columns)};

static cvb_table *growth_table(cvb_results *results, cvb_rows rows) {
    cvb_table *table = cvb_table_new(&growth_schema);
    rows = cvb_sorted(cvb_sorted(rows, CVB_FIELD_DEGREE), CVB_FIELD_KERNEL);
    for (size_t i = 0; i < rows.count; i++) {
        const double *of = rows.items[i]->of;
        const cvb_rows judged =
            cvb_where(results->rows[CVB_SOURCE_ACCURACY], CVB_FIELD_KERNEL, of[CVB_FIELD_KERNEL]);
        const cvb_result *unsafe =
            cvb_first_unsafe(cvb_where(cvb_where(judged, CVB_FIELD_INPUT, of[CVB_FIELD_INPUT]),
                                       CVB_FIELD_DEGREE, of[CVB_FIELD_DEGREE]));
        const cvb_cell cells[] = {
            cvb_text(cvb_name_in(results, rows.items[i], CVB_FIELD_KERNEL)),
            cvb_text(cvb_name_in(results, rows.items[i], CVB_FIELD_INPUT)),
            cvb_real(of[CVB_FIELD_DEGREE]),
            cvb_real(round(100 * of[CVB_FIELD_FITTED]) / 100 + 0),
            figure_or_blank(of[CVB_FIELD_PREDICTED]),
            unsafe != NULL ? cvb_integer((uint64_t)unsafe->of[CVB_FIELD_STEPS]) : cvb_blank()};
        cvb_table_append(table, cells);
    }
    return table;
}

static void add_growth(cvb_results *results, cvb_page *page) {
    const cvb_rows fitted =
        cvb_filled(cvb_widest(results->rows[CVB_SOURCE_GROWTH]), CVB_FIELD_FITTED);
    if (fitted.count == 0) {
        return;
    }
    const cvb_rows growing = cvb_between(cvb_near_cubic(fitted), CVB_FIELD_PREDICTED, 1, HUGE_VAL);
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

bool cvb_section_accuracy(cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows swept = cvb_swept(results);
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

bool cvb_section_curves(cvb_results *results, cvb_page *page, cvb_error *error) {
    static const char title[] = "Where each kernel did worst";
    if (!cvb_saved_has(results->directory, "curves.csv")) {
        return true;
    }
    cvb_table *curves = cvb_saved_read(results->directory, "curves.csv", &cvb_curves_schema, error);
    if (curves == NULL) {
        return false;
    }
    cvb_plot *plot = cvb_curves_plot(results, title, curves);
    cvb_table_free(curves);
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
