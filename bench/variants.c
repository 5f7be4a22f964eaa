#include "bench/variants.h"

static size_t choices(cvb_bench_values values) {
    return values.count > 0 ? values.count : 1;
}

/* Takes the lowest digit of `*index`, in the base of the list's length. */
static size_t choose(cvb_bench_values values, size_t *index, size_t fallback) {
    const size_t digit = *index % choices(values);
    *index /= choices(values);
    return values.count > 0 ? values.items[digit] : fallback;
}

bool cvb_bench_run_variants(cvb_bench *bench, cvb_bench_case base,
                            const cvb_bench_variants *variants, cvb_error *error) {
    static const size_t both[] = {CVB_PLANAR, CVB_INTERLEAVED};
    const cvb_bench_values layouts = {both + !variants->planar,
                                      (size_t)variants->planar + variants->interleaved};
    const size_t count = choices(variants->threads) * choices(layouts) *
                         choices(variants->working_sets) * choices(variants->steps);
    /* Thousands of cases at once would fill the memory and hold back the first row. */
    enum { MOST_TOGETHER = 64 };
    cvb_bench_case cases[MOST_TOGETHER];
    size_t waiting = 0;
    for (size_t i = 0; i < count; i++) {
        size_t index = i;
        cvb_bench_case *next = &cases[waiting++];
        *next = base;
        next->threads = (unsigned)choose(variants->threads, &index, base.threads);
        next->layout = (cvb_layout)choose(layouts, &index, base.layout);
        next->working_set = choose(variants->working_sets, &index, base.working_set);
        next->steps = choose(variants->steps, &index, base.steps);
        if (waiting == MOST_TOGETHER || i + 1 == count) {
            if (!cvb_bench_run(bench, cases, waiting, error)) {
                return false;
            }
            waiting = 0;
        }
    }
    return true;
}

bool cvb_bench_run_latency(cvb_bench *bench, cvb_bench_case base, cvb_error *error) {
    const cvb_batch *batch = base.batch;
    const bool twice = batch->input->generated && batch->solve == CVB_SOLVE_NONE &&
                       batch->curves.basis == CVB_BEZIER && !batch->curves.rational;
    base.steps = 0;
    cvb_bench_case cases[] = {base, base};
    cases[1].as_powers = true;
    return cvb_bench_run(bench, cases, twice ? 2 : 1, error);
}
