#include "harness/curves/scheme.h"

#include "harness/curves/matrix.h"
#include "harness/support/number.h"

#include <math.h>
#include <string.h>

static const char hermite_constraints[] = "f(0) f'(0) f(1) f'(1)";

/* Completes the scheme of one basis. `argument` is the text after the name's colon, or NULL. */
typedef bool basis_maker(const char *argument, cvb_scheme *scheme, cvb_error *error);

static bool whole_number(const char *text, const char *what, unsigned least, unsigned most,
                         unsigned *number, cvb_error *error) {
    double value = 0;
    if (text == NULL || !cvb_scan_real(&text, &value) || *text != '\0' || value != floor(value) ||
        value < least || value > most) {
        return cvb_fail(error, "expected %s from %u to %u after the colon", what, least, most);
    }
    *number = (unsigned)value;
    return true;
}

static bool make_bezier(const char *argument, cvb_scheme *scheme, cvb_error *error) {
    scheme->basis = CVB_BEZIER;
    scheme->one_piece = argument == NULL;
    if (argument != NULL &&
        !whole_number(argument, "a degree", 1, CVB_MAX_DEGREE, &scheme->degree, error)) {
        return false;
    }
    scheme->stride = scheme->degree;
    return true;
}

static bool make_constraints(const char *argument, cvb_scheme *scheme, cvb_error *error) {
    scheme->basis = CVB_MATRIX;
    scheme->matrix =
        cvb_matrix_of_constraints(argument != NULL ? argument : "", &scheme->stride, error);
    return scheme->matrix != NULL;
}

static bool make_bspline(const char *argument, cvb_scheme *scheme, cvb_error *error) {
    unsigned degree = 3;
    if (argument != NULL &&
        !whole_number(argument, "a degree", 0, CVB_MAX_DEGREE, &degree, error)) {
        return false;
    }
    scheme->matrix = cvb_matrix_bspline(degree);
    return true;
}

/* (1 - T)/2 (1 +- C) (1 +- B), where `shape` holds the tension T, continuity C and bias B. */
static void chord_weight(mpq_t weight, mpq_t *shape, int continuity_sign, int bias_sign) {
    const int signs[] = {-1, continuity_sign, bias_sign};
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(weight, 1, 2);
    for (size_t i = 0; i < 3; i++) {
        mpq_set_ui(factor, 1, 1);
        (signs[i] > 0 ? mpq_add : mpq_sub)(factor, factor, shape[i]);
        mpq_mul(weight, weight, factor);
    }
    mpq_clear(factor);
}

/* The Kochanek-Bartels tangent at the middle of three points is a weighted sum of the two chords.
 * Sets point[0 ... 2] to the weight of each point in that sum. `side` is 1 for the tangent that
 * leaves the middle point, and -1 for the one that arrives. */
static void tangent_weights(mpq_t *point, mpq_t *shape, int side) {
    chord_weight(point[0], shape, side, 1);
    chord_weight(point[2], shape, -side, -1);
    mpq_sub(point[1], point[0], point[2]);
    mpq_neg(point[0], point[0]);
}

/* Kochanek-Bartels: the Hermite piece that joins the middle two of four points. */
static cvb_matrix *tcb_matrix(mpq_t *shape, cvb_error *error) {
    unsigned stride = 0;
    cvb_matrix *hermite = cvb_matrix_of_constraints(hermite_constraints, &stride, error);
    mpq_t *geometry = cvb_rationals_new(16);
    mpq_set_ui(geometry[1], 1, 1);
    tangent_weights(&geometry[4], shape, 1);
    mpq_set_ui(geometry[8 + 2], 1, 1);
    tangent_weights(&geometry[12 + 1], shape, -1);
    cvb_matrix *matrix = cvb_matrix_new(4);
    for (size_t entry = 0; entry < 16; entry++) {
        for (size_t k = 0; k < 4; k++) {
            cvb_add_product(matrix->exact[entry], hermite->exact[entry / 4 * 4 + k],
                            geometry[4 * k + entry % 4]);
        }
    }
    cvb_matrix_finish(matrix);
    cvb_rationals_free(geometry, 16);
    cvb_matrix_free(hermite);
    return matrix;
}

/* Reads the first `count` of tension, continuity and bias; the rest are 0. */
static bool read_shape(const char *text, size_t count, cvb_scheme *scheme, cvb_error *error) {
    mpq_t *shape = scheme->parameters = cvb_rationals_new(CVB_SPLINE_PARAMETERS);
    bool valid = text != NULL;
    for (size_t i = 0; valid && i < count; i++) {
        valid = cvb_scan_rational(&text, shape[i]) && *text++ == (i + 1 < count ? ',' : '\0');
    }
    scheme->matrix = valid ? tcb_matrix(shape, error) : NULL;
    return valid;
}

static bool make_cardinal(const char *argument, cvb_scheme *scheme, cvb_error *error) {
    return read_shape(argument, 1, scheme, error) ||
           cvb_fail(error, "expected a tension, as in cardinal:0.5");
}

