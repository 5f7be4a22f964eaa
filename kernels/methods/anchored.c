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

/* A scalar cannot hold both coordinates. */
#undef INTERLEAVED_DEGREES
#define INTERLEAVED_DEGREES (LANES > 1 ? CVB_MAX_DEGREE : 0)

enum { LONGEST_SPAN = 256, SPAN_WAYS = 4 };

/* Term k is at most max|P| / k!, so plan_spans drops those from 20 on. */
enum { MAX_TERMS = 20 };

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
    const plan sizes =
        plan_spans(problem->kernel->type, problem->kernel->lanes, problem->degree, problem->steps);
    double size[CVB_MAX_POINTS];
    cvb_add_expansion(error, size, problem, sizes.last_term, sizes.reach);
    double sum = 0;
    double rounding = 0;
    for (unsigned k = sizes.last_term + 1; k-- > 0;) {
        sum = sum * sizes.reach + size[k];
        rounding = rounding * sizes.reach + cvb_gamma(problem, 3.5 * k + 3) * size[k];
        error->peak = cvb_larger(error->peak, sum);
    }
    error->floor += rounding + (sizes.last_term + 1) * problem->tiny;
}

/* The spans of one section, whose samples run from its origin to `end`. The last span moves back to
 * end there. For x, y pairs a vector holds both coordinates, as in loops/pointwise.h. */
typedef struct spans {
    size_t span;
    unsigned last_term;
    size_t end;
    size_t first, last; /* the window, without t = 1 */
    size_t vectors;     /* in half a span */
    vec (*right)[2];    /* for each of those, the offsets x of the right half and their squares */
    real *scratch;      /* for one planar span */
} spans;

enum { OFFSET, SQUARE };
enum { PLANAR_VECTORS = LONGEST_SPAN / 2 / LANES, TERM_STRIDE = ANCHOR_WAYS * PAIR /* vectors */ };

/* E and O, by Horner's rule in x^2. `a` holds the span's coefficients a_k. */
INLINE void even_and_odd(vec *even, vec *odd, polynomial a, size_t last_term, vec (*right)[2],
                         size_t ways) {
    const size_t top = (last_term - 1) / 2 * 2;
    EACH_WAY (w, ways) {
        even[w] = control(a, top);
        odd[w] = control(a, top + 1);
        if (last_term % 2 == 0) {
            even[w] = mad(control(a, last_term), right[w][SQUARE], even[w]);
        }
    }
    UNROLLED for (size_t k = top; k > 0; k -= 2) {
        EACH_WAY (w, ways) {
            even[w] = mad(even[w], right[w][SQUARE], control(a, k - 2));
            odd[w] = mad(odd[w], right[w][SQUARE], control(a, k - 1));
        }
    }
}

/* Writes a span, from its middle outwards. */
INLINE void mirror(real *restrict middle, const real *restrict rows, polynomial a,
                   unsigned last_term, vec (*restrict right)[2], size_t vectors, size_t ways) {
    a.rows = rows;
    for (size_t v = 0; v < vectors; v += ways) {
        vec even[SPAN_WAYS];
        vec odd[SPAN_WAYS];
        even_and_odd(even, odd, a, last_term, right + v, ways);
        EACH_WAY (w, ways) {
            store(middle + (v + w) * LANES, mad(right[v + w][OFFSET], odd[w], even[w]));
        }
        EACH_WAY (w, ways) {
            store(middle - (v + w + 1) * LANES,
                  reversed(mad(-right[v + w][OFFSET], odd[w], even[w]), a.group));
        }
    }
}

/* The spans of one vector of anchors, from sample `next` on. Of a span that the window cuts, a part
 * is copied. */
