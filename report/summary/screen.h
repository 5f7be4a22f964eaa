/* Sentences and tables that fit the screen, and the kinds of summary that are made of them. */
#ifndef CVB_REPORT_SUMMARY_SCREEN_H
#define CVB_REPORT_SUMMARY_SCREEN_H

#include "plots/phrases.h"
#include "plots/series.h"

#include <stdio.h>

/* A summary's tables have at most so many rows together. Its sentences come on top. */
enum { CVB_SCREEN_COLUMNS = 100, CVB_SCREEN_ROWS = 34 };

/* The first lines: "Summary of 12 rows: " and the subject, and then what all the rows share. */
void cvb_screen_title(FILE *stream, cvb_rows rows, const char *subject, const char *scope);

/* Formats as printf does, and wraps. An empty sentence prints nothing. */
void cvb_screen_sentence(FILE *stream, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The first CVB_SCREEN_ROWS rows under these columns. To fit, it shortens texts, and then leaves
 * out the last columns. It says what it left out. */
void cvb_screen_table(FILE *stream, cvb_schema schema, cvb_rows rows);

/* Those of the columns in which the rows differ. */
cvb_column_list cvb_varying(cvb_rows rows, cvb_column_list ids);

#define CVB_TRAP_SENTENCE "%s is a trap: it shows a common mistake. Never use it."

void cvb_summarise_kernels(FILE *stream, cvb_rows rows);
void cvb_summarise_guarantees(FILE *stream, cvb_rows rows);
void cvb_summarise_accuracy(FILE *stream, cvb_rows rows);
void cvb_summarise_drift(FILE *stream, cvb_rows rows);
void cvb_summarise_times(FILE *stream, cvb_rows rows);

#endif
