/* Contacts that are known by construction. */
#include "accuracy/geometry/tests/samples.h"

enum { ROOM = 128 };

static cvb_contact found[ROOM];

static void assert_count(const cvb_curves *first, const cvb_curves *second, size_t expected) {
    size_t count = 0;
    assert_int_equal(cvb_intersect(first, second, found, ROOM, &count), CVB_OK);
    for (size_t i = 0; count != expected && i < count; i++) {
        print_error("kind %d at %.17g, %.17g\n", found[i].kind, found[i].s, found[i].t);
    }
    assert_int_equal(count, expected);
}

static void assert_contact(size_t index, cvb_contact_kind kind, double s, double t, double error) {
    assert_int_equal(found[index].kind, kind);
    assert_near(found[index].s, s, error);
    assert_near(found[index].t, t, error);
}

static void assert_overlap(size_t index, double s, double t, double s_end, double t_end) {
    assert_contact(index, CVB_OVERLAP, s, t, 1e-10);
    assert_near(found[index].s_end, s_end, 1e-10);
    assert_near(found[index].t_end, t_end, 1e-10);
}

static void a_crossing_appears_once(void **state) {
    (void)state;
    assert_count(&BEZIER(100, 100, 200, 150, 400, 600, 500, 300),
                 &BEZIER(100, 500, 150, 550, 400, 100, 500, 100), 1);
    assert_contact(0, CVB_CROSSING, 0.46610504423983246, 0.5071821927222455, 1e-15);
    assert_count(&BEZIER(0, 0, 0, 1, 1, 1, 1, 0), &BEZIER(0.5, 0, 0.5, 1.5), 1);
    assert_contact(0, CVB_CROSSING, 0.5, 0.5, 1e-15);
    assert_count(&BEZIER(0, 0, 1, 0), &BEZIER(0, -1e-9, 1, 3e-9), 1);
    assert_contact(0, CVB_CROSSING, 0.25, 0.25, 1e-10);
    assert_count(&BEZIER(0, -10, 3, 40, 6, -40, 9, 10), &BEZIER(-10, -3, 45, -1, -35, 1, 20, 3), 9);
}

static void a_loop_crosses_itself_and_a_cusp_does_not(void **state) {
    (void)state;
    assert_count(&BEZIER(0, 0, 3, 2, -1, 2, 2, 0), NULL, 1);
    assert_contact(0, CVB_CROSSING, 0.5 - sqrt(21) / 14, 0.5 + sqrt(21) / 14, 1e-15);
    assert_count(&BEZIER(0, 0, 2, 0, 1, -1, 1, 1), NULL, 0);
    assert_count(&BEZIER(7, 3, 7, 3, 7, 3), NULL, 0);
    assert_count(&BEZIER(0, 0, 2, 2, -2, 2, 0, 0), NULL, 1);
    assert_contact(0, CVB_ENDPOINT, 0, 1, 0);
    cvb_random random = {1};
    for (int i = 0; i < 200; i++) {
        double p[4][3];
        make_cusp(&random, 0, p);
        assert_count(
            &BEZIER(p[0][0], p[0][1], p[1][0], p[1][1], p[2][0], p[2][1], p[3][0], p[3][1]), NULL,
            0);
    }
}

static void a_tangency_of_any_order_appears_once(void **state) {
    (void)state;
    const cvb_curves axis = BEZIER(-1, 0, 2, 0);
    assert_count(&BEZIER(0.5, 0.125, 1.25, -0.25, 2, 0.5),
                 &BEZIER(0.5, -0.125, 1, 0.125, 1.5, -0.125), 1);
    assert_contact(0, CVB_TANGENCY, 1.0 / 3, 0.5, 1e-12);
    assert_near(hypot(found[0].x - 1, found[0].y), 0, 1e-12);
    assert_count(&BEZIER(-1, -1, 0, 2, 1, -4, 2, 8), &axis, 1);
    assert_contact(0, CVB_TANGENCY, 1.0 / 3, 1.0 / 3, 1e-6);
    assert_count(&BEZIER(-1, 1, -0.25, -2, 0.5, 4, 1.25, -8, 2, 16), &axis, 1);
    assert_contact(0, CVB_TANGENCY, 1.0 / 3, 1.0 / 3, 1e-4);
    assert_count(&RATIONAL(0, 1, 1, 1, 1, 1, 1, 0, 2), &BEZIER(1.4, 0.2, -0.2, 1.4), 1);
    assert_contact(0, CVB_TANGENCY, 1.0 / 3, 0.5, 1e-12);
}

