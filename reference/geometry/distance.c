/* The exact Bezier points are rounded once, relative to the first vertex; the rest is branch and
 * bound in binary64. A convex function of position, such as the distance to a segment or a line,
 * is largest over an arc's hull at a control point. */
#include "reference/geometry/distance.h"

#include "harness/support/memory.h"

#include <math.h>
#include <mpfr.h>
#include <stdlib.h>

enum { AXES = CVB_MAX_DIM, DEPTH = 52 };

static const double slack = 1 + 1e-6;

typedef struct position {
    double at[AXES];
} position;

typedef struct arc {
    unsigned degree;
    bool rational;
    position point[CVB_MAX_DEGREE + 1]; /* times its weight */
    double weight[CVB_MAX_DEGREE + 1];
} arc;

typedef struct distance_search {
    arc curve;
    position *vertex;
    size_t segments;
    size_t near;    /* the segment nearest to the last point tried */
    double largest; /* the largest distance found; all distances here are squared */
} distance_search;

static position lerp(position a, position b, double t) {
    for (int axis = 0; axis < AXES; axis++) {
        a.at[axis] += t * (b.at[axis] - a.at[axis]);
    }
    return a;
}

static double dot_from(position origin, position a, position b) {
    double sum = 0;
    for (int axis = 0; axis < AXES; axis++) {
        sum += (a.at[axis] - origin.at[axis]) * (b.at[axis] - origin.at[axis]);
    }
    return sum;
}

static double distance_squared(position a, position b) {
    return dot_from(a, b, b);
}

/* The squared distance from `point` to the segment ab, or to its whole line if `line`. */
static double segment_distance_squared(position point, position a, position b, bool line) {
    const double length = distance_squared(a, b);
    double t = length > 0 ? dot_from(a, point, b) / length : 0;
    t = line || t > 0 ? t : 0;
    t = line || t < 1 ? t : 1;
    return distance_squared(point, lerp(a, b, t));
}

static position control_point(const arc *curve, unsigned k) {
    return curve->rational ? lerp((position){{0}}, curve->point[k], 1 / curve->weight[k])
                           : curve->point[k];
}

static double hull_distance_squared(const arc *curve, position a, position b, bool line) {
    double most = 0;
    for (unsigned k = 0; k <= curve->degree; k++) {
        const double square = curve->weight[k] > 0
                                  ? segment_distance_squared(control_point(curve, k), a, b, line)
                                  : HUGE_VAL;
        most = square > most ? square : most;
    }
    return most;
}

static void subdivide(const arc *whole, double t, arc *halves) {
    const unsigned degree = whole->degree;
    arc *rest = &halves[1];
    for (int which = 0; which < 2; which++) {
        halves[which].degree = degree;
        halves[which].rational = whole->rational;
    }
    for (unsigned k = 0; k <= degree; k++) {
        rest->point[k] = whole->point[k];
        rest->weight[k] = whole->weight[k];
    }
    for (unsigned round = 0; round <= degree; round++) {
        halves[0].point[round] = rest->point[0];
        halves[0].weight[round] = rest->weight[0];
        for (unsigned k = 0; k + round < degree; k++) {
            rest->point[k] = lerp(rest->point[k], rest->point[k + 1], t);
            rest->weight[k] += t * (rest->weight[k + 1] - rest->weight[k]);
        }
    }
}

static bool is_within_largest(const distance_search *state, double square) {
    return square <= state->largest * slack * slack;
}

/* ---- From the curve to the polyline ---- */

/* Raises `largest` to the point's squared distance from the polyline, if that is greater. The
 * search goes outwards from segment `near`, and stops once a segment is within `largest`. */
static void try_point(distance_search *state, position point) {
    const size_t start = state->near;
    double least = HUGE_VAL;
    for (size_t reach = 0; reach <= start || start + reach < state->segments; reach++) {
        for (int direction = 0; direction < (reach > 0 ? 2 : 1); direction++) {
            const size_t i = direction == 0 ? start + reach : start - reach;
            const double square =
                i < state->segments
                    ? segment_distance_squared(point, state->vertex[i], state->vertex[i + 1], false)
                    : HUGE_VAL;
            state->near = square < least ? i : state->near;
            least = square < least ? square : least;
        }
        if (reach > 0 && least <= state->largest * slack) {
            return;
        }
    }
    state->largest = least > state->largest ? least : state->largest;
}

