#include "harness/support/memory.h"
#include "harness/tables/saved.h"
#include "plots/patch_map.h"
#include "plots/phrases.h"
#include "report/page/figures.h"
#include "report/page/focus.h"
#include "report/page/sections.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const cvb_figure against_error = {
    .name = "patches",
    .reading = "Each kernel runs along u and then along v. Down is more accurate and left is "
               "faster; anything off the grey line is beaten on both counts.",
    .chart = {.title = "Speed against error on patches",
              .x = CVB_TIME_AXIS,
              .y = CVB_ERROR_AXIS,
              .across = CVB_FIELD_INPUT,
              .marks = CVB_MARKS_FRONT,
              .own_axes = true}};

/* A table, read from the top one input at a time. Its first column is the input. */
typedef struct cursor {
    cvb_table *table;
    size_t next;
} cursor;

/* The next row if it belongs to the input, or else NULL. */
static const cvb_cell *peek(const cursor *at, const char *input) {
    if (at->next == cvb_table_row_count(at->table)) {
        return NULL;
    }
    const cvb_cell *row = cvb_table_row(at->table, at->next);
    return row[0].filled && (input == NULL || strcmp(row[0].text, input) == 0) ? row : NULL;
}

/* `patches` has room for every row of the table. False if the rows make no whole patches. */
static bool read_patches(cursor *points, const char *input, cvb_patches *patches) {
    double *value = patches->points;
    for (const cvb_cell *first = NULL; (first = peek(points, input)) != NULL;) {
        const uint64_t degree_u = first[CVB_PATCH_POINTS_DEGREE_U].integer;
        const uint64_t degree_v = first[CVB_PATCH_POINTS_DEGREE_V].integer;
        if (degree_u > CVB_MAX_DEGREE || degree_v > CVB_MAX_DEGREE) {
            return false;
        }
        patches->patches[patches->count++] =
            (cvb_patch){(unsigned)degree_u, (unsigned)degree_v, value};
        for (size_t i = 0; i < (degree_u + 1) * (degree_v + 1); i++, points->next++) {
            const cvb_cell *row = peek(points, input);
            for (size_t axis = 0; axis < 3; axis++) {
                if (row == NULL || !isfinite(row[CVB_PATCH_POINTS_X + axis].real)) {
                    return false;
                }
                *value++ = row[CVB_PATCH_POINTS_X + axis].real;
            }
        }
    }
    return patches->count > 0;
}

/* The map of the next input, or NULL if the two tables do not fit together. */
static cvb_plot *next_map(cursor *points, cursor *errors) {
    const cvb_cell *first = peek(errors, NULL);
    if (first == NULL || !first[CVB_PATCH_ERRORS_KERNEL].filled) {
        return NULL;
    }
    const size_t room = cvb_table_row_count(points->table);
    cvb_patches patches = {.name = cvb_format("%s", first[0].text),
                           .patches = cvb_allocate(room, sizeof(cvb_patch)),
                           .points = cvb_allocate(3 * room, sizeof(double))};
    double *values = cvb_allocate(cvb_table_row_count(errors->table), sizeof *values);
    size_t count = 0;
    for (const cvb_cell *row = NULL; (row = peek(errors, patches.name)) != NULL; errors->next++) {
        values[count++] = row[CVB_PATCH_ERRORS_ERROR].real;
    }
    const cvb_patch_map map = {&patches, first[CVB_PATCH_ERRORS_KERNEL].text,
                               first[CVB_PATCH_ERRORS_STEPS].integer,
                               first[CVB_PATCH_ERRORS_CELLS].integer, values};
    const bool whole = read_patches(points, patches.name, &patches) &&
                       map.cells <= CVB_MOST_PATCH_CELLS &&
                       count == patches.count * map.cells * map.cells;
    cvb_plot *plot = whole ? cvb_patch_map_plot(&map) : NULL;
    free(values);
    free(patches.points);
    free(patches.patches);
    free(patches.name);
    return plot;
}

static bool add_maps(cvb_results *results, cvb_page *page, cvb_error *error) {
    const char *directory = results->directory;
    cursor points = {cvb_saved_read(directory, "patch-points.csv", &cvb_patch_points_schema, error),
                     0};
    cursor errors = {0};
    if (points.table != NULL) {
        errors.table =
            cvb_saved_read(directory, "patch-errors.csv", &cvb_patch_errors_schema, error);
    }
    bool sound = errors.table != NULL;
    for (size_t number = 1; sound && errors.next < cvb_table_row_count(errors.table); number++) {
        cvb_plot *plot = next_map(&points, &errors);
        sound = plot != NULL ||
                cvb_fail(error, "%s: patch-errors.csv does not fit patch-points.csv", directory);
        if (sound) {
            cvb_page_figure(page, cvb_phrase(results, "patch-map-%zu", number), plot,
                            "Error over the surface",
                            "The least accurate of the leading kernels: the darker the cell, the "
                            "larger its scaled error.");
        }
    }
    cvb_table_free(points.table);
    cvb_table_free(errors.table);
    return sound;
}

bool cvb_section_patches(cvb_results *results, cvb_page *page, cvb_error *error) {
    const cvb_rows rows = results->rows[CVB_SOURCE_PATCHES];
    cvb_page_section(page, "Your patches");
    if (cvb_saved_has(results->directory, "patch-errors.csv") && !add_maps(results, page, error)) {
        return false;
    }
    cvb_add_figure(results, page, &against_error, cvb_widest(rows));
    return true;
}
