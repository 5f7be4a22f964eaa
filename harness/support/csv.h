/* The CSV tokeniser, for saved tables and for users' tables of points. It splits one record into
 * fields. A field in double quotes may hold the delimiter, doubled quotes and line ends. */
#ifndef CVB_HARNESS_SUPPORT_CSV_H
#define CVB_HARNESS_SUPPORT_CSV_H

#include <stdbool.h>
#include <stddef.h>

/* Set the first four members and zero the rest. */
typedef struct cvb_csv {
    char delimiter; /* ' ' is any run of blanks */
    /* A strict record keeps every byte, as RFC 4180 has it. Otherwise blanks around a field are
     * dropped, and text after a closing quote joins the field. */
    bool strict;
    /* The next line without its '\n', for a quoted field that goes on; NULL if there is none. */
    const char *(*next_line)(void *source);
    void *source;

    size_t count; /* of fields */
    char *text;   /* the fields, each ending in a zero */
    size_t length, capacity;
    size_t *starts; /* of the fields in `text` */
    size_t starts_capacity;
} cvb_csv;

typedef enum cvb_csv_fault {
    CVB_CSV_OK,
    CVB_CSV_OPEN_QUOTE,
    CVB_CSV_TOO_MANY_FIELDS,
    CVB_CSV_TEXT_AFTER_QUOTE, /* these two only if strict */
    CVB_CSV_STRAY_RETURN
} cvb_csv_fault;

enum { CVB_MAX_CSV_FIELDS = 16384 };

/* Splits the record that starts with `line`. Without `quotes`, a double quote is plain text. */
cvb_csv_fault cvb_csv_split(cvb_csv *csv, const char *line, bool quotes);

static inline const char *cvb_csv_field(const cvb_csv *csv, size_t index) {
    return csv->text + csv->starts[index];
}

void cvb_csv_free(cvb_csv *csv);

/* Past any spaces, tabs, and no-break, zero-width or ideographic spaces. */
const char *cvb_skip_wide_blanks(const char *text);

#endif
