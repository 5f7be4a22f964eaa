/* Seeded families of curves. Curve k depends only on the family, degree, seed and k: never on how
 * many curves are asked for, and its x and y are the same in any dimension. */
#ifndef CVB_HARNESS_CURVES_FAMILIES_H
#define CVB_HARNESS_CURVES_FAMILIES_H

#include "harness/curves/scheme.h"
#include "harness/support/words.h"

/* The families are uniform, smooth, alternating, offset, wide, roots and degenerate. */
size_t cvb_family_count(void);
const char *cvb_family_name(size_t index);

cvb_words cvb_family_names(void); /* all of them, for the caller to free */

typedef struct cvb_family_spec {
    const char *family;
    unsigned degree; /* not read where the scheme fixes it */
    unsigned dim;
    size_t curves;
    uint64_t seed;
    /* NULL for Bezier curves. A spline's scheme gives one curve, of `curves` pieces unless its
     * knots or its K fix their number. */
    const cvb_scheme *scheme;
} cvb_family_spec;

/* An input of exactly one batch, named after the family. */
cvb_input *cvb_generate(const cvb_family_spec *spec, cvb_error *error);

#endif
