/* Adaptive forward differencing (Lien, Shantz and Pratt). The table of a cubic for the step h is f
 * and its differences D1, D2, D3. Since h^2 f'' is D2 - D3 at the step's start and D2 at its end,
 * the arc is within max(|D2 - D3|, |D2|) / 8 of its chord. The step halves while that is too much,
 * and doubles, where t is a multiple of 2h, when it may.
 *
 * Above degree 3, with weights, or at a tolerance near the table's drift, no table is carried: each
 * step takes its second differences from its own control points. */
#include "flatten.h"

typedef struct stepper {
    double t, step;
    bool carried;
    cvb_point value, first, second, third;
} stepper;

/* For the step 1, from f = a + b t + c t^2 + d t^3: a, b + c + d, 2c + 6d, 6d. */
static void start_table(stepper *table, const cvb_net *net) {
    const unsigned degree = net->degree;
    cvb_arc arc;
    cvb_net_arc(net, &arc);
    const cvb_point *p = arc.point;
    table->value = p[0];
    table->first = difference(p[degree], p[0]);
    if (degree >= 2) {
        const cvb_point bend = difference(difference(p[2], p[1]), difference(p[1], p[0]));
        if (degree == 3) {
            const cvb_point later = difference(difference(p[3], p[2]), difference(p[2], p[1]));
            table->third = scaled(difference(later, bend), 6);
        }
        table->second = add_scaled(table->third, degree * (degree - 1), bend);
    }
}

static void halve_step(stepper *table) {
    table->step /= 2;
    table->third = scaled(table->third, 0.125);
    table->second = difference(scaled(table->second, 0.25), table->third);
    table->first = scaled(difference(table->first, table->second), 0.5);
}

static void double_step(stepper *table) {
    table->step *= 2;
    table->first = add_scaled(table->second, 2, table->first);
    table->second = scaled(add_scaled(table->second, 1, table->third), 4);
    table->third = scaled(table->third, 8);
}

static void advance(stepper *table) {
    table->t += table->step;
    table->value = add_scaled(table->value, 1, table->first);
    table->first = add_scaled(table->first, 1, table->second);
    table->second = add_scaled(table->second, 1, table->third);
}

static double bound_from_points(const cvb_local_curve *local, double t, double step) {
    cvb_net part;
    cvb_net_part(&local->net, (cvb_t_range){t, t + step}, &part);
    double least = part.rational ? HUGE_VAL : 1;
    for (unsigned k = 0; part.rational && k <= part.degree; k++) {
        least = smaller(least, part.row[part.dim][k]);
    }
    return cvb_wang_bound(&part, larger(least, local->least_weight), local->radius);
}

/* Whether one step, or two as one, would stay within the budget. */
SPECIALISED bool is_flat(const cvb_local_curve *local, const stepper *table, int steps,
                         double budget) {
    if (!table->carried) {
        return bound_from_points(local, table->t, steps * table->step) <= budget;
    }
    const cvb_point start = difference(table->second, table->third);
    const cvb_point end = steps == 2 ? add_scaled(table->second, 1, table->third) : table->second;
    const double most = 8 * budget / (steps * steps);
    return larger(dot(start, start), dot(end, end)) <= most * most;
}

/* Each operation on the table errs by u times an entry, and entry k, at most 48 h^k radius, is
 * weighed by at most 1 / (k! h^k) later. So a step or a change of step moves the curve that the
 * table stands for by less than 128 u radius. There are at most 2N steps for Wang's count N, and
 * fewer changes than 2N + 50. The drift moves both the vertex and the bound. */
static double drift(const cvb_flattening *state) {
    const cvb_local_curve *local = state->local;
    const double count = sqrt(2 * cvb_wang_bound(&local->net, 1, 0) / state->budget) + 1;
    return 2 * (4 * count + 50) * 128 * CVB_ROUNDOFF * local->radius;
}

bool cvb_flatten_forward(cvb_flattening *state) {
    const cvb_local_curve *local = state->local;
    stepper table = {.step = 1};
    double budget = state->budget;
    if (local->net.degree <= 3 && !local->net.rational && drift(state) <= budget / 16) {
        table.carried = true;
        budget -= drift(state);
        start_table(&table, &local->net);
    }
    uint64_t index = 0; /* t / step */
    while (table.t < 1) {
        while (index % 2 == 0 && index > 0 && is_flat(local, &table, 2, budget)) {
            double_step(&table);
            index /= 2;
        }
        while (!is_flat(local, &table, 1, budget)) {
            if (!cvb_can_halve((cvb_t_range){0, table.step})) {
                return cvb_give_up(state);
            }
            halve_step(&table);
            index *= 2;
        }
        advance(&table);
        index++;
        if (!(table.carried ? cvb_add_vertex(state, table.t, table.value)
                            : cvb_add_vertex_at(state, table.t))) {
            return false;
        }
    }
    return true;
}
