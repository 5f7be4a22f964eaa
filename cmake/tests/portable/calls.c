/* Every kernel in every shape of call, and the flatteners, in plain C99. The curve is
 * x = t, y = t^2 as a Bezier curve of each degree n: x_k = k/n, y_k = k (k - 1) / (n (n - 1)).
 * Times n (n - 1) its points are whole numbers, and at multiples of 1/64 its values are exact. */
#include <curvebench.h>
#include <math.h>
#include <stdio.h>

enum { STEPS = 64, SAMPLES = STEPS + 1, VALUES = 2 * 2 * SAMPLES };

typedef union values {
    float f32[VALUES];
    double f64[VALUES];
} values;

static int failures, judged;

static void put(cvb_type type, values *array, size_t index, double value) {
    if (type == CVB_F32) {
        array->f32[index] = (float)value;
    } else {
        array->f64[index] = value;
    }
}

static cvb_curves parabola(cvb_type type, unsigned degree, values *control) {
    for (size_t k = 0; k <= degree; k++) {
        put(type, control, 2 * k, (double)(k * (degree - 1)));
        put(type, control, 2 * k + 1, (double)(k * k - k));
    }
    return (cvb_curves){.type = type, .degree = degree, .dim = 2, .count = 1, .control = control};
}

/* The points, then the velocities, lie within their bounds. No bound of a rounded value is 0. */
static void judge(const char *what, const cvb_kernel *kernel, unsigned degree, const values *output,
                  const double *bound) {
    const cvb_kernel_info *info = cvb_kernel_describe(kernel);
    for (size_t k = 0; k < VALUES; k++) {
        const double t = (double)(k / 2 % SAMPLES) / STEPS;
        const double exact[2][2] = {{t, t * t}, {1, 2 * t}};
        const double truth = degree * (degree - 1) * exact[k / 2 / SAMPLES][k % 2];
        const double value = info->type == CVB_F32 ? (double)output->f32[k] : output->f64[k];
        if (!(fabs(value - truth) <= bound[k] || bound[k] == HUGE_VAL) ||
            (truth > 0 && bound[k] == 0)) {
            printf("FAILED %s of %s at degree %u, value %u\n", what, info->name, degree,
                   (unsigned)k);
            failures++;
            return;
        }
    }
    judged++;
}

static void expect(cvb_status status) {
    if (status != CVB_OK) {
        printf("FAILED: %s\n", cvb_status_message(status));
        failures++;
    }
}

static void try_grid(const cvb_kernel *kernel, const cvb_curves *curve) {
    static values output;
    static double bound[VALUES];
    cvb_samples grid = {.steps = STEPS, .derivative = 1, .layout = CVB_INTERLEAVED};
    const cvb_status status = cvb_evaluate_up_to(kernel, curve, &grid, &output);
    if (status != CVB_OUTSIDE_DOMAIN) {
        const void *velocities =
            curve->type == CVB_F32 ? (void *)&output.f32[VALUES / 2] : &output.f64[VALUES / 2];
        expect(status);
        expect(cvb_error_bound(kernel, curve, &grid, velocities, bound + VALUES / 2));
        grid.derivative = 0;
        expect(cvb_error_bound(kernel, curve, &grid, &output, bound));
        judge("a grid", kernel, curve->degree, &output, bound);
    }
}

static void try_queries(const cvb_kernel *kernel, const cvb_curves *curve) {
    static const uint32_t first_curve[SAMPLES];
    static values t, output;
    static double bound[VALUES], table[1024];
    for (size_t i = 0; i < SAMPLES; i++) {
        put(curve->type, &t, i, (double)i / STEPS);
    }
    cvb_queries queries = {.count = SAMPLES, .t = &t, .curve = first_curve, .up_to = 1};
    expect(cvb_evaluate_each(kernel, curve, &queries, &output));
    expect(cvb_each_error_bound(kernel, curve, &queries, &output, bound));
    judge("each", kernel, curve->degree, &output, bound);
    queries.curve = NULL;
    expect(cvb_spline_table_size(kernel, curve, 1) <= sizeof table
               ? cvb_spline_prepare(kernel, curve, 1, (cvb_spline_table *)table)
               : CVB_NO_ROOM);
    expect(cvb_spline_evaluate((cvb_spline_table *)table, &queries, &output));
    expect(cvb_spline_error_bound(kernel, curve, &queries, &output, bound));
    judge("a spline", kernel, curve->degree, &output, bound);
}

/* A chord over a step h of y = c t^2 lies c h^2 / 4 above the curve, and its slope is at most 2. So
 * within a tolerance e, h^2 is at most 4 sqrt(5) e / c. */
static void try_flattening(cvb_type type, cvb_flattener method) {
    static values control, points;
    static double t[VALUES / 2];
    size_t end = 0;
    const cvb_curves curve = parabola(type, 3, &control);
    cvb_polylines polyline = {.capacity = VALUES / 2, .points = &points, .t = t, .ends = &end};
    expect(cvb_flatten(&curve, method, 0.01, &polyline));
    bool near = end > 1 && t[0] == 0 && t[end - 1] == 1;
    for (size_t i = 1; i < end; i++) {
        const double y = type == CVB_F32 ? (double)points.f32[2 * i + 1] : points.f64[2 * i + 1];
        near = near && pow(t[i] - t[i - 1], 2) <= 4 * sqrt(5) * 0.01 / 6 &&
               fabs(y - 6 * t[i] * t[i]) < 1e-4;
    }
    if (!near) {
        printf("FAILED: the polyline of flattener %d is too far from the curve\n", (int)method);
        failures++;
    }
}

int main(void) {
    static const unsigned degrees[] = {2, 3, 5, 8, 16, 64};
    static values control;
    for (size_t index = 0; index < cvb_kernel_count(); index++) {
        const cvb_kernel *kernel = cvb_kernel_at(index);
        for (size_t i = 0; cvb_kernel_available(kernel) && i < sizeof degrees / sizeof *degrees;
             i++) {
            const cvb_curves curve =
                parabola(cvb_kernel_describe(kernel)->type, degrees[i], &control);
            try_grid(kernel, &curve);
            if (cvb_kernel_describe(kernel)->queries) {
                try_queries(kernel, &curve);
            }
        }
    }
    for (int method = CVB_FLATTEN_CURVATURE; method <= CVB_FLATTEN_FORWARD; method++) {
        try_flattening(CVB_F32, (cvb_flattener)method);
        try_flattening(CVB_F64, (cvb_flattener)method);
    }
    printf("%d calls kept their bounds, and %d checks failed\n", judged, failures);
    return judged == 0 || failures > 0;
}
