/* Inputs on which other libraries have gone wrong, with answers from exact arithmetic. */
#include "accuracy/geometry/tests/samples.h"

enum { ROOM = 4096 };

static double length_of(cvb_curves curve) {
    double length = (double)NAN;
    assert_int_equal(cvb_length(&curve, &length), CVB_OK);
    return length;
}

static void lengths_are_right_to_1e_12(void **state) {
    (void)state;
    const struct {
        cvb_curves curve;
        double length;
    } cases[] = {{BEZIER(0, 0, 0, 1, 1, 1, 1, 0), 2},
                 {BEZIER(1, 0, 0, 0, 0, 1), 1.6232252401402305134},
                 {BEZIER(0, 0, 0, 0, 50, 70, 100, 100), 142.210458093827015},
                 {BEZIER(0, 0, 2, 0, 1, 0), 5.0 / 3},
                 {BEZIER(2685, -1251, 2253, -1303, 2253, -1303), 435.118374698196353},
                 {BEZIER(0, 0, 10, 0, -10, 0, 20, 0), 85.0 / 4},
                 {BEZIER(7, 3, 7, 3, 7, 3, 7, 3), 0},
                 {BEZIER(7, 3), 0},
                 {RATIONAL(0, 1, 1, 1, 1, 1, 1, 0, 2), M_PI / 2},
                 {RATIONAL(1, 0, 1, 1, 1, -M_SQRT1_2, 0, 1, 1), 3 * M_PI / 2},
                 {RATIONAL(0, 1, -1, 1, 1, -1, 1, 0, -2), M_PI / 2},
                 {BEZIER(1e15, 0, 1e15, 1, 1e15 + 1, 1, 1e15 + 1, 0), 2},
                 {BEZIER(0, 0, 0, 1e300, 1e300, 1e300, 1e300, 0), 2e300},
                 {BEZIER(1e300, 0, 1e300, 2e-300, 1e300, 1e-300), 5e-300 / 3}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_near(length_of(cases[i].curve), cases[i].length, 1e-12 * cases[i].length);
    }
}

/* T23(2t - 1) swings 23 times between -1 and 1; its Bezier values reach 5e6. */
static void a_length_survives_a_control_polygon_far_larger_than_the_curve(void **state) {
    (void)state;
    double powers[24] = {-1};
    for (int k = 1; k <= 23; k++) {
        powers[k] = (double)roundl(-(long double)powers[k - 1] * 2 * (22 + k) * (24 - k) /
                                   (k * (2 * k - 1)));
    }
    const cvb_curves curve = {
        .type = CVB_F64, .degree = 23, .dim = 1, .count = 1, .control = powers, .basis = CVB_POWER};
    assert_near(length_of(curve), 46, 46e-12);
}

/* The arch's speed is 3 (1 - 2t + 2t^2). */
static void the_inverse_finds_the_parameter_of_a_distance(void **state) {
    (void)state;
    double distances[12];
    double t[12];
    for (int i = 0; i < 12; i++) {
        distances[i] = 0.3 * i - 0.03 * i * i + 0.002 * i * i * i;
    }
    assert_int_equal(cvb_length_inverse(&BEZIER(0, 0, 0, 1, 1, 1, 1, 0), distances, 12, t), CVB_OK);
    for (int i = 0; i < 12; i++) {
        assert_near(t[i], fmin(i / 10.0, 1), 1e-13);
    }
}

static void a_split_keeps_its_ends_and_shares_its_cut(void **state) {
    (void)state;
    const cvb_curves curve = BEZIER(-103, -231, -61, -240, -31.009, -245, 6, -245);
    double parts[8][2];
    assert_int_equal(cvb_split_at(&curve, (double[]){0.386637}, 1, parts), CVB_OK);
    assert_near(parts[3][0], -58.56963226311084, 0);
    assert_near(parts[3][1], -239.58754330527702, 0);
    assert_memory_equal(parts[3], parts[4], sizeof parts[0]);
    assert_memory_equal(parts[0], ((double[]){-103, -231}), sizeof parts[0]);
    assert_memory_equal(parts[7], ((double[]){6, -245}), sizeof parts[0]);
}

static void a_split_changes_any_basis_to_bezier(void **state) {
    (void)state;
    cvb_curves curve = BEZIER(0, 0, 6, 0, -9, -3, 4, 4);
    double parts[8][3];
    curve.basis = CVB_POWER;
    assert_int_equal(cvb_split_at(&curve, NULL, 0, parts), CVB_OK);
    assert_memory_equal(parts, ((double[]){0, 0, 2, 0, 1, -1, 1, 1}), 8 * sizeof(double));
    assert_int_equal(
        cvb_split_at(&RATIONAL(0, 1, 1, 1, 1, 1, 1, 0, 2), (double[]){1.0 / 3}, 1, parts), CVB_OK);
    assert_near(parts[2][0], 0.6, 2e-16);
    assert_near(parts[2][1], 0.8, 2e-16);
    assert_near(parts[2][2], 10.0 / 9, 3e-16);
}

