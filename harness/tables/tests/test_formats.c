#include "harness/support/testing.h"
#include "harness/tables/reader.h"
#include "harness/tables/writer.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NAME = 1, STEPS, ERROR, EXACT };
static const cvb_schema schema = {
    .versioned = true,
    .columns = {
        {.id = (cvb_column_id)NAME, .heading = "name", .type = CVB_CELL_TEXT},
        {.id = (cvb_column_id)STEPS, .heading = "steps", .type = CVB_CELL_INTEGER},
        {.id = (cvb_column_id)ERROR, .heading = "error", .type = CVB_CELL_REAL, .digits = 3},
        {.id = (cvb_column_id)EXACT,
         .heading = "exact",
         .type = CVB_CELL_NUMERAL,
         .optional = true}}};
#define HEADER "name,steps,error,exact,format_version\n"

typedef cvb_cell row[EXACT + 1];

static cvb_cell first_cell(cvb_table *table, int column) {
    return cvb_get((cvb_row){table, 0}, (cvb_column_id)column);
}

static char *written(cvb_table_format format, row *rows, size_t count) {
    char *text = NULL;
    size_t size = 0;
    cvb_error error;
    FILE *stream = open_memstream(&text, &size);
    cvb_writer *writer = cvb_writer_open(stream, format, &schema);
    for (size_t i = 0; i < count; i++) {
        assert_true(cvb_sink_put(cvb_writer_sink(writer), rows[i], &error));
    }
    assert_true(cvb_writer_close(writer, &error));
    assert_int_equal(fclose(stream), 0);
    return text;
}

static void assert_written(cvb_table_format format, row *rows, size_t count, const char *expected) {
    char *text = written(format, rows, count);
    assert_string_equal(text, expected);
    free(text);
}

static cvb_table *parsed(const char *text, size_t size, cvb_error *error) {
    FILE *stream = fmemopen((char *)text, size, "r");
    cvb_table *table = cvb_table_new(&schema);
    if (!cvb_read_rows(stream, "t.csv", &schema, cvb_table_sink(table), error)) {
        cvb_table_free(table);
        table = NULL;
    }
    assert_int_equal(fclose(stream), 0);
    return table;
}

static void each_format_has_its_documented_shape(void **state) {
    (void)state;
    row rows[] = {
        {[NAME] = cvb_text("é,\""), cvb_integer(1024), cvb_real(1.2345), cvb_numeral("-1/6")},
        {[NAME] = cvb_text("=1+1"), cvb_blank(), cvb_real(-HUGE_VAL), cvb_numeral("-2.5e-3")}};
    assert_written(CVB_FORMAT_CSV, rows, 2,
                   HEADER "\"é,\"\"\",1024,1.2345,-1/6,1\n'=1+1,,-inf,-2.5e-3,1\n");
    assert_written(CVB_FORMAT_TEXT, rows, 2,
                   "name  steps  error    exact\n"
                   "é,\"    1024   1.23     -1/6\n"
                   "=1+1      -   -inf  -2.5e-3\n");
    assert_written(CVB_FORMAT_JSON, rows, 2,
                   "[\n  {\"name\": \"é,\\\"\", \"steps\": 1024, \"error\": 1.2345, "
                   "\"exact\": \"-1/6\", \"format_version\": 1},\n"
                   "  {\"name\": \"=1+1\", \"steps\": null, \"error\": \"-inf\", "
                   "\"exact\": -2.5e-3, \"format_version\": 1}\n]\n");
}

static void a_table_without_rows_is_still_a_table(void **state) {
    (void)state;
    assert_written(CVB_FORMAT_CSV, NULL, 0, HEADER);
    assert_written(CVB_FORMAT_JSON, NULL, 0, "[]\n");
    assert_written(CVB_FORMAT_TEXT, NULL, 0, "name  steps  error  exact\n");
}

static void odd_bytes_reach_neither_json_nor_a_terminal(void **state) {
    (void)state;
    row rows[] = {{[NAME] = cvb_text("\033[2J\xff\xc0\x80\xed\xa0\x80\\\xe2\x82")}};
    char *json = written(CVB_FORMAT_JSON, rows, 1);
    assert_non_null(strstr(json, "\"\\u001b[2J������\\\\��\""));
    char *text = written(CVB_FORMAT_TEXT, rows, 1);
    assert_non_null(strstr(text, "\n�[2J������\\��  "));
    free(json);
    free(text);
}

static void text_is_no_formula_and_reads_back_unchanged(void **state) {
    (void)state;
    const char *texts[] = {"=A1",  "+1",  "-A1",  "@x",         "\tx",  "\r=1",
                           " =1",  "'=1", "''+1", "'tis",       "a\nb", "a\r\nb",
                           "\"\"", "'",   "a;=1", "\xff`$(x)`", "-2+3"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        char *csv = written(CVB_FORMAT_CSV, (row[]){{[NAME] = cvb_text(texts[i])}}, 1);
        const char *cell = csv + strlen(HEADER);
        assert_null(strchr("=+-@\t\r ", cell[cell[0] == '"']));
        cvb_error error;
        cvb_table *table = parsed(csv, strlen(csv), &error);
        assert_non_null(table);
        assert_string_equal(first_cell(table, NAME).text, texts[i]);
        cvb_table_free(table);
        free(csv);
    }
}

