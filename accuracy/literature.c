#include "accuracy/literature.h"

#include "accuracy/judge.h"
#include "accuracy/result.h"

static const cvb_column columns[] = {
    {.name = "experiment"},
    {.name = "kernel"},
    {.name = "degree", .type = CVB_COLUMN_INTEGER},
    {.name = "t", .type = CVB_COLUMN_REAL},
    {.name = "condition", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "relative_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "relative_bound", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "status"}};
const cvb_schema cvb_literature_schema = {CVB_COLUMNS(columns), .versioned = true};

typedef struct audience {
    const cvb_evaluator *evaluators;
    size_t count;
    cvb_sink sink;
    cvb_error *error;
} audience;

/* The polynomial of the coefficients' sizes, over the size of the polynomial's value. */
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

static bool put_point(const audience *to, const char *experiment, cvb_basis basis, unsigned degree,
                      const double *control, double t) {
    const cvb_curves curve = {.type = CVB_F64,
                              .degree = degree,
                              .dim = 1,
                              .count = 1,
                              .control = control,
                              .basis = basis};
    cvb_tile tile = cvb_tile_of_call(&curve, &(cvb_samples){.t = &t, .count = 1});
    const double condition = condition_of(&tile);
    const double size = fabs(tile.truth.head[0]);
    bool written = true;
    for (size_t i = 0; written && i < to->count; i++) {
        const cvb_error_stats tally = cvb_judge_tile(&to->evaluators[i], &tile, 0).tally;
        const cvb_cell row[] = {cvb_text(experiment),
                                cvb_text(to->evaluators[i].info.name),
                                cvb_integer(degree),
                                cvb_real(t),
                                cvb_real(condition),
                                cvb_figure(&tally, tally.max_abs_error / size),
                                cvb_figure(&tally, tally.worst.bound / size),
                                cvb_text(cvb_row_status_name(tally.verdict))};
        written = tally.verdict == CVB_ROW_SKIPPED || cvb_sink_put(to->sink, row, to->error);
    }
    cvb_tile_free(&tile);
    return written;
}

static bool put_root7(const audience *to) {
    static const double control[] = {2187.0 / 16384,  -5103.0 / 131072, 729.0 / 65536,
                                     -405.0 / 131072, 27.0 / 32768,     -27.0 / 131072,
                                     3.0 / 65536,     -1.0 / 131072,    0};
    bool written = true;
    for (int j = -5; written && j >= -90; j--) {
        written = put_point(to, "root7", CVB_BEZIER, 8, control, 0.75 - pow(1.3, j));
    }
    return written;
}

static bool put_root3(const audience *to) {
    static const double control[] = {1, -0.75, 0.5, -0.25, 0};
    return put_point(to, "root3", CVB_BEZIER, 4, control, 0x1.00000000003e9p-1);
}

/* Each product by t - 1/2 is exact: the binomials stay below 2^53. */
static bool put_powers(const audience *to) {
    double control[CVB_MAX_DEGREE + 1] = {1};
    bool written = true;
    for (unsigned n = 1; written && n <= 42; n++) {
        for (size_t k = n; k > 0; k--) {
            control[k] = control[k - 1] - control[k] / 2;
        }
        control[0] /= -2;
        written = n < 3 || put_point(to, "powers", CVB_POWER, n, control, 0.6665);
    }
    return written;
}

bool cvb_literature_rows(const cvb_evaluator *evaluators, size_t count, cvb_sink sink,
                         cvb_error *error) {
    const audience to = {evaluators, count, sink, error};
    return put_root7(&to) && put_root3(&to) && put_powers(&to);
}
