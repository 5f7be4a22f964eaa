
#include "plots/chart.h"
#include "report/page/sections.h"

static const struct picture {
    const char *name, *title, *caption;
} pictures[] = {
    [CVB_SEGMENTS_BY_TOLERANCE] =
        {"flatten-segments", "Segments against tolerance",
         "Lower is fewer. Every point kept its tolerance, by the measured distance between curve "
         "and polyline. A hundredth of the tolerance takes ten times the segments."},
    [CVB_TIME_BY_SEGMENTS] = {"flatten-time", "Time against segments",
                              "Each marker is one tolerance, the same for every method. Down is "
                              "faster, and left is fewer segments."}};

bool cvb_section_flattening(const cvb_results *results, cvb_page *page, cvb_error *error) {
    const cvb_rows rows = results->rows[CVB_TABLE_TIMED_OPERATIONS];
    const char *file = cvb_schemas[CVB_TABLE_TIMED_OPERATIONS].file;
    if (rows.count == 0) {
        return true;
    }
    const size_t failures = cvb_where(rows, CVB_COL_STATUS, CVB_ROW_FAIL).count;
    const size_t undrawn = cvb_tradeoff_undrawn(rows);
    cvb_page_section(page, "Flattening");
    if (failures > 0) {
        cvb_page_warning(page, "Failed:",
                         cvb_pool_format(results->pool, "%zu rows of %s broke their tolerance.",
                                         failures, file));
    }
    for (cvb_tradeoff kind = 0; kind <= CVB_TIME_BY_SEGMENTS; kind++) {
        const struct picture *picture = &pictures[kind];
        cvb_plot *plot = cvb_tradeoff_plot(rows, kind, picture->title, CVB_PICTURE_WIDTH);
        if (plot != NULL) {
            cvb_page_figure(page, picture->name, plot, picture->title, picture->caption);
        }
    }
    if (undrawn > failures) {
        cvb_page_paragraph(
            page, NULL,
            cvb_pool_format(results->pool,
                            "%zu rows are only in the table: they were skipped, or come "
                            "after the eighth panel.",
                            undrawn - failures));
    }
    return cvb_page_attach(page, results->directory, file, error);
}
