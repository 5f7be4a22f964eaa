/* Arc length, and its inverse, over a partition of the curve into stretches of two kinds.
 *
 * A straight stretch has a control polygon hardly longer than its chord; its length lies between.
 * A smooth one has tangents within 60 degrees of its chord, and Gauss-Legendre rules of 12 and 16
 * points agree on it. The first condition matters: at a cusp the speed has a kink, which both rules
 * miss when it lies outside their nodes. Halving closes in on a cusp until it is in a straight
 * stretch, after some 25 levels. */
#include "local_curve.h"

enum { MAX_STRETCHES = 1 << 15 };

/* Half of a symmetric rule on [0, 1]: the nodes' distances from the middle, and their weights. */
typedef struct rule {
    unsigned pairs;
    double node[8], weight[8];
} rule;

static const rule coarse = {6,
                            {0.4907803171233596, 0.45205862818523745, 0.38495133709715235,
                             0.29365897714330874, 0.1839157494990901, 0.06261670425573446},
                            {0.023587668193255914, 0.05346966299765921, 0.08003916427167311,
                             0.10158371336153296, 0.1167462682691774, 0.12457352290670139}};

static const rule fine = {
    8,
    {0.49470046749582497, 0.4722875115366163, 0.4328156011939159, 0.3777022041775015,
     0.3089381222013219, 0.22900838882861368, 0.14080177538962946, 0.04750625491881872},
    {0.013576229705877048, 0.031126761969323947, 0.04757925584124639, 0.06231448562776694,
     0.07479799440828837, 0.08457825969750127, 0.09130170752246179, 0.09472530522753425}};

typedef struct length_state {
    const cvb_local_curve *local;
    bool precise;     /* stretches are cut in double-double */
    double tolerance; /* for each stretch */
    cvb_double_double length;
    unsigned stretches;

    const double *distances; /* those that the inverse has yet to reach */
    double *t;
    size_t count;

    /* The current stretch, moved to start at the origin. */
    cvb_net net;
    cvb_arc arc;
    bool straight;
    double wanted; /* the distance into it whose parameter is sought */
} length_state;

/* The arc length from 0 to `end`, by one Gauss-Legendre rule. */
static double integrate(const cvb_net *net, const rule *gauss, double end) {
    double sum = 0;
    for (unsigned i = 0; i < gauss->pairs; i++) {
        sum += gauss->weight[i] * (norm(cvb_net_jet(net, end * (0.5 - gauss->node[i])).velocity) +
                                   norm(cvb_net_jet(net, end * (0.5 + gauss->node[i])).velocity));
    }
    return sum * end;
}

static void cut_precisely(const cvb_local_curve *local, cvb_t_range interval, cvb_net *net) {
    cvb_precise_rows part;
    cvb_precise_part(local, interval, part);
    for (unsigned row = 0; row < cvb_net_rows(net); row++) {
        const cvb_double_double start =
            net->rational ? over(part[row][0], part[net->dim][0]) : part[row][0];
        for (unsigned k = 0; k <= net->degree; k++) {
            const cvb_double_double shift = net->rational ? times(start, part[net->dim][k]) : start;
            net->row[row][k] = row < net->dim ? minus(part[row][k], shift).head : part[row][k].head;
        }
    }
}

static void cut(length_state *state, cvb_t_range interval) {
    cvb_net *net = &state->net;
    cvb_net_part(&state->local->net, interval, net);
    if (state->precise) {
        cut_precisely(state->local, interval, net);
        return;
    }
    for (unsigned axis = 0; axis < net->dim; axis++) {
        const double start = net->row[axis][0] / (net->rational ? net->row[net->dim][0] : 1);
        for (unsigned k = 0; k <= net->degree; k++) {
            net->row[axis][k] -= start * (net->rational ? net->row[net->dim][k] : 1);
        }
    }
}

/* Finds the length of the current stretch. Returns false if it must be halved first. */
static bool measure(length_state *state, double *length) {
    const cvb_arc *arc = &state->arc;
    if (!cvb_net_arc(&state->net, &state->arc)) {
        return false;
    }
    const cvb_point chord = difference(arc->point[arc->degree], arc->point[0]);
    const double shortest = norm(chord);
    double longest = 0;
    bool smooth = arc->unevenness <= 4;
    for (unsigned k = 0; k < arc->degree; k++) {
        const cvb_point edge = difference(arc->point[k + 1], arc->point[k]);
        const double size = norm(edge);
        longest += size;
        smooth = smooth && 2 * dot(edge, chord) >= size * shortest;
    }
    state->straight = longest - shortest <= state->tolerance;
    if (state->straight) {
        *length = (longest + shortest) / 2;
        return true;
    }
    if (!smooth || shortest < longest / 2) {
        return false;
    }
    *length = integrate(&state->net, &fine, 1);
    return fabs(*length - integrate(&state->net, &coarse, 1)) <= state->tolerance;
}

