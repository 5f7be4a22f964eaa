/* Lines of numbers, as in knot and patch files: parted by blanks, commas or semicolons, with '#'
 * before a comment. */
#ifndef CVB_HARNESS_CURVES_READERS_NUMBER_LINES_H
#define CVB_HARNESS_CURVES_READERS_NUMBER_LINES_H

#include "harness/support/error.h"

#include <stddef.h>

/* Zero is the empty list. Free `values`. */
typedef struct cvb_numbers {
    double *values;
    size_t count, capacity;
} cvb_numbers;

/* Appends the line's numbers, which must be finite, and cuts the line up in doing so. In a line
 * with a semicolon, or where `decimal` is ',', a comma is the decimal mark. */
bool cvb_append_numbers(char *line, char decimal, cvb_numbers *numbers, cvb_error *error);

#endif
