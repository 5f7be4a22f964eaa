/* From a command's options to the description of its sweep. */
#ifndef CVB_CLI_SWEEP_OPTIONS_H
#define CVB_CLI_SWEEP_OPTIONS_H

#include "cli/input.h"
#include "cli/options.h"
#include "cli/selection.h"

/* A sweep, and what it points to. Start from {0}. */
typedef struct cvb_request {
    cvb_sweep sweep;
    cvb_selection kernels;
    cvb_scheme *scheme;
} cvb_request;

extern const cvb_option cvb_shape_options[]; /* --shape and --up-to */

/* For a cvb_mode: whether --shape asks for queries. */
bool cvb_has_queries(const cvb_arguments *arguments);

/* The refusal for such a mode, and that for the modes that have no shapes. */
#define CVB_NOT_WITH_QUERIES                                                                       \
    { "steps", "with this --shape each query has a t of its own, so it takes no --%s" }
#define CVB_ONLY_ON_GRIDS(mode)                                                                    \
    { "shape up-to", "--%s does not go with " mode }

/* The table's schema, with the columns of a shape if the options name one. The arguments own it. */
const cvb_schema *cvb_shaped_schema(const cvb_arguments *arguments, cvb_table_id table);

/* Reads the sweep's shape, steps and derivative, and then its curves. */
bool cvb_read_samples(const cvb_arguments *arguments, cvb_request *request, cvb_error *error);

/* The same, after its evaluators. */
bool cvb_read_sweep(const cvb_arguments *arguments, cvb_request *request, cvb_error *error);

/* The same with --threads, for a sweep of errors. It is kept short where the options leave its size
 * open. */
bool cvb_read_error_sweep(const cvb_arguments *arguments, cvb_request *request, cvb_error *error);

/* Frees the request. Returns the command's status, raised to 1 if a plug-in did not load. */
cvb_exit cvb_request_end(cvb_request *request, cvb_exit status);

/* ---- --op: a geometric operation in place of evaluation, for `accuracy` and `bench` ---- */

extern const cvb_option cvb_operation_options[]; /* --op and --type */
extern const cvb_option cvb_flatten_options[]; /* --tolerance, --method, --plugin and --external */

/* For a cvb_mode: the groups that say which curves a sweep takes. */
#define CVB_CURVE_GROUPS cvb_degree_options, cvb_family_options, cvb_input_options

/* For a cvb_mode: whether --op is given, and whether it is flatten. */
bool cvb_has_operation(const cvb_arguments *arguments);
bool cvb_has_flatten(const cvb_arguments *arguments);

/* Refusals for the modes without --op, for those with it, and for all operations but flatten. */
#define CVB_NEEDS_OPERATION                                                                        \
    { "tolerance method type", "--%s needs --op" }
#define CVB_NOT_WITH_OPERATION                                                                     \
    {                                                                                              \
        "kernel steps derivative shape up-to explain shard baseline latency working-set "          \
        "layout",                                                                                  \
            "--%s is for evaluation, and does not go with --op"                                    \
    }
#define CVB_ONLY_WITH_FLATTEN                                                                      \
    {"tolerance method peers", "--%s is for --op flatten"}, {                                      \
        "plugin external", "--%s is for evaluation or --op flatten"                                \
    }

/* Reads the sweep's operation, and then its curves. */
bool cvb_read_operation(const cvb_arguments *arguments, cvb_request *request, cvb_error *error);

#endif
