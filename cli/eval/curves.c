#include "accuracy/prepared/prepared.h"
#include "cli/eval/evaluation.h"
#include "harness/support/memory.h"
#include "reference/enclosure.h"
#include "reference/expander.h"
#include "reference/rounding.h"

#include <stdlib.h>

typedef struct eval_run {
    const cvb_evaluation *evaluation;
    const cvb_input *input;
    cvb_point_rows rows;
    size_t ready;             /* batches that are prepared */
    cvb_prepared *prepared;   /* for each batch */
    cvb_expander **expanders; /* for each batch */
    mpq_t local;              /* the piece's own parameter */

    /* The piece at hand, for each vector of a row: the reference's or the evaluator's. */
    cvb_quotient quotients[CVB_VECTORS][CVB_MAX_DIM];
    void *outputs[CVB_VECTORS];
} eval_run;

static unsigned order_of(const eval_run *run, unsigned vector) {
    return vector == CVB_VALUE ? run->evaluation->derivative : vector;
}

/* One sample, of either type. */
typedef union parameter {
    float narrow;
    double wide;
} parameter;

static cvb_samples samples_of(const eval_run *run, unsigned vector, const parameter *t) {
    const size_t steps = run->evaluation->steps;
    return (cvb_samples){.steps = steps,
                         .t = steps > 0 ? NULL : t,
                         .count = steps > 0 ? 0 : 1,
                         .derivative = order_of(run, vector)};
}

static bool prepare(eval_run *run, cvb_error *error) {
    const cvb_evaluation *evaluation = run->evaluation;
    const cvb_evaluator *evaluator = evaluation->evaluator;
    while (run->ready < run->input->batch_count) {
        const cvb_batch *batch = &run->input->batches[run->ready];
        cvb_prepared *prepared = &run->prepared[run->ready];
        if (!cvb_prepare_precisely(batch, evaluation->type, 4 * evaluation->digits, prepared,
                                   error)) {
            return false;
        }
        run->expanders[run->ready++] = cvb_expander_new(&prepared->exact);
        for (unsigned vector = 0; evaluator != NULL && vector < run->rows.vector_count; vector++) {
            const parameter zero = {.wide = 0};
            const cvb_samples samples = samples_of(run, vector, &zero);
            const cvb_status status = cvb_evaluator_accepts(evaluator, &prepared->curves, &samples);
            if (!cvb_check_served(evaluation, status, batch->name, error)) {
                return false;
            }
        }
    }
    return true;
}

static const cvb_piece *locate(const eval_run *run, size_t curve, size_t sample, cvb_error *error) {
    return cvb_curve_locate(run->input, curve, cvb_round_rational(run->evaluation->at[sample]).head,
                            error);
}

static bool check_parameters(const eval_run *run, cvb_error *error) {
    for (size_t k = 0; k < run->input->curve_count * run->evaluation->at_count; k++) {
        if (locate(run, k / run->evaluation->at_count, k % run->evaluation->at_count, error) ==
            NULL) {
            return false;
        }
    }
    return true;
}

/* Runs the evaluator on the piece, on the grid or at `local`; or expands it for the reference. */
static bool load_piece(eval_run *run, const cvb_piece *piece, double local, cvb_error *error) {
    const cvb_evaluator *evaluator = run->evaluation->evaluator;
    const cvb_prepared *prepared = &run->prepared[piece->batch];
    const cvb_curves curve = cvb_prepared_pieces(prepared, piece->index, 1);
    const parameter t =
        curve.type == CVB_F32 ? (parameter){.narrow = (float)local} : (parameter){.wide = local};
    for (unsigned vector = 0; vector < run->rows.vector_count; vector++) {
        const cvb_samples samples = samples_of(run, vector, &t);
        if (evaluator != NULL &&
            !evaluator->evaluate(evaluator, &curve, &samples, run->outputs[vector], error)) {
            return false;
        }
        for (unsigned d = 0; evaluator == NULL && d < curve.dim; d++) {
            cvb_quotient_copy(
                &run->quotients[vector][d],
                cvb_expand(run->expanders[piece->batch], piece->index, d, samples.derivative));
        }
    }
    return true;
}

static void take_exact(const eval_run *run, const cvb_piece *piece, const cvb_quotient *quotient,
                       unsigned d, unsigned derivative, cvb_exact_vector *values) {
    const cvb_enclosure *enclosure = run->prepared[piece->batch].exact.enclosure;
    const bool defined = cvb_quotient_at(quotient, run->local, values->exact[d]);
    values->special[d] = defined ? 0 : (double)NAN;
    if (enclosure != NULL) {
        cvb_enclosure_drop_noise(enclosure, piece->index, d, derivative, values->exact[d]);
    }
}

static bool is_zero(const cvb_exact_vector *vector, unsigned dim) {
    bool zero = true;
    for (unsigned d = 0; d < dim; d++) {
        zero &= vector->special[d] == 0 && mpq_sgn(vector->exact[d]) == 0;
    }
    return zero;
}

/* Where the velocity is zero and derivative k is the first that is not, the velocity nearby is a
 * multiple of that by (t - t0)^(k-1). For an even k it turns round, so it has a limit only at an
 * end of the piece. */
