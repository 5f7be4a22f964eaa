/* Every table and its columns, declared once for the writer, the reader and the plots.
 *
 * A column's id says what it holds, whichever table it is in. columns.c gives each table's heading
 * for it: CVB_COL_SCALED_ERROR is "max_scaled_error" in accuracy, and "scaled_error" in drift.
 * Headings and their order are released, so they never change; a new column goes at the end. */
#ifndef CVB_HARNESS_TABLES_COLUMNS_H
#define CVB_HARNESS_TABLES_COLUMNS_H

#include "harness/tables/cell.h"

typedef enum cvb_column_id {
    CVB_NO_COLUMN,

    /* What was measured, and how it ended. */
    CVB_COL_KERNEL,
    CVB_COL_METHOD,
    CVB_COL_TYPE,
    CVB_COL_ISA,
    CVB_COL_INPUT,
    CVB_COL_DEGREE,
    CVB_COL_STEPS,
    CVB_COL_CURVES,
    CVB_COL_DIM,
    CVB_COL_DERIVATIVE,
    CVB_COL_BASIS,
    CVB_COL_SHAPE,
    CVB_COL_UP_TO,
    CVB_COL_STATUS,
    CVB_COL_NOTE,

    /* Errors, as docs/errors.md defines them, and figures derived from them. */
    CVB_COL_ABS_ERROR,
    CVB_COL_SCALED_ERROR,
    CVB_COL_RMS_ERROR,
    CVB_COL_ULPS,
    CVB_COL_END_ERROR,
    CVB_COL_SCALED_BOUND,
    CVB_COL_BOUND_RATIO,
    CVB_COL_VALUES,
    CVB_COL_INPUT_ERROR,
    CVB_COL_BASIS_ERROR,
    CVB_COL_PARAMETER_ERROR,
    CVB_COL_EVALUATION_ERROR,
    CVB_COL_TOTAL_ERROR,
    CVB_COL_TOTAL_BOUND,
    CVB_COL_LARGEST_PART,
    CVB_COL_CONDITION,
    CVB_COL_RELATIVE_ERROR,
    CVB_COL_RELATIVE_BOUND,
    CVB_COL_STEP_COUNTS,
    CVB_COL_FITTED_EXPONENT,
    CVB_COL_PREDICTED_EXPONENT,

    /* A place: a point of a curve or a patch, or the worst sample of the row. */
    CVB_COL_CURVE,
    CVB_COL_PIECE,
    CVB_COL_STEP,
    CVB_COL_T,
    CVB_COL_PATCH,
    CVB_COL_U,
    CVB_COL_V,
    CVB_COL_X, /* coordinate d is CVB_COL_X + d */
    CVB_COL_Y,
    CVB_COL_Z,
    CVB_COL_X4,
    CVB_COL_WEIGHT,
    CVB_COL_TANGENT_X, /* coordinate d is CVB_COL_TANGENT_X + d */
    CVB_COL_TANGENT_Y,
    CVB_COL_TANGENT_Z,
    CVB_COL_TANGENT_X4,
    CVB_COL_CURVATURE,

    /* Times. */
    CVB_COL_NS_PER_POINT, /* the median; a point is all its coordinates */
    CVB_COL_NS_PER_CURVE,
    CVB_COL_PREPARE_NS,  /* for a whole spline */
    CVB_COL_SPREAD,      /* the interquartile range over the median */
    CVB_COL_UNCERTAINTY, /* as in cvb_time */
    CVB_COL_SPEEDUP,
    CVB_COL_SPEEDUP_LOW,
    CVB_COL_SPEEDUP_HIGH,
    CVB_COL_LIMIT_FRACTION,
    CVB_COL_THREADS,
    CVB_COL_MODE,
    CVB_COL_LAYOUT,
    CVB_COL_WORKING_SET, /* bytes of output written before any is written again */

    /* list, check, guarantees, worst and recommend. */
    CVB_COL_AVAILABLE,
    CVB_COL_DOMAIN,
    CVB_COL_BOUND_FORMULA,
    CVB_COL_SUMMARY,
    CVB_COL_CHECK,
    CVB_COL_PROMISE,
    CVB_COL_PASSED,
    CVB_COL_OVERFLOWED,
    CVB_COL_SKIPPED,
    CVB_COL_GUARANTEE,
    CVB_COL_CLAIMED,
    CVB_COL_KEPT,
    CVB_COL_RANDOM_BEST,
    CVB_COL_GAIN,
    CVB_COL_RESULT,
    CVB_COL_TRUTH,
    CVB_COL_CONTROL,
    CVB_COL_COMMAND,
    CVB_COL_MEETS,
    CVB_COL_EVIDENCE,

    /* compare. */
    CVB_COL_MEASURE,
    CVB_COL_OLD,
    CVB_COL_NEW,
    CVB_COL_RATIO,
    CVB_COL_ALLOWED,
    CVB_COL_OLD_STATUS,
    CVB_COL_NEW_STATUS,
    CVB_COL_CHANGE,

    /* Geometry. */
    CVB_COL_OPERATION,
    CVB_COL_TOLERANCE,
    CVB_COL_SEGMENTS,
    CVB_COL_CONTACTS,
    CVB_COL_OPERATION_ERROR,
    CVB_COL_FAILURES,
    CVB_COL_UNDECIDED,
    CVB_COL_FROM,
    CVB_COL_TO,
    CVB_COL_LENGTH,
    CVB_COL_DISTANCE,
    CVB_COL_OTHER_CURVE,
    CVB_COL_OTHER_T,
    CVB_COL_CONTACT_KIND,
    CVB_COL_END_T,
    CVB_COL_OTHER_END_T,
    CVB_COL_CLASS,
    CVB_COL_PARAMETRIC,
    CVB_COL_GEOMETRIC,
    CVB_COL_MISMATCH,
    CVB_COL_GAP,
    CVB_COL_ANGLE,
    CVB_COL_VELOCITY_JUMP,
    CVB_COL_CURVATURE_JUMP,
    CVB_COL_ACCELERATION_JUMP,

    /* Patches. */
    CVB_COL_PATCHES,
    CVB_COL_CRACK,
    CVB_COL_PATCH_A,
    CVB_COL_PATCH_B,
    CVB_COL_EDGE_A,
    CVB_COL_EDGE_B,
    CVB_COL_JOINS,
    CVB_COL_SMOOTH_JOINS,
    CVB_COL_SMOOTH,
    CVB_COL_DEGREE_U,
    CVB_COL_DEGREE_V,
    CVB_COL_CELLS,

    /* A report's own tables. */
    CVB_COL_FILE,
    CVB_COL_ROWS,
    CVB_COL_KEY,
    CVB_COL_VALUE,
    CVB_COL_ROLE,
    CVB_COL_DRIFTS,
    CVB_COL_FOLDS,
    CVB_COL_PART,
    CVB_COL_STROKE,
    CVB_COL_CAPTION,

    /* No file has these: plots/series.h derives them from the others. */
    CVB_COL_STEP_SIZE,
    CVB_COL_THROUGHPUT,
    CVB_COL_SEGMENTS_PER_CURVE,
    CVB_COL_TRAP,
    CVB_COL_STYLE,
    CVB_COL_WIDEST,
    CVB_COL_RANK, /* in a summary */

    CVB_COLUMN_IDS
} cvb_column_id;

