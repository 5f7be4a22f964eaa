/* Saved tables into pictures and one page. */
#ifndef CVB_REPORT_PAGE_DRAW_H
#define CVB_REPORT_PAGE_DRAW_H

#include "harness/support/output.h"

#define CVB_PAGE_FILE "index.html"

/* A test before long work. It fails unless the page's name is free in the folder, and warns if
 * gnuplot does not run. */
bool cvb_report_check(cvb_folder *folder, cvb_error *error);

typedef enum cvb_page_outcome {
    CVB_PAGE_WRITTEN,
    CVB_PAGE_NOT_DRAWN, /* gnuplot failed, and nothing was added to the folder */
    CVB_PAGE_FAILED
} cvb_page_outcome;

/* Draws whichever tables `directory` has, from them alone. */
cvb_page_outcome cvb_report_draw(const char *directory, cvb_folder *folder, cvb_error *error);

#endif
