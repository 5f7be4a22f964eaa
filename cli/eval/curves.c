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

static unsigned order_of(const eval_run *s, unsigned vector) {
    return vector == CVB_VALUE ? s->evaluation->derivative : vector;
}

/* One sample, of either type. */
typedef union parameter {
    float narrow;
    double wide;
} parameter;

static cvb_samples samples_of(const eval_run *s, unsigned vector, const parameter *t) {
    const size_t steps = s->evaluation->steps;
    return (cvb_samples){.steps = steps,
                         .t = steps > 0 ? NULL : t,
                         .count = steps > 0 ? 0 : 1,
                         .derivative = order_of(s, vector)};
}

static bool prepare(eval_run *s, cvb_error *error) {
    const cvb_evaluation *evaluation = s->evaluation;
    const cvb_evaluator *evaluator = evaluation->evaluator;
    while (s->ready < s->input->batch_count) {
        const cvb_batch *batch = &s->input->batches[s->ready];
        cvb_prepared *prepared = &s->prepared[s->ready];
        if (!cvb_prepare_precisely(batch, evaluation->type, 4 * evaluation->digits, prepared,
                                   error)) {
            return false;
        }
        s->expanders[s->ready++] = cvb_expander_new(&prepared->exact);
        for (unsigned vector = 0; evaluator != NULL && vector < s->rows.vector_count; vector++) {
            const parameter zero = {.wide = 0};
            const cvb_samples samples = samples_of(s, vector, &zero);
            const cvb_status status = cvb_evaluator_accepts(evaluator, &prepared->curves, &samples);
            if (!cvb_check_served(evaluation, status, batch->name, error)) {
                return false;
            }
        }
    }
    return true;
}

static const cvb_piece *locate(const eval_run *s, size_t curve, size_t sample, cvb_error *error) {
    return cvb_curve_locate(s->input, curve, cvb_split_rational(s->evaluation->at[sample]).head,
                            error);
}

static bool check_parameters(const eval_run *s, cvb_error *error) {
    for (size_t k = 0; k < s->input->curve_count * s->evaluation->at_count; k++) {
        if (locate(s, k / s->evaluation->at_count, k % s->evaluation->at_count, error) == NULL) {
            return false;
        }
    }
    return true;
}

/* Runs the evaluator on the piece, on the grid or at `local`; or expands it for the reference. */
static bool load_piece(eval_run *s, const cvb_piece *piece, double local, cvb_error *error) {
    const cvb_evaluator *evaluator = s->evaluation->evaluator;
    const cvb_prepared *prepared = &s->prepared[piece->batch];
    const cvb_curves curve = cvb_prepared_pieces(prepared, piece->index, 1);
    const parameter t =
        curve.type == CVB_F32 ? (parameter){.narrow = (float)local} : (parameter){.wide = local};
    for (unsigned vector = 0; vector < s->rows.vector_count; vector++) {
        const cvb_samples samples = samples_of(s, vector, &t);
        if (evaluator != NULL &&
            !evaluator->evaluate(evaluator, &curve, &samples, s->outputs[vector], error)) {
            return false;
        }
        for (unsigned d = 0; evaluator == NULL && d < curve.dim; d++) {
            cvb_quotient_copy(
                &s->quotients[vector][d],
                cvb_expand(s->expanders[piece->batch], piece->index, d, samples.derivative));
        }
    }
    return true;
}

