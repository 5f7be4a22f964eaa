#include "harness/support/testing.h"
#include "harness/support/words.h"

#include <stdio.h>
#include <stdlib.h>

static void a_slip_gets_the_nearest_word_and_a_stranger_none(void **state) {
    (void)state;
    cvb_words known = cvb_words_split("horner,horner-comp,casteljau,forward", ',');
    assert_string_equal(cvb_suggest("honrer", &known), "horner");
    assert_string_equal(cvb_suggest("HORNER_COMP", &known), "horner-comp");
    assert_string_equal(cvb_suggest("decasteljau", &known), "casteljau");
    assert_string_equal(cvb_suggest("forw", &known), "forward");
    assert_null(cvb_suggest("clenshaw", &known));
    assert_null(cvb_suggest("", &known));
    cvb_words_free(&known);
}

static void a_shell_reads_quoted_words_back_unchanged(void **state) {
    (void)state;
    cvb_words words = cvb_words_split("printf|[%s]|it's||$HOME `id`|*|a\nb|~|\\\"|#", '|');
    char *command = cvb_shell_command(&words);
    FILE *shell = popen(command, "r"); /* NOLINT(cert-env33-c): the shell is the judge */
    char echoed[100] = {0};
    assert_true(fread(echoed, 1, sizeof echoed - 1, shell) > 0);
    assert_int_equal(pclose(shell), 0);
    assert_string_equal(echoed, "[it's][][$HOME `id`][*][a\nb][~][\\\"][#]");
    free(command);
    cvb_words_free(&words);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slip_gets_the_nearest_word_and_a_stranger_none),
        cmocka_unit_test(a_shell_reads_quoted_words_back_unchanged)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
