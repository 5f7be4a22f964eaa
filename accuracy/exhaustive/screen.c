/* The range goes by in blocks of consecutive bit patterns, over which t is evenly spaced, and from
 * the top, where errors tend to be largest. One quick pass shows that most blocks raise no maximum.
 * In the others the peak of each figure is judged exactly. If a peak could then still exceed its
 * maximum, every point that is near the maximum is judged too. */
#include "accuracy/exhaustive/screen.h"

#include "accuracy/exhaustive/expansion.h"
#include "accuracy/tile.h"
#include "harness/curves/values.h"
#include "harness/support/memory.h"
#include "reference/expander.h"

#include <stdlib.h>

enum { BLOCK = 1 << 14, LANES = 32 };
static const double TIE = 0x1p-30;

typedef enum figure { ERROR, ULPS, RATIO, BOUND, FIGURES } figure;

typedef struct screen_state {
    const cvb_evaluator *evaluator;
    const cvb_prepared *prepared;
    cvb_exhaustive_range range;
    cvb_curves curve;
    cvb_quotient exact[CVB_MAX_DIM];
    cvb_scale scales[CVB_MAX_DIM];
    cvb_error_stats maxima; /* of the points that were judged exactly */
    cvb_squares squares;

    /* The block at hand: `count` points from the bit pattern `first`. */
    uint32_t first;
    size_t count;
    float t[BLOCK];
    float output[CVB_MAX_DIM * BLOCK];
    double bounds[CVB_MAX_DIM * BLOCK];
    double stated[CVB_MAX_DIM]; /* the bounds of an evaluator that states a limit */
    cvb_expansion expansion;
    double x[BLOCK], deviations[BLOCK];
    size_t near_maxima[BLOCK];
} screen_state;

