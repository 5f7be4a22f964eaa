#include "report/presets.h"

/* Each step count that is timed is also judged, so that a time has an error beside it. Those that
 * are only judged are mostly no power of two, since a power of two hides the rounding of the step.
 * A sweep of errors has the same curves at every step count: with fewer on the finer grids the
 * error would seem to fall. On the whole numbers of a font, a power of two makes nearly every
 * method exact. */

#define UNIFORM CVB_NAMES("uniform")
#define OTHER_FAMILIES CVB_NAMES("smooth", "alternating", "offset", "wide", "roots", "degenerate")
enum { DRIFT_ROWS = 120 };

/* clang-format off */
#define SHORT_CURVES \
    {.table = CVB_TABLE_BENCH, .sweep = \
     {.label = "speed on short curves", .families = UNIFORM, .degrees = CVB_INTEGERS(3), \
      .steps = CVB_INTEGERS(16), .curves = 256}, \
     .kernels = CVB_KERNELS_LEADING, .condition = CVB_UNLESS_STEPS, .one_degree = true}

static const cvb_preset_sweep quick_on_families[] = {
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy", .families = UNIFORM, .degrees = CVB_INTEGERS(3, 7, 15),
      .steps = CVB_INTEGERS(4, 16, 100, 1024, 10000), .curves = 4},
     .kernels = CVB_KERNELS_TEXTBOOK},
    {.table = CVB_TABLE_DRIFT, .sweep =
     {.label = "drift", .families = UNIFORM, .degrees = CVB_INTEGERS(3),
      .steps = CVB_INTEGERS(10000), .curves = 1, .drift.rows = DRIFT_ROWS},
     .kernels = CVB_KERNELS_TEXTBOOK, .one_degree = true},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed", .families = UNIFORM, .degrees = CVB_INTEGERS(3, 7, 15),
      .steps = CVB_INTEGERS(1024), .curves = 1},
     .kernels = CVB_KERNELS_LEADING},
    SHORT_CURVES,
    {0}};

static const cvb_preset_sweep quick_on_files[] = {
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy", .steps = CVB_INTEGERS(12), .sample = 80000},
     .kernels = CVB_KERNELS_TEXTBOOK},
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy on fine grids", .steps = CVB_INTEGERS(100, 1000, 10000), .sample = 24},
     .kernels = CVB_KERNELS_TEXTBOOK, .condition = CVB_UNLESS_STEPS},
    {.table = CVB_TABLE_DRIFT, .sweep =
     {.label = "drift", .steps = CVB_INTEGERS(10000), .sample = 24, .drift.rows = DRIFT_ROWS},
     .kernels = CVB_KERNELS_TEXTBOOK, .one_degree = true},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed", .steps = CVB_INTEGERS(12), .cut_at_points = 1 << 14},
     .kernels = CVB_KERNELS_LEADING},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed on fine grids", .steps = CVB_INTEGERS(1000), .cut_at_points = 1 << 13},
     .kernels = CVB_KERNELS_LEADING, .condition = CVB_UNLESS_STEPS, .one_degree = true},
    {0}};

const cvb_preset cvb_preset_quick = {.name = "quick",
                                     .timing = {.repetitions = 5, .seconds = 0.0005},
                                     .on_families = quick_on_families,
                                     .on_files = quick_on_files,
                                     .flatten_decades = 3,
                                     .flatten_curves = 16};

static const cvb_preset_sweep default_on_families[] = {
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy", .families = UNIFORM, .degrees = CVB_INTEGERS(1, 2, 3, 5, 7, 10, 15),
      .steps = CVB_INTEGERS(4, 10, 16, 41, 100, 300, 1024, 3000, 10000, 50000), .curves = 16},
     .kernels = CVB_KERNELS_TEXTBOOK},
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy on other families", .families = OTHER_FAMILIES,
      .degrees = CVB_INTEGERS(3, 7, 15), .steps = CVB_INTEGERS(1024), .curves = 16},
     .kernels = CVB_KERNELS_TEXTBOOK, .condition = CVB_UNLESS_FAMILY},
    {.table = CVB_TABLE_DRIFT, .sweep =
     {.label = "drift", .families = UNIFORM, .degrees = CVB_INTEGERS(3),
      .steps = CVB_INTEGERS(10000), .curves = 8, .drift.rows = DRIFT_ROWS},
     .kernels = CVB_KERNELS_TEXTBOOK, .one_degree = true},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed", .families = UNIFORM, .degrees = CVB_INTEGERS(1, 2, 3, 5, 7, 10, 15),
      .steps = CVB_INTEGERS(1024), .curves = 1},
     .kernels = CVB_KERNELS_LEADING},
    SHORT_CURVES,
    {0}};

static const cvb_preset_sweep default_on_files[] = {
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy", .steps = CVB_INTEGERS(3, 7, 12), .sample = 640000},
     .kernels = CVB_KERNELS_TEXTBOOK},
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy on fine grids", .steps = CVB_INTEGERS(41, 100, 300, 1000, 3000, 10000),
      .sample = 64},
     .kernels = CVB_KERNELS_TEXTBOOK, .condition = CVB_UNLESS_STEPS},
    {.table = CVB_TABLE_DRIFT, .sweep =
     {.label = "drift", .steps = CVB_INTEGERS(10000), .sample = 64, .drift.rows = DRIFT_ROWS},
     .kernels = CVB_KERNELS_TEXTBOOK, .one_degree = true},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed", .steps = CVB_INTEGERS(12), .cut_at_points = 1 << 18},
     .kernels = CVB_KERNELS_LEADING},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed on fine grids", .steps = CVB_INTEGERS(1000), .cut_at_points = 1 << 13},
     .kernels = CVB_KERNELS_LEADING, .condition = CVB_UNLESS_STEPS},
    {0}};

