/* What a report measures, as data. A stage is the user's command line with fallbacks of its own, so
 * an option that the user gave holds in every stage. */
#ifndef CVB_REPORT_PRESETS_H
#define CVB_REPORT_PRESETS_H

#include "bench/timer.h"
#include "report/page/results.h"

/* The kernels of a stage where --kernel is not given. Plug-ins and peers are always among them. */
typedef enum cvb_cast {
    CVB_CAST_WIDEST,  /* each method on its widest ISA */
    CVB_CAST_LEADERS, /* those, and the classic methods and contenders on every ISA */
    CVB_CAST_ALL
} cvb_cast;

typedef struct cvb_stage {
    const char *label; /* for the progress; NULL ends a list of stages */
    cvb_source table;  /* says what is measured */
    cvb_cast cast;
    const char *family, *degree, *steps, *curves; /* fallbacks; only `steps` counts for an INPUT */
    /* A case takes the first curves that give so many points, or with 0 all. Accuracy takes all
     * where --steps is given. */
    size_t most_points;
    const char *unless;        /* an option that, if given, would make it repeat another stage */
    const char *except_family; /* which another stage has covered */
    /* Each timing writes up to 128 MiB, which takes a slow kernel seconds: so no special methods,
     * and `speedup` is against the first kernel, not against the scalar ones. */
    bool heavy;
    bool one_degree; /* the one nearest to 3 */
} cvb_stage;

typedef struct cvb_effort {
    const char *name;
    bool special_methods;
    cvb_timing timing;
    const cvb_stage *on_families, *on_files;
    const cvb_stage *variations; /* follow either; or NULL */
} cvb_effort;

extern const cvb_effort cvb_effort_quick, cvb_effort_default, cvb_effort_full;

#endif
