/* The parts of the page. A section adds nothing where its tables are absent. To add one, write such
 * a function and list it in draw.c. */
#ifndef CVB_REPORT_PAGE_SECTIONS_H
#define CVB_REPORT_PAGE_SECTIONS_H

#include "report/page/page.h"
#include "report/page/results.h"

typedef bool cvb_section(const cvb_results *results, cvb_page *page, cvb_error *error);

cvb_section cvb_section_findings;
cvb_section cvb_section_curves;
cvb_section cvb_section_patches;
cvb_section cvb_section_accuracy;
cvb_section cvb_section_speed;
cvb_section cvb_section_flattening;
cvb_section cvb_section_tables;
cvb_section cvb_section_run;

#endif
