#include "report/presets.h"

/* Each step count that is timed is also judged, so that a time has an error beside it. The others
 * are mostly no power of two, since a power of two hides the rounding of the step. A family has the
 * same curves at every step count: with fewer on the finer grids the error would seem to fall.
 * On the whole numbers of a font, a power of two makes nearly every method exact. */

static const cvb_stage quick_on_families[] = {
    {"accuracy", CVB_SOURCE_ACCURACY, .family = "uniform", .degree = "3,7,15",
     .steps = "4,16,100,1024,10000", .curves = "4"},
    {"drift", CVB_SOURCE_DRIFT, .family = "uniform", .degree = "3", .steps = "10000", .curves = "1",
     .one_degree = true},
    {"speed", CVB_SOURCE_BENCH, CVB_CAST_LEADERS, .family = "uniform", .degree = "3,7,15",
     .steps = "1024", .curves = "1"},
    {0}};

static const cvb_stage quick_on_files[] = {
    {"accuracy", CVB_SOURCE_ACCURACY, .steps = "12", .most_points = 1 << 20},
    {"accuracy on fine grids", CVB_SOURCE_ACCURACY, .steps = "100,1000,10000",
     .most_points = 1 << 14, .unless = "steps"},
    {"drift", CVB_SOURCE_DRIFT, .steps = "10000", .most_points = 1 << 14, .one_degree = true},
    {"speed", CVB_SOURCE_BENCH, CVB_CAST_LEADERS, .steps = "12", .most_points = 1 << 14},
    {0}};

const cvb_effort cvb_effort_quick = {.name = "quick",
                                     .timing = {.repetitions = 5, .min_seconds = 0.0005},
                                     .on_families = quick_on_families,
                                     .on_files = quick_on_files};

static const cvb_stage default_on_families[] = {
    {"accuracy", CVB_SOURCE_ACCURACY, .family = "uniform", .degree = "1,2,3,5,7,10,15",
     .steps = "4,10,16,41,100,300,1024,3000,10000,50000", .curves = "16"},
    {"accuracy on other families", CVB_SOURCE_ACCURACY, .family = "all", .degree = "3,7,15",
     .steps = "1024", .curves = "16", .unless = "family", .except_family = "uniform"},
    {"drift", CVB_SOURCE_DRIFT, .family = "uniform", .degree = "3", .steps = "10000", .curves = "8",
     .one_degree = true},
    {"speed", CVB_SOURCE_BENCH, CVB_CAST_LEADERS, .family = "uniform", .degree = "1,2,3,5,7,10,15",
     .steps = "1024", .curves = "1"},
    {"speed on short curves", CVB_SOURCE_BENCH, CVB_CAST_LEADERS, .family = "uniform",
     .degree = "3", .steps = "16", .curves = "256", .unless = "steps", .one_degree = true},
    {0}};

static const cvb_stage default_on_files[] = {
    {"accuracy", CVB_SOURCE_ACCURACY, .steps = "3,7,12", .most_points = 1 << 23},
    {"accuracy on fine grids", CVB_SOURCE_ACCURACY, .steps = "41,100,300,1000,3000,10000",
     .most_points = 1 << 17, .unless = "steps"},
    {"drift", CVB_SOURCE_DRIFT, .steps = "10000", .most_points = 1 << 17, .one_degree = true},
    {"speed", CVB_SOURCE_BENCH, CVB_CAST_LEADERS, .steps = "12", .most_points = 1 << 18},
    {"speed on fine grids", CVB_SOURCE_BENCH, CVB_CAST_LEADERS, .steps = "1000",
     .most_points = 1 << 13, .unless = "steps"},
    {0}};

const cvb_effort cvb_effort_default = {.name = "default",
                                       .special_methods = true,
                                       .timing = {.repetitions = 11, .min_seconds = 0.002},
                                       .on_families = default_on_families,
                                       .on_files = default_on_files};

static const cvb_stage full_on_families[] = {
    {"accuracy", CVB_SOURCE_ACCURACY, .family = "uniform", .degree = "1-5,7,10,15,20,30",
     .steps = "4,10,16,41,100,300,1024,3000,10000,30000,100000,2^20", .curves = "16"},
    {"accuracy on other families", CVB_SOURCE_ACCURACY, CVB_CAST_ALL, .family = "all",
     .degree = "2,3,5,7,15", .steps = "10,41,1024", .curves = "64", .unless = "family",
     .except_family = "uniform"},
    {"drift", CVB_SOURCE_DRIFT, .family = "uniform", .degree = "3", .steps = "100000",
     .curves = "8", .one_degree = true},
    {"speed", CVB_SOURCE_BENCH, CVB_CAST_ALL, .family = "uniform", .degree = "1-5,7,10,15,20,30",
     .steps = "1024", .curves = "1"},
    {"speed on short curves", CVB_SOURCE_BENCH, CVB_CAST_ALL, .family = "uniform",
     .degree = "2,3,7", .steps = "16", .curves = "256", .unless = "steps"},
    {0}};

static const cvb_stage full_on_files[] = {
    {"accuracy", CVB_SOURCE_ACCURACY, CVB_CAST_ALL, .steps = "3,7,8,12,16,41"},
    {"accuracy on fine grids", CVB_SOURCE_ACCURACY, CVB_CAST_ALL,
     .steps = "100,300,1000,3000,10000,30000,100000", .most_points = 1 << 20, .unless = "steps"},
    {"drift", CVB_SOURCE_DRIFT, .steps = "10000", .most_points = 1 << 20, .one_degree = true},
    {"speed", CVB_SOURCE_BENCH, CVB_CAST_ALL, .steps = "12,8,16", .most_points = 1 << 22},
    {"speed on fine grids", CVB_SOURCE_BENCH, CVB_CAST_ALL, .steps = "1000", .most_points = 1 << 13,
     .unless = "steps"},
    {0}};

static const cvb_stage variations[] = {
    {"latency", CVB_SOURCE_LATENCY, .family = "uniform", .degree = "1,2,3,5,7,10,15,20,30",
     .steps = "1", .curves = "1", .most_points = 1},
    {"working sets", CVB_SOURCE_WORKING_SETS, .heavy = true, .family = "uniform", .degree = "3",
     .steps = "1024", .curves = "1", .most_points = 1, .one_degree = true},
    {"layouts", CVB_SOURCE_LAYOUTS, .family = "uniform", .degree = "3", .steps = "1024",
     .curves = "1", .most_points = 1, .one_degree = true},
    {"threads", CVB_SOURCE_THREADS, .family = "uniform", .degree = "7", .steps = "1024",
     .curves = "64", .most_points = 1 << 17, .one_degree = true},
    {0}};

const cvb_effort cvb_effort_full = {.name = "full",
                                    .special_methods = true,
                                    .timing = {.repetitions = 15, .min_seconds = 0.004},
                                    .on_families = full_on_families,
                                    .on_files = full_on_files,
                                    .variations = variations};
