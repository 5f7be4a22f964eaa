/* --out and --shard: where the findings of `accuracy`, `worst` and `merge` go. */
#ifndef CVB_CLI_DESTINATION_H
#define CVB_CLI_DESTINATION_H

#include "accuracy/shard.h"
#include "cli/options.h"
#include "harness/evaluators/evaluator.h"
#include "harness/support/output.h"

extern const cvb_option cvb_out_options[];
extern const cvb_option cvb_shard_options[];

/* Zero is closed. Once open, it has a shard, or a sink for rows, or is finished. */
typedef struct cvb_destination {
    cvb_shard *shard;
    cvb_sink sink;
    bool finished;   /* the shard's file is there already */
    double share;    /* of the whole run's work */
    size_t failures; /* rows whose status is `fail`: the command adds to it */

    cvb_file *file; /* private */
    cvb_writer *writer;
} cvb_destination;

/* Starts the digest of a run: the program's version and the evaluators, with what they promise. */
uint64_t cvb_run_digest(const cvb_evaluator *evaluators, size_t count);

/* `run` is the digest of all that decides the findings. The format is that of --format if given,
 * else that of the extension of --out, else `usual`. */
bool cvb_destination_open(cvb_destination *destination, const cvb_arguments *arguments,
                          const cvb_view *view, uint64_t run, cvb_table_format usual,
                          cvb_error *error);

/* Commits the output if all was `written`, else discards it. Gives the exit status. */
cvb_exit cvb_destination_close(cvb_destination *destination, bool written, cvb_error *error);

/* A new string of the --plugin and --peers options that were given, each after a space. */
char *cvb_loading_options(const cvb_arguments *arguments);

#endif
