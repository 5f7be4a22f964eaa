/* What `accuracy` and `drift` share: from their options to a sweep over every selected batch. */
#ifndef CVB_CLI_SWEEPING_H
#define CVB_CLI_SWEEPING_H

#include "accuracy/sweep.h"
#include "cli/command.h"

typedef struct cvb_sweep_kind {
    const cvb_view *view; /* names the run and gives the columns */
    double (*cost)(const cvb_sweep *sweep, unsigned degree, unsigned dim, size_t pieces);
    bool (*run)(cvb_sweep *sweep, const cvb_batch *batch, cvb_error *error);
    bool is_costly; /* without --family and --degree, it takes only the uniform cubics */
} cvb_sweep_kind;

/* `sweep` has the fields that the command's own options set; the shared options give the rest. */
cvb_exit cvb_run_sweep(const cvb_arguments *arguments, const cvb_sweep_kind *kind, cvb_sweep sweep,
                       cvb_error *error);

#endif
