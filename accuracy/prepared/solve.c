#include "accuracy/prepared/prepared.h"
#include "harness/curves/denominator.h"
#include "harness/support/memory.h"
#include "reference/dyadic.h"
#include "reference/enclosure.h"
#include "reference/rounding.h"

#include <curvebench.h>
#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <stdlib.h>

static const char *type_name(cvb_type type) {
    return type == CVB_F32 ? "binary32" : "binary64";
}

static size_t point_bytes(const cvb_curves *curves) {
    return cvb_point_width(curves) * cvb_type_size(curves->type);
}

static cvb_spline spline_of(const cvb_batch *batch, const cvb_curves *points,
                            const cvb_solved_curve *given) {
    static const cvb_spline_kind kinds[] = {[CVB_SOLVE_NATURAL] = CVB_NATURAL,
                                            [CVB_SOLVE_C2_CHAIN] = CVB_C2_CHAIN,
                                            [CVB_SOLVE_FIT] = CVB_FIT,
                                            [CVB_SOLVE_HERMITE] = CVB_HERMITE,
                                            [CVB_SOLVE_CATMULL_ROM] = CVB_CATMULL_ROM};

    return (cvb_spline){.type = points->type,
                        .kind = kinds[batch->solve],
                        .dim = points->dim,
                        .count = given->point_count,
                        .points = (const char *)points->control +
                                  given->first_point * point_bytes(points),
                        .rational = points->rational,
                        .closed = given->closed,
                        .fit_points = given->piece_count + (given->closed ? 0 : 3)};
}

/* `times` has room for the batch's times in the type. */
static cvb_spline_options options_of(const cvb_batch *batch, cvb_type type, void *times) {
    for (size_t key = 0; batch->times != NULL && key < batch->time_count; key++) {
        cvb_set_value(type, times, key, batch->times[key]);
    }
    return (cvb_spline_options){.times = batch->times != NULL ? times : NULL,
                                .ends = batch->ends,
                                .alpha = cvb_round_rational(batch->parameters[CVB_ALPHA]).head,
                                .tension = cvb_round_rational(batch->parameters[CVB_TENSION]).head,
                                .continuity =
                                    cvb_round_rational(batch->parameters[CVB_CONTINUITY]).head,
                                .bias = cvb_round_rational(batch->parameters[CVB_BIAS]).head};
}

/* The index of a piece's first solved point. */
static size_t first_solved(const cvb_prepared *prepared, size_t piece) {
    return prepared->batch->spans != NULL ? prepared->batch->spans[piece] : 4 * piece;
}

/* A derivative by time is no length, so for Hermite keys the Bezier points count. */
static void note_magnitudes(cvb_prepared *prepared, const cvb_spline *spline,
                            const cvb_curves *chain, size_t first_piece) {
    const size_t width = cvb_point_width(chain);
    const bool hermite = spline->kind == CVB_HERMITE;
    const void *points = hermite ? chain->control : spline->points;
    for (unsigned d = 0; d < spline->dim; d++) {
        double largest = 0;
        for (size_t i = 0; i < (hermite ? 3 * chain->count + 1 : spline->count); i++) {
            largest = fmax(largest, fabs(cvb_element(spline->type, points, i * width + d)));
        }
        for (size_t piece = first_piece; piece < first_piece + chain->count; piece++) {
            prepared->magnitude[piece * spline->dim + d] = largest;
        }
    }
}

/* A curve with times is alone in its batch, and its knots go after its points. */
static void keep_chain(cvb_prepared *prepared, const cvb_curves *chain, size_t first_piece) {
    const size_t bytes = point_bytes(chain);
    char *points = prepared->solved_points;
    for (size_t k = 0; k < chain->count; k++) {
        memcpy(points + first_solved(prepared, first_piece + k) * bytes,
               (const char *)chain->control + 3 * k * bytes, 4 * bytes);
    }
    if (chain->basis == CVB_BSPLINE) {
        prepared->curves = *chain;
        prepared->curves.control = points;
        prepared->curves.knots = memcpy(points + (3 * chain->count + 1) * bytes, chain->knots,
                                        chain->knot_count * cvb_type_size(chain->type));
    }
}

static bool solve_curve(cvb_prepared *prepared, const cvb_spline *spline, size_t first_piece) {
    void *times = cvb_allocate(prepared->batch->time_count, cvb_type_size(spline->type));
    const cvb_spline_options options = options_of(prepared->batch, spline->type, times);
    void *workspace = cvb_allocate(cvb_spline_workspace_with(spline, &options), 1);
    cvb_curves chain;
    const bool determined = cvb_spline_solve_with(spline, &options, workspace, &chain) == CVB_OK;
    if (determined) {
        keep_chain(prepared, &chain, first_piece);
        note_magnitudes(prepared, spline, &chain, first_piece);
    }
    free(workspace);
    free(times);
    return determined;
}

