/* One file being read, and the readers of each format. */
#ifndef CVB_HARNESS_CURVES_READERS_READING_H
#define CVB_HARNESS_CURVES_READERS_READING_H

#include "harness/curves/builder.h"
#include "harness/curves/patches.h"
#include "harness/curves/readers/read.h"

#include <stdio.h>

typedef struct cvb_reading {
    FILE *stream; /* can be rewound */
    const char *path;
    const char *prefix; /* of each curve's id: empty, or the file's name in its folder */
    const cvb_read_options *options;
    cvb_builder *builder;
} cvb_reading;

/* Opens the file, or standard input for "-", as a stream that can be rewound. Refuses an input
 * larger than CVB_MAX_FILE_BYTES. */
FILE *cvb_open_limited(const char *path, cvb_error *error);

/* In bytes. It rewinds the stream. */
size_t cvb_stream_size(FILE *stream);

/* Whether the path ends in `ending`, in any letter case. */
bool cvb_has_ending(const char *path, const char *ending);

void cvb_warn(const cvb_read_options *options, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* As cvb_fail, with "path:line: " before the message. */
bool cvb_fail_at(cvb_error *error, const char *path, size_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* As cvb_fail_at, for an exceeded limit. Such a failure refuses the whole folder that the file is
 * in, whereas a broken file is only left out. */
bool cvb_fail_limit(cvb_error *error, const cvb_reading *reading, size_t line, const char *format,
                    ...) __attribute__((format(printf, 4, 5)));

/* Fails unless memory could hold `pieces` pieces with `values` values, and `other_bytes`. That is
 * the least that they take, so input that passes can still run out of memory. */
bool cvb_check_memory(const char *name, size_t pieces, size_t values, size_t other_bytes,
                      cvb_error *error);

bool cvb_read_table(const cvb_reading *reading, cvb_error *error);
bool cvb_read_font(const cvb_reading *reading, cvb_error *error);
bool cvb_read_svg(const cvb_reading *reading, cvb_error *error);
cvb_patches *cvb_read_patch_stream(FILE *stream, const char *path, cvb_error *error);

/* ---- Which reader takes a file, and the two passes over it: one counts and one stores ---- */

typedef bool cvb_format_reader(const cvb_reading *reading, cvb_error *error);

/* The reader for the path's extension, or NULL if there is none. */
cvb_format_reader *cvb_reader_for(const char *path);

/* The counting pass: reads into `counter` in place of reading.builder, with no warnings. */
bool cvb_count_file(cvb_format_reader *read, cvb_reading reading, cvb_builder *counter,
                    cvb_error *error);
bool cvb_store_file(cvb_format_reader *read, const cvb_reading *reading, cvb_error *error);

/* Reads the folder reading->path and its subfolders; reading->stream is unused. A broken file is
 * left out whole, with a warning. Exceeding a limit fails the whole folder. */
bool cvb_read_folder(const cvb_reading *reading, bool *all_svg, cvb_error *error);

#endif
