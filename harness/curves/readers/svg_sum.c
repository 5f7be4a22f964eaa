#include "harness/curves/readers/svg_sum.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PLACES = 400 };

void cvb_svg_sum_init(cvb_svg_sum *sum) {
    mpz_init(sum->digits);
    sum->places = 0;
}

void cvb_svg_sum_free(cvb_svg_sum *sum) {
    mpz_clear(sum->digits);
}

void cvb_svg_sum_copy(cvb_svg_sum *to, const cvb_svg_sum *from) {
    mpz_set(to->digits, from->digits);
    to->places = from->places;
}

static void append_zeros(mpz_t digits, unsigned long count) {
    for (; count > 0 && mpz_sgn(digits) != 0; count--) {
        mpz_mul_ui(digits, digits, 10);
    }
}

void cvb_svg_sum_read(cvb_svg_sum *sum, const char *start, const char *end) {
    const char *first = start + strcspn(start, ".0123456789");
    const char *point = first + strspn(first, "0123456789");
    const char *last =
        point < end && *point == '.' ? point + 1 + strspn(point + 1, "0123456789") : point;
    const long exponent = last < end ? strtol(last + 1, NULL, 10) : 0;
    const long far = 1L << 30; /* no file has as many digits */
    long places = (first - point) - (exponent < -far ? -far : exponent > far ? far : exponent);
    mpz_set_ui(sum->digits, 0);
    for (const char *at = first; at < last && places < MAX_PLACES; at++) {
        if (*at != '.') {
            mpz_mul_ui(sum->digits, sum->digits, 10);
            mpz_add_ui(sum->digits, sum->digits, (unsigned long)(*at - '0'));
            places++;
        }
    }
    append_zeros(sum->digits, places < 0 ? (unsigned long)-places : 0);
    sum->places = places > 0 && mpz_sgn(sum->digits) != 0 ? (unsigned long)places : 0;
    if (first > start && first[-1] == '-') {
        mpz_neg(sum->digits, sum->digits);
    }
}

void cvb_svg_sum_add(cvb_svg_sum *sum, cvb_svg_sum *term) {
    const unsigned long places = sum->places > term->places ? sum->places : term->places;
    append_zeros(sum->digits, places - sum->places);
    append_zeros(term->digits, places - term->places);
    sum->places = term->places = places;
    mpz_add(sum->digits, sum->digits, term->digits);
}

/* Up to 2^53 and 10^22 both numbers are exact, so their quotient is rounded once. */
double cvb_svg_sum_value(const cvb_svg_sum *sum) {
    if (mpz_sizeinbase(sum->digits, 2) <= 53 && sum->places <= 22) {
        double power = 1;
        for (unsigned long i = 0; i < sum->places; i++) {
            power *= 10;
        }
        return mpz_get_d(sum->digits) / power;
    }
    const size_t size = mpz_sizeinbase(sum->digits, 10) + 32;
    char *text = cvb_allocate(size, 1);
    gmp_snprintf(text, size, "%Zde-%lu", sum->digits, sum->places);
    const char *end = NULL;
    const double value = cvb_scan_number(text, &end);
    free(text);
    return value;
}
