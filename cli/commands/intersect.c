/* The contacts of whole curves. Pieces whose boxes meet are intersected; then overlaps are joined
 * up, and a contact at a join, which up to four pairs of pieces report, is kept once. */
#include "cli/geometry/links.h"
#include "cli/geometry/listing.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_PAIRS = 1 << 21,
    MAX_BOX_TESTS = 1 << 29,
    MAX_CONTACTS = 2 * CVB_MAX_DEGREE * CVB_MAX_DEGREE
};

/* A contact in the parameters of the whole curves; index 0 is the first curve. */
typedef struct curve_contact {
    cvb_contact_kind kind;
    uint32_t curve[2];
    double t[2], end[2];
    double slack[2]; /* parameters this near are one */
    double x, y;
    double alias[2]; /* the parameter as the piece before a join has it */
    bool dropped;
} curve_contact;

typedef struct search {
    const cvb_listing *listing;
    cvb_link *links[2];
    size_t link_count[2];
    const cvb_link *(*pairs)[2];
    size_t pair_count, pair_capacity;
    curve_contact *found;
    size_t count, capacity;
} search;

/* ---- Pairs of pieces ---- */

static int by_left_edge(const void *first, const void *second) {
    const cvb_link *a = *(const cvb_link *const *)first;
    const cvb_link *b = *(const cvb_link *const *)second;
    return (a->low[0] > b->low[0]) - (a->low[0] < b->low[0]);
}

static void add_pair(search *state, const cvb_link *a, const cvb_link *b) {
    const bool self = state->listing->other == NULL;
    if ((self || a->scene != b->scene) && a->low[1] <= b->high[1] && b->low[1] <= a->high[1]) {
        const bool swap = self ? b < a : a->scene != state->listing->scene;
        state->pairs = cvb_reserve((void *)state->pairs, &state->pair_capacity,
                                   state->pair_count + 1, sizeof *state->pairs);
        state->pairs[state->pair_count][swap] = a;
        state->pairs[state->pair_count++][!swap] = b;
    }
}

static bool find_pairs(search *state, cvb_error *error) {
    const size_t first = state->link_count[0];
    const size_t count = first + state->link_count[1];
    const cvb_link **order = cvb_allocate(count, sizeof(const cvb_link *));
    for (size_t i = 0; i < count; i++) {
        order[i] = i < first ? &state->links[0][i] : &state->links[1][i - first];
    }
    qsort((void *)order, count, sizeof(const cvb_link *), by_left_edge);
    size_t tests = 0;
    bool few = true;
    for (size_t i = 0; few && i < count; i++) {
        for (size_t j = i; j < count && order[j]->low[0] <= order[i]->high[0]; j++, tests++) {
            add_pair(state, order[i], order[j]);
        }
        few = tests <= MAX_BOX_TESTS && state->pair_count <= MAX_PAIRS;
    }
    free((void *)order);
    return few || cvb_fail(error, "too many pieces lie over one another, as the glyphs of a font "
                                  "do: choose some with --curve");
}

/* ---- Their contacts ---- */

static void swap_sides(curve_contact *found) {
    const curve_contact old = *found;
    for (int side = 0; side < 2; side++) {
        found->curve[side] = old.curve[1 - side];
        found->t[side] = old.t[1 - side];
        found->end[side] = old.end[1 - side];
        found->slack[side] = old.slack[1 - side];
        found->alias[side] = old.alias[1 - side];
    }
}

static void add_contact(search *state, const cvb_link *const *pair, const cvb_contact *contact) {
    const double local[2][2] = {{contact->s, contact->s_end}, {contact->t, contact->t_end}};
    const bool overlap = contact->kind == CVB_OVERLAP;
    curve_contact found = {.kind = contact->kind, .x = contact->x, .y = contact->y};
    cvb_link_point at[2];
    bool at_join = false;
    for (int side = 0; side < 2; side++) {
        at[side] = overlap ? (cvb_link_point){pair[side], local[side][0]}
                           : cvb_link_point_at(pair[side], local[side][0]);
        const cvb_piece *piece = at[side].link->piece;
        const bool joined = !overlap && at[side].t == 0 && at[side].link->before != NULL;
        found.curve[side] = piece->curve;
        found.t[side] = cvb_piece_parameter(piece, at[side].t);
        found.end[side] = overlap ? cvb_piece_parameter(piece, local[side][1]) : found.t[side];
        found.alias[side] = joined ? at[side].link->before->piece->end : found.t[side];
        found.slack[side] =
            (piece->end - piece->start) * (pair[side]->scene->type == CVB_F32 ? 0x1p-16 : 0x1p-36);
        at_join = at_join || joined;
    }
    if (!overlap && at[0].link == at[1].link && at[0].t == at[1].t) {
        return;
    }
    found.kind = at_join ? cvb_kind_at_join(at[0], at[1]) : found.kind;
    if (!overlap && state->listing->other == NULL && found.curve[0] == found.curve[1] &&
        found.t[0] > found.t[1]) {
        swap_sides(&found);
    }
    state->found = cvb_reserve(state->found, &state->capacity, state->count + 1, sizeof found);
    state->found[state->count++] = found;
}

