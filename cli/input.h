/* INPUT and the options that say which curves a command works on. A command lists the groups that
 * it wants; an option that it lacks has its default. */
#ifndef CVB_CLI_INPUT_H
#define CVB_CLI_INPUT_H

#include "cli/command.h"
#include "harness/curves/readers/read.h"

/* --basis, --closed, --knots, and --delimiter, --decimal and --columns for ambiguous tables. */
extern const cvb_option cvb_input_options[];
/* --family (all), --curves (1), --dim (2), --seed (1): see CVB_FALLBACKS. The degrees are those of
 * cvb_degree_options, or 3 where it has no value. */
extern const cvb_option cvb_family_options[];
/* --derivative. */
extern const cvb_option cvb_derivative_options[];

/* One file or folder, with a line on standard error on what it held. Free with cvb_input_free. */
cvb_input *cvb_load_input(const cvb_arguments *arguments, const char *path, cvb_error *error);

/* The same for a patch file. */
cvb_patches *cvb_load_patches(const char *path, cvb_error *error);

/* What --basis, --closed and --knots say, and what the options say of reading a file under it. */
cvb_scheme *cvb_option_scheme(const cvb_arguments *arguments, cvb_error *error);
cvb_read_options cvb_option_reading(const cvb_arguments *arguments, const cvb_scheme *scheme);

/* The line on standard error on what was read. */
void cvb_note_input(const cvb_input *input);

bool cvb_option_derivative(const cvb_arguments *arguments, unsigned *derivative, cvb_error *error);

/* The inputs of a command that takes [INPUT...]: one for each operand or, with none, one for each
 * family and degree, in that order. Every file is read and checked at once. */
typedef struct cvb_inputs cvb_inputs;

cvb_inputs *cvb_inputs_open(const cvb_arguments *arguments, cvb_error *error);
/* The families alone, whatever the operands are. */
cvb_inputs *cvb_inputs_open_families(const cvb_arguments *arguments, cvb_error *error);
void cvb_inputs_close(cvb_inputs *inputs); /* takes NULL */

size_t cvb_inputs_count(const cvb_inputs *inputs);

/* Valid until the next call or the close: memory follows the largest input, not their number. */
const cvb_input *cvb_inputs_get(cvb_inputs *inputs, size_t index, cvb_error *error);

/* Whether to work on this batch: a --degree that was given filters the batches of files. */
bool cvb_inputs_selects(const cvb_inputs *inputs, const cvb_batch *batch);

/* The size of every selected batch of every input, for planning the work before any is made. */
typedef struct cvb_batch_size {
    unsigned degree, dim;
    size_t pieces;
} cvb_batch_size;

const cvb_batch_size *cvb_inputs_sizes(const cvb_inputs *inputs, size_t *count);

#endif
