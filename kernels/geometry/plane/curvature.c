/* The search of ../flatten_curvature.c, with a plane curve in each lane. Each round tries one step
 * on every curve of a block that is not yet done, and takes no branch on the outcome. */
#include <math.h>

#include "block.h"

enum {
    TRIALS_BY_LAW = 4,
    TRIALS = 16,      /* after which any step that fits is taken */
    MAX_TRIALS = 64,  /* after which the curve goes to the general search */
    PARAMETERS = 2048 /* of one block */
};

/* Fractions of the budget: the deviation that a step aims at, and the least that it accepts. */
static const real aim = 0.985;
static const real enough = 0.96;

/* What the search knows of each curve that is not yet done. */
typedef enum field {
    /* The coefficients a_k. */
    X1,
    X2,
    X3,
    Y1,
    Y2,
    Y3,
    SQUARED_BUDGET,
    FROM,    /* the latest vertex */
    TO,      /* the end of the step to try */
    KEPT,    /* the farthest end that fitted */
    REFUSED, /* the nearest end that did not */
    LAST_STEP,
    TRIAL,
    SLOT,      /* the index of FROM in `parameters` */
    LAST_SLOT, /* the last index that the curve may use */
    CURVE,
    FIELDS
} field;

typedef struct search {
    _Alignas(64) real state[FIELDS][BLOCK];
    size_t active;
    real parameters[PARAMETERS + BURST];
    int32_t starts[BLOCK], segments[BLOCK];
} search;

INLINE vec larger(vec a, vec b) {
    return where_less(a, b, b, a);
}

INLINE vec smaller(vec a, vec b) {
    return where_less(a, b, a, b);
}

/* One coordinate of an arc, as the Bezier points 0, first, chord - last, chord. */
typedef struct arc {
    vec first, last, chord;
} arc;

INLINE arc arc_of(const vec *a, vec from, vec to) {
    const vec step = to - from;
    const vec third = step * (1 / (real)3);
    return (arc){third * (a[0] + from * (2 * a[1] + 3 * a[2] * from)),
                 third * (a[0] + to * (2 * a[1] + 3 * a[2] * to)),
                 step * (a[0] + a[1] * (from + to) + a[2] * (from * (from + to) + to * to))};
}

/* The squared budget over a bound on the squared distance from the arc to its chord. Across the
 * chord the distance is that of ../deviation.c. Along it, a control point that overshoots takes the
 * arc past an end by at most 4/9 of its own excess. No point is farther than the control points are
 * from the start, which serves where the chord is too short to have a direction. */
INLINE vec room_of(arc x, arc y, vec squared_budget) {
    const vec zero = splat(0);
    const vec square = x.chord * x.chord + y.chord * y.chord;
    const vec a = x.chord * y.first - y.chord * x.first;
    const vec b = y.chord * x.last - x.chord * y.last;
    const vec m = magnitude(a + b) / 2;
    const vec d = magnitude(a - b) / 2;
    const vec at = d / (m + square_root(m * m + 3 * d * d) + 0x1p-500);
    const vec across = 0.75 * (1 - at * at) * (m + d * at);

    const vec first = x.chord * x.first + y.chord * y.first;
    const vec last = x.chord * x.last + y.chord * y.last;
    const vec before = larger(-first, zero) + larger(last - square, zero);
    const vec after = larger(-last, zero) + larger(first - square, zero);
    const vec along = larger(before, after) * 0.4445;

    const vec x2 = x.chord - x.last;
    const vec y2 = y.chord - y.last;
    const vec reach =
        larger(larger(x.first * x.first + y.first * y.first, x2 * x2 + y2 * y2), square);
    const vec exact =
        where_less(splat(0x1p-400), square, across * across + along * along, splat(HUGE_VAL));
    return where_less(exact, reach * square, squared_budget * square, squared_budget) /
           where_less(exact, reach * square, exact, reach);
}

/* Tries the step of each curve in one vector, and chooses the next. */
INLINE void try_steps(search *all, size_t first) {
    vec s[FIELDS];
    EACH_WAY (f, FIELDS) {
        s[f] = load(all->state[f] + first);
    }
    const vec zero = splat(0);
    const vec one = splat(1);
    const vec room =
        room_of(arc_of(s + X1, s[FROM], s[TO]), arc_of(s + Y1, s[FROM], s[TO]), s[SQUARED_BUDGET]);
    const vec kept = where_less(one, room, s[TO], s[KEPT]);
    const vec refused = where_less(one, room, s[REFUSED], s[TO]);
    const vec step = kept - s[FROM];
    const vec trial = s[TRIAL] + 1;

    /* `taken` is the step if it is long enough, and else 0. */
    vec taken =
        where_less(one, room, where_less(room, splat(1 / (enough * enough)), step, zero), zero);
    taken = where_less(kept, one, taken, step);
    taken = where_less(refused - kept, step / 64, step, taken);
    taken = where_less(trial, splat(TRIALS), taken, step);

    const vec by_law =
        smaller(s[FROM] + (s[TO] - s[FROM]) * square_root(square_root(aim * aim * room)), one);
    const vec middle = smaller((kept + refused) / 2, one);
    vec again = where_less(kept, by_law, where_less(by_law, refused, by_law, middle), middle);
    again = where_less(trial, splat(TRIALS_BY_LAW), again, where_less(one, refused, again, middle));

    /* Guess that the next step changes by the same ratio as this one did. */
    const vec ratio = where_less(zero, s[LAST_STEP],
                                 smaller(larger(step / s[LAST_STEP], splat(0.5)), splat(2)), one);
    store(all->state[FROM] + first, where_less(zero, taken, kept, s[FROM]));
    store(all->state[TO] + first,
          where_less(zero, taken, smaller(kept + step * ratio, one), again));
    store(all->state[KEPT] + first, kept);
    store(all->state[REFUSED] + first, where_less(zero, taken, splat(HUGE_VAL), refused));
    store(all->state[LAST_STEP] + first, where_less(zero, taken, step, s[LAST_STEP]));
    store(all->state[TRIAL] + first, where_less(zero, taken, zero, trial));
    store(all->state[SLOT] + first, s[SLOT] + where_less(zero, taken, one, zero));
}

