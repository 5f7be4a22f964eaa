/* The parts of the page. A section adds nothing where its tables are absent. To add one, write such
 * a function and list it in draw.c. */
#ifndef CVB_REPORT_PAGE_SECTIONS_H
#define CVB_REPORT_PAGE_SECTIONS_H

#include "plots/chart.h"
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

/* ---- Pictures ---- */

/* Axes that several sections use. */
#define CVB_ERROR_AXIS                                                                             \
    {                                                                                              \
        .column = CVB_COL_SCALED_ERROR, .scale = CVB_SCALE_LOG,                                    \
        .label = "largest scaled error (units of u·max|P|)"                                       \
    }
#define CVB_TIME_AXIS                                                                              \
    { .column = CVB_COL_NS_PER_POINT, .scale = CVB_SCALE_LOG, .label = "time for a point (ns)" }
#define CVB_DEGREE_AXIS                                                                            \
    { .column = CVB_COL_DEGREE, .scale = CVB_SCALE_COUNT, .label = "degree" }

typedef struct cvb_figure {
    const char *name;    /* of the files; those of the other methods get a suffix */
    const char *caption; /* says how to read it */
    cvb_chart chart;
    bool heat;  /* a heat map, for which the chart gives only the title and y's column */
    bool whole; /* one picture for all the rows */
} cvb_figure;

/* The methods that a user would choose between lead, and the others follow in pictures of their
 * own, folded away. Adds nothing where there are no rows. */
void cvb_add_figure(const cvb_results *results, cvb_page *page, const cvb_figure *figure,
                    cvb_rows rows);

#endif
