#include "reference/enclosure.h"

#include "harness/support/memory.h"
#include "reference/dyadic.h"
#include "reference/equations.h"
#include "reference/slopes.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

enum {
    PRECISION = 256,
    SLOPE_BITS = 160,
    EXACT = INT_MIN,   /* the radius exponent of an exact solution */
    CHAIN_LIMIT = 2200 /* a C2 chain fails past 2^this; no weighted point is so large */
};

/* One homogeneous component of a curve's unknowns: integers[i] 2^exponent, to within 2^radius.
 * They are f'(i) for a natural spline, f'(i) and f''(i) / 2 in turn for a chain, and the B-spline's
 * control values for a fit. A spline by slopes has f'(0) and f'(1) of each piece in turn. */
typedef struct solution {
    mpz_t *integers;
    size_t count;
    long exponent, radius;
} solution;

struct cvb_enclosure {
    const cvb_batch *batch;
    cvb_curves points;
    unsigned components;
    size_t *first_piece;    /* for each curve */
    double *largest_weight; /* in magnitude, for each curve */
    solution *solutions;    /* `components` for each curve */
};

static void allocate(solution *result, size_t count) {
    result->integers = cvb_allocate(count, sizeof(mpz_t));
    result->count = count;
    for (size_t i = 0; i < count; i++) {
        mpz_init(result->integers[i]);
    }
}

void cvb_enclosure_free(cvb_enclosure *enclosure) {
    if (enclosure == NULL) {
        return;
    }
    for (size_t s = 0; s < enclosure->batch->solved_count * enclosure->components; s++) {
        for (size_t i = 0; i < enclosure->solutions[s].count; i++) {
            mpz_clear(enclosure->solutions[s].integers[i]);
        }
        free(enclosure->solutions[s].integers);
    }
    free(enclosure->solutions);
    free(enclosure->first_piece);
    free(enclosure->largest_weight);
    free(enclosure);
}

/* Solves the equations and frees their band. Rounding the solution to multiples of the band's
 * radius keeps the integers short, and at most doubles that radius. */
static bool solve(cvb_equations equations, unsigned components, solution *solutions) {
    const bool solved = cvb_band_solve(equations.band);
    for (unsigned c = 0; solved && c < components; c++) {
        solution *result = &solutions[c];
        allocate(result, equations.unknowns);
        result->exponent = cvb_band_radius(equations.band, c, equations.b_error[c]);
        result->radius = result->exponent + 1;
        for (size_t i = 0; i < equations.unknowns; i++) {
            mpfr_ptr value = cvb_band_value(equations.band, i, c);
            mpfr_mul_2si(value, value, -result->exponent, MPFR_RNDN);
            mpfr_get_z(result->integers[i], value, MPFR_RNDN);
        }
    }
    cvb_band_free(equations.band);
    return solved;
}

/* The index of a C2 chain's point f(k). Its points are f(0), f'(0), f''(0), f(1), f(2), ... */
static size_t chain_point(const cvb_solved_curve *solved, size_t k) {
    return solved->first_point + (k == 0 ? 0 : k + 2);
}

/* With the rise r = f(1) - f(0), v = f' and a = f'' / 2, a piece ends with v <- 3 r - 2 v - a and
 * a <- 3 r - 3 v - 2 a, so all stay multiples of half the lowest bit among the points. */
static bool solve_chain(const cvb_curves *points, const cvb_solved_curve *solved,
                        unsigned component, solution *result) {
    solution values = {0};
    allocate(&values, solved->point_count);
    long *exponents = cvb_allocate(values.count, sizeof *exponents);
    for (size_t i = 0; i < values.count; i++) {
        exponents[i] =
            cvb_dyadic_component(values.integers[i], points, solved->first_point + i, component) -
            (i == 2 ? 1 : 0);
    }
    allocate(result, 2 * solved->piece_count);
    result->exponent = cvb_dyadic_align(values.integers, exponents, values.count);
    result->radius = EXACT;
    mpz_set(result->integers[0], values.integers[1]);
    mpz_set(result->integers[1], values.integers[2]);
    bool bounded = true;
    for (size_t k = 1; k < solved->piece_count && bounded; k++) {
        mpz_t *state = result->integers + 2 * k;
        mpz_sub(state[0], values.integers[k + 2], values.integers[k == 1 ? 0 : k + 1]);
        mpz_mul_ui(state[0], state[0], 3);
        mpz_submul_ui(state[0], state[-2], 2);
        mpz_sub(state[0], state[0], state[-1]);
        mpz_sub(state[1], state[0], state[-2]);
        mpz_sub(state[1], state[1], state[-1]);
        bounded = (long)mpz_sizeinbase(state[0], 2) + result->exponent < CHAIN_LIMIT;
    }
    for (size_t i = 0; i < values.count; i++) {
        mpz_clear(values.integers[i]);
    }
    free(values.integers);
    free(exponents);
    return bounded;
}

