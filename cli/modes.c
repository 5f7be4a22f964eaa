/* Which mode of a command runs, and what becomes of the options that it does not take. */
#include "cli/parse.h"

#include <stdlib.h>

static cvb_mode choose_mode(const cvb_command *command, const cvb_arguments *arguments) {
    cvb_mode chosen = {.groups = command->groups, .run = command->run};
    for (const cvb_mode *mode = command->modes; mode != NULL && mode->run != NULL; mode++) {
        if (mode->applies == NULL || mode->applies(arguments)) {
            chosen = *mode;
        }
    }
    return chosen;
}

static bool refuse(const char *message, const char *option, cvb_error *error) {
    const char *mark = strstr(message, "%s");
    return mark == NULL
               ? cvb_fail(error, "%s", message)
               : cvb_fail(error, "%.*s%s%s", (int)(mark - message), message, option, mark + 2);
}

static bool check_refusals(const cvb_refusal *refusal, const cvb_arguments *arguments,
                           cvb_error *error) {
    bool clear = true;
    for (; clear && refusal != NULL && refusal->options != NULL; refusal++) {
        cvb_words names = cvb_words_split(refusal->options, ' ');
        for (size_t i = 0; clear && i < names.count; i++) {
            clear = !cvb_option_given(arguments, names.items[i]) ||
                    refuse(refusal->message, names.items[i], error);
        }
        cvb_words_free(&names);
    }
    return clear;
}

static bool takes(const cvb_mode *mode, const char *name) {
    for (const cvb_option *const *group = mode->groups; *group != NULL; group++) {
        for (const cvb_option *option = *group; option->name != NULL; option++) {
            if (strcmp(option->name, name) == 0) {
                return true;
            }
        }
    }
    return false;
}

static bool reads_a_table(const cvb_words *paths) {
    bool table = false;
    for (size_t i = 0; !table && i < paths->count; i++) {
        table = cvb_holds_table(paths->items[i]);
    }
    return table;
}

/* Why the option has no effect on these inputs, or NULL if it has one. */
static const char *out_of_scope(const cvb_option *option, const cvb_arguments *arguments) {
    const cvb_words *paths = cvb_operands(arguments);
    if (option->scope == CVB_FOR_FAMILIES) {
        return paths->count > 0 ? "is for generated curves, and does nothing to an INPUT" : NULL;
    }
    /* Files of knots and of values have a decimal mark too. */
    const bool reads_decimals =
        strcmp(option->name, "decimal") == 0 &&
        (cvb_option_given(arguments, "knots") || cvb_option_given(arguments, "values"));
    if (option->scope == CVB_FOR_ANY_INPUT || reads_decimals || reads_a_table(paths)) {
        return NULL;
    }
    if (paths->count > 0) {
        return "is for tables of points, and does nothing to a font or an SVG file";
    }
    return option->scope == CVB_FOR_TABLES
               ? "is for tables of points, and does nothing to generated curves"
               : NULL;
}

cvb_exit cvb_run_command(const cvb_command *command, const cvb_arguments *arguments,
                         cvb_error *error) {
    const cvb_mode mode = choose_mode(command, arguments);
    if (!check_refusals(mode.refusals, arguments, error)) {
        return CVB_EXIT_ERROR;
    }
    const cvb_options options = cvb_command_options(command);
    for (size_t i = 0; i < options.count; i++) {
        const cvb_option *option = &options.items[i];
        if (!cvb_option_given(arguments, option->name)) {
            continue;
        }
        if (!takes(&mode, option->name)) {
            cvb_note("warning: --%s has no effect %s", option->name, mode.phrase);
            continue;
        }
        const char *reason = out_of_scope(option, cvb_after_operands(arguments, mode.first_input));
        if (reason != NULL) {
            cvb_note("warning: --%s %s", option->name, reason);
        }
    }
    free(options.items);
    return mode.run(arguments, error);
}
