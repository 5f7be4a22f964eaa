/* Horner's rule in a small local variable. The grid is cut into spans, and the curve expanded about
 * the centre c of each. Samples c + x and c - x share the even and the odd part:
 *
 *     p(c +- x) = E(x^2) +- x O(x^2)
 *
 * so a point costs half of Horner's work. With n |x| <= 1/2 the terms sum to at most e max|P|,
 * where the whole curve's power form reaches 3^n, and the high terms of short spans can be dropped.
 * Given points, and grids too coarse to fill a vector, make each sample its own anchor.
 *
 * To the expansion's error, term k adds 2 k roundings for x, k/2 for x^2 and k + 3 in the sums. */
#define FIXED_DEGREES DEGREES_UP_TO(3)
#include "../loops/taylor.h"

enum { LONGEST_SPAN = 256 };

typedef struct plan {
    size_t span;        /* samples about one anchor: a power of two, or 0 for one each */
    unsigned last_term; /* of the expansion */
    double reach;       /* |x| at most */
} plan;

INLINE plan plan_spans(cvb_type type, unsigned lanes, unsigned degree, size_t steps) {
    size_t span = LONGEST_SPAN;
    while (span > 1 && span * (degree > 0 ? degree : 1) > steps) {
        span /= 2;
    }
    if (span < 2 * (size_t)lanes) {
        return (plan){0, degree > 0 ? 1 : 0, 0};
    }
    plan result = {span, degree, (double)span / (double)(2 * steps)};
    /* Term k is at most C(n,k) (2 x)^k max|P|. Drop them, in pairs, from u/16 on. */
    const double negligible = type == CVB_F32 ? 0x1p-28 : 0x1p-57;
    const double square = 4 * result.reach * result.reach;
    double power = square * square;
    for (unsigned k = 4; k <= degree; k += 2) {
        if (cvb_binomial(degree, k) * power <= negligible) {
            result.last_term = k - 1;
            break;
        }
        power *= square;
    }
    return result;
}

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const plan spans =
        plan_spans(problem->kernel->type, problem->kernel->lanes, problem->degree, problem->steps);
    double size[CVB_MAX_POINTS];
    cvb_add_expansion(error, size, problem, spans.last_term, spans.reach);
    double sum = 0;
    double rounding = 0;
    for (unsigned k = spans.last_term + 1; k-- > 0;) {
        sum = sum * spans.reach + size[k];
        rounding = rounding * spans.reach + cvb_gamma(problem, 3.5 * k + 3) * size[k];
        error->peak = cvb_larger(error->peak, sum);
    }
    error->floor += rounding + (spans.last_term + 1) * problem->tiny;
}

/* One span's coefficients are one lane of the expansion. */
typedef struct span {
    vec (*a)[CVB_MAX_POINTS];
    size_t lane;
    unsigned last_term;
    size_t middle; /* the first sample after the anchor, in the window */
} span;

/* Every second term from `top` down, by Horner's rule in x^2. */
INLINE void half_of_terms(vec value[PAIR][2], const span *at, size_t top, const vec *square,
                          size_t ways) {
    EACH_WAY (w, PAIR) {
        EACH_WAY (v, ways) {
            value[w][v] = splat(LANE(at->a[w][top], at->lane));
        }
    }
    for (size_t k = top; k >= 2; k -= 2) {
        EACH_WAY (w, PAIR) {
            EACH_WAY (v, ways) {
                value[w][v] = mad(value[w][v], square[v], splat(LANE(at->a[w][k - 2], at->lane)));
            }
        }
    }
}

/* Writes `ways` vectors on each side of the anchor, from `offset` samples away outwards. */
INLINE void mirror(const pair *p, const span *at, const vec *x, const vec *square, size_t offset,
                   size_t ways) {
    vec even[PAIR][2];
    vec odd[PAIR][2];
    half_of_terms(even, at, at->last_term & ~1U, square, ways);
    half_of_terms(odd, at, (at->last_term - 1) | 1U, square, ways);
    EACH_WAY (w, PAIR) {
        real *middle = p->at[w].output + at->middle;
        EACH_WAY (v, ways) {
            store(middle + offset + v * LANES, mad(x[v], odd[w][v], even[w][v]));
        }
        EACH_WAY (v, ways) {
            store(middle - offset - (v + 1) * LANES, reversed(mad(-x[v], odd[w][v], even[w][v])));
        }
    }
}

