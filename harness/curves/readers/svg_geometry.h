/* The geometry in SVG's attributes: path data, basic shapes, transforms and viewports. */
#ifndef CVB_HARNESS_CURVES_READERS_SVG_GEOMETRY_H
#define CVB_HARNESS_CURVES_READERS_SVG_GEOMETRY_H

#include "harness/curves/readers/pen.h"

/* Names and values in turn, then NULL. */
typedef const char *const *cvb_attributes;

/* The value, or NULL. */
const char *cvb_svg_attribute(cvb_attributes attributes, const char *name);

/* ---- Syntax (svg_syntax.c). These move past what they read, and stay where they fail. ---- */

void cvb_svg_skip_space(const char **text);

/* Blanks with at most one comma. True if there was one. */
bool cvb_svg_skip_separator(const char **text);

/* After any blanks. It takes as much as it can: "1.2.3" is 1.2, and then .3. */
bool cvb_svg_number(const char **text, double *value);

/* Up to `most` numbers with separators between them. Returns how many. */
size_t cvb_svg_numbers(const char **text, double *values, size_t most);

/* An attribute in user units, where 100% is `whole`. If it is absent, `*value` is left alone. */
bool cvb_svg_length(cvb_attributes attributes, const char *name, double whole, double *value,
                    cvb_error *fault);

/* ---- Transforms (svg_transform.c) ---- */

/* First `inner`, then `outer`. */
cvb_affine cvb_affine_compose(cvb_affine outer, cvb_affine inner);

/* Cosine and sine, exact at multiples of 90 degrees. */
cvb_xy cvb_direction(double degrees);

/* Applies a transform list before `*transform`, unless the list is broken. */
bool cvb_svg_transform(const char *text, cvb_affine *transform);

/* Enters an svg or symbol element of this size: applies its viewBox before `*transform`, and makes
 * `*size` that of the viewBox, to which percentages then refer. */
void cvb_svg_view_box(cvb_attributes attributes, cvb_xy *size, cvb_affine *transform);

/* ---- Drawing. False, with the fault, if the geometry is broken: what came before is drawn. ----
 */

bool cvb_svg_path(cvb_pen *pen, const char *data, cvb_error *fault);

typedef bool cvb_svg_shape(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport,
                           cvb_error *fault);

/* For path, rect, circle, ellipse, line, polyline and polygon; NULL for any other element. */
cvb_svg_shape *cvb_svg_find_shape(const char *element);

#endif
