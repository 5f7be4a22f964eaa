#include "harness/curves/scheme.h"
#include "harness/support/testing.h"

#include <stdio.h>
#include <string.h>

static cvb_scheme *scheme_of(const char *basis) {
    cvb_error error;
    cvb_scheme *scheme = cvb_scheme_new(basis, false, NULL, 0, &error);
    assert_non_null(scheme);
    return scheme;
}

static void assert_entries(mpq_t *entries, unsigned order, const char *expected) {
    char text[512] = "";
    for (unsigned i = 0; i < order * order; i++) {
        const char *gap = i % order == 0 ? "; " : " ";
        gmp_snprintf(text + strlen(text), 32, "%s%Qd", i == 0 ? "" : gap, entries[i]);
    }
    assert_string_equal(text, expected);
}

static void matrices_are_the_textbooks(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"hermite", "1 0 0 0; 0 1 0 0; -3 -2 3 -1; 2 1 -2 1"},
        {"bspline", "1/6 2/3 1/6 0; -1/2 0 1/2 0; 1/2 -1 1/2 0; -1/6 1/2 -1/2 1/6"},
        {"bspline:2", "1/2 1/2 0; -1 1 0; 1/2 -1 1/2"},
        {"bspline:0", "1"},
        {"catmull-rom", "0 1 0 0; -1/2 0 1/2 0; 1 -5/2 2 -1/2; -1/2 3/2 -3/2 1/2"},
        {"cardinal:1/3", "0 1 0 0; -1/3 0 1/3 0; 2/3 -8/3 7/3 -1/3; -1/3 5/3 -5/3 1/3"},
        {"c2-chain", "1 0 0 0; 0 1 0 0; 0 0 1/2 0; -1 -1 -1/2 1"},
        {"constraints:f(1/4) f(3/4)", "3/2 -1/2; -2 2"},
        {"constraints:f(0),f(0.5),f(1)", "1 0 0; -3 4 -1; 2 -4 2"},
        {"constraints:f(1/2) f'(1/2) f''(1/2)", "1 -1/2 1/8; 0 1 -1/2; 0 0 1/2"},
        {"constraints:f'(0); f(1)", "-1 1; 1 0"},
        {"constraints:f(0) f(1/3) f(2/3) f(1)",
         "1 0 0 0; -11/2 9 -9/2 1; 9 -45/2 18 -9/2; -9/2 27/2 -27/2 9/2"}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        cvb_scheme *scheme = scheme_of(cases[i][0]);
        assert_entries(scheme->matrix->exact, scheme->matrix->order, cases[i][1]);
        cvb_scheme_free(scheme);
    }
}

static void bezier_points_of_a_basis_are_exact_and_their_doubles_nearest(void **state) {
    (void)state;
    cvb_matrix *bezier = cvb_matrix_bezier(3);
    assert_entries(bezier->exact, 4, "1 0 0 0; -3 3 0 0; 3 -6 3 0; -1 3 -3 1");
    assert_entries(bezier->exact_bezier, 4, "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1");
    cvb_matrix *power = cvb_matrix_power(10);
    assert_true(power->to_bezier[11 + 1] == 0.1); /* truncation gives the double below */
    cvb_matrix_free(bezier);
    cvb_matrix_free(power);
}

static void a_bspline_of_the_highest_degree_is_a_partition_of_unity(void **state) {
    (void)state;
    cvb_matrix *matrix = cvb_matrix_bspline(CVB_MAX_DEGREE);
    mpq_t sum;
    mpq_init(sum);
    for (unsigned row = 0; row < matrix->order; row++) {
        mpq_set_ui(sum, 0, 1);
        for (unsigned j = 0; j < matrix->order; j++) {
            assert_true(mpq_sgn(matrix->exact_bezier[row * matrix->order + j]) >= 0);
            mpq_add(sum, sum, matrix->exact_bezier[row * matrix->order + j]);
        }
        assert_int_equal(mpq_cmp_ui(sum, 1, 1), 0);
    }
    mpq_clear(sum);
    cvb_matrix_free(matrix);
}

