/* A series is one line or marker in a plot. This gives measured rows the columns by which charts,
 * summaries and findings group, order and colour them. */
#ifndef CVB_PLOTS_SERIES_H
#define CVB_PLOTS_SERIES_H

#include "harness/evaluators/evaluator.h"
#include "harness/support/words.h"
#include "harness/tables/query.h"

/* The ranks of the column CVB_COL_ROLE. */
typedef enum cvb_series_role {
    CVB_SERIES_CLASSIC = CVB_ROLE_CLASSIC,
    CVB_SERIES_CONTENDER = CVB_ROLE_CONTENDER,
    CVB_SERIES_SPECIAL = CVB_ROLE_SPECIAL,
    CVB_SERIES_PLUGIN, /* a plug-in or a peer */
    CVB_SERIES_ROLES
} cvb_series_role;

/* A CVB_TABLE_KERNELS of all built-in kernels, and of the plug-ins and peers among `known`. */
cvb_table *cvb_kernels_table(cvb_evaluators known);

/* Whether a built-in method has this name, and is there to show a mistake. */
bool cvb_is_trap(const char *name);

/* The names that the tables of one page share, so that a method has one colour and one place in
 * all its plots. */
typedef struct cvb_legend cvb_legend;

/* Takes the order and the roles of the methods from a CVB_TABLE_KERNELS, which must outlive it. */
cvb_legend *cvb_legend_new(cvb_table *kernels, cvb_error *error);
void cvb_legend_free(cvb_legend *legend); /* takes NULL */

/* Ranks the table's texts in the order of their first appearance, and adds these columns:
 *
 *     STEP_SIZE           1 / steps
 *     THROUGHPUT          millions of points a second
 *     SEGMENTS_PER_CURVE  of a flattener
 *
 * A table about kernels gets these too:
 *
 *     METHOD, TYPE, ISA   the parts of the kernel's name
 *     ROLE, DRIFTS, FOLDS, SUMMARY   as the kernels table has them; an unknown method is a plug-in
 *     TRAP     1 for a method that is there to show a mistake, else 0
 *     STYLE    the method's look, for cvb_plot_line_style
 *     WIDEST   1 if no wider ISA of this method and type has a result in the table, else 0
 *
 * Fails, naming the row, on one that no plot can show. */
bool cvb_add_series_columns(cvb_legend *legend, cvb_table *table, cvb_error *error);

/* The same for a table that stands alone, in the order of the built-in kernels. */
bool cvb_add_own_series_columns(cvb_table *table, cvb_error *error);

/* How many curves the rows are about. A batch counts once, however many rows it has. */
double cvb_curve_count(cvb_rows rows);

/* The parts of a kernel's name. */
#define CVB_KERNEL_COLUMNS CVB_COL_METHOD, CVB_COL_TYPE, CVB_COL_ISA

/* The columns that tell one timed call from another. */
#define CVB_CASE_COLUMNS CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_STEPS, CVB_COL_CURVES

#endif
