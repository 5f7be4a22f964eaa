/* A bracketed list, or lines of x,y pairs, rewritten as the table that it stands for. */
#ifndef CVB_HARNESS_CURVES_READERS_LIST_H
#define CVB_HARNESS_CURVES_READERS_LIST_H

#include "harness/curves/readers/name_set.h"
#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"

#include <stdint.h>

/* Start from {0}. */
typedef struct cvb_list {
    cvb_buffer text; /* with commas between columns, and an empty line after each curve */
    bool has_header;
    uint32_t *source_lines; /* for each line of the text, the line of the user's file */
    size_t line_count, capacity;
    cvb_name_set names; /* of the curves, if the list gives any */
} cvb_list;

bool cvb_read_list(const cvb_reading *reading, cvb_list *list, cvb_error *error);

/* Reads a file like "1.5,2 3,4" as points. False if it is none, or if its commas may be decimal
 * marks and no option says that they are not; that gets a warning. */
bool cvb_read_pairs(const cvb_reading *reading, cvb_list *list);

/* Ends a line of `text` that stands for that line of the user's file. */
void cvb_list_end_line(cvb_list *list, size_t source_line);

void cvb_list_free(cvb_list *list);

#endif
