#include "harness/support/memory.h"
#include "harness/support/testing.h"
#include "plots/axis.h"

#include <expat.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void collect(void *buffer, const char *text, int length) {
    cvb_buffer_bytes(buffer, text, (size_t)length);
}

/* What an XML parser finds as text in the SVG, less the invisible word joiners. Frees the plot. */
static char *text_in_picture(cvb_plot *plot) {
    cvb_error error;
    size_t size = 0;
    char *svg = cvb_plot_render(plot, CVB_PICTURE_SVG, "", &size, &error);
    if (svg == NULL) {
        fail_msg("%s", error.message);
    }
    cvb_buffer text = {0};
    cvb_buffer_print(&text, " ");
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetUserData(parser, &text);
    XML_SetCharacterDataHandler(parser, collect);
    assert_int_equal(XML_Parse(parser, svg, (int)size, 1), XML_STATUS_OK);
    XML_ParserFree(parser);
    for (char *joiner = NULL; (joiner = strstr(text.text, "\xE2\x81\xA0")) != NULL;) {
        memmove(joiner, joiner + 3, strlen(joiner + 3) + 1);
    }
    free(svg);
    cvb_plot_free(plot);
    return text.text;
}

static void any_name_is_drawn_as_it_is(void **state) {
    (void)state;
    const char *names[] = {"`echo run`", "a\"b'c''", "<b>&amp;",    "&#x3c;", "]]>",
                           "@width",     "x_1^{2}",  "\\n\\U+221E", "%s%n",   "é 12 ∞",
                           "a\\",        "#;END",    "\"1@2`3\\4"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        cvb_plot *plot = cvb_plot_new("set title name; plot x notitle", 400, 300);
        cvb_plot_text(plot, "name", names[i]);
        char *text = text_in_picture(plot);
        if (strstr(text, names[i]) == NULL) {
            fail_msg("%s is not in the picture", names[i]);
        }
        free(text);
    }
}

static void plain_text_stays_readable_in_a_script(void **state) {
    (void)state;
    cvb_pool pool = {0};
    assert_string_equal(cvb_plot_quoted(&pool, "Bézier's 3 curves"), "\"Bézier's 3 curves\"");
    assert_string_equal(cvb_plot_quoted(&pool, "`1a2"), "\"\\140\\061a2\"");
    cvb_pool_free(&pool);
}

/* gnuplot counts the points that lie inside the axis, and must find them all. */
static void assert_all_are_drawn(const double *values, size_t count, const char *floor,
                                 const char *ceiling) {
    cvb_pool pool = {0};
    cvb_log_axis axis = {0};
    for (size_t i = 0; i < count; i++) {
        cvb_log_axis_include(&axis, values[i]);
    }
    cvb_plot *plot = cvb_plot_new("", 400, 300);
    const char *y = cvb_log_axis_set(&axis, plot, "y", 2, &pool);
    cvb_plot_data(plot, "d", "x y");
    for (size_t i = 0; i < count; i++) {
        cvb_plot_row(plot, (double[]){(double)i, values[i]}, 2);
    }
    cvb_plot_command(plot,
                     "plot $d using 1:%s\nunset logscale\nstats $d using 1:%s nooutput\n"
                     "if (STATS_records != %zu) { exit status 1 }",
                     y, y, count);
    char *text = text_in_picture(plot);
    assert_non_null(strstr(text, floor));
    assert_non_null(strstr(text, ceiling));
    free(text);
    cvb_pool_free(&pool);
}

static void zero_and_infinity_keep_a_labelled_place(void **state) {
    (void)state;
    assert_all_are_drawn((double[]){0, 1e-199, 1, 1e199, HUGE_VAL}, 5, "exact", "overflow");
    assert_all_are_drawn((double[]){0, 5e-324, 1, 1e308, HUGE_VAL}, 5, "≤ 1e-200", "≥ 1e+200");
    assert_all_are_drawn((double[]){0, 0}, 2, "exact", "exact");
}

static void a_png_has_twice_the_pixels(void **state) {
    (void)state;
    cvb_error error;
    size_t size = 0;
    cvb_plot *plot = cvb_plot_new("plot x", 128, 100);
    char *png = cvb_plot_render(plot, CVB_PICTURE_PNG, "", &size, &error);
    assert_non_null(png);
    assert_memory_equal(png + 12, "IHDR\0\0\1\0\0\0\0\310", 12);
    free(png);
    cvb_plot_free(plot);
}

static void a_failure_of_gnuplot_names_its_cause(void **state) {
    (void)state;
    cvb_error error;
    size_t size = 0;
    cvb_plot *plot = cvb_plot_new("plot x", 100, 100);
    cvb_plot_command(plot, "print unheard_of");
    for (int i = 0; i < 100000; i++) {
        cvb_plot_command(plot, "# more than a pipe holds");
    }
    assert_null(cvb_plot_render(plot, CVB_PICTURE_SVG, "", &size, &error));
    assert_non_null(strstr(error.message, "undefined variable: unheard_of"));
    cvb_plot_free(plot);

    char *path = cvb_format("%s", getenv("PATH"));
    assert_int_equal(setenv("PATH", CVB_TEST_DIR, 1), 0);
    assert_false(cvb_plot_check_gnuplot(CVB_PICTURE_SVG, &error));
    assert_non_null(strstr(error.message, "gnuplot: it is not on PATH"));
    assert_int_equal(setenv("PATH", path, 1), 0);
    free(path);
}

int main(void) {
    cvb_error error;
    if (!cvb_plot_check_gnuplot(CVB_PICTURE_SVG, &error) &&
        strstr(error.message, "not on PATH") != NULL) {
        puts("skipped: missing the program gnuplot");
        return 77;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(any_name_is_drawn_as_it_is),
                                       cmocka_unit_test(plain_text_stays_readable_in_a_script),
                                       cmocka_unit_test(zero_and_infinity_keep_a_labelled_place),
                                       cmocka_unit_test(a_png_has_twice_the_pixels),
                                       cmocka_unit_test(a_failure_of_gnuplot_names_its_cause)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
