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

typedef struct place {
    double at[AXES];
} place;

typedef struct arc {
    unsigned degree;
    bool rational;
    place point[CVB_MAX_DEGREE + 1]; /* times its weight */
    double weight[CVB_MAX_DEGREE + 1];
} arc;

typedef struct scale {
    arc curve;
    place *vertex;
    size_t segments;
    size_t near;    /* the segment that served last */
    double largest; /* distances are squared throughout */
} scale;

static place between(place a, place b, double t) {
    for (int axis = 0; axis < AXES; axis++) {
        a.at[axis] += t * (b.at[axis] - a.at[axis]);
    }
    return a;
}

static double product(place origin, place a, place b) {
    double sum = 0;
    for (int axis = 0; axis < AXES; axis++) {
        sum += (a.at[axis] - origin.at[axis]) * (b.at[axis] - origin.at[axis]);
    }
    return sum;
}

static double apart(place a, place b) {
    return product(a, b, b);
}

/* From the segment ab, or from its whole line. */
static double off(place point, place a, place b, bool line) {
    const double length = apart(a, b);
    double t = length > 0 ? product(a, point, b) / length : 0;
    t = line || t > 0 ? t : 0;
    t = line || t < 1 ? t : 1;
    return apart(point, between(a, b, t));
}

static place corner(const arc *curve, unsigned k) {
    return curve->rational ? between((place){{0}}, curve->point[k], 1 / curve->weight[k])
                           : curve->point[k];
}

static double hull_off(const arc *curve, place a, place b, bool line) {
    double most = 0;
    for (unsigned k = 0; k <= curve->degree; k++) {
        const double square = curve->weight[k] > 0 ? off(corner(curve, k), a, b, line) : HUGE_VAL;
        most = square > most ? square : most;
    }
    return most;
}

static void cut(const arc *whole, double t, arc *halves) {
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
            rest->point[k] = between(rest->point[k], rest->point[k + 1], t);
            rest->weight[k] += t * (rest->weight[k + 1] - rest->weight[k]);
        }
    }
}

static bool is_settled(const scale *state, double square) {
    return square <= state->largest * slack * slack;
}

/* ---- From the curve to the polyline ---- */

/* Looks outwards from the last segment for one that is near enough; else this is a record. */
static void try_point(scale *state, place point) {
    const size_t start = state->near;
    double least = HUGE_VAL;
    for (size_t reach = 0; reach <= start || start + reach < state->segments; reach++) {
        for (int sense = 0; sense < (reach > 0 ? 2 : 1); sense++) {
            const size_t i = sense == 0 ? start + reach : start - reach;
            const double square = i < state->segments
                                      ? off(point, state->vertex[i], state->vertex[i + 1], false)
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

static void scan_curve(scale *state, const arc *curve, int depth) {
    const place *ends = state->vertex + state->near;
    if (depth == DEPTH || is_settled(state, hull_off(curve, ends[0], ends[1], false))) {
        return;
    }
    arc halves[2];
    cut(curve, 0.5, halves);
    try_point(state, corner(&halves[1], 0));
    const size_t middle = state->near;
    scan_curve(state, &halves[0], depth + 1);
    state->near = middle;
    scan_curve(state, &halves[1], depth + 1);
}

/* ---- From the polyline to the curve ---- */

/* A point of the polyline, and a parameter at which the curve is near it. */
typedef struct match {
    place point;
    double t, square;
} match;

static void offer(match *best, place evaluator, double t) {
    const double square = apart(best->point, evaluator);
    if (square < best->square) {
        best->square = square;
        best->t = t;
    }
}

/* Stops as soon as the point cannot be a record. */
static void approach(const scale *state, const arc *curve, double from, double width, match *best) {
    const place start = corner(curve, 0);
    const place end = corner(curve, curve->degree);
    const double least =
        sqrt(off(best->point, start, end, false)) - sqrt(hull_off(curve, start, end, false));
    if (best->square <= state->largest || least * slack >= sqrt(best->square) || width < 0x1p-52) {
        return;
    }
    arc halves[2];
    cut(curve, 0.5, halves);
    offer(best, corner(&halves[1], 0), from + width / 2);
    const int nearer = apart(best->point, end) < apart(best->point, start);
    approach(state, &halves[nearer], from + nearer * width / 2, width / 2, best);
    approach(state, &halves[1 - nearer], from + (1 - nearer) * width / 2, width / 2, best);
}

static match find_match(scale *state, place point) {
    match best = {point, 0, HUGE_VAL};
    offer(&best, corner(&state->curve, 0), 0);
    offer(&best, corner(&state->curve, state->curve.degree), 1);
    approach(state, &state->curve, 0, 1, &best);
    state->largest = best.square > state->largest ? best.square : state->largest;
    return best;
}

static bool keeps_to_line(const scale *state, const arc *curve, place a, place b, int depth) {
    if (is_settled(state, hull_off(curve, a, b, true))) {
        return true;
    }
    arc halves[2];
    cut(curve, 0.5, halves);
    return depth < 16 && is_settled(state, off(corner(&halves[1], 0), a, b, true)) &&
           keeps_to_line(state, &halves[0], a, b, depth + 1) &&
           keeps_to_line(state, &halves[1], a, b, depth + 1);
}

/* An arc that goes from near a to near b, and keeps near their line, passes near all between. */
static bool is_escorted(const scale *state, match a, match b) {
    const double from = fmin(a.t, b.t);
    const double to = fmax(a.t, b.t);
    arc head[2];
    arc tail[2];
    cut(&state->curve, to, head);
    cut(&head[0], to > 0 ? from / to : 0, tail);
    return keeps_to_line(state, &tail[1], a.point, b.point, 0);
}

static void scan_segment(scale *state, match a, match b, int depth) {
    const double reach = (sqrt(a.square) + sqrt(b.square) + sqrt(apart(a.point, b.point))) / 2;
    if (depth < DEPTH && !is_settled(state, reach * reach) && !is_escorted(state, a, b)) {
        const match middle = find_match(state, between(a.point, b.point, 0.5));
        scan_segment(state, a, middle, depth + 1);
        scan_segment(state, middle, b, depth + 1);
    }
}

/* ---- The call ---- */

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
        curve->point[k] = (place){{0}};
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

static double scan(scale *state) {
    for (unsigned k = 0; k <= state->curve.degree; k++) {
        const double size = apart(corner(&state->curve, k), state->vertex[0]);
        state->largest = fmax(state->largest, state->curve.weight[k] > 0 ? 0x1p-96 * size : 0);
    }
    const double ignored = state->largest;
    try_point(state, corner(&state->curve, state->curve.degree));
    try_point(state, corner(&state->curve, 0));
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
    scale state;
    state.vertex = cvb_allocate(count, sizeof(place));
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
