/* A chart's words: its title, the paragraphs under that, and the names of its lines and panels. */
#include "plots/chart_script.h"

#include "plots/phrases.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_LABEL = 40 };

const char *cvb_line_label(const cvb_chart_script *script, size_t line) {
    const cvb_arrangement *arranged = &script->arranged;
    return cvb_shortened(script->pool,
                         cvb_rows_phrase(arranged->lines.items[line], arranged->line_label),
                         LONGEST_LABEL);
}

const char *cvb_panel_label(const cvb_chart_script *script, size_t panel) {
    return cvb_rows_phrase(script->arranged.panels.items[panel], script->arranged.panel_label);
}

const char *cvb_chart_title(const cvb_chart_script *script) {
    const cvb_arrangement *arranged = &script->arranged;
    if (script->chart->title != NULL) {
        return script->chart->title;
    }
    const char *noun = arranged->y.noun;
    const bool along_curve = arranged->along == CVB_COL_T &&
                             (arranged->x.id == CVB_COL_T || arranged->x.id == CVB_COL_STEP);
    return cvb_pool_format(script->pool, "%c%s %s %s", toupper((unsigned char)noun[0]), noun + 1,
                           along_curve                               ? "along"
                           : arranged->x.scale == CVB_SCALE_CATEGORY ? "by"
                                                                     : "against",
                           along_curve ? "the curve" : arranged->x.noun);
}

static bool some_line_breaks(const cvb_arrangement *arranged) {
    for (size_t series = 0; series < arranged->panels.count * arranged->lines.count; series++) {
        const cvb_partition points = cvb_line_points(arranged, series / arranged->lines.count,
                                                     series % arranged->lines.count);
        for (size_t i = 0; i < points.count; i++) {
            if (cvb_line_breaks(arranged, points, i)) {
                return true;
            }
        }
    }
    return false;
}

const char *const *cvb_chart_paragraphs(const cvb_chart_script *script, cvb_rows all) {
    const cvb_arrangement *arranged = &script->arranged;
    cvb_pool *pool = script->pool;
    const cvb_rows failed = cvb_where(all, CVB_COL_STATUS, CVB_ROW_FAIL);
    const cvb_column_list shown =
        cvb_list_with(cvb_list_union(arranged->line_label, arranged->panel_label), arranged->along);
    const bool over_inputs =
        cvb_list_has(arranged->folded, CVB_COL_INPUT) && cvb_varies(arranged->rows, CVB_COL_INPUT);
    const bool over_degrees = cvb_list_has(arranged->folded, CVB_COL_DEGREE) &&
                              arranged->along == CVB_COL_INPUT &&
                              cvb_varies(arranged->rows, CVB_COL_DEGREE);
    const char *const texts[] = {
        cvb_pool_format(
            pool, "%s%s%s%s%s%s", cvb_scope_phrase(arranged->rows, shown),
            over_inputs ? "; the worst input" : "", over_degrees ? "; the worst degree" : "",
            cvb_list_has(arranged->folded, CVB_COL_T) ? "; the largest along the curve" : "",
            script->chart->bound != CVB_NO_COLUMN ? "; dotted: the error bound" : "",
            script->interval != CVB_NO_COLUMN ? "; whiskers: 95% intervals" : ""),
        some_line_breaks(arranged) ? "A line breaks where the number of curves changes. Fewer "
                                     "curves give a smaller maximum."
                                   : "",
        cvb_missing_phrase(all, arranged->y.id),
        cvb_missing_phrase(cvb_filled(all, arranged->y.id), arranged->x.id),
        failed.count > 0
            ? cvb_pool_format(pool, "Failed: %s.",
                              cvb_listed(failed, cvb_is_row(cvb_largest(failed, CVB_COL_KERNEL))
                                                     ? CVB_COL_KERNEL
                                                     : CVB_COL_METHOD))
            : "",
        NULL};
    return memcpy(cvb_pool_allocate(pool, 1, sizeof texts), texts, sizeof texts);
}
