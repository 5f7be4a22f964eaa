/* One value of a table, and the status that every measured row carries. */
#ifndef CVB_HARNESS_TABLES_CELL_H
#define CVB_HARNESS_TABLES_CELL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In rising order of severity. Shards save these numbers. */
typedef enum cvb_row_status {
    CVB_ROW_SKIPPED,  /* no value was judged */
    CVB_ROW_OK,       /* every value lies within a finite bound */
    CVB_ROW_OVERFLOW, /* no value broke its bound, but some had no finite bound */
    CVB_ROW_FAIL,     /* a value broke its bound, or the evaluator crashed */
    CVB_ROW_STATUSES
} cvb_row_status;

static inline const char *cvb_row_status_name(cvb_row_status status) {
    static const char *const names[CVB_ROW_STATUSES] = {"skipped", "ok", "overflow", "fail"};
    return names[status];
}

typedef enum cvb_cell_type {
    CVB_CELL_BLANK,   /* empty in CSV, null in JSON, - in text */
    CVB_CELL_TEXT,    /* any bytes; CSV puts an apostrophe before what looks like a formula */
    CVB_CELL_INTEGER, /* a count or a seed, never negative */
    CVB_CELL_REAL,    /* a double, infinite or NaN included */
    CVB_CELL_STATUS,
    CVB_CELL_NUMERAL /* a number that is already text (-1/6, -0x1.8p+1, forty digits); it is a
                        string in JSON unless it is a plain decimal */
} cvb_cell_type;

/* A zeroed cell is blank. */
typedef struct cvb_cell {
    cvb_cell_type type;
    uint32_t rank; /* of a text among those of its column, where plots need them in order */
    union {
        const char *text; /* borrowed; a numeral's too */
        uint64_t integer;
        double real;
        cvb_row_status status;
    };
} cvb_cell;

static inline cvb_cell cvb_blank(void) {
    return (cvb_cell){.type = CVB_CELL_BLANK};
}

static inline bool cvb_is_blank(cvb_cell cell) {
    return cell.type == CVB_CELL_BLANK;
}

/* NULL gives a blank, here and in cvb_numeral. */
static inline cvb_cell cvb_text(const char *text) {
    return text != NULL ? (cvb_cell){.type = CVB_CELL_TEXT, .text = text} : cvb_blank();
}

static inline cvb_cell cvb_numeral(const char *text) {
    return text != NULL ? (cvb_cell){.type = CVB_CELL_NUMERAL, .text = text} : cvb_blank();
}

static inline cvb_cell cvb_integer(uint64_t integer) {
    return (cvb_cell){.type = CVB_CELL_INTEGER, .integer = integer};
}

static inline cvb_cell cvb_real(double real) {
    return (cvb_cell){.type = CVB_CELL_REAL, .real = real};
}

static inline cvb_cell cvb_status_cell(cvb_row_status status) {
    return (cvb_cell){.type = CVB_CELL_STATUS, .status = status};
}

static inline cvb_cell cvb_yes_no(bool yes) {
    return cvb_text(yes ? "yes" : "no");
}

/* The cell where its value is known, else a blank. */
static inline cvb_cell cvb_if(bool known, cvb_cell cell) {
    return known ? cell : cvb_blank();
}

#endif
