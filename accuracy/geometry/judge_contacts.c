/* Contacts against the isolated roots. Every contact must be a place where the curves meet; every
 * simple root must be one crossing, and no tangency. Roots that are not simple, and simple
 * ones that rounding can merge, must have a contact near them. */
#include "accuracy/geometry/operations.h"
#include "harness/support/memory.h"
#include "reference/geometry/roots.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 2 * CVB_MAX_DEGREE * CVB_MAX_DEGREE };

typedef struct contact_check {
    const cvb_operation_case *test;
    bool self;
    cvb_exact_piece piece[2];
    double size;       /* of the coordinates */
    double resolution; /* well above the rounding of a point */
    cvb_roots roots;
    cvb_contact *contacts;
    size_t count;
    double error;
    const char *failure;
} contact_check;

static double gap_at(const contact_check *pair, double s, double t) {
    return s >= 0 && s <= 1 && t >= 0 && t <= 1
               ? cvb_exact_distance(&pair->piece[0], s, &pair->piece[1], t)
               : HUGE_VAL;
}

static double separation(const cvb_contact *contact, cvb_root root) {
    return fmax(fabs(contact->s - root.s), fabs(contact->t - root.t));
}

/* Whether t is an end of the curve, or the curve is so slow there that its speed may be zero within
 * rounding. */
static bool is_stop(const contact_check *pair, int side, double t) {
    const cvb_exact_piece *piece = &pair->piece[side];
    const double speed = 0x1p30 * cvb_exact_distance(piece, t, piece, t + 0x1p-30);
    return t == 0 || t == 1 || speed <= 8 * sqrt(pair->resolution) * sqrt(pair->size);
}

/* A crossing within rounding of a stop is reported at the stop. */
static bool is_plain_crossing(const contact_check *pair, const cvb_contact *contact) {
    return contact->kind == CVB_CROSSING && !is_stop(pair, 0, contact->s) &&
           !is_stop(pair, 1, contact->t);
}

/* Whether the curves are still together half way from a root to (s, t). They need not keep in step,
 * so a golden-section search looks for the nearest point of the second. */
static bool leads_to(const contact_check *pair, cvb_root root, double s, double t) {
    const double golden = 0.3819660112501051;
    const double middle = (root.s + s) / 2;
    double ends[2] = {root.t, t};
    double best = root.t + golden * (t - root.t);
    double least = gap_at(pair, middle, best);
    for (int round = 0; round < 76 && least > pair->resolution; round++) {
        const int far = fabs(ends[1] - best) > fabs(ends[0] - best);
        const double trial = best + golden * (ends[far] - best);
        const double gap = gap_at(pair, middle, trial);
        if (gap < least) {
            ends[1 - far] = best;
            best = trial;
            least = gap;
        } else {
            ends[far] = trial;
        }
    }
    return least <= pair->resolution;
}

static bool covers(const contact_check *pair, const cvb_contact *contact, cvb_root root) {
    return (contact->kind == CVB_OVERLAP && root.s >= contact->s && root.s <= contact->s_end &&
            root.t >= fmin(contact->t, contact->t_end) &&
            root.t <= fmax(contact->t, contact->t_end)) ||
           leads_to(pair, root, contact->s, contact->t) ||
           (contact->kind == CVB_OVERLAP && leads_to(pair, root, contact->s_end, contact->t_end));
}

static bool is_accounted_for(const contact_check *pair, cvb_root root) {
    /* On one curve, the branches of a loop that is too thin to resolve stay together. */
    const double turn = (root.s + root.t) / 2;
    bool covered = (!root.simple && gap_at(pair, root.s, root.t) > pair->resolution) ||
                   (pair->self && leads_to(pair, root, turn, turn));
    for (size_t i = 0; !covered && i < pair->count; i++) {
        covered = (!root.simple || !is_plain_crossing(pair, &pair->contacts[i])) &&
                  covers(pair, &pair->contacts[i], root);
    }
    return covered;
}

static void check_root(contact_check *pair, cvb_root root) {
    size_t matches = 0;
    double least = HUGE_VAL;
    for (size_t i = 0; root.simple && i < pair->count; i++) {
        if (pair->contacts[i].kind == CVB_CROSSING) {
            least = fmin(least, separation(&pair->contacts[i], root));
            matches += separation(&pair->contacts[i], root) <= pair->test->tolerance;
        }
    }
    if (matches > 1) {
        pair->failure = "a crossing appears twice";
    } else if (matches == 1) {
        pair->error = fmax(pair->error, least);
    } else if (!is_accounted_for(pair, root)) {
        pair->error = fmax(pair->error, root.simple ? least : 0);
        pair->failure = "a contact is missing or misplaced";
    }
}

