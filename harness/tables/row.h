/* What a row is. Whoever makes rows declares their columns, and hands each row to a sink:
 *
 *     static const cvb_column columns[] = {{.name = "curve", .type = CVB_COLUMN_TEXT},
 *                                          {.name = "length", .type = CVB_COLUMN_REAL}};
 *     static const cvb_schema schema = {CVB_COLUMNS(columns)};
 *     cvb_sink_put(sink, (cvb_cell[]){cvb_text(name), cvb_real(length)}, error);
 */
#ifndef CVB_HARNESS_TABLES_ROW_H
#define CVB_HARNESS_TABLES_ROW_H

#include "harness/support/error.h"

#include <stddef.h>
#include <stdint.h>

/* Of every saved table. It rises when a column changes its meaning, not when one is added. */
enum { CVB_FORMAT_VERSION = 1 };
#define CVB_VERSION_COLUMN "format_version"

typedef enum cvb_column_type {
    CVB_COLUMN_TEXT,    /* any bytes; CSV guards them so that no spreadsheet sees a formula */
    CVB_COLUMN_INTEGER, /* a count or a seed: never negative */
    CVB_COLUMN_REAL,    /* a double, infinite or NaN included */
    CVB_COLUMN_NUMERAL  /* a number that the program has spelled as text (-1/6, -0x1.8p+1, forty
                           digits): unguarded, and a string in JSON unless it is a plain decimal */
} cvb_column_type;

typedef struct cvb_column {
    const char *name;
    cvb_column_type type;
    int digits;    /* significant digits of a real in the text format; 0 or any other format: all */
    bool optional; /* a saved table may lack the column: its cells then read as blank */
} cvb_column;

typedef struct cvb_schema {
    const cvb_column *columns;
    size_t count;
    bool versioned; /* for tables that are read again: CSV and JSON end in CVB_VERSION_COLUMN */
} cvb_schema;

#define CVB_COLUMNS(array) .columns = (array), .count = sizeof(array) / sizeof((array)[0])

/* A value of its column's type. A zeroed cell is blank: empty in CSV, null in JSON, - in text. */
typedef struct cvb_cell {
    bool filled;
    union {
        const char *text; /* borrowed; for numerals too */
        uint64_t integer;
        double real;
    };
} cvb_cell;

static inline cvb_cell cvb_blank(void) {
    return (cvb_cell){.filled = false};
}

/* NULL gives a blank. */
static inline cvb_cell cvb_text(const char *text) {
    return (cvb_cell){.filled = text != NULL, .text = text};
}

static inline cvb_cell cvb_integer(uint64_t integer) {
    return (cvb_cell){.filled = true, .integer = integer};
}

static inline cvb_cell cvb_real(double real) {
    return (cvb_cell){.filled = true, .real = real};
}

/* Where rows go: to a stream (harness/tables/writer.h) or into memory (harness/tables/table.h). */
typedef struct cvb_sink {
    bool (*put)(void *context, const cvb_cell *row, cvb_error *error);
    void *context;
} cvb_sink;

/* `row` has one cell for each column. The sink copies what it keeps. */
static inline bool cvb_sink_put(cvb_sink sink, const cvb_cell *row, cvb_error *error) {
    return sink.put(sink.context, row, error);
}

#endif