/* Some columns, in order. Zero is the empty list. */
typedef struct cvb_column_list {
    cvb_column_id ids[32]; /* CVB_NO_COLUMN follows the last */
} cvb_column_list;

#define CVB_COLUMN_LIST(...) ((cvb_column_list){{__VA_ARGS__}})

bool cvb_list_has(cvb_column_list list, cvb_column_id id);

/* The list with the column at its end, unless it has it already; and the same for several. */
cvb_column_list cvb_list_with(cvb_column_list list, cvb_column_id id);
cvb_column_list cvb_list_union(cvb_column_list list, cvb_column_list more);
cvb_column_list cvb_list_without(cvb_column_list list, cvb_column_id id);

typedef struct cvb_column {
    cvb_column_id id;
    const char *heading;
    cvb_cell_type type;
    int digits;    /* significant digits of a real in the text format; 0 for all */
    bool optional; /* a saved table may lack the column, whose cells then read as blank */
} cvb_column;

/* The format version rises when a column changes its meaning, not when one is added. */
enum { CVB_FORMAT_VERSION = 1 };
#define CVB_VERSION_HEADING "format_version"

/* The widest table is a basis matrix of degree 64. */
enum { CVB_MAX_TABLE_COLUMNS = 66 };

/* A table that is not listed below, such as a basis matrix or a shard, gives its columns the ids
 * 1, 2, 3, ... through cvb_schema_add. */
