/* The geometric references against closed forms. */
#include "harness/support/testing.h"
#include "reference/geometry/distance.h"
#include "reference/geometry/length.h"
#include "reference/geometry/roots.h"

#include <math.h>
#include <stdlib.h>

static cvb_exact_piece pieces[2];

static const cvb_exact_piece *load(int which, const double *control, size_t values, bool rational) {
    const cvb_exact_curves exact = {.curves = {.type = CVB_F64,
                                               .degree = (unsigned)values / (2 + rational) - 1,
                                               .dim = 2,
                                               .count = 1,
                                               .control = control,
                                               .rational = rational}};
    cvb_expander *expander = cvb_expander_new(&exact);
    cvb_exact_piece_load(&pieces[which], expander, 2, 0);
    cvb_expander_free(expander);
    return &pieces[which];
}

#define VALUES(...) (const double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double)
#define BEZIER(which, ...) load(which, VALUES(__VA_ARGS__), false)
#define QUARTER_CIRCLE load(0, VALUES(0, 1, 1, 1, 1, 1, 1, 0, 2), true)

static void assert_distance(const cvb_exact_piece *piece, const double *vertices, size_t values,
                            double expected) {
    const double distance = cvb_polyline_distance(piece, vertices, values / 2, 1e-6);
    assert_true(distance <= expected * (1 + 1e-6) && distance >= expected * (1 - 2e-6));
}

static void the_distance_is_the_farthest_of_the_curve_from_the_polyline(void **state) {
    (void)state;
    assert_distance(BEZIER(0, 0, 0, 0, 0, 50, 70, 100, 100), VALUES(0, 0, 100, 100),
                    6.285393610547089);
    assert_distance(BEZIER(0, 0, 0, 2, 0, 1, 0), VALUES(0, 0, 1, 0), 1.0 / 3);
    assert_distance(BEZIER(0, 0, 0, 10, 0, -10, 0, 20, 0), VALUES(0, 0, 20, 0), 0);
    assert_distance(QUARTER_CIRCLE, VALUES(0, 1, 0.6, 0.8, 1, 0), 1 - sqrt(0.8));
}

static void the_distance_is_also_the_farthest_of_the_polyline_from_the_curve(void **state) {
    (void)state;
    assert_distance(BEZIER(0, 0, 0, 2, 0), VALUES(0, 0, 2, 0, 2, 3), 3);
    /* Every vertex is on the curve, and the last side cuts back across it. */
    assert_distance(QUARTER_CIRCLE, VALUES(0, 1, 0.6, 0.8, 0.8, 0.6, 1, 0, 0, 1), 1 - sqrt(0.5));
    assert_true(
        isinf(cvb_polyline_distance(QUARTER_CIRCLE, (double[]){0, 1, (double)NAN, 0}, 2, 1)));
}

static void assert_length(const cvb_exact_piece *piece, long double expected) {
    const cvb_true_length length = cvb_exact_length(piece);
    assert_true(length.error_bound <= 1e-18 * length.head);
    assert_true(fabsl(expected - (long double)length.head - (long double)length.tail) <=
                1e-18L * expected);
}

static void lengths_have_eighteen_digits(void **state) {
    (void)state;
    assert_length(BEZIER(0, 0, 0, 0, 1, 1, 1, 1, 0), 2);
    assert_length(BEZIER(0, 1, 0, 0, 0, 0, 1), 1.6232252401402305134L);
    assert_length(BEZIER(0, 0, 0, 2, 0, 1, 0), 5.0L / 3);
    assert_length(BEZIER(0, 0, 0, 10, 0, -10, 0, 20, 0), 21.25L);
    assert_length(BEZIER(0, 7, 3, 7, 3, 7, 3), 0);
    assert_length(QUARTER_CIRCLE, 1.5707963267948966192L);
    cvb_exact_piece_trim(&pieces[0], 0.5);
    assert_length(&pieces[0], 0.92729521800161223243L);
}

static void assert_roots(const cvb_exact_piece *a, const cvb_exact_piece *b, cvb_root expected) {
    cvb_roots roots = {0};
    cvb_isolate_roots(a, b, &roots);
    assert_true(roots.complete && (expected.simple ? roots.count == 1 : roots.count > 0));
    for (size_t i = 0; i < roots.count; i++) {
        assert_int_equal(roots.items[i].simple, expected.simple);
        assert_true(hypot(roots.items[i].s - expected.s, roots.items[i].t - expected.t) <
                    (expected.simple ? 0x1p-48 : 0x1p-26));
    }
    free(roots.items);
}

static void simple_roots_are_proven_and_the_others_boxed(void **state) {
    (void)state;
    assert_roots(BEZIER(0, 100, 100, 200, 150, 400, 600, 500, 300),
                 BEZIER(1, 100, 500, 150, 550, 400, 100, 500, 100),
                 (cvb_root){0.46610504423983246, 0.5071821927222455, true});
    assert_roots(BEZIER(0, 0, 0, 3, 2, -1, 2, 2, 0), NULL,
                 (cvb_root){0.5 - sqrt(21) / 14, 0.5 + sqrt(21) / 14, true});
    assert_roots(QUARTER_CIRCLE, BEZIER(1, 0, 0, 3, 4), (cvb_root){1.0 / 3, 0.2, true});
    assert_roots(BEZIER(0, 0, 0, 2, 2), BEZIER(1, 0, 2, 2, 0), (cvb_root){0.5, 0.5, true});
    assert_roots(BEZIER(0, 0.5, 0.125, 1.25, -0.25, 2, 0.5),
                 BEZIER(1, 0.5, -0.125, 1, 0.125, 1.5, -0.125), (cvb_root){1.0 / 3, 0.5, false});
    cvb_roots roots = {0};
    cvb_isolate_roots(&pieces[0], &pieces[0], &roots);
    assert_false(roots.complete);
    free(roots.items);
}

static int free_pieces(void **state) {
    (void)state;
    cvb_exact_piece_free(&pieces[0]);
    cvb_exact_piece_free(&pieces[1]);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_distance_is_the_farthest_of_the_curve_from_the_polyline),
        cmocka_unit_test(the_distance_is_also_the_farthest_of_the_polyline_from_the_curve),
        cmocka_unit_test(lengths_have_eighteen_digits),
        cmocka_unit_test(simple_roots_are_proven_and_the_others_boxed)};
    return cmocka_run_group_tests(tests, NULL, free_pieces);
}
