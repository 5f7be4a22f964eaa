/* A shell command with a pipe to its standard input, and one from its standard output. It runs
 * inside a worker, so nothing here has a timeout. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_DIALOGUE_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_DIALOGUE_H

#include "harness/support/error.h"
#include "harness/support/memory.h"

#include <sys/types.h>

typedef struct cvb_dialogue {
    pid_t id;
    int to, from;
    cvb_buffer request, reply;
} cvb_dialogue;

bool cvb_dialogue_start(cvb_dialogue *dialogue, const char *command, cvb_error *error);

/* Sends and empties `request`, and reads until `reply` holds at least so many whole lines. It reads
 * while it writes, so the command may answer before it has read everything. Fails if the command
 * ends, or prints more than `most_bytes` first. */
bool cvb_dialogue_exchange(cvb_dialogue *dialogue, size_t lines, size_t most_bytes,
                           cvb_error *error);

#endif
