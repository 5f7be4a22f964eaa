#include "plots/phrases.h"

#include "harness/support/buffer.h"

#include <math.h>
#include <string.h>

enum { MOST_LISTED = 6, LONGEST_INPUT = 48 };

const char *cvb_phrase(cvb_results *results, const char *format, ...) {
    cvb_buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    cvb_buffer_vprint(&buffer, format, arguments);
    va_end(arguments);
    return cvb_pool_keep(&results->pool, buffer.text);
}

cvb_number_text cvb_figure_text(double value) {
    return value >= 100 && value < 1e6 ? cvb_rounded_number(round(value), 7)
                                       : cvb_rounded_number(value, 3);
}

const char *cvb_shortened(cvb_results *results, const char *name, size_t most_characters) {
    const char *tail = name + strlen(name);
    for (size_t count = 0; tail > name && count < most_characters;) {
        count += ((unsigned char)*--tail & 0xC0U) != 0x80;
    }
    const char *slash = strrchr(tail, '/');
    if (tail == name) {
        return name;
    }
    return cvb_phrase(results, "…%s", slash != NULL && slash[1] != '\0' ? slash : tail);
}

const char *cvb_listed(cvb_results *results, cvb_rows rows, cvb_field field) {
    const cvb_values values = cvb_distinct(rows, field);
    const char *list = "";
    for (size_t i = 0; i < values.count; i++) {
        if (i == MOST_LISTED && i + 1 < values.count) {
            return cvb_phrase(results, "%s and %zu more", list, values.count - i);
        }
        const char *separator = i + 1 == values.count ? " and " : ", ";
        list = cvb_phrase(results, "%s%s%s", list, i > 0 ? separator : "",
                          cvb_name(results, field, values.items[i]));
    }
    return list;
}

const char *cvb_counted(cvb_results *results, double count, const char *noun) {
    return cvb_phrase(results, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
}

static const char *counted(cvb_results *results, double least, double most, const char *noun) {
    return least == most ? cvb_counted(results, most, noun)
                         : cvb_phrase(results, "%.0f to %.0f %ss", least, most, noun);
}

const char *cvb_case_phrase(cvb_results *results, const cvb_result *row) {
    return cvb_phrase(results, "degree %.0f, %s, %s", row->of[CVB_FIELD_DEGREE],
                      cvb_counted(results, row->of[CVB_FIELD_CURVES], "curve"),
                      cvb_counted(results, row->of[CVB_FIELD_STEPS], "step"));
}

/* NULL where there is nothing to say. */
static const char *extent(cvb_results *results, cvb_rows rows, cvb_field field) {
    const cvb_values values = cvb_distinct(rows, field);
    if (values.count == 0 || (field == CVB_FIELD_STEPS && values.items[values.count - 1] == 0)) {
        return NULL;
    }
    const double least = values.items[0];
    const double most = values.items[values.count - 1];
    switch (field) {
    case CVB_FIELD_INPUT:
        return values.count > 1
                   ? cvb_phrase(results, "%zu inputs", values.count)
                   : cvb_shortened(results, cvb_name(results, field, most), LONGEST_INPUT);
    case CVB_FIELD_DEGREE:
        return least == most ? cvb_phrase(results, "degree %.0f", most)
                             : cvb_phrase(results, "degrees %.0f to %.0f", least, most);
    case CVB_FIELD_CURVES:
        return counted(results, least, most, "curve");
    case CVB_FIELD_STEPS:
        return counted(results, least, most, "step");
    default:
        return cvb_listed(results, rows, field);
    }
}

static bool is_shown(cvb_field field, const cvb_field *shown) {
    for (; *shown != CVB_NO_FIELD; shown++) {
        const bool in_case =
            field == CVB_FIELD_DEGREE || field == CVB_FIELD_CURVES || field == CVB_FIELD_STEPS;
        if (*shown == field || (*shown == CVB_FIELD_CASE && in_case) ||
            (*shown == CVB_FIELD_STEP_SIZE && field == CVB_FIELD_STEPS)) {
            return true;
        }
    }
    return false;
}

const char *cvb_scope_phrase(cvb_results *results, cvb_rows rows, const cvb_field *shown) {
    static const cvb_field fields[] = {CVB_FIELD_INPUT, CVB_FIELD_DEGREE, CVB_FIELD_CURVES,
                                       CVB_FIELD_STEPS, CVB_FIELD_ISA};
    const char *scope = "";
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        const char *part = is_shown(fields[i], shown) ? NULL : extent(results, rows, fields[i]);
        if (part != NULL) {
            scope = cvb_phrase(results, "%s%s%s", scope, scope[0] != '\0' ? ", " : "", part);
        }
    }
    return scope;
}

const char *cvb_missing_phrase(cvb_results *results, cvb_rows rows, cvb_field field) {
    cvb_rows missing = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if (isnan(rows.items[i]->of[field])) {
            missing.items[missing.count++] = rows.items[i];
        }
    }
    if (missing.count == 0) {
        return "";
    }
    return cvb_phrase(results, " Not drawn, for want of a figure: %s of %s (%s).",
                      cvb_counted(results, (double)missing.count, "case"),
                      cvb_listed(results, missing, CVB_FIELD_METHOD),
                      cvb_listed(results, missing, CVB_FIELD_STATUS));
}