static void take_exact(const eval_run *s, const cvb_piece *piece, const cvb_quotient *quotient,
                       unsigned d, unsigned derivative, cvb_exact_vector *values) {
    const cvb_enclosure *enclosure = s->prepared[piece->batch].exact.enclosure;
    const bool defined = cvb_quotient_at(quotient, s->local, values->exact[d]);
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
static void find_direction(eval_run *s, const cvb_piece *piece) {
    const cvb_curves *curves = &s->prepared[piece->batch].curves;
    cvb_exact_vector *direction = &s->rows.direction;
    const bool at_end = mpq_cmp_ui(s->local, 1, 1) == 0;
    s->rows.is_still = is_zero(&s->rows.vectors[CVB_VELOCITY], curves->dim);
    unsigned k = 0;
    for (bool zero = s->rows.is_still; zero && (k == 0 || k < curves->degree);
         zero = is_zero(direction, curves->dim)) {
        k++;
        for (unsigned d = 0; d < curves->dim; d++) {
            take_exact(s, piece, cvb_expand(s->expanders[piece->batch], piece->index, d, k), d, k,
                       direction);
        }
    }
    for (unsigned d = 0; k % 2 == 0 && mpq_sgn(s->local) != 0 && d < curves->dim; d++) {
        mpq_neg(direction->exact[d], direction->exact[d]);
        direction->special[d] = at_end ? direction->special[d] : (double)NAN;
    }
}

static bool put_row(eval_run *s, const cvb_piece *piece, size_t sample, double t,
                    cvb_error *error) {
    const cvb_evaluation *evaluation = s->evaluation;
    const unsigned dim = s->prepared[piece->batch].curves.dim;
    for (unsigned vector = 0; vector < s->rows.vector_count; vector++) {
        for (unsigned d = 0; d < dim; d++) {
            if (evaluation->evaluator == NULL) {
                take_exact(s, piece, &s->quotients[vector][d], d, order_of(s, vector),
                           &s->rows.vectors[vector]);
            } else {
                cvb_exact_vector_set(&s->rows.vectors[vector], d,
                                     cvb_element(evaluation->type, s->outputs[vector],
                                                 d * (evaluation->steps + 1) + sample));
            }
        }
    }
    if (evaluation->tangent) {
        find_direction(s, piece);
    }
    cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_CURVE] = cvb_text(s->input->curves[piece->curve].id), [CVB_COL_T] = cvb_real(t)};
    return cvb_point_rows_put(&s->rows, cells, dim, error);
}

static bool put_grid(eval_run *s, const cvb_piece *piece, cvb_error *error) {
    const size_t steps = s->evaluation->steps;
    bool written = load_piece(s, piece, 0, error);
    for (size_t i = 0; written && i <= steps; i++) {
        mpq_set_ui(s->local, i, steps);
        mpq_canonicalize(s->local);
        written =
            put_row(s, piece, i, cvb_piece_parameter(piece, (double)i / (double)steps), error);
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

static bool put_point(eval_run *s, size_t curve, size_t sample, cvb_error *error) {
    const cvb_piece *piece = locate(s, curve, sample, error);
    mpq_srcptr given = s->evaluation->at[sample];
    find_local(s->local, given, piece);
    const double local = cvb_take_parameter(s->evaluation, s->local);
    const double t = s->evaluation->type == CVB_F32 ? cvb_piece_parameter(piece, local)
                                                    : cvb_split_rational(given).head;
    return load_piece(s, piece, local, error) && put_row(s, piece, 0, t, error);
}

static bool put_all(eval_run *s, cvb_error *error) {
    const size_t points = s->evaluation->at_count;
    const bool grid = s->evaluation->steps > 0;
    bool written = true;
    for (size_t k = 0;
         written && k < (grid ? s->input->piece_count : s->input->curve_count * points); k++) {
        written = grid ? put_grid(s, &s->input->pieces[k], error)
                       : put_point(s, k / points, k % points, error);
    }
    return written;
}

static void finish(eval_run *s) {
    for (size_t b = 0; b < s->ready; b++) {
        cvb_expander_free(s->expanders[b]);
        cvb_prepared_free(&s->prepared[b]);
    }
    for (unsigned vector = 0; vector < CVB_VECTORS; vector++) {
        for (unsigned d = 0; d < CVB_MAX_DIM; d++) {
            cvb_quotient_free(&s->quotients[vector][d]);
        }
        free(s->outputs[vector]);
    }
    free(s->expanders);
    free(s->prepared);
    mpq_clear(s->local);
    cvb_point_rows_clear(&s->rows);
}

bool cvb_evaluate_input(const cvb_evaluation *evaluation, const cvb_input *input, cvb_sink sink,
                        cvb_error *error) {
    eval_run s = {.evaluation = evaluation,
                  .input = input,
                  .prepared = cvb_allocate(input->batch_count, sizeof(cvb_prepared)),
                  .expanders = cvb_allocate(input->batch_count, sizeof(cvb_expander *))};
    cvb_point_rows_init(&s.rows, evaluation, input, sink);
    mpq_init(s.local);
    for (unsigned vector = 0; evaluation->evaluator != NULL && vector < s.rows.vector_count;
         vector++) {
        s.outputs[vector] = cvb_allocate((evaluation->steps + 1) * s.rows.columns, sizeof(double));
    }
    const bool written = check_parameters(&s, error) && prepare(&s, error) && put_all(&s, error);
    finish(&s);
    return written;
}
