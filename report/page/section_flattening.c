#include "report/page/sections.h"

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
    cvb_page_details(page, "Flattening");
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
    cvb_page_end_details(page);
    return attached;
}
