#include "plots/arrangement.h"

#include "plots/phrases.h"
#include "plots/series.h"

/* Past the first limits a chart is hard to read, and past the second it is not drawn. */
enum { READABLE_LINES = 18, READABLE_PANELS = 12, READABLE_NAMES = 24 };
enum { MAX_LINES = 48, MAX_PANELS = 144, MAX_NAMES = 128 };
enum { FEW_KERNELS = 8 };

/* What a user chooses for a measurement. Panels are ordered by these, so types stand side by
 * side. */
static const cvb_column_list factors = {
    {CVB_COL_OPERATION, CVB_COL_MODE, CVB_COL_SHAPE, CVB_COL_UP_TO, CVB_COL_INPUT, CVB_COL_BASIS,
     CVB_COL_DERIVATIVE, CVB_COL_DEGREE, CVB_COL_STEPS, CVB_COL_TOLERANCE, CVB_COL_THREADS,
     CVB_COL_LAYOUT, CVB_COL_METHOD, CVB_COL_ISA, CVB_COL_TYPE}};

/* These mostly follow from the factors. They count only where they alone tell two rows apart. */
static const cvb_column_list dependents = {{CVB_COL_WORKING_SET, CVB_COL_CURVES, CVB_COL_DIM}};

static const cvb_schema *schema_of(cvb_rows rows) {
    return &rows.items[0].table->schema;
}

static bool is_drift(cvb_rows rows) {
    return cvb_schema_is(schema_of(rows), CVB_TABLE_DRIFT);
}

static bool varies_within(cvb_partition groups, cvb_column_id id) {
    for (size_t i = 0; i < groups.count; i++) {
        if (cvb_varies(groups.items[i], id)) {
            return true;
        }
    }
    return false;
}

/* ---- The axes ---- */

static cvb_column_id usual_y(const cvb_schema *schema) {
    static const cvb_column_id figures[] = {CVB_COL_NS_PER_POINT, CVB_COL_NS_PER_CURVE,
                                            CVB_COL_SCALED_ERROR, CVB_COL_RELATIVE_ERROR};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        if (cvb_schema_find(schema, figures[i]) != NULL) {
            return figures[i];
        }
    }
    return CVB_COL_OPERATION_ERROR;
}

/* The first number that has three values, or else two, or else the first name that varies. */
static cvb_column_id usual_x(cvb_rows rows) {
    static const cvb_column_id numbers[] = {CVB_COL_CONDITION, CVB_COL_TOLERANCE, CVB_COL_STEPS,
                                            CVB_COL_DEGREE, CVB_COL_THREADS};
    static const cvb_column_id names[] = {CVB_COL_METHOD, CVB_COL_INPUT, CVB_COL_ISA,
                                          CVB_COL_LAYOUT, CVB_COL_TYPE};
    if (is_drift(rows)) {
        return CVB_COL_T;
    }
    if (varies_within(cvb_split_by(rows, cvb_list_with(factors, CVB_COL_CURVES)),
                      CVB_COL_WORKING_SET)) {
        return CVB_COL_WORKING_SET;
    }
    for (size_t least = 3; least >= 2; least--) {
        for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
            if (cvb_distinct(rows, numbers[i]).count >= least &&
                cvb_blanks(rows, numbers[i]).count == 0) {
                return numbers[i];
            }
        }
    }
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (cvb_varies(rows, names[i])) {
            return names[i];
        }
    }
    return CVB_COL_METHOD;
}

/* Where x is itself a measured figure, a line follows what would usually be x. */
static cvb_column_id find_along(const cvb_chart *chart, cvb_rows rows, cvb_column_id x) {
    if (x == CVB_COL_STEP_SIZE) {
        return CVB_COL_STEPS;
    }
    if (x == CVB_COL_KERNEL || x == CVB_COL_CONDITION || cvb_list_has(factors, x) ||
        cvb_list_has(dependents, x)) {
        return x;
    }
    const cvb_column_id usual = usual_x(rows);
    const bool named = cvb_quantity_of(schema_of(rows), usual).scale == CVB_SCALE_CATEGORY;
    return named || chart->marks == CVB_MARKS_FRONT ? CVB_NO_COLUMN : usual;
}

/* ---- Lines and panels ---- */

/* The columns that the x axis, or the fold, accounts for. */
static cvb_column_list settled(const cvb_arrangement *arranged) {
    const cvb_column_list ids = cvb_list_with(arranged->folded, arranged->along);
    return arranged->along == CVB_COL_KERNEL
               ? cvb_list_union(ids, CVB_COLUMN_LIST(CVB_KERNEL_COLUMNS))
               : ids;
}

