/* A program written against release 0.1.0, which calls every public function. Its expected values
 * are worked out from the formulas in the comments. */
#include <curvebench.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)

static int failures;

static void check(bool holds, const char *condition, int line) {
    if (!holds) {
        printf("FAILED program.c:%d: %s\n", line, condition);
        failures++;
    }
}

static bool near(double value, double truth) {
    return fabs(value - truth) <= 1e-10;
}

/* x = 3t^2 - 2t^3 and y = 3t(1 - t). The speed is 3(1 - 2t + 2t^2), so the length is 2. */
static const double arch_points[] = {0, 0, 0, 1, 1, 1, 1, 0};
static const cvb_curves arch = {
    .type = CVB_F64, .degree = 3, .dim = 2, .count = 1, .control = arch_points};

static cvb_curves line(const double *ends) {
    return (cvb_curves){.type = CVB_F64, .degree = 1, .dim = 2, .count = 1, .control = ends};
}

/* A compiled program has these numbers in it, so a later header must give the same. */
static void check_constants(void) {
    const int counted[][13] = {
        {CVB_OK, CVB_NO_KERNEL, CVB_ISA_UNAVAILABLE, CVB_OUTSIDE_DOMAIN, CVB_WRONG_TYPE,
         CVB_BAD_DEGREE, CVB_BAD_DIM, CVB_BAD_STEPS, CVB_BAD_KNOTS, CVB_BAD_ARGUMENT,
         CVB_BAD_TOLERANCE, CVB_NO_ROOM, CVB_UNRESOLVED},
        {CVB_F32, CVB_F64},
        {CVB_PLANAR, CVB_INTERLEAVED},
        {CVB_NATURAL, CVB_C2_CHAIN, CVB_FIT},
        {CVB_BEZIER, CVB_POWER, CVB_MATRIX, CVB_BSPLINE},
        {CVB_FLATTEN_CURVATURE, CVB_FLATTEN_WANG, CVB_FLATTEN_MIDPOINT, CVB_FLATTEN_FORWARD},
        {CVB_CROSSING, CVB_TANGENCY, CVB_ENDPOINT, CVB_OVERLAP}};
    const int counts[] = {13, 2, 2, 3, 4, 4, 4};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        for (int k = 0; k < counts[i]; k++) {
            CHECK(counted[i][k] == k);
        }
    }
    const size_t sizes[][2] = {{CVB_MAX_DEGREE, 64},      {CVB_MAX_DIM, 4},
                               {CVB_MAX_STEPS, 1 << 24},  {sizeof(cvb_curves), 96},
                               {sizeof(cvb_samples), 48}, {sizeof(cvb_spline), 64},
                               {sizeof(cvb_surface), 40}, {sizeof(cvb_polylines), 56},
                               {sizeof(cvb_contact), 56}, {sizeof(cvb_join), 48}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        CHECK(sizes[i][0] == sizes[i][1]);
    }
}

static void check_registry(void) {
    const cvb_kernel *kernel = cvb_kernel_find("forward.f64.scalar");
    const cvb_kernel_info *info = cvb_kernel_describe(kernel);
    CHECK(strcmp(info->name, "forward.f64.scalar") == 0 && strcmp(info->method, "forward") == 0);
    CHECK(strcmp(info->isa, "scalar") == 0 && info->type == CVB_F64 && info->lanes == 1);
    CHECK(!info->fused && !info->at_points);
    CHECK(strstr(info->summary, "differences") && strstr(info->domain, "grid") && *info->bound);
    CHECK(cvb_kernel_describe(cvb_kernel_find("horner.f32.scalar"))->at_points);
    CHECK(cvb_kernel_available(kernel) && cvb_kernel_available(cvb_kernel_find("blend.f32.best")));
    CHECK(!cvb_kernel_find("none.f32.best") && !cvb_kernel_describe(NULL));
    CHECK(!cvb_kernel_available(NULL));
    size_t found = 0;
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        found += cvb_kernel_at(i) == kernel;
    }
    CHECK(found == 1 && cvb_kernel_at(cvb_kernel_count()) == NULL);
    CHECK(strspn(cvb_version(), "0123456789.") >= 5);
    CHECK(strcmp(cvb_status_message(CVB_BAD_DIM), cvb_status_message(CVB_OK)) != 0);
}

