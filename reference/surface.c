#include "reference/surface.h"

#include "harness/support/memory.h"
#include "reference/dyadic.h"

#include <stdlib.h>

/* One coordinate of all control points, as integers; returns their exponent. */
static long load(const cvb_surface *surface, unsigned coordinate, cvb_polynomial *values) {
    const unsigned count = (surface->degree_u + 1) * (surface->degree_v + 1);
    long *exponents = cvb_allocate(count, sizeof *exponents);
    cvb_polynomial_resize(values, count - 1);
    for (size_t k = 0; k < count; k++) {
        const double value =
            cvb_element(surface->type, surface->control, k * surface->dim + coordinate);
        exponents[k] = cvb_dyadic(values->coefficients[k], value);
    }
    const long exponent = cvb_dyadic_align(values->coefficients, exponents, count);
    free(exponents);
    return exponent;
}

/* With u = p / q, row j has the weight C(n, j) p^j (q - p)^(n - j) / q^n. */
void cvb_surface_section(const cvb_surface *surface, mpq_srcptr u, unsigned coordinate,
                         cvb_quotient *section) {
    const unsigned n = surface->degree_u;
    const size_t row = (size_t)surface->degree_v + 1;
    cvb_polynomial values = {0};
    mpz_t weight;
    mpz_t power;
    mpz_inits(weight, power, NULL);
    section->exponent = load(surface, coordinate, &values);
    cvb_polynomial_zero(&section->numerator, surface->degree_v);
    for (unsigned j = 0; j <= n; j++) {
        mpz_bin_uiui(weight, n, j);
        mpz_pow_ui(power, mpq_numref(u), j);
        mpz_mul(weight, weight, power);
        mpz_sub(power, mpq_denref(u), mpq_numref(u));
        mpz_pow_ui(power, power, n - j);
        mpz_mul(weight, weight, power);
        for (size_t k = 0; k < row; k++) {
            mpz_addmul(section->numerator.coefficients[k], weight,
                       values.coefficients[j * row + k]);
        }
    }
    cvb_polynomial_from_bezier(&section->numerator);
    cvb_polynomial_resize(&section->denominator, 0);
    mpz_pow_ui(section->denominator.coefficients[0], mpq_denref(u), n);
    mpz_clears(weight, power, NULL);
    cvb_polynomial_free(&values);
}
