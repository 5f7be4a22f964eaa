/* How the names in the tables become the indices in a row. Only loading needs this. */
#ifndef CVB_REPORT_PAGE_NAMES_H
#define CVB_REPORT_PAGE_NAMES_H

#include "report/page/results.h"

/* Learns the methods and ISAs, in order, from kernels.csv or else from this program's registry. */
bool cvb_names_start(cvb_results *results, cvb_error *error);

/* The index of the name in that field, which is added if it is new. */
double cvb_names_index(cvb_results *results, cvb_field field, const char *name);

/* Sets the row's kernel, method, type, ISA and role. A method that is unknown is a guest. */
bool cvb_names_kernel(cvb_results *results, const char *kernel, cvb_result *row, cvb_error *error);

/* Once all tables are read: gives each method its style, and each row its group. */
void cvb_names_finish(cvb_results *results);

#endif
