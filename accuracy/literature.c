#include "accuracy/accuracy.h"

#include "accuracy/judge.h"
#include "accuracy/result.h"

/* The condition number: the value of the polynomial with coefficients |a_k|, over |p(t)|. */
static double condition_of(const cvb_tile *tile) {
    double sizes[CVB_MAX_DEGREE + 1];
    cvb_control_values(&tile->curves, 0, 0, sizes);
    for (size_t k = 0; k <= tile->curves.degree; k++) {
        sizes[k] = fabs(sizes[k]);
    }
    cvb_exact_curves exact = {.curves = tile->curves};
    exact.curves.control = sizes;
    cvb_truth sum = {0};
    cvb_truth_compute(&sum, &exact, 0, 1, &tile->samples);
    const double condition = sum.head[0] / fabs(tile->truth.head[0]);
    cvb_truth_free(&sum);
    return condition;
}

static void add_point(cvb_table *table, cvb_evaluators evaluators, const char *experiment,
                      cvb_basis basis, unsigned degree, const double *control, double t) {
    const cvb_curves curve = {.type = CVB_F64,
                              .degree = degree,
                              .dim = 1,
                              .count = 1,
                              .control = control,
                              .basis = basis};
    cvb_tile tile = cvb_tile_of_call(&curve, &(cvb_samples){.t = &t, .count = 1});
    const double condition = condition_of(&tile);
    const double size = fabs(tile.truth.head[0]);
    for (size_t i = 0; i < evaluators.count; i++) {
        const cvb_error_stats stats = cvb_judge_tile(&evaluators.items[i], &tile, 0).stats;
        const cvb_cell cells[CVB_COLUMN_IDS] = {
            [CVB_COL_INPUT] = cvb_text(experiment),
            [CVB_COL_KERNEL] = cvb_text(evaluators.items[i].info.name),
            [CVB_COL_DEGREE] = cvb_integer(degree),
            [CVB_COL_T] = cvb_real(t),
            [CVB_COL_CONDITION] = cvb_real(condition),
            [CVB_COL_RELATIVE_ERROR] = cvb_error_cell(&stats, stats.max_abs_error / size),
            [CVB_COL_RELATIVE_BOUND] = cvb_error_cell(&stats, stats.worst.bound / size),
            [CVB_COL_STATUS] = cvb_status_cell(stats.status)};
        if (stats.status != CVB_ROW_SKIPPED) {
            cvb_table_append(table, cells);
        }
    }
    cvb_tile_free(&tile);
}

cvb_table *cvb_literature_table(cvb_evaluators evaluators) {
    static const double root7[] = {2187.0 / 16384,  -5103.0 / 131072, 729.0 / 65536,
                                   -405.0 / 131072, 27.0 / 32768,     -27.0 / 131072,
                                   3.0 / 65536,     -1.0 / 131072,    0};
    static const double root3[] = {1, -0.75, 0.5, -0.25, 0};
    cvb_table *table = cvb_table_new(&cvb_schemas[CVB_TABLE_LITERATURE]);
    for (int j = -5; j >= -90; j--) {
        add_point(table, evaluators, "root7", CVB_BEZIER, 8, root7, 0.75 - pow(1.3, j));
    }
    add_point(table, evaluators, "root3", CVB_BEZIER, 4, root3, 0x1.00000000003e9p-1);

    /* Each product by t - 1/2 is exact: the binomials stay below 2^53. */
    double powers[CVB_MAX_DEGREE + 1] = {1};
    for (unsigned n = 1; n <= 42; n++) {
        for (size_t k = n; k > 0; k--) {
            powers[k] = powers[k - 1] - powers[k] / 2;
        }
        powers[0] /= -2;
        if (n >= 3) {
            add_point(table, evaluators, "powers", CVB_POWER, n, powers, 0.6665);
        }
    }
    return table;
}
