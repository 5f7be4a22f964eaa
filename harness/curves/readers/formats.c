#include "harness/curves/readers/formats.h"

#include <string.h>

static const struct format {
    const char *ending;
    cvb_format_reader *read;
} formats[] = {{".csv", cvb_read_table}, {".tsv", cvb_read_table}, {".txt", cvb_read_table},
               {".dat", cvb_read_table}, {".svg", cvb_read_svg},   {".ttf", cvb_read_font},
               {".otf", cvb_read_font},  {".ttc", cvb_read_font},  {".woff", cvb_read_font},
               {".woff2", cvb_read_font}};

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
        cvb_warn(reading->options, "%s: read as Bezier outlines: basis %s applies to tables only",
                 reading->path, scheme->name);
    }
    return read(reading, error);
}
