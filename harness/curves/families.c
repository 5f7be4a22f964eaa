/* Only +, -, *, / and scaling by powers of two are used, so every machine makes the same bits. */
#include "harness/curves/families.h"

#include "harness/curves/builder.h"
#include "harness/curves/random.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One coordinate of one curve, to be filled with degree + 1 control values. */
typedef struct coordinate {
    cvb_random random;
    unsigned degree;
    size_t curve;
    double values[CVB_MAX_DEGREE + 1];
} coordinate;

/* Control values uniform in [-1, 1]. */
static void fill_uniform(coordinate *d) {
    for (unsigned k = 0; k <= d->degree; k++) {
        d->values[k] = cvb_random_signed(&d->random);
    }
}

/* Control values evenly spaced along a random cubic. */
static void fill_smooth(coordinate *d) {
    double cubic[4];
    for (size_t i = 0; i < 4; i++) {
        cubic[i] = cvb_random_signed(&d->random);
    }
    for (unsigned k = 0; k <= d->degree; k++) {
        const double t = d->degree > 0 ? (double)k / d->degree : 0;
        const double s = 1 - t;
        d->values[k] =
            s * s * (s * cubic[0] + 3 * t * cubic[1]) + t * t * (3 * s * cubic[2] + t * cubic[3]);
    }
}

/* Alternating signs, with sizes in [1/2, 1]. */
static void fill_alternating(coordinate *d) {
    for (unsigned k = 0; k <= d->degree; k++) {
        d->values[k] = (k % 2 == 0 ? 0.5 : -0.5) * (1 + cvb_random_unit(&d->random));
    }
}

/* Far from the origin: within 1000 of a million. */
static void fill_offset(coordinate *d) {
    for (unsigned k = 0; k <= d->degree; k++) {
        d->values[k] = 1e6 + 1e3 * cvb_random_signed(&d->random);
    }
}

/* Sizes from 2^-30 to 2^30, of either sign. */
static void fill_wide(coordinate *d) {
    for (unsigned k = 0; k <= d->degree; k++) {
        const double value = cvb_random_signed(&d->random);
        const int exponent = (int)(cvb_random_bits(&d->random) % 60) - 30;
        d->values[k] = ldexp(value + copysign(1, value), exponent);
    }
}

/* All roots within 2^-10 of one point of [1/4, 3/4]. Multiplies by t - r, whose Bezier points are
 * -r and 1 - r, once for each root. */
static void fill_roots(coordinate *d) {
    const double centre = 0.5 + 0.25 * cvb_random_signed(&d->random);
    double *b = d->values;
    b[0] = 1;
    for (unsigned n = 1; n <= d->degree; n++) {
        const double root = centre + 0x1p-10 * cvb_random_signed(&d->random);
        b[n] = b[n - 1] * (1 - root);
        for (unsigned k = n - 1; k > 0; k--) {
            b[k] = (k * (1 - root) * b[k - 1] - (n - k) * root * b[k]) / n;
        }
        b[0] *= -root;
    }
    int exponent = 0;
    (void)frexp(fmax(fabs(b[0]), fabs(b[d->degree])), &exponent);
    for (unsigned k = 0; k <= d->degree; k++) {
        b[k] = ldexp(b[k], -exponent);
    }
}

/* Doubled points, equal points and zeros. */
static void fill_degenerate(coordinate *d) {
    enum { DOUBLED, ALL_EQUAL, SOME_ZERO, ONE_NOT_ZERO, ALL_ZERO, KINDS };
    const size_t kind = d->curve % KINDS;
    fill_uniform(d);
    const uint64_t chosen = cvb_random_bits(&d->random) % (d->degree + 1);
    for (unsigned k = 0; k <= d->degree; k++) {
        if (k > 0 && (kind == ALL_EQUAL || (kind == DOUBLED && k % 2 == 1))) {
            d->values[k] = d->values[k - 1];
        }
        if (kind == ALL_ZERO || (kind == ONE_NOT_ZERO && k != chosen) ||
            (kind == SOME_ZERO && k % 2 == chosen % 2)) {
            d->values[k] = 0;
        }
    }
}

