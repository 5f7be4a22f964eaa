/* The continuity class of a join. Each quantity at an end comes with the most that it can change
 * when the control points move by their slack; a jump within the sum of the two counts as none. */
#include "../binomial.h"
#include "local_curve.h"

typedef struct quantity {
    cvb_point value;
    double slack;
} quantity;

/* The position and derivatives at one end of a curve, in the user's units. */
typedef struct curve_end {
    quantity position, velocity, acceleration, tangent, curvature;
    bool is_point, infinite_curvature;
} curve_end;

/* The control values from the join inwards, with the join at the origin and of weight 1. */
typedef struct end_points {
    unsigned degree;
    cvb_point value[CVB_MAX_POINTS];
    double weight[CVB_MAX_POINTS];
    double slack; /* of a point relative to the join */
} end_points;

static void load_end_points(const cvb_local_curve *local, bool at_end, end_points *points) {
    const cvb_net *net = &local->net;
    const unsigned join = at_end ? net->degree : 0;
    points->degree = net->degree;
    for (unsigned k = 0; k <= net->degree; k++) {
        const unsigned index = at_end ? net->degree - k : k;
        const double first = net->rational ? net->row[net->dim][join] : 1;
        points->weight[k] = net->rational ? net->row[net->dim][index] / first : 1;
        points->value[k] = (cvb_point){{0}};
        for (unsigned axis = 0; axis < net->dim; axis++) {
            points->value[k].at[axis] =
                (net->row[axis][index] - net->row[axis][join] * points->weight[k]) / first;
        }
    }
}

static double slack_of(const end_points *points, unsigned k) {
    return points->slack * fabs(points->weight[k]);
}

/* From X = W f at the join, where f = 0 and W = 1: f' = X', and f'' = X'' - 2 W' f'. */
static void find_derivatives(const end_points *points, curve_end *end) {
    const double n = points->degree;
    if (points->degree >= 1) {
        end->velocity = (quantity){scaled(points->value[1], n), n * slack_of(points, 1)};
        const double factor = 2 * (n - 1) + 2 * n * (points->weight[1] - 1);
        end->acceleration =
            (quantity){scaled(end->velocity.value, -factor), fabs(factor) * end->velocity.slack};
    }
    if (points->degree >= 2) {
        end->acceleration.value =
            add_scaled(end->acceleration.value, n * (n - 1), points->value[2]);
        end->acceleration.slack += n * (n - 1) * slack_of(points, 2);
    }
}

/* Near the join the curve is a t^m along its tangent and b t^k across it, where m is the first
 * point that leaves the join and k the first that leaves the tangent. So the curvature tends to
 * 2b / a^2 if k = 2m, to 0 if k is larger, and to infinity if it is smaller. */
static void find_curvature(const end_points *points, curve_end *end) {
    unsigned m = 1;
    while (m <= points->degree && norm(points->value[m]) <= slack_of(points, m)) {
        m++;
    }
    end->is_point = m > points->degree;
    if (end->is_point) {
        return;
    }
    const double size = norm(points->value[m]);
    end->tangent = (quantity){direction(points->value[m]), slack_of(points, m) / size};
    for (unsigned k = m + 1; k <= points->degree && k <= 2 * m; k++) {
        const cvb_point offset = across(points->value[k], end->tangent.value);
        const double slack = slack_of(points, k) + norm(points->value[k]) * end->tangent.slack;
        if (k < 2 * m) {
            end->infinite_curvature = end->infinite_curvature || norm(offset) > slack;
        } else {
            const double a = cvb_binomial(points->degree, m) * size;
            const double factor = 2 * cvb_binomial(points->degree, k) / (a * a);
            end->curvature = (quantity){scaled(offset, factor),
                                        factor * (slack + 3 * norm(offset) * end->tangent.slack)};
        }
    }
}

static quantity rescaled(quantity given, double factor) {
    return (quantity){scaled(given.value, factor), given.slack * fabs(factor)};
}

/* Derivatives are found from the join inwards, so those at t = 1 then change direction. */
static curve_end describe_end(const cvb_local_curve *local, bool at_end, double tolerance) {
    end_points points;
    load_end_points(local, at_end, &points);
    const double slack = tolerance + 8 * local->rounding + local->noise * local->unit;
    points.slack = slack / local->unit;
    curve_end end = {.position = {at_end ? local->end : local->start, slack / 2}};
    find_derivatives(&points, &end);
    find_curvature(&points, &end);
    const double sense = at_end ? -1 : 1;
    end.velocity = rescaled(end.velocity, sense * local->unit / local->span);
    end.acceleration = rescaled(end.acceleration, local->unit / local->span / local->span);
    end.tangent = rescaled(end.tangent, sense);
    end.curvature = rescaled(end.curvature, 1 / local->unit);
    return end;
}

static bool agree(quantity a, quantity b, double *jump) {
    *jump = careful_norm(difference(a.value, b.value));
    return *jump <= a.slack + b.slack;
}

static cvb_join compare(const curve_end *a, const curve_end *b) {
    cvb_join join = {.parametric = -1, .geometric = -1};
    double turn = 0;
    const bool meet = agree(a->position, b->position, &join.gap);
    const bool c1 = agree(a->velocity, b->velocity, &join.velocity);
    const bool c2 = agree(a->acceleration, b->acceleration, &join.acceleration);
    bool g1 = agree(a->tangent, b->tangent, &turn);
    bool g2 = agree(a->curvature, b->curvature, &join.curvature);
    join.angle = 2 * atan2(turn, distance(a->tangent.value, scaled(b->tangent.value, -1)));
    if (a->infinite_curvature || b->infinite_curvature) {
        join.curvature = HUGE_VAL;
        g2 = false;
    }
    if (a->is_point || b->is_point) {
        join.angle = join.curvature = (double)NAN;
        g1 = false;
    }
    if (meet) {
        join.parametric = c1 ? (c2 ? 2 : 1) : 0;
        join.geometric = g1 ? (g2 ? 2 : 1) : 0;
    }
    return join;
}

static cvb_status find_end(const cvb_curves *curves, bool at_end, double tolerance,
                           curve_end *end) {
    const cvb_status status = cvb_validate_curves(curves);
    if (status != CVB_OK || curves->count == 0) {
        return status != CVB_OK ? status : CVB_BAD_ARGUMENT;
    }
    size_t cursor = 0;
    for (size_t curve = 1; at_end && curve < curves->count; curve++) {
        cursor = cvb_curve_start(curves, cursor) + cvb_stride(curves);
    }
    cvb_local_curve local;
    if (!cvb_local_load(&local, curves, &cursor)) {
        return CVB_UNRESOLVED;
    }
    *end = describe_end(&local, at_end, tolerance);
    return CVB_OK;
}

cvb_status cvb_continuity(const cvb_curves *before, const cvb_curves *after, double tolerance,
                          cvb_join *join) {
    curve_end arriving;
    curve_end leaving;
    if (!(tolerance >= 0 && isfinite(tolerance))) {
        return CVB_BAD_TOLERANCE;
    }
    cvb_status status =
        join != NULL ? find_end(before, true, tolerance, &arriving) : CVB_BAD_ARGUMENT;
    status = status == CVB_OK ? find_end(after, false, tolerance, &leaving) : status;
    if (status == CVB_OK) {
        *join = compare(&arriving, &leaving);
    }
    return status;
}
