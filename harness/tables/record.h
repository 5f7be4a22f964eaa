/* One line of CSV at a time, split into fields: the syntax under harness/tables/reader.h. */
#ifndef CVB_HARNESS_TABLES_RECORD_H
#define CVB_HARNESS_TABLES_RECORD_H

#include "harness/support/error.h"

#include <stdio.h>

/* Start from zero, with the stream set. */
typedef struct cvb_record {
    FILE *stream;
    size_t line;       /* where the record starts, from 1 */
    size_t lines_read; /* more than one for a record, where quotes hold a line end */
    size_t count;      /* of fields; 0 at the end of the stream */
    char *bytes;       /* the fields, each ending in a zero */
    size_t size, capacity;
    size_t *starts; /* of the fields in `bytes` */
    size_t starts_capacity;
} cvb_record;

bool cvb_record_next(cvb_record *record, cvb_error *error);
const char *cvb_record_field(const cvb_record *record, size_t index);
void cvb_record_free(cvb_record *record);

#endif
