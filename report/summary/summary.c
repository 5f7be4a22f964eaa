#include "report/summary/summary.h"

#include "harness/support/output.h"
#include "harness/support/words.h"
#include "report/summary/screen.h"

#define TRAP_SENTENCE "%s is a trap: it shows a common mistake. Never use it."

/* ---- list ---- */

/* The distinct texts of the rows, in their order. */
static const char *texts_of(cvb_rows rows, cvb_column_id id) {
    cvb_words texts = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const char *text = cvb_get_text(rows.items[i], id);
        if (cvb_words_find(&texts, text) == texts.count) {
            cvb_words_add(&texts, text);
        }
    }
    const char *joined = cvb_pool_keep(rows.pool, cvb_words_join(&texts, " "));
    cvb_words_free(&texts);
    return joined;
}

/* A method's kernels are listed together, so each run of rows becomes one line. */
static void summarise_kernels(FILE *stream, cvb_rows rows) {
    const cvb_schema schema = cvb_schema_only(
        &cvb_schemas[CVB_TABLE_LIST],
        CVB_COLUMN_LIST(CVB_COL_METHOD, CVB_COL_TYPE, CVB_COL_ISA, CVB_COL_SUMMARY));
    cvb_table *methods = cvb_table_new(&schema);
    const cvb_rows available = cvb_with_text(rows, CVB_COL_AVAILABLE, "yes");
    for (size_t i = 0; i < rows.count; i++) {
        const char *name = cvb_get_text(rows.items[i], CVB_COL_METHOD);
        const cvb_rows own = cvb_with_text(rows, CVB_COL_METHOD, name);
        if (own.items[0].index == rows.items[i].index) {
            const char *isas =
                texts_of(cvb_with_text(available, CVB_COL_METHOD, name), CVB_COL_ISA);
            cvb_table_append(methods,
                             CVB_CELLS([CVB_COL_METHOD] = cvb_text(name),
                                       [CVB_COL_TYPE] = cvb_text(texts_of(own, CVB_COL_TYPE)),
                                       [CVB_COL_ISA] = cvb_text(isas[0] != '\0' ? isas : NULL),
                                       [CVB_COL_SUMMARY] = cvb_get(own.items[0], CVB_COL_SUMMARY)));
        }
    }
    const cvb_rows lacking = cvb_with_text(rows, CVB_COL_AVAILABLE, "no");
    cvb_screen_title(stream, rows, "the methods. A kernel is named method.type.isa", "");
    cvb_screen_table(stream, schema, cvb_all_rows(methods, rows.pool));
    cvb_screen_sentence(stream,
                        "Folded: a method's kernels are one line, without their domain and bound.");
    if (lacking.count > 0) {
        cvb_screen_sentence(stream, "Left out, since this CPU lacks it: %s.",
                            texts_of(lacking, CVB_COL_ISA));
    }
    for (cvb_row row = {methods, 0}; row.index < methods->count; row.index++) {
        if (cvb_is_trap(cvb_get_text(row, CVB_COL_METHOD))) {
            cvb_screen_sentence(stream, TRAP_SENTENCE, cvb_get_text(row, CVB_COL_METHOD));
        }
    }
    cvb_table_free(methods);
}

/* ---- Measurements ---- */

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

/* However many they are, each gets a line. */
static void print_failures(FILE *stream, cvb_rows rows) {
    const cvb_partition kernels = cvb_split_by(cvb_where(rows, CVB_COL_STATUS, CVB_ROW_FAIL),
                                               CVB_COLUMN_LIST(CVB_KERNEL_COLUMNS));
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
        cvb_screen_sentence(stream, TRAP_SENTENCE, cvb_listed(traps, CVB_COL_METHOD));
    }
}

bool cvb_print_summary(FILE *stream, cvb_table *table, const cvb_schema *shown, cvb_error *error) {
    const bool measured = cvb_schema_find(&table->schema, CVB_COL_STATUS) != NULL;
    if (measured && !cvb_add_own_series_columns(table, error)) {
        return false;
    }
    cvb_pool pool = {0};
    const cvb_rows rows = cvb_all_rows(table, &pool);
    if (shown != NULL || rows.count == 0) {
        cvb_screen_title(stream, rows, "the columns that were asked for", "");
        cvb_screen_table(stream, shown != NULL ? *shown : table->schema, rows);
    } else {
        (measured ? summarise : summarise_kernels)(stream, rows);
    }
    print_failures(stream, rows);
    cvb_screen_sentence(stream, "To see all rows, use --format text%s.",
                        shown != NULL ? "" : ", and --show to pick its columns");
    cvb_pool_free(&pool);
    return cvb_stream_flush(stream, "the summary", error);
}
