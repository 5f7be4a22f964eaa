/* Our best kernel against the best peer, shape by shape. */
#include "harness/support/number.h"
#include "harness/tables/times.h"
#include "report/page/picks.h"
#include "report/page/sections.h"

#include <string.h>

#define CASE_COLUMNS CVB_COL_TYPE, CVB_COL_SHAPE, CVB_COL_LAYOUT, CVB_COL_STEPS, CVB_COL_CURVES

static const cvb_figure against_peers = {
    .name = "shapes",
    .caption =
        "Above 1 our kernel is the faster. It is the fastest that lost at most 3 bits, against "
        "the fastest peer or plug-in of any accuracy. All are on random cubics, and the splines "
        "are in 3-D with two derivatives.",
    .chart = {.title = "Our best kernel against the best peer",
              .x = CVB_COL_SHAPE,
              .y = CVB_COL_SPEEDUP,
              .folded = {{CVB_COL_TYPE, CVB_COL_METHOD, CVB_COL_ISA}},
              .marks = CVB_MARKS_BARS},
    .always = true};

static const char *call_name(cvb_pool *pool, cvb_row row) {
    const char *shape = cvb_get_text(row, CVB_COL_SHAPE);
    if (strcmp(shape, "grid") == 0) {
        const bool planar = strcmp(cvb_get_text(row, CVB_COL_LAYOUT), "planar") == 0;
        return cvb_pool_format(pool, "%s, %.0f steps", planar ? "planar" : "pairs",
                               cvb_value(row, CVB_COL_STEPS));
    }
    return strncmp(shape, "spline", strlen("spline")) == 0
               ? cvb_pool_format(pool, "%s, %.0f spans", shape, cvb_value(row, CVB_COL_CURVES))
               : shape;
}

/* Turns our row into the comparison: its shape becomes the call's name, and the peer its
 * baseline. */
static void compare_with(cvb_row ours, cvb_row peer, size_t place, cvb_pool *pool) {
    const double ratio =
        cvb_value(peer, CVB_COL_NS_PER_POINT) / cvb_value(ours, CVB_COL_NS_PER_POINT);
    const double spread = (1 + cvb_row_uncertainty(ours)) * (1 + cvb_row_uncertainty(peer));
    cvb_cell name = cvb_text(call_name(pool, ours));
    name.rank = (uint32_t)place;
    const cvb_column_list in_name = {{CVB_COL_LAYOUT, CVB_COL_STEPS, CVB_COL_CURVES, CVB_COL_UP_TO,
                                      CVB_COL_BASIS, CVB_COL_WORKING_SET}};
    for (const cvb_column_id *id = in_name.ids; *id != CVB_NO_COLUMN; id++) {
        cvb_set(ours, *id, cvb_blank());
    }
    cvb_set(ours, CVB_COL_SHAPE, name);
    cvb_set(ours, CVB_COL_SPEEDUP, cvb_real(ratio));
    cvb_set(ours, CVB_COL_SPEEDUP_LOW, cvb_real(ratio / spread));
    cvb_set(ours, CVB_COL_SPEEDUP_HIGH, cvb_real(ratio * spread));
    cvb_set(ours, CVB_COL_NOTE,
            cvb_text(cvb_pool_format(
                pool, "%s, %s ns, scaled error %s", cvb_get_text(peer, CVB_COL_KERNEL),
                cvb_rounded_number(cvb_value(peer, CVB_COL_NS_PER_POINT), 3).text,
                cvb_rounded_number(cvb_value(peer, CVB_COL_SCALED_ERROR), 2).text)));
}

bool cvb_section_shapes(const cvb_results *results, cvb_page *page, cvb_error *error) {
    static const cvb_shown_column columns[] = {{"call", CVB_COL_SHAPE},
                                               {"our kernel", CVB_COL_KERNEL},
                                               {"ns a point", CVB_COL_NS_PER_POINT},
                                               {"scaled error", CVB_COL_SCALED_ERROR},
                                               {"best peer", CVB_COL_NOTE},
                                               {"speed-up", CVB_COL_SPEEDUP},
                                               {0}};
    const cvb_rows timed =
        cvb_filled(cvb_offered(results, results->rows[CVB_TABLE_SHAPES]), CVB_COL_NS_PER_POINT);
    const cvb_partition cases = cvb_split_by(timed, CVB_COLUMN_LIST(CASE_COLUMNS));
    cvb_rows compared = cvb_rows_like(timed);
    for (size_t i = 0; i < cases.count; i++) {
        const cvb_rows own = cvb_built_in(cases.items[i]);
        const cvb_row ours = cvb_least(
            cvb_between(own, CVB_COL_SCALED_ERROR, 0, CVB_ACCURATE_ERROR), CVB_COL_NS_PER_POINT);
        const cvb_row peer = cvb_least(cvb_where(cases.items[i], CVB_COL_ROLE, CVB_SERIES_PLUGIN),
                                       CVB_COL_NS_PER_POINT);
        if (cvb_is_row(ours) && cvb_is_row(peer)) {
            compare_with(ours, peer, compared.count, results->pool);
            compared.items[compared.count++] = ours;
        }
    }
    if (compared.count == 0) {
        return true;
    }
    cvb_page_section(page, "Against other libraries");
    cvb_add_figure(page, &against_peers, compared);
    cvb_page_rows(page, columns, compared);
    return cvb_page_attach(page, results->directory, cvb_schemas[CVB_TABLE_SHAPES].file, error);
}
