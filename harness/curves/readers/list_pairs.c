/* Lines of x,y pairs between blanks, as in the points of an SVG polyline. */
#include "harness/curves/readers/list.h"
#include "harness/curves/readers/numerals.h"
#include "harness/curves/readers/records.h"

#include <stdlib.h>
#include <string.h>

/* Adds "1.5,2" as a row. False if it is not two numbers. */
static bool put_pair(cvb_list *list, const char *field, size_t line) {
    const size_t comma = strcspn(field, ",");
    char *x = cvb_format("%.*s", (int)comma, field);
    double value = 0;
    const bool is_pair = field[comma] == ',' && cvb_numeral_value(x, '.', &value) &&
                         strchr(field + comma + 1, ',') == NULL &&
                         cvb_numeral_value(field + comma + 1, '.', &value);
    cvb_buffer_print(&list->text, "%s", field);
    cvb_list_end_line(list, line);
    free(x);
    return is_pair;
}

bool cvb_read_pairs(const cvb_reading *reading, cvb_list *list) {
    const cvb_read_options *options = reading->options;
    cvb_records records = {.lines = {.stream = reading->stream, .path = reading->path},
                           .delimiter = ' '};
    bool pairs = options->decimal != ',' && options->delimiter == '\0';
    bool comma_groups = true;     /* every field is one number, with a comma between thousands */
    bool comma_is_decimal = true; /* every field is one number, with a decimal comma */
    cvb_lines_rewind(&records.lines);
    for (cvb_error ignored; pairs && cvb_records_next(&records, &ignored);) {
        pairs = records.commented || records.count != 1 || list->line_count > 0;
        pairs &= strchr(records.lines.text, '\t') == NULL;
        for (size_t i = 0; pairs && !records.commented && i < records.count; i++) {
            double value = 0;
            pairs = put_pair(list, cvb_field(&records, i), records.line);
            comma_groups &= cvb_numeral_value(cvb_field(&records, i), '.', &value);
            comma_is_decimal &= cvb_numeral_value(cvb_field(&records, i), ',', &value);
        }
    }
    pairs &= list->line_count > 0 && !records.lines.failed && !comma_groups;
    cvb_records_free(&records);
    if (pairs && comma_is_decimal && options->decimal == '\0') {
        cvb_warn(options,
                 "%s:%u: ambiguous: each comma may be a decimal mark, or stand between a point's x "
                 "and y. It is read as a decimal mark: give --decimal comma, or --decimal point "
                 "for x,y pairs",
                 reading->path, (unsigned)list->source_lines[0]);
        return false;
    }
    return pairs;
}
