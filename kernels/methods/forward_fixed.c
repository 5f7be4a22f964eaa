/* Forward differencing in integers, as rasterisers do it. The points are rounded to q bits below
 * the largest; then N^n p(i/N) is an integer of q + n log2(N) bits, and stepping is exact. A value
 * is held in two words of the type's width w, of which the low one leaves a bit free for its carry.
 * Intermediate results may wrap. The domain is where q is at least the type's precision.
 *
 * Rounding the points costs 2^-q max|P|. The output is made of the high word alone, which loses
 * less than 2^(4-w) max|P|, and is rounded once; dividing by an N^n that is no power of two adds
 * four. Every rounding is monotone, and sees only the exact integer. */
#include <math.h>

#include "../loops/method.h"

/* Two words of binary64 need 128 bits. Where the compiler has no such integer, only binary32 is
 * served. */
#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 double_word;
__extension__ typedef __int128 signed_double_word;
#define DOMAIN_TEXT "grids with N^n at most 2^37 (f32) or 2^72 (f64)"
#else
typedef uint64_t double_word;
typedef int64_t signed_double_word;
#define DOMAIN_TEXT "grids with N^n at most 2^37 (f32); none in f64 on this target"
#endif

enum { LOW_BITS = CVB_BITS - 1 };

/* The bits q of a point, or 0 outside the domain. The sign and one spare bit leave 2 w - 3. */
static int point_bits(cvb_type type, unsigned degree, size_t steps) {
    const int precision = type == CVB_F32 ? FLT_MANT_DIG : DBL_MANT_DIG;
    int bits = type == CVB_F32 ? 61 : 125;
    double_word power = 1;
    double_word ceiling = 1;
    for (unsigned k = 0; k < degree && bits >= precision; k++) {
        for (power *= steps; ceiling < power; ceiling *= 2) {
            bits--;
        }
    }
    return bits >= precision ? bits : 0;
}

static bool in_domain(cvb_type type, unsigned degree, size_t steps) {
    return (type == CVB_F32 || sizeof(double_word) == 16) && point_bits(type, degree, steps) > 0;
}

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const cvb_type type = problem->kernel->type;
    const double truncation = type == CVB_F32 ? 0x1p-28 : 0x1p-60;
    const double quantum = ldexp(1, -point_bits(type, problem->degree, problem->steps));
    error->relative = cvb_gamma(problem, cvb_is_power_of_two(problem->steps) ? 1 : 5);
    error->floor += (quantum + truncation) * problem->largest + problem->tiny;
}

/* The integer coefficients of N^n p(i/N) in powers of i, for points scaled by 2^exponent. */
static void integer_powers(double_word *a, polynomial p, unsigned degree, size_t steps,
                           int exponent) {
    for (size_t k = 0; k <= degree; k++) {
        const double scaled = rint(ldexp((double)coefficient(p, k), exponent));
        a[k] = isfinite(scaled) ? (double_word)(signed_double_word)scaled : 0;
    }
    for (size_t k = 1; k <= degree; k++) {
        for (size_t j = degree; j >= k; j--) {
            a[j] -= a[j - 1];
        }
    }
    double_word power = 1;
    for (size_t k = degree + 1; k-- > 0; power *= steps) {
        a[k] *= (double_word)cvb_binomial_exact[cvb_pascal_index(degree, k)] * power;
    }
}

/* Each array has degree + 1 entries. */
typedef struct table {
    words *high, *low;
} table;

/* As powers_to_differences in loops/stepping.h, a lane at a time, and exactly. */
static void make_table(const table *to, const double_word *a, unsigned degree, size_t first) {
    for (size_t lane = 0; lane < LANES; lane++) {
        double_word entry[CVB_MAX_POINTS];
        memcpy(entry, a, (degree + 1) * sizeof *a);
        double_word scale = 1;
        for (size_t k = 0; k <= degree; k++, scale *= k * LANES) {
            for (size_t j = degree; j > k; j--) {
                entry[j - 1] += entry[j] * (first + lane + k * LANES);
            }
            const double_word difference = entry[k] * scale;
            LANE(to->high[k], lane) = (word)(difference >> LOW_BITS);
            LANE(to->low[k], lane) = (word)difference & ((word)-1 >> 1);
        }
    }
}

INLINE void step_through(const table *at, unsigned degree, polynomial p, size_t length, real unit,
                         real scale) {
    for (size_t done = 0; done < length; done += LANES) {
        store_up_to(p.output + done, to_real(at->high[0]) * unit * scale, length - done);
        for (size_t k = 0; k < degree; k++) {
            const words low = at->low[k] + at->low[k + 1];
            at->high[k] += at->high[k + 1] + (low >> LOW_BITS);
            at->low[k] = low & ((word)-1 >> 1);
        }
    }
}

static void run(const cvb_loop_args *args) {
    const unsigned degree = args->degree;
    const int bits = point_bits(REAL_TYPE, degree, args->steps);
    double_word denominator = 1;
    for (unsigned k = 0; k < degree; k++) {
        denominator *= args->steps;
    }
    const real unit = (real)ldexp(1 / (double)denominator, LOW_BITS + 1 - bits);
    words high[degree + 1];
    words low[degree + 1];
    const table at = {high, low};
    for (size_t curve = 0; curve < args->count; curve++) {
        for (size_t axis = 0; axis < args->dim; axis++) {
            const polynomial p = polynomial_of(args, curve, axis);
            double largest = 0;
            for (size_t k = 0; k <= degree; k++) {
                largest = cvb_larger(largest, fabs((double)coefficient(p, k)));
            }
            /* A change of basis that overflowed must not come out finite. */
            const bool usable = isfinite(largest);
            const int exponent = usable && largest > 0 ? ilogb(largest) : 0;
            double_word a[CVB_MAX_POINTS];
            integer_powers(a, p, degree, args->steps, usable ? bits - exponent - 1 : -2048);
            make_table(&at, a, degree, args->first);
            step_through(&at, degree, p, args->length, unit,
                         (real)(usable ? ldexp(1, exponent) : largest));
        }
    }
}

/* Integer additions are not counted: they do not use the floating-point pipes. */
static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)degree;
    (void)steps;
    return operations(kernel, 0, 2, 0);
}

DEFINE_METHOD(run, GRID_ONLY, "exact forward differences in integers", DOMAIN_TEXT,
              "g(5) |p| + 1.07 u max|P|", .bases = CVB_TAKES_BEZIER, .in_domain = in_domain,
              .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_SPECIAL,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_MONOTONE | CVB_KEEPS_REVERSAL |
                                       CVB_KEEPS_SAME_BITS});