static void solve_by_slopes(const cvb_enclosure *enclosure, const cvb_solved_curve *solved,
                            unsigned bits, solution *solutions) {
    cvb_slopes *slopes = cvb_slopes_new(enclosure->batch, &enclosure->points, solved, bits);
    for (unsigned c = 0; c < enclosure->components; c++) {
        allocate(&solutions[c], 2 * solved->piece_count);
        solutions[c].radius = solutions[c].exponent =
            cvb_slopes_solve(slopes, c, solutions[c].integers);
    }
    cvb_slopes_free(slopes);
}

static bool solve_curve(cvb_enclosure *enclosure, size_t curve, unsigned extra_bits) {
    const mpfr_prec_t precision = PRECISION + (mpfr_prec_t)extra_bits;
    const cvb_solved_curve *solved = &enclosure->batch->solved_curves[curve];
    solution *solutions = enclosure->solutions + curve * enclosure->components;
    if (cvb_is_by_slopes(enclosure->batch)) {
        solve_by_slopes(enclosure, solved, SLOPE_BITS + extra_bits, solutions);
        return true;
    }
    if (enclosure->batch->solve == CVB_SOLVE_C2_CHAIN) {
        bool bounded = true;
        for (unsigned c = 0; bounded && c < enclosure->components; c++) {
            bounded = solve_chain(&enclosure->points, solved, c, &solutions[c]);
        }
        return bounded;
    }
    return solve(enclosure->batch->solve == CVB_SOLVE_FIT
                     ? cvb_fit_equations(&enclosure->points, solved, precision)
                     : cvb_natural_equations(&enclosure->points, solved, precision),
                 enclosure->components, solutions);
}

static double largest_weight(const cvb_curves *points, const cvb_solved_curve *solved) {
    double largest = 0;
    for (size_t i = 0; points->rational && i < solved->point_count; i++) {
        const size_t index = (solved->first_point + i) * cvb_point_width(points) + points->dim;
        largest = fmax(largest, fabs(cvb_element(points->type, points->control, index)));
    }
    return largest;
}

cvb_enclosure *cvb_enclose(const cvb_batch *batch, const cvb_curves *points, unsigned extra_bits,
                           cvb_error *error) {
    cvb_enclosure *enclosure = cvb_allocate(1, sizeof *enclosure);
    enclosure->batch = batch;
    enclosure->points = *points;
    enclosure->components = (unsigned)cvb_point_width(points);
    enclosure->first_piece = cvb_allocate(batch->solved_count, sizeof(size_t));
    enclosure->largest_weight = cvb_allocate(batch->solved_count, sizeof(double));
    enclosure->solutions =
        cvb_allocate(batch->solved_count * enclosure->components, sizeof(solution));
    for (size_t curve = 0, piece = 0; curve < batch->solved_count; curve++) {
        enclosure->first_piece[curve] = piece;
        enclosure->largest_weight[curve] = largest_weight(points, &batch->solved_curves[curve]);
        if (!solve_curve(enclosure, curve, extra_bits)) {
            cvb_fail(error, "%s: curve %s: %s", batch->name, cvb_batch_curve_id(batch, piece),
                     batch->solve == CVB_SOLVE_FIT
                         ? "the points hardly determine so many control points; fit fewer"
                         : "the C2 chain grows past the range of binary64");
            cvb_enclosure_free(enclosure);
            return NULL;
        }
        piece += batch->solved_curves[curve].piece_count;
    }
    return enclosure;
}

static size_t curve_of(const cvb_enclosure *enclosure, size_t piece) {
    size_t low = 0;
    for (size_t high = enclosure->batch->solved_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(enclosure->first_piece[middle] <= piece ? &low : &high) = middle;
    }
    return low;
}

/* Six times the Bezier points, from a piece's four values as `piece_values` orders them. */
static const long TO_BEZIER[][4][4] = {
    [CVB_SOLVE_NATURAL] = {{6, 0, 0, 0}, {6, 2, 0, 0}, {0, 0, -2, 6}, {0, 0, 0, 6}},
    [CVB_SOLVE_C2_CHAIN] = {{6, 0, 0, 0}, {6, 2, 0, 0}, {6, 4, 2, 0}, {0, 0, 0, 6}},
    [CVB_SOLVE_FIT] = {{1, 4, 1, 0}, {0, 4, 2, 0}, {0, 2, 4, 0}, {0, 1, 4, 1}},
};

/* The four values that fix a piece, as integers; returns their exponent. For a fit they are its
 * B-spline control values. Otherwise they are f(0), the piece's two unknowns, and f(1). */
