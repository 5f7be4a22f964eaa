/* The parts of the page. A section adds nothing where its tables are absent. To add one, write such
 * a function and list it in draw.c. */
#ifndef CVB_REPORT_PAGE_SECTIONS_H
#define CVB_REPORT_PAGE_SECTIONS_H

#include "plots/chart.h"
#include "plots/phrases.h"
#include "report/page/page.h"
#include "report/page/results.h"
#include "report/selection.h"

typedef bool cvb_section(const cvb_results *results, cvb_page *page, cvb_error *error);

/* These are open. */
cvb_section cvb_section_findings;
cvb_section cvb_section_patches;
cvb_section cvb_section_every_series;
cvb_section cvb_section_first_methods;
cvb_section cvb_section_shapes;

/* These are collapsed. */
cvb_section cvb_section_other_methods;
cvb_section cvb_section_picks;
cvb_section cvb_section_curves;
cvb_section cvb_section_accuracy;
cvb_section cvb_section_speed;
cvb_section cvb_section_flattening;
cvb_section cvb_section_tables;
cvb_section cvb_section_run;

/* ---- Pictures ---- */

/* For a chart's `lines`. */
#define CVB_BY_METHOD                                                                              \
    {                                                                                              \
        { CVB_COL_METHOD }                                                                         \
    }
#define CVB_BY_KERNEL                                                                              \
    {                                                                                              \
        { CVB_COL_METHOD, CVB_COL_ISA }                                                            \
    }

typedef struct cvb_figure {
    const char *name;    /* of its files */
    const char *caption; /* says how to read it */
    cvb_chart chart;
    bool narrow; /* it stands in a column, so it is narrow on any screen */
    bool always; /* it is drawn however few its points are */
} cvb_figure;

/* Adds the figure, unless it would tell nothing: a line needs three points, and bars or markers
 * must be three. Returns whether it did. */
bool cvb_add_figure(cvb_page *page, const cvb_figure *figure, cvb_rows rows);

#endif