typedef struct cvb_schema {
    const char *file; /* its name in a report's folder, or NULL */
    bool versioned;   /* it is read again, so its CSV and JSON end in CVB_VERSION_HEADING */
    cvb_column columns[CVB_MAX_TABLE_COLUMNS + 1]; /* a zeroed one follows the last */
} cvb_schema;

typedef enum cvb_table_id {
    /* A report's measurements, in which every row is about one kernel. */
    CVB_TABLE_ACCURACY,
    CVB_TABLE_DRIFT,
    CVB_TABLE_GROWTH,
    CVB_TABLE_LITERATURE,
    CVB_TABLE_BENCH,
    CVB_TABLE_LATENCY,
    CVB_TABLE_WORKING_SETS,
    CVB_TABLE_LAYOUTS,
    CVB_TABLE_THREADS,
    CVB_TABLE_PATCHES,
    CVB_TABLE_SHAPES,
    CVB_KERNEL_TABLES,

    /* The rest of a report. */
    CVB_TABLE_WORST_CURVES = CVB_KERNEL_TABLES,
    CVB_TABLE_TIMED_OPERATIONS,
    CVB_TABLE_PATCH_POINTS,
    CVB_TABLE_PATCH_ERRORS,
    CVB_TABLE_RUN,
    CVB_TABLE_KERNELS,
    CVB_REPORT_TABLES,

    CVB_TABLE_INDEX = CVB_REPORT_TABLES, /* counts the rows of a report's tables */

    /* Tables that only commands print. */
    CVB_TABLE_EXPLANATION,
    CVB_TABLE_OPERATIONS,
    CVB_TABLE_WORST,
    CVB_TABLE_LIST,
    CVB_TABLE_CHECK,
    CVB_TABLE_GUARANTEES,
    CVB_TABLE_RECOMMEND,
    CVB_TABLE_COMPARE,
    CVB_TABLE_PATCH_JOINS,
    CVB_TABLE_CURVE_POINTS,
    CVB_TABLE_SURFACE_POINTS,
    CVB_TABLE_SPLIT,
    CVB_TABLE_POLYLINES,
    CVB_TABLE_LENGTHS,
    CVB_TABLE_EVEN_POINTS,
    CVB_TABLE_CONTACTS,
    CVB_TABLE_CONTINUITY,
    CVB_TABLE_IDS
} cvb_table_id;

extern const cvb_schema cvb_schemas[CVB_TABLE_IDS];

size_t cvb_schema_width(const cvb_schema *schema);

/* Whether the schema is that of a report's table, or a part of it. */
bool cvb_schema_is(const cvb_schema *schema, cvb_table_id table);

/* The column with this id, or NULL. */
const cvb_column *cvb_schema_find(const cvb_schema *schema, cvb_column_id id);

/* The schema with just those of the listed columns that it has, in the list's order. */
cvb_schema cvb_schema_only(const cvb_schema *schema, cvb_column_list ids);

/* Removes those of the columns with ids from `first` to `last` that the schema has. */
void cvb_schema_drop(cvb_schema *schema, cvb_column_id first, cvb_column_id last);

/* The schema of accuracy or bench, with the columns that describe a call's shape at its end. */
cvb_schema cvb_schema_with_shapes(cvb_table_id table);

/* Appends a column whose id is its position from 1, and returns that id. */
cvb_column_id cvb_schema_add(cvb_schema *schema, const char *heading, cvb_cell_type type);

#endif
