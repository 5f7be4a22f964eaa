/* For ci/targets: ratios whose two sides one run of `curvebench bench` cannot time together.
 *
 *     ratios judge         the judge on a grid against de Casteljau's algorithm in MPFR
 *     ratios exhaustive    the judge at every binary32 t against Horner's rule in MPFR
 *     ratios splines       a uniform cubic B-spline against as many Bezier cubics */
#include "accuracy/exhaustive/screen.h"
#include "accuracy/judge.h"
#include "bench/bench.h"
#include "harness/curves/families.h"
#include "harness/support/memory.h"
#include "harness/support/progress.h"
#include "harness/tables/writer.h"
#include "reference/naive.h"

#include <stdlib.h>
#include <string.h>

static const cvb_timing timing = {.repetitions = 61, .seconds = 0.001};

static cvb_input *uniform(unsigned degree, size_t curves, const cvb_scheme *scheme,
                          cvb_error *error) {
    return cvb_generate(
        &(cvb_family_spec){"uniform", degree, 2, curves, .seed = 1, .scheme = scheme}, error);
}

/* ---- Judging ---- */

enum { RANGES = 16, RANGE_POINTS = 1 << 18, SPREAD_POINTS = 1 << 14 };

typedef struct judging {
    cvb_evaluator evaluator;
    cvb_prepared prepared;
    cvb_samples samples; /* what MPFR evaluates */
    double *values;
    bool failed;
} judging;

/* All of it, on one thread: the truth, the kernel, its bound and every error measure. */
static void judge_grid(void *context, size_t iterations) {
    judging *self = context;
    for (size_t i = 0; i < iterations; i++) {
        cvb_accuracy_result result;
        cvb_judge_batch((cvb_evaluators){&self->evaluator, 1}, self->prepared.batch, &self->samples,
                        1, &result);
        self->failed |= result.stats.status != CVB_ROW_OK;
    }
}

/* Ranges spread evenly over the bit patterns stand for them all. */
static void judge_ranges(void *context, size_t iterations) {
    judging *self = context;
    for (size_t i = 0; i < iterations * RANGES; i++) {
        const uint32_t first = (uint32_t)(i % RANGES) * (CVB_EXHAUSTIVE_POINTS / RANGES);
        const cvb_exhaustive_range range = {.first = first + CVB_EXHAUSTIVE_POINTS / RANGES / 2,
                                            .count = RANGE_POINTS};
        cvb_error_stats stats;
        cvb_error error;
        self->failed |=
            !cvb_exhaustive_judge(&self->evaluator, &self->prepared, range, &stats, &error) ||
            stats.status != CVB_ROW_OK;
    }
}

/* The truth alone: by de Casteljau on a grid, and by Horner at points. */
static void evaluate_in_mpfr(void *context, size_t iterations) {
    judging *self = context;
    for (size_t i = 0; i < iterations; i++) {
        (self->samples.steps > 0 ? cvb_naive_casteljau : cvb_naive_horner)(
            &self->prepared.curves, &self->samples, self->values);
    }
}

static bool time_both(judging *self, cvb_sink sink, cvb_error *error) {
    const bool grid = self->samples.steps > 0;
    const size_t count = cvb_sample_count(&self->samples);
    const size_t points[] = {grid ? count : (size_t)RANGES * RANGE_POINTS, count};
    const cvb_benchmark benchmarks[] = {
        {"judge", grid ? judge_grid : judge_ranges, .context = self},
        {"mpfr", evaluate_in_mpfr, .context = self}};
    cvb_time times[2];
    cvb_timer *timer =
        cvb_timer_new(grid ? timing : (cvb_timing){.repetitions = 7, .seconds = timing.seconds});
    self->values = cvb_allocate(2 * count, sizeof *self->values);
    cvb_timer_measure(timer, benchmarks, 2, times);
    free(self->values);
    cvb_timer_free(timer);
    bool done = !self->failed || cvb_fail(error, "%s did not pass", self->evaluator.info.name);
    for (size_t i = 0; done && i < 2; i++) {
        const cvb_cell row[CVB_COLUMN_IDS] = {
            [CVB_COL_KERNEL] = cvb_text(benchmarks[i].name),
            [CVB_COL_DEGREE] = cvb_integer(self->prepared.curves.degree),
            [CVB_COL_NS_PER_POINT] = cvb_real(1e9 * times[i].median / (double)points[i])};
        done = cvb_sink_put(sink, row, error);
    }
    return done;
}