/* Records each curve's latest vertex. The last curve takes the place of one that is done. */
static void record_steps(search *all) {
    for (size_t i = all->active; i-- > 0;) {
        const int32_t slot = (int32_t)all->state[SLOT][i];
        const real from = all->parameters[slot] = all->state[FROM][i];
        if (from == 1 || all->state[SLOT][i] == all->state[LAST_SLOT][i] ||
            all->state[TRIAL][i] == (real)MAX_TRIALS) {
            const int32_t curve = (int32_t)all->state[CURVE][i];
            all->segments[curve] = from == 1 ? slot - all->starts[curve] : 0;
            all->active--;
            EACH_WAY (f, FIELDS) {
                all->state[f][i] = all->state[f][all->active];
            }
        }
    }
}

/* Starts the search for as many curves as `parameters` has room for, and returns their number. A
 * curve gets room for a quarter more than Wang's steps, or for none if it is not for this search.
 * The points of an arc err by less than 256 u E, and so does its deviation. */
INLINE size_t start_search(search *all, plane_block curves, unsigned degree, double tolerance) {
    int32_t slots[BLOCK];
    for (size_t first = 0; first < curves.count; first += LANES) {
        const plane_lanes p = load_lanes(curves, first, degree);
        const vec budget = budget_of(&p, degree, curves.narrows, tolerance, 1024);
        vec most = wang_steps(&p, degree, budget) * 1.25 + 4;
        most = where_less(splat(tolerance / 2), budget, most, splat(0));
        store_truncated(slots + first, where_less(most, splat(PARAMETERS - 1), most, splat(0)));
        vec x[4];
        vec y[4];
        to_powers(x, p.x, degree);
        to_powers(y, p.y, degree);
        const vec s[FIELDS] = {x[1],
                               x[2],
                               x[3],
                               y[1],
                               y[2],
                               y[3],
                               budget * budget,
                               [TO] = splat(1),
                               [REFUSED] = splat(HUGE_VAL),
                               [CURVE] = counting_from(first)};
        EACH_WAY (f, FIELDS) {
            store(all->state[f] + first, s[f]);
        }
    }
    all->active = 0;
    int32_t used = 0;
    size_t curve = 0;
    for (; curve < curves.count && used + slots[curve] < PARAMETERS; curve++) {
        all->segments[curve] = 0;
        all->starts[curve] = used;
        all->state[SLOT][curve] = used;
        all->state[LAST_SLOT][curve] = used + slots[curve];
        for (size_t f = 0; all->active < curve && f < FIELDS; f++) {
            all->state[f][all->active] = all->state[f][curve];
        }
        all->active += slots[curve] > 0;
        used += slots[curve] + 1;
    }
    /* A burst reads past a curve's last parameter. */
    memset(all->parameters, 0, ((size_t)used + BURST) * sizeof(real));
    return curve;
}

static void finish_search(search *all) {
    while (all->active > 0) {
        for (size_t first = 0; first < all->active; first += LANES) {
            try_steps(all, first);
        }
        record_steps(all);
    }
}

INLINE cvb_status flatten_degree(const cvb_flatten_call *call, size_t end, unsigned degree) {
    cvb_status status = suits_type(call->tolerance) ? CVB_OK : cvb_flatten_any_curves(call, end);
    while (status == CVB_OK && call->polylines->count < end) {
        real widened[8 * BLOCK];
        search all;
        plane_block curves = next_block(call, end, degree, widened);
        curves.count = start_search(&all, curves, degree, call->tolerance);
        finish_search(&all);
        const polyline_plan plan = {
            .segments = all.segments, .t = all.parameters, .starts = all.starts};
        status = write_block(call, curves, degree, plan, cvb_flatten_any_curves);
    }
    return status;
}

cvb_status INSTANCE(cvb_plane_curvature)(const cvb_flatten_call *call, size_t end) {
    return call->curves->degree == 2 ? flatten_degree(call, end, 2) : flatten_degree(call, end, 3);
}
