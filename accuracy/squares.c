#include "accuracy/squares.h"

#include <math.h>

enum {
    DIGIT_BITS = 32,
    UNIT_PLACE = 70,     /* of 2^0; the square of the least subnormal then has a place above 0 */
    INFINITE_PLACE = 255 /* far above that of any finite square */
};

cvb_squares cvb_square(double root) {
    if (root == 0 || !isfinite(root)) {
        return (cvb_squares){.top = root == 0 ? 0 : INFINITE_PLACE};
    }
    int exponent = 0;
    const double fraction = frexp(root, &exponent);
    const int biased = 2 * exponent + UNIT_PLACE * DIGIT_BITS;
    cvb_squares square = {.top = (uint64_t)(biased / DIGIT_BITS)};
    double rest = ldexp(fraction * fraction, biased % DIGIT_BITS);
    for (size_t k = 0; k < CVB_SQUARES_PLACES; k++) {
        square.digits[k] = (uint64_t)rest;
        rest = (rest - (double)square.digits[k]) * 0x1p32;
    }
    return square;
}

static uint64_t digit_at(const cvb_squares *sum, uint64_t top, uint64_t below) {
    const uint64_t gap = top - sum->top;
    return below >= gap ? sum->digits[below - gap] : 0;
}

void cvb_squares_add(cvb_squares *sum, const cvb_squares *other) {
    cvb_squares total = {.top = sum->top > other->top ? sum->top : other->top};
    for (size_t k = 0; k < CVB_SQUARES_PLACES; k++) {
        total.digits[k] = digit_at(sum, total.top, k) + digit_at(other, total.top, k);
    }
    *sum = total;
}

double cvb_root_mean_square(const cvb_squares *sum, uint64_t count) {
    if (sum->top >= INFINITE_PLACE) {
        return HUGE_VAL;
    }
    double total = 0;
    for (size_t k = CVB_SQUARES_PLACES; k-- > 0;) {
        total = total * 0x1p-32 + (double)sum->digits[k];
    }
    return ldexp(sqrt(total / (double)count), ((int)sum->top - UNIT_PLACE) * (DIGIT_BITS / 2));
}
