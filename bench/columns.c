#include "bench/columns.h"

#include <math.h>

static const cvb_column columns[CVB_BENCH_COLUMN_COUNT] = {
    [CVB_BENCH_KERNEL] = {.name = "kernel"},
    [CVB_BENCH_INPUT] = {.name = "input"},
    [CVB_BENCH_DEGREE] = {.name = "degree", .type = CVB_COLUMN_INTEGER},
    [CVB_BENCH_STEPS] = {.name = "steps", .type = CVB_COLUMN_INTEGER},
    [CVB_BENCH_CURVES] = {.name = "curves", .type = CVB_COLUMN_INTEGER},
    [CVB_BENCH_DIM] = {.name = "dim", .type = CVB_COLUMN_INTEGER},
    [CVB_BENCH_THREADS] = {.name = "threads", .type = CVB_COLUMN_INTEGER},
    [CVB_BENCH_NS_PER_POINT] = {.name = "ns_per_point", .type = CVB_COLUMN_REAL, .digits = 4},
    [CVB_BENCH_SPREAD] = {.name = "spread", .type = CVB_COLUMN_REAL, .digits = 2},
    [CVB_BENCH_SPEEDUP] = {.name = "speedup", .type = CVB_COLUMN_REAL, .digits = 3},
    [CVB_BENCH_LIMIT_FRACTION] = {.name = "limit_fraction", .type = CVB_COLUMN_REAL, .digits = 2},
    [CVB_BENCH_MAX_SCALED_ERROR] = {.name = "max_scaled_error",
                                    .type = CVB_COLUMN_REAL,
                                    .digits = 3},
    [CVB_BENCH_STATUS] = {.name = "status"},
    [CVB_BENCH_MODE] = {.name = "mode"},
    [CVB_BENCH_BASIS] = {.name = "basis"},
    [CVB_BENCH_DERIVATIVE] = {.name = "derivative", .type = CVB_COLUMN_INTEGER},
    [CVB_BENCH_LAYOUT] = {.name = "layout"},
    [CVB_BENCH_WORKING_SET] = {.name = "working_set", .type = CVB_COLUMN_INTEGER},
    [CVB_BENCH_NOTE] = {.name = "note"}};

const cvb_schema cvb_bench_schema = {CVB_COLUMNS(columns), .versioned = true};

bool cvb_ranking_is_unsafe(double ns_a, double spread_a, double ns_b, double spread_b) {
    const double noise = (ns_a * spread_a + ns_b * spread_b) / 2;
    return isnan(noise) || fabs(ns_a - ns_b) <= noise;
}
