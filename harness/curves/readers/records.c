#include "harness/curves/readers/records.h"

#include "harness/curves/readers/reading.h"

#include <string.h>

void cvb_records_free(cvb_records *records) {
    cvb_lines_free(&records->lines);
    cvb_csv_free(&records->csv);
}

const char *cvb_field(const cvb_records *records, size_t index) {
    return index < records->count ? cvb_csv_field(&records->csv, index) : "";
}

typedef struct line_source {
    cvb_records *records;
    cvb_error *error;
} line_source;

static const char *next_line(void *context) {
    const line_source *source = context;
    cvb_records *records = source->records;
    return records->csv.length <= CVB_MAX_LINE_BYTES &&
                   cvb_lines_next(&records->lines, source->error)
               ? records->lines.text
               : NULL;
}

static bool split(cvb_records *records, cvb_error *error) {
    cvb_csv *csv = &records->csv;
    line_source source = {records, error};
    csv->delimiter = records->delimiter;
    csv->next_line = next_line;
    csv->source = &source;
    const cvb_csv_fault fault = cvb_csv_split(csv, records->lines.text, !records->commented);
    csv->source = NULL;
    for (size_t i = 0; i < csv->count; i++) {
        records->count = cvb_csv_field(csv, i)[0] != '\0' ? i + 1 : records->count;
    }
    if (fault == CVB_CSV_TOO_MANY_FIELDS) {
        records->lines.past_limit = true;
        cvb_fail_at(error, records->lines.path, records->line, "more than the limit of %d columns",
                    CVB_MAX_CSV_FIELDS);
    } else if (fault == CVB_CSV_OPEN_QUOTE && !records->lines.failed) {
        cvb_fail_at(error, records->lines.path, records->line, "a quote is never closed");
    }
    return fault == CVB_CSV_OK;
}

/* A spreadsheet writes #DIV/0!, #NAME? or #N/A for a cell in error, and #### for one too narrow. A
 * row that starts so is a broken row. */
static bool is_comment(const char *line) {
    if (line[0] != '#') {
        return line[0] == '%' || strncmp(line, "//", 2) == 0;
    }
    const char *code = line + strspn(line, "#");
    const size_t length = strspn(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    const bool marked = length > 0 && (code[length] == '!' || code[length] == '?');
    const bool missing = strncmp(code, "N/A", length) == 0 || strncmp(code, "NV", length) == 0;
    const bool narrow = code > line + 2 && *code != '\0' && strchr(",;\t", *code) != NULL;
    return !marked && !(length > 1 && missing) && !narrow;
}

bool cvb_records_next(cvb_records *records, cvb_error *error) {
    records->count = 0;
    if (!cvb_lines_next(&records->lines, error)) {
        return false;
    }
    const char *start = cvb_skip_wide_blanks(records->lines.text);
    records->position = records->lines.number;
    records->line = records->source_lines != NULL ? records->source_lines[records->position - 1]
                                                  : records->position;
    records->commented = is_comment(start);
    records->quoted = *start == '"';
    records->lines.failed = !split(records, error);
    return !records->lines.failed;
}