static void pieces_share_the_constraints_that_repeat(void **state) {
    (void)state;
    static const struct {
        const char *basis;
        size_t points, pieces;
    } cases[] = {{"hermite", 8, 3},
                 {"bezier:3", 10, 3},
                 {"bspline:5", 8, 3},
                 {"natural", 4, 3},
                 {"c2-chain", 6, 3},
                 {"fit:6", 50, 3},
                 {"power", 9, 1},
                 {"constraints:f(0) f'(0) f''(0) f(1) f'(1) f''(1)", 12, 3},
                 {"constraints:f(-1) f(0) f(1) f(2)", 6, 3},
                 {"constraints:f(1/4) f(3/4)", 6, 3}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        cvb_scheme *scheme = scheme_of(cases[i].basis);
        size_t pieces = 0;
        assert_true(cvb_scheme_pieces(scheme, cases[i].points, &pieces, &(cvb_error){""}));
        assert_int_equal(pieces, cases[i].pieces);
        cvb_scheme_free(scheme);
    }
}

static void a_refusal_says_what_was_expected(void **state) {
    (void)state;
    static const double rising[] = {0, 1, 2, 3, 4, 5, 6, 8, 9};
    static const double falling[] = {0, 0, 1, 0.5};
    static const double flat[] = {0, 1, 1, 2};
    static const struct {
        const char *basis, *message;
        size_t points;
        const double *knots;
        size_t knot_count;
        bool closed;
    } cases[] = {{.basis = "catmul", .message = "expected bezier, bezier:D"},
                 {.basis = "bezier:65", .message = "a degree from 1 to 64"},
                 {.basis = "hermite:5", .message = "takes nothing after a colon"},
                 {.basis = "tcb:1,2", .message = "tension, continuity and bias"},
                 {.basis = "cardinal:nan", .message = "expected a tension"},
                 {.basis = "tcb:1e300,1e300,0", .message = "binary64 cannot hold"},
                 {.basis = "constraints:f(0) f(1/0)", .message = "at \"f(1/0)\""},
                 {.basis = "constraints:f(0) f'(1/2) f(1)",
                  .message = "do not fix a curve: at degree 2, constraint 3"},
                 {.basis = "constraints:f'(0) f'(1)", .message = "do not fix a curve"},
                 {.basis = "power", .message = "cannot be closed", .closed = true},
                 {.basis = "bspline", .message = "expected at least 4, found 3", .points = 3},
                 {.basis = "fit:9", .message = "expected at least 9, found 8", .points = 8},
                 {.basis = "bezier:3", .message = "expected 4 or 7 points, found 6", .points = 6},
                 {.basis = "bezier", .message = "limit of degree 64", .points = 66},
                 {"hermite", "expected --basis bspline:D", 4, rising, 8, false},
                 {"bspline:1", "knot 4 is 0.5, expected at least the one before it, 1", 2, falling,
                  4, false},
                 {"bspline:1", "the domain is empty", 2, flat, 4, false},
                 {NULL, "expected 9 knots, found 8", 5, rising, 8, false},
                 {"bspline:2", "must repeat their spacing", 4, rising, 9, true}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        cvb_error error = {""};
        size_t pieces = 0;
        cvb_scheme *scheme = cvb_scheme_new(cases[i].basis, cases[i].closed, cases[i].knots,
                                            cases[i].knot_count, &error);
        assert_false(scheme != NULL && cvb_scheme_pieces(scheme, cases[i].points, &pieces, &error));
        if (strstr(error.message, cases[i].message) == NULL) {
            fail_msg("\"%s\" lacks \"%s\"", error.message, cases[i].message);
        }
        cvb_scheme_free(scheme);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrices_are_the_textbooks),
        cmocka_unit_test(bezier_points_of_a_basis_are_exact_and_their_doubles_nearest),
        cmocka_unit_test(a_bspline_of_the_highest_degree_is_a_partition_of_unity),
        cmocka_unit_test(pieces_share_the_constraints_that_repeat),
        cmocka_unit_test(a_refusal_says_what_was_expected)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
