/* Where a table of results goes: to standard output, to --out, or with --shard into a shard. It may
 * be summarised, and plotted too. Its rows whose status is `fail` decide the exit status. */
#ifndef CVB_CLI_OUTPUT_H
#define CVB_CLI_OUTPUT_H

#include "accuracy/shard.h"
#include "cli/options.h"
#include "cli/plotting.h"

extern const cvb_option cvb_out_options[];
extern const cvb_option cvb_shard_options[];

/* --format with the choice `summary`, in place of cvb_format_options; and --show. */
extern const cvb_option cvb_view_options[];

/* Start from {0}. After opening, results go to `shard` if it is set, else to `sink`, unless the
 * output is `finished` already. Do not copy it: `sink` points to it. */
typedef struct cvb_output {
    cvb_shard *shard;
    cvb_sink sink;
    bool finished; /* the shard's file is there already */
    size_t failures;

    /* Private. */
    const cvb_arguments *arguments;
    cvb_schema shown;
    cvb_file *file;
    cvb_writer *writer; /* NULL for a summary, and where a plot takes the table's place */
    bool summary;
    bool saved;      /* --out gets a table that `plot` can read */
    cvb_table *kept; /* the rows, for a summary or a plot */
    cvb_plotting plotting;
} cvb_output;

/* The format is that of --format if given, else that of the extension of --out, else a summary if
 * the command has one and writes to a terminal, else `usual`. */
bool cvb_output_open(cvb_output *output, const cvb_arguments *arguments, const cvb_schema *schema,
                     cvb_table_format usual, cvb_error *error);

/* As cvb_output_open, for a command that takes --shard. `run` is the digest of all that decides the
 * results. */
bool cvb_output_open_results(cvb_output *output, const cvb_arguments *arguments,
                             cvb_result_kind kind, uint64_t run, cvb_error *error);

/* Commits the output if all was `written`, else discards it. Gives the exit status. If the plot
 * fails, the rows are saved for the command `plot`. */
cvb_exit cvb_output_close(cvb_output *output, bool written, cvb_error *error);

#endif