static void check_evaluation(const cvb_kernel *kernel) {
    const cvb_samples grid = {.steps = 4};
    double xy[10];
    double bound[10];
    CHECK(cvb_sample_count(&grid) == 5);
    CHECK(cvb_evaluate(kernel, &arch, &grid, xy) == CVB_OK);
    CHECK(xy[3] == 27.0 / 32 && xy[8] == 9.0 / 16);
    CHECK(cvb_error_bound(kernel, &arch, &grid, xy, bound) == CVB_OK);
    CHECK(bound[3] > 0 && bound[3] < 1e-14);

    const double t[] = {0.25, 0.5};
    const cvb_samples slopes = {.t = t, .count = 2, .derivative = 1, .layout = CVB_INTERLEAVED};
    CHECK(cvb_sample_count(&slopes) == 2);
    CHECK(cvb_evaluate(kernel, &arch, &slopes, xy) == CVB_OK);
    CHECK(xy[0] == 1.125 && xy[1] == 1.5 && xy[2] == 1.5 && xy[3] == 0);

    const float narrow[] = {1, 3};
    float middle[3];
    CHECK(cvb_evaluate(cvb_kernel_find("horner.f32.best"),
                       &(cvb_curves){.degree = 1, .dim = 1, .count = 1, .control = narrow},
                       &(cvb_samples){.steps = 2}, middle) == CVB_OK);
    CHECK(middle[1] == 2);
}

static void check_refusals(const cvb_kernel *kernel) {
    const cvb_samples grid = {.steps = 4};
    CHECK(cvb_accepts(kernel, &arch, &grid) == CVB_OK);
    CHECK(cvb_accepts(NULL, &arch, &grid) == CVB_NO_KERNEL);
    CHECK(cvb_accepts(cvb_kernel_find("horner.f32.scalar"), &arch, &grid) == CVB_WRONG_TYPE);
    CHECK(cvb_accepts(cvb_kernel_find("forward.f64.scalar"), &arch,
                      &(cvb_samples){.t = arch_points, .count = 1}) == CVB_OUTSIDE_DOMAIN);
    CHECK(cvb_accepts(kernel, &arch, &(cvb_samples){.steps = CVB_MAX_STEPS + 1}) == CVB_BAD_STEPS);
    cvb_curves bad[] = {arch, arch, arch, arch};
    bad[0].degree = CVB_MAX_DEGREE + 1;
    bad[1].dim = CVB_MAX_DIM + 1;
    bad[2].control = NULL;
    bad[3].basis = CVB_BSPLINE;
    bad[3].knots = arch_points; /* they decrease */
    bad[3].knot_count = 8;
    const cvb_status statuses[] = {CVB_BAD_DEGREE, CVB_BAD_DIM, CVB_BAD_ARGUMENT, CVB_BAD_KNOTS};
    for (size_t i = 0; i < 4; i++) {
        double xy[10];
        CHECK(cvb_evaluate(kernel, &bad[i], &grid, xy) == statuses[i]);
    }
}

/* The first coordinate at t = 1/2 of the last curve. */
static double midpoint(const cvb_kernel *kernel, cvb_curves curves) {
    double values[16];
    const cvb_status status = cvb_evaluate(kernel, &curves, &(cvb_samples){.steps = 2}, values);
    return status == CVB_OK ? values[3 * curves.count - 2] : (double)NAN;
}