/* What has the most values becomes the lines, which leaves the fewest panels. A few kernels count
 * as one thing. Many are split into their methods and their ISAs. */
static cvb_column_list usual_lines(const cvb_arrangement *arranged) {
    static const struct {
        cvb_column_id first, second;
        size_t most;
    } choices[] = {
        {CVB_COL_DEGREE, .most = READABLE_LINES},    {CVB_COL_METHOD, CVB_COL_ISA, FEW_KERNELS},
        {CVB_COL_METHOD, .most = MAX_LINES},         {CVB_COL_STEPS, .most = READABLE_LINES},
        {CVB_COL_TOLERANCE, .most = READABLE_LINES}, {CVB_COL_ISA, .most = READABLE_LINES},
        {CVB_COL_INPUT, .most = READABLE_LINES},     {CVB_COL_THREADS, .most = READABLE_LINES},
        {CVB_COL_LAYOUT, .most = READABLE_LINES},    {CVB_COL_BASIS, .most = READABLE_LINES},
        {CVB_COL_TYPE, .most = READABLE_LINES}};
    const cvb_column_list taken = settled(arranged);
    cvb_column_list best = {0};
    size_t most = 1;
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        const cvb_column_list ids = {{choices[i].first, choices[i].second}};
        if (cvb_list_has(taken, choices[i].first) || cvb_list_has(taken, choices[i].second)) {
            continue;
        }
        const size_t count = cvb_split_by(arranged->rows, ids).count;
        if (count > most && count <= choices[i].most) {
            best = ids;
            most = count;
        }
    }
    return best;
}

/* Whatever else varies makes panels, so that each label is true of all that is under it. */
static cvb_column_list panel_columns(const cvb_arrangement *arranged) {
    const cvb_column_list taken = settled(arranged);
    cvb_column_list ids = {0};
    for (const cvb_column_id *id = factors.ids; *id != CVB_NO_COLUMN; id++) {
        if (!cvb_list_has(taken, *id) && varies_within(arranged->lines, *id)) {
            ids = cvb_list_with(ids, *id);
        }
    }
    for (const cvb_column_id *id = dependents.ids; *id != CVB_NO_COLUMN; id++) {
        const cvb_column_list row = cvb_list_union(cvb_list_union(factors, taken), ids);
        if (cvb_varies(arranged->rows, *id) &&
            varies_within(cvb_split_by(arranged->rows, row), *id)) {
            ids = cvb_list_with(ids, *id);
        }
    }
    return ids;
}

/* Where ISAs tell the groups apart, and each is one kernel, a label gives that kernel's whole
 * name. */
static cvb_column_list with_kernel(cvb_column_list label, cvb_partition groups) {
    return cvb_list_has(label, CVB_COL_ISA) && !varies_within(groups, CVB_COL_KERNEL)
               ? cvb_list_with(label, CVB_COL_KERNEL)
               : label;
}

static void find_labels(cvb_arrangement *arranged, cvb_column_list panels) {
    const cvb_column_list named = cvb_list_union(cvb_list_with(factors, CVB_COL_CURVES), panels);
    for (const cvb_column_id *id = named.ids; *id != CVB_NO_COLUMN; id++) {
        if (!cvb_varies(arranged->rows, *id) || *id == arranged->along) {
            continue;
        }
        if (!cvb_list_has(arranged->line_columns, *id) && !varies_within(arranged->panels, *id)) {
            arranged->panel_label = cvb_list_with(arranged->panel_label, *id);
        } else if (*id != CVB_COL_CURVES && !varies_within(arranged->lines, *id)) {
            arranged->line_label = cvb_list_with(arranged->line_label, *id);
        }
    }
    arranged->panel_label = with_kernel(arranged->panel_label, arranged->panels);
    arranged->line_label = with_kernel(arranged->line_label, arranged->lines);
}

/* ---- Too much ---- */

static size_t name_count(const cvb_arrangement *arranged) {
    return arranged->x.scale == CVB_SCALE_CATEGORY
               ? cvb_distinct(arranged->rows, arranged->x.id).count
               : 0;
}

