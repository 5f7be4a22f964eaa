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
#include "../loops/taylor.h"

enum { LONGEST_SPAN = 256, SPAN_WAYS = 4 };

typedef struct plan {
    size_t span;        /* samples about one anchor: a power of two */
    unsigned last_term; /* of the expansion */
    double reach;       /* |x| at most */
} plan;

INLINE plan plan_spans(cvb_type type, unsigned lanes, unsigned degree, size_t steps) {
    size_t span = LONGEST_SPAN;
    while (span > 1 && span * degree > steps) {
        span /= 2;
    }
    if (span < 2 * (size_t)lanes || degree == 0) {
        return (plan){1, degree > 0 ? 1 : 0, 0};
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

/* The offsets x of a span's right half, and their squares. */
typedef struct offsets {
    size_t vectors;
    vec x[LONGEST_SPAN / 2 / LANES], square[LONGEST_SPAN / 2 / LANES];
} offsets;

/* E and O, by Horner's rule in x^2. The span's a_k is a[k * LANES]. */
INLINE void even_and_odd(vec *even, vec *odd, const real *a, size_t last_term, const vec *square,
                         size_t ways) {
    const size_t top = (last_term - 1) / 2 * 2;
    EACH_WAY (w, ways) {
        even[w] = splat(a[top * LANES]);
        odd[w] = splat(a[(top + 1) * LANES]);
        if (last_term % 2 == 0) {
            even[w] = mad(splat(a[last_term * LANES]), square[w], even[w]);
        }
    }
    UNROLLED for (size_t k = top; k > 0; k -= 2) {
        EACH_WAY (w, ways) {
            even[w] = mad(even[w], square[w], splat(a[(k - 2) * LANES]));
            odd[w] = mad(odd[w], square[w], splat(a[(k - 1) * LANES]));
        }
    }
}

/* Writes a span, from its middle outwards. */
INLINE void mirror(real *restrict middle, const real *restrict a, unsigned last_term,
                   const offsets *restrict at, size_t ways) {
    for (size_t v = 0; v < at->vectors; v += ways) {
        vec even[SPAN_WAYS];
        vec odd[SPAN_WAYS];
        even_and_odd(even, odd, a, last_term, at->square + v, ways);
        EACH_WAY (w, ways) {
            store(middle + (v + w) * LANES, mad(at->x[v + w], odd[w], even[w]));
        }
        EACH_WAY (w, ways) {
            store(middle - (v + w + 1) * LANES, reversed(mad(-at->x[v + w], odd[w], even[w])));
        }
    }
}

/* The anchors from sample `done` of the window on. The last span moves back to end at `length`. */
INLINE anchor next_anchors(const cvb_loop_args *args, const grid *on, size_t span, size_t done,
                           size_t length) {
    if (args->steps == 0) {
        const size_t first = cvb_smaller(done, length - 1);
        return anchor_at(load_up_to((const real *)args->t + args->first + first, length - first));
    }
    const vec last = splat((real)(int)(args->first + length - span));
    const vec starts = counting_from(0) * (real)(int)span + (real)(int)(args->first + done);
    return anchor_on_grid(args, on, where_less(starts, last, starts, last),
                          (real)(int)(span - 1) / 2);
}

/* The spans of one vector of anchors, from sample `done` on. */
INLINE void mirror_spans(real *output, const vec *a, unsigned last_term, const offsets *right,
                         size_t done, size_t length, size_t ways) {
    const size_t half = right->vectors * LANES;
    for (size_t lane = 0; lane < LANES && done < length; lane++, done += 2 * half) {
        mirror(output + cvb_smaller(done + half, length - half), (const real *)a + lane, last_term,
               right, ways);
    }
}

/* Only expansions of degree 2 and 3 are unrolled: longer ones would spill registers. */
__attribute__((noinline)) static void write_spans(real *output, const vec *a, unsigned last_term,
                                                  const offsets *right, size_t done,
                                                  size_t length) {
    if (right->vectors < SPAN_WAYS) {
        mirror_spans(output, a, last_term, right, done, length, 1);
    } else if (last_term == 3) {
        mirror_spans(output, a, 3, right, done, length, SPAN_WAYS);
    } else if (last_term == 2) {
        mirror_spans(output, a, 2, right, done, length, SPAN_WAYS);
    } else {
        mirror_spans(output, a, last_term, right, done, length, SPAN_WAYS);
    }
}

INLINE void evaluate_pair(const cvb_loop_args *args, const grid *on, const pair *p, unsigned degree,
                          bool fixed) {
    const size_t length = args->length - (window_ends_grid(args) ? 1 : 0);
    plan spans = plan_spans(BY_TYPE(CVB_F32, CVB_F64), LANES, degree, args->steps);
    if (spans.span > length) { /* in so short a window, each sample is its own anchor */
        spans = plan_spans(BY_TYPE(CVB_F32, CVB_F64), LANES, degree, 0);
    }
    offsets right;
    right.vectors = spans.span / 2 / LANES;
    vec distance = counting_from(0) + (real)0.5;
    for (size_t v = 0; v < right.vectors; v++, distance += (real)LANES) {
        right.x[v] = distance * on->step;
        right.square[v] = right.x[v] * right.x[v];
    }
    control_differences differences;
    difference_controls(differences, p, degree, spans.last_term);
    const size_t ways = fixed ? 1 : ANCHOR_WAYS;
    const size_t covered = LANES * spans.span; /* by one vector of anchors */
    for (size_t done = 0; done < length;) {
        anchor centre[ANCHOR_WAYS];
        expansion a[ANCHOR_WAYS];
        EACH_WAY (v, ways) {
            centre[v] = next_anchors(args, on, spans.span, done + v * covered, length);
        }
        expand(a, differences, degree, spans.last_term, centre, ways);
        for (size_t v = 0; v < ways && done < length; v++, done += covered) {
            for (size_t w = 0; w < PAIR; w++) {
                if (spans.span == 1) {
                    store_up_to(p->at[w].output + done, a[v][w][0], length - done);
                } else {
                    write_spans(p->at[w].output, a[v][w], spans.last_term, &right, done, length);
                }
            }
        }
    }
    if (length < args->length) { /* as its own anchor, t = 1 gives the last point exactly */
        EACH_WAY (w, PAIR) {
            p->at[w].output[length] = coefficient(p->at[w], degree);
        }
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    const plan spans = plan_spans(kernel->type, kernel->lanes, degree, steps);
    if (spans.span == 1) {
        return operations(kernel, degree, 1, 0);
    }
    return operations(kernel, spans.last_term / 2.0, 0, kernel->fused ? 0 : 0.5);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Horner's rule about nearby anchors, mirrored",
              "any grid or points; fast on fine grids", "about g(3.5n+7) e max|P| at worst",
              .bases = CVB_TAKES_BEZIER, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_CONTENDER, .folds = 1});
