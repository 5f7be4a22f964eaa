#include "../elements.h"
#include "plan.h"

#include <math.h>
#include <stdint.h>

/* The pieces through `points` points, where an open spline has `fewer` fewer pieces than those. */
static size_t pieces_of(const cvb_spline *spline, size_t points, size_t fewer) {
    return spline->closed ? points : points > fewer ? points - fewer : 0;
}

/* 0 if the points make no spline of this kind. */
static size_t piece_count(const cvb_spline *spline, cvb_spline_ends ends) {
    const size_t m = spline->count;
    switch (spline->kind) {
    case CVB_NATURAL:
        return m < 2 ? 0 : pieces_of(spline, m, 1);
    case CVB_C2_CHAIN:
        return spline->closed ? 0 : pieces_of(spline, m, 3);
    case CVB_FIT:
        return spline->fit_points > m ? 0 : pieces_of(spline, spline->fit_points, 3);
    case CVB_HERMITE:
        return m % 2 != 0 ? 0 : pieces_of(spline, m / 2, 1);
    case CVB_CATMULL_ROM:
        return m < 2 ? 0 : pieces_of(spline, m, ends == CVB_ENDS_REFLECT ? 1 : 3);
    }
    return 0;
}

static bool times_rise(const cvb_spline *spline, const void *times) {
    const size_t keys = spline->count / (spline->kind == CVB_HERMITE ? 2 : 1);
    bool rise =
        isfinite(cvb_element(spline->type, times, keys - 1) - cvb_element(spline->type, times, 0));
    for (size_t key = 1; key < keys; key++) {
        rise &= cvb_element(spline->type, times, key - 1) < cvb_element(spline->type, times, key);
    }
    return rise;
}

static bool takes_options(const cvb_spline *spline, const cvb_spline_options *options) {
    const cvb_spline_kind kind = spline->kind;
    const bool timed = options->times != NULL;
    const bool spaced = options->alpha != 0;
    const bool shaped = options->tension != 0 || options->continuity != 0 || options->bias != 0;
    const bool has_ends = options->ends != CVB_ENDS_DEFAULT;
    if (options->reserved[0] != NULL || options->reserved[1] != NULL ||
        !(options->alpha >= 0 && options->alpha <= 1) ||
        (unsigned)options->ends > CVB_ENDS_NOT_A_KNOT) {
        return false;
    }
    if (timed + spaced + shaped > 1 || (spline->closed && (timed || has_ends)) ||
        ((spaced || shaped) && kind != CVB_CATMULL_ROM)) {
        return false;
    }
    if (has_ends && kind != (options->ends == CVB_ENDS_REFLECT ? CVB_CATMULL_ROM : CVB_NATURAL)) {
        return false;
    }
    return !timed ||
           (kind != CVB_C2_CHAIN && kind != CVB_FIT && times_rise(spline, options->times));
}

static cvb_status make_plan(const cvb_spline *spline, const cvb_spline_options *given,
                            cvb_spline_plan *plan) {
    const cvb_spline_options options = given != NULL ? *given : (cvb_spline_options){0};
    if (spline == NULL || spline->points == NULL || spline->count > UINT32_MAX ||
        spline->count > SIZE_MAX / 256 || (spline->type != CVB_F32 && spline->type != CVB_F64) ||
        spline->reserved[0] != NULL || spline->reserved[1] != NULL ||
        piece_count(spline, options.ends) == 0 || !takes_options(spline, &options)) {
        return CVB_BAD_ARGUMENT;
    }
    if (spline->dim < 1 || spline->dim > CVB_MAX_DIM) {
        return CVB_BAD_DIM;
    }
    *plan = (cvb_spline_plan){.options = options,
                              .by_slopes =
                                  spline->kind == CVB_HERMITE || spline->kind == CVB_CATMULL_ROM ||
                                  options.times != NULL || options.ends != CVB_ENDS_DEFAULT,
                              .pieces = piece_count(spline, options.ends),
                              .components = spline->dim + (spline->rational ? 1 : 0)};
    plan->knots = options.times != NULL ? 3 * plan->pieces + 5 : 0;
    if (plan->by_slopes) {
        plan->unknowns = spline->count;
    } else if (spline->kind != CVB_C2_CHAIN) {
        plan->unknowns = spline->kind == CVB_FIT ? spline->fit_points : spline->count;
        plan->width = (spline->kind == CVB_FIT ? 3U : 1U) * (spline->closed ? 2U : 1U);
    }
    return CVB_OK;
}

size_t cvb_spline_workspace_with(const cvb_spline *spline, const cvb_spline_options *options) {
    cvb_spline_plan plan;
    if (make_plan(spline, options, &plan) != CVB_OK) {
        return 0;
    }
    return ((3 * plan.pieces + 1) * plan.components + plan.knots +
            (plan.width + 3) * plan.unknowns) *
           cvb_type_size(spline->type);
}

cvb_status cvb_spline_solve_with(const cvb_spline *spline, const cvb_spline_options *options,
                                 void *workspace, cvb_curves *chain) {
    cvb_spline_plan plan;
    const cvb_status status = make_plan(spline, options, &plan);
    if (status != CVB_OK) {
        return status;
    }
    if (workspace == NULL || chain == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    if (!(spline->type == CVB_F32 ? cvb_spline_solve_f32(spline, &plan, workspace)
                                  : cvb_spline_solve_f64(spline, &plan, workspace))) {
        return CVB_OUTSIDE_DOMAIN;
    }
    *chain = (cvb_curves){.type = spline->type,
                          .degree = 3,
                          .dim = spline->dim,
                          .count = plan.pieces,
                          .control = workspace,
                          .stride = 3,
                          .rational = spline->rational};
    if (plan.knots > 0) {
        const size_t size = cvb_type_size(spline->type);
        chain->basis = CVB_BSPLINE;
        chain->stride = 1;
        chain->knots = (char *)workspace + (3 * plan.pieces + 1) * plan.components * size;
        chain->knot_count = plan.knots;
    }
    return CVB_OK;
}

size_t cvb_spline_workspace(const cvb_spline *spline) {
    return cvb_spline_workspace_with(spline, NULL);
}

cvb_status cvb_spline_solve(const cvb_spline *spline, void *workspace, cvb_curves *chain) {
    return cvb_spline_solve_with(spline, NULL, workspace, chain);
}