static double excess(const void *context, double x) {
    const length_state *state = context;
    return (state->straight ? norm(cvb_net_jet(&state->net, x).position)
                            : integrate(&state->net, &fine, x)) -
           state->wanted;
}

static void answer_distances(length_state *state, cvb_t_range interval, double length) {
    for (; state->count > 0; state->count--, state->distances++, state->t++) {
        const double wanted =
            minus(widen(*state->distances / state->local->unit), state->length).head;
        if (!(wanted < length)) {
            return;
        }
        state->wanted = wanted;
        const double x = wanted > 0 ? cvb_root_between(excess, state, (cvb_t_range){0, 1}, -wanted,
                                                       length - wanted)
                                    : 0;
        *state->t = interval.from + x * (interval.to - interval.from);
    }
}

static bool visit(length_state *state, cvb_t_range interval) {
    double length = 0;
    cut(state, interval);
    if (measure(state, &length)) {
        answer_distances(state, interval, length);
        state->length = plus(state->length, widen(length));
        return true;
    }
    return cvb_can_halve(interval) && ++state->stretches < MAX_STRETCHES &&
           visit(state, cvb_half(interval, 0)) && visit(state, cvb_half(interval, 1));
}

/* A lower bound of the length: the polyline through n + 2 points, which is 0 only for a point. */
static double inscribed_length(const cvb_local_curve *local, bool precise) {
    const unsigned steps = local->net.degree + 1;
    cvb_point last = {{0}};
    double length = 0;
    for (unsigned i = 0; i <= steps; i++) {
        cvb_point position = cvb_net_jet(&local->net, (double)i / steps).position;
        if (precise) {
            cvb_double_double point[CVB_MAX_DIM];
            cvb_precise_point(local, (double)i / steps, point);
            position = (cvb_point){{point[0].head, point[1].head, point[2].head, point[3].head}};
        }
        length += i > 0 ? distance(position, last) : 0;
        last = position;
    }
    return length;
}

/* Cuts are made in double, unless the control polygon is far larger than the curve. Returns false
 * unless the errors of double-double and of the change of basis are far below the length. */
static bool find_length(length_state *state, double *length) {
    const cvb_local_curve *local = state->local;
    double least = inscribed_length(local, false);
    state->precise = local->noise > 0x1p-44 * least;
    least = state->precise ? inscribed_length(local, true) : least;
    state->tolerance = 0x1p-46 * least;
    state->length = widen(0);
    state->stretches = 0;
    if (local->radius > 0 && !visit(state, (cvb_t_range){0, 1})) {
        return false;
    }
    *length = state->length.head * local->unit;
    const double basis_error = local->basis_error + 0x1p-100 * local->radius * local->unit;
    return isfinite(*length) && (local->radius == 0 || basis_error <= 1e-12 * *length);
}

cvb_status cvb_length(const cvb_curves *curves, double *lengths) {
    const cvb_status status = cvb_validate_curves(curves);
    if (status != CVB_OK) {
        return status;
    }
    if (lengths == NULL && curves->count > 0) {
        return CVB_BAD_ARGUMENT;
    }
    cvb_local_curve local;
    length_state state;
    state.local = &local;
    state.count = 0;
    size_t cursor = 0;
    for (size_t curve = 0; curve < curves->count; curve++) {
        if (!cvb_local_load(&local, curves, &cursor) || !find_length(&state, &lengths[curve])) {
            return CVB_UNRESOLVED;
        }
    }
    return CVB_OK;
}

cvb_status cvb_length_inverse(const cvb_curves *curve, const double *distances, size_t count,
                              double *t) {
    const cvb_status status = cvb_validate_curves(curve);
    if (status != CVB_OK) {
        return status;
    }
    bool valid = curve->count == 1 && (count == 0 || (distances != NULL && t != NULL));
    for (size_t i = 0; valid && i < count; i++) {
        valid = distances[i] >= (i > 0 ? distances[i - 1] : 0);
    }
    if (!valid) {
        return CVB_BAD_ARGUMENT;
    }
    cvb_local_curve local;
    length_state state = {.local = &local, .distances = distances, .t = t, .count = count};
    size_t cursor = 0;
    double length = 0;
    if (!cvb_local_load(&local, curve, &cursor) || !find_length(&state, &length)) {
        return CVB_UNRESOLVED;
    }
    for (size_t i = 0; i < count; i++) {
        if (distances[i] == 0 || distances[i] >= length || i >= count - state.count) {
            t[i] = distances[i] == 0 ? 0 : 1;
        }
    }
    return CVB_OK;
}
