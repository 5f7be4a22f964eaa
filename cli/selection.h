/* --kernel, --plugin, --external, --promise and --peers: which evaluators a command works on. */
#ifndef CVB_CLI_SELECTION_H
#define CVB_CLI_SELECTION_H

#include "cli/command.h"
#include "harness/evaluators/evaluator.h"

extern const cvb_option cvb_kernel_options[];

typedef struct cvb_selection {
    cvb_evaluators selected; /* in the registry's order, those that this CPU lacks included */
    cvb_evaluators known;    /* the built-in kernels and all that was loaded, selected or not */
    cvb_evaluators peers;    /* with --op flatten: the other libraries' flatteners */
    struct cvb_plugins *plugins;
    bool plugin_failed; /* one did not load; standard error has said why */
} cvb_selection;

/* Selects at least one evaluator. Without --kernel: its fallback ("*" unless the command has its
 * own) and all that was loaded. Call cvb_selection_end whether or not this succeeds. */
bool cvb_select_kernels(const cvb_arguments *arguments, cvb_selection *selection, cvb_error *error);

/* For --op flatten: sets `peers`, and selects the user's flatteners. */
bool cvb_select_flatteners(const cvb_arguments *arguments, cvb_selection *selection,
                           cvb_error *error);

/* For a command in which a user who loads evaluators, and gives no --kernel, means only those. */
cvb_evaluators cvb_loaded_or_selected(const cvb_arguments *arguments,
                                      const cvb_selection *selection);

/* The one known evaluator that `name` means, which this CPU must run: for --baseline, or for the
 * --kernel of a command that takes only one. A missing type is f64, and a missing ISA is best. */
const cvb_evaluator *cvb_selection_find(const cvb_selection *selection, const char *name,
                                        cvb_error *error);

/* The --plugin, --external, --promise and --peers options that were given, each after a space, for
 * a command that is printed. The arguments own the string. */
const char *cvb_loading_options(const cvb_arguments *arguments);

/* Frees the selection and returns the command's status, raised to 1 if a plug-in failed. */
cvb_exit cvb_selection_end(cvb_selection *selection, cvb_exit status);

#endif
