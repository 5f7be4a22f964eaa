#include "accuracy/geometry/operations.h"
#include "reference/geometry/length.h"

#include <math.h>

/* An upper bound of (|value - truth| - grain) / scale. */
static double relative_error(double value, cvb_true_length truth, double grain, double scale) {
    const double error = fabs(value - truth.head - truth.tail) + truth.doubt - grain;
    return error <= 0 ? 0 : error / scale;
}

/* The inverse is asked for a share of the length that differs from curve to curve. Its error is in
 * distance, since a parameter beside a halt is ill-conditioned; less the way that the curve goes in
 * the last bit of t, which no double can mend. */
static cvb_status measure(const cvb_exercise *exercise, size_t index, cvb_exact_piece *piece,
                          double *error) {
    const cvb_curves curve = cvb_exercise_curve(exercise, index);
    double length = 0;
    cvb_status status = exercise->geometer->length(&curve, &length);
    double distance = length;
    double grain = 0;
    if (status == CVB_OK && exercise->method == 1) {
        double t = 0;
        distance *= fmod(0.618 * (double)(index + 1), 1);
        status = exercise->geometer->inverse(&curve, &distance, 1, &t);
        if (!(t >= 0 && t <= 1)) {
            *error = (double)NAN;
            return status;
        }
        grain = cvb_exact_gap(piece, t, piece, nextafter(t, 0));
        cvb_exact_piece_trim(piece, t);
    }
    if (status == CVB_OK) {
        const cvb_true_length truth = cvb_exact_length(piece);
        *error =
            relative_error(distance, truth, grain, exercise->method == 1 ? length : truth.head);
    }
    return status;
}

cvb_operation_result cvb_judge_lengths(const cvb_exercise *exercise) {
    cvb_operation_result verdict = {0};
    cvb_expander *expander = cvb_expander_new(&exercise->prepared->exact);
    cvb_exact_piece piece = {0};
    for (size_t i = 0; i < exercise->curves; i++) {
        const size_t index = cvb_exercise_index(exercise, i);
        double error = 0;
        cvb_exact_piece_load(&piece, expander, exercise->prepared->curves.dim, index);
        const cvb_status status = measure(exercise, index, &piece, &error);
        if (status == CVB_OK) {
            cvb_verdict_add(&verdict, index, error, error > exercise->tolerance);
        } else {
            verdict.undecided++;
            verdict.note = cvb_status_message(status);
        }
    }
    verdict.skipped = verdict.undecided == exercise->curves;
    cvb_exact_piece_free(&piece);
    cvb_expander_free(expander);
    return verdict;
}
