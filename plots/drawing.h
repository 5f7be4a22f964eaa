/* A picture of curves and what was found on them, to scale. Each kind of thing is a layer with its
 * own style and a line in the key: curves are lines, "control polygon" is faint, and the others are
 * markers, with lines where they continue. */
#ifndef CVB_PLOTS_DRAWING_H
#define CVB_PLOTS_DRAWING_H

#include "harness/support/error.h"

typedef struct cvb_drawing cvb_drawing;

cvb_drawing *cvb_drawing_new(void);
void cvb_drawing_free(cvb_drawing *drawing); /* takes NULL */

/* One point to show. */
typedef struct cvb_mark {
    double x, y;
    const char *kind; /* must outlive the drawing */
    bool continues;   /* a line comes here from the mark before */
    double value;     /* to print beside it, if `labelled` */
    bool labelled;
} cvb_mark;

void cvb_drawing_add(cvb_drawing *drawing, cvb_mark mark); /* does nothing if `drawing` is NULL */

/* The layers so far are the input's, and those that follow are results. */
void cvb_drawing_end_input(cvb_drawing *drawing);

bool cvb_drawing_save(const cvb_drawing *drawing, const char *title, bool y_down, const char *path,
                      cvb_error *error);

/* The picture of a basis: how much each of a piece's points weighs, along the piece. Column j of
 * `to_bezier`, which has order^2 entries by rows, is point j's blending function. */
bool cvb_plot_blending(const char *name, const double *to_bezier, unsigned order, const char *path,
                       cvb_error *error);

#endif
