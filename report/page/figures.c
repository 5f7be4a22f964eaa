#include "plots/arrangement.h"
#include "report/page/sections.h"

enum { FEWEST_POINTS = 3 };

static bool tells_something(const cvb_chart *chart, const cvb_arrangement *arranged) {
    for (size_t panel = 0; panel < arranged->panels.count; panel++) {
        size_t marks = 0;
        for (size_t line = 0; line < arranged->lines.count; line++) {
            const size_t points = cvb_line_points(arranged, panel, line).count;
            marks = chart->marks == CVB_MARKS_LINES ? points : marks + points;
            if (marks >= FEWEST_POINTS) {
                return true;
            }
        }
    }
    return false;
}

bool cvb_add_figure(cvb_page *page, const cvb_figure *figure, cvb_rows rows) {
    const cvb_chart *chart = &figure->chart;
    cvb_arrangement arranged = {0};
    cvb_error error;
    if (!cvb_arrange(chart, rows, &arranged, &error)) {
        if (arranged.rows.count > 0) {
            cvb_page_paragraph(
                page, cvb_pool_format(rows.pool, "%s:", chart->title),
                cvb_pool_format(rows.pool, "%s, with curvebench plot.", error.message));
        }
        return false;
    }
    if (!figure->always && !tells_something(chart, &arranged)) {
        return false;
    }
    cvb_plot *narrow = cvb_chart_plot(chart, rows, CVB_MEDIUM_NARROW, &error);
    cvb_plot *wide = figure->narrow ? NULL : cvb_chart_plot(chart, rows, CVB_MEDIUM_WIDE, &error);
    cvb_page_figure(page, figure->name, wide != NULL ? wide : narrow, wide != NULL ? narrow : NULL,
                    chart->title, figure->caption);
    return true;
}
