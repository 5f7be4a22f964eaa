/* A subcommand. cli/commands/NAME.c defines `const cvb_command cvb_command_NAME`, and the build
 * finds it. Its help, man page and completion all come from this description. */
#ifndef CVB_CLI_COMMAND_H
#define CVB_CLI_COMMAND_H

#include "harness/support/memory.h"
#include "harness/sweep.h"

typedef enum cvb_exit {
    CVB_EXIT_OK = 0,
    CVB_EXIT_FAILED = 1, /* a check failed */
    CVB_EXIT_ERROR = 2   /* bad usage or input: main prints the cvb_error */
} cvb_exit;

/* The inputs on which an option has an effect. On any other it gets a warning. */
typedef enum cvb_option_scope {
    CVB_FOR_ANY_INPUT,
    CVB_FOR_FAMILIES, /* generated curves */
    CVB_FOR_TABLES,   /* files of points, but not fonts or SVG */
    CVB_FOR_FAMILIES_AND_TABLES
} cvb_option_scope;

/* A group of options is an array of these that ends with {0}. */
typedef struct cvb_option {
    const char *name;     /* "steps", for --steps */
    const char *value;    /* "N", "FILE", "DIR" or the like; NULL for a switch */
    const char *help;     /* a phrase with no full stop */
    const char *fallback; /* the value when the option is not given, or NULL */
    const char *choices;  /* "text|csv|json": any other value is refused. Or NULL */
    bool repeats;         /* may be given more than once */
    bool required;
    cvb_option_scope scope;
} cvb_option;

/* One command's own fallback for an option of a shared group. */
typedef struct cvb_fallback {
    const char *option, *value;
} cvb_fallback;

#define CVB_GROUPS(...) ((const cvb_option *const[]){__VA_ARGS__, NULL})
#define CVB_FALLBACKS(...) ((const cvb_fallback[]){__VA_ARGS__, {0}})

typedef struct cvb_arguments cvb_arguments;

/* Options that a mode refuses, with exit status 2. */
typedef struct cvb_refusal {
    const char *options; /* names between spaces */
    const char *message; /* in which "%s" stands for the name */
} cvb_refusal;

/* One of the ways in which a command works, such as `accuracy --op`. An option of the command that
 * the mode neither takes nor refuses gets a warning. */
typedef struct cvb_mode {
    bool (*applies)(const cvb_arguments *arguments); /* NULL for the first mode, the usual one */
    const char *phrase;              /* ends that warning: "has no effect with --op" */
    const cvb_option *const *groups; /* the options that it takes */
    const cvb_refusal *refusals;     /* or NULL */
    size_t first_input;              /* how many operands come before the first INPUT */
    cvb_exit (*run)(const cvb_arguments *arguments, cvb_error *error);
} cvb_mode;

#define CVB_REFUSALS(...) ((const cvb_refusal[]){__VA_ARGS__, {0}})

typedef struct cvb_command {
    const char *name;
    const char *summary; /* a phrase of at most 60 characters, with no full stop */
    /* "", "INPUT", "[INPUT...]", "OLD NEW", "INPUT [INPUT]", "FILE...": their number is checked. */
    const char *operands;
    const char *description; /* sentences, which are wrapped; '\n' starts a paragraph */
    /* Shell commands, one a line. The tests run them in order, in a folder that has curve.csv (one
     * cubic), points.csv (eight points), font.ttf, icon.svg, patch.bpt and my_kernel.so. */
    const char *examples;
    /* Where two groups have an option of one name, the first counts. So a later mode can take one
     * option of an earlier mode's group with just {.name = "..."}. */
    const cvb_option *const *groups;
    const cvb_fallback *fallbacks; /* or NULL */
    cvb_exit (*run)(const cvb_arguments *arguments, cvb_error *error);
    /* In place of `groups` and `run`: a list that ends with {0}. The last mode that applies is run,
     * and the command's options are those of all its modes. */
    const cvb_mode *modes;
} cvb_command;

/* All commands, by name, ending with NULL. */
extern const cvb_command *const cvb_commands[];

/* ---- What a command was given. An option that it does not have counts as not given. ---- */

const cvb_words *cvb_operands(const cvb_arguments *arguments);

/* The same arguments without their first `count` operands. The arguments own them. */
const cvb_arguments *cvb_after_operands(const cvb_arguments *arguments, size_t count);

/* "curvebench", the command's name and every word after it; see cvb_shell_command. */
const cvb_words *cvb_command_line(const cvb_arguments *arguments);

/* Owns what is read from the options, until the command ends. */
cvb_pool *cvb_arguments_pool(const cvb_arguments *arguments);

bool cvb_command_has(const cvb_arguments *arguments, const char *name);
bool cvb_option_given(const cvb_arguments *arguments, const char *name);

/* The value given, else the fallback, else NULL. */
const char *cvb_option_text(const cvb_arguments *arguments, const char *name);

/* Every value given for an option that repeats. */
const cvb_words *cvb_option_texts(const cvb_arguments *arguments, const char *name);

/* The index of the value among the option's choices; 0 where it has no value. */
size_t cvb_option_choice(const cvb_arguments *arguments, const char *name);

/* These read cvb_option_text, and leave `*value` alone where that is NULL. */
bool cvb_option_integer(const cvb_arguments *arguments, const char *name, uint64_t least,
                        uint64_t most, uint64_t *value, cvb_error *error);
bool cvb_option_number(const cvb_arguments *arguments, const char *name, double *value,
                       cvb_error *error);
bool cvb_option_positive(const cvb_arguments *arguments, const char *name, double *value,
                         cvb_error *error);

/* Reads lists and ranges, such as "1-7,15", in the order given and without repeats. A range between
 * powers, "2^4-2^20", goes by doubling. The arguments own the list. */
bool cvb_option_integers(const cvb_arguments *arguments, const char *name, size_t least,
                         size_t most, cvb_integers *value, cvb_error *error);

#endif
