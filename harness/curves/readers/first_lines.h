/* The first hundred lines of a table that are neither blank nor comments. Its delimiter and its
 * header are inferred from these alone. */
#ifndef CVB_HARNESS_CURVES_READERS_FIRST_LINES_H
#define CVB_HARNESS_CURVES_READERS_FIRST_LINES_H

#include "harness/curves/readers/records.h"
#include "harness/support/words.h"

/* If two fit a file equally well, the earlier one is chosen. */
#define CVB_DELIMITERS "\t;|, "

typedef struct cvb_first_lines {
    cvb_records *records;
    size_t seen;
} cvb_first_lines;

/* Rewinds the records, and passes those before `position`. */
cvb_first_lines cvb_first_lines_from(cvb_records *records, size_t position);

/* These move the records to the next line. A read error only ends the lines here: a later pass
 * reports it. */
bool cvb_next_first_line(cvb_first_lines *lines);
bool cvb_next_first_line_or_comment(cvb_first_lines *lines);

/* How many of the record's fields are numbers, and how many are other text. */
size_t cvb_count_numerals(const cvb_records *records);
size_t cvb_count_texts(const cvb_records *records);

/* The record's fields, after `blanks` empty ones. A comment loses its mark. It need not use the
 * table's delimiter: NumPy writes "# x y" over commas. */
cvb_words cvb_line_words(const cvb_records *records, size_t blanks);

/* Whether the fields from `first` on are 0, 1, ... or 1, 2, ..., as pandas and R number rows and
 * columns. */
bool cvb_is_numbered(const cvb_words *fields, size_t first);

/* The signs that the rows' first column is an index or an id, and no coordinate. */
typedef struct cvb_first_column {
    bool is_text;      /* in the first row it is quoted, or no number */
    bool distinct;     /* it holds whole numbers that all differ */
    bool counts;       /* it counts from 0 or 1 */
    bool starts_alike; /* the first two rows agree in it */
    bool same_width;   /* all rows have as many fields */
} cvb_first_column;

cvb_first_column cvb_study_first_column(cvb_records *records, size_t first_row);

/* The one of `choices` under which numbers outnumber the other fields by most. */
char cvb_find_delimiter(cvb_records *records, const char *choices);

#endif
