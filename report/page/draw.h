/* Saved tables into pictures and one page. */
#ifndef CVB_REPORT_PAGE_DRAW_H
#define CVB_REPORT_PAGE_DRAW_H

#include "harness/support/output.h"

/* Fails unless gnuplot runs and the page's name is free in the folder: a test before long work. */
bool cvb_report_check(cvb_folder *folder, cvb_error *error);

/* Draws whichever tables `directory` has, from them alone. */
bool cvb_report_draw(const char *directory, cvb_folder *folder, cvb_error *error);

#endif
