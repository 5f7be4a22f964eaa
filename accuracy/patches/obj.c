#include "accuracy/patches/mesher.h"

#include "accuracy/patches/normals.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/output.h"

#include <math.h>
#include <stdlib.h>

static cvb_vector vertex(const cvb_mesher *mesher, size_t index) {
    const size_t i = index / mesher->sample_count;
    const size_t j = index % mesher->sample_count;
    return (cvb_vector){cvb_mesher_value(mesher, i, j, 0), cvb_mesher_value(mesher, i, j, 1),
                        cvb_mesher_value(mesher, i, j, 2)};
}

static void put_vector(FILE *stream, const char *keyword, cvb_vector a) {
    fprintf(stream, "%s %s %s %s\n", keyword, cvb_number(a.x).text, cvb_number(a.y).text,
            cvb_number(a.z).text);
}

static bool put_vertices(FILE *stream, const cvb_mesher *mesher) {
    for (size_t k = 0; k < mesher->sample_count * mesher->sample_count; k++) {
        const cvb_vector point = vertex(mesher, k);
        if (!isfinite(point.x) || !isfinite(point.y) || !isfinite(point.z)) {
            return false;
        }
        put_vector(stream, "v", point);
    }
    return true;
}

/* The format needs some normal even where a patch has no area. */
static void put_normals(FILE *stream, const cvb_patch *patch, size_t sample_count) {
    double *t = cvb_allocate(sample_count, sizeof *t);
    cvb_vector *normals = cvb_allocate(sample_count * sample_count, sizeof *normals);
    for (size_t i = 0; i < sample_count; i++) {
        t[i] = (double)i / (double)(sample_count - 1);
    }
    cvb_patch_normals(patch, t, sample_count, t, sample_count, normals);
    for (size_t k = 0; k < sample_count * sample_count; k++) {
        put_vector(stream, "vn", cvb_is_zero(normals[k]) ? (cvb_vector){0, 0, 1} : normals[k]);
    }
    free(normals);
    free(t);
}

/* `before` vertices of earlier patches stand in the file. */
static void put_triangle(FILE *stream, const cvb_mesher *mesher, size_t before,
                         const size_t corners[3]) {
    for (size_t k = 0; k < 3; k++) {
        const cvb_vector a = vertex(mesher, corners[k]);
        const cvb_vector b = vertex(mesher, corners[(k + 1) % 3]);
        if (a.x == b.x && a.y == b.y && a.z == b.z) {
            return;
        }
    }
    fputc('f', stream);
    for (size_t k = 0; k < 3; k++) {
        fprintf(stream, " %zu//%zu", before + corners[k] + 1, before + corners[k] + 1);
    }
    fputc('\n', stream);
}

static void put_faces(FILE *stream, const cvb_mesher *mesher, size_t before) {
    const size_t sample_count = mesher->sample_count;
    for (size_t i = 0; i + 1 < sample_count; i++) {
        for (size_t k = i * sample_count; k + 1 < (i + 1) * sample_count; k++) {
            put_triangle(stream, mesher, before,
                         (size_t[]){k, k + sample_count + 1, k + sample_count});
            put_triangle(stream, mesher, before, (size_t[]){k, k + 1, k + sample_count + 1});
        }
    }
}

bool cvb_write_obj(const char *path, const cvb_patches *patches, cvb_mesher *mesher,
                   const cvb_kernel *kernel, cvb_error *error) {
    const char *name = cvb_kernel_describe(kernel)->name;
    cvb_file *file = cvb_file_create(path, error);
    if (file == NULL) {
        return false;
    }
    FILE *stream = cvb_file_stream(file);
    fprintf(stream, "# curvebench, %s, %zu steps\n", name, mesher->sample_count - 1);
    for (size_t patch = 0; patch < patches->count && !ferror(stream); patch++) {
        cvb_mesher_run(mesher, kernel, patch);
        fprintf(stream, "g patch_%zu\n", patch);
        if (!put_vertices(stream, mesher)) {
            cvb_file_discard(file);
            return cvb_fail(error, "%s overflows on patch %zu, so %s is not written", name, patch,
                            path);
        }
        put_normals(stream, &patches->patches[patch], mesher->sample_count);
        put_faces(stream, mesher, patch * mesher->sample_count * mesher->sample_count);
    }
    return cvb_file_commit(file, error);
}
