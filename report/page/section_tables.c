#include "report/page/sections.h"

#include <string.h>

static const cvb_shown_column judged_columns[] = {{"kernel", CVB_COL_KERNEL},
                                                  {"input", CVB_COL_INPUT},
                                                  {"degree", CVB_COL_DEGREE},
                                                  {"steps", CVB_COL_STEPS},
                                                  {"curves", CVB_COL_CURVES},
                                                  {"scaled error", CVB_COL_SCALED_ERROR},
                                                  {"absolute error", CVB_COL_ABS_ERROR},
                                                  {"share of the bound", CVB_COL_BOUND_RATIO},
                                                  {"status", CVB_COL_STATUS},
                                                  {0}};
static const cvb_shown_column timed_columns[] = {{"kernel", CVB_COL_KERNEL},
                                                 {"input", CVB_COL_INPUT},
                                                 {"degree", CVB_COL_DEGREE},
                                                 {"steps", CVB_COL_STEPS},
                                                 {"curves", CVB_COL_CURVES},
                                                 {"ns a point", CVB_COL_NS_PER_POINT},
                                                 {"spread", CVB_COL_SPREAD},
                                                 {"uncertainty", CVB_COL_UNCERTAINTY},
                                                 {"share of the limit", CVB_COL_LIMIT_FRACTION},
                                                 {"status", CVB_COL_STATUS},
                                                 {"note", CVB_COL_NOTE},
                                                 {0}};
static const cvb_shown_column patch_columns[] = {
    {"kernel", CVB_COL_KERNEL},      {"input", CVB_COL_INPUT},
    {"steps", CVB_COL_STEPS},        {"scaled error", CVB_COL_SCALED_ERROR},
    {"widest crack", CVB_COL_CRACK}, {"ns a point", CVB_COL_NS_PER_POINT},
    {"spread", CVB_COL_SPREAD},      {"uncertainty", CVB_COL_UNCERTAINTY},
    {"status", CVB_COL_STATUS},      {0}};
static const cvb_shown_column noted_columns[] = {{"kernel", CVB_COL_KERNEL},
                                                 {"input", CVB_COL_INPUT},
                                                 {"degree", CVB_COL_DEGREE},
                                                 {"steps", CVB_COL_STEPS},
                                                 {"status", CVB_COL_STATUS},
                                                 {"note", CVB_COL_NOTE},
                                                 {0}};

static void add_rows(cvb_page *page, const char *title, const cvb_shown_column *columns,
                     cvb_rows rows) {
    if (rows.count > 0) {
        cvb_page_details(page, title);
        cvb_page_rows(page, columns, rows);
        cvb_page_end_details(page);
    }
}

static void add_methods(cvb_page *page, cvb_rows rows) {
    static const cvb_shown_column columns[] = {
        {"method", CVB_COL_METHOD}, {"what it is", CVB_COL_SUMMARY}, {0}};
    add_rows(page, "The methods", columns,
             cvb_largest_of_each(rows, CVB_COLUMN_LIST(CVB_COL_METHOD), CVB_COL_METHOD));
}

static void add_variations(const cvb_results *results, cvb_page *page) {
    static const struct {
        cvb_table_id table;
        const char *title;
        cvb_shown_column varied;
    } variations[] = {{CVB_TABLE_LATENCY, "Latency", {"basis", CVB_COL_BASIS}},
                      {CVB_TABLE_WORKING_SETS, "Working sets", {"bytes", CVB_COL_WORKING_SET}},
                      {CVB_TABLE_LAYOUTS, "Layouts of the output", {"layout", CVB_COL_LAYOUT}},
                      {CVB_TABLE_THREADS, "Threads", {"threads", CVB_COL_THREADS}}};
    for (size_t i = 0; i < sizeof variations / sizeof *variations; i++) {
        const cvb_shown_column columns[] = {{"kernel", CVB_COL_KERNEL},
                                            {"input", CVB_COL_INPUT},
                                            {"degree", CVB_COL_DEGREE},
                                            variations[i].varied,
                                            {"ns a point", CVB_COL_NS_PER_POINT},
                                            {"spread", CVB_COL_SPREAD},
                                            {"uncertainty", CVB_COL_UNCERTAINTY},
                                            {"status", CVB_COL_STATUS},
                                            {0}};
        add_rows(page, variations[i].title, columns,
                 cvb_sorted(results->rows[variations[i].table], CVB_COL_KERNEL));
    }
}

bool cvb_section_tables(const cvb_results *results, cvb_page *page, cvb_error *error) {
    static const cvb_table_id attached[] = {CVB_TABLE_ACCURACY, CVB_TABLE_BENCH, CVB_TABLE_PATCHES};
    const cvb_rows judged = results->rows[CVB_TABLE_ACCURACY];
    const cvb_rows timed = results->rows[CVB_TABLE_BENCH];
    const cvb_rows both = cvb_joined(judged, timed);
    const cvb_rows unmeasured = cvb_among(
        both, CVB_COL_STATUS, (cvb_values){(double[]){CVB_ROW_SKIPPED, CVB_ROW_OVERFLOW}, 2});
    cvb_page_section(page, "Tables");
    cvb_page_paragraph(
        page, NULL,
        "A kernel is named method.type.isa. The scaled error is the distance from "
        "the exact curve in units of u·max|P|, where u is 2^-24 for f32 or 2^-53 for "
        "f64, and max|P| is the curve's largest control value in that coordinate. So 1 is the cost "
        "of one rounding, and 2^k is k bits lost. "
        "A plot shows the part of a table that is named under its title, and curvebench plot draws "
        "any other.");
    add_rows(page, "Failures", noted_columns, cvb_failures(results));
    add_methods(page, both);
    add_rows(page, "Each kernel's worst case at each degree", judged_columns,
             cvb_largest_of_each(judged, CVB_COLUMN_LIST(CVB_COL_KERNEL, CVB_COL_DEGREE),
                                 CVB_COL_SCALED_ERROR));
    add_rows(page, "Every timing", timed_columns, timed);
    add_variations(results, page);
    add_rows(page, "Every kernel on the patches", patch_columns, results->rows[CVB_TABLE_PATCHES]);
    add_rows(page,
             cvb_pool_format(results->pool,
                             "Skips and overflows (%zu): one of each kind for each kernel",
                             unmeasured.count),
             noted_columns,
             cvb_largest_of_each(unmeasured, CVB_COLUMN_LIST(CVB_COL_KERNEL, CVB_COL_STATUS),
                                 CVB_COL_DEGREE));
    for (size_t i = 0; i < sizeof attached / sizeof *attached; i++) {
        if (results->rows[attached[i]].count > 0 &&
            !cvb_page_attach(page, results->directory, cvb_schemas[attached[i]].file, error)) {
            return false;
        }
    }
    return true;
}
