#include "curves/readers/reading.h"
#include "support/memory.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef bool reader(const cvb_reading *reading, cvb_error *error);

static const struct format {
    const char *ending;
    reader *read;
} formats[] = {{".csv", cvb_read_table}, {".tsv", cvb_read_table}, {".txt", cvb_read_table},
               {".dat", cvb_read_table}, {".svg", cvb_read_svg},   {".ttf", cvb_read_font},
               {".otf", cvb_read_font},  {".ttc", cvb_read_font},  {".woff", cvb_read_font},
               {".woff2", cvb_read_font}};

static reader *reader_for(const char *path) {
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        if (cvb_has_ending(path, formats[i].ending)) {
            return formats[i].read;
        }
    }
    return NULL;
}

/* Reads into a builder that is thrown away, with no warnings. */
static bool rehearse(reader *read, cvb_reading reading, cvb_builder *scratch, cvb_error *error) {
    cvb_read_options quiet = *reading.options;
    quiet.warn = NULL;
    reading.options = &quiet;
    reading.builder = scratch;
    const bool succeeded = read(&reading, error);
    cvb_builder_free(scratch);
    return succeeded;
}

/* A small font or SVG file can hold more pieces than fit in memory, so they are counted first. */
static bool within_limit(reader *read, const cvb_reading *reading, cvb_error *error) {
    return read == cvb_read_table || rehearse(read, *reading, cvb_builder_new_counter(), error);
}

static bool read_aloud(reader *read, const cvb_reading *reading, cvb_error *error) {
    const cvb_scheme *scheme = reading->options->scheme;
    if (read != cvb_read_table && scheme != NULL && strcmp(scheme->name, "bezier") != 0) {
        cvb_warn(reading->options, "%s: read as Bezier outlines: basis %s applies to tables only",
                 reading->path, scheme->name);
    }
    return read(reading, error);
}

/* ---- Folders ---- */

typedef struct folder {
    const cvb_read_options *options;
    cvb_builder *builder;
    size_t root_length; /* of the paths' common start */
    size_t others;      /* files of kinds that we do not read */
    bool all_svg;
} folder;

/* A file that cannot be read, such as a README.txt, is named and left out whole. */
static bool read_member(folder *f, reader *read, const char *path, cvb_error *error) {
    char *prefix = cvb_format("%s:", path + f->root_length);
    const cvb_reading reading = {cvb_open_limited(path, error), path, prefix, f->options,
                                 f->builder};
    bool succeeded = true;
    if (reading.stream != NULL && within_limit(read, &reading, error) &&
        rehearse(read, reading, cvb_builder_new(path), error)) {
        f->all_svg = f->all_svg && read == cvb_read_svg;
        succeeded = read_aloud(read, &reading, error);
    } else {
        cvb_warn(f->options, "left out a file that cannot be read: %s", error->message);
    }
    if (reading.stream != NULL) {
        fclose(reading.stream);
    }
    free(prefix);
    return succeeded;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

/* By bytes, so that the order is the same in any locale. */
static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool read_folder(folder *f, const char *path, cvb_error *error);

/* A link to a folder is not followed: it could lead in a circle. */
static bool read_entry(folder *f, const char *path, cvb_error *error) {
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        return read_folder(f, path, error);
    }
    if (reader_for(path) != NULL && stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
        return read_member(f, reader_for(path), path, error);
    }
    f->others++;
    return true;
}

static bool read_folder(folder *f, const char *path, cvb_error *error) {
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_visible, by_name);
    if (count < 0) {
        cvb_warn(f->options, "%s: left out a folder that cannot be read: %s", path,
                 strerror(errno));
    }
    bool read = true;
    for (int i = 0; i < count; i++) {
        char *member =
            cvb_format("%s%s%s", path, cvb_has_ending(path, "/") ? "" : "/", entries[i]->d_name);
        read = read && read_entry(f, member, error);
        free(member);
        free(entries[i]);
    }
    free(entries);
    return read;
}

static bool read_tree(const cvb_reading *reading, bool *y_down, cvb_error *error) {
    const char *path = reading->path;
    folder f = {.options = reading->options,
                .builder = reading->builder,
                .root_length = strlen(path) + (cvb_has_ending(path, "/") ? 0 : 1),
                .all_svg = true};
    const bool read = read_folder(&f, path, error);
    if (read && f.others > 0) {
        cvb_warn(f.options, "%s: left out files that are no table, font or SVG: %zu", path,
                 f.others);
    }
    *y_down = f.all_svg;
    return read;
}

/* ---- Single files ---- */

static bool refuse_kind(const char *path, cvb_error *error) {
    if (cvb_is_patch_file(path)) {
        return cvb_fail(
            error, "%s: holds patches, but curves were expected: try curvebench patches", path);
    }
    return cvb_fail(error,
                    "%s: unknown kind of file: expected a table (.csv, .tsv, .txt, .dat), a font "
                    "(.ttf, .otf), an .svg file or a folder",
                    path);
}

/* A name with no ending, such as - or /dev/fd/3, is a table's. */
static bool read_single(cvb_reading reading, bool *y_down, cvb_error *error) {
    const char *ending = strrchr(reading.path, '.');
    reader *read =
        ending == NULL || strchr(ending, '/') != NULL ? cvb_read_table : reader_for(ending);
    reading.stream = cvb_open_limited(reading.path, error);
    if (reading.stream == NULL) {
        return false;
    }
    reading.path = strcmp(reading.path, "-") == 0 ? "standard input" : reading.path;
    *y_down = read == cvb_read_svg;
    const bool succeeded =
        read != NULL ? within_limit(read, &reading, error) && read_aloud(read, &reading, error)
                     : refuse_kind(reading.path, error);
    fclose(reading.stream);
    return succeeded;
}

cvb_input *cvb_read_input(const char *path, const cvb_read_options *options, cvb_error *error) {
    const cvb_reading reading = {NULL, path, "", options, cvb_builder_new(path)};
    struct stat status;
    bool y_down = false;
    const bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    const bool read =
        is_folder ? read_tree(&reading, &y_down, error) : read_single(reading, &y_down, error);
    if (!read || (cvb_builder_piece_count(reading.builder) == 0 &&
                  !cvb_fail(error, "%s: holds no curves", path))) {
        cvb_builder_free(reading.builder);
        return NULL;
    }
    cvb_input *input = cvb_builder_finish(reading.builder);
    input->y_down = y_down;
    return input;
}