/* Extreme weights make a curve so fast that the rounding of a parameter shows. */
static bool meet_at(const contact_check *pair, double s, double t) {
    const double gap = gap_at(pair, s, t);
    return gap <= pair->resolution ||
           (isfinite(gap) &&
            gap <= pair->resolution +
                       cvb_exact_distance(&pair->piece[0], s, &pair->piece[0], s * (1 - 0x1p-50)) +
                       cvb_exact_distance(&pair->piece[1], t, &pair->piece[1], t * (1 - 0x1p-50)));
}

static void check_contact(contact_check *pair, const cvb_contact *contact) {
    if (!meet_at(pair, contact->s, contact->t) || !meet_at(pair, contact->s_end, contact->t_end)) {
        pair->failure = "the curves do not meet at a contact";
    }
}

/* A simple root at a clear angle is a crossing, whatever else lies near. */
static void check_kind(contact_check *pair, const cvb_contact *contact) {
    const double step = 0x1p-20;
    for (size_t i = 0; contact->kind == CVB_TANGENCY && i < pair->roots.count; i++) {
        const cvb_root root = pair->roots.items[i];
        if (!root.simple || separation(contact, root) > pair->test->tolerance) {
            continue;
        }
        const double a = gap_at(pair, root.s + step, root.t);
        const double b = gap_at(pair, root.s, root.t + step);
        const double c = gap_at(pair, root.s + step, root.t + step);
        const double cosine = (a * a + b * b - c * c) / (2 * a * b);
        if (fabs(cosine) < 0.99 && fmin(a, b) > step * 1024 * pair->resolution) {
            pair->failure = "a crossing is called a tangency";
        }
    }
}

static void set_resolution(contact_check *pair, size_t first, size_t second) {
    const cvb_prepared *prepared = pair->test->prepared;
    pair->size = 0;
    for (unsigned axis = 0; axis < 2; axis++) {
        pair->size += cvb_prepared_magnitude(prepared, first, axis) +
                      cvb_prepared_magnitude(prepared, second, axis);
    }
    pair->resolution = (prepared->curves.degree + 1) * pair->size *
                       (prepared->curves.type == CVB_F32 ? 0x1p-22 : 0x1p-45);
}

/* The note of the first failure stays. */
static void add_note(cvb_operation_result *result, const char *note) {
    if (note != NULL && result->failures == 0) {
        (void)snprintf(result->note, sizeof result->note, "%s", note);
    }
}

static void judge_pair(contact_check *pair, cvb_expander *expander, size_t index,
                       cvb_operation_result *result) {
    const cvb_operation_case *test = pair->test;
    const size_t next = pair->self ? index : (index + 1) % test->prepared->curves.count;
    const cvb_curves a = cvb_case_curve(test, index);
    const cvb_curves b = cvb_case_curve(test, next);
    const cvb_status status =
        test->functions->intersect(&a, pair->self ? NULL : &b, pair->contacts, ROOM, &pair->count);
    if (status != CVB_OK) {
        result->undecided++;
        add_note(result, cvb_status_message(status));
        return;
    }
    cvb_exact_piece_load(&pair->piece[0], expander, 2, index);
    cvb_exact_piece_load(&pair->piece[1], expander, 2, next);
    cvb_isolate_roots(&pair->piece[0], pair->self ? NULL : &pair->piece[1], &pair->roots);
    set_resolution(pair, index, next);
    pair->error = 0;
    pair->failure = NULL;
    for (size_t i = 0; i < pair->roots.count; i++) {
        check_root(pair, pair->roots.items[i]);
    }
    for (size_t i = 0; i < pair->count; i++) {
        check_contact(pair, &pair->contacts[i]);
        check_kind(pair, &pair->contacts[i]);
    }
    add_note(result, pair->failure);
    result->results += pair->count;
    result->undecided += !pair->roots.complete;
    cvb_operation_result_add(result, index, pair->error, pair->failure != NULL);
}

cvb_operation_result cvb_judge_contacts(const cvb_operation_case *test) {
    if (test->prepared->curves.dim != 2) {
        return (cvb_operation_result){.skipped = true, .note = "only plane curves are intersected"};
    }
    cvb_operation_result result = {0};
    cvb_expander *expander = cvb_expander_new(&test->prepared->exact);
    contact_check pair = {.test = test,
                          .self = test->method == CVB_WITH_ITSELF,
                          .contacts = cvb_allocate(ROOM, sizeof(cvb_contact))};
    for (size_t i = 0; i < test->curves; i++) {
        judge_pair(&pair, expander, cvb_case_index(test, i), &result);
    }
    cvb_exact_piece_free(&pair.piece[0]);
    cvb_exact_piece_free(&pair.piece[1]);
    free(pair.roots.items);
    free(pair.contacts);
    cvb_expander_free(expander);
    return result;
}
