/* A table of points that some program computed on the curves of an input. */
#ifndef CVB_HARNESS_CURVES_READERS_VALUES_H
#define CVB_HARNESS_CURVES_READERS_VALUES_H

#include "harness/curves/readers/read.h"

/* How finely a column's numbers are written. Hex floats are exact, and do not count. */
typedef struct cvb_precision {
    int digits; /* the most significant digits of any; 0 if none is decimal */
    int place;  /* the lowest power of ten that any shows */
} cvb_precision;

/* Half a unit in the last digit that the column could show of this value. */
double cvb_resolution(cvb_precision precision, double value);

typedef struct cvb_value_row {
    const cvb_piece *piece;
    double t;                  /* the curve's own */
    double point[CVB_MAX_DIM]; /* which need not be finite */
} cvb_value_row;

typedef struct cvb_value_file {
    const char *path;
    cvb_value_row *rows; /* in the file's order; the owner frees them */
    size_t count;
    cvb_precision of_t, of_points;
} cvb_value_file;

/* Of the options, only `decimal` and `warn` apply. A row at a join belongs to the later piece,
 * unless the next row has the same curve and t. */
bool cvb_read_values(const char *path, const cvb_input *input, const cvb_read_options *options,
                     cvb_value_file *values, cvb_error *error);

#endif