INLINE void mirror_spans(polynomial a, unsigned last_term, const spans *all, size_t next,
                         size_t ways) {
    const size_t span = all->span;
    for (size_t lane = 0; lane < LANES && next < all->end; lane++, next += span) {
        const size_t start = cvb_smaller(next, all->end - span);
        if (start >= all->last) {
            break;
        }
        const bool cut = a.group == 1 && (start < all->first || start + span > all->last);
        real *to = cut ? all->scratch : a.output + (start - all->first) * a.group;
        mirror(to + span / 2 * a.group, a.rows + lane * a.group, a, last_term, all->right,
               all->vectors, ways);
        if (cut) {
            const size_t first = start > all->first ? start : all->first;
            memcpy(a.output + (first - all->first), all->scratch + (first - start),
                   (cvb_smaller(start + span, all->last) - first) * sizeof(real));
        }
    }
}

/* Only expansions of degree 2 and 3 are unrolled: longer ones would spill registers. */
INLINE void write_spans(polynomial a, const spans *given, size_t next) {
    const spans copy = *given;
    const spans *all = &copy;
    if (all->vectors < SPAN_WAYS) {
        mirror_spans(a, all->last_term, all, next, 1);
    } else if (all->last_term == 3) {
        mirror_spans(a, 3, all, next, SPAN_WAYS);
    } else if (all->last_term == 2) {
        mirror_spans(a, 2, all, next, SPAN_WAYS);
    } else {
        mirror_spans(a, all->last_term, all, next, SPAN_WAYS);
    }
}

__attribute__((noinline)) static void write_planar(real *output, const vec *a, const spans *all,
                                                   size_t next) {
    write_spans((polynomial){(const real *)a, (size_t)TERM_STRIDE * LANES, output, 1, 0}, all,
                next);
}

__attribute__((noinline)) static void write_interleaved(real *output, vec *a, const spans *all,
                                                        size_t next) {
    for (size_t k = 0; k <= all->last_term; k++) {
        zip(a[k * TERM_STRIDE], a[k * TERM_STRIDE + 1], &a[k * TERM_STRIDE],
            &a[k * TERM_STRIDE + 1]);
    }
    write_spans((polynomial){(const real *)a, (size_t)TERM_STRIDE * LANES, output, PAIR_GROUP, 0},
                all, next);
}

/* Writes the samples from `next` on, each of which is its own anchor. */
INLINE void write_anchors(const cvb_loop_args *args, const pair *p, const vec *value, size_t next,
                          size_t left) {
    if (LANES > 1 && args->interleaved) {
        vec first;
        vec second;
        zip(value[0], value[1], &first, &second);
        store_up_to(p->at[0].output + 2 * next, first, 2 * left);
        if (2 * left > LANES) {
            store_up_to(p->at[0].output + 2 * next + LANES, second, 2 * left - LANES);
        }
    } else {
        EACH_WAY (w, PAIR) {
            store_up_to(p->at[w].output + (next - args->first), value[w], left);
        }
    }
}

/* The anchors from sample `next` on. */
INLINE anchor next_anchors(const cvb_loop_args *args, const grid *on, spans all, size_t next) {
    if (args->steps == 0) {
        const size_t first = cvb_smaller(next, all.last - 1);
        return anchor_at(load_up_to((const real *)args->t + first, all.last - first));
    }
    const vec last = splat((real)(int)(all.end - all.span));
    const vec starts = counting_from(0) * (real)(int)all.span + (real)(int)next;
    return anchor_on_grid(args, on, where_less(starts, last, starts, last),
                          (real)(int)(all.span - 1) / 2);
}

/* `right` has room for the offsets of x, y pairs. Planar offsets leave half of it as scratch. */
INLINE spans lay_out_spans(const cvb_loop_args *args, const grid *on, unsigned degree,
                           vec (*right)[2]) {
    const size_t end = args->steps > 0 ? cvb_smaller(args->end, args->steps) : args->end;
    plan sizes = plan_spans(REAL_TYPE, LANES, degree, args->steps);
    /* In a section shorter than a span, each sample is its own anchor. */
    if (sizes.span > end - args->origin) {
        sizes = plan_spans(REAL_TYPE, LANES, degree, 0);
    }
    const size_t group = args->interleaved ? PAIR_GROUP : 1;
    const size_t vectors = sizes.span / 2 * group / LANES;
    const real advance = (real)(int)(args->interleaved ? LANES / PAIR_GROUP : LANES);
    vec distance = counting_groups(0, group) + (real)0.5;
    for (size_t v = 0; v < vectors; v++, distance += advance) {
        right[v][OFFSET] = distance * on->step;
        right[v][SQUARE] = right[v][OFFSET] * right[v][OFFSET];
    }
    return (spans){.span = sizes.span,
                   .last_term = sizes.last_term,
                   .end = end,
                   .first = args->first,
                   .last = cvb_smaller(args->first + args->length, end),
                   .vectors = vectors,
                   .right = right,
                   .scratch = (real *)(right + PLANAR_VECTORS)};
}

