#include "cli/help.h"

#include "cli/parse.h"
#include "harness/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 80, COMMAND_COLUMN = 14, OPTION_COLUMN = 26 };

const char cvb_program_summary[] = "measure the speed and accuracy of curve evaluation";
const char cvb_program_conventions[] =
    "Tables go to standard output; progress and warnings go to standard error. The exit status is "
    "0 when all is well, 1 when a check failed, and 2 for bad usage or input.";

/* Prints from column `margin`, where the cursor is, and wraps back to it. */
static void print_wrapped(const char *text, int margin) {
    int column = margin;
    while (*text != '\0') {
        const int length = (int)strcspn(text, " \n");
        if (column > margin && column + 1 + length > PAGE_WIDTH) {
            printf("\n%*s", margin, "");
            column = margin;
        }
        column += printf("%s%.*s", column > margin ? " " : "", length, text);
        text += length;
        if (*text == '\n' && text[1] != '\0') {
            printf("\n\n%*s", margin, "");
            column = margin;
        }
        text += strspn(text, " \n");
    }
    printf("\n");
}

static void print_entry(const char *term, const char *meaning, int margin) {
    const int used = printf("  %s", term);
    if (used + 2 > margin) {
        printf("\n%*s", margin, "");
    } else {
        printf("%*s", margin - used, "");
    }
    print_wrapped(meaning, margin);
}

char *cvb_option_usage(const cvb_option *option) {
    if (option->value == NULL) {
        return cvb_format("--%s", option->name);
    }
    return cvb_format("--%s %s", option->name, option->choices ? option->choices : option->value);
}

char *cvb_option_help(const cvb_option *option) {
    const char *repeats = option->repeats ? "; may be repeated" : "";
    if (option->fallback == NULL) {
        return cvb_format("%s%s", option->help, repeats);
    }
    return cvb_format("%s%s (default: %s)", option->help, repeats, option->fallback);
}

char *cvb_command_usage(const cvb_command *command) {
    cvb_words words = {0};
    cvb_words_add(&words, command->name);
    if (command->operands != NULL && command->operands[0] != '\0') {
        cvb_words_add(&words, command->operands);
    }
    const cvb_options options = cvb_command_options(command);
    for (size_t i = 0; i < options.count; i++) {
        if (options.items[i].required) {
            char *usage = cvb_option_usage(&options.items[i]);
            cvb_words_add(&words, usage);
            free(usage);
        }
    }
    cvb_words_add(&words, "[OPTION...]");
    char *usage = cvb_words_join(&words, " ");
    free(options.items);
    cvb_words_free(&words);
    return usage;
}

void cvb_print_overview(void) {
    printf("curvebench: %s\n\nUsage: curvebench COMMAND [ARGUMENT...]\n\nCommands:\n",
           cvb_program_summary);
    for (const cvb_command *const *command = cvb_commands; *command != NULL; command++) {
        print_entry((*command)->name, (*command)->summary, COMMAND_COLUMN);
    }
    printf("\nOptions:\n");
    print_entry("--help", "this text; after a command, its options and examples", COMMAND_COLUMN);
    print_entry("--version", "the version", COMMAND_COLUMN);
    printf("\n");
    print_wrapped(cvb_program_conventions, 0);
    printf("\nExample:\n  curvebench report --quick --out report\n");
}

static void print_options(const cvb_command *command) {
    const cvb_options options = cvb_command_options(command);
    for (size_t i = 0; i < options.count; i++) {
        char *usage = cvb_option_usage(&options.items[i]);
        char *help = cvb_option_help(&options.items[i]);
        print_entry(usage, help, OPTION_COLUMN);
        free(usage);
        free(help);
    }
    free(options.items);
}

void cvb_print_help(const cvb_command *command) {
    char *usage = cvb_command_usage(command);
    printf("Usage: curvebench %s\n\n", usage);
    free(usage);
    print_wrapped(command->description, 0);
    printf("\nOptions:\n");
    print_options(command);
    cvb_words examples = cvb_words_split(command->examples, '\n');
    printf("\nExamples:\n");
    for (size_t i = 0; i < examples.count; i++) {
        if (examples.items[i][0] != '\0') {
            printf("  %s\n", examples.items[i]);
        }
    }
    cvb_words_free(&examples);
}
