/* SVG's transform lists and viewBox, as affine maps. */
#include "harness/curves/readers/svg_geometry.h"

#include <math.h>
#include <string.h>

cvb_affine cvb_affine_compose(cvb_affine outer, cvb_affine inner) {
    return (cvb_affine){outer.a * inner.a + outer.c * inner.b,
                        outer.b * inner.a + outer.d * inner.b,
                        outer.a * inner.c + outer.c * inner.d,
                        outer.b * inner.c + outer.d * inner.d,
                        outer.a * inner.e + outer.c * inner.f + outer.e,
                        outer.b * inner.e + outer.d * inner.f + outer.f};
}

cvb_xy cvb_direction(double degrees) {
    int quarters = 0;
    const double rest = remquo(degrees, 90, &quarters);
    cvb_xy direction = {cos(rest * (M_PI / 180)), sin(rest * (M_PI / 180))};
    if (fabs(rest) == 45) {
        direction = (cvb_xy){M_SQRT1_2, copysign(M_SQRT1_2, rest)};
    }
    for (int turn = 0; turn < (quarters % 4 + 4) % 4; turn++) {
        direction = (cvb_xy){-direction.y, direction.x};
    }
    return direction;
}

static cvb_affine rotation(double degrees, double x, double y) {
    const cvb_xy turn = cvb_direction(degrees);
    return cvb_affine_compose((cvb_affine){turn.x, turn.y, -turn.y, turn.x, x, y},
                              (cvb_affine){1, 0, 0, 1, -x, -y});
}

static bool is_named(const char *text, const char *name) {
    const size_t length = strlen(name);
    return strncmp(text, name, length) == 0 && strchr("( \t\n\r", text[length]) != NULL;
}

/* The matrix of one item of a transform list. `v` has its `count` arguments, then zeros. */
static bool make_transform(const char *name, const double *v, size_t count, cvb_affine *result) {
    const cvb_xy slope = cvb_direction(v[0]);
    if (is_named(name, "matrix") && count == 6) {
        *result = (cvb_affine){v[0], v[1], v[2], v[3], v[4], v[5]};
    } else if (is_named(name, "translate") && count <= 2) {
        *result = (cvb_affine){1, 0, 0, 1, v[0], v[1]};
    } else if (is_named(name, "scale") && count <= 2) {
        *result = (cvb_affine){v[0], 0, 0, v[count - 1], 0, 0};
    } else if (is_named(name, "rotate") && (count == 1 || count == 3)) {
        *result = rotation(v[0], v[1], v[2]);
    } else if (is_named(name, "skewX") && count == 1) {
        *result = (cvb_affine){1, 0, slope.y / slope.x, 1, 0, 0};
    } else if (is_named(name, "skewY") && count == 1) {
        *result = (cvb_affine){1, slope.y / slope.x, 0, 1, 0, 0};
    } else {
        return false;
    }
    return true;
}

static bool take(const char **text, char wanted) {
    cvb_svg_skip_space(text);
    return *(*text)++ == wanted;
}

bool cvb_svg_transform(const char *text, cvb_affine *transform) {
    cvb_affine total = *transform;
    cvb_svg_skip_space(&text);
    while (*text != '\0' && strcmp(text, "none") != 0) {
        const char *name = text;
        text += strcspn(text, "( \t\n\r");
        double values[6] = {0};
        const size_t count = take(&text, '(') ? cvb_svg_numbers(&text, values, 6) : 0;
        cvb_affine next;
        if (count == 0 || !take(&text, ')') || !make_transform(name, values, count, &next)) {
            return false;
        }
        total = cvb_affine_compose(total, next);
        cvb_svg_skip_separator(&text);
    }
    *transform = total;
    return true;
}

/* The fraction of a viewport's spare room that preserveAspectRatio puts before the viewBox. */
static double alignment(const char *aspect, const char *at_least, const char *at_most) {
    if (strstr(aspect, at_least) != NULL) {
        return 0;
    }
    return strstr(aspect, at_most) != NULL ? 1 : 0.5;
}

void cvb_svg_view_box(cvb_attributes attributes, cvb_xy *size, cvb_affine *transform) {
    const char *text = cvb_svg_attribute(attributes, "viewBox");
    double box[4];
    if (text == NULL || cvb_svg_numbers(&text, box, 4) != 4 || box[2] <= 0 || box[3] <= 0) {
        return;
    }
    const char *aspect = cvb_svg_attribute(attributes, "preserveAspectRatio");
    aspect = aspect != NULL ? aspect : "";
    const cvb_xy port = {isnan(size->x) ? box[2] : size->x, isnan(size->y) ? box[3] : size->y};
    cvb_xy scale = {port.x / box[2], port.y / box[3]};
    if (strstr(aspect, "none") == NULL) {
        scale.x = scale.y = (strstr(aspect, "slice") != NULL ? fmax : fmin)(scale.x, scale.y);
    }
    const cvb_xy shift = {alignment(aspect, "xMin", "xMax") * (port.x - box[2] * scale.x),
                          alignment(aspect, "YMin", "YMax") * (port.y - box[3] * scale.y)};
    *transform = cvb_affine_compose(*transform,
                                    (cvb_affine){scale.x, 0, 0, scale.y, shift.x - box[0] * scale.x,
                                                 shift.y - box[1] * scale.y});
    *size = (cvb_xy){box[2], box[3]};
}
