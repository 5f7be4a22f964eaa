#include "reference/decimal.h"

#include "harness/support/memory.h"

#include <stdlib.h>

/* Sets `whole` to the integer part of |value| 10^shift. Returns the sign of its fraction minus one
 * half. */
static int shifted(mpz_ptr whole, mpq_srcptr value, long shift) {
    mpz_t numerator;
    mpz_t denominator;
    mpz_init_set(numerator, mpq_numref(value));
    mpz_init_set(denominator, mpq_denref(value));
    mpz_abs(numerator, numerator);
    mpz_ptr scaled = shift >= 0 ? numerator : denominator;
    mpz_ui_pow_ui(whole, 10, (unsigned long)labs(shift));
    mpz_mul(scaled, scaled, whole);
    mpz_tdiv_qr(whole, numerator, numerator, denominator);
    mpz_mul_2exp(numerator, numerator, 1);
    const int side = mpz_cmp(numerator, denominator);
    mpz_clears(numerator, denominator, NULL);
    return side;
}

/* Writes the digits, and returns the power of ten of the first. */
static long significant_digits(char *text, mpq_srcptr value, unsigned digits) {
    mpz_t whole;
    mpz_t limit;
    mpz_inits(whole, limit, NULL);
    mpz_ui_pow_ui(limit, 10, digits);
    /* mpz_sizeinbase may count one digit too many, so the search starts below the true exponent. */
    long exponent = (long)mpz_sizeinbase(mpq_numref(value), 10) -
                    (long)mpz_sizeinbase(mpq_denref(value), 10) - 3;
    do {
        exponent++;
        const int side = shifted(whole, value, (long)digits - 1 - exponent);
        if (side > 0 || (side == 0 && mpz_odd_p(whole))) {
            mpz_add_ui(whole, whole, 1);
        }
    } while (mpz_cmp(whole, limit) >= 0);
    mpz_get_str(text, 10, whole);
    mpz_clears(whole, limit, NULL);
    return exponent;
}

char *cvb_decimal(mpq_srcptr value, unsigned digits) {
    if (mpq_sgn(value) == 0) {
        return cvb_format("0");
    }
    const char *sign = mpq_sgn(value) < 0 ? "-" : "";
    char *figures = cvb_allocate((size_t)digits + 3, 1);
    const long exponent = significant_digits(figures, value, digits);
    char *text = NULL;
    if (exponent < -4 || exponent >= (long)digits) {
        text = cvb_format("%s%c%s%se%+03ld", sign, figures[0], digits > 1 ? "." : "", figures + 1,
                          exponent);
    } else if (exponent < 0) {
        text = cvb_format("%s0.%.*s%s", sign, (int)(-1 - exponent), "000", figures);
    } else {
        text = cvb_format("%s%.*s%s%s", sign, (int)exponent + 1, figures,
                          exponent + 1 < (long)digits ? "." : "", figures + exponent + 1);
    }
    free(figures);
    return text;
}
