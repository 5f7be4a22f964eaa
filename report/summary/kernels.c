/* The summaries of `list` and `guarantees`, which describe kernels and measure no figure. */
#include "harness/evaluators/guarantees.h"
#include "harness/support/words.h"
#include "report/summary/screen.h"

#include <string.h>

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

/* A line for each guarantee, with the methods that claim it. */
static void print_guarantees(FILE *stream, cvb_rows rows) {
    for (size_t g = 0; g < CVB_GUARANTEES; g++) {
        cvb_rows claiming = cvb_rows_like(rows);
        for (size_t i = 0; i < rows.count; i++) {
            if (strstr(cvb_get_text(rows.items[i], CVB_COL_GUARANTEE), cvb_guarantee_name(g)) !=
                NULL) {
                claiming.items[claiming.count++] = rows.items[i];
            }
        }
        if (claiming.count > 0) {
            cvb_screen_sentence(stream, "Guarantee '%s': %s", cvb_guarantee_name(g),
                                texts_of(claiming, CVB_COL_METHOD));
        }
    }
}

/* A method's kernels are listed together, so each run of rows becomes one line. */
void cvb_summarise_kernels(FILE *stream, cvb_rows rows) {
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
    print_guarantees(stream, rows);
    if (lacking.count > 0) {
        cvb_screen_sentence(stream, "Left out, since this CPU lacks it: %s.",
                            texts_of(lacking, CVB_COL_ISA));
    }
    for (cvb_row row = {methods, 0}; row.index < methods->count; row.index++) {
        if (cvb_is_trap(cvb_get_text(row, CVB_COL_METHOD))) {
            cvb_screen_sentence(stream, CVB_TRAP_SENTENCE, cvb_get_text(row, CVB_COL_METHOD));
        }
    }
    cvb_table_free(methods);
}

/* ---- guarantees ---- */

/* Each kernel's rows become one line. The examples follow, if there is room for them. */
void cvb_summarise_guarantees(FILE *stream, cvb_rows rows) {
    cvb_schema schema = {0};
    const cvb_column_id kernel = cvb_schema_add(&schema, "kernel", CVB_CELL_TEXT);
    for (size_t g = 0; g < CVB_GUARANTEES; g++) {
        cvb_schema_add(&schema, cvb_guarantee_name(g), CVB_CELL_TEXT);
    }
    cvb_table *lines = cvb_table_new(&schema);
    for (const cvb_row *own = rows.items; own < rows.items + rows.count; own += CVB_GUARANTEES) {
        cvb_cell cells[CVB_COLUMN_IDS] = {0};
        cells[kernel] = cvb_get(*own, CVB_COL_KERNEL);
        for (size_t g = 0; g < CVB_GUARANTEES; g++) {
            const bool measured = strcmp(cvb_get_text(own[g], CVB_COL_KEPT), "yes") == 0 &&
                                  strcmp(cvb_get_text(own[g], CVB_COL_CLAIMED), "no") == 0;
            cells[kernel + 1 + g] = measured ? cvb_text("so far") : cvb_get(own[g], CVB_COL_KEPT);
        }
        cvb_table_append(lines, cells);
    }
    cvb_screen_title(stream, rows, "the guarantees that each kernel keeps", "");
    cvb_screen_table(stream, schema, cvb_all_rows(lines, rows.pool));
    cvb_screen_sentence(
        stream,
        "yes: claimed, and kept. so far: not claimed, but no example was found. -: not tested.");
    const cvb_rows broken = cvb_with_text(rows, CVB_COL_KEPT, "no");
    const bool has_room = lines->count + 2 * broken.count <= CVB_SCREEN_ROWS;
    for (size_t i = 0; has_room && i < broken.count; i++) {
        cvb_screen_sentence(stream, "%s, %s: %s.", cvb_get_text(broken.items[i], CVB_COL_KERNEL),
                            cvb_get_text(broken.items[i], CVB_COL_GUARANTEE),
                            cvb_get_text(broken.items[i], CVB_COL_NOTE));
    }
    cvb_screen_sentence(stream, "%s", has_room ? "" : "Left out: the example of each 'no'.");
    cvb_table_free(lines);
}