static bool check_piece(cvb_prepared *prepared, const cvb_curves *curves, size_t piece,
                        cvb_error *error) {
    const size_t width = cvb_point_width(curves);
    double values[4 * (CVB_MAX_DIM + 1)];
    bool finite = true;
    bool weights_nonzero = true;
    for (size_t k = 0; k < 4 * width; k++) {
        values[k] =
            cvb_element(curves->type, curves->control, first_solved(prepared, piece) * width + k);
        finite = finite && isfinite(values[k]);
        weights_nonzero = weights_nonzero && (k % width != curves->dim || values[k] != 0);
    }
    const cvb_curves wide = {.type = CVB_F64,
                             .degree = 3,
                             .dim = curves->dim,
                             .count = 1,
                             .control = values,
                             .stride = 4,
                             .rational = true};
    if (finite && !(curves->rational && cvb_denominator_reaches_zero(&wide, NULL))) {
        return true;
    }
    prepared->overflowed = weights_nonzero && !finite;
    const cvb_piece *where = cvb_batch_piece(prepared->batch, piece);
    return cvb_fail(error, "%s: curve %s, t from %.9g to %.9g: solved in %s, %s",
                    prepared->batch->name, cvb_batch_curve_id(prepared->batch, piece), where->start,
                    where->end, type_name(curves->type),
                    prepared->overflowed ? "the spline overflows"
                    : weights_nonzero    ? "the denominator reaches zero"
                                         : "a Bezier point has the weight zero");
}

static bool solve_all(cvb_prepared *prepared, const cvb_curves *points, cvb_error *error) {
    const cvb_batch *batch = prepared->batch;
    for (size_t curve = 0, piece = 0; curve < batch->solved_count; curve++) {
        const cvb_spline spline = spline_of(batch, points, &batch->solved_curves[curve]);
        if (!solve_curve(prepared, &spline, piece)) {
            return cvb_fail(error,
                            "%s: curve %s: in %s, %zu points do not determine %zu control points; "
                            "fit fewer",
                            batch->name, cvb_batch_curve_id(batch, piece), type_name(spline.type),
                            spline.count, spline.fit_points);
        }
        piece += batch->solved_curves[curve].piece_count;
    }
    for (size_t piece = 0; piece < prepared->curves.count; piece++) {
        if (!check_piece(prepared, &prepared->curves, piece, error)) {
            return false;
        }
    }
    return true;
}

/* The largest |solved - middle| over a piece's Bezier values, plus the radius, rounded up.
 * `scratch` is eight integers. */
static double distance(const cvb_prepared *prepared, size_t piece, unsigned component,
                       mpz_t *scratch) {
    long exponents[8];
    const long middle = cvb_enclosure_bezier(prepared->enclosure, piece, component, scratch);
    for (size_t k = 0; k < 4; k++) {
        exponents[k] = middle;
        exponents[4 + k] = cvb_dyadic_component(scratch[4 + k], &prepared->curves,
                                                first_solved(prepared, piece) + k, component);
    }
    const long exponent = cvb_dyadic_align(scratch, exponents, 8);
    size_t worst = 0;
    for (size_t k = 0; k < 4; k++) {
        mpz_submul_ui(scratch[k], scratch[4 + k], CVB_ENCLOSURE_DIVISOR);
        worst = mpz_cmpabs(scratch[k], scratch[worst]) > 0 ? k : worst;
    }
    MPFR_DECL_INIT(total, 53);
    MPFR_DECL_INIT(radius, 53);
    mpz_abs(scratch[worst], scratch[worst]);
    mpfr_set_z_2exp(total, scratch[worst], exponent, MPFR_RNDU);
    mpfr_div_ui(total, total, CVB_ENCLOSURE_DIVISOR, MPFR_RNDU);
    mpfr_set_ui_2exp(radius, 1, cvb_enclosure_radius(prepared->enclosure, piece, component),
                     MPFR_RNDU);
    mpfr_add(total, total, radius, MPFR_RNDU);
    return mpfr_get_d(total, MPFR_RNDU);
}

static void measure(cvb_prepared *prepared) {
    const size_t width = cvb_point_width(&prepared->curves);
    mpz_t scratch[8];
    for (size_t k = 0; k < 8; k++) {
        mpz_init(scratch[k]);
    }
    prepared->distance = cvb_allocate(prepared->curves.count * width, sizeof(double));
    for (size_t k = 0; k < prepared->curves.count * width; k++) {
        prepared->distance[k] = distance(prepared, k / width, (unsigned)(k % width), scratch);
    }
    for (size_t k = 0; k < 8; k++) {
        mpz_clear(scratch[k]);
    }
}