/* The first `length` samples of the window. The last span moves back to end with them. */
INLINE void run_spans(const cvb_job *job, const grid *on, const pair *p, unsigned degree,
                      control_differences differences, plan spans, size_t length) {
    const size_t half = spans.span / 2;
    vec x[LONGEST_SPAN / 2 / LANES];
    vec square[LONGEST_SPAN / 2 / LANES];
    for (size_t v = 0; v * LANES < half; v++) {
        x[v] = (counting_from(v * LANES) + (real)0.5) * on->step;
        square[v] = x[v] * x[v];
    }
    const vec last_start = splat((real)(int)(job->first + length - spans.span));
    for (size_t done = 0; done < length;) {
        vec a[PAIR][CVB_MAX_POINTS];
        vec starts = counting_from(0) * (real)(int)spans.span + (real)(int)(job->first + done);
        starts = where_less(starts, last_start, starts, last_start);
        expand(a, differences, degree, spans.last_term,
               anchor_on_grid(job, on, starts, (real)(int)half - (real)0.5));
        for (size_t lane = 0; lane < LANES && done < length; lane++, done += spans.span) {
            const span at = {a, lane, spans.last_term, cvb_smaller(done + half, length - half)};
            if (half == LANES) {
                mirror(p, &at, x, square, 0, 1);
                continue;
            }
            for (size_t v = 0; v * LANES < half; v += 2) {
                mirror(p, &at, x + v, square + v, v * LANES, 2);
            }
        }
    }
}

INLINE void run_own_anchors(const cvb_job *job, const grid *on, const pair *p, unsigned degree,
                            control_differences differences) {
    for (size_t done = 0; done < job->length; done += LANES) {
        const size_t first = job->first + done;
        const size_t left = job->length - done;
        vec a[PAIR][CVB_MAX_POINTS];
        expand(a, differences, degree, degree > 0 ? 1 : 0,
               job->steps > 0 ? anchor_on_grid(job, on, counting_from(first), 0)
                              : anchor_at(load_up_to((const real *)job->t + first, left)));
        EACH_WAY (w, PAIR) {
            store_up_to(p->at[w].output + done, a[w][0], left);
        }
    }
}

INLINE void evaluate_pair(const cvb_job *job, const grid *on, const pair *p, unsigned degree,
                          bool fixed) {
    plan spans = plan_spans(BY_TYPE(CVB_F32, CVB_F64), LANES, degree, job->steps);
    const size_t length = job->length - (window_ends_grid(job) ? 1 : 0);
    control_differences differences;
    if (fixed) {
        spans.last_term = degree; /* nothing is dropped up to cubics */
    }
    difference_controls(differences, p, degree, spans.last_term);
    if (degree == 0 || spans.span == 0 || spans.span > length) {
        run_own_anchors(job, on, p, degree, differences);
        return;
    }
    run_spans(job, on, p, degree, differences, spans, length);
    EACH_WAY (w, PAIR) {
        if (length < job->length) { /* as its own anchor, t = 1 gives the last point exactly */
            p->at[w].output[length] = coefficient(p->at[w], degree);
        }
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    const plan spans = plan_spans(kernel->type, kernel->lanes, degree, steps);
    if (spans.span == 0 || degree == 0) {
        return operations(kernel, degree, 1, 0);
    }
    return operations(kernel, spans.last_term / 2.0, 0, kernel->fused ? 0 : 0.5);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Horner's rule about nearby anchors, mirrored",
              "any grid or points; fast on fine grids", "about g(3.5n+7) e max|P| at worst",
              .bases = CVB_TAKES_BEZIER, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_CONTENDER, .folds = 1});
