/* The summaries of accuracy and drift: kernels down, and step counts, degrees or t across. */
#include "harness/support/text.h"
#include "report/selection.h"
#include "report/summary/screen.h"

#include <stdlib.h>
#include <string.h>

enum { CELL_WIDTH = 6, GAP = 2, LONGEST_INPUT = 24 };

/* One column of the summary. Its cell in a line is the largest scaled error among those of `rows`
 * that belong to that line. */
typedef struct figure_column {
    const char *heading;
    cvb_rows rows;
} figure_column;

typedef struct pivot {
    cvb_rows rows;
    cvb_column_list down;   /* the columns that make a line */
    cvb_column_list folded; /* those that vary within a figure */
    cvb_partition lines;
    figure_column *columns;
    size_t count;
    bool has_partial; /* some figure lacks skipped cases */
} pivot;

/* ---- Lines ---- */

/* Each thing that varies gets lines of its own for as long as they fit the screen. */
static pivot choose_lines(cvb_rows rows, cvb_column_id across) {
    static const cvb_column_id order[] = {CVB_COL_ISA, CVB_COL_DEGREE, CVB_COL_STEPS,
                                          CVB_COL_INPUT};
    pivot table = {.rows = rows, .down = {{CVB_COL_METHOD, CVB_COL_TYPE}}};
    for (size_t i = 0; i < sizeof order / sizeof *order; i++) {
        const size_t before = cvb_split_by(rows, table.down).count;
        const size_t after = cvb_split_by(rows, cvb_list_with(table.down, order[i])).count;
        if (order[i] != across && (order[i] == CVB_COL_ISA || cvb_varies(rows, order[i]))) {
            cvb_column_list *list =
                after <= CVB_SCREEN_ROWS || after == before ? &table.down : &table.folded;
            *list = cvb_list_with(*list, order[i]);
        }
    }
    table.lines = cvb_split_by(rows, table.down);
    return table;
}

static const char *kernel_name(const pivot *table, cvb_row row) {
    return cvb_list_has(table->down, CVB_COL_ISA)
               ? cvb_get_text(row, CVB_COL_KERNEL)
               : cvb_pool_format(table->rows.pool, "%s.%s", cvb_get_text(row, CVB_COL_METHOD),
                                 cvb_get_text(row, CVB_COL_TYPE));
}

static cvb_schema label_schema(const pivot *table) {
    cvb_column_list ids = {{CVB_COL_KERNEL}};
    return cvb_schema_only(&cvb_schemas[CVB_TABLE_ACCURACY], cvb_list_union(ids, table->down));
}

/* How many columns of figures fit beside the labels. */
static size_t room_for(const pivot *table, size_t heading_length) {
    size_t kernel = 0;
    size_t input = strlen("input");
    for (size_t i = 0; i < table->lines.count; i++) {
        const cvb_row row = table->lines.items[i].items[0];
        kernel = (size_t)fmax((double)kernel, (double)cvb_text_length(kernel_name(table, row)));
        input = (size_t)fmin(
            fmax((double)input, (double)cvb_text_length(cvb_get_text(row, CVB_COL_INPUT))),
            LONGEST_INPUT);
    }
    const size_t labels = (size_t)fmin((double)kernel, 32) +
                          (cvb_list_has(table->down, CVB_COL_INPUT) ? input + GAP : 0) +
                          (cvb_list_has(table->down, CVB_COL_DEGREE) ? strlen("degree") + GAP : 0) +
                          (cvb_list_has(table->down, CVB_COL_STEPS) ? strlen("16777216") + GAP : 0);
    return (CVB_SCREEN_COLUMNS - labels) /
           (GAP + (heading_length > CELL_WIDTH ? heading_length : CELL_WIDTH));
}

/* Columns that do not fit side by side go into further tables, if the lines are few. */
static size_t table_count(const pivot *table) {
    const size_t count = CVB_SCREEN_ROWS / (table->lines.count + 3);
    return count > 0 ? count : 1;
}

/* ---- Columns ---- */

static void add_column(pivot *table, const char *heading, cvb_rows rows) {
    figure_column *columns = cvb_pool_allocate(rows.pool, table->count + 1, sizeof *columns);
    for (size_t i = 0; i < table->count; i++) {
        columns[i] = table->columns[i];
    }
    columns[table->count++] = (figure_column){heading, rows};
    table->columns = columns;
}

