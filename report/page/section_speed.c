#include "report/page/sections.h"
#include "report/page/selection.h"

#define RATE                                                                                       \
    {                                                                                              \
        .column = CVB_COL_THROUGHPUT, .scale = CVB_SCALE_LOG,                                      \
        .label = "throughput (million points a second)"                                            \
    }

static const cvb_figure against_error = {
    .name = "speed-error",
    .caption = "Down is more accurate and left is faster. Choose from the grey line: anything off "
               "it is beaten on both counts by a method in the picture.",
    .chart = {.title = "Speed against error",
              .x = CVB_TIME_AXIS,
              .y = CVB_ERROR_AXIS,
              .across = CVB_COL_CASE,
              .marks = CVB_MARKS_FRONT,
              .own_axes = true}};

static const cvb_figure by_isa = {
    .name = "throughput",
    .caption = "Higher is faster, and the slope is what wider vectors bring. A point is all its "
               "coordinates, and all set-up is in the time.",
    .chart = {.title = "Throughput by instruction set and degree",
              .x = {.column = CVB_COL_ISA, .scale = CVB_SCALE_CATEGORY, .label = "instruction set"},
              .y = RATE,
              .across = CVB_COL_CASE}};

static const cvb_figure by_degree = {
    .name = "throughput-degree",
    .caption = "Higher is faster. A method whose work is quadratic in the degree falls away "
               "from those whose work is linear.",
    .chart = {.title = "Throughput against degree",
              .x = CVB_DEGREE_AXIS,
              .y = RATE,
              .across = CVB_COL_GROUP}};

static const cvb_figure limit = {
    .name = "limit",
    .caption = "At 1 a kernel takes the least time that its own operations and stores allow on "
               "this machine. This rates the implementation, not the method: a slow one can be "
               "near 1.",
    .chart = {.title = "Share of the machine's limit",
              .x = CVB_DEGREE_AXIS,
              .y = {.column = CVB_COL_LIMIT_FRACTION,
                    .scale = CVB_SCALE_LINEAR,
                    .label = "least possible time / measured time"},
              .across = CVB_COL_GROUP}};

#define LATENCY(heading)                                                                           \
    {                                                                                              \
        .title = (heading), .x = CVB_DEGREE_AXIS,                                                  \
        .y = {.column = CVB_COL_NS_PER_POINT,                                                      \
              .scale = CVB_SCALE_LOG,                                                              \
              .label = "time for one call (ns)"},                                                  \
        .across = CVB_COL_GROUP                                                                    \
    }

static const cvb_figure latency = {
    .name = "latency",
    .caption = "Lower is faster. Each call waits for the result of the one before, so the chain of "
               "dependent operations counts, any change of basis included.",
    .chart = LATENCY("Latency for one point")};

static const cvb_figure latency_from_powers = {
    .name = "latency-powers",
    .caption = "The same from coefficients of powers of t: now it is the methods of the Bernstein "
               "form that must change the basis.",
    .chart = LATENCY("Latency for one point, from the power basis"),
    .whole = true};

static const struct variation {
    cvb_table_id table;
    cvb_figure figure;
} variations[] = {
    {CVB_TABLE_WORKING_SETS,
     {.name = "working-sets",
      .caption = "Each step down is a level of cache that the output has outgrown. Where the lines "
                 "meet, memory sets the speed and the method no longer matters.",
      .chart = {.title = "Throughput against working set",
                .x = {.column = CVB_COL_WORKING_SET,
                      .scale = CVB_SCALE_LOG,
                      .label = "output written before it is reused (bytes)"},
                .y = RATE,
                .across = CVB_COL_GROUP}}},
    {CVB_TABLE_LAYOUTS,
     {.name = "layouts",
      .caption = "The fall of a line is the price of writing x, y pairs in place of all x, then "
                 "all y.",
      .chart = {.title = "Throughput by layout of the output",
                .x = {.column = CVB_COL_LAYOUT, .scale = CVB_SCALE_CATEGORY, .label = "layout"},
                .y = RATE,
                .across = CVB_COL_GROUP}}},
    {CVB_TABLE_THREADS,
     {.name = "threads",
      .caption = "The threads share one batch. With perfect scaling, twice the threads double the "
                 "throughput.",
      .chart = {.title = "Throughput against threads",
                .x = {.column = CVB_COL_THREADS, .scale = CVB_SCALE_COUNT, .label = "threads"},
                .y = RATE,
                .across = CVB_COL_GROUP}}}};

/* Times of different inputs must not meet in one line. */
static cvb_rows of_first_input(cvb_rows rows) {
    return cvb_where(rows, CVB_COL_INPUT, cvb_nearest(rows, CVB_COL_INPUT, 0));
}

/* A generated Bezier curve is timed a second time, as coefficients of powers. */
static void add_latency(const cvb_results *results, cvb_page *page) {
    const cvb_rows rows = of_first_input(cvb_widest(results->rows[CVB_TABLE_LATENCY]));
    const cvb_values bases = cvb_distinct(rows, CVB_COL_BASIS);
    for (size_t i = 0; i < bases.count && i < 2; i++) {
        cvb_add_figure(results, page, i == 0 ? &latency : &latency_from_powers,
                       cvb_where(rows, CVB_COL_BASIS, bases.items[i]));
    }
}

bool cvb_section_speed(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const cvb_rows timed = results->rows[CVB_TABLE_BENCH];
    const cvb_rows main_cases = cvb_main_cases(timed);
    const cvb_rows degrees = of_first_input(cvb_near_usual_steps(cvb_widest(timed)));
    cvb_page_section(page, "Speed");
    cvb_add_figure(results, page, &against_error, cvb_widest(main_cases));
    cvb_add_figure(results, page, &by_isa, main_cases);
    if (cvb_distinct(degrees, CVB_COL_DEGREE).count > 1) {
        cvb_add_figure(results, page, &by_degree, degrees);
    }
    /* Only a built-in kernel has a known cost. */
    cvb_add_figure(results, page, &limit,
                   cvb_between(degrees, CVB_COL_ROLE, CVB_SERIES_CLASSIC, CVB_SERIES_SPECIAL));
    add_latency(results, page);
    for (size_t i = 0; i < sizeof variations / sizeof *variations; i++) {
        cvb_add_figure(results, page, &variations[i].figure,
                       of_first_input(cvb_widest(results->rows[variations[i].table])));
    }
    return true;
}