/* The spans come twice: by value in `all`, so that they stay in registers, and by address in
 * `shared`, for the writers that are not inlined. `shared` is NULL where each span is one
 * sample. */
INLINE void evaluate_pair(const cvb_loop_args *args, const grid *on, spans all, const spans *shared,
                          const pair *p, unsigned degree, bool fixed) {
    control_difference low_differences[LOW_PASCAL_SIZE];
    control_difference any_differences[CVB_PASCAL_SIZE];
    control_difference *differences = is_low(degree, fixed) ? low_differences : any_differences;
    difference_controls(differences, p, degree, all.last_term);
    vec low[LOW_POINTS * ANCHOR_WAYS][PAIR];
    vec any[MAX_TERMS * ANCHOR_WAYS][PAIR];
    vec(*a)[PAIR] = is_low(degree, fixed) ? low : any;
    const size_t ways = fixed ? 1 : ANCHOR_WAYS;
    const size_t covered = LANES * all.span; /* by one vector of anchors */
    /* A window that reaches into the last span takes its values from there. */
    const size_t stop = all.last + all.span > all.end ? all.end : all.last;
    size_t next = all.first - ((all.first - args->origin) & (all.span - 1));
    while (all.first < all.last && next < stop) {
        anchor centre[ANCHOR_WAYS];
        EACH_WAY (v, ways) {
            centre[v] = next_anchors(args, on, all, next + v * covered);
        }
        expand(a, ANCHOR_WAYS, differences, degree, fixed, all.last_term, centre, ways);
        for (size_t v = 0; v < ways && next < stop; v++, next += covered) {
            if (shared == NULL || (!fixed && all.span == 1)) {
                write_anchors(args, p, a[v], next, all.last - next);
            } else if (LANES > 1 && args->interleaved) {
                write_interleaved(p->at[0].output, a[v], shared, next);
            } else {
                write_planar(p->at[0].output, a[v], shared, next);
                write_planar(p->at[1].output, a[v] + 1, shared, next);
            }
        }
    }
    if (window_ends_grid(args)) { /* as its own anchor, t = 1 gives the last point exactly */
        EACH_WAY (w, PAIR) {
            p->at[w].output[(args->length - 1) << args->interleaved] =
                coefficient(p->at[w], degree);
        }
    }
}

INLINE void run_pairs(const cvb_loop_args *args, const grid *on, unsigned degree, bool fixed) {
    vec right[2 * PLANAR_VECTORS][2];
    const spans all = lay_out_spans(args, on, degree, right);
    const spans shared = all;
    for (pair_cursor next = {0}; next.curve < args->count;) {
        const pair p = next_pair(args, &next);
        if (fixed && all.span == 1) { /* short curves: all is constant */
            spans single = all;
            single.span = 1;
            single.last_term = degree > 0;
            evaluate_pair(args, on, single, NULL, &p, degree, fixed);
        } else {
            evaluate_pair(args, on, all, &shared, &p, degree, fixed);
        }
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    const plan sizes = plan_spans(kernel->type, kernel->lanes, degree, steps);
    if (sizes.span == 1) {
        return operations(kernel, degree, 1, 0);
    }
    return operations(kernel, sizes.last_term / 2.0, 0, kernel->fused ? 0 : 0.5);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Horner's rule about nearby anchors, mirrored",
              "any grid or points; fast on fine grids", "about g(3.5n+7) e max|P| at worst",
              .bases = CVB_TAKES_BEZIER, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_CONTENDER, .folds = 1});
