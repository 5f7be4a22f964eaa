/* The basic shapes, as the paths that SVG 2 gives for them. */
#include "harness/curves/readers/svg_geometry.h"

#include <math.h>
#include <string.h>

static bool read_pair(cvb_attributes attributes, const char *x, const char *y, cvb_xy viewport,
                      cvb_xy *pair, cvb_error *fault) {
    return cvb_svg_length(attributes, x, viewport.x, &pair->x, fault) &&
           cvb_svg_length(attributes, y, viewport.y, &pair->y, fault);
}

static bool check_size(cvb_xy size, cvb_error *fault) {
    return (size.x >= 0 && size.y >= 0) || cvb_fail(fault, "it has a negative size");
}

/* Reads rx and ry. If only one is given, it serves for both. */
static bool read_radii(cvb_attributes attributes, cvb_xy viewport, cvb_xy *radii,
                       cvb_error *fault) {
    cvb_xy given = {(double)NAN, (double)NAN};
    if (!read_pair(attributes, "rx", "ry", viewport, &given, fault)) {
        return false;
    }
    const double either = isnan(given.x) && isnan(given.y) ? 0 : fmax(given.x, given.y);
    *radii = (cvb_xy){isnan(given.x) ? either : given.x, isnan(given.y) ? either : given.y};
    return check_size(*radii, fault);
}

static void draw_quarter(cvb_pen *pen, cvb_xy corner, cvb_xy to) {
    cvb_pen_conic(pen, corner, M_SQRT1_2, to);
}

static void draw_oval(cvb_pen *pen, cvb_xy centre, cvb_xy radii) {
    if (radii.x == 0 || radii.y == 0) {
        return;
    }
    const cvb_xy low = {centre.x - radii.x, centre.y - radii.y};
    const cvb_xy high = {centre.x + radii.x, centre.y + radii.y};
    cvb_pen_move(pen, (cvb_xy){high.x, centre.y});
    draw_quarter(pen, high, (cvb_xy){centre.x, high.y});
    draw_quarter(pen, (cvb_xy){low.x, high.y}, (cvb_xy){low.x, centre.y});
    draw_quarter(pen, low, (cvb_xy){centre.x, low.y});
    draw_quarter(pen, (cvb_xy){high.x, low.y}, pen->start);
    cvb_pen_close(pen);
}

static bool draw_ellipse(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport,
                         cvb_error *fault) {
    cvb_xy centre = {0};
    cvb_xy radii = {0};
    if (!read_pair(attributes, "cx", "cy", viewport, &centre, fault) ||
        !read_radii(attributes, viewport, &radii, fault)) {
        return false;
    }
    draw_oval(pen, centre, radii);
    return true;
}

static bool draw_circle(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport,
                        cvb_error *fault) {
    const double diagonal = sqrt((viewport.x * viewport.x + viewport.y * viewport.y) / 2);
    cvb_xy centre = {0};
    double radius = 0;
    if (!read_pair(attributes, "cx", "cy", viewport, &centre, fault) ||
        !cvb_svg_length(attributes, "r", diagonal, &radius, fault) ||
        !check_size((cvb_xy){radius, radius}, fault)) {
        return false;
    }
    draw_oval(pen, centre, (cvb_xy){radius, radius});
    return true;
}

/* Draws one side of a rectangle and the rounded corner after it, skipping either if it is empty. */
static void draw_side(cvb_pen *pen, cvb_xy end, cvb_xy corner, cvb_xy next) {
    cvb_pen_line_unless_there(pen, end);
    if (!cvb_same_point(end, next)) {
        draw_quarter(pen, corner, next);
    }
}

static void draw_box(cvb_pen *pen, cvb_xy low, cvb_xy size, cvb_xy radii) {
    const cvb_xy high = {low.x + size.x, low.y + size.y};
    const cvb_xy in = {low.x + radii.x, low.y + radii.y};
    const cvb_xy out = {low.x + (size.x - radii.x), low.y + (size.y - radii.y)};
    cvb_pen_move(pen, (cvb_xy){in.x, low.y});
    draw_side(pen, (cvb_xy){out.x, low.y}, (cvb_xy){high.x, low.y}, (cvb_xy){high.x, in.y});
    draw_side(pen, (cvb_xy){high.x, out.y}, high, (cvb_xy){out.x, high.y});
    draw_side(pen, (cvb_xy){in.x, high.y}, (cvb_xy){low.x, high.y}, (cvb_xy){low.x, out.y});
    draw_side(pen, (cvb_xy){low.x, in.y}, low, pen->start);
    cvb_pen_close(pen);
}

static bool draw_rect(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport, cvb_error *fault) {
    cvb_xy low = {0};
    cvb_xy size = {0};
    cvb_xy radii = {0};
    if (!read_pair(attributes, "x", "y", viewport, &low, fault) ||
        !read_pair(attributes, "width", "height", viewport, &size, fault) ||
        !check_size(size, fault) || !read_radii(attributes, viewport, &radii, fault)) {
        return false;
    }
    const cvb_xy fitting = {fmin(radii.x, size.x / 2), fmin(radii.y, size.y / 2)};
    if (size.x > 0 && size.y > 0) {
        draw_box(pen, low, size, radii.x > 0 && radii.y > 0 ? fitting : (cvb_xy){0});
    }
    return true;
}

static bool draw_line(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport, cvb_error *fault) {
    cvb_xy from = {0};
    cvb_xy to = {0};
    if (!read_pair(attributes, "x1", "y1", viewport, &from, fault) ||
        !read_pair(attributes, "x2", "y2", viewport, &to, fault)) {
        return false;
    }
    cvb_pen_move(pen, from);
    cvb_pen_line(pen, to);
    return true;
}

static bool draw_polyline(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport,
                          cvb_error *fault) {
    (void)viewport;
    const char *text = cvb_svg_attribute(attributes, "points");
    text = text != NULL ? text : "";
    cvb_svg_skip_space(&text);
    for (bool first = true; *text != '\0' && !pen->failed; first = false) {
        double pair[2];
        if (cvb_svg_numbers(&text, pair, 2) != 2) {
            return cvb_fail(fault, "expected a pair of numbers in its points at \"%.12s\"", text);
        }
        (first ? cvb_pen_move : cvb_pen_line)(pen, (cvb_xy){pair[0], pair[1]});
        cvb_svg_skip_separator(&text);
    }
    return true;
}

static bool draw_polygon(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport,
                         cvb_error *fault) {
    const bool whole = draw_polyline(pen, attributes, viewport, fault);
    cvb_pen_close(pen);
    return whole;
}

static bool draw_path(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport, cvb_error *fault) {
    (void)viewport;
    const char *data = cvb_svg_attribute(attributes, "d");
    return data == NULL || cvb_svg_path(pen, data, fault);
}

cvb_svg_shape *cvb_svg_find_shape(const char *element) {
    static const struct {
        const char *element;
        cvb_svg_shape *draw;
    } shapes[] = {{"path", draw_path},       {"rect", draw_rect}, {"circle", draw_circle},
                  {"ellipse", draw_ellipse}, {"line", draw_line}, {"polyline", draw_polyline},
                  {"polygon", draw_polygon}};
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        if (strcmp(shapes[i].element, element) == 0) {
            return shapes[i].draw;
        }
    }
    return NULL;
}
