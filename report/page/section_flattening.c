#include "harness/tables/saved.h"
#include "plots/chart.h"
#include "plots/flattening.h"
#include "plots/phrases.h"
#include "report/page/sections.h"

static const struct picture {
    const char *name, *title, *reading;
} pictures[] = {
    [CVB_SEGMENTS_BY_TOLERANCE] =
        {"flatten-segments", "Segments against tolerance",
         "Lower is fewer. Every point kept its tolerance, by the measured distance between curve "
         "and polyline. A hundredth of the tolerance takes ten times the segments."},
    [CVB_TIME_BY_SEGMENTS] = {"flatten-time", "Time against segments",
                              "Each marker is one tolerance, the same for every method. Down is "
                              "faster, and left is fewer segments."}};

bool cvb_section_flattening(cvb_results *results, cvb_page *page, cvb_error *error) {
    if (!cvb_saved_has(results->directory, CVB_FLATTENING_FILE)) {
        return true;
    }
    cvb_table *table =
        cvb_saved_read(results->directory, CVB_FLATTENING_FILE, &cvb_flattening_schema, error);
    if (table == NULL) {
        return false;
    }
    cvb_page_section(page, "Flattening");
    if (cvb_flattening_failures(table) > 0) {
        cvb_page_warning(page, "Failed:",
                         cvb_phrase(results, "%zu rows of %s broke their tolerance.",
                                    cvb_flattening_failures(table), CVB_FLATTENING_FILE));
    }
    for (cvb_tradeoff kind = 0; kind <= CVB_TIME_BY_SEGMENTS; kind++) {
        const struct picture *picture = &pictures[kind];
        cvb_plot *plot = cvb_tradeoff_plot(table, kind, picture->title, CVB_PICTURE_WIDTH);
        if (plot != NULL) {
            cvb_page_figure(page, picture->name, plot, picture->title, picture->reading);
        }
    }
    if (cvb_flattening_undrawn(table) > 0) {
        cvb_page_paragraph(page, NULL,
                           cvb_phrase(results,
                                      "%zu rows are only in the table: they were skipped, or come "
                                      "after the eighth panel.",
                                      cvb_flattening_undrawn(table)));
    }
    cvb_table_free(table);
    return cvb_page_attach(page, results->directory, CVB_FLATTENING_FILE, error);
}
