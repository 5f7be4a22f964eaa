/* The roots of F = G = 0, where F is Xa(s) Wb(t) - Xb(t) Wa(s), and G likewise in y. For a curve
 * with itself both are divided by s - t. Boxes are quartered exactly, each seen as [-1, 1]^2.
 *
 * With J the Jacobian at the centre, adj(J) (F, G) is p + det(J) (x, y) + h(x, y). A box has no
 * root if in one of these four polynomials the constant outweighs all other terms. If instead h has
 * a Lipschitz constant of at most det(J) / 4 on the box of twice the size, then (x, y) ->
 * -(p + h) / det(J) is a contraction of that box, and so it holds exactly one root. */
#include "reference/geometry/roots.h"

#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

/* Limits on the search. A box costs rows * columns terms, so above degree 7 MAX_TERMS allows fewer
 * boxes than MAX_BOXES. */
enum { DEPTH = 30, MAX_BOXES = 6000, MAX_TERMS = 64 * MAX_BOXES, MAX_UNRESOLVED = 256 };

/* Two polynomials; the coefficient of x^i y^j is entry i * columns + j. */
typedef struct equations {
    cvb_polynomial equation[2];
} equations;

typedef struct isolation {
    unsigned rows, columns;
    bool self;
    unsigned boxes, unresolved;
    equations preconditioned; /* adj(J) (F, G) */
    mpz_t sum;
    cvb_roots *roots;
} isolation;

typedef struct box {
    double centre[2], radius;
} box;

static void free_system(equations *pair) {
    cvb_polynomial_free(&pair->equation[0]);
    cvb_polynomial_free(&pair->equation[1]);
}

static void zero_system(const isolation *state, equations *pair) {
    cvb_polynomial_zero(&pair->equation[0], state->rows * state->columns - 1);
    cvb_polynomial_zero(&pair->equation[1], state->rows * state->columns - 1);
}

static void take_quarter(const isolation *state, equations *pair, bool upper_s, bool upper_t) {
    for (int which = 0; which < 2; which++) {
        mpz_t *c = pair->equation[which].coefficients;
        for (unsigned j = 0; j < state->columns; j++) {
            cvb_exact_half(c + j, state->rows - 1, state->columns, upper_s);
        }
        for (unsigned i = 0; i < state->rows; i++) {
            cvb_exact_half(c + i * state->columns, state->columns - 1, 1, upper_t);
        }
    }
}

/* From F = (s - t) Q: Q(i, j) = F(i + 1, j) + Q(i + 1, j - 1). */
static void divide_by_difference(const isolation *state, mpz_t *c) {
    const unsigned order = state->columns;
    for (unsigned j = 0; j < order; j++) {
        for (unsigned i = 0; i + 1 < order; i++) {
            mpz_set(c[i * order + j], c[(i + 1) * order + j]);
            if (j > 0) {
                mpz_add(c[i * order + j], c[i * order + j], c[(i + 1) * order + j - 1]);
            }
        }
        mpz_set_ui(c[(order - 1) * order + j], 0);
    }
}

static void set_up(const isolation *state, const cvb_exact_piece *a, const cvb_exact_piece *b,
                   equations *pair) {
    zero_system(state, pair);
    for (unsigned axis = 0; axis < 2; axis++) {
        mpz_t *c = pair->equation[axis].coefficients;
        for (unsigned i = 0; i <= a->degree; i++) {
            for (unsigned j = 0; j <= b->degree; j++) {
                mpz_ptr entry = c[i * state->columns + j];
                mpz_mul(entry, a->row[axis].coefficients[i], b->row[2].coefficients[j]);
                mpz_submul(entry, b->row[axis].coefficients[j], a->row[2].coefficients[i]);
            }
        }
        if (state->self) {
            divide_by_difference(state, c);
        }
    }
    take_quarter(state, pair, true, true);
}

static bool excludes_roots(isolation *state, const equations *pair) {
    for (int which = 0; which < 2; which++) {
        const cvb_polynomial *p = &pair->equation[which];
        mpz_set_ui(state->sum, 0);
        for (unsigned k = 1; k <= p->degree; k++) {
            cvb_add_magnitude(state->sum, p->coefficients[k]);
        }
        if (mpz_cmpabs(p->coefficients[0], state->sum) > 0) {
            return true;
        }
    }
    return false;
}

static void precondition(isolation *state, const equations *pair) {
    mpz_t *f = pair->equation[0].coefficients;
    mpz_t *g = pair->equation[1].coefficients;
    mpz_t *p = state->preconditioned.equation[0].coefficients;
    mpz_t *q = state->preconditioned.equation[1].coefficients;
    const unsigned x = state->columns;
    for (unsigned k = 0; k < state->rows * state->columns; k++) {
        mpz_mul(p[k], f[k], g[1]);
        mpz_submul(p[k], g[k], f[1]);
        mpz_mul(q[k], g[k], f[x]);
        mpz_submul(q[k], f[k], g[x]);
    }
}

