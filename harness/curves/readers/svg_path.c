/* The grammar of path data, and its arcs as conics. */
#include "harness/curves/readers/svg_geometry.h"

#include "harness/curves/readers/svg_sum.h"

#include <math.h>
#include <string.h>

enum { MAX_ARGUMENTS = 7 };

/* ---- Arcs ---- */

/* The product of two complex numbers: `a` rotated by the unit vector `b`. */
static cvb_xy rotated(cvb_xy a, cvb_xy b) {
    return (cvb_xy){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

typedef struct ellipse {
    cvb_xy radii;
    cvb_xy axis; /* the direction of the first radius */
} ellipse;

/* `from` plus the vector length * tangent, mapped from the unit circle to the ellipse. */
static cvb_xy advance(const ellipse *e, cvb_xy from, cvb_xy tangent, double length) {
    const cvb_xy step = rotated(
        (cvb_xy){e->radii.x * length * tangent.x, e->radii.y * length * tangent.y}, e->axis);
    return (cvb_xy){from.x + step.x, from.y + step.y};
}

/* An arc of the unit circle through the angle a is exactly the conic whose middle point has the
 * weight cos(a/2) and lies tan(a/2) along each end's tangent. Each piece takes at most a quarter
 * turn. Stepping from the start never forms the centre, which would cancel for a nearly flat
 * arc. */
static void draw_conics(cvb_pen *pen, const ellipse *e, cvb_xy tangent, double angle, cvb_xy to) {
    const double quarters = fabs(angle) / M_PI_2 - 1e-9; /* a rounded quarter stays one piece */
    const int pieces = 1 + (quarters > 1) + (quarters > 2) + (quarters > 3);
    const cvb_xy turn = cvb_direction(angle / pieces / M_PI * 180);
    const double tangent_length = fabs(turn.y) / (1 + turn.x);
    for (int i = 1; i <= pieces; i++) {
        const cvb_xy control = advance(e, pen->at, tangent, tangent_length);
        tangent = rotated(tangent, turn);
        cvb_pen_conic(pen, control, sqrt((1 + turn.x) / 2),
                      i < pieces ? advance(e, control, tangent, tangent_length) : to);
    }
}

/* `v` is rx, ry, the rotation, and the flags for a large arc and for a rising angle. */
static void draw_arc(cvb_pen *pen, const double *v, cvb_xy to) {
    if (cvb_same_point(pen->at, to)) {
        return;
    }
    ellipse e = {{fabs(v[0]), fabs(v[1])}, cvb_direction(v[2])};
    cvb_xy chord =
        rotated((cvb_xy){to.x - pen->at.x, to.y - pen->at.y}, (cvb_xy){e.axis.x, -e.axis.y});
    if (e.radii.x == 0 || e.radii.y == 0) {
        cvb_pen_line(pen, to);
        return;
    }
    chord = (cvb_xy){chord.x / e.radii.x, chord.y / e.radii.y};
    const double length = hypot(chord.x, chord.y);
    if (length > 2) { /* SVG scales up radii that are too small to span the chord */
        e.radii = (cvb_xy){e.radii.x * length / 2, e.radii.y * length / 2};
    }
    /* The chord is 2 sin(a/2) long, and the tangent at its start is turned from it by -a/2. */
    const double sine = fmin(length / 2, 1);
    const cvb_xy half = {(v[3] != 0 ? -1 : 1) * sqrt((1 - sine) * (1 + sine)),
                         v[4] != 0 ? sine : -sine};
    const cvb_xy tangent =
        rotated((cvb_xy){chord.x / length, chord.y / length}, (cvb_xy){half.x, -half.y});
    draw_conics(pen, &e, tangent, 2 * atan2(half.y, half.x), to);
}

/* ---- Commands ---- */

/* A path command's arguments, a letter each: a coordinate x or y, a plain number n, or a flag f.
 * NULL if `command` is no command. */
static const char *arguments_of(char command) {
    static const char commands[] = "mlhvcsqtaz";
    static const char *const arguments[] = {"xy",   "xy",   "x",  "y",       "xyxyxy",
                                            "xyxy", "xyxy", "xy", "nnnffxy", ""};
    const char *found = command >= 'A' ? strchr(commands, command | 0x20) : NULL;
    return found != NULL ? arguments[found - commands] : NULL;
}

/* A flag is one digit, and needs no separator after it. */
static bool read_argument(const char **text, char kind, double *value) {
    if (kind != 'f') {
        return cvb_svg_number(text, value);
    }
    *value = **text == '1';
    const bool valid = **text == '0' || **text == '1';
    *text += valid ? 1 : 0;
    return valid;
}

/* Where the path is, without rounding. Index 0 is x, and 1 is y. */
typedef struct position {
    cvb_svg_sum start[2], at[2];
    cvb_svg_sum read; /* the coordinate that was read last */
} position;

static void for_each_sum(position *p, void (*visit)(cvb_svg_sum *)) {
    for (size_t axis = 0; axis < 2; axis++) {
        visit(&p->start[axis]);
        visit(&p->at[axis]);
    }
    visit(&p->read);
}

/* The absolute value of a coordinate, whose text is from `start` to `end`. */
static double locate(position *p, const char *kind, bool relative, const char *start,
                     const char *end, double value) {
    cvb_svg_sum *at = &p->at[*kind - 'x'];
    const bool is_end_point = strchr(kind + 1, *kind) == NULL;
    if (!isfinite(value) || !(relative || is_end_point)) {
        return value;
    }
    cvb_svg_sum_read(&p->read, start, end);
    if (relative) {
        cvb_svg_sum_add(&p->read, at);
        value = cvb_svg_sum_value(&p->read);
    }
    if (is_end_point) {
        cvb_svg_sum_copy(at, &p->read);
    }
    return value;
}

/* Reads a command's arguments and makes its coordinates absolute. Returns NULL, or on a syntax
 * error what was expected. */
static const char *read_arguments(const char **text, char command, position *p, double *values) {
    const char *kinds = arguments_of(command);
    for (size_t i = 0; kinds[i] != '\0'; i++) {
        if (i > 0) {
            cvb_svg_skip_separator(text);
        }
        const char *start = *text;
        if (!read_argument(text, kinds[i], &values[i])) {
            return kinds[i] == 'f' ? "a flag, 0 or 1" : "a number";
        }
        if (kinds[i] == 'x' || kinds[i] == 'y') {
            values[i] = locate(p, kinds + i, command >= 'a', start, *text, values[i]);
        }
    }
    for (size_t axis = 0; axis < 2; axis++) {
        if ((command | 0x20) == 'm') {
            cvb_svg_sum_copy(&p->start[axis], &p->at[axis]);
        } else if ((command | 0x20) == 'z') {
            cvb_svg_sum_copy(&p->at[axis], &p->start[axis]);
        }
    }
    return NULL;
}

/* The second-last control point of the previous piece. The commands S and T reflect it if that
 * piece had their degree. */
typedef struct handle {
    size_t degree;
    cvb_xy point;
} handle;

static handle draw_bezier(cvb_pen *pen, size_t degree, const handle *smooth, const double *v) {
    cvb_xy points[3] = {pen->at};
    if (smooth != NULL && smooth->degree == degree) {
        points[0] = (cvb_xy){2 * pen->at.x - smooth->point.x, 2 * pen->at.y - smooth->point.y};
    }
    for (size_t k = smooth != NULL ? 1 : 0; k < degree; k++, v += 2) {
        points[k] = (cvb_xy){v[0], v[1]};
    }
    cvb_pen_bezier(pen, points, degree);
    return (handle){degree, points[degree - 2]};
}

static handle draw_command(cvb_pen *pen, char command, const double *v, handle before) {
    switch (command | 0x20) {
    case 'c':
        return draw_bezier(pen, 3, NULL, v);
    case 's':
        return draw_bezier(pen, 3, &before, v);
    case 'q':
        return draw_bezier(pen, 2, NULL, v);
    case 't':
        return draw_bezier(pen, 2, &before, v);
    case 'm':
        cvb_pen_move(pen, (cvb_xy){v[0], v[1]});
        break;
    case 'l':
        cvb_pen_line(pen, (cvb_xy){v[0], v[1]});
        break;
    case 'h':
        cvb_pen_line(pen, (cvb_xy){v[0], pen->at.y});
        break;
    case 'v':
        cvb_pen_line(pen, (cvb_xy){pen->at.x, v[0]});
        break;
    case 'a':
        draw_arc(pen, v, (cvb_xy){v[5], v[6]});
        break;
    default:
        cvb_pen_close(pen);
    }
    return (handle){0};
}

/* An omitted command letter repeats the previous command, except that a move is followed by lines.
 * Returns NULL, or on a syntax error what was expected. */
static const char *read_command(const char **text, char *command) {
    if (*command == '\0' && (**text | 0x20) != 'm') {
        return "M or m";
    }
    if (arguments_of(**text) != NULL) {
        *command = *(*text)++;
        cvb_svg_skip_space(text);
        return NULL;
    }
    if ((*command | 0x20) == 'z') {
        return "a command";
    }
    if ((*command | 0x20) == 'm') {
        *command = *command == 'm' ? 'l' : 'L';
    }
    cvb_svg_skip_separator(text);
    return NULL;
}

static bool draw_path(cvb_pen *pen, const char *data, position *p, cvb_error *fault) {
    const char *text = strcmp(data, "none") == 0 ? "" : data;
    char command = '\0';
    handle before = {0};
    for (cvb_svg_skip_space(&text); *text != '\0' && !pen->failed; cvb_svg_skip_space(&text)) {
        double values[MAX_ARGUMENTS] = {0};
        const char *expected = read_command(&text, &command);
        expected = expected != NULL ? expected : read_arguments(&text, command, p, values);
        if (expected != NULL) {
            return cvb_fail(fault, "expected %s at character %zu of its data, \"%.12s\"", expected,
                            (size_t)(text - data) + 1, text);
        }
        before = draw_command(pen, command, values, before);
    }
    return true;
}

bool cvb_svg_path(cvb_pen *pen, const char *data, cvb_error *fault) {
    position p;
    for_each_sum(&p, cvb_svg_sum_init);
    const bool whole = draw_path(pen, data, &p, fault);
    for_each_sum(&p, cvb_svg_sum_free);
    return whole;
}
