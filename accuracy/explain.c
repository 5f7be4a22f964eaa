#include "accuracy/explain.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

unsigned cvb_separable_parts(const cvb_evaluator *evaluator, const cvb_curves *curves) {
    const bool shows_basis = evaluator->kernel != NULL && !curves->rational;
    return (shows_basis ? (unsigned)CVB_PART_BASIS : 0U) |
           (evaluator->traits.rounds_grid ? (unsigned)CVB_PART_PARAMETER : 0U);
}

/* The polynomial that the kernel's loop gets for one piece. */
typedef struct loop_input {
    cvb_exact_curves exact;
    unsigned derivative;
    double points[(CVB_MAX_DEGREE + 1) * CVB_MAX_DIM];
} loop_input;

/* False where the change of basis overflowed. */
static bool find_loop_input(const cvb_tile *tile, const cvb_prepared *prepared,
                            const cvb_evaluator *evaluator, size_t piece, loop_input *found) {
    const cvb_curves one = cvb_prepared_pieces(prepared, piece, 1);
    cvb_curves changed = {.type = CVB_F64, .dim = one.dim, .count = 1, .control = found->points};
    if ((cvb_separable_parts(evaluator, &one) & CVB_PART_BASIS) == 0 ||
        cvb_kernel_changed_basis(evaluator->kernel, &one, tile->samples.derivative, &changed.basis,
                                 &changed.degree, found->points) != CVB_OK) {
        /* The points as the kernel got them, so that a solve counts as a change of basis. */
        found->exact = (cvb_exact_curves){.curves = one};
        if (prepared->exact.enclosure == NULL) {
            found->exact.to_power = prepared->exact.to_power;
        }
        found->derivative = tile->samples.derivative;
        return true;
    }
    found->exact = (cvb_exact_curves){.curves = changed};
    found->derivative = 0;
    for (size_t k = 0; k < (changed.degree + 1) * changed.dim; k++) {
        if (!isfinite(found->points[k])) {
            return false;
        }
    }
    return true;
}

/* The grid as the kernel rounds it, held in the type `holder`. */
static void *rounded_grid(cvb_type type, cvb_type holder, size_t steps) {
    void *t = cvb_allocate(steps + 1, cvb_type_size(holder));
    for (size_t i = 0; i <= steps; i++) {
        cvb_set_value(holder, t, i, cvb_round_to(type, (double)i / (double)steps));
    }
    return t;
}

static double distance(double value, const cvb_truth *truth, size_t index) {
    return cvb_truth_error(value, truth->head[index], truth->tail[index], 1);
}

static double gap(const cvb_truth *one, size_t index, const cvb_truth *other, size_t other_index) {
    return fabs(distance(one->head[index], other, other_index) -
                distance(one->head[index], one, index));
}

static void split_piece(const cvb_tile *tile, size_t piece, const cvb_truth *changed,
                        const cvb_truth *moved, const void *output, cvb_error_stats *stats) {
    const size_t length = tile->samples.steps + 1;
    for (unsigned d = 0; d < tile->curves.dim; d++) {
        const cvb_strided_view view = cvb_output_view(&tile->curves, &tile->samples, piece, d);
        for (size_t i = 0; i < length; i++) {
            const size_t index = view.start + i * view.stride;
            const size_t own = d * length + i;
            const double value = cvb_element(tile->curves.type, output, index);
            cvb_raise(&stats->basis_error, gap(changed, own, &tile->truth, index));
            cvb_raise(&stats->parameter_error, gap(moved, own, changed, own));
            cvb_raise(&stats->evaluation_error, fabs(distance(value, moved, own)));
        }
    }
}

void cvb_explain(const cvb_tile *tile, const cvb_prepared *prepared, const cvb_evaluator *evaluator,
                 const void *output, cvb_error_stats *stats) {
    const size_t steps = tile->samples.steps;
    const bool rounds = evaluator->traits.rounds_grid && (steps & (steps - 1)) != 0;
    cvb_truth changed = {0};
    cvb_truth moved = {0};
    for (size_t piece = 0; piece < tile->curves.count; piece++) {
        loop_input loop;
        if (!find_loop_input(tile, prepared, evaluator, tile->first + piece, &loop)) {
            stats->basis_error = HUGE_VAL;
            continue;
        }
        cvb_truth_compute(&changed, &loop.exact, 0, 1,
                          &(cvb_samples){.steps = steps, .derivative = loop.derivative});
        if (rounds) {
            void *t = rounded_grid(tile->curves.type, loop.exact.curves.type, steps);
            const cvb_samples points = {.t = t, .count = steps + 1, .derivative = loop.derivative};
            cvb_truth_compute(&moved, &loop.exact, 0, 1, &points);
            free(t);
        }
        split_piece(tile, piece, &changed, rounds ? &moved : &changed, output, stats);
    }
    cvb_truth_free(&changed);
    cvb_truth_free(&moved);
}
