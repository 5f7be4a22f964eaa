/* --kernel, --plugin and --peers: which evaluators a command works on.
 *
 * A pattern is a glob on method.type.isa, and may stop after the method or the type. Its ISA may be
 * "best": the widest that this CPU runs, or the only one that a plug-in has. */
#ifndef CVB_CLI_SELECTION_H
#define CVB_CLI_SELECTION_H

#include "cli/command.h"
#include "harness/evaluators/evaluator.h"

extern const cvb_option cvb_kernel_options[];

typedef struct cvb_selection {
    cvb_evaluator *items; /* in the registry's order, those that this CPU lacks included */
    size_t count;

    cvb_evaluator *known; /* the built-in kernels and all that was loaded, selected or not */
    size_t known_count;
    struct cvb_plugins *plugins;
    bool plugin_failed; /* one was named on standard error, and left out */
} cvb_selection;

/* Selects at least one evaluator. Without --kernel: its fallback ("*" unless the command has its
 * own) and all that was loaded. Call cvb_selection_end whether or not this succeeds. */
bool cvb_select_kernels(const cvb_arguments *arguments, cvb_selection *selection, cvb_error *error);

/* The one known evaluator that `name` means, which this CPU must run: for --baseline, or for the
 * --kernel of a command that takes only one. A missing type is f64, and a missing ISA is best. */
const cvb_evaluator *cvb_selection_find(const cvb_selection *selection, const char *name,
                                        cvb_error *error);

/* Frees the selection and returns the command's status, raised to 1 if a plug-in failed. */
cvb_exit cvb_selection_end(cvb_selection *selection, cvb_exit status);

#endif
