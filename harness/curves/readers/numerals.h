/* Numbers as spreadsheets write them: with a decimal point or comma, and perhaps with thousands
 * separated by the other mark, a space or an apostrophe. */
#ifndef CVB_HARNESS_CURVES_READERS_NUMERALS_H
#define CVB_HARNESS_CURVES_READERS_NUMERALS_H

#include "harness/support/error.h"

#include <stddef.h>

/* `decimal` is '.' or ','. All of the text must be a number, which may be infinite or NaN. */
bool cvb_numeral_value(const char *text, char decimal, double *value);

/* Whether the text is a number with either a decimal point or a decimal comma. */
bool cvb_is_numeral(const char *text);

/* What a file's numbers show about its decimal mark. Start from {0}. */
typedef struct cvb_decimal_evidence {
    /* The first number seen of each kind. Index 0 is for the point, and 1 for the comma. */
    struct cvb_numeral_example {
        size_t line; /* 0: none */
        char text[32];
    } decimal[2],  /* 0.5: the mark can only be the decimal one */
        either[2]; /* 1.234: the mark could also separate thousands */
    bool grouped;  /* some number has both a decimal and a thousands mark, or repeats the latter */
} cvb_decimal_evidence;

void cvb_decimal_observe(cvb_decimal_evidence *evidence, const char *text, size_t line);

/* Sets the file's decimal mark, or fails if the evidence is ambiguous. With no other evidence,
 * 1.234 is taken to have a decimal point. In a file delimited by semicolons it is ambiguous, since
 * the locales that use them write a decimal comma. */
bool cvb_decimal_decide(const cvb_decimal_evidence *evidence, char delimiter, const char *path,
                        char *decimal, cvb_error *error);

/* ---- Lines of numbers, as in knot and patch files ---- */

/* {0} is the empty list. The owner frees `values`. */
typedef struct cvb_numbers {
    double *values;
    size_t count, capacity;
} cvb_numbers;

/* Appends the line's numbers, which must be finite, and overwrites `line` in doing so. Blanks,
 * commas or semicolons separate them, and '#' starts a comment. In a line with a semicolon, or
 * where `decimal` is ',', a comma is the decimal mark. */
bool cvb_append_numbers(char *line, char decimal, cvb_numbers *numbers, cvb_error *error);

#endif
