/* The methods, a role at a time. The first role that was measured is shown in full. */
#include "report/page/drift.h"
#include "report/page/sections.h"

static const struct role {
    cvb_series_role role;
    const char *title, *suffix; /* of the files */
} roles[] = {{CVB_SERIES_CLASSIC, "The classic methods", ""},
             {CVB_SERIES_PLUGIN, "Plug-ins and peers", "-guests"},
             {CVB_SERIES_CONTENDER, "Alternatives to the classic methods", "-others"},
             {CVB_SERIES_SPECIAL, "Methods for special needs", "-special"}};

enum { ROLES = sizeof roles / sizeof *roles };

#define WORST_INPUT                                                                                \
    {                                                                                              \
        { CVB_COL_INPUT }                                                                          \
    }

static const cvb_figure by_step_size = {
    .name = "error-steps",
    .caption = "A line that climbs pays for smaller steps with accuracy, and its slope is the "
               "power of N by which the error grows.",
    .chart = {.title = "Error against step size",
              .x = CVB_COL_STEPS,
              .lines = CVB_BY_KERNEL,
              .folded = WORST_INPUT}};

static const cvb_figure drift = {
    .name = "drift",
    .caption = "Each point is the worst of a run of steps. A line climbs where a method carries "
               "its rounding errors along, or where its terms grow with t.",
    .chart = {.title = "Error along the curve",
              .x = CVB_COL_T,
              .lines = CVB_BY_KERNEL,
              .folded = WORST_INPUT,
              .bound = CVB_COL_SCALED_BOUND}};

static const cvb_figure by_degree = {.name = "error-degree",
                                     .caption =
                                         "A straight rise is exponential growth with the degree, "
                                         "which is the price of changing to powers of t.",
                                     .chart = {.title = "Error against degree",
                                               .x = CVB_COL_DEGREE,
                                               .lines = CVB_BY_KERNEL,
                                               .folded = WORST_INPUT}};

static const cvb_figure by_isa = {
    .name = "throughput",
    .caption = "Higher is faster. A point is all its coordinates, and all set-up is in the time.",
    .chart = {.title = "Throughput, scalar against SIMD",
              .x = CVB_COL_METHOD,
              .y = CVB_COL_THROUGHPUT,
              .lines = {{CVB_COL_ISA}},
              .marks = CVB_MARKS_BARS}};

static cvb_rows of_role(const cvb_results *results, cvb_table_id table, const struct role *own) {
    return cvb_where(results->rows[table], CVB_COL_ROLE, own->role);
}

static cvb_rows swept_rows(const cvb_results *results, const struct role *own) {
    return cvb_widest_and_textbook(cvb_fullest_inputs(of_role(results, CVB_TABLE_ACCURACY, own)));
}

static void add_named(cvb_page *page, cvb_figure figure, const char *suffix, cvb_rows rows) {
    figure.name = cvb_pool_format(rows.pool, "%s%s", figure.name, suffix);
    cvb_add_figure(page, &figure, rows);
}

static void add_step_sizes(cvb_page *page, cvb_figure figure, const char *suffix, cvb_rows rows) {
    const cvb_rows same = cvb_same_curves(rows);
    if (same.count < rows.count) {
        const cvb_rows others = cvb_except(rows, CVB_COL_STEPS, cvb_distinct(same, CVB_COL_STEPS));
        figure.caption =
            cvb_pool_format(rows.pool, "%s Left out, since they took other curves: %s steps.",
                            figure.caption, cvb_listed(others, CVB_COL_STEPS));
    }
    add_named(page, figure, suffix, same);
}

/* With several degrees, each is a line and each kernel a panel. The f64 plot is then collapsed. */
static void add_degree_lines(cvb_page *page, cvb_rows rows) {
    enum { MAX_DEGREES = 16 };
    const size_t degrees = cvb_distinct(rows, CVB_COL_DEGREE).count;
    if (degrees < 2 || degrees > MAX_DEGREES) {
        add_step_sizes(page, by_step_size, "", degrees < 2 ? rows : cvb_near_cubic(rows));
        return;
    }
    cvb_figure figure = by_step_size;
    figure.chart.lines = CVB_COLUMN_LIST(CVB_COL_DEGREE);
    const cvb_rows first = cvb_first_type(rows);
    add_step_sizes(page, figure, "", first);
    cvb_page_details(page, "The same in f64");
    add_step_sizes(page, figure, "-f64",
                   cvb_except(rows, CVB_COL_TYPE, cvb_distinct(first, CVB_COL_TYPE)));
    cvb_page_end_details(page);
}

