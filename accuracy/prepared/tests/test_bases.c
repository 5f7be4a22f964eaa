/* Properties of every basis, on its truth; and every kernel against that truth. */
#include "fixture.h"

#include "accuracy/judge.h"
#include "harness/support/memory.h"

#include <stdlib.h>

enum { POINTS = 12, STEPS = 5, NEVER = -1, SEEDS = 4 };

static const double knots[] = {0, 0, 0, 0, 0.5, 1.25, 2, 3.5, 4, 7, 7.25, 9, 10, 10, 10, 10};
static const double doubled[] = {-2, -1, 0, 0.5, 1, 1, 2, 4, 4, 5, 5.5, 6, 7, 8, 9, 9.5};

typedef struct basis {
    form how;
    size_t points;
    size_t reach;   /* one point changes at most so many pieces; 0: any number */
    int continuity; /* at the joins */
    int first;      /* piece k starts at point first + k stride, or NEVER */
    size_t stride;
    uint32_t vectors; /* a bit for each point that is a derivative, not a place */
    bool convex;
} basis;

static const basis bases[] = {{{.basis = "bezier"}, 8, 1, 0, 0, 7, 0, true},
                              {{.basis = "bezier:3"}, 10, 2, 0, 0, 3, 0, true},
                              {{.basis = "bezier:2", .closed = true}, 12, 2, 0, 0, 2, 0, true},
                              {{.basis = "power"}, 6, 1, 0, 0, 0, 0x3e, false},
                              {{.basis = "hermite"}, 12, 2, 1, 0, 2, 0xaaa, false},
                              {{.basis = "hermite", .closed = true}, 12, 2, 1, 0, 2, 0xaaa, false},
                              {{.basis = "catmull-rom"}, 12, 4, 1, 1, 1, 0, false},
                              {{.basis = "catmull-rom", .closed = true}, 12, 4, 1, 0, 1, 0, false},
                              {{.basis = "cardinal:1/3"}, 12, 4, 1, 1, 1, 0, false},
                              {{.basis = "tcb:1/4,0,-1/2"}, 12, 4, 1, 1, 1, 0, false},
                              {{.basis = "tcb:1/4,1/2,-1/2"}, 12, 4, 0, 1, 1, 0, false},
                              {{.basis = "bspline"}, 12, 4, 2, NEVER, 0, 0, true},
                              {{.basis = "bspline:5", .closed = true}, 12, 6, 4, NEVER, 0, 0, true},
                              {{.knots = knots, .knot_count = 16}, 12, 4, 2, NEVER, 0, 0, true},
                              {{.knots = doubled, .knot_count = 16}, 12, 4, 1, NEVER, 0, 0, true},
                              {{.basis = "natural"}, 12, 0, 2, 0, 1, 0, false},
                              {{.basis = "natural", .closed = true}, 11, 0, 2, 0, 1, 0, false},
                              {{.basis = "c2-chain"}, 9, 0, 2, NEVER, 0, 0x6, false},
                              {{.basis = "fit:6"}, 12, 0, 2, NEVER, 0, 0, false},
                              {{.basis = "fit:5", .closed = true}, 12, 0, 2, NEVER, 0, 0, false}};
enum { BASES = sizeof bases / sizeof *bases };

typedef void property(const basis *kind, const spline *curve, const double *values);

static void for_every_basis(property *check) {
    for (size_t trial = 0; trial < (size_t)BASES * SEEDS; trial++) {
        const basis *kind = &bases[trial % BASES];
        double values[POINTS];
        fill(values, POINTS, trial);
        spline curve = spline_of(kind->how, values, kind->points);
        check(kind, &curve, values);
        spline_free(&curve);
    }
}

static void check_interpolation(const basis *kind, const spline *curve, const double *values) {
    for (size_t k = 0; kind->first != NEVER && k < curve->pieces; k++) {
        assert_within(truth_at(curve, k, 0, 1, 0), values[(size_t)kind->first + k * kind->stride],
                      0);
    }
}

static void curves_pass_through_the_points_that_they_promise(void **state) {
    (void)state;
    for_every_basis(check_interpolation);
}

