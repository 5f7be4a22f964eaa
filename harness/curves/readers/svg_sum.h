/* Exact sums of the decimal numbers in path data, so that relative steps add no error. */
#ifndef CVB_HARNESS_CURVES_READERS_SVG_SUM_H
#define CVB_HARNESS_CURVES_READERS_SVG_SUM_H

#include <gmp.h>

/* The number digits / 10^places. */
typedef struct cvb_svg_sum {
    mpz_t digits;
    unsigned long places;
} cvb_svg_sum;

/* Starts at zero. */
void cvb_svg_sum_init(cvb_svg_sum *sum);
void cvb_svg_sum_free(cvb_svg_sum *sum);
void cvb_svg_sum_copy(cvb_svg_sum *to, const cvb_svg_sum *from);

/* Sets it to the text from `start` to `end`: blanks, and a number that binary64 holds. Digits after
 * the 400th decimal place, far below the least binary64 number, are dropped. */
void cvb_svg_sum_read(cvb_svg_sum *sum, const char *start, const char *end);

/* Adds `term`, whose value stays but whose digits may be scaled. */
void cvb_svg_sum_add(cvb_svg_sum *sum, cvb_svg_sum *term);

/* The nearest binary64 number. */
double cvb_svg_sum_value(const cvb_svg_sum *sum);

#endif
