#include "harness/curves/readers/pen.h"

#include "harness/support/memory.h"

#include <stdlib.h>

static void end_contour(cvb_pen *pen, bool closed) {
    if (pen->down && !pen->failed) {
        cvb_builder_end(pen->builder, closed);
    }
    pen->down = false;
}

bool cvb_pen_lift(cvb_pen *pen) {
    end_contour(pen, false);
    return !pen->failed;
}

void cvb_pen_move(cvb_pen *pen, cvb_xy to) {
    end_contour(pen, false);
    pen->start = pen->at = to;
}

static void begin_contour(cvb_pen *pen) {
    pen->contours++;
    char *id = cvb_format(pen->contours > 1 ? "%s#%zu" : "%s", pen->name, pen->contours);
    cvb_builder_begin(pen->builder, id);
    free(id);
    pen->down = true;
}

/* Adds a piece from the current point, with `degree` more control points. `weights` is NULL for a
 * polynomial piece. */
static void draw(cvb_pen *pen, const cvb_xy *points, size_t degree, const double *weights) {
    if (pen->failed) {
        return;
    }
    if (!pen->down) {
        begin_contour(pen);
    }
    const cvb_affine *m = &pen->transform;
    double values[4 * 3];
    double *value = values;
    for (size_t k = 0; k <= degree; k++) {
        const cvb_xy p = k == 0 ? pen->at : points[k - 1];
        *value++ = m->a * p.x + m->c * p.y + m->e;
        *value++ = m->b * p.x + m->d * p.y + m->f;
        if (weights != NULL) {
            *value++ = weights[k];
        }
    }
    const cvb_points piece = {
        .values = values, .count = degree + 1, .dim = 2, .rational = weights != NULL};
    pen->failed = !cvb_builder_piece(pen->builder, &piece, pen->error);
    pen->at = points[degree - 1];
}

void cvb_pen_bezier(cvb_pen *pen, const cvb_xy *points, size_t degree) {
    draw(pen, points, degree, NULL);
}

void cvb_pen_line(cvb_pen *pen, cvb_xy to) {
    draw(pen, &to, 1, NULL);
}

void cvb_pen_line_unless_there(cvb_pen *pen, cvb_xy to) {
    if (!cvb_same_point(pen->at, to)) {
        cvb_pen_line(pen, to);
    }
}

void cvb_pen_conic(cvb_pen *pen, cvb_xy control, double weight, cvb_xy to) {
    draw(pen, (cvb_xy[]){control, to}, 2, (double[]){1, weight, 1});
}

void cvb_pen_close(cvb_pen *pen) {
    cvb_pen_line_unless_there(pen, pen->start);
    end_contour(pen, true);
}