static void check_continuity(const basis *kind, const spline *curve, const double *values) {
    (void)values;
    const size_t joins = curve->pieces - (kind->how.closed ? 0 : 1);
    bool jumps = joins == 0;
    for (size_t k = 0; k < joins; k++) {
        for (int order = 0; order <= kind->continuity + 1; order++) {
            const double before = truth_at(curve, k, 1, 1, (unsigned)order);
            const double after = truth_at(curve, (k + 1) % curve->pieces, 0, 1, (unsigned)order);
            jumps = jumps || before != after;
            assert_true(before == after || order > kind->continuity);
        }
    }
    assert_true(jumps);
}

static void joins_are_as_smooth_as_promised_and_no_smoother(void **state) {
    (void)state;
    for_every_basis(check_continuity);
}

static void check_locality(const basis *kind, const spline *curve, const double *values) {
    for (size_t point = 0; point < kind->points; point++) {
        double others[POINTS];
        memcpy(others, values, sizeof others);
        others[point] += 1;
        spline moved = spline_of(kind->how, others, kind->points);
        size_t changed = 0;
        for (size_t k = 0; k < curve->pieces; k++) {
            changed += truth_at(curve, k, 2, 7, 0) != truth_at(&moved, k, 2, 7, 0);
        }
        assert_in_range(changed, 1, kind->reach > 0 ? kind->reach : curve->pieces);
        spline_free(&moved);
    }
}

static void moving_a_point_changes_only_the_pieces_in_its_reach(void **state) {
    (void)state;
    for_every_basis(check_locality);
}

static void check_hull(const basis *kind, const spline *curve, const double *values) {
    (void)values;
    for (size_t k = 0; kind->convex && k < curve->pieces; k++) {
        const cvb_curves piece =
            cvb_batch_slice(curve->prepared.batch, &curve->prepared.curves, k, 1);
        const double *control = piece.control;
        for (size_t i = 0; i <= STEPS; i++) {
            const double value = truth_at(curve, k, i, STEPS, 0);
            bool above = false;
            bool below = false;
            for (size_t j = 0; j <= piece.degree; j++) {
                above = above || control[j] >= value;
                below = below || control[j] <= value;
            }
            assert_true(above && below);
        }
    }
}

static void pieces_stay_in_the_hull_of_their_points(void **state) {
    (void)state;
    for_every_basis(check_hull);
}

/* Both truths are correctly rounded, and mapping one rounds twice more. */
static void check_affine_map(const basis *kind, const spline *curve, const double *values) {
    double images[POINTS];
    for (size_t k = 0; k < kind->points; k++) {
        images[k] = -3 * values[k] + ((kind->vectors >> k & 1U) != 0 ? 0 : 5);
    }
    spline mapped = spline_of(kind->how, images, kind->points);
    for (size_t k = 0; k < curve->pieces * STEPS; k++) {
        const double value = truth_at(curve, k / STEPS, k % STEPS, STEPS, 0);
        assert_within(truth_at(&mapped, k / STEPS, k % STEPS, STEPS, 0), -3 * value + 5,
                      0x1p-51 * (3 * fabs(value) + 5));
    }
    spline_free(&mapped);
}

static void curves_follow_an_affine_map_of_their_points(void **state) {
    (void)state;
    for_every_basis(check_affine_map);
}

