/* GSL's B-spline basis: the non-zero functions once for each sample, shared by its coordinates.
 *
 * GSL searches its knots for every sample, in linear time before version 2.8. To avoid that cost,
 * the workspace holds only the knots around the current span, and lasts from call to call. */
#include <curvebench_plugin.h>
#include <gsl/gsl_bspline.h>

static bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BSPLINE && !curves->rational && samples->derivative == 0 &&
           samples->layout == CVB_PLANAR;
}

/* The workspace for one span, with the knots shifted so that the span starts at 0. */
static gsl_bspline_workspace *workspace_for(const double *knots, size_t span, unsigned degree) {
    static gsl_bspline_workspace *workspaces[CVB_MAX_DEGREE + 1];
    if (workspaces[degree] == NULL) {
        workspaces[degree] = gsl_bspline_alloc(degree + 1, 2);
    }
    for (size_t k = 0; k < 2 * ((size_t)degree + 1); k++) {
        workspaces[degree]->knots->data[k] = knots[span - degree + k] - knots[span];
    }
    return workspaces[degree];
}

static void evaluate_span(const cvb_curves *curves, const cvb_samples *samples, size_t span,
                          double *output) {
    const double *knots = curves->knots, *t = samples->t;
    const size_t dim = curves->dim, order = curves->degree + 1;
    const double *points = (const double *)curves->control + (span - curves->degree) * dim;
    const double width = knots[span + 1] - knots[span];
    gsl_bspline_workspace *workspace = workspace_for(knots, span, curves->degree);
    double basis[CVB_MAX_DEGREE + 1];
    gsl_vector_view view = gsl_vector_view_array(basis, order);
    for (size_t i = 0; i < samples->count; i++) {
        const double local = samples->steps > 0 ? (double)i / (double)samples->steps : t[i];
        size_t first = 0, last = 0;
        gsl_bspline_eval_nonzero(local * width, &view.vector, &first, &last, workspace);
        for (size_t d = 0; d < dim; d++) {
            double sum = 0;
            for (size_t k = 0; k < order; k++) {
                sum += basis[k] * points[k * dim + d];
            }
            output[d * curves->count * samples->count + i] = sum;
        }
    }
}

static cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    const double *knots = curves->knots;
    for (size_t span = curves->degree, c = 0; c < curves->count; span++) {
        if (knots[span] < knots[span + 1]) {
            evaluate_span(curves, samples, span, (double *)output + c++ * samples->count);
        }
    }
    return CVB_OK;
}

CVB_PLUGIN({.method = "gsl-bspline",
            .summary = "GSL's gsl_bspline_eval_nonzero, a span at a time",
            .domain = "B-splines with knots; planar output",
            .type = CVB_F64,
            .evaluate = evaluate,
            .accepts = accepts});
