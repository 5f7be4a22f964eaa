#include "harness/curves/readers/tests/outcome.h"

static void tables_as_people_save_them_read_as_the_clean_one(void **state) {
    (void)state;
    static const char *const tables[] = {
        "x,y\n0.5,-1\n1234.25,3\n",
        "0.5,-1\n1234.25,3",
        "\xEF\xBB\xBFx,y\r\n0.5,-1\r\n1234.25,3\r\n\x1A",
        "x,y\r0.5,-1\r\r1234.25,3\r",
        "Y;X\n-1;0,5\n3;1234,25\n",
        "0,5;-1\n1.234,25;3\n",
        "0,5 -1\n1234,25 3\n",
        "x\ty\n0,5\t\u22121\n1\u00A0234,25\t+3\n",
        "  x    y\n  .5   -1\n  1.23425e3 \t 3.\n",
        "0.5, -1\n1234.25, 3\n",
        "\"x\",\"y\"\n\"0,5\",\"-1\"\n\"1234,25\",\"3\"\n",
        "x,y\n0x1p-1,-1\n\"1,234.25\",3\n",
        "Points, in x and y\nExported,2024\n\nx,y\n,\n0.5,-1\n\n1234.25,3\n,,\n",
        "Export 7 of the points\n0.5 -1\n1234.25 3\n",
        "sep=;\nX (mm);Y [mm]\n0.5;-1\n1234.25;3\n",
        ",n,x,note,y,\n,1,0.5,\"a, \"\"b\"\"\nc\",-1,\n,2,1234.25,,3,\n",
        ",,0.5,-1\n,,1234.25,3\n",
        "# made by hand\n# y x\n-1 0.5\n#9 9\n3 1234.25\n",
        "x,y\n0.5,-1\n\xEF\xBB\xBFx,y\n1234.25,3\n"};
    for (size_t i = 0; i < COUNT(tables); i++) {
        assert_curves(read_text(tables[i]), "0: 0.5,-1 1234.25,3");
    }
}

static void ids_are_the_same_text_in_every_encoding(void **state) {
    (void)state;
    static const char little[] = "\xFF\xFE"
                                 "c\0u\0r\0v\0e\0,\0x\0\n\0\xE9\0\xAC\x20,\0"
                                 "1\0";
    static const char big[] = "\0c\0u\0r\0v\0e\0,\0x\0\n\xD8\x3D\xDE\x00\0,\0"
                              "1";
    const cvb_read_options plain = {0};
    assert_curves(read_text("curve,x\n\u00E9\u20AC,1"), "\u00E9\u20AC: 1");
    assert_curves(read_text("curve,x\n\xE9\x80,1"), "\u00E9\u20AC: 1");
    assert_curves(read_bytes("t.csv", little, sizeof little - 1, plain), "\u00E9\u20AC: 1");
    assert_curves(read_bytes("t.csv", little + 2, sizeof little - 3, plain), "\u00E9\u20AC: 1");
    assert_curves(read_bytes("t.csv", big, sizeof big - 1, plain), "\U0001F600: 1");
    assert_refused(read_bytes("t.csv", little, sizeof little - 2, plain),
                   "t.csv:2: a broken character");
}

static void rows_with_one_id_form_one_curve(void **state) {
    (void)state;
    assert_curves(read_text("w,curve,x\n1,b,1\n1,\"=a,<\",2\n2,b,3\n"), "b: 1*1 3*2; =a,<: 2*1");
    assert_curves(read_text("curve,x\n#1,5\n# note\n#1,6\n"), "#1: 5 6");
}

static void a_blank_line_parts_curves_only_in_dat(void **state) {
    (void)state;
    static const char text[] = "\n1 2\r\r\n3 4\n\n\n# next\n5 6\n\n";
    assert_curves(read_bytes("t.DAT", text, strlen(text), (cvb_read_options){0}),
                  "0: 1,2 3,4; 1: 5,6");
    assert_curves(read_text(text), "0: 1,2 3,4 5,6");
}