static size_t flatten(cvb_curves curve, cvb_flattener method, double tolerance,
                      double (*points)[2]) {
    size_t end = 0;
    cvb_polylines polylines = {.capacity = ROOM, .points = points, .ends = &end};
    assert_int_equal(cvb_flatten(&curve, method, tolerance, &polylines), CVB_OK);
    return end;
}

static void no_flattener_loses_a_bulge_or_an_overshoot(void **state) {
    (void)state;
    static double points[ROOM][2];
    for (cvb_flattener method = 0; method <= CVB_FLATTEN_FORWARD; method++) {
        double bulge = 0;
        double reach = 0;
        for (size_t i = flatten(BEZIER(0, 0, 0, 0, 50, 70, 100, 100), method, 0.1, points);
             i-- > 0;) {
            bulge = fmax(bulge, (points[i][1] - points[i][0]) * M_SQRT1_2);
        }
        for (size_t i = flatten(BEZIER(0, 0, 2, 0, 1, 0), method, 1e-4, points); i-- > 0;) {
            reach = fmax(reach, points[i][0]);
        }
        assert_near(bulge, 6.285393610547089, 0.1);
        assert_near(reach, 4.0 / 3, 1e-4);
        assert_int_equal(flatten(BEZIER(7, 3, 7, 3, 7, 3, 7, 3), method, 1e-9, points), 2);
    }
}

/* A chord within d of the unit circle spans at most 2 acos(1 - d). */
static void the_default_takes_nearly_the_fewest_segments_on_a_circle(void **state) {
    (void)state;
    static double points[ROOM][2];
    const double fewest = ceil(M_PI / 4 / acos(1 - 1e-5));
    const size_t count =
        flatten(RATIONAL(0, 1, 1, 1, 1, 1, 1, 0, 2), CVB_FLATTEN_CURVATURE, 1e-5, points);
    assert_in_range(count - 1, fewest, 1.01 * fewest + 1);
}

static void a_tolerance_below_the_spacing_is_refused(void **state) {
    (void)state;
    const float y = 258.99249267578125F;
    const float control[] = {2289292.75F, y, 2289293, y, 2289293, y, 2289293, y};
    const cvb_curves curve = {
        .type = CVB_F32, .degree = 3, .dim = 2, .count = 1, .control = control};
    float points[64];
    size_t end = 0;
    cvb_polylines polylines = {.capacity = 32, .points = points, .ends = &end};
    for (cvb_flattener method = 0; method <= CVB_FLATTEN_FORWARD; method++) {
        assert_int_equal(cvb_flatten(&curve, method, 0.1, &polylines), CVB_BAD_TOLERANCE);
        assert_int_equal(cvb_flatten(&curve, method, (double)NAN, &polylines), CVB_BAD_TOLERANCE);
        assert_int_equal(cvb_flatten(&curve, method, 1, &polylines), CVB_OK);
    }
}

static void the_room_changes_no_vertex_and_is_never_passed(void **state) {
    (void)state;
    static double whole[ROOM][2];
    const cvb_curves curve = BEZIER(0, 0, 3, 2, -1, 2, 2, 0);
    for (cvb_flattener method = 0; method <= CVB_FLATTEN_FORWARD; method++) {
        const size_t needed = flatten(curve, method, 0.02, whole);
        for (size_t capacity = 0; capacity < needed + 10; capacity++) {
            double points[64][2] = {{0}};
            size_t end = 0;
            cvb_polylines polylines = {.capacity = capacity, .points = points, .ends = &end};
            assert_int_equal(cvb_flatten(&curve, method, 0.02, &polylines),
                             capacity < needed ? CVB_NO_ROOM : CVB_OK);
            assert_int_equal(polylines.count, capacity >= needed);
            assert_memory_equal(points, whole, end * sizeof *points);
            assert_near(points[capacity][1], 0, 0);
        }
    }
}

