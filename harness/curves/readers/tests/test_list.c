#include "harness/curves/readers/tests/outcome.h"

static void lists_as_programs_write_them_are_tables(void **state) {
    (void)state;
    static const char *const lists[] = {
        "[(0, 0), (1, 2), (3, 2.5)]",
        "[\n  [0, 0],\n  [1,\n   2],\n  [3, 2.5],\n]\n",
        "points = ((0, 0), (1, 2), (3, 2.5))  # three",
        "(0, 0)\n(1, 2)\n(3, 2.5)\n",
        ("/* The arch,\n * in mm */\nstatic const float p[3][2] = {{0, 0}, {1.f, 2.0f}, // "
         "top\n{3, "
         "25e-1F}};"),
        "vec2 p[] =\n{{.x = 0, .y = 0}, {.y = 2, .x = 1}, {.x = 3, .y = 2.5}};",
        "[[0.  0. ]\n [1.  2. ]\n [3.  2.5]]",
        "array([[0. , 0. ],\n       [1. , 2. ],\n       [3. , 2.5]], dtype=float32)",
        "[(np.float64(0.0), np.float64(0.0)), (1, 2), Point(3, 2.5)]",
        "[Point(x=0, y=0), Point(x=1, y=2), Point(x=3, y=2.5)]",
        "% MATLAB\nP = [0 0; 1 2; 3 2.5];",
        "P = [0, 0\n1, 2\n3, 2.5]",
        "P = [0 0; ...\n1 ...\n2; 3 2.5]",
        "[{\"y\": 0, \"x\": 0}, {\"x\": 1, \"y\": 2}, {\"x\": \"3\", \"y\": 2.5}]",
        "{\"x\":0,\"y\":0}\n{\"x\":1,\"y\":2}\n{\"x\":3,\"y\":2.5}\n",
        "{'y': [0, 2, 2.5], 'x': [0, 1, 3]}",
        "x = [0, 1, 3]\ny = [0, 2, 2.5]\n",
        "{\"0\":{\"0\":0,\"1\":1,\"2\":3},\"1\":{\"0\":0,\"1\":2,\"2\":2.5}}",
        "{\"0\":{\"x\":0,\"y\":0},\"1\":{\"x\":1,\"y\":2},\"2\":{\"x\":3,\"y\":2.5}}",
        "{\"p0\": [0, 0], \"p1\": [1, 2], \"p2\": [3, 2.5]}",
        "{\"points\": [[0, 0], [1, 2], [3, 2.5]]}",
        ("[{\"at\": [0, 0], \"note\": \"a\"}, {\"at\": [1, 2], \"note\": \"]\"}, {\"at\": [3, "
         "2.5], "
         "\"note\": \"\\\"\"}]"),
        "[[\"y\", \"x\"], [0, 0], [2, 1], [2.5, 3]]",
        "0,0 1,2 3,2.5\n",
        "[Points]\n0 0\n1 2\n3 2.5\n"};
    for (size_t i = 0; i < COUNT(lists); i++) {
        assert_curves(read_text(lists[i]), "0: 0,0 1,2 3,2.5");
    }
}

static void a_list_of_lists_of_points_holds_several_curves(void **state) {
    (void)state;
    assert_curves(read_text("[[[0, 0], [1, 2]], [[5, 5], [6, 7]]]"), "0: 0,0 1,2; 1: 5,5 6,7");
    assert_curves(read_text("{\"a\": [[0, 0], [1, 2]], \"b\": [[5, 5], [6, 7]]}"),
                  "a: 0,0 1,2; b: 5,5 6,7");
    assert_curves(read_text("{\"curves\": [{\"name\": \"a\", \"points\": [[0], [1]]}, {\"name\": "
                            "\"a\", \"points\": [[5], [6]]}]}"),
                  "a: 0 1; a#2: 5 6");
    assert_curves(read_text("[{\"id\": 7, \"x\": 0}, {\"id\": 7, \"x\": 1}, {\"id\": 8, \"x\": 5}, "
                            "{\"id\": 8, \"x\": 6}]"),
                  "7: 0 1; 8: 5 6");
}