static void an_ambiguous_table_names_the_flag_that_settles_it(void **state) {
    (void)state;
    static const struct {
        const char *text, *message;
        cvb_read_options settled;
        const char *curves;
    } cases[] = {
        {"x\ty\n1,234\t2\n", "t.csv:2: 1,234 is ambiguous", {.decimal = ','}, "0: 1.234,2"},
        {"x,y\n\"1,234\",0.5\n", "--decimal", {.decimal = '.'}, "0: 1234,0.5"},
        {"x;y\n1.234;2\n", "--decimal", {.decimal = '.'}, "0: 1.234,2"},
        {"x;y\n1.234;0,5\n", "--decimal", {.decimal = ','}, "0: 1234,0.5"},
        {"1,05\n2,5\n", "--delimiter", {.delimiter = ';'}, "0: 1.05 2.5"},
        {"1,2,3,4\n", "--columns", {.columns = "x,y,z,w"}, "0: 1,2,3*4"},
        {"a,1,2\na,3,4\n", "--columns", {.columns = "curve,x,y"}, "a: 1,2 3,4"},
        {"x,y,x\n1,2,3\n", "two columns are called x", {.columns = "-,y,x"}, "0: 3,2"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_refused(read_text(cases[i].text), cases[i].message);
        assert_curves(read_with(cases[i].text, cases[i].settled), cases[i].curves);
    }
}

static void headings_of_pandas_r_numpy_and_matlab_are_obeyed(void **state) {
    (void)state;
    static const char *const tables[] = {",0,1\n0,0.0,0.0\n1,1.0,2.0\n2,3.0,2.5\n",
                                         ",px,py\n0,0,0\n1,1,2\n2,3,2.5\n",
                                         "Unnamed: 0,x,y\n5,0,0\n7,1,2\n9,3,2.5\n",
                                         "     x    y\n0  0.0  0.0\n1  1.0  2.0\n2  3.0  2.5\n",
                                         "\"x\" \"y\"\n\"1\" 0 0\n\"2\" 1 2\n\"3\" 3 2.5\n",
                                         "\"V1\" \"V2\"\n\"1\" 0 0\n\"2\" 1 2\n\"3\" 3 2.5\n",
                                         "\"\",\"X1\",\"X2\"\n\"1\",0,0\n\"2\",1,2\n\"3\",3,2.5\n",
                                         "V1,V2\n0,0\n1,2\n3,2.5\n",
                                         "id,x,y\n1,0,0\n2,1,2\n3,3,2.5\n",
                                         "% y x\n0 0\n2 1\n2.5 3\n",
                                         "# y (mm) x (mm)\n0 0\n2 1\n2.5 3\n",
                                         "y [m] x [m]\n0 0\n2 1\n2.5 3\n",
                                         "# columns: y x\n0 0\n2 1\n2.5 3\n",
                                         "# y, x\n0 0\n2 1\n2.5 3\n",
                                         "# x f(x)\n0 0\n1 2\n3 2.5\n",
                                         "   lon  lat\n0 0 0\n1 1 2\n2 3 2.5\n",
                                         "NACA 0012\n0 0\n1 2\n3 2.5\n",
                                         "x0,y0,x1,y1,x2,y2\n0,0,1,2,3,2.5\n",
                                         "x1,x2,x3,y1,y2,y3\n0,1,3,0,2,2.5\n"};
    for (size_t i = 0; i < COUNT(tables); i++) {
        assert_curves(read_text(tables[i]), "0: 0,0 1,2 3,2.5");
    }
    assert_curves(read_text("Control points\n1 5 0\n2 2 1\n"), "0: 1,5,0 2,2,1");
    assert_refused(read_text("# x y\n0 0 1\n1 2 1\n"), "found 3 columns, expected 2");
    assert_curves(read_text("# px py weight\n0 1 1\n1 0 2\n"), "0: 0,1*1 1,0*2");
    assert_curves(read_text("id,x\na,0\na,1\nb,5\nb,6\n"), "a: 0 1; b: 5 6");
    assert_curves(read_text("name,x0,x1,x2\na,0,1,2\na,5,6,\n"), "a: 0 1 2; a#2: 5 6");
}

static void a_reading_that_is_kept_names_the_flag_for_the_other(void **state) {
    (void)state;
    static const struct {
        const char *text, *warning, *curves;
        cvb_read_options other;
        const char *other_curves;
    } cases[] = {{"0,1\n5,6\n", "--header yes", "0: 0,1 5,6", {.header = CVB_HEADER_YES}, "0: 5,6"},
                 {"x,y,z,w\n0,0,0,1\n0,0,0.6,0.8\n",
                  "x,y,z,x4",
                  "0: 0,0,0*1 0,0,0.6*0.8",
                  {.columns = "x,y,z,x4"},
                  "0: 0,0,0,1 0,0,0.6,0.8"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const outcome kept = read_text(cases[i].text);
        const outcome other = read_with(cases[i].text, cases[i].other);
        assert_says(&kept.warnings, cases[i].warning);
        assert_null(strstr(other.warnings.message, cases[i].warning));
        assert_curves(kept, cases[i].curves);
        assert_curves(other, cases[i].other_curves);
    }
}

static void a_row_of_too_many_columns_names_the_limit(void **state) {
    (void)state;
    static char text[2 * 16385 + 1];
    for (size_t i = 0; i + 1 < sizeof text; i++) {
        text[i] = (char)(i + 2 < sizeof text ? "1,"[i % 2] : '\n');
    }
    assert_refused(read_text(text), "t.csv:1: more than the limit of 16384 columns");
}

static void a_fault_is_named_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"x,y\n1,2\n3,abc\n", "t.csv:3: column y: expected a number, found \"abc\""},
        {"x,y\n1O,2\n3,4\n", "t.csv:2: column x"},
        {"1O,2\n3,4\n", "t.csv:1: column x"},
        {"1O,2O,3\n3,4,5\n", "t.csv:1: column x"},
        {"x,y\n1,2\n3\n", "t.csv:3: column y"},
        {"x,y\n1,nan\n", "t.csv:2: column y: expected a finite number"},
        {"x,y\n1e999,1\n", "t.csv:2: column x: expected a finite number"},
        {"x,y\n1,5,2,5\n", "t.csv:2: found 4 columns, expected 2"},
        {"x n y\n1 2\n", "t.csv:2: found 2 columns, expected 3"},
        {"x;y\n0,5;1\n0.5;2\n", "t.csv:2: 0,5 has a decimal comma, but 0.5 on line 3"},
        {"x,y\n1,2\n\"3,4\n", "t.csv:3: a quote is never closed"},
        {"curve,x\na,1\n,2\n", "t.csv:3: column curve is empty"},
        {"x,z\n1,2\n", "t.csv:1: no column is called y"},
        {"1,2\nx,y\n3,4\n", "t.csv:1: a row of numbers above the header"},
        {"x,w\n0,1\n1,-1\n", "t.csv:2: curve 0: its weights let the denominator reach zero"},
        {"x,y\n1,2\n#DIV/0!,3\n", "t.csv:3: column x"},
        {"#N/A,1\n2,3\n", "t.csv:1: column x"},
        {"x;y\n#####;3\n", "t.csv:2: column x"},
        {"curve,x\n#1,2\n#1,two\n", "t.csv:3: column x"},
        {"hello\n", "no points"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_refused(read_text(cases[i][0]), cases[i][1]);
    }
}

