#include "harness/curves/scheme.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void cvb_scheme_free(cvb_scheme *scheme) {
    if (scheme == NULL) {
        return;
    }
    free(scheme->name);
    free(scheme->knots);
    cvb_matrix_free(scheme->matrix);
    if (scheme->parameters != NULL) {
        cvb_rationals_free(scheme->parameters, CVB_SPLINE_PARAMETERS);
    }
    free(scheme);
}

static size_t count_spans(const cvb_scheme *scheme) {
    size_t spans = 0;
    for (size_t i = scheme->degree; i + scheme->degree + 1 < scheme->knot_count; i++) {
        spans += scheme->knots[i] < scheme->knots[i + 1] ? 1 : 0;
    }
    return spans;
}

/* Wrapping its points closes a B-spline only if the knot spacing at its start repeats at its end.
 * Knots written in decimal are rounded, so the spacings need to agree only to within that
 * rounding. */
static bool check_period(const cvb_scheme *scheme, cvb_error *error) {
    const double *knots = scheme->knots;
    const size_t period = scheme->knot_count - 2 * (size_t)scheme->degree - 1;
    const double rounding =
        4 * DBL_EPSILON * fmax(fabs(knots[0]), fabs(knots[scheme->knot_count - 1]));
    for (size_t i = 1; i + 1 < 2 * (size_t)scheme->degree; i++) {
        const double early = knots[i + 1] - knots[i];
        const double late = knots[period + i + 1] - knots[period + i];
        if (fabs(early - late) > rounding) {
            return cvb_fail(error,
                            "a closed curve's knots must repeat their spacing, but knots %zu and "
                            "%zu are %g apart, and knots %zu and %zu are %g apart",
                            i + 1, i + 2, early, period + i + 1, period + i + 2, late);
        }
    }
    return true;
}

static bool check_knots(const cvb_scheme *scheme, cvb_error *error) {
    const double *knots = scheme->knots;
    for (size_t i = 0; i < scheme->knot_count; i++) {
        if (!isfinite(knots[i] - knots[0])) {
            return cvb_fail(error, "knot %zu is %g: expected finite knots, a finite way apart",
                            i + 1, knots[i]);
        }
        if (i > 0 && knots[i] < knots[i - 1]) {
            return cvb_fail(error,
                            "the knots decrease: knot %zu is %s, expected at least the one "
                            "before it, %s",
                            i + 1, cvb_number(knots[i]).text, cvb_number(knots[i - 1]).text);
        }
    }
    const unsigned order = scheme->degree + 1;
    if (scheme->knot_count < 2 * (size_t)order) {
        return cvb_fail(error, "%zu knots are too few for degree %u: expected at least %u",
                        scheme->knot_count, scheme->degree, 2 * order);
    }
    if (count_spans(scheme) == 0) {
        return cvb_fail(error, "the domain is empty: expected knot %u to be less than knot %zu",
                        order, scheme->knot_count - scheme->degree);
    }
    return !scheme->closed || check_period(scheme, error);
}

static bool set_knots(cvb_scheme *scheme, const double *knots, size_t count, cvb_error *error) {
    if (strncmp(scheme->name, "bspline", strlen("bspline")) != 0) {
        return cvb_fail(error, "knots belong to a B-spline: expected --basis bspline:D, not %s",
                        scheme->name);
    }
    cvb_matrix_free(scheme->matrix);
    scheme->matrix = NULL;
    scheme->basis = CVB_BSPLINE;
    scheme->knots = memcpy(cvb_allocate(count, sizeof *knots), knots, count * sizeof *knots);
    scheme->knot_count = count;
    return check_knots(scheme, error);
}

static bool set_closed(cvb_scheme *scheme, bool closed, cvb_error *error) {
    scheme->closed = closed;
    if (closed && (scheme->one_piece || scheme->solve == CVB_SOLVE_C2_CHAIN)) {
        return cvb_fail(error,
                        "basis %s cannot be closed: expected a spline such as bezier:3, "
                        "catmull-rom, bspline or natural",
                        scheme->name);
    }
    return true;
}

cvb_scheme *cvb_scheme_new(const char *basis, bool closed, const double *knots, size_t knot_count,
                           cvb_error *error) {
    const char *implied = knots != NULL ? "bspline" : "bezier";
    const char *name = basis != NULL ? basis : implied;
    cvb_scheme *scheme = cvb_allocate(1, sizeof *scheme);
    const bool known = cvb_parse_basis(name, scheme, error);
    scheme->name = cvb_format("%s", name);
    if (known && set_closed(scheme, closed, error) &&
        (knots == NULL || set_knots(scheme, knots, knot_count, error))) {
        return scheme;
    }
    cvb_scheme_free(scheme);
    return NULL;
}

