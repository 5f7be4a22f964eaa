#include "report/page/sections.h"

bool cvb_section_curves(const cvb_results *results, cvb_page *page, cvb_error *error) {
    static const char title[] = "Where each kernel did worst";
    const cvb_rows rows = results->rows[CVB_TABLE_WORST_CURVES];
    (void)error;
    if (rows.count > 0) {
        cvb_page_details(page, "Your curves: where each kernel did worst");
        cvb_page_figure(
            page, "curves", cvb_curves_plot(title, rows, CVB_MEDIUM_WIDE),
            cvb_curves_plot(title, rows, CVB_MEDIUM_NARROW), title,
            "The ring marks each kernel's largest scaled error over the curves and step counts "
            "that were judged. The pictures show x and y, or t and x for a curve of one "
            "dimension.");
        cvb_page_end_details(page);
    }
    return true;
}