static void what_is_left_out_or_guessed_is_said(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"id,x,y\n1,2,3\n", "left out the columns \"id\"", "0: 2,3"},
        {"Title\n2,3\n", "t.csv:1: left out this text, as a title", "0: 2,3"},
        {"curve,x\n\xE9,1\n", "t.csv:2: not UTF-8", "\u00E9: 1"},
        {"curve,x\na b,1\na\u00A0b,2\nTotal,3\n", "t.csv:4: curve Total is a single point",
         "a b: 1 2; Total: 3"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const outcome result = read_text(cases[i][0]);
        assert_says(&result.warnings, cases[i][1]);
        assert_curves(result, cases[i][2]);
    }
}

static void a_value_beyond_binary32_keeps_its_line(void **state) {
    (void)state;
    const outcome result = read_text("curve,x\na,1\nb,2\na,1e39\n");
    assert_string_equal(result.input->batches[1].beyond_f32,
                        "t.csv:4: binary32 (f32) cannot hold 1e+39");
    assert_curves(result, "a: 1 1e+39; b: 2");
}

static void degree_64_is_the_last_that_is_read(void **state) {
    (void)state;
    char text[2 * 70];
    for (size_t i = 0; i < sizeof text; i++) {
        text[i] = "1\n"[i % 2];
    }
    const outcome result = read_bytes("t.csv", text, 130, (cvb_read_options){0});
    assert_int_equal(result.input->batches[0].curves.degree, 64);
    cvb_input_free(result.input);
    assert_refused(read_bytes("t.csv", text, sizeof text, (cvb_read_options){0}),
                   "t.csv:66: curve 0: more than 65");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_as_people_save_them_read_as_the_clean_one),
        cmocka_unit_test(ids_are_the_same_text_in_every_encoding),
        cmocka_unit_test(rows_with_one_id_form_one_curve),
        cmocka_unit_test(a_blank_line_parts_curves_only_in_dat),
        cmocka_unit_test(an_ambiguous_table_names_the_flag_that_settles_it),
        cmocka_unit_test(headings_of_pandas_r_numpy_and_matlab_are_obeyed),
        cmocka_unit_test(a_reading_that_is_kept_names_the_flag_for_the_other),
        cmocka_unit_test(a_row_of_too_many_columns_names_the_limit),
        cmocka_unit_test(a_fault_is_named_with_its_line),
        cmocka_unit_test(what_is_left_out_or_guessed_is_said),
        cmocka_unit_test(a_value_beyond_binary32_keeps_its_line),
        cmocka_unit_test(degree_64_is_the_last_that_is_read)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