static const char *how_to_narrow(const cvb_arrangement *arranged) {
    static const struct {
        cvb_column_id id;
        const char *noun, *option;
    } ways[] = {{CVB_COL_KERNEL, "kernel", "--kernel"},
                {CVB_COL_INPUT, "input", "--family, or fewer files"},
                {CVB_COL_DEGREE, "degree", "--degree"},
                {CVB_COL_STEPS, "step count", "--steps"}};
    cvb_pool *pool = arranged->rows.pool;
    const char *list = "";
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        const size_t count = cvb_distinct(arranged->rows, ways[i].id).count;
        if (count > 1 && (ways[i].id != arranged->along || name_count(arranged) > 0)) {
            list = cvb_with_comma(pool, list,
                                  cvb_pool_format(pool, "%s (%s)",
                                                  cvb_counted(pool, (double)count, ways[i].noun),
                                                  ways[i].option));
        }
    }
    return cvb_pool_format(pool, "To narrow it, select fewer of its %s",
                           list[0] != '\0' ? list : "rows");
}

static const char *size_phrase(const cvb_arrangement *arranged) {
    cvb_pool *pool = arranged->rows.pool;
    const size_t names = name_count(arranged);
    return cvb_pool_format(
        pool, "%s of %s%s", cvb_counted(pool, (double)arranged->panels.count, "panel"),
        cvb_counted(pool, (double)arranged->lines.count, "line"),
        names > 0 ? cvb_pool_format(pool, " over %s", cvb_counted(pool, (double)names, "name"))
                  : "");
}

const char *cvb_crowding(const cvb_arrangement *arranged) {
    /* Many lines are readable in a few panels, and so are many panels of a few lines. */
    const size_t lines = arranged->lines.count;
    const size_t panels = arranged->panels.count;
    if (lines <= READABLE_LINES && panels <= READABLE_PANELS &&
        lines * panels <= 4 * (size_t)READABLE_LINES && name_count(arranged) <= READABLE_NAMES) {
        return "";
    }
    return cvb_pool_format(arranged->rows.pool, "The plot has %s, which is hard to read. %s.",
                           size_phrase(arranged), how_to_narrow(arranged));
}

/* ---- The arrangement ---- */

static bool fail_empty(cvb_rows rows, cvb_quantity quantity, cvb_error *error) {
    const char *note = cvb_get_text(rows.items[0], CVB_COL_NOTE);
    return cvb_fail(error, "nothing to draw: no row has a figure in the column %s%s%s",
                    quantity.heading, note[0] != '\0' ? ". The first row's note is: " : "", note);
}

bool cvb_arrange(const cvb_chart *chart, cvb_rows rows, cvb_arrangement *arranged,
                 cvb_error *error) {
    if (rows.count == 0) {
        return cvb_fail(error, "nothing to draw: there are no rows");
    }
    const cvb_schema *schema = schema_of(rows);
    *arranged = (cvb_arrangement){
        .y = cvb_quantity_of(schema, chart->y != CVB_NO_COLUMN ? chart->y : usual_y(schema)),
        .folded = chart->folded};
    const cvb_rows measured = cvb_filled(rows, arranged->y.id);
    if (measured.count == 0) {
        return fail_empty(rows, arranged->y, error);
    }
    arranged->x = cvb_quantity_of(schema, chart->x != CVB_NO_COLUMN ? chart->x : usual_x(measured));
    arranged->rows = cvb_filled(measured, arranged->x.id);
    if (arranged->rows.count == 0) {
        return fail_empty(measured, arranged->x, error);
    }
    arranged->along = find_along(chart, arranged->rows, arranged->x.id);
    if (is_drift(rows) && arranged->along != CVB_COL_T) {
        arranged->folded = cvb_list_with(arranged->folded, CVB_COL_T);
    }
    arranged->line_columns =
        chart->lines.ids[0] != CVB_NO_COLUMN ? chart->lines : usual_lines(arranged);
    arranged->lines = cvb_split_by(arranged->rows, arranged->line_columns);
    const cvb_column_list panels = panel_columns(arranged);
    arranged->panels = cvb_split_by(arranged->rows, panels);
    find_labels(arranged, panels);
    return (arranged->lines.count <= MAX_LINES && arranged->panels.count <= MAX_PANELS &&
            name_count(arranged) <= MAX_NAMES) ||
           cvb_fail(error, "the plot would have %s, which is too much to draw. %s",
                    size_phrase(arranged), how_to_narrow(arranged));
}

cvb_partition cvb_line_points(const cvb_arrangement *arranged, size_t panel, size_t line) {
    const cvb_rows rows = cvb_matching(arranged->panels.items[panel], arranged->line_columns,
                                       arranged->lines.items[line].items[0]);
    return cvb_split_by(rows, CVB_COLUMN_LIST(arranged->along));
}

bool cvb_line_breaks(const cvb_arrangement *arranged, cvb_partition points, size_t index) {
    return index > 0 && arranged->along == CVB_COL_STEPS &&
           cvb_curve_count(points.items[index - 1]) != cvb_curve_count(points.items[index]);
}