static void check_bases(const cvb_kernel *kernel) {
    const double points[] = {1, 2, 4, 8};
    const cvb_curves base = {.type = CVB_F64, .degree = 2, .dim = 1, .count = 1, .control = points};
    cvb_curves curves = base;
    curves.basis = CVB_POWER;
    CHECK(near(midpoint(kernel, curves), 3));

    /* A uniform quadratic B-spline weighs its points by 1/8, 3/4 and 1/8 at t = 1/2. */
    const double to_power[] = {0.5, 0.5, 0, -1, 1, 0, 0.5, -1, 0.5};
    const double to_bezier[] = {0.5, 0.5, 0, 0, 1, 0, 0, 0.5, 0.5};
    curves.basis = CVB_MATRIX;
    curves.to_power = to_power;
    curves.to_bezier = to_bezier;
    curves.count = 2;
    curves.stride = 1;
    CHECK(near(midpoint(kernel, curves), 4.25));

    const double knots[] = {0, 1, 2, 3, 4, 5, 6};
    curves = base;
    curves.basis = CVB_BSPLINE;
    curves.knots = knots;
    curves.knot_count = 7;
    curves.count = 2;
    CHECK(near(midpoint(kernel, curves), 4.25));

    /* The points 1 and 4 with the weights 2 and 8 give (2 + 32) / (2 + 8). */
    curves = base;
    curves.degree = 1;
    curves.rational = true;
    CHECK(near(midpoint(kernel, curves), 3.4));
}

static double solved_midpoint(const cvb_kernel *kernel, cvb_spline spline, size_t pieces) {
    spline.type = CVB_F64;
    spline.dim = 1;
    void *workspace = malloc(cvb_spline_workspace(&spline));
    cvb_curves chain;
    const bool solved = cvb_spline_solve(&spline, workspace, &chain) == CVB_OK;
    const double value = solved && chain.count == pieces ? midpoint(kernel, chain) : (double)NAN;
    free(workspace);
    return value;
}

static void check_splines(const cvb_kernel *kernel) {
    /* The natural spline through 0, 1, 0 starts as 3t/2 - t^3/2, and is symmetric. Closed, its
     * second derivatives are 2, -4, 2, so its last piece is t^2 - t. */
    const double peak[] = {0, 1, 0};
    CHECK(near(solved_midpoint(kernel, (cvb_spline){.count = 3, .points = peak}, 2), 11.0 / 16));
    CHECK(near(solved_midpoint(kernel, (cvb_spline){.count = 3, .points = peak, .closed = true}, 3),
               -0.25));
    const double weighted[] = {1, 2, 4, 8};
    const cvb_spline rational = {.count = 2, .points = weighted, .rational = true};
    CHECK(near(solved_midpoint(kernel, rational, 1), 3.4));

    /* Both of these give t^3 back: on [1, 2], and on [0, 4]. */
    const double start[] = {0, 0, 0, 1, 8};
    const cvb_spline chain = {.kind = CVB_C2_CHAIN, .count = 5, .points = start};
    CHECK(near(solved_midpoint(kernel, chain, 2), 3.375));
    const double cubes[] = {0, 1, 8, 27, 64};
    const cvb_spline fit = {.kind = CVB_FIT, .count = 5, .points = cubes, .fit_points = 4};
    CHECK(near(solved_midpoint(kernel, fit, 1), 8));
}

/* S = 4u + 2v. */
static void check_surface(const cvb_kernel *kernel) {
    const double control[] = {0, 1, 2, 4, 5, 6};
    const cvb_surface plane = {
        .type = CVB_F64, .degree_u = 1, .degree_v = 2, .dim = 1, .control = control};
    const cvb_samples u = {.steps = 2};
    const cvb_samples v = {.steps = 4};
    double z[3][5];
    double bound[3][5];
    void *workspace = malloc(cvb_surface_workspace(&plane, &u));
    CHECK(cvb_surface_evaluate(kernel, &plane, &u, &v, workspace, z) == CVB_OK);
    CHECK(z[1][1] == 2.5 && z[2][4] == 6);
    CHECK(cvb_surface_error_bound(kernel, &plane, &u, &v, workspace, z, bound[0]) == CVB_OK);
    CHECK(bound[1][1] > 0 && bound[1][1] < 1e-13);
    free(workspace);
}

