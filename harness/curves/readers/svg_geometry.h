/* The geometry in SVG's attributes: path data, basic shapes, transforms and viewports. */
#ifndef CVB_HARNESS_CURVES_READERS_SVG_GEOMETRY_H
#define CVB_HARNESS_CURVES_READERS_SVG_GEOMETRY_H

#include "harness/curves/readers/pen.h"
#include "harness/support/memory.h"

/* An element's attributes: names and values in turn, then NULL. */
typedef const char *const *cvb_attributes;

/* The value of the named attribute, or NULL. */
const char *cvb_svg_attribute(cvb_attributes attributes, const char *name);

/* The style attribute from the value of the named property on, or NULL. */
const char *cvb_svg_style(cvb_attributes attributes, const char *name);

/* A shape's attributes, with the sizes and path data in its style attribute overriding them. */
cvb_attributes cvb_svg_styled_geometry(cvb_attributes attributes, cvb_pool *pool);

/* ---- Syntax (svg_syntax.c). The scanners advance `*text` only past what they accept. ---- */

void cvb_svg_skip_space(const char **text);

/* Skips blanks and at most one comma. True if there was a comma. */
bool cvb_svg_skip_separator(const char **text);

/* Reads the longest number that follows any blanks: "1.2.3" is 1.2, and then .3. */
bool cvb_svg_number(const char **text, double *value);

/* Up to `most` numbers with separators between them. Returns how many. */
size_t cvb_svg_numbers(const char **text, double *values, size_t most);

/* Reads a length attribute in user units, where 100% is `whole`. An absent attribute leaves
 * `*value` unchanged. */
bool cvb_svg_length(cvb_attributes attributes, const char *name, double whole, double *value,
                    cvb_error *fault);

/* ---- Transforms (svg_transform.c) ---- */

/* The transform that applies `inner` first, then `outer`. */
cvb_affine cvb_affine_compose(cvb_affine outer, cvb_affine inner);

/* Cosine and sine, exact at multiples of 90 degrees. */
cvb_xy cvb_direction(double degrees);

/* Applies a transform list before `*transform`, unless the list is broken. */
bool cvb_svg_transform(const char *text, cvb_affine *transform);

/* Enters an svg or symbol element of this size: applies its viewBox before `*transform`, and makes
 * `*size` that of the viewBox, to which percentages then refer. */
void cvb_svg_view_box(cvb_attributes attributes, cvb_xy *size, cvb_affine *transform);

/* ---- Drawing. Broken geometry is drawn up to the error, then fails with `fault`. ---- */

bool cvb_svg_path(cvb_pen *pen, const char *data, cvb_error *fault);

typedef bool cvb_svg_shape(cvb_pen *pen, cvb_attributes attributes, cvb_xy viewport,
                           cvb_error *fault);

/* The function that draws a path, rect, circle, ellipse, line, polyline or polygon; else NULL. */
cvb_svg_shape *cvb_svg_find_shape(const char *element);

#endif