static bool intersect_pairs(search *state, cvb_error *error) {
    cvb_contact *contacts = cvb_allocate(MAX_CONTACTS, sizeof *contacts);
    bool settled = true;
    for (size_t i = 0; settled && i < state->pair_count; i++) {
        const cvb_link *const *pair = state->pairs[i];
        const cvb_curves a = cvb_scene_batch(pair[0]->scene, pair[0]->piece);
        const cvb_curves b = cvb_scene_batch(pair[1]->scene, pair[1]->piece);
        size_t count = 0;
        const cvb_status status =
            cvb_intersect(&a, pair[0] != pair[1] ? &b : NULL, contacts, MAX_CONTACTS, &count);
        settled = cvb_scene_check(pair[0]->scene, pair[0]->piece, status, error);
        for (size_t k = 0; k < count; k++) {
            add_contact(state, pair, &contacts[k]);
        }
    }
    free(contacts);
    return settled;
}

/* ---- Each once ---- */

static int in_order(const void *first, const void *second) {
    const curve_contact *a = first;
    const curve_contact *b = second;
    const double keys[][2] = {{a->curve[0], b->curve[0]},
                              {a->curve[1], b->curve[1]},
                              {a->t[0], b->t[0]},
                              {a->t[1], b->t[1]},
                              {a->kind, b->kind}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return 0;
}

static bool lies_on(const curve_contact *point, const curve_contact *other) {
    bool within = true;
    for (int side = 0; side < 2; side++) {
        const double least = fmin(other->t[side], other->end[side]) - point->slack[side];
        const double most = fmax(other->t[side], other->end[side]) + point->slack[side];
        within = within && ((point->t[side] >= least && point->t[side] <= most) ||
                            (point->alias[side] >= least && point->alias[side] <= most));
    }
    return within;
}

static bool continues(const curve_contact *overlap, const curve_contact *next) {
    return fabs(next->t[0] - overlap->end[0]) <= next->slack[0] &&
           fabs(next->t[1] - overlap->end[1]) <= next->slack[1] &&
           (next->end[1] > next->t[1]) == (overlap->end[1] > overlap->t[1]);
}

/* Joins adjacent overlaps, and drops points that repeat another or lie on an overlap. `found` holds
 * the sorted contacts of one pair of curves. */
static void merge(curve_contact *found, size_t count) {
    size_t *overlaps = cvb_allocate(count, sizeof *overlaps);
    size_t overlap_count = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t k = overlap_count;
             found[i].kind == CVB_OVERLAP && !found[i].dropped && k-- > 0;) {
            found[i].dropped = continues(&found[overlaps[k]], &found[i]);
            if (found[i].dropped) {
                memcpy(found[overlaps[k]].end, found[i].end, sizeof found[i].end);
            }
        }
        if (found[i].kind == CVB_OVERLAP && !found[i].dropped) {
            overlaps[overlap_count++] = i;
        }
    }
    for (size_t i = 0; i < count; i++) {
        curve_contact *point = &found[i];
        for (size_t k = 0; point->kind != CVB_OVERLAP && !point->dropped && k < overlap_count;
             k++) {
            point->dropped = lies_on(point, &found[overlaps[k]]);
        }
        for (size_t k = i; point->kind != CVB_OVERLAP && !point->dropped && k-- > 0 &&
                           found[k].t[0] >= point->t[0] - point->slack[0];) {
            point->dropped = lies_on(point, &found[k]);
        }
    }
    free(overlaps);
}

