#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"
#include "harness/support/words.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const struct format {
    const char *ending;
    cvb_format_reader *read;
} formats[] = {{".csv", cvb_read_table}, {".tsv", cvb_read_table},  {".txt", cvb_read_table},
               {".dat", cvb_read_table}, {".json", cvb_read_table}, {".svg", cvb_read_svg},
               {".svgz", cvb_read_svg},  {".ttf", cvb_read_font},   {".otf", cvb_read_font},
               {".ttc", cvb_read_font},  {".woff", cvb_read_font},  {".woff2", cvb_read_font}};

cvb_format_reader *cvb_reader_for(const char *path) {
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        if (cvb_has_ending(path, formats[i].ending)) {
            return formats[i].read;
        }
    }
    return NULL;
}

bool cvb_count_file(cvb_format_reader *read, cvb_reading reading, cvb_builder *counter,
                    cvb_error *error) {
    cvb_read_options quiet = *reading.options;
    quiet.warn = NULL;
    reading.options = &quiet;
    reading.builder = counter;
    return read(&reading, error);
}

bool cvb_store_file(cvb_format_reader *read, const cvb_reading *reading, cvb_error *error) {
    const cvb_scheme *scheme = reading->options->scheme;
    if (read != cvb_read_table && scheme != NULL && strcmp(scheme->name, "bezier") != 0) {
        cvb_warn(reading->options, "%s: read as Bezier outlines: --basis %s applies to tables only",
                 reading->path, scheme->name);
    }
    return read(reading, error);
}

/* A small font or SVG file can hold more pieces than fit in memory, so they are counted first. A
 * table counts its own. The XML parser holds an element whole, and one path may be all of a
 * file. */
static bool within_limit(cvb_format_reader *read, const cvb_reading *reading, cvb_error *error) {
    cvb_builder *counter = cvb_builder_new_counter(0);
    const bool within =
        read == cvb_read_table ||
        (cvb_count_file(read, *reading, counter, error) &&
         cvb_check_memory(reading->path, cvb_builder_piece_count(counter),
                          cvb_builder_value_count(counter),
                          read == cvb_read_svg ? cvb_stream_size(reading->stream) : 0, error));
    cvb_builder_free(counter);
    return within;
}

/* What to make of a file in a format that is often taken for an input. */
static const char *advice_for(const char *path) {
    static const char *const advice[][2] = {
        {".dxf .dwg .ai .eps .pdf",
         ". Export the drawing as SVG, or a spline's control points as CSV for --basis bspline"},
        {".step .stp .iges .igs .3dm", ". Export a spline's control points and weights as CSV, for "
                                       "--basis bspline with its --knots"},
        {".gltf .glb .fbx",
         ". Export an animation's keys as CSV with a column t, for --basis hermite or catmull-rom"},
        {".xlsx .xls .ods .numbers", ". Save the sheet as CSV"},
        {".npy .npz .mat .parquet", ". Save the array as CSV"}};
    const char *found = "";
    for (size_t i = 0; i < sizeof advice / sizeof advice[0]; i++) {
        cvb_words endings = cvb_words_split(advice[i][0], ' ');
        for (size_t k = 0; k < endings.count; k++) {
            found = cvb_has_ending(path, endings.items[k]) ? advice[i][1] : found;
        }
        cvb_words_free(&endings);
    }
    return found;
}

static bool refuse_kind(const char *path, cvb_error *error) {
    if (cvb_is_patch_file(path)) {
        return cvb_fail(
            error, "%s: holds patches, but curves were expected: try curvebench patches", path);
    }
    return cvb_fail(
        error,
        "%s: unknown kind of file: expected a table (.csv, .tsv, .txt, .dat, .json), a font "
        "(.ttf, .otf), an .svg file or a folder%s",
        path, advice_for(path));
}

/* A name with no ending, such as - or /dev/fd/3, is a table's. */
static bool read_single(cvb_reading reading, bool *y_down, cvb_error *error) {
    const char *ending = strrchr(reading.path, '.');
    cvb_format_reader *read =
        ending == NULL || strchr(ending, '/') != NULL ? cvb_read_table : cvb_reader_for(ending);
    reading.stream = cvb_open_limited(reading.path, error);
    if (reading.stream == NULL) {
        return false;
    }
    reading.path = strcmp(reading.path, "-") == 0 ? "standard input" : reading.path;
    *y_down = read == cvb_read_svg;
    const bool succeeded =
        read != NULL ? within_limit(read, &reading, error) && cvb_store_file(read, &reading, error)
                     : refuse_kind(reading.path, error);
    fclose(reading.stream);
    return succeeded;
}

/* Whether any of the last `levels` parts of the path starts with a dot. */
static bool is_hidden(const char *path, int levels) {
    bool hidden = false;
    for (const char *at = path + strlen(path); levels > 0; at--) {
        if (at[-1] == '/') {
            hidden |= *at == '.';
            levels--;
        }
    }
    return hidden;
}

/* Stops the walk at the first table. */
static int is_table(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    return kind != FTW_D && !is_hidden(path, place->level) &&
           cvb_reader_for(path) == cvb_read_table;
}

bool cvb_holds_table(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        char *inside = cvb_format("%s/.", path); /* the folder itself may be a link */
        const bool found = nftw(inside, is_table, 16, FTW_PHYS) != 0;
        free(inside);
        return found;
    }
    return cvb_reader_for(path) != cvb_read_font && cvb_reader_for(path) != cvb_read_svg;
}

cvb_input *cvb_read_input(const char *path, const cvb_read_options *options, cvb_error *error) {
    const cvb_reading reading = {NULL, path, "", options, cvb_builder_new(path)};
    struct stat status;
    bool y_down = false;
    const bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    const bool read = is_folder ? cvb_read_folder(&reading, &y_down, error)
                                : read_single(reading, &y_down, error);
    if (!read || (cvb_builder_piece_count(reading.builder) == 0 &&
                  !cvb_fail(error, "%s: holds no curves", path))) {
        cvb_builder_free(reading.builder);
        return NULL;
    }
    cvb_input *input = cvb_builder_finish(reading.builder);
    input->y_down = y_down;
    return input;
}
