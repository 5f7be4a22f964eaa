/* For ci/targets: two comparisons that no run of `curvebench bench` holds both sides of.
 *
 *     ratios judge      the judge against de Casteljau's algorithm in MPFR
 *     ratios splines    a uniform cubic B-spline against as many Bezier cubics, as a bench table */
#include "accuracy/judge.h"
#include "bench/sweep.h"
#include "curves/families.h"
#include "reference/yardstick.h"
#include "support/memory.h"
#include "support/progress.h"
#include "tables/writer.h"

#include <stdlib.h>
#include <string.h>

static const cvb_timing timing = {.repetitions = 61, .min_seconds = 0.001};

static cvb_input *uniform(unsigned degree, size_t curves, const cvb_scheme *scheme,
                          cvb_error *error) {
    return cvb_generate(&(cvb_recipe){"uniform", degree, 2, curves, .seed = 1, .scheme = scheme},
                        error);
}

typedef struct judging {
    cvb_candidate candidate;
    const cvb_batch *batch;
    cvb_samples grid;
    cvb_judgement judgement;
    double *values;
} judging;

/* All of it, on one thread: the truth, the kernel, its bound and every error measure. */
static void judge(void *context, size_t iterations) {
    judging *self = context;
    for (size_t i = 0; i < iterations; i++) {
        cvb_judge_batch(&self->candidate, 1, self->batch, &self->grid, 1, &self->judgement);
    }
}

/* The truth alone. */
static void casteljau_in_mpfr(void *context, size_t iterations) {
    judging *self = context;
    for (size_t i = 0; i < iterations; i++) {
        cvb_yardstick_casteljau(&self->batch->curves, &self->grid, self->values);
    }
}

static bool time_judge(unsigned degree, cvb_sink sink, cvb_error *error) {
    cvb_input *input = uniform(degree, 1, NULL, error);
    if (input == NULL) {
        return false;
    }
    judging self = {.candidate = cvb_candidate_of(cvb_kernel_find("horner.f64.best")),
                    .batch = input->batches,
                    .grid = {.steps = 1024}};
    const size_t points = cvb_sample_count(&self.grid);
    self.values = cvb_allocate(2 * points, sizeof *self.values);
    const cvb_job jobs[] = {{.name = "judge", .run = judge, .context = &self},
                            {.name = "mpfr", .run = casteljau_in_mpfr, .context = &self}};
    cvb_time times[2];
    cvb_timer *timer = cvb_timer_new(timing);
    cvb_timer_measure(timer, jobs, 2, times);
    cvb_timer_free(timer);
    free(self.values);
    cvb_input_free(input);
    bool done = self.judgement.tally.verdict == CVB_VERDICT_OK ||
                cvb_fail(error, "%s did not pass", self.candidate.info.name);
    for (size_t i = 0; done && i < 2; i++) {
        const cvb_cell row[] = {cvb_text(jobs[i].name), cvb_integer(degree),
                                cvb_real(1e9 * times[i].median / (double)points)};
        done = cvb_sink_put(sink, row, error);
    }
    return done;
}

static bool compare_judges(cvb_sink sink, cvb_error *error) {
    return time_judge(3, sink, error) && time_judge(7, sink, error) && time_judge(15, sink, error);
}

static bool time_inputs(const cvb_input *spline, const cvb_input *bezier, cvb_sink sink,
                        cvb_error *error) {
    cvb_candidate *widest = cvb_allocate(cvb_kernel_count(), sizeof *widest);
    const char *isa = cvb_kernel_describe(cvb_kernel_find("horner.f64.best"))->isa;
    size_t count = 0;
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        widest[count] = cvb_candidate_of(cvb_kernel_at(i));
        count += strcmp(widest[count].info.isa, isa) == 0 &&
                 widest[count].traits.role != CVB_ROLE_SPECIAL;
    }
    const cvb_bench_case cases[] = {{widest, count, spline->batches, .steps = 64},
                                    {widest, count, bezier->batches, .steps = 64}};
    cvb_bench *bench = cvb_bench_new(&(cvb_bench_plan){timing, .baseline = widest}, sink);
    const bool done = cvb_bench_run(bench, cases, 2, error);
    cvb_bench_free(bench);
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
    static const cvb_column columns[] = {{.name = "kernel"},
                                         {.name = "degree", .type = CVB_COLUMN_INTEGER},
                                         {.name = "ns_per_point", .type = CVB_COLUMN_REAL}};
    static const cvb_schema judge_schema = {CVB_COLUMNS(columns)};
    const bool judges = argc == 2 && strcmp(argv[1], "judge") == 0;
    if (!judges && (argc != 2 || strcmp(argv[1], "splines") != 0)) {
        cvb_note("usage: ratios judge|splines");
        return 2;
    }
    cvb_error error;
    cvb_writer *writer =
        cvb_writer_open(stdout, CVB_FORMAT_CSV, judges ? &judge_schema : &cvb_bench_schema);
    const bool done = (judges ? compare_judges : compare_splines)(cvb_writer_sink(writer), &error);
    if (!done) {
        cvb_writer_abandon(writer);
    }
    if (!done || !cvb_writer_close(writer, &error)) {
        cvb_note("%s", error.message);
        return 2;
    }
    return 0;
}
