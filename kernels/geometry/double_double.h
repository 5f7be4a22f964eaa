/* Double-double arithmetic (Dekker): numbers of about 104 bits, as the sum of two doubles. */
#ifndef CVB_KERNELS_GEOMETRY_DOUBLE_DOUBLE_H
#define CVB_KERNELS_GEOMETRY_DOUBLE_DOUBLE_H

#include <math.h>

/* The head is the double nearest to the sum. */
typedef struct cvb_double_double {
    double head, tail;
} cvb_double_double;

static inline cvb_double_double widen(double value) {
    return (cvb_double_double){value, 0};
}

static inline cvb_double_double exact_sum(double a, double b) {
    const double sum = a + b;
    const double part = sum - a;
    return (cvb_double_double){sum, (a - (sum - part)) + (b - part)};
}

static inline cvb_double_double plus(cvb_double_double a, cvb_double_double b) {
    const cvb_double_double sum = exact_sum(a.head, b.head);
    return exact_sum(sum.head, sum.tail + (a.tail + b.tail));
}

static inline cvb_double_double minus(cvb_double_double a, cvb_double_double b) {
    return plus(a, (cvb_double_double){-b.head, -b.tail});
}

static inline cvb_double_double times(cvb_double_double a, cvb_double_double b) {
    const double product = a.head * b.head;
    return exact_sum(product, fma(a.head, b.head, -product) + (a.head * b.tail + a.tail * b.head));
}

static inline cvb_double_double times_plus(cvb_double_double a, cvb_double_double b,
                                           cvb_double_double c) {
    return plus(times(a, b), c);
}

static inline cvb_double_double over(cvb_double_double a, cvb_double_double b) {
    const double quotient = a.head / b.head;
    return exact_sum(quotient, minus(a, times(b, widen(quotient))).head / b.head);
}

static inline cvb_double_double times_power_of_two(cvb_double_double a, double power) {
    return (cvb_double_double){a.head * power, a.tail * power};
}

#endif
