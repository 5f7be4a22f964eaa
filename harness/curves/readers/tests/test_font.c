#include "harness/curves/readers/tests/outcome.h"
#include "harness/support/testing.h"

#include <math.h>
#include <unistd.h>

static cvb_input *read_font(const char *path) {
    cvb_test_needs(access(path, R_OK) == 0, path);
    cvb_error error = {""};
    cvb_input *input = cvb_read_input(path, &(cvb_read_options){0}, &error);
    assert_string_equal(error.message, "");
    return input;
}

/* An end of a piece: x and y. */
static const double *end_of(const cvb_input *input, size_t piece, bool last) {
    const cvb_batch *batch = &input->batches[input->pieces[piece].batch];
    const cvb_curves one = cvb_batch_slice(batch, &batch->curves, input->pieces[piece].index, 1);
    return (const double *)one.control + (last ? 2 * one.degree : 0);
}

static void assert_contours_close(const cvb_input *input) {
    for (const cvb_curve *c = input->curves; c < input->curves + input->curve_count; c++) {
        assert_true(c->closed);
        for (size_t k = 0; k < c->piece_count; k++) {
            assert_memory_equal(end_of(input, c->first_piece + k, true),
                                end_of(input, c->first_piece + (k + 1) % c->piece_count, false),
                                2 * sizeof(double));
        }
    }
}

/* The counts are those of DejaVu 2.37 and of URW's release 20200910. */
static void a_font_gives_one_batch_for_each_degree(void **state) {
    (void)state;
    static const struct {
        const char *path;
        unsigned degree;
        size_t count;
    } fonts[] = {{CVB_TRUETYPE_FONT, 2, 78135}, {CVB_OPENTYPE_FONT, 3, 8875}};
    for (size_t i = 0; i < COUNT(fonts); i++) {
        cvb_input *input = read_font(fonts[i].path);
        assert_int_equal(input->batch_count, 2);
        assert_int_equal(input->batches[0].curves.degree, 1);
        assert_int_equal(input->batches[1].curves.degree, fonts[i].degree);
        assert_int_equal(input->batches[1].curves.count, fonts[i].count);
        assert_string_equal(input->curves[1].id, i == 0 ? ".notdef#2" : "exclam#2");
        assert_contours_close(input);
        cvb_input_free(input);
    }
}

/* Only an implied point can fall between font units, and it is the mean of its neighbours. */
static void implied_points_lie_exactly_half_way(void **state) {
    (void)state;
    cvb_input *input = read_font(CVB_TRUETYPE_FONT);
    size_t implied = 0;
    size_t implied_starts = 0;
    for (const cvb_curve *c = input->curves; c < input->curves + input->curve_count; c++) {
        for (size_t k = 0; k < c->piece_count; k++) {
            const double *before =
                end_of(input, c->first_piece + (k + c->piece_count - 1) % c->piece_count, true);
            const double *start = end_of(input, c->first_piece + k, false);
            if (start[0] != floor(start[0])) {
                assert_true(2 * start[0] == before[-2] + start[2] &&
                            2 * start[1] == before[-1] + start[3]);
                implied++;
                implied_starts += k == 0 ? 1 : 0;
            }
        }
    }
    assert_true(implied > 1000 && implied_starts > 0);
    cvb_input_free(input);
}

/* The font has one glyph, which was drawn with these numbers. */
static void cff_outlines_keep_their_fractions(void **state) {
    (void)state;
    static const double cubic[] = {10.75, 0.5, 20.25, 300.125, 80.5, 100, 700 + 0x1p-10, -3.5};
    cvb_input *input = read_font(CVB_FRACTIONS_FONT);
    assert_int_equal(input->piece_count, 2);
    assert_memory_equal(end_of(input, 0, false), cubic, sizeof cubic);
    assert_contours_close(input);
    cvb_input_free(input);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_font_gives_one_batch_for_each_degree),
                                       cmocka_unit_test(implied_points_lie_exactly_half_way),
                                       cmocka_unit_test(cff_outlines_keep_their_fractions)};
    return cvb_test_status(cmocka_run_group_tests(tests, NULL, NULL));
}