static void numbers_read_back_bit_for_bit(void **state) {
    (void)state;
    const double reals[] = {0.1, -0.0, 1.0 / 3, DBL_MAX, DBL_TRUE_MIN, HUGE_VAL, (double)NAN};
    for (size_t i = 0; i < sizeof reals / sizeof *reals; i++) {
        row rows[] = {{[STEPS] = cvb_integer(UINT64_MAX), cvb_real(reals[i])}};
        char *csv = written(CVB_FORMAT_CSV, rows, 1);
        cvb_error error;
        cvb_table *table = parsed(csv, strlen(csv), &error);
        assert_non_null(table);
        assert_true(cvb_is_blank(first_cell(table, NAME)));
        assert_true(first_cell(table, STEPS).integer == UINT64_MAX);
        const double read = first_cell(table, ERROR).real;
        assert_memory_equal(&read, &reals[i], sizeof(double));
        cvb_table_free(table);
        free(csv);
    }
}

static void columns_are_found_by_name_among_later_ones(void **state) {
    (void)state;
    const char *csv = "\xEF\xBB\xBF"
                      "\"error\",new,format_version,steps,name\r\n0.5,\"?\",1,7,a\r\n";
    cvb_error error;
    cvb_table *table = parsed(csv, strlen(csv), &error);
    assert_non_null(table);
    assert_string_equal(first_cell(table, NAME).text, "a");
    assert_int_equal(first_cell(table, STEPS).integer, 7);
    assert_true(first_cell(table, ERROR).real == 0.5);
    assert_true(cvb_is_blank(first_cell(table, EXACT)));
    cvb_table_free(table);
}

static void a_broken_file_is_refused_with_line_and_cause(void **state) {
    (void)state;
    const char *cases[][2] = {{HEADER "a,1,2,,1\nb,1,2,,1", "t.csv:3: the file is cut"},
                              {HEADER "\"a\nb\",1,2,,1\n\"c,1\n", "t.csv:4: the file is cut"},
                              {HEADER "a,1,2,1\n", "t.csv:2: 4 cells under a header of 5"},
                              {HEADER "a,1,2x,,1\n", "t.csv:2: error: "},
                              {HEADER "a,-1,2,,1\n", "t.csv:2: steps: "},
                              {HEADER "a,1.5,2,,1\n", "t.csv:2: steps: "},
                              {HEADER "a\rb,1,2,,1\n", "t.csv:2: a carriage return ends no line"},
                              {"name,steps\ra,1\r", "t.csv:1: a carriage return ends no line"},
                              {HEADER "a,1,2,,\n", "t.csv:2: format_version: "},
                              {HEADER "\"a\"b,1,2,,1\n", "t.csv:2: text follows a closing quote"},
                              {"other,format_version\nx,2\n", "format version 2 is newer"},
                              {"name,steps,format_version\n", "no column 'error'"},
                              {"name,steps,error\n", "no column 'format_version'"},
                              {"name,name,steps,error,format_version\n", "'name' appears twice"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cvb_error error;
        assert_null(parsed(cases[i][0], strlen(cases[i][0]), &error));
        if (strstr(error.message, cases[i][1]) == NULL) {
            fail_msg("'%s' lacks '%s'", error.message, cases[i][1]);
        }
    }
}

static void a_count_may_be_written_as_a_whole_real(void **state) {
    (void)state;
    const char *csv = HEADER "a,1000.0,2,,1\nb,1e+05,2,,1\n";
    cvb_error error;
    cvb_table *table = parsed(csv, strlen(csv), &error);
    assert_non_null(table);
    assert_int_equal(first_cell(table, STEPS).integer, 1000);
    assert_int_equal(cvb_get((cvb_row){table, 1}, (cvb_column_id)STEPS).integer, 100000);
    cvb_table_free(table);
}

static void no_table_has_a_heading_or_an_id_twice(void **state) {
    (void)state;
    for (const cvb_schema *table = cvb_schemas; table < cvb_schemas + CVB_TABLE_IDS; table++) {
        const size_t width = cvb_schema_width(table);
        assert_true(width > 0);
        for (size_t i = 0; i < width; i++) {
            for (size_t k = 0; k < i; k++) {
                assert_int_not_equal(table->columns[i].id, table->columns[k].id);
                assert_string_not_equal(table->columns[i].heading, table->columns[k].heading);
            }
        }
    }
}

static void a_full_disk_stops_every_format_early(void **state) {
    (void)state;
    for (cvb_table_format format = CVB_FORMAT_TEXT; format <= CVB_FORMAT_JSON; format++) {
        FILE *full = fopen("/dev/full", "w");
        assert_non_null(full);
        cvb_writer *writer = cvb_writer_open(full, format, &schema);
        cvb_error error;
        size_t rows = 0;
        while (rows < 100000 &&
               cvb_sink_put(cvb_writer_sink(writer), (row){[NAME] = cvb_text("a")}, &error)) {
            rows++;
        }
        assert_in_range(rows, 1, 5000);
        assert_non_null(strstr(error.message, "No space left"));
        cvb_writer_abandon(writer);
        (void)fclose(full);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_has_its_documented_shape),
        cmocka_unit_test(a_table_without_rows_is_still_a_table),
        cmocka_unit_test(odd_bytes_reach_neither_json_nor_a_terminal),
        cmocka_unit_test(text_is_no_formula_and_reads_back_unchanged),
        cmocka_unit_test(numbers_read_back_bit_for_bit),
        cmocka_unit_test(columns_are_found_by_name_among_later_ones),
        cmocka_unit_test(a_broken_file_is_refused_with_line_and_cause),
        cmocka_unit_test(a_count_may_be_written_as_a_whole_real),
        cmocka_unit_test(no_table_has_a_heading_or_an_id_twice),
        cmocka_unit_test(a_full_disk_stops_every_format_early)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