static void what_is_left_out_or_has_two_readings_is_said(void **state) {
    (void)state;
    static const struct {
        const char *text, *warning, *curves;
        cvb_read_options other;
        const char *other_curves;
    } cases[] = {{"{\"points\": [[0], [1]], \"weights\": [1, 2], \"degree\": 1}",
                  "left out the members \"weights\", \"degree\"",
                  "0: 0 1",
                  {0},
                  "0: 0 1"},
                 {"{0,0, 1,2}", "--columns x,y", "0: 0 0 1 2", {.columns = "x,y"}, "0: 0,0 1,2"},
                 {"10,20 30,40\n50,60 70,80\n",
                  "t.csv:1: ambiguous: each comma",
                  "0: 10.2,30.4 50.6,70.8",
                  {.decimal = '.'},
                  "0: 10,20 30,40 50,60 70,80"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const outcome result = read_text(cases[i].text);
        assert_says(&result.warnings, cases[i].warning);
        assert_curves(result, cases[i].curves);
        assert_curves(read_with(cases[i].text, cases[i].other), cases[i].other_curves);
    }
}

static void members_that_may_be_points_or_columns_need_the_flag(void **state) {
    (void)state;
    static const char text[] = "{\"start\": [0, 1], \"control\": [2, 3], \"end\": [4, 5]}";
    assert_refused(read_text(text), "(--header yes) or points in the file's order (--header no)");
    assert_curves(read_with(text, (cvb_read_options){.header = CVB_HEADER_NO}), "0: 0,1 2,3 4,5");
    assert_curves(read_with(text, (cvb_read_options){.header = CVB_HEADER_YES}), "0: 0,2,4 1,3,5");
    assert_curves(read_text("{\"V1\": [0, 1, 3, 4], \"V2\": [0, 2, 2, 0]}"), "0: 0,0 1,2 3,2 4,0");
}

static void escaped_ids_are_the_characters_that_they_stand_for(void **state) {
    (void)state;
    assert_curves(
        read_text("{\"caf\\u00e9\\/\\u20AC\": [[0], [1]], \"\\ud83d\\ude00\": [[2], [3]]}"),
        "caf\u00E9/\u20AC: 0 1; \U0001F600: 2 3");
    assert_curves(read_text("{\"\\u0000\\u12\": [[0], [1]], \"\\ud83d\": [[2], [3]]}"),
                  "\\u0000\\u12: 0 1; \\ud83d: 2 3");
}

static void a_fault_is_named_with_the_line_of_the_list(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"[[0, 0],\n[1, 2],\n\n[3, null]]", "t.csv:4: column y: expected a number, found \"null\""},
        {"[[0, 0],\n[1, 2, 3]]", "t.csv:2: found 3 columns, expected 2"},
        {"[[0, 0],\n[1, 2]", "t.csv:2: the list is cut short: expected ]"},
        {"[(0, 0],\n(1, 2)]", "t.csv:1: in the list: expected ), found"},
        {"{\"x\": [0, 1],\n\"y\": [0]}", "column y: expected a number"},
        {"[[0, 0], [1, 2], 3]", "t.csv:1"},
        {"[[0, 0], [], [1, 2]]", "t.csv:1"},
        {"[[[0, 0], [1, 2]],\n[5, 5]]", "t.csv:2: in the list: expected a list of points"},
        {"[{\"in\": {\"x\": 0}, \"out\": {\"x\": 1}}]", "two values called \"x\""},
        {"[[0, 0, 0, 1], [1, 2, 3, 1]]", "--columns x,y,z,x4"},
        {"[(1, 0), (sqrt(2), 1)]", "\"sqrt\" before a bracket"},
        {"[(1, 0), (-np.float64(2), 1)]", "no formula"},
        {"P = [0 1 3; 0 2 5]';", "no transposing"},
        {"[[0 0]\n ...\n [1 2]]", "t.csv:2"},
        {"{\"p1\": [1], \"p0\": [0]}", "\"p0\" comes after a later one"},
        {"P =\n\n 1.0e+03 *\n\n 0 0\n 1 2\n", "a factor for all rows"},
        {"[]", "t.csv:1: "}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_refused(read_text(cases[i][0]), cases[i][1]);
    }
    char deep[200] = "";
    memset(deep, '[', sizeof deep - 1);
    assert_refused(read_text(deep), "64 levels");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_as_programs_write_them_are_tables),
        cmocka_unit_test(a_list_of_lists_of_points_holds_several_curves),
        cmocka_unit_test(what_is_left_out_or_has_two_readings_is_said),
        cmocka_unit_test(members_that_may_be_points_or_columns_need_the_flag),
        cmocka_unit_test(escaped_ids_are_the_characters_that_they_stand_for),
        cmocka_unit_test(a_fault_is_named_with_the_line_of_the_list)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
