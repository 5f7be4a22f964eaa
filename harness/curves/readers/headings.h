/* What a table's headings mean, and the columns that follow from them. */
#ifndef CVB_HARNESS_CURVES_READERS_HEADINGS_H
#define CVB_HARNESS_CURVES_READERS_HEADINGS_H

#include "curvebench.h"
#include "harness/support/words.h"

#include <stdint.h>

/* CVB_X to CVB_W are in the order of a point's values. */
typedef enum cvb_column_role {
    CVB_X,
    CVB_Y,
    CVB_Z,
    CVB_X4,
    CVB_W,
    CVB_T,
    CVB_ID,
    CVB_COLUMN_ROLES,
    CVB_LABEL = CVB_COLUMN_ROLES, /* "id" or "name": a curve's id if its values repeat */
    CVB_INDEX,                    /* numbers the rows, or has no heading */
    CVB_OTHER
} cvb_column_role;

typedef struct cvb_heading {
    cvb_column_role role;
    int point; /* the 2 of "x2", or -1 */
} cvb_heading;

/* In any letter case, and perhaps with a unit, as in "X (mm)". */
cvb_heading cvb_parse_heading(const char *text);

/* The usual heading of a role: "x", "y", "z", "x4", "w", "t" or "curve". */
const char *cvb_column_name(cvb_column_role role);

enum { CVB_MAX_ROW_POINTS = CVB_MAX_DEGREE + 1 };

typedef struct cvb_columns {
    size_t width;  /* the most fields that a row may have */
    size_t points; /* in a row. If there are several, each row is a curve */
    bool has[CVB_COLUMN_ROLES];
    uint16_t at[CVB_MAX_ROW_POINTS][CVB_COLUMN_ROLES]; /* by point; the id is the first point's */
    size_t named;                                      /* how many headings gave a role */
} cvb_columns;

/* The columns that the headings name. Fails on one that is named twice, or a gap among the
 * coordinates or the points; `named` and `width` are set even then. */
bool cvb_name_columns(const cvb_words *headings, cvb_columns *columns, cvb_error *error);

/* Whether a row's field `index` is read. */
bool cvb_uses_column(const cvb_columns *columns, size_t index);

static inline unsigned cvb_columns_dim(const cvb_columns *columns) {
    return (unsigned)columns->has[CVB_X] + columns->has[CVB_Y] + columns->has[CVB_Z] +
           columns->has[CVB_X4];
}

#endif
