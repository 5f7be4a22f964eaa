/* Run by the build: writes the man page and the bash completion from the commands' own tables. */
#include "cli/help.h"
#include "cli/parse.h"
#include "harness/support/output.h"
#include "harness/support/progress.h"

#include <stdlib.h>
#include <string.h>

/* One line of roff for each line of the text, with `line_break` between them. */
static void put_roff(FILE *page, const char *text, const char *line_break) {
    (void)fputs("\\&", page);
    for (; *text != '\0'; text++) {
        if (*text == '\n') {
            (void)fprintf(page, "%s\\&", text[1] != '\0' ? line_break : "");
        } else if (strchr("-\\'`^~", *text) != NULL) {
            (void)fprintf(page, "\\N'%d'", *text);
        } else {
            (void)fputc(*text, page);
        }
    }
    (void)fputc('\n', page);
}

static void put_man_options(FILE *page, const cvb_command *command) {
    const cvb_options options = cvb_command_options(command);
    for (size_t i = 0; i < options.count; i++) {
        char *usage = cvb_option_usage(&options.items[i]);
        char *help = cvb_option_help(&options.items[i]);
        (void)fputs(".TP\n.B\n", page);
        put_roff(page, usage, "\n");
        put_roff(page, help, "\n");
        free(usage);
        free(help);
    }
    free(options.items);
}

static void put_man_page(FILE *page) {
    (void)fprintf(page,
                  ".TH CURVEBENCH 1 \"\" \"curvebench %s\"\n.nh\n.ad l\n"
                  ".SH NAME\ncurvebench \\- %s\n"
                  ".SH SYNOPSIS\n.B curvebench\n.I COMMAND\n.RI [ ARGUMENT ...]\n.br\n"
                  ".B curvebench\n.RI [ COMMAND ]\n.B \\-\\-help\n.br\n"
                  ".B curvebench \\-\\-version\n.SH DESCRIPTION\n%s\n.SH COMMANDS\n",
                  CVB_PROGRAM_VERSION, cvb_program_summary, cvb_program_conventions);
    for (const cvb_command *const *command = cvb_commands; *command != NULL; command++) {
        char *usage = cvb_command_usage(*command);
        (void)fputs(".SS\n", page);
        put_roff(page, usage, "\n");
        put_roff(page, (*command)->description, "\n.PP\n");
        put_man_options(page, *command);
        (void)fputs(".PP\nExamples:\n.RS\n.nf\n", page);
        put_roff(page, (*command)->examples, "\n");
        (void)fputs(".fi\n.RE\n", page);
        free(usage);
    }
}

/* What completion.bash offers after an option: its choices, or the kind of its value. */
static void put_completion_options(FILE *script, const cvb_command *command) {
    const cvb_options options = cvb_command_options(command);
    (void)fprintf(script, "    %s) echo '", command->name);
    for (size_t i = 0; i < options.count; i++) {
        const cvb_option *option = &options.items[i];
        const char *value = option->choices != NULL ? option->choices : option->value;
        (void)fprintf(script, "--%s=%s ", option->name, value != NULL ? value : "");
    }
    (void)fputs("--help=' ;;\n", script);
    free(options.items);
}

static void put_completion_table(FILE *script) {
    (void)fputs("_curvebench_table() {\n    case $1 in\n    '') echo '", script);
    for (const cvb_command *const *command = cvb_commands; *command != NULL; command++) {
        (void)fprintf(script, "%s= ", (*command)->name);
    }
    (void)fputs("--help= --version=' ;;\n", script);
    for (const cvb_command *const *command = cvb_commands; *command != NULL; command++) {
        put_completion_options(script, *command);
    }
    (void)fputs("    esac\n}\n\n", script);
}

static bool write_file(const char *path, void (*put)(FILE *), cvb_error *error) {
    cvb_file *file = cvb_file_create(path, error);
    if (file == NULL) {
        return false;
    }
    put(cvb_file_stream(file));
    return cvb_file_commit(file, error);
}

int main(void) {
    cvb_error error;
    if (!write_file("curvebench.1", put_man_page, &error) ||
        !write_file("table.bash", put_completion_table, &error)) {
        cvb_note("%s", error.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
