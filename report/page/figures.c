#include "report/page/figures.h"

#include "plots/phrases.h"
#include "report/page/focus.h"

static bool has_figures(const cvb_figure *figure, cvb_rows rows) {
    return cvb_filled(rows, figure->chart.y.field).count > 0;
}

static void add_picture(cvb_results *results, cvb_page *page, const cvb_figure *figure,
                        const char *suffix, cvb_rows rows) {
    const cvb_chart *chart = &figure->chart;
    /* A timed row can have an error and no time. */
    const cvb_field needed = chart->x.field == CVB_FIELD_NS ? CVB_FIELD_NS : chart->y.field;
    const char *missing = cvb_missing_phrase(results, rows, needed);
    cvb_plot *plot = figure->heat ? cvb_heat_plot(results, chart->title, rows)
                                  : cvb_chart_plot(results, chart, rows);
    if (plot != NULL) {
        cvb_page_figure(page, cvb_phrase(results, "%s%s", figure->name, suffix), plot, chart->title,
                        cvb_phrase(results, "%s%s", figure->reading, missing));
    } else if (missing[0] != '\0') {
        cvb_page_paragraph(page, cvb_phrase(results, "%s.", chart->title), missing);
    }
}

static void add_folded(cvb_results *results, cvb_page *page, const cvb_figure *figure,
                       const char *suffix, cvb_rows rows) {
    if (rows.count > 0) {
        cvb_page_fold(page, cvb_phrase(results, "The same for %s",
                                       cvb_listed(results, rows, CVB_FIELD_METHOD)));
        add_picture(results, page, figure, suffix, rows);
        cvb_page_end_fold(page);
    }
}

void cvb_add_figure(cvb_results *results, cvb_page *page, const cvb_figure *figure, cvb_rows rows) {
    cvb_rows first = cvb_leading(rows);
    cvb_rows guests = cvb_where(rows, CVB_FIELD_ROLE, CVB_REPORT_GUEST);
    /* Guests stand beside the leaders, unless they would need too many panels of their own. */
    const bool own_panels = figure->heat || figure->chart.across == CVB_FIELD_GROUP;
    if (!own_panels || cvb_distinct(guests, CVB_FIELD_GROUP).count == 1) {
        first = cvb_joined(first, guests);
        guests.count = 0;
    }
    if (has_figures(figure, first) && !figure->whole) {
        add_picture(results, page, figure, "", first);
        add_folded(results, page, figure, "-guests", guests);
        add_folded(results, page, figure, "-special",
                   cvb_where(rows, CVB_FIELD_ROLE, CVB_REPORT_SPECIAL));
    } else if (rows.count > 0) {
        add_picture(results, page, figure, "", rows);
    }
}
