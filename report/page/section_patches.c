#include "plots/patch_map.h"
#include "report/page/picks.h"
#include "report/page/sections.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const cvb_figure against_error = {
    .name = "patches",
    .caption = "Each kernel runs along u and then along v. Down is more accurate and left is "
               "faster; anything off the grey line is beaten on both counts. The line leaves out "
               "traps and kernels that failed.",
    .chart = {.title = "Speed against error on patches",
              .x = CVB_COL_NS_PER_POINT,
              .y = CVB_COL_SCALED_ERROR,
              .lines = CVB_BY_METHOD,
              .marks = CVB_MARKS_FRONT,
              .own_axes = true}};

/* A table, read from the top one input at a time. */
typedef struct cursor {
    cvb_rows rows;
    size_t next;
} cursor;

/* The next row if it belongs to the input, or else none. */
static cvb_row peek(const cursor *at, const char *input) {
    const cvb_row row = at->next < at->rows.count ? at->rows.items[at->next] : (cvb_row){0};
    return cvb_is_row(row) && strcmp(cvb_get_text(row, CVB_COL_INPUT), input) == 0 ? row
                                                                                   : (cvb_row){0};
}

/* `patches` has room for every row of the table. False if the rows make no whole patches. */
static bool read_patches(cursor *points, const char *input, cvb_patches *patches) {
    double *value = patches->points;
    while (cvb_is_row(peek(points, input))) {
        const cvb_row first = peek(points, input);
        const uint64_t degree_u = cvb_get(first, CVB_COL_DEGREE_U).integer;
        const uint64_t degree_v = cvb_get(first, CVB_COL_DEGREE_V).integer;
        if (degree_u > CVB_MAX_DEGREE || degree_v > CVB_MAX_DEGREE) {
            return false;
        }
        patches->patches[patches->count++] =
            (cvb_patch){(unsigned)degree_u, (unsigned)degree_v, value};
        for (size_t i = 0; i < (degree_u + 1) * (degree_v + 1); i++, points->next++) {
            const cvb_row row = peek(points, input);
            for (unsigned axis = 0; axis < 3; axis++) {
                if (!cvb_is_row(row) || !isfinite(cvb_get(row, CVB_COL_X + axis).real)) {
                    return false;
                }
                *value++ = cvb_get(row, CVB_COL_X + axis).real;
            }
        }
    }
    return patches->count > 0;
}

/* Adds the map of the next input. False if the two tables do not fit together. */
static bool add_next_map(cvb_page *page, const char *name, cursor *points, cursor *errors) {
    const cvb_row first = errors->rows.items[errors->next];
    if (cvb_is_blank(cvb_get(first, CVB_COL_INPUT)) ||
        cvb_is_blank(cvb_get(first, CVB_COL_KERNEL))) {
        return false;
    }
    const size_t room = points->rows.count;
    cvb_patches patches = {.name = cvb_format("%s", cvb_get_text(first, CVB_COL_INPUT)),
                           .patches = cvb_allocate(room, sizeof(cvb_patch)),
                           .points = cvb_allocate(3 * room, sizeof(double))};
    double *values = cvb_allocate(errors->rows.count, sizeof *values);
    size_t count = 0;
    for (; cvb_is_row(peek(errors, patches.name)); errors->next++) {
        values[count++] = cvb_get(peek(errors, patches.name), CVB_COL_SCALED_ERROR).real;
    }
    const cvb_patch_map map = {&patches, cvb_get(first, CVB_COL_KERNEL).text,
                               cvb_get(first, CVB_COL_STEPS).integer,
                               cvb_get(first, CVB_COL_CELLS).integer, values};
    const bool whole = read_patches(points, patches.name, &patches) &&
                       map.cells <= CVB_MAX_PATCH_CELLS &&
                       count == patches.count * map.cells * map.cells;
    if (whole) {
        cvb_page_figure(page, name, cvb_patch_map_plot(&map, CVB_MEDIUM_WIDE),
                        cvb_patch_map_plot(&map, CVB_MEDIUM_NARROW), "Error over the surface",
                        "The least accurate of the leading kernels: the darker the cell, the "
                        "larger its scaled error.");
    }
    free(values);
    free(patches.points);
    free(patches.patches);
    free(patches.name);
    return whole;
}

static bool add_maps(const cvb_results *results, cvb_page *page, cvb_error *error) {
    cursor points = {results->rows[CVB_TABLE_PATCH_POINTS], 0};
    cursor errors = {results->rows[CVB_TABLE_PATCH_ERRORS], 0};
    for (size_t number = 1; errors.next < errors.rows.count; number++) {
        if (!add_next_map(page, cvb_pool_format(results->pool, "patch-map-%zu", number), &points,
                          &errors)) {
            return cvb_fail(error, "%s: patch-errors.csv does not fit patch-points.csv",
                            results->directory);
        }
    }
    return true;
}

static const char *pick_sentence(cvb_rows offered) {
    cvb_pool *pool = offered.pool;
    const cvb_row pick = cvb_accurate_pick(offered);
    const double crack = cvb_value(pick, CVB_COL_CRACK);
    if (!cvb_is_row(pick)) {
        return cvb_pool_format(pool, "none in %s.", cvb_get_text(offered.items[0], CVB_COL_TYPE));
    }
    return cvb_pool_format(pool, "%s takes %s ns a point, and lost %s.%s",
                           cvb_get_text(pick, CVB_COL_KERNEL),
                           cvb_readable_number(pool, cvb_value(pick, CVB_COL_NS_PER_POINT)),
                           cvb_loss_phrase(pool, pick),
                           isnan(crack) ? ""
                                        : cvb_pool_format(pool, " Its widest crack is %s.",
                                                          cvb_readable_number(pool, crack)));
}

static void add_picks(const cvb_results *results, cvb_page *page, cvb_rows rows) {
    const cvb_partition cases =
        cvb_split_by(cvb_filled(cvb_offered(results, rows), CVB_COL_NS_PER_POINT),
                     CVB_COLUMN_LIST(CVB_COL_INPUT, CVB_COL_TYPE));
    if (cases.count > 0) {
        cvb_page_paragraph(
            page, "What to use.",
            "The fastest kernel of each type that lost at most 3 bits on these patches:");
    }
    for (size_t i = 0; i < cases.count; i++) {
        cvb_page_item(page, cvb_pool_format(results->pool, "%s: %s",
                                            cvb_get_text(cases.items[i].items[0], CVB_COL_INPUT),
                                            pick_sentence(cases.items[i])));
    }
}

bool cvb_section_patches(const cvb_results *results, cvb_page *page, cvb_error *error) {
    const cvb_rows rows = results->rows[CVB_TABLE_PATCHES];
    cvb_page_section(page, "Your patches");
    add_picks(results, page, rows);
    if (!add_maps(results, page, error)) {
        return false;
    }
    cvb_add_figure(page, &against_error, cvb_widest(rows));
    return true;
}
