#include "report/page/sections.h"

#include "plots/phrases.h"
#include "report/page/selection.h"

static bool has_figures(const cvb_figure *figure, cvb_rows rows) {
    return cvb_filled(rows, figure->chart.y.column).count > 0;
}

static void add_picture(const cvb_results *results, cvb_page *page, const cvb_figure *figure,
                        const char *suffix, cvb_rows rows) {
    const cvb_chart *chart = &figure->chart;
    /* A timed row can have an error and no time. */
    const cvb_column_id needed =
        chart->x.column == CVB_COL_NS_PER_POINT ? CVB_COL_NS_PER_POINT : chart->y.column;
    const char *missing = cvb_missing_phrase(rows, needed);
    cvb_plot *plot = figure->heat ? cvb_heat_plot(chart->title, rows) : cvb_chart_plot(chart, rows);
    if (plot != NULL) {
        cvb_page_figure(page, cvb_pool_format(results->pool, "%s%s", figure->name, suffix), plot,
                        chart->title,
                        cvb_pool_format(results->pool, "%s%s", figure->caption, missing));
    } else if (missing[0] != '\0') {
        cvb_page_paragraph(page, cvb_pool_format(results->pool, "%s.", chart->title), missing);
    }
}

static void add_folded(const cvb_results *results, cvb_page *page, const cvb_figure *figure,
                       const char *suffix, cvb_rows rows) {
    if (rows.count > 0) {
        cvb_page_fold(page, cvb_pool_format(results->pool, "The same for %s",
                                            cvb_listed(rows, CVB_COL_METHOD)));
        add_picture(results, page, figure, suffix, rows);
        cvb_page_end_fold(page);
    }
}

void cvb_add_figure(const cvb_results *results, cvb_page *page, const cvb_figure *figure,
                    cvb_rows rows) {
    cvb_rows first = cvb_leading(rows);
    cvb_rows plugins = cvb_where(rows, CVB_COL_ROLE, CVB_SERIES_PLUGIN);
    /* Plug-ins and peers stand beside the leading methods, unless they would need too many panels
     * of their own. */
    const bool own_panels = figure->heat || figure->chart.across == CVB_COL_GROUP;
    if (!own_panels || cvb_distinct(plugins, CVB_COL_GROUP).count == 1) {
        first = cvb_joined(first, plugins);
        plugins.count = 0;
    }
    if (has_figures(figure, first) && !figure->whole) {
        add_picture(results, page, figure, "", first);
        add_folded(results, page, figure, "-guests", plugins);
        add_folded(results, page, figure, "-special",
                   cvb_where(rows, CVB_COL_ROLE, CVB_SERIES_SPECIAL));
    } else if (rows.count > 0) {
        add_picture(results, page, figure, "", rows);
    }
}
