/* The rows of a user's table as trimmed fields, with comment lines marked. */
#ifndef CVB_HARNESS_CURVES_READERS_RECORDS_H
#define CVB_HARNESS_CURVES_READERS_RECORDS_H

#include "harness/curves/readers/lines.h"
#include "harness/support/csv.h"

#include <stdint.h>

typedef struct cvb_records {
    cvb_lines lines; /* `failed` tells a failure from the end */
    char delimiter;  /* ' ' is any run of blanks */
    /* For a table that was made from a list: the line of the user's file behind each of its own. */
    const uint32_t *source_lines;

    size_t position; /* the stream's line on which the record starts */
    size_t line;     /* the user's, for messages */
    size_t count;    /* fields, up to the last that is not empty */
    bool commented;  /* the line starts with '#', '%' or '//', which is part of its first field */
    bool quoted;     /* its first field is */

    cvb_csv csv;
} cvb_records;

bool cvb_records_next(cvb_records *records, cvb_error *error);
void cvb_records_free(cvb_records *records);

/* Empty past the last field. */
const char *cvb_field(const cvb_records *records, size_t index);

#endif
