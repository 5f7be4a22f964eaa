/* The INPUT operands of a run. All are read and checked first, so that a broken one stops the run
 * before any work. Each is then read again when it is needed, so that memory follows the largest
 * file and not their number. */
#ifndef CVB_HARNESS_CURVES_READERS_FILES_H
#define CVB_HARNESS_CURVES_READERS_FILES_H

#include "harness/curves/patches.h"
#include "harness/curves/readers/read.h"
#include "harness/support/words.h"

typedef struct cvb_files cvb_files;

/* Says on standard error what each path held. What the arguments point to must outlive the
 * result. */
cvb_files *cvb_files_open(const cvb_words *paths, const cvb_read_options *options,
                          cvb_error *error);
void cvb_files_close(cvb_files *files); /* takes NULL */

size_t cvb_files_count(const cvb_files *files);

/* The degree, dimension and count of each batch of a file, without its points. */
const cvb_curves *cvb_files_sizes(const cvb_files *files, size_t index, size_t *count);

/* Valid until another file is asked for. */
const cvb_input *cvb_files_get(cvb_files *files, size_t index, cvb_error *error);

/* One line on standard error: "read a.svg: 2 curves in 9 pieces: 5 of degree 1 in 2-D, ...". */
void cvb_note_input(const cvb_input *input);

/* cvb_read_patches, with such a line. */
cvb_patches *cvb_load_patches(const char *path, cvb_error *error);

#endif