/* A family's index in this table is part of its seed: add new families at the end. */
static const struct family {
    const char *name;
    void (*fill)(coordinate *d);
} families[] = {
    {"uniform", fill_uniform},       {"smooth", fill_smooth}, {"alternating", fill_alternating},
    {"offset", fill_offset},         {"wide", fill_wide},     {"roots", fill_roots},
    {"degenerate", fill_degenerate},
};

size_t cvb_family_count(void) {
    return sizeof families / sizeof families[0];
}

const char *cvb_family_name(size_t index) {
    return index < cvb_family_count() ? families[index].name : NULL;
}

cvb_words cvb_family_names(void) {
    cvb_words names = {0};
    for (size_t i = 0; i < cvb_family_count(); i++) {
        cvb_words_add(&names, families[i].name);
    }
    return names;
}

static void make_curve(const cvb_family_spec *spec, size_t family, size_t curve, double *points) {
    const uint64_t keys[] = {family, spec->degree, curve};
    cvb_random random = {spec->seed};
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        random = cvb_random_branch(random, keys[i]);
    }
    for (size_t axis = 0; axis < spec->dim; axis++) {
        coordinate d = {cvb_random_branch(random, axis), spec->degree, curve, {0}};
        families[family].fill(&d);
        for (size_t k = 0; k <= spec->degree; k++) {
            points[k * spec->dim + axis] = d.values[k];
        }
    }
}

static bool add_curves(cvb_builder *builder, const cvb_family_spec *spec, size_t family,
                       cvb_error *error) {
    double values[(CVB_MAX_DEGREE + 1) * CVB_MAX_DIM];
    const cvb_points points = {.values = values, .count = spec->degree + 1, .dim = spec->dim};
    for (size_t curve = 0; curve < spec->curves; curve++) {
        char id[24];
        (void)snprintf(id, sizeof id, "%zu", curve);
        make_curve(spec, family, curve, values);
        if (!cvb_builder_curve(builder, id, &points, spec->scheme, error)) {
            return false;
        }
    }
    return true;
}

/* Adds one spline, whose points are those of the family's curves laid end to end. */
static bool add_spline(cvb_builder *builder, const cvb_family_spec *spec, size_t family,
                       cvb_error *error) {
    const size_t order = spec->degree + 1;
    const size_t count = cvb_scheme_points(spec->scheme, spec->curves);
    double *values = cvb_allocate((count + order) * spec->dim, sizeof *values);
    for (size_t curve = 0; curve * order < count; curve++) {
        make_curve(spec, family, curve, values + curve * order * spec->dim);
    }
    const cvb_points points = {.values = values, .count = count, .dim = spec->dim};
    const bool added = cvb_builder_curve(builder, "0", &points, spec->scheme, error);
    free(values);
    return added;
}

static bool check_spec(const cvb_family_spec *spec, size_t family, cvb_error *error) {
    if (family == cvb_family_count()) {
        cvb_words known = cvb_family_names();
        cvb_fail_unknown(error, "family", spec->family, &known);
        cvb_words_free(&known);
        return false;
    }
    if (spec->degree > CVB_MAX_DEGREE || spec->dim < 1 || spec->dim > CVB_MAX_DIM ||
        spec->curves < 1 || spec->curves > CVB_MAX_CURVES) {
        return cvb_fail(error, "expected degree 0 to %d, 1 to %d dimensions and 1 to %d curves",
                        CVB_MAX_DEGREE, CVB_MAX_DIM, CVB_MAX_CURVES);
    }
    return true;
}

cvb_input *cvb_generate(const cvb_family_spec *spec, cvb_error *error) {
    size_t family = 0;
    while (family < cvb_family_count() && strcmp(families[family].name, spec->family) != 0) {
        family++;
    }
    const bool spline = spec->scheme != NULL && !spec->scheme->one_piece;
    cvb_family_spec resolved = *spec;
    resolved.degree = spline ? spec->scheme->degree : spec->degree;
    if (!check_spec(&resolved, family, error)) {
        return NULL;
    }
    cvb_builder *builder = cvb_builder_new(spec->family);
    if (!(spline ? add_spline : add_curves)(builder, &resolved, family, error)) {
        cvb_builder_free(builder);
        return NULL;
    }
    cvb_input *input = cvb_builder_finish(builder);
    input->generated = true;
    return input;
}