/* On the doubled box the term x^i y^j has the Lipschitz constant (i + j) 2^(i + j - 1). */
static bool contracts(isolation *state) {
    mpz_srcptr determinant = state->preconditioned.equation[1].coefficients[1];
    bool holds = mpz_sgn(determinant) != 0;
    mpz_t term;
    mpz_init(term);
    for (int which = 0; holds && which < 2; which++) {
        mpz_set_ui(state->sum, 0);
        for (unsigned k = 0; k < state->rows * state->columns; k++) {
            const unsigned order = k / state->columns + k % state->columns;
            mpz_mul_ui(term, state->preconditioned.equation[which].coefficients[k],
                       order > 1 ? order : 0);
            mpz_mul_2exp(term, term, order + 1);
            cvb_add_magnitude(state->sum, term);
        }
        holds = mpz_cmpabs(state->sum, determinant) <= 0;
    }
    mpz_clear(term);
    return holds;
}

/* Finds the box's root by iterating the contraction in binary64. Each round gains two bits, and
 * damps the rounding errors of earlier rounds. */
static void iterate(const isolation *state, double *root) {
    const size_t size = (size_t)state->rows * state->columns;
    double *c = cvb_allocate(2 * size, sizeof *c);
    for (size_t k = 0; k < 2 * size; k++) {
        c[k] = cvb_exact_ratio(state->preconditioned.equation[k / size].coefficients[k % size],
                               state->preconditioned.equation[1].coefficients[1]);
    }
    for (int round = 0; round < 32; round++) {
        double value[2] = {0, 0};
        for (size_t which = 0; which < 2; which++) {
            for (size_t i = state->rows; i-- > 0;) {
                double row = 0;
                for (size_t j = state->columns; j-- > 0;) {
                    row = row * root[1] + c[which * size + i * state->columns + j];
                }
                value[which] = value[which] * root[0] + row;
            }
        }
        root[0] -= value[0];
        root[1] -= value[1];
    }
    free(c);
}

static void append(cvb_roots *roots, cvb_root root) {
    roots->items = cvb_reserve(roots->items, &roots->capacity, roots->count + 1, sizeof root);
    roots->items[roots->count++] = root;
}

/* Records the root of a contracting box, unless it lies outside the box or is already known: a root
 * on an edge is found from the boxes on both sides. */
static void keep_simple_root(isolation *state, box here) {
    const double margin = 0x1p-46;
    double root[2] = {0, 0};
    iterate(state, root);
    const cvb_root found = {fmin(fmax(here.centre[0] + here.radius * root[0], 0), 1),
                            fmin(fmax(here.centre[1] + here.radius * root[1], 0), 1), true};
    bool keep = fmax(fabs(root[0]), fabs(root[1])) * here.radius <= here.radius + margin &&
                (!state->self || found.s <= found.t + margin);
    for (size_t i = 0; keep && i < state->roots->count; i++) {
        const cvb_root *old = &state->roots->items[i];
        keep = !old->simple || fmax(fabs(old->s - found.s), fabs(old->t - found.t)) > margin;
    }
    if (keep) {
        append(state->roots, found);
    }
}

static bool decide_box(isolation *state, const equations *pair, box here) {
    if ((state->self && here.centre[0] > here.centre[1]) || excludes_roots(state, pair)) {
        return true;
    }
    precondition(state, pair);
    if (excludes_roots(state, &state->preconditioned)) {
        return true;
    }
    if (contracts(state)) {
        keep_simple_root(state, here);
        return true;
    }
    if (ldexp(here.radius, DEPTH) < 1) {
        append(state->roots, (cvb_root){here.centre[0], here.centre[1], false});
        state->unresolved++;
        return true;
    }
    return false;
}

static void search(isolation *state, const equations *pair, box here) {
    state->roots->complete = ++state->boxes <= MAX_BOXES &&
                             state->boxes * state->rows * state->columns <= MAX_TERMS &&
                             state->unresolved <= MAX_UNRESOLVED;
    if (!state->roots->complete || decide_box(state, pair, here)) {
        return;
    }
    equations part = {0};
    zero_system(state, &part);
    for (int quarter = 0; quarter < 4 && state->roots->complete; quarter++) {
        const bool upper[2] = {quarter % 2 == 1, quarter / 2 == 1};
        box next = {.radius = here.radius / 2};
        for (int which = 0; which < 2; which++) {
            next.centre[which] = here.centre[which] + (upper[which] ? next.radius : -next.radius);
            for (unsigned k = 0; k < state->rows * state->columns; k++) {
                mpz_set(part.equation[which].coefficients[k],
                        pair->equation[which].coefficients[k]);
            }
        }
        take_quarter(state, &part, upper[0], upper[1]);
        search(state, &part, next);
    }
    free_system(&part);
}

void cvb_isolate_roots(const cvb_exact_piece *a, const cvb_exact_piece *b, cvb_roots *roots) {
    const cvb_exact_piece *other = b != NULL ? b : a;
    isolation state = {.rows = a->degree > 0 ? a->degree + 1 : 2,
                       .columns = other->degree > 0 ? other->degree + 1 : 2,
                       .self = b == NULL,
                       .roots = roots};
    equations whole = {0};
    mpz_init(state.sum);
    zero_system(&state, &state.preconditioned);
    set_up(&state, a, other, &whole);
    roots->count = 0;
    search(&state, &whole, (box){{0.5, 0.5}, 0.5});
    free_system(&whole);
    free_system(&state.preconditioned);
    mpz_clear(state.sum);
}