static bool time_each_degree(const char *kernel, cvb_samples samples, cvb_sink sink,
                             cvb_error *error) {
    bool done = true;
    for (unsigned degree = 3; done && degree <= 15; degree = 2 * degree + 1) {
        judging self = {.evaluator = cvb_evaluator_of(cvb_kernel_find(kernel)), .samples = samples};
        cvb_input *input = uniform(degree, 1, NULL, error);
        done = input != NULL &&
               cvb_prepare(input->batches, self.evaluator.info.type, &self.prepared, error);
        if (done) {
            done = time_both(&self, sink, error);
            cvb_prepared_free(&self.prepared);
        }
        cvb_input_free(input);
    }
    return done;
}

static bool compare_on_grids(cvb_sink sink, cvb_error *error) {
    return time_each_degree("horner.f64.best", (cvb_samples){.steps = 1024}, sink, error);
}

static bool compare_exhaustively(cvb_sink sink, cvb_error *error) {
    static float t[SPREAD_POINTS];
    for (uint32_t i = 0; i < SPREAD_POINTS; i++) {
        const uint32_t bits = i * (CVB_EXHAUSTIVE_POINTS / SPREAD_POINTS) + i;
        memcpy(&t[i], &bits, sizeof bits);
    }
    return time_each_degree("horner.f32.best", (cvb_samples){.t = t, .count = SPREAD_POINTS}, sink,
                            error);
}

/* ---- Splines ---- */

static bool time_inputs(const cvb_input *spline, const cvb_input *bezier, cvb_sink sink,
                        cvb_error *error) {
    cvb_evaluator *widest = cvb_allocate(cvb_kernel_count(), sizeof *widest);
    const char *isa = cvb_kernel_describe(cvb_kernel_find("horner.f64.best"))->isa;
    size_t count = 0;
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        widest[count] = cvb_evaluator_of(cvb_kernel_at(i));
        count += strcmp(widest[count].info.isa, isa) == 0 &&
                 widest[count].traits.role != CVB_ROLE_SPECIAL;
    }
    const cvb_bench_case cases[] = {{{widest, count}, widest, spline->batches, .steps = 64},
                                    {{widest, count}, widest, bezier->batches, .steps = 64}};
    cvb_bench bench = {.timer = cvb_timer_new(timing), .sink = sink};
    const bool done = cvb_time_cases(&bench, cases, 2, error);
    cvb_timer_free(bench.timer);
    free(widest);
    return done;
}

static bool compare_splines(cvb_sink sink, cvb_error *error) {
    const size_t pieces = 200;
    cvb_scheme *scheme = cvb_scheme_new("bspline", false, NULL, 0, error);
    cvb_input *spline = scheme != NULL ? uniform(3, pieces, scheme, error) : NULL;
    cvb_input *bezier = spline != NULL ? uniform(3, pieces, NULL, error) : NULL;
    const bool done = bezier != NULL && time_inputs(spline, bezier, sink, error);
    cvb_input_free(bezier);
    cvb_input_free(spline);
    cvb_scheme_free(scheme);
    return done;
}

int main(int argc, char **argv) {
    const cvb_schema *all = &cvb_schemas[CVB_TABLE_BENCH];
    cvb_schema few =
        cvb_schema_only(all, CVB_COLUMN_LIST(CVB_COL_KERNEL, CVB_COL_DEGREE, CVB_COL_NS_PER_POINT));
    few.versioned = false;
    static const struct {
        const char *name;
        bool (*compare)(cvb_sink sink, cvb_error *error);
        bool has_all_columns; /* of CVB_TABLE_BENCH */
    } comparisons[] = {{"judge", compare_on_grids, false},
                       {"exhaustive", compare_exhaustively, false},
                       {"splines", compare_splines, true}};
    cvb_error error = {"usage: ratios judge|exhaustive|splines"};
    for (size_t i = 0; argc == 2 && i < sizeof comparisons / sizeof comparisons[0]; i++) {
        if (strcmp(argv[1], comparisons[i].name) == 0) {
            cvb_writer *writer = cvb_writer_open(stdout, CVB_FORMAT_CSV,
                                                 comparisons[i].has_all_columns ? all : &few);
            if (!comparisons[i].compare(cvb_writer_sink(writer), &error)) {
                cvb_writer_abandon(writer);
            } else if (cvb_writer_close(writer, &error)) {
                return 0;
            }
        }
    }
    cvb_note("%s", error.message);
    return 2;
}
