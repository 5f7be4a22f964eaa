/* Which rows a sentence or a picture speaks of, out of however many were measured. The rows have
 * the columns of plots/series.h. */
#ifndef CVB_REPORT_SELECTION_H
#define CVB_REPORT_SELECTION_H

#include "plots/series.h"

/* The step counts that stand for short curves and for long ones. */
enum { CVB_FEW_STEPS = 12, CVB_USUAL_STEPS = 1024 };

/* The rows of each method's widest ISA. */
cvb_rows cvb_widest(cvb_rows rows);

/* The rows of classic methods and contenders. */
cvb_rows cvb_leading(cvb_rows rows);

/* The rows of the textbook loops, which are the classic methods without SIMD. */
cvb_rows cvb_textbook(cvb_rows rows);

/* The rows of the classic methods whose error grows with the step count. */
cvb_rows cvb_drifting(cvb_rows rows);

/* The rows of each method's widest ISA, and beside forward differencing those of its textbook loop.
 * Lanes drift less, so a picture of the SIMD kernel alone would flatter the method. */
cvb_rows cvb_widest_and_textbook(cvb_rows rows);

/* The rows whose value is nearest to `wanted`; all of them if the column is blank throughout. */
cvb_rows cvb_near(cvb_rows rows, cvb_column_id column, double wanted);

/* The rows of the degree nearest to 3, of the step count nearest to 1024, and of f32 if any has
 * it. */
cvb_rows cvb_near_cubic(cvb_rows rows);
cvb_rows cvb_near_usual_steps(cvb_rows rows);
cvb_rows cvb_first_type(cvb_rows rows);

/* The rows of the input that has the most curves. */
cvb_rows cvb_largest_input(cvb_rows rows);

/* The rows of the inputs that were swept over the most step counts. */
cvb_rows cvb_fullest_inputs(cvb_rows rows);

/* Errors at two step counts compare only if both took the same curves. This groups the step counts
 * by their number of curves, and returns the rows of the largest group. */
cvb_rows cvb_same_curves(cvb_rows rows);

/* The rows of at most four timed cases: long curves of low, middle and high degree, and short
 * ones. */
cvb_rows cvb_main_cases(cvb_rows timed);

/* The rows of our own kernels, without plug-ins and peers. */
cvb_rows cvb_built_in(cvb_rows rows);

#endif
