/* Reads Bezier patches from .bpt and Newell files. Both formats start with the number of patches.
 * Then a .bpt file has, for each patch, a line of its two degrees and a line for each point. A
 * Newell file has a line of 16 vertex numbers (from 1) for each bicubic patch, the number of
 * vertices, and a line for each vertex. */
#include "harness/curves/readers/lines.h"
#include "harness/curves/readers/numerals.h"
#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DIM = 3, BICUBIC_POINTS = 16 };

/* The arrays grow as data is read, so a false count in the file cannot force a large allocation. */
typedef struct patch_file {
    cvb_lines lines;
    cvb_numbers numbers; /* of the current line */
    cvb_patches *result;
    size_t patches_capacity;
    cvb_numbers points;
    cvb_numbers indices; /* Newell: each patch's 16 vertex numbers, then its line number */
} patch_file;

/* Reads the next line of numbers into file->numbers, which is empty at the end of the file. */
static bool next_numbers(patch_file *file, cvb_error *error) {
    file->numbers.count = 0;
    while (file->numbers.count == 0 && cvb_lines_next(&file->lines, error)) {
        if (!cvb_append_numbers(file->lines.text, '.', &file->numbers, error)) {
            return cvb_fail_at(error, file->lines.path, file->lines.number, "%s", error->message);
        }
    }
    return !file->lines.failed;
}

static bool expect(patch_file *file, size_t count, const char *what, cvb_error *error) {
    if (!next_numbers(file, error)) {
        return false;
    }
    const size_t found = file->numbers.count;
    const size_t line = file->lines.number > 0 ? file->lines.number : 1;
    if (found == 0 && count > 0) {
        return cvb_fail_at(error, file->lines.path, line, "expected %s, but the file ends", what);
    }
    return found == count || cvb_fail_at(error, file->lines.path, line,
                                         "expected %s, found %zu numbers", what, found);
}

static bool expect_whole(patch_file *file, size_t count, const char *what, double least,
                         double most, cvb_error *error) {
    if (!expect(file, count, what, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const double value = file->numbers.values[i];
        if (value != floor(value) || value < least || value > most) {
            return cvb_fail_at(error, file->lines.path, file->lines.number,
                               "expected %s, whole and from %.0f to the limit of %.0f, found %.10g",
                               what, least, most, value);
        }
    }
    return true;
}

static void append(cvb_numbers *list, const double *values, size_t count) {
    list->values = cvb_reserve(list->values, &list->capacity, list->count + count, sizeof *values);
    memcpy(list->values + list->count, values, count * sizeof *values);
    list->count += count;
}

static bool read_points(patch_file *file, size_t count, cvb_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (!expect(file, DIM, "a point's x, y and z", error)) {
            return false;
        }
        append(&file->points, file->numbers.values, DIM);
        for (size_t d = 0; d < DIM && file->result->beyond_f32 == NULL; d++) {
            if (!cvb_fits_f32(file->numbers.values[d])) {
                file->result->beyond_f32 =
                    cvb_format("%s:%zu: binary32 (f32) cannot hold %g", file->lines.path,
                               file->lines.number, file->numbers.values[d]);
            }
        }
    }
    return true;
}

static void add_patch(patch_file *file, cvb_patch patch) {
    cvb_patches *result = file->result;
    result->patches =
        cvb_reserve(result->patches, &file->patches_capacity, result->count + 1, sizeof patch);
    result->patches[result->count++] = patch;
}

static bool read_bpt(patch_file *file, size_t count, cvb_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (!expect_whole(file, 2, "a patch's two degrees", 0, CVB_MAX_DEGREE, error)) {
            return false;
        }
        const cvb_patch patch = {.degree_u = (unsigned)file->numbers.values[0],
                                 .degree_v = (unsigned)file->numbers.values[1]};
        add_patch(file, patch);
        if (!read_points(file, cvb_patch_value_count(&patch) / DIM, error)) {
            return false;
        }
    }
    return true;
}

/* Replaces a Newell file's shared vertex list in file->points by the 16 points of each patch. */
static bool gather_vertices(patch_file *file, cvb_error *error) {
    cvb_numbers vertices = file->points;
    file->points = (cvb_numbers){0};
    bool valid = true;
    for (size_t p = 0; valid && p < file->result->count; p++) {
        const double *indices = file->indices.values + p * (BICUBIC_POINTS + 1);
        for (size_t k = 0; valid && k < BICUBIC_POINTS; k++) {
            const size_t vertex = (size_t)indices[k];
            valid = vertex * DIM <= vertices.count ||
                    cvb_fail_at(error, file->lines.path, (size_t)indices[BICUBIC_POINTS],
                                "expected vertex numbers from 1 to %zu, found %zu",
                                vertices.count / DIM, vertex);
            if (valid) {
                append(&file->points, vertices.values + (vertex - 1) * DIM, DIM);
            }
        }
    }
    free(vertices.values);
    return valid;
}

static bool read_newell(patch_file *file, size_t count, cvb_error *error) {
    const double most = (double)CVB_MAX_CURVES * BICUBIC_POINTS;
    for (size_t i = 0; i < count; i++) {
        if (!expect_whole(file, BICUBIC_POINTS, "a patch's 16 vertex numbers", 1, most, error)) {
            return false;
        }
        append(&file->indices, file->numbers.values, BICUBIC_POINTS);
        append(&file->indices, &(double){(double)file->lines.number}, 1);
        add_patch(file, (cvb_patch){.degree_u = 3, .degree_v = 3});
    }
    return expect_whole(file, 1, "the number of vertices", 1, most, error) &&
           read_points(file, (size_t)file->numbers.values[0], error) &&
           gather_vertices(file, error);
}

cvb_patches *cvb_read_patch_stream(FILE *stream, const char *path, cvb_error *error) {
    cvb_patches *result = cvb_allocate(1, sizeof *result);
    patch_file file = {.lines = {.stream = stream, .path = path}, .result = result};
    cvb_lines_rewind(&file.lines);
    const bool read = expect_whole(&file, 1, "the number of patches", 1, CVB_MAX_CURVES, error) &&
                      (cvb_has_ending(path, ".newell") ? read_newell : read_bpt)(
                          &file, (size_t)file.numbers.values[0], error) &&
                      expect(&file, 0, "no more than the counts promise", error);
    result->name = cvb_format("%s", path);
    result->points = file.points.values;
    cvb_lines_free(&file.lines);
    free(file.numbers.values);
    free(file.indices.values);
    if (!read) {
        cvb_patches_free(result);
        return NULL;
    }
    const double *points = result->points;
    for (size_t p = 0; p < result->count; p++) {
        result->patches[p].points = points;
        points += cvb_patch_value_count(&result->patches[p]);
    }
    return result;
}

bool cvb_is_patch_file(const char *path) {
    return cvb_has_ending(path, ".bpt") || cvb_has_ending(path, ".newell");
}

cvb_patches *cvb_read_patches(const char *path, cvb_error *error) {
    FILE *stream = cvb_open_limited(path, error);
    if (stream == NULL) {
        return NULL;
    }
    cvb_patches *patches = NULL;
    if (cvb_is_patch_file(path)) {
        patches = cvb_read_patch_stream(stream, path, error);
    } else {
        cvb_fail(error, "%s: expected patches, in a file ending in .bpt or .newell", path);
    }
    fclose(stream);
    return patches;
}
