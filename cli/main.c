#include "cli/help.h"
#include "cli/parse.h"
#include "harness/support/output.h"
#include "harness/support/progress.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

static const cvb_command *find_command(const char *name, cvb_error *error) {
    cvb_words names = {0};
    for (const cvb_command *const *command = cvb_commands; *command != NULL; command++) {
        cvb_words_add(&names, (*command)->name);
    }
    const cvb_command *command = cvb_commands[cvb_words_find(&names, name)];
    if (command == NULL) {
        cvb_fail_unknown(error, "command", name, &names);
    }
    cvb_words_free(&names);
    return command;
}

static bool is_help_flag(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool asks_for_help(char *const *words) {
    for (; *words != NULL && strcmp(*words, "--") != 0; words++) {
        if (is_help_flag(*words)) {
            return true;
        }
    }
    return false;
}

static cvb_exit run_command(const cvb_command *command, char *const *words, cvb_error *error) {
    cvb_arguments *arguments = cvb_parse_arguments(command, words, error);
    if (arguments == NULL) {
        cvb_fail(error, "%s\nTry 'curvebench %s --help'.", error->message, command->name);
        return CVB_EXIT_ERROR;
    }
    const cvb_exit status = cvb_run_command(command, arguments, error);
    cvb_arguments_free(arguments);
    return status;
}

static cvb_exit run_program(char *const *words, cvb_error *error) {
    if (words[0] == NULL) {
        cvb_fail(error, "a command is missing\nTry 'curvebench --help'.");
        return CVB_EXIT_ERROR;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("curvebench %s\n", CVB_PROGRAM_VERSION);
        return CVB_EXIT_OK;
    }
    const bool help_first = is_help_flag(words[0]) || strcmp(words[0], "help") == 0;
    if (help_first && words[1] == NULL) {
        cvb_print_overview();
        return CVB_EXIT_OK;
    }
    const cvb_command *command = find_command(words[help_first ? 1 : 0], error);
    if (command == NULL) {
        return CVB_EXIT_ERROR;
    }
    if (help_first || asks_for_help(words + 1)) {
        cvb_print_help(command);
        return CVB_EXIT_OK;
    }
    return run_command(command, words + 1, error);
}

int main(int count, char **words) {
    /* A write past the file size limit then fails like one to a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    cvb_error error = {0};
    cvb_exit status = run_program(count > 0 ? words + 1 : words, &error);
    if (status != CVB_EXIT_ERROR && !cvb_stream_flush(stdout, "standard output", &error)) {
        status = CVB_EXIT_ERROR;
    }
    if (status == CVB_EXIT_ERROR) {
        cvb_note("%s", error.message);
    }
    return (int)status;
}