bool cvb_solve_prepared(cvb_prepared *prepared, unsigned extra_bits, cvb_error *error) {
    const cvb_curves points = prepared->curves;
    const size_t knots = prepared->batch->times != NULL ? 3 * points.count + 5 : 0;
    prepared->solved_points = cvb_allocate(4 * points.count * cvb_point_width(&points) + knots,
                                           cvb_type_size(points.type));
    prepared->magnitude = cvb_allocate(points.count * points.dim, sizeof(double));
    prepared->curves = (cvb_curves){.type = points.type,
                                    .degree = 3,
                                    .dim = points.dim,
                                    .count = points.count,
                                    .control = prepared->solved_points,
                                    .stride = 4,
                                    .rational = points.rational};
    if (solve_all(prepared, &points, error)) {
        prepared->enclosure = cvb_enclose(prepared->batch, &points, extra_bits, error);
    }
    if (prepared->enclosure != NULL) {
        measure(prepared);
    }
    return prepared->enclosure != NULL;
}

/* ---- From the distance between solved and true Bezier values to that between the curves ---- */

/* A derivative of a cubic is at most this many times its largest Bezier value. */
static double derivative_factor(unsigned order) {
    static const double factors[] = {1, 6, 24, 48};
    return order <= 3 ? factors[order] : 0;
}

/* The extreme values among the solved Bezier points of a rational piece. */
typedef struct extremes {
    double numerator, weight;
    double least_weight; /* negative unless all weights have one sign */
} extremes;

static extremes extremes_of(const cvb_prepared *prepared, size_t piece, unsigned coordinate) {
    const cvb_curves *curves = &prepared->curves;
    const size_t width = cvb_point_width(curves);
    const size_t first = first_solved(prepared, piece) * width;
    const double sign =
        cvb_element(curves->type, curves->control, first + curves->dim) < 0 ? -1 : 1;
    extremes found = {.least_weight = HUGE_VAL};
    for (size_t at = first; at < first + 4 * width; at += width) {
        const double w = sign * cvb_element(curves->type, curves->control, at + curves->dim);
        const double x = cvb_element(curves->type, curves->control, at + coordinate);
        found.numerator = fmax(found.numerator, fabs(w * x) + DBL_TRUE_MIN);
        found.weight = fmax(found.weight, w);
        found.least_weight = fmin(found.least_weight, w);
    }
    return found;
}

/* Leibniz's rule for N = W f gives W f_k = N_k - sum over j >= 1 of C(k, j) W_j f_(k-j), for the
 * solved curve and the true one. The first bounds |f_k|, and their difference bounds its error. */
static double rational_allowance(extremes piece, double numerator_error, double weight_error,
                                 unsigned derivative) {
    const double least = piece.least_weight - weight_error;
    if (!(least > 0)) {
        return HUGE_VAL;
    }
    double size[CVB_MAX_DEGREE + 1];
    double error[CVB_MAX_DEGREE + 1];
    for (unsigned k = 0; k <= derivative; k++) {
        double total = derivative_factor(k) * piece.numerator;
        double difference = derivative_factor(k) * numerator_error + 8 * DBL_TRUE_MIN;
        double binomial = 1;
        for (unsigned j = 1; j <= k && j <= 3; j++) {
            binomial = binomial * (k + 1 - j) / j;
            total += binomial * derivative_factor(j) * piece.weight * size[k - j];
            difference +=
                binomial * derivative_factor(j) *
                (weight_error * size[k - j] + (piece.weight + weight_error) * error[k - j]);
        }
        size[k] = total / least;
        error[k] = (difference + weight_error * size[k]) / least + DBL_TRUE_MIN;
    }
    return error[derivative];
}

double cvb_prepared_allowance(const cvb_prepared *prepared, size_t piece, unsigned coordinate,
                              unsigned derivative) {
    if (prepared->enclosure == NULL) {
        return 0;
    }
    const cvb_curves *curves = &prepared->curves;
    const double *distance = prepared->distance + piece * cvb_point_width(curves);
    double allowance =
        curves->rational
            ? rational_allowance(extremes_of(prepared, piece, coordinate), distance[coordinate],
                                 distance[curves->dim], derivative)
            : derivative_factor(derivative) * distance[coordinate];
    for (unsigned k = 0; k < derivative && curves->basis == CVB_BSPLINE; k++) {
        allowance = allowance / cvb_enclosure_duration(prepared->enclosure, piece) + DBL_TRUE_MIN;
    }
    /* The truth drops what is below the noise; the factor covers the roundings in this file. */
    const double noise =
        scalbln(2, cvb_enclosure_noise(prepared->enclosure, piece, coordinate, derivative));
    return (allowance + noise) * (1 + 0x1p-40);
}
