#include "harness/curves/readers/rows.h"

#include "harness/curves/readers/numerals.h"
#include "harness/curves/readers/reading.h"

bool cvb_fits_columns(const cvb_columns *columns, const cvb_records *records) {
    for (cvb_column_role role = CVB_X; role <= CVB_W; role++) {
        if (columns->has[role] && !cvb_is_numeral(cvb_field(records, columns->at[0][role]))) {
            return false;
        }
    }
    return records->count <= columns->width &&
           (records->delimiter != ' ' || columns->points > 1 || records->count == columns->width);
}

/* A line like "#1,0,0" is a row if the first column holds ids, or if that column is left out and
 * the other fields fit. */
static bool is_comment(const cvb_columns *columns, const cvb_records *records) {
    const char *first = cvb_field(records, 0);
    if (!records->commented || first[1] == '\0' || first[1] == ' ') {
        return records->commented;
    }
    const bool is_id = columns->has[CVB_ID] && columns->at[0][CVB_ID] == 0 && records->count > 1 &&
                       records->delimiter != ' ';
    return !is_id && !cvb_fits_columns(columns, records);
}

static bool repeats_header(const cvb_table_layout *layout, const cvb_records *records) {
    bool repeats = (*cvb_row_field(layout, records, 0, CVB_X) | 0x20) == 'x';
    for (cvb_column_role role = CVB_X; repeats && role <= CVB_W; role++) {
        repeats = !layout->columns.has[role] || role == CVB_X4 ||
                  cvb_parse_heading(cvb_row_field(layout, records, 0, role)).role == role;
    }
    return repeats;
}

bool cvb_is_table_row(const cvb_table_layout *layout, const cvb_records *records) {
    return records->count > 0 && records->position >= layout->first_row &&
           !is_comment(&layout->columns, records) && !repeats_header(layout, records);
}

bool cvb_check_row(const cvb_table_layout *layout, const cvb_records *records, cvb_error *error) {
    const cvb_columns *columns = &layout->columns;
    size_t found = records->count;
    size_t expected = columns->width;
    if (layout->positional && found <= expected && expected > columns->named) {
        expected = columns->named;
        found = 0;
        for (size_t i = 0; i < records->count; i++) {
            found += *cvb_field(records, i) != '\0' ? 1 : 0;
        }
    }
    /* With spaces as the delimiter, an empty cell is invisible and would shift later cells. */
    const bool shifts = records->delimiter == ' ' && columns->points == 1;
    if (found > expected || (found < expected && shifts)) {
        return cvb_fail_at(error, records->lines.path, records->line,
                           "found %zu columns, expected %zu%s", found, expected,
                           records->delimiter == ',' && records->source_lines == NULL
                               ? ": a number with a comma needs quotes, or another --delimiter"
                               : "");
    }
    return !columns->has[CVB_ID] || *cvb_row_field(layout, records, 0, CVB_ID) != '\0' ||
           cvb_fail_at(error, records->lines.path, records->line,
                       "column curve is empty: expected the curve's id on every row");
}