static long piece_values(const cvb_enclosure *enclosure, size_t piece, unsigned component,
                         mpz_t *values) {
    const size_t curve = curve_of(enclosure, piece);
    const cvb_solved_curve *solved = &enclosure->batch->solved_curves[curve];
    const solution *unknowns = &enclosure->solutions[curve * enclosure->components + component];
    const size_t k = piece - enclosure->first_piece[curve];
    if (enclosure->batch->solve == CVB_SOLVE_FIT) {
        for (size_t j = 0; j < 4; j++) {
            mpz_set(values[j], unknowns->integers[(k + j) % unknowns->count]);
        }
        return unknowns->exponent;
    }
    const bool chain = enclosure->batch->solve == CVB_SOLVE_C2_CHAIN;
    const size_t first = chain || cvb_is_by_slopes(enclosure->batch) ? 2 * k : k;
    long exponents[4] = {0, unknowns->exponent, unknowns->exponent, 0};
    for (size_t end = 0; end < 2; end++) {
        const size_t point =
            chain ? chain_point(solved, k + end) : cvb_key_point(enclosure->batch, solved, k, end);
        exponents[3 * end] =
            cvb_dyadic_component(values[3 * end], &enclosure->points, point, component);
        mpz_set(values[1 + end], unknowns->integers[(first + end) % unknowns->count]);
    }
    return cvb_dyadic_align(values, exponents, 4);
}

long cvb_enclosure_bezier(const cvb_enclosure *enclosure, size_t piece, unsigned component,
                          mpz_t *bezier) {
    mpz_t values[4];
    mpz_inits(values[0], values[1], values[2], values[3], NULL);
    const long exponent = piece_values(enclosure, piece, component, values);
    const cvb_solve kind =
        cvb_is_by_slopes(enclosure->batch) ? CVB_SOLVE_NATURAL : enclosure->batch->solve;
    for (size_t k = 0; k < 4; k++) {
        mpz_set_ui(bezier[k], 0);
        for (size_t j = 0; j < 4; j++) {
            const long entry = TO_BEZIER[kind][k][j];
            (entry < 0 ? mpz_submul_ui : mpz_addmul_ui)(bezier[k], values[j],
                                                        (unsigned long)labs(entry));
        }
    }
    mpz_clears(values[0], values[1], values[2], values[3], NULL);
    return exponent;
}

/* In each row of TO_BEZIER the unknowns' weights sum to at most 6, so their radius carries over. */
long cvb_enclosure_radius(const cvb_enclosure *enclosure, size_t piece, unsigned component) {
    const size_t curve = curve_of(enclosure, piece);
    return enclosure->solutions[curve * enclosure->components + component].radius;
}

double cvb_enclosure_duration(const cvb_enclosure *enclosure, size_t piece) {
    const cvb_batch *batch = enclosure->batch;
    if (batch->times == NULL) {
        return 1;
    }
    const cvb_piece *timed = cvb_batch_piece(batch, piece);
    const cvb_type type = enclosure->points.type;
    return cvb_round_to(type, timed->end) - cvb_round_to(type, timed->start);
}

/* A derivative of a cubic is at most 48 < 2^6 times its largest Bezier value. Each one by time
 * divides by the piece's duration. With weights, the noise is least where the denominator is
 * largest, and only that much may be dropped everywhere. */
long cvb_enclosure_noise(const cvb_enclosure *enclosure, size_t piece, unsigned coordinate,
                         unsigned derivative) {
    const cvb_curves *points = &enclosure->points;
    const long noise = cvb_enclosure_radius(enclosure, piece, coordinate) + 6 -
                       (long)derivative * ilogb(cvb_enclosure_duration(enclosure, piece));
    if (!points->rational) {
        return noise;
    }
    const double weight = enclosure->largest_weight[curve_of(enclosure, piece)];
    return weight != 0 ? noise - ilogb(weight) : EXACT;
}

static void scale(mpq_ptr value, long exponent) {
    (exponent < 0 ? mpq_div_2exp : mpq_mul_2exp)(value, value, (mp_bitcnt_t)labs(exponent));
}

void cvb_enclosure_drop_noise(const cvb_enclosure *enclosure, size_t piece, unsigned coordinate,
                              unsigned derivative, mpq_ptr value) {
    const long noise = cvb_enclosure_noise(enclosure, piece, coordinate, derivative);
    if (noise > EXACT / 2) {
        mpz_ptr units = mpq_numref(value);
        scale(value, -noise);
        mpz_fdiv_q(units, units, mpq_denref(value));
        mpz_cdiv_q_2exp(units, units, 1);
        mpz_set_ui(mpq_denref(value), 1);
        scale(value, noise + 1);
    }
}