static void scan_curve(distance_search *state, const arc *curve, int depth) {
    const position *ends = state->vertex + state->near;
    if (depth == DEPTH ||
        is_within_largest(state, hull_distance_squared(curve, ends[0], ends[1], false))) {
        return;
    }
    arc halves[2];
    subdivide(curve, 0.5, halves);
    try_point(state, control_point(&halves[1], 0));
    const size_t middle = state->near;
    scan_curve(state, &halves[0], depth + 1);
    state->near = middle;
    scan_curve(state, &halves[1], depth + 1);
}

/* ---- From the polyline to the curve ---- */

/* A point of the polyline, and a parameter at which the curve is near it. */
typedef struct match {
    position point;
    double t, square;
} match;

static void keep_if_nearer(match *best, position on_curve, double t) {
    const double square = distance_squared(best->point, on_curve);
    if (square < best->square) {
        best->square = square;
        best->t = t;
    }
}

/* Branch and bound for the point of `curve`, the arc over [from, from + width], nearest to
 * best->point. Stops as soon as that distance cannot exceed state->largest. */
static void search_nearest(const distance_search *state, const arc *curve, double from,
                           double width, match *best) {
    const position start = control_point(curve, 0);
    const position end = control_point(curve, curve->degree);
    const double least = sqrt(segment_distance_squared(best->point, start, end, false)) -
                         sqrt(hull_distance_squared(curve, start, end, false));
    if (best->square <= state->largest || least * slack >= sqrt(best->square) || width < 0x1p-52) {
        return;
    }
    arc halves[2];
    subdivide(curve, 0.5, halves);
    keep_if_nearer(best, control_point(&halves[1], 0), from + width / 2);
    const int nearer = distance_squared(best->point, end) < distance_squared(best->point, start);
    search_nearest(state, &halves[nearer], from + nearer * width / 2, width / 2, best);
    search_nearest(state, &halves[1 - nearer], from + (1 - nearer) * width / 2, width / 2, best);
}

static match find_match(distance_search *state, position point) {
    match best = {point, 0, HUGE_VAL};
    keep_if_nearer(&best, control_point(&state->curve, 0), 0);
    keep_if_nearer(&best, control_point(&state->curve, state->curve.degree), 1);
    search_nearest(state, &state->curve, 0, 1, &best);
    state->largest = best.square > state->largest ? best.square : state->largest;
    return best;
}

static bool stays_near_line(const distance_search *state, const arc *curve, position a, position b,
                            int depth) {
    if (is_within_largest(state, hull_distance_squared(curve, a, b, true))) {
        return true;
    }
    arc halves[2];
    subdivide(curve, 0.5, halves);
    return depth < 16 &&
           is_within_largest(state,
                             segment_distance_squared(control_point(&halves[1], 0), a, b, true)) &&
           stays_near_line(state, &halves[0], a, b, depth + 1) &&
           stays_near_line(state, &halves[1], a, b, depth + 1);
}

/* Whether the arc from a.t to b.t stays within `largest` of the line ab. Such an arc starts near a
 * and ends near b, so it passes near every point between them. */
static bool arc_covers_segment(const distance_search *state, match a, match b) {
    const double from = fmin(a.t, b.t);
    const double to = fmax(a.t, b.t);
    arc head[2];
    arc tail[2];
    subdivide(&state->curve, to, head);
    subdivide(&head[0], to > 0 ? from / to : 0, tail);
    return stays_near_line(state, &tail[1], a.point, b.point, 0);
}

static void scan_segment(distance_search *state, match a, match b, int depth) {
    const double reach =
        (sqrt(a.square) + sqrt(b.square) + sqrt(distance_squared(a.point, b.point))) / 2;
    if (depth < DEPTH && !is_within_largest(state, reach * reach) &&
        !arc_covers_segment(state, a, b)) {
        const match middle = find_match(state, lerp(a.point, b.point, 0.5));
        scan_segment(state, a, middle, depth + 1);
        scan_segment(state, middle, b, depth + 1);
    }
}