const cvb_preset cvb_preset_default = {.name = "default",
                                       .special_methods = true,
                                       .timing = {.repetitions = 11, .seconds = 0.0013},
                                       .on_families = default_on_families,
                                       .on_files = default_on_files,
                                       .flatten_decades = 4,
                                       .flatten_curves = 256};

static const cvb_preset_sweep full_on_families[] = {
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy", .families = UNIFORM,
      .degrees = CVB_INTEGERS(1, 2, 3, 4, 5, 7, 10, 15, 20, 30), .steps = CVB_INTEGERS(4, 10, 16,
      41, 100, 300, 1024, 3000, 10000, 30000, 100000, 1 << 20), .curves = 16},
     .kernels = CVB_KERNELS_TEXTBOOK},
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy on other families", .families = OTHER_FAMILIES,
      .degrees = CVB_INTEGERS(2, 3, 5, 7, 15), .steps = CVB_INTEGERS(10, 41, 1024), .curves = 64},
     .kernels = CVB_KERNELS_ALL, .condition = CVB_UNLESS_FAMILY},
    {.table = CVB_TABLE_DRIFT, .sweep =
     {.label = "drift", .families = UNIFORM, .degrees = CVB_INTEGERS(3),
      .steps = CVB_INTEGERS(100000), .curves = 8, .drift.rows = DRIFT_ROWS},
     .kernels = CVB_KERNELS_TEXTBOOK, .one_degree = true},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed", .families = UNIFORM,
      .degrees = CVB_INTEGERS(1, 2, 3, 4, 5, 7, 10, 15, 20, 30), .steps = CVB_INTEGERS(1024),
      .curves = 1},
     .kernels = CVB_KERNELS_ALL},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed on short curves", .families = UNIFORM, .degrees = CVB_INTEGERS(2, 3, 7),
      .steps = CVB_INTEGERS(16), .curves = 256},
     .kernels = CVB_KERNELS_ALL, .condition = CVB_UNLESS_STEPS},
    {0}};

static const cvb_preset_sweep full_on_files[] = {
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy", .steps = CVB_INTEGERS(3, 7, 8, 12, 16, 41)},
     .kernels = CVB_KERNELS_ALL},
    {.table = CVB_TABLE_ACCURACY, .sweep =
     {.label = "accuracy on fine grids",
      .steps = CVB_INTEGERS(100, 300, 1000, 3000, 10000, 30000, 100000), .sample = 64},
     .kernels = CVB_KERNELS_ALL, .condition = CVB_UNLESS_STEPS},
    {.table = CVB_TABLE_DRIFT, .sweep =
     {.label = "drift", .steps = CVB_INTEGERS(10000), .sample = 64, .drift.rows = DRIFT_ROWS},
     .kernels = CVB_KERNELS_TEXTBOOK, .one_degree = true},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed", .steps = CVB_INTEGERS(12, 8, 16), .cut_at_points = 1 << 22},
     .kernels = CVB_KERNELS_ALL},
    {.table = CVB_TABLE_BENCH, .sweep =
     {.label = "speed on fine grids", .steps = CVB_INTEGERS(1000), .cut_at_points = 1 << 13},
     .kernels = CVB_KERNELS_ALL, .condition = CVB_UNLESS_STEPS},
    {0}};

static const cvb_preset_sweep variations[] = {
    {.table = CVB_TABLE_LATENCY, .sweep =
     {.label = "latency", .families = UNIFORM,
      .degrees = CVB_INTEGERS(1, 2, 3, 5, 7, 10, 15, 20, 30), .curves = 1, .bench.latency = true}},
    {.table = CVB_TABLE_WORKING_SETS, .sweep =
     {.label = "working sets", .families = UNIFORM, .degrees = CVB_INTEGERS(3),
      .steps = CVB_INTEGERS(1024), .curves = 1, .cut_at_points = 1, .bench.working_sets =
      CVB_INTEGERS(1 << 15, 1 << 17, 1 << 19, 1 << 21, 1 << 23, 1 << 25, 1 << 27)},
     .one_degree = true},
    {.table = CVB_TABLE_LAYOUTS, .sweep =
     {.label = "layouts", .families = UNIFORM, .degrees = CVB_INTEGERS(3),
      .steps = CVB_INTEGERS(1024), .curves = 1, .cut_at_points = 1,
      .bench.layouts = CVB_INTEGERS(CVB_PLANAR, CVB_INTERLEAVED)},
     .one_degree = true},
    {.table = CVB_TABLE_THREADS, .sweep =
     {.label = "threads", .families = UNIFORM, .degrees = CVB_INTEGERS(7),
      .steps = CVB_INTEGERS(1024), .curves = 64, .cut_at_points = 1 << 17},
     .one_degree = true},
    {0}};

const cvb_preset cvb_preset_full = {.name = "full",
                                    .special_methods = true,
                                    .timing = {.repetitions = 15, .seconds = 0.004},
                                    .on_families = full_on_families,
                                    .on_files = full_on_files,
                                    .variations = variations,
                                    .flatten_decades = 4,
                                    .flatten_curves = 256};
/* clang-format on */
