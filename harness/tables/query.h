/* Measurements as the report sees them: whatever table a row is from, it is an array of numbers, so
 * one set of functions selects, groups and ranks them all. */
#ifndef CVB_HARNESS_TABLES_QUERY_H
#define CVB_HARNESS_TABLES_QUERY_H

#include <stdbool.h>
#include <stddef.h>

typedef enum cvb_field {
    CVB_NO_FIELD, /* always 0 */

    /* Each of these is the index of a name: see cvb_name. */
    CVB_FIELD_KERNEL,
    CVB_FIELD_METHOD,
    CVB_FIELD_TYPE,
    CVB_FIELD_ISA,
    CVB_FIELD_INPUT,
    CVB_FIELD_STATUS, /* a cvb_outcome */
    CVB_FIELD_LAYOUT,
    CVB_FIELD_BASIS,
    CVB_FIELD_CASE,  /* of a timed row: its input, degree, steps and curves */
    CVB_FIELD_GROUP, /* a few methods of one role, which share a panel */
    CVB_NAMED_FIELDS,

    CVB_FIELD_ROLE = CVB_NAMED_FIELDS, /* a cvb_report_role */
    CVB_FIELD_WIDEST, /* 1 if no wider ISA of this method and type has a result in the table */
    CVB_FIELD_DEGREE,
    CVB_FIELD_STEPS,
    CVB_FIELD_STEP_SIZE,
    CVB_FIELD_CURVES,
    CVB_FIELD_T,
    CVB_FIELD_CONDITION,
    CVB_FIELD_ERROR,
    CVB_FIELD_ABS_ERROR,
    CVB_FIELD_BOUND,
    CVB_FIELD_BOUND_RATIO,
    CVB_FIELD_CRACK,
    CVB_FIELD_FITTED,
    CVB_FIELD_PREDICTED,
    CVB_FIELD_NS,
    CVB_FIELD_RATE, /* millions of points a second */
    CVB_FIELD_SPREAD,
    CVB_FIELD_LIMIT_FRACTION,
    CVB_FIELD_THREADS,
    CVB_FIELD_WORKING_SET,
    CVB_FIELD_COUNT
} cvb_field;

typedef enum cvb_outcome {
    CVB_OUTCOME_OK,
    CVB_OUTCOME_SKIPPED,
    CVB_OUTCOME_OVERFLOW,
    CVB_OUTCOME_FAIL
} cvb_outcome;

typedef struct cvb_result {
    double of[CVB_FIELD_COUNT]; /* NaN where blank; a NaN that was measured is infinite here */
    const char *note;           /* or NULL */
} cvb_result;

/* Owns every list and string that is made while a report is drawn. Zero is the empty pool. */
typedef struct cvb_pool {
    void **blocks;
    size_t count, capacity;
} cvb_pool;

void *cvb_pool_keep(cvb_pool *pool, void *block);
void cvb_pool_free(cvb_pool *pool);

typedef struct cvb_rows {
    cvb_pool *pool;
    cvb_result **items;
    size_t count;
} cvb_rows;

typedef struct cvb_values {
    double *items; /* rising */
    size_t count;
} cvb_values;

/* An empty list with room for all of `rows`. */
cvb_rows cvb_rows_like(cvb_rows rows);

cvb_rows cvb_where(cvb_rows rows, cvb_field field, double value);
cvb_rows cvb_between(cvb_rows rows, cvb_field field, double least, double most);
cvb_rows cvb_among(cvb_rows rows, cvb_field field, cvb_values values);
cvb_rows cvb_filled(cvb_rows rows, cvb_field field);
cvb_rows cvb_joined(cvb_rows first, cvb_rows second);

/* The rows where the field is filled, by rising value; equal ones keep their order. */
cvb_rows cvb_sorted(cvb_rows rows, cvb_field field);

/* The first row with the largest value, or NULL where none is filled. */
const cvb_result *cvb_largest(cvb_rows rows, cvb_field field);

cvb_values cvb_distinct(cvb_rows rows, cvb_field field);

/* The place of the value, or the count. */
size_t cvb_place(cvb_values values, double value);

/* The field's value that is nearest to `wanted`, the larger of two; NaN where there is none. */
double cvb_nearest(cvb_rows rows, cvb_field field, double wanted);

#endif
