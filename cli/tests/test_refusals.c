#include "cli/parse.h"
#include "harness/support/testing.h"

#include <stdlib.h>
#include <string.h>

static bool is_option(const char *name) {
    bool found = false;
    for (const cvb_command *const *command = cvb_commands; *command != NULL; command++) {
        const cvb_options options = cvb_command_options(*command);
        for (size_t i = 0; i < options.count; i++) {
            found = found || strcmp(options.items[i].name, name) == 0;
        }
        free(options.items);
    }
    return found;
}

/* A misspelt name would turn a refusal into a warning. Some lists are shared by `accuracy` and
 * `bench`, so a name may belong to any command. */
static void every_refusal_names_an_option(void **state) {
    (void)state;
    size_t checked = 0;
    for (const cvb_command *const *command = cvb_commands; *command != NULL; command++) {
        for (const cvb_mode *mode = (*command)->modes; mode != NULL && mode->run != NULL; mode++) {
            for (const cvb_refusal *r = mode->refusals; r != NULL && r->options != NULL; r++) {
                cvb_words names = cvb_words_split(r->options, ' ');
                for (size_t i = 0; i < names.count; i++, checked++) {
                    if (!is_option(names.items[i])) {
                        fail_msg("no command has --%s", names.items[i]);
                    }
                }
                cvb_words_free(&names);
            }
        }
    }
    assert_true(checked > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_refusal_names_an_option)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
