#include "plots/phrases.h"
#include "report/page/focus.h"
#include "report/page/sections.h"

#include <math.h>

enum { MOST_COLUMNS = 12 };

/* A column of the page and the field that it shows; CVB_NO_FIELD stands for the row's note. A list
 * of them ends with {0}. */
typedef struct shown {
    const char *name;
    cvb_field field;
} shown;

static const shown judged_columns[] = {{"kernel", CVB_FIELD_KERNEL},
                                       {"input", CVB_FIELD_INPUT},
                                       {"degree", CVB_FIELD_DEGREE},
                                       {"steps", CVB_FIELD_STEPS},
                                       {"curves", CVB_FIELD_CURVES},
                                       {"scaled error", CVB_FIELD_ERROR},
                                       {"absolute error", CVB_FIELD_ABS_ERROR},
                                       {"share of the bound", CVB_FIELD_BOUND_RATIO},
                                       {"status", CVB_FIELD_STATUS},
                                       {0}};
static const shown timed_columns[] = {{"kernel", CVB_FIELD_KERNEL},
                                      {"input", CVB_FIELD_INPUT},
                                      {"degree", CVB_FIELD_DEGREE},
                                      {"steps", CVB_FIELD_STEPS},
                                      {"curves", CVB_FIELD_CURVES},
                                      {"ns a point", CVB_FIELD_NS},
                                      {"spread", CVB_FIELD_SPREAD},
                                      {"share of the limit", CVB_FIELD_LIMIT_FRACTION},
                                      {"status", CVB_FIELD_STATUS},
                                      {"note", CVB_NO_FIELD},
                                      {0}};
static const shown patch_columns[] = {{"kernel", CVB_FIELD_KERNEL},
                                      {"input", CVB_FIELD_INPUT},
                                      {"steps", CVB_FIELD_STEPS},
                                      {"scaled error", CVB_FIELD_ERROR},
                                      {"widest crack", CVB_FIELD_CRACK},
                                      {"ns a point", CVB_FIELD_NS},
                                      {"spread", CVB_FIELD_SPREAD},
                                      {"status", CVB_FIELD_STATUS},
                                      {0}};
static const shown noted_columns[] = {{"kernel", CVB_FIELD_KERNEL},
                                      {"input", CVB_FIELD_INPUT},
                                      {"degree", CVB_FIELD_DEGREE},
                                      {"steps", CVB_FIELD_STEPS},
                                      {"status", CVB_FIELD_STATUS},
                                      {"note", CVB_NO_FIELD},
                                      {0}};

static cvb_cell cell_of(cvb_results *results, const cvb_result *row, cvb_field field) {
    if (field == CVB_NO_FIELD) {
        return cvb_text(row->note);
    }
    if (isnan(row->of[field])) {
        return cvb_blank();
    }
    const bool whole =
        field < CVB_NAMED_FIELDS || field == CVB_FIELD_STEPS || field == CVB_FIELD_CURVES;
    return cvb_text(whole ? cvb_name_in(results, row, field)
                          : cvb_phrase(results, "%s", cvb_figure_text(row->of[field]).text));
}

static void add_rows(cvb_results *results, cvb_page *page, const char *title, const shown *list,
                     cvb_rows rows) {
    if (rows.count == 0) {
        return;
    }
    cvb_column columns[MOST_COLUMNS];
    cvb_schema schema = {.columns = columns};
    for (; list[schema.count].name != NULL; schema.count++) {
        const bool named = list[schema.count].field < CVB_NAMED_FIELDS;
        columns[schema.count] = (cvb_column){.name = list[schema.count].name,
                                             .type = named ? CVB_COLUMN_TEXT : CVB_COLUMN_NUMERAL};
    }
    cvb_table *table = cvb_table_new(&schema);
    for (size_t i = 0; i < rows.count; i++) {
        cvb_cell cells[MOST_COLUMNS];
        for (size_t column = 0; column < schema.count; column++) {
            cells[column] = cell_of(results, rows.items[i], list[column].field);
        }
        cvb_table_append(table, cells);
    }
    cvb_page_fold(page, title);
    cvb_page_table(page, table);
    cvb_page_end_fold(page);
}