static void find_direction(eval_run *run, const cvb_piece *piece) {
    const cvb_curves *curves = &run->prepared[piece->batch].curves;
    cvb_exact_vector *direction = &run->rows.direction;
    const bool at_end = mpq_cmp_ui(run->local, 1, 1) == 0;
    run->rows.zero_velocity = is_zero(&run->rows.vectors[CVB_VELOCITY], curves->dim);
    unsigned k = 0;
    for (bool zero = run->rows.zero_velocity; zero && (k == 0 || k < curves->degree);
         zero = is_zero(direction, curves->dim)) {
        k++;
        for (unsigned d = 0; d < curves->dim; d++) {
            take_exact(run, piece, cvb_expand(run->expanders[piece->batch], piece->index, d, k), d,
                       k, direction);
        }
    }
    for (unsigned d = 0; k % 2 == 0 && mpq_sgn(run->local) != 0 && d < curves->dim; d++) {
        mpq_neg(direction->exact[d], direction->exact[d]);
        direction->special[d] = at_end ? direction->special[d] : (double)NAN;
    }
}

static bool put_row(eval_run *run, const cvb_piece *piece, size_t sample, double t,
                    cvb_error *error) {
    const cvb_evaluation *evaluation = run->evaluation;
    const unsigned dim = run->prepared[piece->batch].curves.dim;
    for (unsigned vector = 0; vector < run->rows.vector_count; vector++) {
        for (unsigned d = 0; d < dim; d++) {
            if (evaluation->evaluator == NULL) {
                take_exact(run, piece, &run->quotients[vector][d], d, order_of(run, vector),
                           &run->rows.vectors[vector]);
            } else {
                cvb_exact_vector_set(&run->rows.vectors[vector], d,
                                     cvb_element(evaluation->type, run->outputs[vector],
                                                 d * (evaluation->steps + 1) + sample));
            }
        }
    }
    if (evaluation->tangent) {
        find_direction(run, piece);
    }
    cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_CURVE] = cvb_text(run->input->curves[piece->curve].id), [CVB_COL_T] = cvb_real(t)};
    return cvb_point_rows_put(&run->rows, cells, dim, error);
}

static bool put_grid(eval_run *run, const cvb_piece *piece, cvb_error *error) {
    const size_t steps = run->evaluation->steps;
    bool written = load_piece(run, piece, 0, error);
    for (size_t i = 0; written && i <= steps; i++) {
        mpq_set_ui(run->local, i, steps);
        mpq_canonicalize(run->local);
        written =
            put_row(run, piece, i, cvb_piece_parameter(piece, (double)i / (double)steps), error);
    }
    return written;
}

/* local = (t - start) / (end - start). A fraction that only rounds into the piece is clamped. */
static void find_local(mpq_ptr local, mpq_srcptr t, const cvb_piece *piece) {
    mpq_t start;
    mpq_t length;
    mpq_inits(start, length, NULL);
    mpq_set_d(start, piece->start);
    mpq_set_d(length, piece->end);
    mpq_sub(length, length, start);
    mpq_sub(local, t, start);
    mpq_div(local, local, length);
    if (mpq_sgn(local) < 0 || mpq_cmp_ui(local, 1, 1) > 0) {
        mpq_set_ui(local, mpq_sgn(local) < 0 ? 0 : 1, 1);
    }
    mpq_clears(start, length, NULL);
}

static bool put_point(eval_run *run, size_t curve, size_t sample, cvb_error *error) {
    const cvb_piece *piece = locate(run, curve, sample, error);
    mpq_srcptr given = run->evaluation->at[sample];
    find_local(run->local, given, piece);
    const double local = cvb_take_parameter(run->evaluation, run->local);
    const double t = run->evaluation->type == CVB_F32 ? cvb_piece_parameter(piece, local)
                                                      : cvb_round_rational(given).head;
    return load_piece(run, piece, local, error) && put_row(run, piece, 0, t, error);
}

static bool put_all(eval_run *run, cvb_error *error) {
    const size_t points = run->evaluation->at_count;
    const bool grid = run->evaluation->steps > 0;
    bool written = true;
    for (size_t k = 0;
         written && k < (grid ? run->input->piece_count : run->input->curve_count * points); k++) {
        written = grid ? put_grid(run, &run->input->pieces[k], error)
                       : put_point(run, k / points, k % points, error);
    }
    return written;
}

static void finish(eval_run *run) {
    for (size_t b = 0; b < run->ready; b++) {
        cvb_expander_free(run->expanders[b]);
        cvb_prepared_free(&run->prepared[b]);
    }
    for (unsigned vector = 0; vector < CVB_VECTORS; vector++) {
        for (unsigned d = 0; d < CVB_MAX_DIM; d++) {
            cvb_quotient_free(&run->quotients[vector][d]);
        }
        free(run->outputs[vector]);
    }
    free(run->expanders);
    free(run->prepared);
    mpq_clear(run->local);
    cvb_point_rows_clear(&run->rows);
}

bool cvb_evaluate_input(const cvb_evaluation *evaluation, const cvb_input *input, cvb_sink sink,
                        cvb_error *error) {
    eval_run run = {.evaluation = evaluation,
                    .input = input,
                    .prepared = cvb_allocate(input->batch_count, sizeof(cvb_prepared)),
                    .expanders = cvb_allocate(input->batch_count, sizeof(cvb_expander *))};
    cvb_point_rows_init(&run.rows, evaluation, input, sink);
    mpq_init(run.local);
    for (unsigned vector = 0; evaluation->evaluator != NULL && vector < run.rows.vector_count;
         vector++) {
        run.outputs[vector] =
            cvb_allocate((evaluation->steps + 1) * run.rows.most_dim, sizeof(double));
    }
    const bool written =
        check_parameters(&run, error) && prepare(&run, error) && put_all(&run, error);
    finish(&run);
    return written;
}
