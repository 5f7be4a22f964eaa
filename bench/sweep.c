/* From a sweep to its benchmark cases. */
#include "bench/bench.h"

static size_t choices(cvb_integers values) {
    return values.count > 0 ? values.count : 1;
}

/* Takes the lowest digit of `*index`, in the base of the list's length. An empty list gives 0. */
static size_t choose(cvb_integers values, size_t *index) {
    const size_t digit = *index % choices(values);
    *index /= choices(values);
    return values.count > 0 ? values.items[digit] : 0;
}

static bool time_grids(const cvb_sweep *sweep, cvb_bench_case base, cvb_bench *bench,
                       cvb_error *error) {
    /* Thousands of cases at once would fill the memory and hold back the first row. */
    enum { MAX_TOGETHER = 64 };
    const size_t count = choices(sweep->bench.threads) * choices(sweep->bench.layouts) *
                         choices(sweep->bench.working_sets) * sweep->steps.count;
    cvb_bench_case cases[MAX_TOGETHER];
    size_t waiting = 0;
    for (size_t i = 0; i < count; i++) {
        size_t index = i;
        cvb_bench_case *next = &cases[waiting++];
        *next = base;
        next->threads = (unsigned)choose(sweep->bench.threads, &index);
        next->layout = (cvb_layout)choose(sweep->bench.layouts, &index);
        next->working_set = choose(sweep->bench.working_sets, &index);
        next->steps = choose(sweep->steps, &index);
        /* A spline that needs a solve is always timed whole. */
        if (base.batch->solve == CVB_SOLVE_NONE) {
            next->pieces = cvb_sweep_pieces(sweep, base.batch->curves.count, next->steps + 1);
        }
        if (waiting == MAX_TOGETHER || i + 1 == count) {
            if (!cvb_time_cases(bench, cases, waiting, error)) {
                return false;
            }
            waiting = 0;
        }
    }
    return true;
}

/* From Bezier points the change of basis outweighs the evaluation of one point. So generated Bezier
 * points are timed a second time, read as coefficients of powers of t. */
static bool time_latency(cvb_bench_case base, cvb_bench *bench, cvb_error *error) {
    const cvb_batch *batch = base.batch;
    const bool twice = batch->input->generated && batch->solve == CVB_SOLVE_NONE &&
                       batch->curves.basis == CVB_BEZIER && !batch->curves.rational;
    cvb_batch powers = *batch;
    powers.curves.basis = CVB_POWER;
    cvb_bench_case cases[] = {base, base};
    cases[1].batch = &powers;
    return cvb_time_cases(bench, cases, twice ? 2 : 1, error);
}

static bool time_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *bench,
                       cvb_error *error) {
    const cvb_bench_case base = {.evaluators = sweep->evaluators,
                                 .baseline = sweep->bench.baseline,
                                 .batch = batch,
                                 .derivative = sweep->derivative,
                                 .calls = sweep->calls,
                                 .judging_threads = sweep->threads};
    return sweep->bench.latency ? time_latency(base, bench, error)
                                : time_grids(sweep, base, bench, error);
}

bool cvb_sweep_bench(const cvb_sweep *sweep, cvb_bench *bench, cvb_error *error) {
    return cvb_sweep_run(sweep, (cvb_measurement){.measure = time_batch, .context = bench}, error);
}
