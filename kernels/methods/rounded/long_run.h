/* Steps 1 and 2 of the method `rounded` on a long grid in binary32, where a few curves cannot
 * spread the cost of the weights. Each polynomial is written in powers of x = 2 i - N, and Horner's
 * rule gives both ends of the bound at once.
 *
 * Every magnitude is at most S = sum of C(n,k) |b_k|, which grows as 2^n and so limits the degree.
 * A coefficient rounds 2 n + 2 times, its power of 1/N adds 2 n, and the rule 2 n + 1: the error is
 * under 7 (n + 1) 2^-53 S. Step 1 needs n more bits here, and a grid of 2^m steps. */
#ifndef CVB_METHODS_ROUNDED_LONG_RUN_H
#define CVB_METHODS_ROUNDED_LONG_RUN_H

#include "sum.h"

enum {
    LONG_RUN_SAMPLES = 96,
    LONG_RUN_DEGREE = 7,
    CHAINS = LANES < 16 ? 4 : 2 /* vectors at a time */
};

/* The oldest ISAs go without, to keep a program that links this method small. */
#define HAS_LONG_RUN (CVB_BITS == 32 && CVB_FUSED)

static bool is_long_run(const cvb_loop_args *args) {
    return HAS_LONG_RUN && args->steps > 0 && args->length >= LONG_RUN_SAMPLES &&
           args->degree > 0 && args->degree <= LONG_RUN_DEGREE;
}

#if HAS_LONG_RUN

/* With y = x / N, 2^n p is the sum of C(n,k) b_k (1 + y)^k (1 - y)^(n-k). Horner's rule in 1 - y
 * gives its coefficients. Returns S. */
INLINE doubles expand_about_middle(doubles *a, polynomial p, unsigned degree) {
    doubles size = {0};
    UNROLLED for (size_t k = 0; k <= degree; k++) {
        const double count = cvb_binomial(degree, k);
        const doubles term = to_doubles(control(p, k), 0) * (count / (1 << degree));
        size += to_doubles(magnitude(control(p, k)), 0) * count;
        a[k] = (doubles){0};
        UNROLLED for (size_t j = k; j > 0; j--) {
            a[j] = mad_doubles(term, cvb_binomial(k, j) - (doubles){0}, a[j] - a[j - 1]);
        }
        a[0] += term;
    }
    return size;
}

/* Writes the lower end of the bound at CHAINS vectors of samples, from x on. Returns whether the
 * upper end rounds otherwise anywhere. The constant terms of the two are a[0] and a[degree + 1]. */
INLINE bool write_lower_ends(const block *at, real *to, const doubles *a, unsigned degree,
                             doubles x) {
    const double samples = (double)per_vector(at) / (int)HALVES;
    half_words doubt = {0};
    EACH_WAY (h, (size_t)CHAINS * HALVES) {
        doubles rest = a[degree];
        UNROLLED for (size_t k = degree; k > 1; k--) {
            rest = mad_doubles(rest, x, a[k - 1]);
        }
        const half_words low = narrow_half(mad_doubles(rest, x, a[0]));
        doubt |= low ^ narrow_half(mad_doubles(rest, x, a[degree + 1]));
        store_half(to + h * (per_vector(at) * at->spacing / HALVES), low);
        x += 2 * samples;
    }
    return any_bit_of_half(doubt);
}

/* The last vectors move back to end with the window. */
INLINE void run_long_polynomial(const block *at, polynomial p, unsigned degree) {
    const cvb_loop_args *args = at->args;
    const size_t vector_samples = per_vector(at);
    const double steps = (double)args->steps;
    const double share = ((const plan *)args->plan)->is_exact ? 0 : 7 * (degree + 1) * 0x1p-53;
    doubles a[LONG_RUN_DEGREE + 2];
    const doubles margin = expand_about_middle(a, p, degree) * share;
    a[degree + 1] = a[0] + margin;
    a[0] -= margin;
    double scale = 1;
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        scale *= 1 / steps;
        a[k] *= scale;
    }
    doubles x = 2 * to_doubles(counting_groups(args->first, p.group), 0) - steps;
    const size_t last = args->length - CHAINS * vector_samples;
    for (size_t offset = 0; offset < args->length; offset += CHAINS * vector_samples) {
        if (__builtin_expect(offset > last, 0)) {
            x -= (double)(2 * (int)(offset - last));
            offset = last;
        }
        real *to = p.output + offset * at->spacing;
        const bool in_doubt = write_lower_ends(at, to, a, degree, x);
        x += (double)(2 * vector_samples * CHAINS);
        for (size_t w = 0; __builtin_expect(in_doubt, 0) && w < CHAINS; w++) {
            const vec position =
                counting_groups(args->first + offset + w * vector_samples, p.group);
            store(to + w * vector_samples * at->spacing, settled(at, p, position, degree));
        }
    }
}

INLINE void run_long_layout(const cvb_loop_args *given, unsigned degree, bool interleaved) {
    const cvb_loop_args args = *given;
    const block at = {.args = &args,
                      .curves = args.count,
                      .lanes = LANES,
                      .spacing = interleaved ? 2 : 1,
                      .group = interleaved ? PAIR_GROUP : 1};
    EACH_POLYNOMIAL (p, &at) {
        run_long_polynomial(&at, p, degree);
    }
}

INLINE void run_long_if(const cvb_loop_args *args, unsigned degree) {
    if (args->degree == degree && degree > 1 && degree <= INTERLEAVED_DEGREES &&
        args->interleaved) {
        run_long_layout(args, degree, true);
    } else if (args->degree == degree) {
        run_long_layout(args, degree, false);
    }
}

static void run_long(const cvb_loop_args *args) {
    run_long_if(args, 1);
    run_long_if(args, 2);
    run_long_if(args, 3);
    run_long_if(args, 4);
    run_long_if(args, 5);
    run_long_if(args, 6);
    run_long_if(args, LONG_RUN_DEGREE);
}

#else
static void run_long(const cvb_loop_args *args) {
    run_by_degree(args);
}
#endif

#endif