static void check_split_and_length(void) {
    const double halves[] = {0,   0,    0,    0.5,  0.25, 0.75, 0.5, 0.75,
                             0.5, 0.75, 0.75, 0.75, 1,    0.5,  1,   0};
    double parts[16];
    CHECK(cvb_split_at(&arch, (double[]){0.5}, 1, parts) == CVB_OK);
    for (size_t i = 0; i < 16; i++) {
        CHECK(parts[i] == halves[i]);
    }
    double length = 0;
    CHECK(cvb_length(&arch, &length) == CVB_OK && near(length, 2));
    /* The distance from the start is 3t - 3t^2 + 2t^3. */
    double t[2];
    CHECK(cvb_length_inverse(&arch, (double[]){19.0 / 32, 5}, 2, t) == CVB_OK);
    CHECK(near(t[0], 0.25) && t[1] == 1);
}

static void check_flattening(cvb_flattener method) {
    double points[64][2];
    double t[64];
    size_t end = 0;
    cvb_polylines polylines = {.capacity = 64, .points = points, .t = t, .ends = &end};
    CHECK(cvb_flatten(&arch, method, 0.01, &polylines) == CVB_OK);
    CHECK(polylines.count == 1 && end > 4 && t[0] == 0 && t[end - 1] == 1);
    for (size_t i = 0; i < end; i++) {
        CHECK(fabs(points[i][1] - 3 * t[i] * (1 - t[i])) <= 0.01);
    }
    CHECK(cvb_flatten(&arch, method, 0, &polylines) == CVB_BAD_TOLERANCE);
    polylines.capacity = 2;
    CHECK(cvb_flatten(&arch, method, 0.01, &polylines) == CVB_NO_ROOM);
}

static void check_contacts(void) {
    cvb_contact found[32];
    size_t count = 0;
    const cvb_curves level = line((const double[]){0, 9.0 / 16, 1, 9.0 / 16});
    CHECK(cvb_intersect(&arch, &level, found, 32, &count) == CVB_OK && count == 2);
    CHECK(found[1].kind == CVB_CROSSING && near(found[1].s, 0.75) && near(found[1].t, 27.0 / 32));
    CHECK(near(found[1].x, 27.0 / 32) && near(found[1].y, 9.0 / 16));
    const cvb_curves shifted = line((const double[]){0.5, 9.0 / 16, 1.5, 9.0 / 16});
    CHECK(cvb_intersect(&level, &shifted, found, 32, &count) == CVB_OK && count == 1);
    CHECK(found[0].kind == CVB_OVERLAP && near(found[0].s_end, 1) && near(found[0].t_end, 0.5));
    CHECK(cvb_intersect(&arch, NULL, found, 32, &count) == CVB_OK && count == 0);
}

/* The arch ends with f' = (0, -3) and f'' = (-6, -6), so its curvature there is 2/3. */
static void check_join(void) {
    const cvb_curves down = line((const double[]){1, 0, 1, -1});
    cvb_join join;
    CHECK(cvb_continuity(&arch, &down, 0, &join) == CVB_OK);
    CHECK(join.parametric == 0 && join.geometric == 1 && join.gap == 0 && join.angle == 0);
    CHECK(near(join.velocity, 2) && near(join.acceleration, sqrt(72)));
    CHECK(near(join.curvature, 2.0 / 3));
}

int main(void) {
    const cvb_kernel *kernel = cvb_kernel_find("casteljau.f64.best");
    check_constants();
    check_registry();
    check_evaluation(kernel);
    check_refusals(kernel);
    check_bases(kernel);
    check_splines(kernel);
    check_surface(kernel);
    check_split_and_length();
    check_flattening(CVB_FLATTEN_CURVATURE);
    check_flattening(CVB_FLATTEN_WANG);
    check_flattening(CVB_FLATTEN_MIDPOINT);
    check_flattening(CVB_FLATTEN_FORWARD);
    check_contacts();
    check_join();
    return failures > 0;
}