/* Uneven knots give each piece a matrix of its own, so a solve takes the place of the matrix. */
static bool make_catmull_rom(const char *argument, cvb_scheme *scheme, cvb_error *error) {
    read_shape("0", 1, scheme, error);
    mpq_ptr alpha = scheme->parameters[CVB_ALPHA];
    if (argument != NULL && (!cvb_scan_rational(&argument, alpha) || *argument != '\0' ||
                             mpq_sgn(alpha) < 0 || mpq_cmp_ui(alpha, 1, 1) > 0)) {
        return cvb_fail(error, "expected a power from 0 to 1, as in catmull-rom:1/2");
    }
    if (mpq_sgn(alpha) > 0) {
        cvb_matrix_free(scheme->matrix);
        scheme->matrix = NULL;
        scheme->degree = 3;
        scheme->solve = CVB_SOLVE_CATMULL_ROM;
    }
    return true;
}

static bool make_tcb(const char *argument, cvb_scheme *scheme, cvb_error *error) {
    return read_shape(argument, 3, scheme, error) ||
           cvb_fail(error, "expected tension, continuity and bias, as in tcb:0.25,0.5,-0.5");
}

static bool make_fit(const char *argument, cvb_scheme *scheme, cvb_error *error) {
    unsigned points = 0;
    const bool valid =
        whole_number(argument, "a number of control points", 4, CVB_MAX_CURVES, &points, error);
    scheme->fit_points = points;
    return valid;
}

static const struct named_basis {
    const char *name;
    cvb_scheme start;
    basis_maker *make;    /* NULL if `start` is the complete scheme */
    const char *argument; /* for `make`, if the name implies one; else NULL */
} named_bases[] = {
    {.name = "bezier", .make = make_bezier},
    {.name = "power", .start = {.basis = CVB_POWER, .one_piece = true}},
    {"hermite", {.timed_solve = CVB_SOLVE_HERMITE}, make_constraints, hermite_constraints},
    {"catmull-rom",
     {.basis = CVB_MATRIX, .stride = 1, .lead = 1, .timed_solve = CVB_SOLVE_CATMULL_ROM},
     make_catmull_rom,
     NULL},
    {"cardinal", {.basis = CVB_MATRIX, .stride = 1, .lead = 1}, make_cardinal, NULL},
    {"tcb", {.basis = CVB_MATRIX, .stride = 1, .lead = 1}, make_tcb, NULL},
    {"bspline", {.basis = CVB_MATRIX, .stride = 1}, make_bspline, NULL},
    {.name = "natural",
     .start =
         {.degree = 3, .stride = 1, .solve = CVB_SOLVE_NATURAL, .timed_solve = CVB_SOLVE_NATURAL}},
    {"c2-chain", {.solve = CVB_SOLVE_C2_CHAIN}, make_constraints, "f(0) f'(0) f''(0) f(1)"},
    {"fit", {.degree = 3, .stride = 1, .solve = CVB_SOLVE_FIT}, make_fit, NULL},
    {.name = "constraints", .make = make_constraints},
};

static bool matrix_is_finite(const cvb_matrix *matrix, cvb_error *error) {
    for (unsigned i = 0; i < matrix->order * matrix->order; i++) {
        if (!isfinite(matrix->to_power[i]) || !isfinite(matrix->to_bezier[i])) {
            return cvb_fail(error, "its matrix has entries that binary64 cannot hold");
        }
    }
    return true;
}

static bool make(const struct named_basis *named, const char *argument, cvb_scheme *scheme,
                 cvb_error *error) {
    if (argument != NULL && (named->make == NULL || named->argument != NULL)) {
        return cvb_fail(error, "%s takes nothing after a colon", named->name);
    }
    *scheme = named->start;
    if (named->make != NULL &&
        !named->make(argument != NULL ? argument : named->argument, scheme, error)) {
        return false;
    }
    if (scheme->matrix == NULL) {
        return true;
    }
    scheme->degree = scheme->matrix->order - 1;
    scheme->stride = scheme->solve == CVB_SOLVE_NONE ? scheme->stride : 1;
    return matrix_is_finite(scheme->matrix, error);
}

bool cvb_parse_basis(const char *text, cvb_scheme *scheme, cvb_error *error) {
    const size_t length = strcspn(text, ":");
    for (size_t i = 0; i < sizeof named_bases / sizeof named_bases[0]; i++) {
        const struct named_basis *named = &named_bases[i];
        if (strlen(named->name) == length && strncmp(named->name, text, length) == 0) {
            return make(named, text[length] == ':' ? text + length + 1 : NULL, scheme, error) ||
                   cvb_fail(error, "basis %s: %s", text, error->message);
        }
    }
    return cvb_fail(error,
                    "unknown basis \"%s\": expected bezier, bezier:D, power, hermite, catmull-rom, "
                    "catmull-rom:ALPHA, "
                    "cardinal:T, tcb:T,C,B, bspline, bspline:D, natural, c2-chain, fit:K or "
                    "constraints:SPEC",
                    text);
}
