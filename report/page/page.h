/* The report's one self-contained page, and the picture files beside it. Every string that these
 * functions get is plain text: nothing in it is markup. */
#ifndef CVB_REPORT_PAGE_PAGE_H
#define CVB_REPORT_PAGE_PAGE_H

#include "harness/support/output.h"
#include "harness/tables/query.h"
#include "plots/plot.h"

typedef struct cvb_page cvb_page;

cvb_page *cvb_page_new(const char *title, const char *subtitle);
void cvb_page_free(cvb_page *page);

/* A heading, which appears only if something follows it. It must last until then. */
void cvb_page_section(cvb_page *page, const char *heading);

/* `lead`, which may be NULL, is set in bold before the text. */
void cvb_page_paragraph(cvb_page *page, const char *lead, const char *text);
void cvb_page_warning(cvb_page *page, const char *lead, const char *text);
void cvb_page_aside(cvb_page *page, const char *text); /* in smaller type */
void cvb_page_item(cvb_page *page, const char *text);  /* under the paragraph before it */
void cvb_page_command(cvb_page *page, const char *command);

/* What comes between these two is hidden until the reader opens it. One may hold another, and
 * does not appear if it stays empty. */
void cvb_page_details(cvb_page *page, const char *summary);
void cvb_page_end_details(cvb_page *page);

/* What follows the first of these stands to the left of what follows the second, on a wide
 * screen. */
void cvb_page_left_column(cvb_page *page);
void cvb_page_right_column(cvb_page *page);
void cvb_page_end_columns(cvb_page *page);

/* Takes over the plots. The first becomes NAME.svg, NAME.png and NAME.gp. The second, which may be
 * NULL, takes its place on a narrow screen. The caption says how to read it. */
void cvb_page_figure(cvb_page *page, const char *name, cvb_plot *plot, cvb_plot *narrow,
                     const char *title, const char *caption);

/* A column of a table on the page: its heading, and the column of the rows that it shows. */
typedef struct cvb_shown_column {
    const char *heading;
    cvb_column_id id;
} cvb_shown_column;

/* The rows under these columns, of which the last is {0}. Figures are rounded for reading. */
void cvb_page_rows(cvb_page *page, const cvb_shown_column *columns, cvb_rows rows);

/* A link that saves a copy of the file from inside the page; a large file is only named. */
bool cvb_page_attach(cvb_page *page, const char *directory, const char *name, cvb_error *error);

/* Runs gnuplot for the pictures, on all cores. */
bool cvb_page_draw(cvb_page *page, cvb_error *error);

/* Writes those pictures and the page. */
bool cvb_page_write(cvb_page *page, cvb_folder *folder, cvb_error *error);

#endif