static const char *heading_of(cvb_pool *pool, cvb_column_id id, double value, bool is_range) {
    if (id == CVB_COL_DEGREE) {
        return cvb_pool_format(pool, is_range ? "deg<=%.0f" : "deg %.0f", value);
    }
    const bool power = value > 9999 && value == ldexp(1, ilogb(value));
    return cvb_pool_format(pool, "N%s%s%.0f", is_range ? "<=" : "=", power ? "2^" : "",
                           power ? logb(value) : value);
}

static size_t longest_heading(cvb_rows rows, cvb_column_id id, bool ranges) {
    const cvb_values values = cvb_distinct(rows, id);
    size_t longest = 0;
    for (size_t i = 0; i < values.count; i++) {
        const size_t length = strlen(heading_of(rows.pool, id, values.items[i], ranges));
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* A column for each value or, where those are more than `most`, for each run of values. Returns
 * whether there are such runs. */
static bool add_columns(pivot *table, cvb_rows rows, cvb_column_id id, size_t most) {
    const cvb_values values = cvb_distinct(rows, id);
    const size_t count = values.count < most ? values.count : most;
    for (size_t i = 0; i < count; i++) {
        const double first = values.items[i * values.count / count];
        const double last = values.items[(i + 1) * values.count / count - 1];
        add_column(table, heading_of(rows.pool, id, last, first < last),
                   cvb_between(rows, id, first, last));
    }
    return count < values.count;
}

/* ---- Figures ---- */

/* At most five characters, except below 0.001 and from 10^100. */
static const char *short_figure(cvb_pool *pool, double value) {
    if (isinf(value) || value == 0) {
        return value == 0 ? "0" : "inf";
    }
    if (value >= 0.001 && value < 99999.5) {
        return cvb_pool_format(
            pool, "%s",
            cvb_rounded_number(value >= 100 ? round(value) : value, value >= 100    ? 6
                                                                    : value >= 0.1  ? 3
                                                                    : value >= 0.01 ? 2
                                                                                    : 1)
                .text);
    }
    const char *text = cvb_pool_format(pool, value >= 9.95e9 || value < 1 ? "%.0e" : "%.1e", value);
    const char *exponent = strchr(text, 'e') + 1;
    return cvb_pool_format(pool, "%.*s%ld", (int)(exponent - text), text,
                           strtol(exponent, NULL, 10));
}

static cvb_cell figure_of(pivot *table, cvb_rows rows) {
    const cvb_row worst = cvb_largest(rows, CVB_COL_SCALED_ERROR);
    if (cvb_where(rows, CVB_COL_STATUS, CVB_ROW_FAIL).count > 0) {
        return cvb_numeral("fail");
    }
    if (!cvb_is_row(worst)) {
        return cvb_blank();
    }
    const bool partial = cvb_blanks(rows, CVB_COL_SCALED_ERROR).count > 0;
    table->has_partial = table->has_partial || partial;
    return cvb_numeral(
        cvb_pool_format(rows.pool, "%s%s", partial ? "*" : "",
                        short_figure(rows.pool, cvb_value(worst, CVB_COL_SCALED_ERROR))));
}

static void print_columns(FILE *stream, pivot *table, size_t first, size_t count) {
    /* The figures take ids that no label has. */
    enum { FIRST_ID = CVB_COL_ABS_ERROR };
    cvb_schema schema = label_schema(table);
    const size_t labels = cvb_schema_width(&schema);
    for (size_t i = 0; i < count; i++) {
        schema.columns[labels + i] = (cvb_column){.id = (cvb_column_id)(FIRST_ID + i),
                                                  .heading = table->columns[first + i].heading,
                                                  .type = CVB_CELL_NUMERAL};
    }
    cvb_table *printed = cvb_table_new(&schema);
    for (size_t line = 0; line < table->lines.count; line++) {
        const cvb_row like = table->lines.items[line].items[0];
        cvb_cell cells[CVB_COLUMN_IDS] = {[CVB_COL_KERNEL] = cvb_text(kernel_name(table, like))};
        for (size_t i = 1; i < labels; i++) {
            cells[schema.columns[i].id] = cvb_get(like, schema.columns[i].id);
        }
        for (size_t i = 0; i < count; i++) {
            cells[FIRST_ID + i] =
                figure_of(table, cvb_matching(table->columns[first + i].rows, table->down, like));
        }
        cvb_table_append(printed, cells);
    }
    cvb_screen_table(stream, schema, cvb_all_rows(printed, table->rows.pool));
    cvb_table_free(printed);
}

/* "7 inputs and 4 degrees" */
static const char *folded_phrase(const pivot *table) {
    static const char *const nouns[CVB_COLUMN_IDS] = {[CVB_COL_ISA] = "ISA",
                                                      [CVB_COL_DEGREE] = "degree",
                                                      [CVB_COL_STEPS] = "step count",
                                                      [CVB_COL_INPUT] = "input"};
    cvb_pool *pool = table->rows.pool;
    const char *phrase = "";
    for (const cvb_column_id *id = table->folded.ids; *id != CVB_NO_COLUMN; id++) {
        phrase = cvb_pool_format(
            pool, "%s%s%s", phrase, phrase[0] != '\0' ? " and " : "",
            cvb_counted(pool, (double)cvb_distinct(table->rows, *id).count, nouns[*id]));
    }
    return phrase;
}

static void print_fold(FILE *stream, const pivot *table) {
    if (table->folded.ids[0] != CVB_NO_COLUMN) {
        cvb_screen_sentence(stream, "Folded: each figure is the largest over %s.",
                            folded_phrase(table));
    }
}

static void print_pivot(FILE *stream, pivot *table, size_t side_by_side) {
    for (size_t first = 0; first < table->count; first += side_by_side) {
        print_columns(stream, table, first,
                      table->count - first < side_by_side ? table->count - first : side_by_side);
    }
    print_fold(stream, table);
    if (table->has_partial) {
        cvb_screen_sentence(stream, "* The kernel skipped some of these cases.");
    }
}

static void print_title(FILE *stream, cvb_rows all, const pivot *table, const char *subject) {
    const cvb_column_list kernel = {{CVB_KERNEL_COLUMNS}};
    cvb_screen_title(stream, all, subject,
                     cvb_scope_phrase(table->rows, cvb_list_union(kernel, table->down)));
}

/* ---- accuracy ---- */

/* With nothing to set across, a line is the worst of its rows, with several of its figures. */
static void print_worst_rows(FILE *stream, cvb_rows all, cvb_rows rows) {
    const bool explained =
        cvb_schema_find(&rows.items[0].table->schema, CVB_COL_TOTAL_ERROR) != NULL;
    const cvb_column_list figures =
        explained
            ? CVB_COLUMN_LIST(CVB_COL_INPUT_ERROR, CVB_COL_BASIS_ERROR, CVB_COL_PARAMETER_ERROR,
                              CVB_COL_EVALUATION_ERROR, CVB_COL_TOTAL_ERROR)
            : CVB_COLUMN_LIST(CVB_COL_SCALED_ERROR, CVB_COL_ABS_ERROR, CVB_COL_BOUND_RATIO,
                              CVB_COL_STATUS);
    const pivot table = choose_lines(rows, CVB_NO_COLUMN);
    cvb_rows worst = cvb_rows_like(rows);
    for (; worst.count < table.lines.count; worst.count++) {
        const cvb_rows own = table.lines.items[worst.count];
        const cvb_row failed =
            cvb_largest(cvb_where(own, CVB_COL_STATUS, CVB_ROW_FAIL), CVB_COL_STATUS);
        const cvb_row largest =
            cvb_largest(own, explained ? CVB_COL_TOTAL_ERROR : CVB_COL_SCALED_ERROR);
        worst.items[worst.count] = cvb_is_row(failed)    ? failed
                                   : cvb_is_row(largest) ? largest
                                                         : own.items[0];
    }
    const cvb_column_list labels =
        cvb_varying(rows, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_STEPS));
    cvb_schema schema = cvb_schema_only(
        &rows.items[0].table->schema,
        cvb_list_union(cvb_list_union(CVB_COLUMN_LIST(CVB_COL_KERNEL), labels), figures));
    for (cvb_column *column = schema.columns; explained && column->id != CVB_NO_COLUMN; column++) {
        if (cvb_list_has(figures, column->id) && column->id != CVB_COL_INPUT_ERROR) {
            column->heading = cvb_pool_format(rows.pool, "%.*s", (int)strcspn(column->heading, "_"),
                                              column->heading);
        }
    }
    print_title(stream, all, &table,
                explained ? "the parts of each kernel's error, in the curve's units"
                          : "each kernel's largest errors");
    cvb_screen_table(stream, schema, worst);
    if (table.folded.ids[0] != CVB_NO_COLUMN) {
        cvb_screen_sentence(stream, "Folded: each line is the worst row over %s.",
                            folded_phrase(&table));
    }
}

/* A fold over degrees would hide how the error grows with the steps. So the step counts are then
 * shown for one degree, and the degrees beside them. */
static void print_by_steps_or_degree(FILE *stream, cvb_rows all, cvb_rows rows) {
    const cvb_column_id across = cvb_varies(rows, CVB_COL_STEPS) ? CVB_COL_STEPS : CVB_COL_DEGREE;
    pivot table = choose_lines(rows, across);
    const bool both = cvb_list_has(table.folded, CVB_COL_DEGREE);
    const size_t degrees = both ? cvb_distinct(rows, CVB_COL_DEGREE).count : 0;
    const size_t wanted = cvb_distinct(rows, across).count + degrees;
    size_t side_by_side = room_for(&table, longest_heading(rows, across, false));
    if (wanted > side_by_side * table_count(&table)) {
        side_by_side = room_for(&table, (size_t)fmax((double)longest_heading(rows, across, true),
                                                     both ? (double)strlen("deg<=10") : 0));
    }
    const size_t room = (size_t)fmax((double)(side_by_side * table_count(&table)), 2);
    const size_t for_degrees = degrees < room / 2 ? degrees : room / 2;
    const cvb_rows first = both ? cvb_near_cubic(rows) : rows;
    bool runs = add_columns(&table, first, across, room - for_degrees);
    if (both) {
        runs |= add_columns(&table, rows, CVB_COL_DEGREE, room - table.count);
        table.folded = cvb_list_without(table.folded, CVB_COL_DEGREE);
    }
    print_title(stream, all, &table,
                "the largest scaled error, where 1 is the cost of one rounding");
    print_pivot(stream, &table, side_by_side);
    if (both) {
        cvb_screen_sentence(
            stream,
            "The columns of N steps are at %s. Those of a degree are the largest over all these N.",
            cvb_rows_phrase(first, CVB_COLUMN_LIST(CVB_COL_DEGREE)));
    }
    if (runs) {
        cvb_screen_sentence(stream, "A column with <= is the largest since the column before.");
    }
}

void cvb_summarise_accuracy(FILE *stream, cvb_rows rows) {
    const cvb_rows same = cvb_same_curves(rows);
    const bool explained =
        cvb_schema_find(&rows.items[0].table->schema, CVB_COL_TOTAL_ERROR) != NULL;
    const bool across = cvb_varies(same, CVB_COL_STEPS) || cvb_varies(same, CVB_COL_DEGREE);
    (across && !explained ? print_by_steps_or_degree : print_worst_rows)(stream, rows, same);
    if (same.count < rows.count) {
        cvb_screen_sentence(
            stream,
            "Left out, since they took other curves: %s steps. With --steps, all take the same.",
            cvb_listed(cvb_except(rows, CVB_COL_STEPS, cvb_distinct(same, CVB_COL_STEPS)),
                       CVB_COL_STEPS));
    }
}

/* ---- drift ---- */

void cvb_summarise_drift(FILE *stream, cvb_rows rows) {
    pivot table = choose_lines(rows, CVB_COL_T);
    const size_t room = room_for(&table, strlen("t<=0.1"));
    const size_t count = room >= 10 ? 10 : room >= 5 ? 5 : 2;
    for (size_t i = 1; i <= count; i++) {
        const double end = (double)i / (double)count;
        const cvb_rows part = cvb_between(
            rows, CVB_COL_T, i > 1 ? nextafter((double)(i - 1) / (double)count, 1) : 0, end);
        /* A kernel that crashed has a row without a t. */
        const cvb_rows crashed =
            cvb_where(cvb_blanks(rows, CVB_COL_T), CVB_COL_STATUS, CVB_ROW_FAIL);
        if (part.count > 0 || i == count) {
            add_column(&table, cvb_pool_format(rows.pool, "t<=%g", end), cvb_joined(part, crashed));
        }
    }
    print_title(stream, rows, &table,
                "the scaled error along the curve, where 1 is the cost of one rounding");
    print_pivot(stream, &table, count);
    cvb_screen_sentence(stream, "A column is the largest since the column before.");
}