/* y = x^2 against y = d, and y = x^3 against y = d x, for x = 3t - 1. */
static void close_crossings_are_told_from_a_tangency_and_from_a_miss(void **state) {
    (void)state;
    const cvb_curves parabola = BEZIER(-1, 1, 0.5, -2, 2, 4);
    for (int bits = 4; bits < 42; bits += 2) {
        const double d = ldexp(1, -bits);
        assert_count(&parabola, &BEZIER(-1, -d, 2, -d), 0);
        assert_count(&parabola, &BEZIER(-1, d, 2, d), 2);
        assert_contact(0, CVB_CROSSING, (1 - sqrt(d)) / 3, (1 - sqrt(d)) / 3, 1e-14);
        assert_contact(1, CVB_CROSSING, (1 + sqrt(d)) / 3, (1 + sqrt(d)) / 3, 1e-14);
        if (d > 0x1p-26) {
            assert_count(&BEZIER(-1, -1, 0, 2, 1, -4, 2, 8), &BEZIER(-1, -d, 2, 2 * d), 3);
            assert_contact(2, CVB_CROSSING, (1 + sqrt(d)) / 3, (1 + sqrt(d)) / 3, 1e-14);
        }
    }
}

static void ends_are_told_from_crossings(void **state) {
    (void)state;
    const cvb_curves arch = BEZIER(0, 0, 0, 1, 1, 1, 1, 0);
    assert_count(&arch, &BEZIER(1, 0, 1, 0, 1, -1, 0, 0), 2);
    assert_contact(0, CVB_ENDPOINT, 0, 1, 0);
    assert_contact(1, CVB_ENDPOINT, 1, 0, 0);
    assert_count(&arch, &BEZIER(1, 0, 1, 1, 2, 1), 1);
    assert_contact(0, CVB_ENDPOINT, 1, 0, 0);
    assert_count(&arch, &BEZIER(0.5, 0.75, 0.5, 2), 1);
    assert_contact(0, CVB_CROSSING, 0.5, 0, 1e-15);
    assert_count(&BEZIER(0.5, 0.75, 0.5, 0.75), &arch, 1);
    assert_contact(0, CVB_TANGENCY, 0, 0.5, 1e-15);
}

static void an_overlap_is_one_contact(void **state) {
    (void)state;
    const cvb_curves loop = BEZIER(0, 0, 3, 2, -1, 2, 2, 0);
    assert_count(&loop, &BEZIER(2, 0, -1, 2, 3, 2, 0, 0), 1);
    assert_overlap(0, 0, 1, 1, 0);
    assert_count(&BEZIER(0, 0, 2, 2), &BEZIER(1, 1, 1, 1, 5, 5), 1);
    assert_overlap(0, 0.5, 0, 1, 0.5);
    assert_count(&RATIONAL(0, 1, 1, 1, 1, 1, 1, 0, 2), &RATIONAL(0, 1, 1, 1, 1, M_SQRT1_2, 1, 0, 1),
                 1);
    assert_overlap(0, 0, 0, 1, 1);
    assert_count(&BEZIER(0, 0, 2, 0, 1, 0), NULL, 1);
    assert_overlap(0, 1.0 / 3, 1, 2.0 / 3, 2.0 / 3);
    assert_count(&BEZIER(0, 0, 2, 0, 1, -1, 1, 1), &BEZIER(0, 0, 2, 0, 1, -1, 1, 1), 2);
    assert_overlap(0, 0, 0, 0.5, 0.5);
    assert_overlap(1, 0.5, 0.5, 1, 1);
}

static void a_rounded_part_overlaps_its_whole(void **state) {
    (void)state;
    cvb_random random = {2};
    for (int i = 0; i < 200; i++) {
        double control[8];
        double parts[3][8];
        for (int k = 0; k < 8; k++) {
            control[k] = (k % 2 == 0 ? k : 0) + cvb_random_signed(&random) + (i % 2) * 1000;
        }
        const double cuts[2] = {0.45 * cvb_random_unit(&random), 1 - cvb_random_unit(&random) / 2};
        cvb_curves whole = {.type = CVB_F64, .degree = 3, .dim = 2, .count = 1, .control = control};
        cvb_curves part = whole;
        part.control = parts[1];
        assert_int_equal(cvb_split_at(&whole, cuts, 2, parts), CVB_OK);
        assert_count(&whole, &part, 1);
        assert_overlap(0, cuts[0], 0, cuts[1], 1);
    }
}

static void too_little_room_is_said(void **state) {
    (void)state;
    size_t count = 0;
    assert_int_equal(
        cvb_intersect(&BEZIER(0, 0, 0, 1, 1, 1, 1, 0), &BEZIER(-1, 0.5, 2, 0.5), found, 1, &count),
        CVB_NO_ROOM);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crossing_appears_once),
        cmocka_unit_test(a_loop_crosses_itself_and_a_cusp_does_not),
        cmocka_unit_test(a_tangency_of_any_order_appears_once),
        cmocka_unit_test(close_crossings_are_told_from_a_tangency_and_from_a_miss),
        cmocka_unit_test(ends_are_told_from_crossings),
        cmocka_unit_test(an_overlap_is_one_contact),
        cmocka_unit_test(a_rounded_part_overlaps_its_whole),
        cmocka_unit_test(too_little_room_is_said)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