/* A reflected point is seldom a binary64 number, so a solve takes the place of the matrix. */
bool cvb_scheme_set_ends(cvb_scheme *scheme, cvb_spline_ends ends, cvb_error *error) {
    const bool reflects = ends == CVB_ENDS_REFLECT;
    if (scheme->closed) {
        return cvb_fail(error, "a closed curve has no ends: leave out --ends or --closed");
    }
    if (reflects ? scheme->parameters == NULL : scheme->solve != CVB_SOLVE_NATURAL) {
        return cvb_fail(error, "these ends are for --basis %s, not %s",
                        reflects ? "catmull-rom, cardinal or tcb" : "natural", scheme->name);
    }
    scheme->ends = ends;
    scheme->solve = reflects ? CVB_SOLVE_CATMULL_ROM : scheme->solve;
    return true;
}

/* An open spline of k pieces has k * stride points, plus this number. */
static size_t overlap_points(const cvb_scheme *scheme) {
    return scheme->solve == CVB_SOLVE_NATURAL || scheme->ends == CVB_ENDS_REFLECT
               ? 1
               : scheme->degree + 1 - scheme->stride;
}

static size_t least_points(const cvb_scheme *scheme) {
    if (scheme->solve == CVB_SOLVE_FIT) {
        return scheme->fit_points;
    }
    if (scheme->closed) {
        return scheme->stride == 1 ? 3 : scheme->stride;
    }
    return overlap_points(scheme) + scheme->stride;
}

size_t cvb_scheme_points(const cvb_scheme *scheme, size_t pieces) {
    if (scheme->knots != NULL) {
        return scheme->knot_count - scheme->degree - 1 - (scheme->closed ? scheme->degree : 0);
    }
    const size_t points = pieces * scheme->stride + (scheme->closed ? 0 : overlap_points(scheme));
    const size_t least = least_points(scheme) * (scheme->solve == CVB_SOLVE_FIT ? 2 : 1);
    return points > least ? points : least;
}

static bool knot_pieces(const cvb_scheme *scheme, size_t points, size_t *pieces, cvb_error *error) {
    const size_t wrapped = points + (scheme->closed ? scheme->degree : 0);
    if (wrapped <= scheme->degree) {
        return cvb_fail(error, "too few points for degree %u: expected at least %u, found %zu",
                        scheme->degree, scheme->degree + 1, points);
    }
    if (scheme->knot_count != wrapped + scheme->degree + 1) {
        return cvb_fail(
            error, "wrong knot count for %zu points of degree %u: expected %zu knots, found %zu",
            points, scheme->degree, wrapped + scheme->degree + 1, scheme->knot_count);
    }
    *pieces = count_spans(scheme);
    return true;
}

static bool spline_pieces(const cvb_scheme *scheme, size_t points, size_t *pieces,
                          cvb_error *error) {
    if (points < least_points(scheme)) {
        return cvb_fail(error, "too few points for basis %s: expected at least %zu, found %zu%s",
                        scheme->name, least_points(scheme), points,
                        scheme->parameters != NULL && !scheme->closed && points > 1
                            ? "; with --ends reflect, 2 are enough"
                            : "");
    }
    const size_t control = scheme->solve == CVB_SOLVE_FIT ? scheme->fit_points : points;
    const size_t stepped = control - (scheme->closed ? 0 : overlap_points(scheme));
    const size_t over = stepped % scheme->stride;
    if (over != 0) {
        return cvb_fail(error,
                        "each further piece of basis %s takes %u points: expected %zu or %zu "
                        "points, found %zu",
                        scheme->name, scheme->stride, points - over, points - over + scheme->stride,
                        points);
    }
    *pieces = stepped / scheme->stride;
    return true;
}

bool cvb_scheme_pieces(const cvb_scheme *scheme, size_t points, size_t *pieces, cvb_error *error) {
    if (scheme != NULL && !scheme->one_piece) {
        return (scheme->knots != NULL ? knot_pieces : spline_pieces)(scheme, points, pieces, error);
    }
    if (points == 0) {
        return cvb_fail(error, "too few points: expected at least 1, found 0");
    }
    if (points > CVB_MAX_DEGREE + 1) {
        return cvb_fail(error,
                        "more than %d points make one curve past the limit of degree %d: part them "
                        "with a curve column, or read them as a spline with --basis",
                        CVB_MAX_DEGREE + 1, CVB_MAX_DEGREE);
    }
    *pieces = 1;
    return true;
}
