/* Lines of numbers, as in knot and patch files: separated by blanks, commas or semicolons, with '#'
 * before a comment. */
#ifndef CVB_HARNESS_CURVES_READERS_NUMBER_LINES_H
#define CVB_HARNESS_CURVES_READERS_NUMBER_LINES_H

#include "harness/support/error.h"

#include <stddef.h>

/* {0} is the empty list. The owner frees `values`. */
typedef struct cvb_numbers {
    double *values;
    size_t count, capacity;
} cvb_numbers;

/* Appends the line's numbers, which must be finite, and overwrites `line` in doing so. In a line
 * with a semicolon, or where `decimal` is ',', a comma is the decimal mark. */
bool cvb_append_numbers(char *line, char decimal, cvb_numbers *numbers, cvb_error *error);

#endif
