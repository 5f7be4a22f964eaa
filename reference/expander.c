#include "reference/expander.h"

#include "harness/support/memory.h"
#include "reference/blending.h"
#include "reference/dyadic.h"
#include "reference/enclosure.h"

#include <stdlib.h>

struct cvb_expander {
    cvb_exact_curves exact;
    cvb_blending blending;
    size_t piece, point; /* the current piece, or SIZE_MAX, and its first control point */
    cvb_polynomial control;
    cvb_quotient quotient;
    mpz_t factor;
};

cvb_expander *cvb_expander_new(const cvb_exact_curves *exact) {
    cvb_expander *expander = cvb_allocate(1, sizeof *expander);
    expander->exact = *exact;
    expander->piece = SIZE_MAX;
    mpz_init(expander->factor);
    cvb_blending_init(&expander->blending);
    if (exact->enclosure != NULL) {
        mpz_set_ui(expander->blending.divisor, CVB_ENCLOSURE_DIVISOR);
    } else if (exact->curves.basis == CVB_MATRIX) {
        cvb_blending_of_matrix(&expander->blending, exact);
    }
    return expander;
}

void cvb_expander_free(cvb_expander *expander) {
    cvb_blending_clear(&expander->blending);
    cvb_polynomial_free(&expander->control);
    cvb_quotient_free(&expander->quotient);
    mpz_clear(expander->factor);
    free(expander);
}

/* The first control point of the non-empty span number `piece`. */
static size_t find_span(const cvb_expander *expander, size_t piece) {
    const cvb_curves *curves = &expander->exact.curves;
    if (expander->exact.spans != NULL) {
        return expander->exact.spans[piece];
    }
    const bool onward = expander->piece < piece;
    size_t remaining = onward ? piece - expander->piece - 1 : piece;
    for (size_t point = onward ? expander->point + 1 : 0;; point++) {
        const size_t knot = point + curves->degree;
        if (cvb_element(curves->type, curves->knots, knot) <
                cvb_element(curves->type, curves->knots, knot + 1) &&
            remaining-- == 0) {
            return point;
        }
    }
}

static void go_to(cvb_expander *expander, size_t piece) {
    const cvb_curves *curves = &expander->exact.curves;
    if (piece == expander->piece) {
        return;
    }
    if (curves->basis == CVB_BSPLINE) {
        expander->point = find_span(expander, piece);
        cvb_blending_of_span(&expander->blending, curves, expander->point);
        if (expander->exact.enclosure != NULL) { /* only the span's length counts */
            mpz_set_ui(expander->blending.divisor, CVB_ENCLOSURE_DIVISOR);
        }
    } else {
        expander->point = piece * cvb_curve_stride(curves);
    }
    expander->piece = piece;
}

/* The piece's homogeneous control values as integers; returns their exponent. */
static long load(const cvb_expander *expander, unsigned component, cvb_polynomial *values) {
    const cvb_curves *curves = &expander->exact.curves;
    cvb_polynomial_resize(values, curves->degree);
    if (expander->exact.enclosure != NULL) {
        return cvb_enclosure_bezier(expander->exact.enclosure, expander->piece, component,
                                    values->coefficients);
    }
    long exponents[CVB_MAX_DEGREE + 1];
    for (unsigned k = 0; k <= curves->degree; k++) {
        exponents[k] =
            cvb_dyadic_component(values->coefficients[k], curves, expander->point + k, component);
    }
    return cvb_dyadic_align(values->coefficients, exponents, (size_t)curves->degree + 1);
}

/* One homogeneous component times the blending's divisor; returns its exponent. */
static long expand_component(cvb_expander *expander, unsigned component, cvb_polynomial *result) {
    const cvb_curves *curves = &expander->exact.curves;
    const bool is_bezier = curves->basis == CVB_BEZIER || expander->exact.enclosure != NULL;
    if (is_bezier || curves->basis == CVB_POWER) {
        const long exponent = load(expander, component, result);
        if (is_bezier) {
            cvb_polynomial_from_bezier(result);
        }
        return exponent;
    }
    const long exponent = load(expander, component, &expander->control);
    cvb_polynomial_zero(result, curves->degree);
    for (unsigned point = 0; point <= curves->degree; point++) {
        mpz_t *function = expander->blending.functions[point].coefficients;
        for (unsigned k = 0; k <= curves->degree; k++) {
            mpz_addmul(result->coefficients[k], function[k], expander->control.coefficients[point]);
        }
    }
    return exponent;
}

/* By the chain rule, each derivative in the knots' parameter divides by the span's length. */
static void divide_by_length(cvb_expander *expander, unsigned derivative) {
    cvb_polynomial *denominator = &expander->quotient.denominator;
    mpz_pow_ui(expander->factor, expander->blending.length, derivative);
    for (unsigned k = 0; k <= denominator->degree; k++) {
        mpz_mul(denominator->coefficients[k], denominator->coefficients[k], expander->factor);
    }
    expander->quotient.exponent -= (long)derivative * expander->blending.length_exponent;
}

const cvb_quotient *cvb_expand(cvb_expander *expander, size_t piece, unsigned coordinate,
                               unsigned derivative) {
    const cvb_curves *curves = &expander->exact.curves;
    cvb_quotient *quotient = &expander->quotient;
    go_to(expander, piece);
    quotient->exponent = expand_component(expander, coordinate, &quotient->numerator);
    if (curves->rational) {
        quotient->exponent -= expand_component(expander, curves->dim, &quotient->denominator);
    } else {
        cvb_polynomial_resize(&quotient->denominator, 0);
        mpz_set(quotient->denominator.coefficients[0], expander->blending.divisor);
    }
    cvb_quotient_differentiate(quotient, derivative);
    if (curves->basis == CVB_BSPLINE && derivative > 0) {
        divide_by_length(expander, derivative);
    }
    return quotient;
}
