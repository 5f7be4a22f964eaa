/* A series is one method's line or marker in a plot. This gives rows about kernels the columns by
 * which charts group, order and colour them. */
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

/* The names that the tables of one page share, so that a method has one colour and one place in
 * all its plots. */
typedef struct cvb_legend cvb_legend;

/* Takes the order and the roles of the methods from a CVB_TABLE_KERNELS, which must outlive it. */
cvb_legend *cvb_legend_new(cvb_table *kernels, cvb_error *error);
void cvb_legend_free(cvb_legend *legend); /* takes NULL */

/* Ranks the table's kernels, inputs, layouts and bases in the order of their first appearance, and
 * adds these columns:
 *
 *     METHOD, TYPE, ISA         the parts of the kernel's name
 *     ROLE, DRIFTS, FOLDS, SUMMARY   as the kernels table has them; an unknown method is a plug-in
 *     STYLE        the method's number among the built-in ones, or among the plug-ins
 *     GROUP        up to five methods of one role, which share a panel
 *     WIDEST       1 if no wider ISA of this method and type has a result in the table, else 0
 *     CASE         the row's input, degree, steps and curves, as one value
 *     STEP_SIZE    1 / steps
 *     THROUGHPUT   millions of points a second
 *
 * Fails, naming the row, on one that no plot can show. */
bool cvb_add_series_columns(cvb_legend *legend, cvb_table *table, cvb_error *error);

#endif
