/* Numbers as spreadsheets spell them: with a decimal point or comma, and perhaps with thousands set
 * apart by the other mark, a space or an apostrophe. */
#ifndef CVB_HARNESS_CURVES_READERS_NUMERALS_H
#define CVB_HARNESS_CURVES_READERS_NUMERALS_H

#include "harness/support/error.h"

#include <stddef.h>

/* `decimal` is '.' or ','. All of the text must be a number, which may be infinite or NaN. */
bool cvb_numeral_value(const char *text, char decimal, double *value);

/* Whether it is a number under either mark. */
bool cvb_is_numeral(const char *text);

/* What a file's numbers tell of its decimal mark. Start from zero. */
typedef struct cvb_decimal_evidence {
    /* The first number of each kind, for the point and then the comma. */
    struct cvb_worst_sample {
        size_t line; /* 0: none */
        char text[32];
    } decimal[2],  /* 0.5: the mark can only be the decimal one */
        either[2]; /* 1.234: it could set off thousands */
    bool grouped;  /* 1,234.5 */
} cvb_decimal_evidence;

void cvb_decimal_observe(cvb_decimal_evidence *evidence, const char *text, size_t line);

/* The mark, unless the file is ambiguous. 1.234 alone has a decimal point, except among semicolons,
 * which are the delimiter of the places that write 1,234 for it. */
bool cvb_decimal_decide(const cvb_decimal_evidence *evidence, char delimiter, const char *path,
                        char *decimal, cvb_error *error);

#endif
