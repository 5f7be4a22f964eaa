/* Times beyond those of the methods' own sections. */
#include "report/page/sections.h"

static const cvb_figure against_error = {
    .name = "speed-error",
    .caption = "Down is more accurate and left is faster. Anything off the grey line is beaten on "
               "both counts by a method in the picture. The line leaves out traps and kernels that "
               "failed.",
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

/* The rows of the methods that a user would choose between; all, if there are no others. */
static cvb_rows without_special(cvb_rows rows) {
    const cvb_rows usual =
        cvb_except(rows, CVB_COL_ROLE, (cvb_values){(double[]){CVB_SERIES_SPECIAL}, 1});
    return usual.count > 0 ? usual : rows;
}

bool cvb_section_speed(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows timed = without_special(results->rows[CVB_TABLE_BENCH]);
    const cvb_rows degrees = cvb_largest_input(cvb_near_usual_steps(cvb_widest(timed)));
    cvb_page_details(page, "Speed against error, and against degree");
    cvb_add_figure(page, &against_error, cvb_main_cases(cvb_widest_and_textbook(timed)));
    cvb_add_figure(page, &by_degree, degrees);
    /* Only a built-in kernel has a known cost. */
    cvb_add_figure(page, &limit, cvb_built_in(degrees));
    cvb_page_end_details(page);
    cvb_page_details(page, "Latency, memory and threads");
    for (size_t i = 0; i < sizeof variations / sizeof *variations; i++) {
        cvb_add_figure(
            page, &variations[i].figure,
            cvb_largest_input(cvb_widest(without_special(results->rows[variations[i].table]))));
    }
    cvb_page_end_details(page);
    return true;
}
