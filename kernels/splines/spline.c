#include "plan.h"

#include <stdint.h>

/* 0 if the points make no spline of this kind. */
static size_t piece_count(const cvb_spline *spline) {
    const size_t m = spline->count;
    switch (spline->kind) {
    case CVB_NATURAL:
        return m < 2 ? 0 : m - (spline->closed ? 0 : 1);
    case CVB_C2_CHAIN:
        return m < 4 || spline->closed ? 0 : m - 3;
    case CVB_FIT:
        if (spline->fit_points > m || spline->fit_points < (spline->closed ? 1 : 4)) {
            return 0;
        }
        return spline->fit_points - (spline->closed ? 0 : 3);
    }
    return 0;
}

static cvb_status make_plan(const cvb_spline *spline, cvb_spline_plan *plan) {
    if (spline == NULL || spline->points == NULL || spline->count > UINT32_MAX ||
        spline->count > SIZE_MAX / 256 || (spline->type != CVB_F32 && spline->type != CVB_F64) ||
        spline->reserved[0] != NULL || spline->reserved[1] != NULL || piece_count(spline) == 0) {
        return CVB_BAD_ARGUMENT;
    }
    if (spline->dim < 1 || spline->dim > CVB_MAX_DIM) {
        return CVB_BAD_DIM;
    }
    *plan = (cvb_spline_plan){.pieces = piece_count(spline),
                              .components = spline->dim + (spline->rational ? 1 : 0)};
    if (spline->kind != CVB_C2_CHAIN) {
        plan->unknowns = spline->kind == CVB_FIT ? spline->fit_points : spline->count;
        plan->width = (spline->kind == CVB_FIT ? 3U : 1U) * (spline->closed ? 2U : 1U);
    }
    return CVB_OK;
}

size_t cvb_spline_workspace(const cvb_spline *spline) {
    cvb_spline_plan plan;
    if (make_plan(spline, &plan) != CVB_OK) {
        return 0;
    }
    return ((3 * plan.pieces + 1) * plan.components + (plan.width + 3) * plan.unknowns) *
           (spline->type == CVB_F32 ? sizeof(float) : sizeof(double));
}

cvb_status cvb_spline_solve(const cvb_spline *spline, void *workspace, cvb_curves *chain) {
    cvb_spline_plan plan;
    const cvb_status status = make_plan(spline, &plan);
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
    return CVB_OK;
}
