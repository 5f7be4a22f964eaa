/* Spacing by curvature. A chord of length l leaves an arc of curvature k by k l^2 / 8, so a trial
 * step's deviation measures the curvature along it, and the step that just meets the budget is the
 * trial times sqrt(budget / deviation). The segments then tend to the least possible number, the
 * integral of sqrt(k / (8 budget)) ds. A step is kept only on a proven deviation, and bisection
 * takes over where the law fails: at cusps, inflections and overshoots. */
#include "flatten.h"

enum { TRIALS_BY_LAW = 4, TRIALS = 16 };

/* Fractions of the budget: the deviation that a step aims at, and the least that it accepts. */
static const double aim = 0.992;
static const double enough = 0.98;

/* Where the step from `from` ends; `from` itself if none can be taken. */
static double longest_step(const cvb_flattening *state, double from, double step) {
    double kept = from;
    double refused = HUGE_VAL;
    double to = smaller(from + step, 1);
    for (int trial = 1; to > kept && to < refused; trial++) {
        const double share = cvb_deviation(state->local, (cvb_t_range){from, to}) / state->budget;
        if (share <= 1 && (to == 1 || share >= enough)) {
            return to;
        }
        *(share <= 1 ? &kept : &refused) = to;
        if (refused - kept <= (kept - from) / 128 || (kept > from && trial >= TRIALS)) {
            break;
        }
        to = smaller(from + (to - from) * sqrt(aim / share), 1);
        if (refused <= 1 && (trial >= TRIALS_BY_LAW || !(to > kept && to < refused))) {
            to = (kept + refused) / 2;
        }
    }
    return kept;
}

bool cvb_flatten_curvature(cvb_flattening *state) {
    double from = 0;
    double guess = 1;
    double last = 0;
    while (from < 1) {
        const double to = longest_step(state, from, guess);
        if (to == from) {
            return cvb_give_up(state);
        }
        if (!cvb_add_vertex_at(state, to)) {
            return false;
        }
        /* Guess that the next step changes by the same ratio as this one did. */
        const double step = to - from;
        guess = larger(last > 0 ? step * clamp(step / last, 0.5, 2) : step, 0x1p-50);
        last = step;
        from = to;
    }
    return true;
}