/* For each kernel and value of `by`, the row where `field` is largest. */
static cvb_rows largest_of_each(cvb_rows rows, cvb_field by, cvb_field field) {
    rows = cvb_filled(rows, field);
    const cvb_values kernels = cvb_distinct(rows, CVB_FIELD_KERNEL);
    cvb_rows largest = cvb_rows_like(rows);
    for (size_t k = 0; k < kernels.count; k++) {
        const cvb_rows own = cvb_where(rows, CVB_FIELD_KERNEL, kernels.items[k]);
        const cvb_values values = cvb_distinct(own, by);
        for (size_t i = 0; i < values.count; i++) {
            const cvb_rows ranked = cvb_sorted(cvb_where(own, by, values.items[i]), field);
            largest.items[largest.count++] = ranked.items[ranked.count - 1];
        }
    }
    return largest;
}

static void add_methods(cvb_results *results, cvb_page *page, cvb_rows rows) {
    static const cvb_column columns[] = {
        {.name = "method"}, {.name = "role"}, {.name = "what it is"}};
    static const cvb_schema schema = {CVB_COLUMNS(columns)};
    const cvb_values methods = cvb_distinct(rows, CVB_FIELD_METHOD);
    if (methods.count == 0) {
        return;
    }
    cvb_table *table = cvb_table_new(&schema);
    for (size_t i = 0; i < methods.count; i++) {
        const cvb_method *method = cvb_method_of(results, methods.items[i]);
        cvb_table_append(
            table,
            (cvb_cell[]){cvb_text(cvb_name(results, CVB_FIELD_METHOD, methods.items[i])),
                         cvb_text(cvb_report_role_names[method->role]), cvb_text(method->summary)});
    }
    cvb_page_fold(page, "The methods");
    cvb_page_table(page, table);
    cvb_page_end_fold(page);
}

bool cvb_section_tables(cvb_results *results, cvb_page *page, cvb_error *error) {
    static const cvb_source attached[] = {CVB_SOURCE_ACCURACY, CVB_SOURCE_BENCH,
                                          CVB_SOURCE_PATCHES};
    const cvb_rows judged = results->rows[CVB_SOURCE_ACCURACY];
    const cvb_rows timed = results->rows[CVB_SOURCE_BENCH];
    const cvb_rows both = cvb_joined(judged, timed);
    const cvb_rows unmeasured =
        cvb_between(both, CVB_FIELD_STATUS, CVB_OUTCOME_SKIPPED, CVB_OUTCOME_OVERFLOW);
    cvb_page_section(page, "Tables");
    add_rows(results, page, "Failures", noted_columns, cvb_failures(results));
    add_methods(results, page, both);
    add_rows(results, page, "Each kernel's worst case at each degree", judged_columns,
             largest_of_each(judged, CVB_FIELD_DEGREE, CVB_FIELD_ERROR));
    add_rows(results, page, "Every timing", timed_columns, timed);
    add_rows(results, page, "Every kernel on the patches", patch_columns,
             results->rows[CVB_SOURCE_PATCHES]);
    add_rows(results, page,
             cvb_phrase(results, "Skips and overflows (%zu): one of each kind for each kernel",
                        unmeasured.count),
             noted_columns, largest_of_each(unmeasured, CVB_FIELD_STATUS, CVB_FIELD_DEGREE));
    for (size_t i = 0; i < sizeof attached / sizeof *attached; i++) {
        if (results->rows[attached[i]].count > 0 &&
            !cvb_page_attach(page, results->directory, cvb_source_file(attached[i]), error)) {
            return false;
        }
    }
    return true;
}

bool cvb_section_run(cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const char *command = cvb_run_fact(results, "command");
    if (command == NULL) {
        return true;
    }
    cvb_table *facts = cvb_table_new(&cvb_run_schema);
    for (size_t i = 0; i < cvb_table_row_count(results->run); i++) {
        const cvb_cell *row = cvb_table_row(results->run, i);
        if (row[CVB_RUN_VALUE].text != command) {
            cvb_table_append(facts, row);
        }
    }
    cvb_page_section(page, "This run");
    cvb_page_table(page, facts);
    cvb_page_paragraph(page, NULL, "This command repeats it all:");
    cvb_page_command(page, command);
    return true;
}
