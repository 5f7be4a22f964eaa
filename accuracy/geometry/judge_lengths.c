#include "accuracy/geometry/operations.h"
#include "reference/geometry/length.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

/* An upper bound of (|value - truth| - allowance) / scale. */
static double relative_error(double value, cvb_true_length truth, double allowance, double scale) {
    const double error = fabs(value - truth.head - truth.tail) + truth.error_bound - allowance;
    return error <= 0 ? 0 : error / scale;
}

/* The inverse is asked for a share of the length that differs from curve to curve. Its error is
 * measured as a distance, since t is ill-conditioned where the speed is near zero. The distance
 * that the curve covers in the last bit of t is allowed for, since no double can do better. */
static cvb_status measure(const cvb_operation_case *test, size_t index, cvb_exact_piece *piece,
                          double *error) {
    const cvb_curves curve = cvb_case_curve(test, index);
    double length = 0;
    cvb_status status = test->functions->length(&curve, &length);
    double distance = length;
    double allowance = DBL_TRUE_MIN; /* a subnormal length has few digits */
    if (status == CVB_OK && test->method == CVB_INVERSE_OF_LENGTH) {
        double t = 0;
        distance *= fmod(0.618 * (double)(index + 1), 1);
        status = test->functions->inverse(&curve, &distance, 1, &t);
        if (!(t >= 0 && t <= 1)) {
            *error = (double)NAN;
            return status;
        }
        allowance += cvb_exact_distance(piece, t, piece, nextafter(t, 0));
        cvb_exact_piece_trim(piece, t);
    }
    if (status == CVB_OK) {
        const cvb_true_length truth = cvb_exact_length(piece);
        *error = relative_error(distance, truth, allowance,
                                test->method == CVB_INVERSE_OF_LENGTH ? length : truth.head);
    }
    return status;
}

cvb_operation_result cvb_judge_lengths(const cvb_operation_case *test) {
    cvb_operation_result result = {0};
    cvb_expander *expander = cvb_expander_new(&test->prepared->exact);
    cvb_exact_piece piece = {0};
    for (size_t i = 0; i < test->curves; i++) {
        const size_t index = cvb_case_index(test, i);
        double error = 0;
        cvb_exact_piece_load(&piece, expander, test->prepared->curves.dim, index);
        const cvb_status status = measure(test, index, &piece, &error);
        if (status == CVB_OK) {
            cvb_operation_result_add(&result, index, error, error > test->tolerance);
        } else {
            result.undecided++;
            (void)snprintf(result.note, sizeof result.note, "%s", cvb_status_message(status));
        }
    }
    result.skipped = result.undecided == test->curves;
    cvb_exact_piece_free(&piece);
    cvb_expander_free(expander);
    return result;
}
