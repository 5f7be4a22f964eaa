/* Numbers of about 104 bits, as the sum of two doubles (Dekker's arithmetic). */
#ifndef CVB_KERNELS_GEOMETRY_TWOFOLD_H
#define CVB_KERNELS_GEOMETRY_TWOFOLD_H

#include <math.h>

/* The head is the double nearest to the sum. */
typedef struct cvb_twofold {
    double head, tail;
} cvb_twofold;

static inline cvb_twofold twofold(double value) {
    return (cvb_twofold){value, 0};
}

static inline cvb_twofold exact_sum(double a, double b) {
    const double sum = a + b;
    const double part = sum - a;
    return (cvb_twofold){sum, (a - (sum - part)) + (b - part)};
}

static inline cvb_twofold plus(cvb_twofold a, cvb_twofold b) {
    const cvb_twofold sum = exact_sum(a.head, b.head);
    return exact_sum(sum.head, sum.tail + (a.tail + b.tail));
}

static inline cvb_twofold minus(cvb_twofold a, cvb_twofold b) {
    return plus(a, (cvb_twofold){-b.head, -b.tail});
}

static inline cvb_twofold times(cvb_twofold a, cvb_twofold b) {
    const double product = a.head * b.head;
    return exact_sum(product, fma(a.head, b.head, -product) + (a.head * b.tail + a.tail * b.head));
}

static inline cvb_twofold times_plus(cvb_twofold a, cvb_twofold b, cvb_twofold c) {
    return plus(times(a, b), c);
}

static inline cvb_twofold over(cvb_twofold a, cvb_twofold b) {
    const double quotient = a.head / b.head;
    return exact_sum(quotient, minus(a, times(b, twofold(quotient))).head / b.head);
}

static inline cvb_twofold times_power_of_two(cvb_twofold a, double power) {
    return (cvb_twofold){a.head * power, a.tail * power};
}

#endif
