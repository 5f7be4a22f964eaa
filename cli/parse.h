/* From the words of a command line to cvb_arguments. Commands need only cli/command.h. */
#ifndef CVB_CLI_PARSE_H
#define CVB_CLI_PARSE_H

#include "cli/command.h"

/* A command's options, each name once and with the command's own fallback. Free `items`. */
typedef struct cvb_options {
    cvb_option *items;
    size_t count;
} cvb_options;

cvb_options cvb_command_options(const cvb_command *command);

/* `words` follow the command's name, and end with NULL. NULL for bad usage. */
cvb_arguments *cvb_parse_arguments(const cvb_command *command, char *const *words,
                                   cvb_error *error);

void cvb_arguments_free(cvb_arguments *arguments);

/* Runs the mode that applies, unless it refuses an option. First warns of each option that was
 * given and has no effect in that mode or on these inputs. */
cvb_exit cvb_run_command(const cvb_command *command, const cvb_arguments *arguments,
                         cvb_error *error);

#endif
