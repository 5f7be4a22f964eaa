/* What --help prints, and the pieces of it that the man page shares. */
#ifndef CVB_CLI_HELP_H
#define CVB_CLI_HELP_H

#include "cli/command.h"

/* What the program is, and what holds for every command. */
extern const char cvb_program_summary[];
extern const char cvb_program_conventions[];

void cvb_print_overview(void);
void cvb_print_help(const cvb_command *command);

/* New strings: "report [INPUT...] --out DIR [OPTION...]", "--steps N", and the option's help with
 * its fallback. */
char *cvb_command_usage(const cvb_command *command);
char *cvb_option_usage(const cvb_option *option);
char *cvb_option_help(const cvb_option *option);

#endif