/* The longest and the shortest grid near degree 3. */
static void add_throughput(cvb_page *page, const char *suffix, cvb_rows timed) {
    const cvb_rows rows = cvb_largest_input(cvb_near_cubic(timed));
    double ends[] = {cvb_nearest(rows, CVB_COL_STEPS, 0),
                     cvb_nearest(rows, CVB_COL_STEPS, CVB_MAX_STEPS)};
    cvb_figure figure = by_isa;
    if (!cvb_varies(rows, CVB_COL_ISA) || cvb_with_text(rows, CVB_COL_ISA, "scalar").count == 0) {
        figure.chart.title = "Throughput";
    }
    add_named(page, figure, suffix, cvb_among(rows, CVB_COL_STEPS, (cvb_values){ends, 2}));
}

static void add_degrees_without_traps(cvb_page *page, const char *suffix, cvb_rows rows) {
    const cvb_rows traps = cvb_where(rows, CVB_COL_TRAP, 1);
    const bool crowded_out = traps.count > 0 && traps.count < rows.count;
    cvb_figure figure = by_degree;
    if (crowded_out) {
        figure.caption = cvb_pool_format(
            rows.pool,
            "%s The error of %s would leave no room for the others, and is in the tables.",
            figure.caption, cvb_listed(traps, CVB_COL_METHOD));
    }
    add_named(page, figure, suffix, crowded_out ? cvb_where(rows, CVB_COL_TRAP, 0) : rows);
}

static void add_traps(const cvb_results *results, cvb_page *page, const struct role *own) {
    const cvb_rows both = cvb_joined(of_role(results, CVB_TABLE_ACCURACY, own),
                                     of_role(results, CVB_TABLE_BENCH, own));
    const cvb_rows traps = cvb_where(both, CVB_COL_TRAP, 1);
    if (traps.count > 0) {
        cvb_page_warning(
            page, "A trap.",
            cvb_pool_format(
                results->pool,
                "%s is here to show a common mistake. Never use it, however fast it is.",
                cvb_listed(traps, CVB_COL_METHOD)));
    }
}

static const struct role *first_role(const cvb_results *results) {
    const struct role *own = roles;
    while (own + 1 < roles + ROLES && of_role(results, CVB_TABLE_ACCURACY, own).count +
                                              of_role(results, CVB_TABLE_DRIFT, own).count +
                                              of_role(results, CVB_TABLE_BENCH, own).count ==
                                          0) {
        own++;
    }
    return own;
}

bool cvb_section_first_methods(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    const struct role *own = first_role(results);
    const cvb_rows swept = swept_rows(results, own);
    cvb_page_section(page, own->title);
    add_traps(results, page, own);
    add_degree_lines(page, swept);
    cvb_add_lanes_finding(results, page);
    cvb_add_figure(page, &drift, cvb_widest_and_textbook(of_role(results, CVB_TABLE_DRIFT, own)));
    add_degrees_without_traps(page, "", cvb_near_usual_steps(swept));
    add_throughput(page, "", of_role(results, CVB_TABLE_BENCH, own));
    return true;
}

bool cvb_section_other_methods(const cvb_results *results, cvb_page *page, cvb_error *error) {
    (void)error;
    cvb_page_section(page, "More");
    for (const struct role *own = first_role(results) + 1; own < roles + ROLES; own++) {
        const cvb_rows swept = swept_rows(results, own);
        cvb_page_details(page, own->title);
        add_traps(results, page, own);
        add_step_sizes(page, by_step_size, own->suffix, cvb_near_cubic(swept));
        if (own->role == CVB_SERIES_PLUGIN) {
            add_named(page, drift, own->suffix, of_role(results, CVB_TABLE_DRIFT, own));
        }
        add_degrees_without_traps(page, own->suffix, cvb_near_usual_steps(swept));
        if (own->role != CVB_SERIES_SPECIAL) {
            add_throughput(page, own->suffix, of_role(results, CVB_TABLE_BENCH, own));
        }
        cvb_page_end_details(page);
    }
    return true;
}

/* A folder that is no report holds just what its user selected, so all of that is drawn. */
bool cvb_section_every_series(const cvb_results *results, cvb_page *page, cvb_error *error) {
    static const struct {
        cvb_table_id table;
        const char *name, *title;
    } tables[] = {{CVB_TABLE_ACCURACY, "all-accuracy", "All of accuracy.csv"},
                  {CVB_TABLE_DRIFT, "all-drift", "All of drift.csv"},
                  {CVB_TABLE_BENCH, "all-bench", "All of bench.csv"}};
    (void)error;
    cvb_page_section(page, "Every series");
    for (size_t i = 0;
         results->rows[CVB_TABLE_RUN].count == 0 && i < sizeof tables / sizeof *tables; i++) {
        const cvb_figure figure = {
            .name = tables[i].name,
            .caption =
                "For other axes or a part of this, give the table itself to curvebench plot.",
            .chart = {.title = tables[i].title},
            .always = true};
        cvb_add_figure(page, &figure, results->rows[tables[i].table]);
    }
    return true;
}
