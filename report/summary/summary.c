#include "report/summary/summary.h"

#include "harness/support/output.h"
#include "report/summary/screen.h"

static void summarise_operations(FILE *stream, cvb_rows rows) {
    const cvb_column_list figures = {{CVB_COL_TOLERANCE, CVB_COL_SEGMENTS, CVB_COL_CONTACTS,
                                      CVB_COL_OPERATION_ERROR, CVB_COL_NS_PER_CURVE,
                                      CVB_COL_STATUS}};
    const cvb_column_list labels =
        cvb_list_union(CVB_COLUMN_LIST(CVB_COL_METHOD),
                       cvb_varying(rows, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE)));
    cvb_column_list ids = labels;
    for (const cvb_column_id *id = figures.ids; *id != CVB_NO_COLUMN; id++) {
        ids = cvb_filled(rows, *id).count > 0 ? cvb_list_with(ids, *id) : ids;
    }
    cvb_screen_title(stream, rows, "the main columns", cvb_scope_phrase(rows, ids));
    cvb_screen_table(stream, cvb_schema_only(&rows.items[0].table->schema, ids), rows);
}

/* Prints a line for every kernel that failed, even if that overfills the screen. */
static void print_failures(FILE *stream, cvb_rows rows) {
    const cvb_partition kernels = cvb_split_by(cvb_where(rows, CVB_COL_STATUS, CVB_ROW_FAIL),
                                               CVB_COLUMN_LIST(CVB_KERNEL_COLUMNS, CVB_COL_KERNEL));
    for (size_t i = 0; i < kernels.count; i++) {
        const cvb_rows first = {rows.pool, kernels.items[i].items, 1};
        const char *note = cvb_get_text(first.items[0], CVB_COL_NOTE);
        cvb_screen_sentence(
            stream, "fail: %s in %s, first on %s%s%s",
            cvb_rows_phrase(first, CVB_COLUMN_LIST(CVB_COL_METHOD, CVB_COL_KERNEL)),
            cvb_counted(rows.pool, (double)kernels.items[i].count, "row"),
            cvb_rows_phrase(first, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_STEPS,
                                                   CVB_COL_TOLERANCE)),
            note[0] != '\0' ? ": " : "", note);
    }
}

static void summarise(FILE *stream, cvb_rows rows) {
    const cvb_schema *schema = &rows.items[0].table->schema;
    if (cvb_schema_find(schema, CVB_COL_OPERATION) != NULL) {
        summarise_operations(stream, rows);
    } else if (cvb_schema_is(schema, CVB_TABLE_DRIFT)) {
        cvb_summarise_drift(stream, rows);
    } else if (cvb_schema_is(schema, CVB_TABLE_BENCH)) {
        cvb_summarise_times(stream, rows);
    } else {
        cvb_summarise_accuracy(stream, rows);
    }
    const cvb_rows traps = cvb_where(rows, CVB_COL_TRAP, 1);
    if (traps.count > 0) {
        cvb_screen_sentence(stream, CVB_TRAP_SENTENCE, cvb_listed(traps, CVB_COL_METHOD));
    }
}

bool cvb_print_summary(FILE *stream, cvb_table *table, const cvb_schema *shown, cvb_error *error) {
    const bool of_guarantees = cvb_schema_find(&table->schema, CVB_COL_KEPT) != NULL;
    const bool measured = cvb_schema_find(&table->schema, CVB_COL_STATUS) != NULL && !of_guarantees;
    if (measured && !cvb_add_own_series_columns(table, error)) {
        return false;
    }
    cvb_pool pool = {0};
    const cvb_rows rows = cvb_all_rows(table, &pool);
    if (shown != NULL || rows.count == 0) {
        cvb_screen_title(stream, rows, "the columns that were asked for", "");
        cvb_screen_table(stream, shown != NULL ? *shown : table->schema, rows);
    } else {
        (measured        ? summarise
         : of_guarantees ? cvb_summarise_guarantees
                         : cvb_summarise_kernels)(stream, rows);
    }
    print_failures(stream, rows);
    cvb_screen_sentence(stream, "To see all rows, use --format text%s.",
                        shown != NULL ? "" : ", and --show to pick its columns");
    cvb_pool_free(&pool);
    return cvb_stream_flush(stream, "the summary", error);
}
