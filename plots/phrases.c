#include "plots/phrases.h"

#include <math.h>
#include <string.h>

enum { MOST_LISTED = 6, LONGEST_INPUT = 48 };

cvb_number_text cvb_figure_text(double value) {
    return value >= 100 && value < 1e6 ? cvb_rounded_number(round(value), 7)
                                       : cvb_rounded_number(value, 3);
}

const char *cvb_shortened(cvb_pool *pool, const char *name, size_t most_characters) {
    const char *tail = name + strlen(name);
    for (size_t count = 0; tail > name && count < most_characters;) {
        count += ((unsigned char)*--tail & 0xC0U) != 0x80;
    }
    const char *slash = strrchr(tail, '/');
    if (tail == name) {
        return name;
    }
    return cvb_pool_format(pool, "…%s", slash != NULL && slash[1] != '\0' ? slash : tail);
}

const char *cvb_text_of(cvb_rows rows, cvb_column_id id, double value) {
    return cvb_get_text(cvb_where(rows, id, value).items[0], id);
}

const char *cvb_listed(cvb_rows rows, cvb_column_id id) {
    cvb_pool *pool = rows.pool;
    const cvb_values values = cvb_distinct(rows, id);
    const char *list = "";
    for (size_t i = 0; i < values.count; i++) {
        if (i == MOST_LISTED && i + 1 < values.count) {
            return cvb_pool_format(pool, "%s and %zu more", list, values.count - i);
        }
        const char *separator = i + 1 == values.count ? " and " : ", ";
        list = cvb_pool_format(pool, "%s%s%s", list, i > 0 ? separator : "",
                               cvb_text_of(rows, id, values.items[i]));
    }
    return list;
}

const char *cvb_counted(cvb_pool *pool, double count, const char *noun) {
    return cvb_pool_format(pool, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
}

static const char *counted(cvb_pool *pool, double least, double most, const char *noun) {
    return least == most ? cvb_counted(pool, most, noun)
                         : cvb_pool_format(pool, "%.0f to %.0f %ss", least, most, noun);
}

const char *cvb_case_phrase(cvb_pool *pool, cvb_row row) {
    return cvb_pool_format(pool, "degree %.0f, %s, %s", cvb_value(row, CVB_COL_DEGREE),
                           cvb_counted(pool, cvb_value(row, CVB_COL_CURVES), "curve"),
                           cvb_counted(pool, cvb_value(row, CVB_COL_STEPS), "step"));
}

/* The range or the list of a column's values; NULL where there is nothing to say. */
static const char *extent(cvb_rows rows, cvb_column_id id) {
    cvb_pool *pool = rows.pool;
    const cvb_values values = cvb_distinct(rows, id);
    if (values.count == 0 || (id == CVB_COL_STEPS && values.items[values.count - 1] == 0)) {
        return NULL;
    }
    const double least = values.items[0];
    const double most = values.items[values.count - 1];
    switch (id) {
    case CVB_COL_INPUT:
        return values.count > 1 ? cvb_pool_format(pool, "%zu inputs", values.count)
                                : cvb_shortened(pool, cvb_text_of(rows, id, most), LONGEST_INPUT);
    case CVB_COL_DEGREE:
        return least == most ? cvb_pool_format(pool, "degree %.0f", most)
                             : cvb_pool_format(pool, "degrees %.0f to %.0f", least, most);
    case CVB_COL_CURVES:
        return counted(pool, least, most, "curve");
    case CVB_COL_STEPS:
        return counted(pool, least, most, "step");
    default:
        return cvb_listed(rows, id);
    }
}

static bool is_shown(cvb_column_id id, const cvb_column_id *shown) {
    for (; *shown != CVB_NO_COLUMN; shown++) {
        const bool in_case = id == CVB_COL_DEGREE || id == CVB_COL_CURVES || id == CVB_COL_STEPS;
        if (*shown == id || (*shown == CVB_COL_CASE && in_case) ||
            (*shown == CVB_COL_STEP_SIZE && id == CVB_COL_STEPS)) {
            return true;
        }
    }
    return false;
}

const char *cvb_scope_phrase(cvb_rows rows, const cvb_column_id *shown) {
    static const cvb_column_id ids[] = {CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_CURVES,
                                        CVB_COL_STEPS, CVB_COL_ISA};
    const char *scope = "";
    for (size_t i = 0; i < sizeof ids / sizeof *ids; i++) {
        const char *part = is_shown(ids[i], shown) ? NULL : extent(rows, ids[i]);
        if (part != NULL) {
            scope = cvb_pool_format(rows.pool, "%s%s%s", scope, scope[0] != '\0' ? ", " : "", part);
        }
    }
    return scope;
}

const char *cvb_missing_phrase(cvb_rows rows, cvb_column_id id) {
    cvb_rows missing = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if (isnan(cvb_value(rows.items[i], id))) {
            missing.items[missing.count++] = rows.items[i];
        }
    }
    if (missing.count == 0) {
        return "";
    }
    return cvb_pool_format(rows.pool, " Not drawn, for want of a figure: %s of %s (%s).",
                           cvb_counted(rows.pool, (double)missing.count, "case"),
                           cvb_listed(missing, CVB_COL_METHOD),
                           cvb_listed(missing, CVB_COL_STATUS));
}
