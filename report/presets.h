/* What a report measures, as data: a list of sweeps for each of --quick, the default and --full. */
#ifndef CVB_REPORT_PRESETS_H
#define CVB_REPORT_PRESETS_H

#include "bench/timer.h"
#include "harness/sweep.h"
#include "harness/tables/columns.h"

/* The kernels of a sweep where --kernel is not given. Plug-ins and peers are always among them. */
typedef enum cvb_kernel_filter {
    CVB_KERNELS_WIDEST,   /* each method on its widest ISA */
    CVB_KERNELS_TEXTBOOK, /* those, and the classic methods as scalar loops */
    CVB_KERNELS_LEADING,  /* those, and every ISA of the methods that are not special */
    CVB_KERNELS_ALL
} cvb_kernel_filter;

/* Some sweeps only add other step counts or families. Where the user names those, they would repeat
 * the sweep before them. */
typedef enum cvb_sweep_condition {
    CVB_ALWAYS,
    CVB_UNLESS_STEPS,
    CVB_UNLESS_FAMILY
} cvb_sweep_condition;

typedef struct cvb_preset_sweep {
    cvb_table_id table; /* where its rows go, which also says what is measured */
    /* Its families, degrees, steps and curves hold where the user names none; on files, only its
     * steps do. A sweep without a label ends a list. */
    cvb_sweep sweep;
    cvb_kernel_filter kernels;
    cvb_sweep_condition condition;
    bool one_degree; /* only the degree nearest to 3 */
} cvb_preset_sweep;

typedef struct cvb_preset {
    const char *name;
    bool special_methods;
    cvb_timing timing;
    const cvb_preset_sweep *on_families, *on_files;
    const cvb_preset_sweep *variations; /* these follow either; or NULL */
    /* Flattening: the number of tolerances, and the most cubics of a batch. */
    size_t flatten_decades, flatten_curves;
} cvb_preset;

extern const cvb_preset cvb_preset_quick, cvb_preset_default, cvb_preset_full;

#endif
