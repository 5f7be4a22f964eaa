/* Options that many commands share. A command sets their fallbacks with CVB_FALLBACKS. */
#ifndef CVB_CLI_OPTIONS_H
#define CVB_CLI_OPTIONS_H

#include "cli/command.h"
#include "harness/tables/table.h"
#include "harness/tables/writer.h"

enum { CVB_MAX_THREADS = 1024 };

extern const cvb_option cvb_degree_options[];  /* --degree LIST */
extern const cvb_option cvb_steps_options[];   /* --steps LIST */
extern const cvb_option cvb_threads_options[]; /* --threads N */
extern const cvb_option cvb_format_options[];  /* --format text|csv|json */

/* Each leaves its result alone where the option has neither a value nor a fallback. A list lasts as
 * long as the arguments. */
bool cvb_option_degrees(const cvb_arguments *arguments, cvb_integers *degrees, cvb_error *error);
bool cvb_option_steps(const cvb_arguments *arguments, cvb_integers *steps, cvb_error *error);

/* All cores where the option has neither a value nor a fallback. */
bool cvb_option_threads(const cvb_arguments *arguments, unsigned *threads, cvb_error *error);

/* Reads a list of names, and sets bit i of `*set` for known->items[i]. Without the option, sets
 * all. */
bool cvb_option_set(const cvb_arguments *arguments, const char *name, const cvb_words *known,
                    unsigned *set, cvb_error *error);

cvb_table_format cvb_option_format(const cvb_arguments *arguments);

/* --type, whose choices are f64|f32. It is f64 where the option has no value. */
cvb_type cvb_option_type(const cvb_arguments *arguments);

/* A table on standard output, in that format. */
cvb_writer *cvb_begin_table(const cvb_arguments *arguments, const cvb_schema *schema);

/* Closes the table if all its rows were `written`, else abandons it. Gives the exit status. */
cvb_exit cvb_end_table(cvb_writer *writer, bool written, cvb_error *error);

#endif
