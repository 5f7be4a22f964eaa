/* Times beyond those of the methods' own sections, and the flatteners. */
#include "report/page/sections.h"

static const cvb_figure against_error = {
    .name = "speed-error",
    .caption = "Down is more accurate and left is faster. Anything off the grey line is beaten on "
               "both counts by a method in the picture.",
    .chart = {.title = "Speed against error",
              .x = CVB_COL_NS_PER_POINT,
              .y = CVB_COL_SCALED_ERROR,
              .lines = CVB_BY_KERNEL,
              .marks = CVB_MARKS_FRONT,
              .own_axes = true}};

static const cvb_figure by_degree = {
    .name = "throughput-degree",
    .caption = "Higher is faster. A method whose work is quadratic in the degree falls away "
               "from those whose work is linear.",
    .chart = {.title = "Throughput against degree",
              .x = CVB_COL_DEGREE,
              .y = CVB_COL_THROUGHPUT,
              .lines = CVB_BY_METHOD}};

static const cvb_figure limit = {
    .name = "limit",
    .caption = "At 1 a kernel takes the least time that its own operations and stores allow on "
               "this machine. This rates the implementation, not the method: a slow one can be "
               "near 1.",
    .chart = {.title = "Share of the machine's limit",
              .x = CVB_COL_DEGREE,
              .y = CVB_COL_LIMIT_FRACTION,
              .lines = CVB_BY_METHOD}};

static const struct variation {
    cvb_table_id table;
    cvb_figure figure;
} variations[] = {
    {CVB_TABLE_LATENCY,
     {.name = "latency",
      .caption =
          "Lower is faster. Each call waits for the result of the one before, so the chain of "
          "dependent operations counts, any change of basis included.",
      .chart = {.title = "Latency for one point", .x = CVB_COL_DEGREE, .lines = CVB_BY_METHOD}}},
    {CVB_TABLE_WORKING_SETS,
     {.name = "working-sets",
      .caption = "Each step down is a level of cache that the output has outgrown. Where the lines "
                 "meet, memory sets the speed and the method no longer matters.",
      .chart = {.title = "Throughput against working set",
                .x = CVB_COL_WORKING_SET,
                .y = CVB_COL_THROUGHPUT,
                .lines = CVB_BY_METHOD}}},
    {CVB_TABLE_THREADS,
     {.name = "threads",
      .caption = "The threads share one batch. With perfect scaling, twice the threads double the "
                 "throughput.",
      .chart = {.title = "Throughput against threads",
                .x = CVB_COL_THREADS,
                .y = CVB_COL_THROUGHPUT,
                .lines = CVB_BY_METHOD}}}};

/* The rows of the methods that a user would choose between; all, if there are no others.
 */
static cvb_rows candidates(cvb_rows rows) {
    const cvb_rows usual =
        cvb_except(rows, CVB_COL_ROLE, (cvb_values){(double[]){CVB_SERIES_SPECIAL}, 1});
    return usual.count > 0 ? usual : rows;
}

bool cvb_section_speed(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows timed = candidates(results->rows[CVB_TABLE_BENCH]);
    const cvb_rows degrees = cvb_largest_input(cvb_near_usual_steps(cvb_widest(timed)));
    cvb_page_fold(page, "Speed against error, and against degree");
    cvb_add_figure(page, &against_error, cvb_main_cases(cvb_widest_and_textbook(timed)));
    cvb_add_figure(page, &by_degree, degrees);
    /* Only a built-in kernel has a known cost. */
    cvb_add_figure(page, &limit,
                   cvb_between(degrees, CVB_COL_ROLE, CVB_SERIES_CLASSIC, CVB_SERIES_SPECIAL));
    cvb_page_end_fold(page);
    cvb_page_fold(page, "Latency, memory and threads");
    for (size_t i = 0; i < sizeof variations / sizeof *variations; i++) {
        cvb_add_figure(
            page, &variations[i].figure,
            cvb_largest_input(cvb_widest(candidates(results->rows[variations[i].table]))));
    }
    cvb_page_end_fold(page);
    return true;
}

/* ---- Flattening ---- */

static const cvb_figure flattening[] = {
    {.name = "flatten-segments",
     .caption = "Lower is fewer. Every polyline that is drawn kept its tolerance, by the measured "
                "distance from the curve. All are in f64.",
     .chart = {.title = "Segments against tolerance",
               .x = CVB_COL_TOLERANCE,
               .y = CVB_COL_SEGMENTS_PER_CURVE,
               .lines = CVB_BY_METHOD,
               .own_axes = true}},
    {.name = "flatten-time",
     .caption = "Each marker is one tolerance, the same for every method. Down is faster, and left "
                "is fewer segments.",
     .chart = {.title = "Time against segments",
               .x = CVB_COL_SEGMENTS_PER_CURVE,
               .y = CVB_COL_NS_PER_CURVE,
               .lines = CVB_BY_METHOD,
               .own_axes = true}}};

bool cvb_section_flattening(const cvb_results *results, cvb_page *page, cvb_error *error) {
    const cvb_rows rows = results->rows[CVB_TABLE_TIMED_OPERATIONS];
    const cvb_rows kept = cvb_where(rows, CVB_COL_STATUS, CVB_ROW_OK);
    const char *file = cvb_schemas[CVB_TABLE_TIMED_OPERATIONS].file;
    const size_t failures = cvb_where(rows, CVB_COL_STATUS, CVB_ROW_FAIL).count;
    if (rows.count == 0) {
        return true;
    }
    if (failures > 0) {
        cvb_page_warning(page, "Failed.",
                         cvb_pool_format(results->pool, "In %s, %s broke the tolerance.", file,
                                         cvb_counted(results->pool, (double)failures, "row")));
    }
    cvb_page_fold(page, "Flattening");
    for (size_t i = 0; i < sizeof flattening / sizeof *flattening; i++) {
        cvb_add_figure(page, &flattening[i], kept);
    }
    if (kept.count + failures < rows.count) {
        cvb_page_paragraph(
            page, NULL,
            cvb_pool_format(
                results->pool, "Skipped or overflowed, and so only in the table: %s.",
                cvb_counted(results->pool, (double)(rows.count - kept.count - failures), "row")));
    }
    const bool attached = cvb_page_attach(page, results->directory, file, error);
    cvb_page_end_fold(page);
    return attached;
}
