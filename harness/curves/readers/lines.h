/* A text file as lines of UTF-8, whatever its encoding and line ends. UTF-16 and UTF-32 are known
 * by their byte order mark, or UTF-16 by its zero bytes. In other files, a line that is not UTF-8
 * is read as Windows-1252. */
#ifndef CVB_HARNESS_CURVES_READERS_LINES_H
#define CVB_HARNESS_CURVES_READERS_LINES_H

#include "harness/support/error.h"

#include <stdio.h>

enum { CVB_MAX_LINE_BYTES = 1 << 26 };

typedef struct cvb_lines {
    FILE *stream;
    const char *path;
    char *text; /* the line, without its end; the caller may change it */
    size_t length;
    size_t number;     /* from 1 */
    size_t first_1252; /* the first line that was taken as Windows-1252, or 0 */
    bool failed;       /* cvb_lines_next returned false for an error, not the end of the file */
    bool past_limit;   /* the last line was too long, or had too many columns */

    size_t capacity;
    unsigned unit_bytes;
    bool big_endian;
    long ahead;        /* the first code unit of the next line */
    size_t blanks_due; /* empty lines found while looking ahead */
} cvb_lines;

/* Goes to the start of the file. Call it first, with `stream` and `path` set and the rest zero. */
void cvb_lines_rewind(cvb_lines *lines);
bool cvb_lines_next(cvb_lines *lines, cvb_error *error);
void cvb_lines_free(cvb_lines *lines);

/* The Unicode code point of a Windows-1252 byte. */
int cvb_windows_1252(unsigned char byte);

#endif
