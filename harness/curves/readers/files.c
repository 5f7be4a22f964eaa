#include "harness/curves/readers/files.h"

#include "harness/support/memory.h"
#include "harness/support/progress.h"

#include <stdlib.h>
#include <sys/stat.h>

typedef struct file {
    cvb_input *input; /* NULL while it is not in memory */
    cvb_curves *sizes;
    size_t batch_count;
} file;

struct cvb_files {
    const cvb_words *paths;
    cvb_read_options options;
    file *items;
    size_t current; /* the file that was asked for last */
};

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

void cvb_note_input(const cvb_input *input) {
    cvb_buffer list = {0};
    size_t pieces = 0;
    for (size_t b = 0; b < input->batch_count; b++) {
        const cvb_curves *curves = &input->batches[b].curves;
        const cvb_curves *next = b + 1 < input->batch_count ? &input->batches[b + 1].curves : NULL;
        pieces += curves->count;
        if (next == NULL || next->degree != curves->degree || next->dim != curves->dim ||
            next->rational != curves->rational) {
            cvb_buffer_print(&list, "%s%zu of degree %u in %u-D%s", list.size > 0 ? ", " : "",
                             pieces, curves->degree, curves->dim,
                             curves->rational ? " (rational)" : "");
            pieces = 0;
        }
    }
    cvb_note("read %s: %zu curve%s in %zu piece%s: %s", input->name, input->curve_count,
             plural(input->curve_count), input->piece_count, plural(input->piece_count), list.text);
    free(list.text);
}

cvb_patches *cvb_load_patches(const char *path, cvb_error *error) {
    cvb_patches *patches = cvb_read_patches(path, error);
    if (patches != NULL) {
        cvb_note("read %s: %zu patch%s", path, patches->count, patches->count == 1 ? "" : "es");
    }
    return patches;
}

/* A pipe cannot be read again, so its input stays in memory. */
static bool can_be_read_again(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 &&
           (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
}

static bool has_same_sizes(const cvb_input *input, const file *first_read) {
    bool same = input->batch_count == first_read->batch_count;
    for (size_t b = 0; same && b < input->batch_count; b++) {
        same = input->batches[b].curves.degree == first_read->sizes[b].degree;
    }
    return same;
}

const cvb_input *cvb_files_get(cvb_files *files, size_t index, cvb_error *error) {
    if (index != files->current && can_be_read_again(files->paths->items[files->current])) {
        cvb_input_free(files->items[files->current].input);
        files->items[files->current].input = NULL;
    }
    files->current = index;
    file *wanted = &files->items[index];
    if (wanted->input == NULL) {
        wanted->input = cvb_read_input(files->paths->items[index], &files->options, error);
    }
    if (wanted->input != NULL && wanted->sizes != NULL && !has_same_sizes(wanted->input, wanted)) {
        cvb_fail(error, "%s changed while it was being measured", files->paths->items[index]);
        return NULL;
    }
    return wanted->input;
}

static bool check_file(cvb_files *files, size_t index, cvb_error *error) {
    const cvb_input *input = cvb_files_get(files, index, error);
    if (input == NULL) {
        return false;
    }
    cvb_note_input(input);
    file *checked = &files->items[index];
    checked->batch_count = input->batch_count;
    checked->sizes = cvb_allocate(input->batch_count, sizeof *checked->sizes);
    for (size_t b = 0; b < input->batch_count; b++) {
        const cvb_curves *curves = &input->batches[b].curves;
        checked->sizes[b] =
            (cvb_curves){.degree = curves->degree, .dim = curves->dim, .count = curves->count};
    }
    return true;
}

cvb_files *cvb_files_open(const cvb_words *paths, const cvb_read_options *options,
                          cvb_error *error) {
    cvb_files *files = cvb_allocate(1, sizeof *files);
    *files = (cvb_files){paths, *options, cvb_allocate(paths->count, sizeof(file)), 0};
    for (size_t i = 0; i < paths->count; i++) {
        if (!check_file(files, i, error)) {
            cvb_files_close(files);
            return NULL;
        }
    }
    files->options.warn = NULL; /* each warning has been given once */
    return files;
}

void cvb_files_close(cvb_files *files) {
    if (files == NULL) {
        return;
    }
    for (size_t i = 0; i < files->paths->count; i++) {
        cvb_input_free(files->items[i].input);
        free(files->items[i].sizes);
    }
    free(files->items);
    free(files);
}

size_t cvb_files_count(const cvb_files *files) {
    return files->paths->count;
}

const cvb_curves *cvb_files_sizes(const cvb_files *files, size_t index, size_t *count) {
    *count = files->items[index].batch_count;
    return files->items[index].sizes;
}
