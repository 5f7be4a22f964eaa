/* The summary of bench: for each case and type, a ranking. */
#include "harness/tables/times.h"
#include "report/summary/screen.h"

/* The columns in which the cases differ. A working set follows from the others unless it was
 * varied. */
static cvb_column_list case_columns(cvb_rows timed) {
    const cvb_column_list ids =
        cvb_varying(timed, CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_BASIS, CVB_COL_DEGREE,
                                           CVB_COL_STEPS, CVB_COL_THREADS, CVB_COL_LAYOUT));
    const cvb_column_list row = cvb_list_with(ids, CVB_COL_KERNEL);
    const bool varied = cvb_split_by(timed, cvb_list_with(row, CVB_COL_WORKING_SET)).count >
                        cvb_split_by(timed, row).count;
    return varied ? cvb_list_with(ids, CVB_COL_WORKING_SET) : ids;
}

typedef struct ranking {
    cvb_rows shown;
    bool folded_isas, cut, tied;
} ranking;

/* Adds the fastest `room` of the rows, and gives each its rank. A trap gets none, and comes
 * last. */
static void add_ranking(ranking *all, cvb_rows rows, size_t room) {
    if (rows.count > room) {
        const cvb_rows fastest =
            cvb_largest_of_each(rows, CVB_COLUMN_LIST(CVB_COL_METHOD), CVB_COL_THROUGHPUT);
        all->folded_isas = all->folded_isas || fastest.count < rows.count;
        all->cut = all->cut || fastest.count > room;
        rows = fastest;
    }
    const cvb_rows ranked = cvb_sorted(cvb_sorted(rows, CVB_COL_NS_PER_POINT), CVB_COL_TRAP);
    for (size_t i = 0; i < ranked.count && i < room; i++) {
        const cvb_row row = ranked.items[i];
        const bool trap = cvb_value(row, CVB_COL_TRAP) == 1;
        const bool tied = i > 0 && !trap && cvb_rows_overlap(ranked.items[i - 1], row);
        all->tied = all->tied || tied;
        cvb_set(row, CVB_COL_RANK,
                cvb_numeral(trap ? "trap"
                                 : cvb_pool_format(rows.pool, "%s%zu", tied ? "=" : "", i + 1)));
        all->shown.items[all->shown.count++] = row;
    }
}

static cvb_schema ranking_schema(cvb_column_list cases, bool prepared) {
    cvb_schema schema = cvb_schema_with_shapes(CVB_TABLE_BENCH);
    schema.columns[cvb_schema_width(&schema)] =
        (cvb_column){.id = CVB_COL_RANK, .heading = "rank", .type = CVB_CELL_NUMERAL};
    return cvb_schema_only(
        &schema,
        cvb_list_union(cases,
                       CVB_COLUMN_LIST(CVB_COL_RANK, CVB_COL_KERNEL, CVB_COL_NS_PER_POINT,
                                       CVB_COL_SCALED_ERROR, CVB_COL_SPEEDUP, CVB_COL_UNCERTAINTY,
                                       prepared ? CVB_COL_PREPARE_NS : CVB_NO_COLUMN)));
}

void cvb_summarise_times(FILE *stream, cvb_rows rows) {
    const cvb_rows timed = cvb_filled(rows, CVB_COL_NS_PER_POINT);
    const cvb_rows untimed = cvb_blanks(rows, CVB_COL_NS_PER_POINT);
    const cvb_column_list ids = case_columns(timed);
    const cvb_partition cases = cvb_split_by(timed, cvb_list_with(ids, CVB_COL_TYPE));
    const size_t room =
        cases.count > 0 && cases.count < CVB_SCREEN_ROWS ? CVB_SCREEN_ROWS / cases.count : 1;
    ranking all = {.shown = cvb_rows_like(timed)};
    for (size_t i = 0; i < cases.count; i++) {
        add_ranking(&all, cases.items[i], timed.count <= CVB_SCREEN_ROWS ? timed.count : room);
    }
    cvb_screen_title(
        stream, rows, "the kernels of each type, fastest first. Look at the error too",
        cvb_scope_phrase(rows, cvb_list_union(ids, CVB_COLUMN_LIST(CVB_KERNEL_COLUMNS))));
    cvb_screen_table(stream, ranking_schema(ids, cvb_filled(timed, CVB_COL_PREPARE_NS).count > 0),
                     all.shown);
    if (all.tied) {
        cvb_screen_sentence(stream,
                            "= A tie: the timings cannot tell this kernel from the one above it.");
    }
    if (all.folded_isas) {
        cvb_screen_sentence(stream, "Folded: each method is shown on its fastest ISA.");
    }
    if (all.cut) {
        cvb_screen_sentence(stream, "Each ranking shows its first %s.",
                            cvb_counted(rows.pool, (double)room, "method"));
    }
    if (untimed.count > 0) {
        cvb_screen_sentence(stream, "Not timed: %s of %s (%s).",
                            cvb_counted(rows.pool, (double)untimed.count, "row"),
                            cvb_listed(untimed, CVB_COL_METHOD),
                            cvb_listed(untimed, CVB_COL_STATUS));
    }
}