static float of_bits(uint32_t bits) {
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Judges `count` points of the block, listed in rising order, against MPFR. */
static cvb_error_stats judge_exactly(screen_state *s, const size_t *points, size_t count) {
    float *t = cvb_allocate((s->curve.dim + 1) * count, sizeof *t);
    float *output = t + count;
    for (size_t k = 0; k < count; k++) {
        t[k] = s->t[points[k]];
        for (unsigned d = 0; d < s->curve.dim; d++) {
            output[d * count + k] = s->output[d * s->count + points[k]];
        }
    }
    const cvb_samples samples = {.t = t, .count = count, .derivative = s->range.derivative};
    cvb_tile tile = cvb_tile_of_pieces(s->prepared, NULL, s->range.piece, 1, &samples);
    cvb_error_stats stats = {0};
    cvb_tile_measure(&tile, s->evaluator, output, &stats, 1);
    stats.worst.sample = s->first + points[stats.worst.sample];
    stats.tightest.sample = s->first + points[stats.tightest.sample];
    cvb_error_stats_merge(&s->maxima, &stats);
    cvb_tile_free(&tile);
    free(t);
    return stats;
}

/* One coordinate of the block. */
typedef struct coordinate_block {
    const float *output;
    const double *bounds, *deviations;
    double base, spread, margin, allowance;
    double unit; /* u max|P| */
} coordinate_block;

typedef struct screened {
    double last_place;     /* at most that of the truth */
    double upper[FIGURES]; /* NaN where the value or its bound is not a number */
} screened;

static inline double estimate(const coordinate_block *along, size_t i) {
    return fabs(((double)along->output[i] - along->base) - along->deviations[i]);
}

static inline double at_most(const coordinate_block *along, double error) {
    return error * (1 + 0x1p-50) + along->margin;
}

/* Rounding is monotonic, so the truth's head is at least as far from zero as `nearest`. */
static inline screened screen(const coordinate_block *along, size_t i) {
    const double deviation = along->deviations[i];
    const double most = at_most(along, estimate(along, i));
    const double side = copysign(1, along->base + deviation);
    const double nearest = side * along->base + (side * deviation - along->margin);
    const double last_place = cvb_last_place(CVB_F32, nearest > 0 ? nearest : 0);
    const double bound = along->bounds[i] + along->allowance;
    return (screened){last_place, {most, most / last_place, most / bound, bound}};
}

/* The value that a figure of this coordinate must pass to raise a maximum. */
static double maximum(const screen_state *s, const coordinate_block *along, figure which) {
    const cvb_error_stats *maxima = &s->maxima;
    const double scaled = which == BOUND ? maxima->max_scaled_bound : maxima->max_scaled_error;
    if (maxima->values == 0) {
        return -1;
    }
    if (which == ULPS || which == RATIO) {
        return which == ULPS ? maxima->max_ulp : maxima->bound_ratio;
    }
    return fmin(which == BOUND ? maxima->total_bound : maxima->max_abs_error,
                along->unit > 0 ? scaled * along->unit : HUGE_VAL);
}

/* A figure that is not a number could be anything; but nothing breaks an infinite bound, and an
 * exact value breaks none. */
static inline double settled(const screened *point, figure which) {
    if (!isnan(point->upper[which])) {
        return point->upper[which];
    }
    const bool safe =
        point->upper[BOUND] == HUGE_VAL || (point->upper[BOUND] == 0 && point->upper[ERROR] == 0);
    return which == RATIO && safe ? 0 : HUGE_VAL;
}

typedef struct peaks {
    double height[FIGURES];
    size_t at[FIGURES];
} peaks;

static peaks find_peaks(const coordinate_block *along, size_t count) {
    peaks found = {0};
    for (size_t i = 0; i < count; i++) {
        const screened point = screen(along, i);
#pragma GCC unroll 4
        for (figure which = 0; which < FIGURES; which++) {
            if (!(point.upper[which] <= found.height[which]) &&
                settled(&point, which) > found.height[which]) {
                found.height[which] = settled(&point, which);
                found.at[which] = i;
            }
        }
    }
    return found;
}

/* Whether a figure could beat its maximum by more than a tie and `excess`, or first break the
 * bound. */
static bool could_matter(double upper, double maximum, figure which, double excess) {
    return upper > maximum * (1 + TIE) + excess || (which == RATIO && upper > 1 && maximum <= 1);
}

static void judge_near_maxima(screen_state *s, const coordinate_block *along) {
    double maxima[FIGURES];
    for (figure which = 0; which < FIGURES; which++) {
        maxima[which] = maximum(s, along, which);
    }
    size_t count = 0;
    for (size_t i = 0; i < s->count; i++) {
        const screened point = screen(along, i);
        const double tie = TIE * point.last_place;
        const double excess[FIGURES] = {tie, TIE,
                                        point.upper[BOUND] > 0 ? tie / point.upper[BOUND] : 0, 0};
        bool close = false;
        for (figure which = 0; which < FIGURES; which++) {
            close =
                close || could_matter(settled(&point, which), maxima[which], which, excess[which]);
        }
        if (close) {
            s->near_maxima[count++] = i;
        }
    }
    if (count > 0) {
        judge_exactly(s, s->near_maxima, count);
    }
}

static void add_squares(screen_state *s, const coordinate_block *along, double squares) {
    const double root = isnan(squares) ? HUGE_VAL : sqrt(squares);
    const cvb_squares term = cvb_square(root > 0 ? root / along->unit : 0);
    cvb_squares_add(&s->squares, &term);
}

/* b, if either is not a number. */
static inline double larger(double a, double b) {
    return a > b ? a : b;
}

/* What a pass with no division and no branch finds. A NaN survives in the two sums. */
typedef struct summary {
    double squares[LANES], bounds[LANES]; /* sums */
    double error[LANES], bound[LANES];    /* maxima */
    double excess[LANES];                 /* of an error over `ratio` times its bound */
} summary;

static inline void summarise(summary *all, size_t lane, const coordinate_block *along, size_t i,
                             double ratio) {
    const double error = estimate(along, i);
    const double bound = along->bounds[i] + along->allowance;
    all->squares[lane] += error * error;
    all->bounds[lane] += bound;
    all->error[lane] = larger(all->error[lane], error);
    all->bound[lane] = larger(all->bound[lane], bound);
    all->excess[lane] = larger(at_most(along, error) - ratio * bound, all->excess[lane]);
}

/* Adds up the squares of the errors. True unless the coordinate surely raises no maximum. */
static bool may_hold_maximum(screen_state *s, const coordinate_block *along) {
    const double ratio = maximum(s, along, RATIO);
    const double nearest = larger(fabs(along->base) - along->spread, 0);
    const double most =
        fmin(maximum(s, along, ERROR), maximum(s, along, ULPS) * cvb_last_place(CVB_F32, nearest));
    summary all = {0};
    size_t i = 0;
    for (; i + LANES <= s->count; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            summarise(&all, lane, along, i + lane, ratio);
        }
    }
    for (; i < s->count; i++) {
        summarise(&all, 0, along, i, ratio);
    }
    bool possible = false;
    for (size_t lane = 0; lane < LANES; lane++) {
        add_squares(s, along, all.squares[lane]);
        possible = possible || isnan(all.squares[lane] + all.bounds[lane]) ||
                   !(at_most(along, all.error[lane]) <= most) || all.excess[lane] > 0 ||
                   all.bound[lane] > maximum(s, along, BOUND);
    }
    return possible;
}