static bool put_row(const cvb_listing *listing, const curve_contact *found, cvb_error *error) {
    static const char *const kinds[] = {"crossing", "tangency", "endpoint", "overlap"};
    const cvb_scene *second = listing->other != NULL ? listing->other : listing->scene;
    const bool overlap = found->kind == CVB_OVERLAP;
    const cvb_cell row[CVB_COLUMN_IDS] = {
        [CVB_COL_CURVE] = cvb_text(listing->scene->input->curves[found->curve[0]].id),
        [CVB_COL_OTHER_CURVE] = cvb_text(second->input->curves[found->curve[1]].id),
        [CVB_COL_T] = cvb_real(found->t[0]),
        [CVB_COL_OTHER_T] = cvb_real(found->t[1]),
        [CVB_COL_X] = cvb_real(found->x),
        [CVB_COL_Y] = cvb_real(found->y),
        [CVB_COL_CONTACT_KIND] = cvb_text(kinds[found->kind]),
        [CVB_COL_END_T] = cvb_if(overlap, cvb_real(found->end[0])),
        [CVB_COL_OTHER_END_T] = cvb_if(overlap, cvb_real(found->end[1]))};
    cvb_drawing_add(listing->drawing,
                    (cvb_mark){.x = found->x,
                               .y = found->y,
                               .kind = overlap ? "start of an overlap" : kinds[found->kind]});
    return cvb_sink_put(listing->sink, row, error);
}

static bool put_rows(search *state, cvb_error *error) {
    curve_contact *found = state->found;
    if (state->count > 0) {
        qsort(found, state->count, sizeof *found, in_order);
    }
    for (size_t first = 0, end = 0; first < state->count; first = end) {
        while (end < state->count && found[end].curve[0] == found[first].curve[0] &&
               found[end].curve[1] == found[first].curve[1]) {
            end++;
        }
        merge(found + first, end - first);
    }
    bool sent = true;
    for (size_t i = 0; sent && i < state->count; i++) {
        sent = found[i].dropped || put_row(state->listing, &found[i], error);
    }
    return sent;
}

static bool link_scene(search *state, int side, const cvb_scene *scene, cvb_error *error) {
    for (size_t b = 0; b < scene->input->batch_count; b++) {
        const unsigned dim = scene->input->batches[b].curves.dim;
        if (dim != 2) {
            return cvb_fail(
                error, "%s has curves in %u dimension%s; only those in x and y can be intersected",
                scene->input->name, dim, dim > 1 ? "s" : "");
        }
    }
    state->links[side] = cvb_link_pieces(scene, &state->link_count[side], error);
    return state->links[side] != NULL;
}

static bool list_contacts(const cvb_listing *listing, cvb_error *error) {
    search state = {.listing = listing};
    const bool sent = link_scene(&state, 0, listing->scene, error) &&
                      (listing->other == NULL || link_scene(&state, 1, listing->other, error)) &&
                      find_pairs(&state, error) && intersect_pairs(&state, error) &&
                      put_rows(&state, error);
    free(state.links[0]);
    free(state.links[1]);
    free((void *)state.pairs);
    free(state.found);
    return sent;
}

/* ---- The command ---- */

static const cvb_option options[] = {
    {.name = "with", .value = "IDS", .help = "as --curve, for the second input"}, {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    if (cvb_option_given(arguments, "with") && cvb_operands(arguments)->count < 2) {
        cvb_fail(error, "--with needs a second input, which may be the same file");
        return CVB_EXIT_ERROR;
    }
    return cvb_run_listing(arguments, list_contacts, CVB_TABLE_CONTACTS, (cvb_listing){0}, error);
}

const cvb_command cvb_command_intersect = {
    .name = "intersect",
    .summary = "where plane curves meet each other or themselves",
    .operands = "INPUT [INPUT]",
    .description =
        "Prints each contact of the first input's curves with the second's once. With one input, "
        "those of its curves with themselves and with each other; a curve's own joins do not "
        "count.\n"
        "s is the parameter on curve_a, and t on curve_b. kind is crossing, right to 1e-10 in s "
        "and t; tangency; endpoint, for an end of both; or "
        "overlap, which lasts until s_end and t_end.",
    .examples = "curvebench intersect curve.csv points.csv\n"
                "curvebench intersect font.ttf font.ttf --curve O --with X --plot ox.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
