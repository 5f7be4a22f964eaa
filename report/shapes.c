/* The calls that programs make, timed against the peers. They are the same in every report. */
#include "accuracy/queries.h"
#include "bench/bench.h"
#include "report/run.h"

/* clang-format off */
#define PAIRS(count) {.curves = 128, .dim = 2, .steps = CVB_INTEGERS(count), \
                      .bench.layouts = CVB_INTEGERS(CVB_INTERLEAVED)}
#define EACH(in_order) {.curves = CVB_USUAL_QUERIES, .dim = 2, .steps = CVB_INTEGERS(0), \
                        .calls = {CVB_SHAPE_EACH, in_order, 0}}
#define SPLINE(spans, in_order) {.curves = (spans), .dim = 3, .steps = CVB_INTEGERS(0), \
                                 .calls = {CVB_SHAPE_SPLINE, in_order, 2}}

static const struct {
    cvb_type type;
    cvb_sweep sweep;
} cases[] = {
    {CVB_F32, PAIRS(10)},
    {CVB_F32, PAIRS(32)},
    {CVB_F32, EACH(false)},
    {CVB_F32, EACH(true)},
    {CVB_F64, SPLINE(64, false)},
    {CVB_F64, SPLINE(4096, false)},
    {CVB_F64, SPLINE(64, true)},
    {CVB_F64, {.curves = 1, .dim = 2, .steps = CVB_INTEGERS(1000)}}};
/* clang-format on */

static const cvb_sweep random_cubics = {.families = CVB_NAMES("uniform"),
                                        .degrees = CVB_INTEGERS(3)};

static cvb_evaluators of_type(cvb_evaluators all, cvb_type type, cvb_pool *pool) {
    cvb_evaluator *kept = cvb_pool_allocate(pool, all.count, sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i].info.type == type) {
            kept[count++] = all.items[i];
        }
    }
    return (cvb_evaluators){kept, count};
}

bool cvb_measure_shapes(const cvb_report *report, cvb_table **tables, cvb_error *error) {
    cvb_pool pool = {0};
    const cvb_evaluators all = cvb_report_evaluators(report, CVB_KERNELS_WIDEST, &pool);
    tables[CVB_TABLE_SHAPES] = cvb_table_new(&cvb_schemas[CVB_TABLE_SHAPES]);
    cvb_bench bench = {.timer = cvb_timer_new(report->preset->timing),
                       .sink = cvb_table_sink(tables[CVB_TABLE_SHAPES])};
    bool measured = true;
    for (size_t i = 0; measured && i < sizeof cases / sizeof *cases; i++) {
        cvb_sweep sweep = cases[i].sweep;
        sweep.evaluators = of_type(all, cases[i].type, &pool);
        sweep.families = random_cubics.families;
        sweep.degrees = random_cubics.degrees;
        sweep.seed = report->asked.seed;
        sweep.threads = report->asked.threads;
        measured = sweep.evaluators.count == 0 || cvb_sweep_bench(&sweep, &bench, error);
    }
    cvb_timer_free(bench.timer);
    cvb_pool_free(&pool);
    return measured;
}
