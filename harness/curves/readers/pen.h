/* Draws the outlines of a glyph or a shape into a builder. Each contour is a curve: the first has
 * the shape's name, and the later ones have "#2", "#3", ... after it. */
#ifndef CVB_HARNESS_CURVES_READERS_PEN_H
#define CVB_HARNESS_CURVES_READERS_PEN_H

#include "harness/curves/builder.h"

typedef struct cvb_xy {
    double x, y;
} cvb_xy;

/* (x, y) goes to (a x + c y + e, b x + d y + f), as in SVG. */
typedef struct cvb_affine {
    double a, b, c, d, e, f;
} cvb_affine;

#define CVB_IDENTITY ((cvb_affine){1, 0, 0, 1, 0, 0})

/* Set `builder`, `name`, `transform` and `error`, and zero the rest. After a failure the pen draws
 * nothing, so only the result of cvb_pen_lift needs a check. */
typedef struct cvb_pen {
    cvb_builder *builder;
    const char *name;
    cvb_affine transform;
    cvb_error *error;
    bool failed;
    cvb_xy start, at; /* the contour's start and the current point, before the transform */
    size_t contours;
    bool down; /* a contour is under way */
} cvb_pen;

void cvb_pen_move(cvb_pen *pen, cvb_xy to);

/* Draws a Bezier piece of degree 1 to 3 from the current point. `points` holds its other `degree`
 * control points. */
void cvb_pen_bezier(cvb_pen *pen, const cvb_xy *points, size_t degree);
void cvb_pen_line(cvb_pen *pen, cvb_xy to);
void cvb_pen_line_unless_there(cvb_pen *pen, cvb_xy to);

/* A rational quadratic with the weights 1, `weight`, 1. */
void cvb_pen_conic(cvb_pen *pen, cvb_xy control, double weight, cvb_xy to);

/* Ends the contour, with a line to its start unless the pen is there. */
void cvb_pen_close(cvb_pen *pen);

/* Ends an open contour. False if any drawing failed. */
bool cvb_pen_lift(cvb_pen *pen);

static inline bool cvb_same_point(cvb_xy a, cvb_xy b) {
    return a.x == b.x && a.y == b.y;
}

#endif