static void search_coordinate(screen_state *s, unsigned coordinate) {
    const uint32_t start = s->first - s->first % BLOCK;
    const double centre = (double)of_bits(start + BLOCK / 2);
    cvb_expand_about(&s->expansion, &s->exact[coordinate], centre, centre - (double)of_bits(start));
    cvb_expansion_deviations(&s->expansion, s->x, BLOCK, s->deviations);
    const coordinate_block along = {.output = s->output + coordinate * s->count,
                                    .bounds = s->bounds + coordinate * s->count,
                                    .deviations = s->deviations + s->first % BLOCK,
                                    .base = s->expansion.base,
                                    .spread = s->expansion.spread,
                                    .margin = s->expansion.margin,
                                    .allowance = s->scales[coordinate].allowance,
                                    .unit = s->scales[coordinate].magnitude *
                                            cvb_unit_roundoff(CVB_F32)};
    if (!may_hold_maximum(s, &along)) {
        return;
    }
    const peaks found = find_peaks(&along, s->count);
    bool open = false;
    for (figure which = 0; which < FIGURES; which++) {
        if (found.height[which] > maximum(s, &along, which)) {
            judge_exactly(s, &found.at[which], 1);
        }
        open = open || could_matter(found.height[which], maximum(s, &along, which), which, 0);
    }
    if (open) {
        judge_near_maxima(s, &along);
    }
}

static bool search_block(screen_state *s, cvb_error *error) {
    const cvb_samples samples = {.t = s->t, .count = s->count, .derivative = s->range.derivative};
    for (size_t i = 0; i < s->count; i++) {
        s->t[i] = of_bits(s->first + (uint32_t)i);
    }
    if (!s->evaluator->evaluate(s->evaluator, &s->curve, &samples, s->output, error)) {
        return false;
    }
    if (s->evaluator->bound_of == NULL ||
        cvb_error_bound(s->evaluator->bound_of, &s->curve, &samples, s->output, s->bounds) !=
            CVB_OK) {
        for (size_t k = 0; k < s->curve.dim * s->count; k++) {
            s->bounds[k] = s->stated[k / s->count];
        }
    }
    for (unsigned d = 0; d < s->curve.dim; d++) {
        search_coordinate(s, d);
    }
    return true;
}

static void begin(screen_state *s) {
    const cvb_prepared *prepared = s->prepared;
    const cvb_samples start = {.t = s->t, .count = 1, .derivative = s->range.derivative};
    cvb_tile tile = cvb_tile_of_pieces(prepared, NULL, s->range.piece, 1, &start);
    double *stated = cvb_tile_bounds(&tile, s->evaluator, s->output);
    cvb_expander *expander = cvb_expander_new(&prepared->exact);
    s->curve = tile.curves;
    for (unsigned d = 0; d < s->curve.dim; d++) {
        cvb_quotient_copy(&s->exact[d], cvb_expand(expander, s->range.piece, d, start.derivative));
        s->scales[d] = tile.scales[d];
        s->stated[d] = stated[d];
    }
    for (size_t i = 0; i < BLOCK; i++) {
        s->x[i] = 2 * (double)i / BLOCK - 1;
    }
    cvb_expander_free(expander);
    free(stated);
    cvb_tile_free(&tile);
}

bool cvb_exhaustive_judge(const cvb_evaluator *evaluator, const cvb_prepared *prepared,
                          cvb_exhaustive_range range, cvb_error_stats *stats, cvb_error *error) {
    screen_state *s = cvb_allocate(1, sizeof *s);
    s->evaluator = evaluator;
    s->prepared = prepared;
    s->range = range;
    begin(s);
    bool ran = true;
    for (uint32_t end = range.first + range.count; ran && end > range.first; end = s->first) {
        const uint32_t start = (end - 1) / BLOCK * BLOCK;
        s->first = start > range.first ? start : range.first;
        s->count = end - s->first;
        ran = search_block(s, error);
    }
    *stats = s->maxima;
    stats->values = (uint64_t)range.count * s->curve.dim;
    stats->squares = s->squares;
    for (unsigned d = 0; d < s->curve.dim; d++) {
        cvb_quotient_free(&s->exact[d]);
    }
    cvb_expansion_free(&s->expansion);
    free(s);
    return ran;
}