static void a_pole_or_a_value_that_is_not_finite_is_refused(void **state) {
    (void)state;
    static double points[ROOM][2];
    const cvb_curves curves[] = {RATIONAL(0, 0, 1, 1, 1, -1, 2, 0, 1),
                                 RATIONAL(0, 0, 1, 1, 1, -2, 2, 0, 1),
                                 BEZIER(0, 0, (double)NAN, 1, 2, 0), BEZIER(0, 0, 1, HUGE_VAL)};
    for (size_t i = 0; i < sizeof curves / sizeof *curves; i++) {
        size_t count = 0;
        cvb_contact contact;
        cvb_join join;
        cvb_polylines polylines = {.capacity = ROOM, .points = points, .ends = &count};
        assert_int_equal(cvb_flatten(&curves[i], CVB_FLATTEN_WANG, 1, &polylines), CVB_UNRESOLVED);
        assert_int_equal(cvb_length(&curves[i], points[0]), CVB_UNRESOLVED);
        assert_int_equal(cvb_split_at(&curves[i], NULL, 0, points), CVB_UNRESOLVED);
        assert_int_equal(cvb_intersect(&curves[i], NULL, &contact, 1, &count), CVB_UNRESOLVED);
        assert_int_equal(cvb_continuity(&curves[i], &curves[i], 0, &join), CVB_UNRESOLVED);
    }
}

static cvb_join assert_join(cvb_curves before, cvb_curves after, int parametric, int geometric) {
    cvb_join join;
    assert_int_equal(cvb_continuity(&before, &after, 0, &join), CVB_OK);
    assert_int_equal(join.parametric, parametric);
    assert_int_equal(join.geometric, geometric);
    return join;
}

/* After P0..P3: G1 if P4 - P3 = k (P3 - P2), C1 if k = 1, C2 if also P5 = P1 + 4 (P3 - P2). */
static void joins_get_their_class_and_their_jumps(void **state) {
    (void)state;
    const cvb_curves first = BEZIER(0, 0, 1, 2, 3, 3, 4, 3);
    assert_near(assert_join(first, BEZIER(7, 7, 8, 7), -1, -1).gap, 5, 0);
    assert_near(assert_join(first, BEZIER(4, 3, 5, 4), 0, 0).angle, M_PI / 4, 1e-15);
    assert_near(assert_join(first, BEZIER(4, 3, 3, 3), 0, 0).angle, M_PI, 1e-15);
    assert_near(assert_join(first, BEZIER(4, 3, 6, 3, 7, 0, 9, 9), 0, 1).velocity, 3, 0);
    assert_near(assert_join(first, BEZIER(4, 3, 7, 3), 1, 1).curvature, 2.0 / 3, 1e-15);
    assert_join(first, BEZIER(4, 3, 6, 3, 7, -1, 9, 9), 0, 2);
    assert_near(assert_join(first, BEZIER(4, 3, 5, 3, 6, 2, 9, 9), 1, 2).acceleration, 6, 0);
    assert_join(first, BEZIER(4, 3, 5, 3, 5, 2, 9, 9), 2, 2);
    assert_join(first, BEZIER(4, 3, 5, 3 + 1e-11, 5, 2, 9, 9), 0, 0);
    assert_join(RATIONAL(0, 1, 1, 1, 1, 1, 1, 0, 2), RATIONAL(1, 0, 1, 1, -1, M_SQRT1_2, 0, -1, 1),
                0, 2);
}

static void c1_does_not_imply_g1_at_a_halt(void **state) {
    (void)state;
    const cvb_curves halting = BEZIER(0, 0, 1, 0, 2, 0, 2, 0);
    assert_near(assert_join(halting, BEZIER(2, 0, 2, 0, 2, 1, 2, 2), 1, 0).angle, M_PI / 2, 1e-15);
    assert_true(isinf(assert_join(halting, BEZIER(2, 0, 2, 0, 3, 0, 4, 1), 1, 1).curvature));
    assert_true(isnan(assert_join(halting, BEZIER(2, 0, 2, 0), 1, 0).angle));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_are_right_to_1e_12),
        cmocka_unit_test(a_length_survives_a_control_polygon_far_larger_than_the_curve),
        cmocka_unit_test(the_inverse_finds_the_parameter_of_a_distance),
        cmocka_unit_test(a_split_keeps_its_ends_and_shares_its_cut),
        cmocka_unit_test(a_split_changes_any_basis_to_bezier),
        cmocka_unit_test(no_flattener_loses_a_bulge_or_an_overshoot),
        cmocka_unit_test(the_default_takes_nearly_the_fewest_segments_on_a_circle),
        cmocka_unit_test(a_tolerance_below_the_spacing_is_refused),
        cmocka_unit_test(the_room_changes_no_vertex_and_is_never_passed),

        cmocka_unit_test(a_pole_or_a_value_that_is_not_finite_is_refused),
        cmocka_unit_test(joins_get_their_class_and_their_jumps),
        cmocka_unit_test(c1_does_not_imply_g1_at_a_halt)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
