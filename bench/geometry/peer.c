#include "bench/geometry/operations.h"

#include "accuracy/geometry/polylines.h"

/* The deviation does not fall steadily with the setting. So the setting starts coarse, and is
 * lowered whenever a curve deviates too much, until all curves pass in a row. */
void cvb_calibrate_peer(cvb_operation_case *test, double deviation) {
    cvb_expander *expander = cvb_expander_new(&test->prepared->exact);
    cvb_exact_piece piece = {0};
    cvb_polyline_buffer buffer = {0};
    test->setting = 16 * deviation;
    size_t index = 0;
    for (size_t passed = 0; passed < test->curves && test->setting > deviation / 4096;) {
        const cvb_curves curve = cvb_case_curve(test, index);
        cvb_exact_piece_load(&piece, expander, curve.dim, index);
        if (cvb_flatten_case(&buffer, test, &curve, &(cvb_error){""}) == CVB_OK &&
            cvb_polyline_deviation(&buffer, curve.type, 0, &piece, deviation) == 0) {
            passed++;
            index = (index + 1) % test->curves;
        } else {
            passed = 0;
            test->setting *= 0.99;
        }
    }
    cvb_polyline_buffer_free(&buffer);
    cvb_exact_piece_free(&piece);
    cvb_expander_free(expander);
}
