#include "cli/options.h"
#include "cli/parse.h"
#include "harness/support/testing.h"

#include <string.h>

static const cvb_option own_options[] = {{.name = "quick"},
                                         {.name = "at", .value = "T"},
                                         {.name = "plugin", .value = "FILE", .repeats = true},
                                         {.name = "out", .value = "DIR", .required = true},
                                         {0}};

static const cvb_command command = {
    .name = "try",
    .operands = "INPUT [INPUT]",
    .groups = CVB_GROUPS(own_options, cvb_degree_options, cvb_steps_options, cvb_format_options),
    .fallbacks = CVB_FALLBACKS({"degree", "3"})};

static cvb_error error;

static cvb_arguments *parse(const char *line) {
    cvb_words words = cvb_words_split(line, ' ');
    char *terminated[20] = {0};
    memcpy(terminated, words.items, words.count * sizeof *terminated);
    cvb_arguments *arguments = cvb_parse_arguments(&command, terminated, &error);
    cvb_words_free(&words);
    return arguments;
}

static void options_and_operands_mix_in_any_order(void **state) {
    (void)state;
    cvb_arguments *arguments = parse("--plugin a - --at -1 --plugin=b=c --out o --quick -- --at");
    assert_non_null(arguments);
    assert_int_equal(cvb_operands(arguments)->count, 2);
    assert_string_equal(cvb_operands(arguments)->items[1], "--at");
    assert_string_equal(cvb_option_text(arguments, "at"), "-1");
    assert_string_equal(cvb_option_texts(arguments, "plugin")->items[1], "b=c");
    assert_true(cvb_option_given(arguments, "quick"));
    assert_false(cvb_option_given(arguments, "degree"));
    assert_string_equal(cvb_option_text(arguments, "degree"), "3");
    assert_null(cvb_option_text(arguments, "steps"));
    cvb_arguments_free(arguments);
}

static void bad_usage_names_its_cause(void **state) {
    (void)state;
    const char *const cases[][2] = {{"--out o", "INPUT is missing"},
                                    {"a", "--out DIR is missing"},
                                    {"a b c --out o", "unexpected argument 'c'"},
                                    {"a --out", "--out needs a value: --out DIR"},
                                    {"a --out=", "--out needs a value: --out DIR"},
                                    {"a --out o --out p", "--out is given twice"},
                                    {"a --quick=no", "--quick takes no value"},
                                    {"a -out o", "unknown option '-out': did you mean '--out'?"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_null(parse(cases[i][0]));
        assert_string_equal(error.message, cases[i][1]);
    }
}

static void lists_keep_their_order_and_drop_repeats(void **state) {
    (void)state;
    cvb_integers steps = {0};
    cvb_arguments *arguments = parse("a --out o --steps 41,3-5,2^2-2^4,2^24");
    assert_true(cvb_option_steps(arguments, &steps, &error));
    const size_t expected[] = {41, 3, 4, 5, 8, 16, 16777216};
    assert_int_equal(steps.count, 7);
    assert_memory_equal(steps.items, expected, sizeof expected);
    cvb_arguments_free(arguments);
}

static void bad_lists_are_refused(void **state) {
    (void)state;
    const char *const lines[] = {"a --out o --steps 0",    "a --out o --steps 16777217",
                                 "a --out o --steps 1,,2", "a --out o --steps 1-",
                                 "a --out o --steps -1",   "a --out o --steps 7-3",
                                 "a --out o --steps 1e3",  "a --out o --steps 1-2^24"};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        cvb_integers steps = {0};
        cvb_arguments *arguments = parse(lines[i]);
        assert_false(cvb_option_steps(arguments, &steps, &error));
        assert_memory_equal(error.message, "--steps: ", 9);
        cvb_arguments_free(arguments);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(options_and_operands_mix_in_any_order),
                                       cmocka_unit_test(bad_usage_names_its_cause),
                                       cmocka_unit_test(lists_keep_their_order_and_drop_repeats),
                                       cmocka_unit_test(bad_lists_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
