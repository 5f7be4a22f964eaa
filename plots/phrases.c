#include "plots/phrases.h"

#include "harness/tables/writer.h"
#include "plots/series.h"

#include <math.h>
#include <string.h>

enum { MAX_LISTED = 6, LONGEST_INPUT = 32 };

const char *cvb_readable_number(cvb_pool *pool, double value) {
    const bool whole = value >= 100 && value < 1e6;
    return cvb_pool_format(pool, "%s",
                           cvb_rounded_number(whole ? round(value) : value, whole ? 7 : 3).text);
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

/* The text that a value of the column stands for in these rows, or that value as text. */
static const char *text_of(cvb_rows rows, cvb_column_id id, double value) {
    cvb_number_text buffer;
    const cvb_cell cell = cvb_get(cvb_where(rows, id, value).items[0], id);
    return cvb_pool_format(rows.pool, "%s", cvb_cell_text(cell, 3, &buffer));
}

const char *cvb_listed(cvb_rows rows, cvb_column_id id) {
    cvb_pool *pool = rows.pool;
    const cvb_values values = cvb_distinct(rows, id);
    const char *list = "";
    for (size_t i = 0; i < values.count; i++) {
        if (i == MAX_LISTED && i + 1 < values.count) {
            return cvb_pool_format(pool, "%s and %zu more", list, values.count - i);
        }
        const char *separator = i + 1 == values.count ? " and " : ", ";
        list = cvb_pool_format(pool, "%s%s%s", list, i > 0 ? separator : "",
                               text_of(rows, id, values.items[i]));
    }
    return list;
}

const char *cvb_counted(cvb_pool *pool, double count, const char *noun) {
    return cvb_pool_format(pool, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
}

const char *cvb_with_comma(cvb_pool *pool, const char *first, const char *second) {
    return cvb_pool_format(pool, "%s%s%s", first, first[0] != '\0' && second[0] != '\0' ? ", " : "",
                           second);
}

/* ---- What rows have in common ---- */

static const char *counted(cvb_pool *pool, double least, double most, const char *noun) {
    return least == most ? cvb_counted(pool, most, noun)
                         : cvb_pool_format(pool, "%.0f to %.0f %ss", least, most, noun);
}

static const char *numbered(cvb_pool *pool, double least, double most, const char *noun) {
    return least == most ? cvb_pool_format(pool, "%s %g", noun, most)
                         : cvb_pool_format(pool, "%ss %g to %g", noun, least, most);
}

/* The range or the list of a column's values; "" where there is none. */
static const char *extent(cvb_rows rows, cvb_column_id id) {
    cvb_pool *pool = rows.pool;
    const cvb_row first = cvb_least(rows, id);
    const double least = cvb_value(first, id);
    const double most = cvb_value(cvb_largest(rows, id), id);
    if (!cvb_is_row(first) || (id == CVB_COL_STEPS && most == 0)) {
        return "";
    }
    switch (id) {
    case CVB_COL_INPUT:
        return least < most ? cvb_pool_format(pool, "%zu inputs", cvb_distinct(rows, id).count)
                            : cvb_shortened(pool, cvb_get_text(first, id), LONGEST_INPUT);
    case CVB_COL_DEGREE:
        return numbered(pool, least, most, "degree");
    case CVB_COL_DERIVATIVE:
        return numbered(pool, least, most, "derivative");
    case CVB_COL_UP_TO:
        return most > 0 ? numbered(pool, least, most, "up to derivative") : "";
    case CVB_COL_TOLERANCE:
        return numbered(pool, least, most, "tolerance");
    case CVB_COL_CURVES:
        return counted(pool, least, most, "curve");
    case CVB_COL_STEPS:
        return counted(pool, least, most, "step");
    case CVB_COL_THREADS:
        return counted(pool, least, most, "thread");
    case CVB_COL_DIM:
        return counted(pool, least, most, "dimension");
    case CVB_COL_WORKING_SET:
        return counted(pool, least, most, "byte");
    default:
        return cvb_listed(rows, id);
    }
}

/* One kernel goes by its whole name, if that or all its parts are asked for. */
static const char *kernel_phrase(cvb_rows rows, cvb_column_list ids) {
    static const cvb_column_id parts[] = {CVB_KERNEL_COLUMNS};
    const bool named = cvb_list_has(ids, CVB_COL_METHOD);
    const char *phrase = "";
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        phrase = cvb_with_comma(rows.pool, phrase,
                                cvb_list_has(ids, parts[i]) ? extent(rows, parts[i]) : "");
    }
    const bool whole = cvb_list_has(ids, CVB_COL_KERNEL) ||
                       (named && cvb_list_has(ids, CVB_COL_TYPE) && cvb_list_has(ids, CVB_COL_ISA));
    if (whole && cvb_is_row(cvb_largest(rows, CVB_COL_KERNEL)) &&
        !cvb_varies(rows, CVB_COL_KERNEL)) {
        phrase = cvb_get_text(rows.items[0], CVB_COL_KERNEL);
    }
    const bool trap =
        (named || whole) && cvb_value(cvb_least(rows, CVB_COL_TRAP), CVB_COL_TRAP) == 1;
    return trap ? cvb_pool_format(rows.pool, "%s (a trap)", phrase) : phrase;
}

static const cvb_column_list descriptive = {
    {CVB_COL_OPERATION, CVB_COL_MODE, CVB_COL_SHAPE, CVB_COL_UP_TO, CVB_COL_INPUT, CVB_COL_BASIS,
     CVB_COL_DEGREE, CVB_COL_DERIVATIVE, CVB_COL_DIM, CVB_COL_CURVES, CVB_COL_STEPS,
     CVB_COL_TOLERANCE, CVB_COL_LAYOUT, CVB_COL_THREADS, CVB_COL_WORKING_SET}};

const char *cvb_rows_phrase(cvb_rows rows, cvb_column_list ids) {
    const char *phrase = kernel_phrase(rows, ids);
    for (const cvb_column_id *id = descriptive.ids; *id != CVB_NO_COLUMN; id++) {
        phrase = cvb_with_comma(rows.pool, phrase, cvb_list_has(ids, *id) ? extent(rows, *id) : "");
    }
    return phrase;
}

/* Whether the column would only repeat a default, or follows from the others. */
static bool goes_without_saying(cvb_rows rows, cvb_column_id id) {
    static const char *const defaults[CVB_COLUMN_IDS] = {[CVB_COL_MODE] = "throughput",
                                                         [CVB_COL_SHAPE] = "grid",
                                                         [CVB_COL_BASIS] = "bezier",
                                                         [CVB_COL_LAYOUT] = "planar",
                                                         [CVB_COL_DERIVATIVE] = "derivative 0",
                                                         [CVB_COL_THREADS] = "1 thread"};
    const char *usual = defaults[id];
    const char *value = usual != NULL ? extent(rows, id) : NULL;
    return id == CVB_COL_DIM || id == CVB_COL_WORKING_SET ||
           (value != NULL && strcmp(value, usual) == 0);
}

const char *cvb_scope_phrase(cvb_rows rows, cvb_column_list shown) {
    const cvb_column_list all = cvb_list_union(CVB_COLUMN_LIST(CVB_KERNEL_COLUMNS), descriptive);
    if (cvb_list_has(shown, CVB_COL_KERNEL)) {
        shown = cvb_list_union(shown, CVB_COLUMN_LIST(CVB_KERNEL_COLUMNS));
    }
    cvb_column_list ids = {0};
    for (const cvb_column_id *id = all.ids; *id != CVB_NO_COLUMN; id++) {
        if (!cvb_list_has(shown, *id) && !goes_without_saying(rows, *id)) {
            ids = cvb_list_with(ids, *id);
        }
    }
    return cvb_rows_phrase(rows, ids);
}

const char *cvb_missing_phrase(cvb_rows rows, cvb_column_id id) {
    const cvb_rows missing = cvb_blanks(rows, id);
    if (missing.count == 0) {
        return "";
    }
    return cvb_pool_format(rows.pool, "Not drawn, for want of a figure: %s of %s (%s).",
                           cvb_counted(rows.pool, (double)missing.count, "case"),
                           cvb_listed(missing, CVB_COL_METHOD),
                           cvb_listed(missing, CVB_COL_STATUS));
}