/* ---- Rounding the curve, and the search in both directions ---- */

/* C(n,k) times Bezier value k is the sum over j <= k of C(n-j, k-j) a_j. */
static void scaled_bezier_value(mpz_ptr value, const cvb_polynomial *powers, unsigned k,
                                mpz_ptr scratch) {
    mpz_set_ui(value, 0);
    for (unsigned j = 0; j <= k; j++) {
        mpz_bin_uiui(scratch, powers->degree - j, k - j);
        mpz_addmul(value, scratch, powers->coefficients[j]);
    }
}

static void round_curve(const cvb_exact_piece *piece, const double *origin, int exponent,
                        arc *curve) {
    mpz_t weight;
    mpz_t value;
    mpz_t divisor;
    mpfr_t shift;
    MPFR_DECL_INIT(rounded, 64);
    mpz_inits(weight, value, divisor, NULL);
    mpfr_init2(shift, 256);
    curve->degree = piece->degree;
    curve->rational = false;
    for (unsigned k = 0; k <= piece->degree; k++) {
        scaled_bezier_value(weight, &piece->row[piece->dim], k, divisor);
        mpfr_set_prec(shift, (mpfr_prec_t)mpz_sizeinbase(weight, 2) + 64);
        curve->point[k] = (position){{0}};
        for (unsigned row = 0; row <= piece->dim; row++) {
            scaled_bezier_value(value, &piece->row[row], k, divisor);
            mpfr_set_z(shift, weight, MPFR_RNDN);
            mpfr_mul_d(shift, shift, row < piece->dim ? origin[row] : 0, MPFR_RNDN);
            mpfr_z_sub(rounded, value, shift, MPFR_RNDN);
            mpz_bin_uiui(divisor, piece->degree, k);
            mpz_mul(divisor, divisor, piece->row[piece->dim].coefficients[0]);
            mpfr_div_z(rounded, rounded, divisor, MPFR_RNDN);
            mpfr_mul_2si(rounded, rounded, row < piece->dim ? -exponent : 0, MPFR_RNDN);
            *(row < piece->dim ? &curve->point[k].at[row] : &curve->weight[k]) =
                mpfr_get_d(rounded, MPFR_RNDN);
        }
        curve->rational = curve->rational || curve->weight[k] != 1;
    }
    mpfr_clear(shift);
    mpz_clears(weight, value, divisor, NULL);
}

static double scan(distance_search *state) {
    for (unsigned k = 0; k <= state->curve.degree; k++) {
        const double size = distance_squared(control_point(&state->curve, k), state->vertex[0]);
        state->largest = fmax(state->largest, state->curve.weight[k] > 0 ? 0x1p-96 * size : 0);
    }
    const double ignored = state->largest;
    try_point(state, control_point(&state->curve, state->curve.degree));
    try_point(state, control_point(&state->curve, 0));
    scan_curve(state, &state->curve, 0);
    match last = find_match(state, state->vertex[0]);
    for (size_t i = 1; i <= state->segments; i++) {
        const match next = find_match(state, state->vertex[i]);
        scan_segment(state, last, next, 0);
        last = next;
    }
    return state->largest > ignored ? sqrt(state->largest) : 0;
}

double cvb_polyline_distance(const cvb_exact_piece *piece, const double *vertices, size_t count,
                             double ignored) {
    const int exponent = ilogb(ignored);
    distance_search state;
    state.vertex = cvb_allocate(count, sizeof(position));
    state.segments = count - 1;
    state.near = 0;
    state.largest = pow(ldexp(ignored, -exponent), 2);
    bool finite = true;
    for (size_t i = 0; i < count * piece->dim; i++) {
        const double offset = ldexp(vertices[i] - vertices[i % piece->dim], -exponent);
        state.vertex[i / piece->dim].at[i % piece->dim] = offset;
        finite = finite && fabs(offset) < 0x1p500;
    }
    if (finite) {
        round_curve(piece, vertices, exponent, &state.curve);
    }
    const double distance = finite ? ldexp(scan(&state), exponent) : HUGE_VAL;
    free(state.vertex);
    return distance;
}