/* Points of p(t) = a + 3 b t + 3 c t^2 + 6 d t^3 in each basis, whose first piece is then p. */
static void equal_curves_in_different_bases_agree(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        double p[4];
        double samples[7];
        double de_boor[4];
        fill(p, 4, seed);
        const double a = p[0], b = p[1], c = p[2], d = p[3];
        const double end = a + 3 * b + 3 * c + 6 * d;
        for (size_t k = 0; k < 7; k++) {
            const double t = (double)k / 2;
            samples[k] = a + 3 * b * t + 3 * c * t * t + 6 * d * t * t * t;
        }
        for (size_t k = 0; k < 4; k++) { /* the blossom at t - 1, t, t + 1 */
            const double t = (double)k - 1;
            de_boor[k] = a + 3 * b * t + c * (3 * t * t - 1) + 6 * d * (t * t * t - t);
        }
        const double bezier[] = {a, a + b, a + 2 * b + c, end};
        const double slope = 3 * b + 6 * c + 18 * d;
        spline curves[] = {
            spline_of((form){.basis = "power"}, (double[]){a, 3 * b, 3 * c, 6 * d}, 4),
            spline_of((form){.basis = "bezier"}, bezier, 4),
            spline_of((form){.basis = "hermite"}, (double[]){a, 3 * b, end, slope}, 4),
            spline_of((form){.basis = "catmull-rom"},
                      (double[]){end - 6 * b, a, end, a + 2 * slope}, 4),
            spline_of((form){.basis = "c2-chain"}, (double[]){a, 3 * b, 6 * c, end}, 4),
            spline_of((form){.basis = "bspline"}, de_boor, 4),
            spline_of((form){.knots = (double[]){0, 1, 2, 3, 4, 5, 6, 7}, .knot_count = 8}, de_boor,
                      4),
            spline_of((form){.knots = (double[]){0, 0, 0, 0, 1, 1, 1, 1}, .knot_count = 8}, bezier,
                      4),
            spline_of((form){.basis = "fit:6"}, samples, 7)};
        for (size_t k = sizeof curves / sizeof *curves; k-- > 0;) {
            for (unsigned i = 0; i < 4 * STEPS; i++) {
                assert_within(truth_at(&curves[k], 0, i % STEPS, STEPS, i / STEPS),
                              truth_at(&curves[0], 0, i % STEPS, STEPS, i / STEPS), 0);
            }
            spline_free(&curves[k]);
        }
    }
}

static void judge_all(const cvb_evaluator *evaluators, cvb_accuracy_result *results,
                      const basis *kind, bool rational, unsigned derivative) {
    double values[3 * POINTS];
    cvb_random random = {derivative};
    for (size_t k = 0; k < 3 * (size_t)POINTS; k++) {
        values[k] = cvb_random_signed(&random);
        if (k % 3 == 2) { /* a weight near 1, or a small derivative of one */
            values[k] = values[k] / 4096 + ((kind->vectors >> k / 3 & 1U) != 0 ? 0 : 1);
        }
    }
    cvb_input *input = input_of(
        kind->how, (cvb_points){values, kind->points, rational ? 2 : 3, rational, NULL, NULL});
    cvb_judge_batch((cvb_evaluators){evaluators, cvb_kernel_count()}, input->batches,
                    &(cvb_samples){.steps = 11, .derivative = derivative}, 1, results);
    for (size_t k = 0; k < cvb_kernel_count(); k++) {
        const cvb_row_status status = results[k].stats.status;
        const bool classic =
            evaluators[k].available && evaluators[k].traits.role == CVB_ROLE_CLASSIC;
        if (status == CVB_ROW_FAIL || (classic && status != CVB_ROW_OK)) {
            fail_msg("%s on basis %td, rational %d, derivative %u: %s %s", evaluators[k].info.name,
                     kind - bases, rational, derivative, cvb_row_status_name(status),
                     results[k].note);
        }
    }
    cvb_input_free(input);
}

static void every_kernel_keeps_its_bound_in_every_basis(void **state) {
    (void)state;
    cvb_evaluator *evaluators = cvb_allocate(cvb_kernel_count(), sizeof *evaluators);
    cvb_accuracy_result *results = cvb_allocate(cvb_kernel_count(), sizeof *results);
    for (size_t k = 0; k < cvb_kernel_count(); k++) {
        evaluators[k] = cvb_evaluator_of(cvb_kernel_at(k));
    }
    for (unsigned trial = 0; trial < 6 * BASES; trial++) {
        judge_all(evaluators, results, &bases[trial / 6], trial % 2 == 1, trial % 3);
    }
    free(evaluators);
    free(results);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(curves_pass_through_the_points_that_they_promise),
        cmocka_unit_test(joins_are_as_smooth_as_promised_and_no_smoother),
        cmocka_unit_test(moving_a_point_changes_only_the_pieces_in_its_reach),
        cmocka_unit_test(pieces_stay_in_the_hull_of_their_points),
        cmocka_unit_test(curves_follow_an_affine_map_of_their_points),
        cmocka_unit_test(equal_curves_in_different_bases_agree),
        cmocka_unit_test(every_kernel_keeps_its_bound_in_every_basis)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
