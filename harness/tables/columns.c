#include "harness/tables/columns.h"

#include <string.h>

_Static_assert((int)CVB_MAX_TABLE_COLUMNS < (int)CVB_COLUMN_IDS, "cvb_schema_add has enough ids");

/* clang-format off */
#define TEXT(id, heading)         {id, heading, CVB_CELL_TEXT, 0, false}
#define COUNT(id, heading)        {id, heading, CVB_CELL_INTEGER, 0, false}
#define EXACT(id, heading)        {id, heading, CVB_CELL_REAL, 0, false}
#define REAL(id, heading, digits) {id, heading, CVB_CELL_REAL, digits, false}
#define NUMERAL(id, heading)      {id, heading, CVB_CELL_NUMERAL, 0, false}
#define STATUS(id, heading)       {id, heading, CVB_CELL_STATUS, 0, false}
#define OPTIONAL(id, heading, type, digits) {id, heading, type, digits, true}

#define KERNEL     TEXT(CVB_COL_KERNEL, "kernel")
#define INPUT      TEXT(CVB_COL_INPUT, "input")
#define DEGREE     COUNT(CVB_COL_DEGREE, "degree")
#define STEPS      COUNT(CVB_COL_STEPS, "steps")
#define CURVES     COUNT(CVB_COL_CURVES, "curves")
#define DIM        OPTIONAL(CVB_COL_DIM, "dim", CVB_CELL_INTEGER, 0)
#define ROW_STATUS STATUS(CVB_COL_STATUS, "status")
#define NOTE       OPTIONAL(CVB_COL_NOTE, "note", CVB_CELL_TEXT, 0)
#define SPREAD     REAL(CVB_COL_SPREAD, "spread", 2)
#define SPEEDUP    REAL(CVB_COL_SPEEDUP, "speedup", 3)
#define UNCERTAINTY OPTIONAL(CVB_COL_UNCERTAINTY, "uncertainty", CVB_CELL_REAL, 2)
#define INTERVALS  OPTIONAL(CVB_COL_SPEEDUP_LOW, "speedup_low", CVB_CELL_REAL, 3), \
                   OPTIONAL(CVB_COL_SPEEDUP_HIGH, "speedup_high", CVB_CELL_REAL, 3), UNCERTAINTY
#define CURVE      TEXT(CVB_COL_CURVE, "curve")
#define T          EXACT(CVB_COL_T, "t")
#define XY         EXACT(CVB_COL_X, "x"), EXACT(CVB_COL_Y, "y")
#define XYZ        XY, EXACT(CVB_COL_Z, "z")
#define POINT      XYZ, EXACT(CVB_COL_X4, "x4")

/* worst_curve and worst_t are the curve's id and its own t; worst_piece is an index in the batch. */
#define ACCURACY \
    KERNEL, INPUT, DEGREE, STEPS, CURVES, \
    REAL(CVB_COL_ABS_ERROR, "max_abs_error", 3), \
    REAL(CVB_COL_SCALED_ERROR, "max_scaled_error", 3), \
    REAL(CVB_COL_RMS_ERROR, "rms_scaled_error", 3), \
    REAL(CVB_COL_ULPS, "max_ulp", 3), \
    REAL(CVB_COL_END_ERROR, "end_error", 3), \
    REAL(CVB_COL_INPUT_ERROR, "input_error", 3), \
    REAL(CVB_COL_BOUND_RATIO, "bound_ratio", 3), \
    TEXT(CVB_COL_CURVE, "worst_curve"), \
    EXACT(CVB_COL_T, "worst_t"), \
    ROW_STATUS, DIM, \
    OPTIONAL(CVB_COL_SCALED_BOUND, "max_scaled_bound", CVB_CELL_REAL, 3), \
    COUNT(CVB_COL_PIECE, "worst_piece"), \
    COUNT(CVB_COL_VALUES, "values"), \
    NOTE

#define BENCH \
    KERNEL, INPUT, DEGREE, STEPS, CURVES, DIM, \
    COUNT(CVB_COL_THREADS, "threads"), \
    REAL(CVB_COL_NS_PER_POINT, "ns_per_point", 4), \
    SPREAD, SPEEDUP, \
    REAL(CVB_COL_LIMIT_FRACTION, "limit_fraction", 2), \
    REAL(CVB_COL_SCALED_ERROR, "max_scaled_error", 3), \
    ROW_STATUS, \
    TEXT(CVB_COL_MODE, "mode"), \
    TEXT(CVB_COL_BASIS, "basis"), \
    COUNT(CVB_COL_DERIVATIVE, "derivative"), \
    TEXT(CVB_COL_LAYOUT, "layout"), \
    COUNT(CVB_COL_WORKING_SET, "working_set"), \
    NOTE, INTERVALS

#define SHAPE OPTIONAL(CVB_COL_SHAPE, "shape", CVB_CELL_TEXT, 0), \
              OPTIONAL(CVB_COL_UP_TO, "up_to", CVB_CELL_INTEGER, 0)
#define PREPARE_NS OPTIONAL(CVB_COL_PREPARE_NS, "prepare_ns", CVB_CELL_REAL, 4)

#define OPERATIONS \
    TEXT(CVB_COL_OPERATION, "op"), \
    TEXT(CVB_COL_METHOD, "method"), \
    TEXT(CVB_COL_TYPE, "type"), \
    INPUT, DEGREE, CURVES, \
    EXACT(CVB_COL_TOLERANCE, "tolerance"), \
    COUNT(CVB_COL_SEGMENTS, "segments"), \
    COUNT(CVB_COL_CONTACTS, "contacts"), \
    REAL(CVB_COL_OPERATION_ERROR, "max_error", 6), \
    COUNT(CVB_COL_FAILURES, "failures"), \
    COUNT(CVB_COL_UNDECIDED, "undecided"), \
    TEXT(CVB_COL_CURVE, "worst_curve"), \
    ROW_STATUS, NOTE

const cvb_schema cvb_schemas[CVB_TABLE_IDS] = {
    /* ---- Errors ---- */
    [CVB_TABLE_ACCURACY] = {"accuracy.csv", .versioned = true, {ACCURACY}},
    [CVB_TABLE_EXPLANATION] = {.versioned = true, {
        ACCURACY,
        REAL(CVB_COL_BASIS_ERROR, "basis_error", 3),
        REAL(CVB_COL_PARAMETER_ERROR, "parameter_error", 3),
        REAL(CVB_COL_EVALUATION_ERROR, "evaluation_error", 3),
        REAL(CVB_COL_TOTAL_ERROR, "total_error", 3),
        TEXT(CVB_COL_LARGEST_PART, "largest_part")}},
    [CVB_TABLE_DRIFT] = {"drift.csv", .versioned = true, {
        KERNEL, INPUT, DEGREE, STEPS, CURVES, COUNT(CVB_COL_STEP, "step"), T,
        OPTIONAL(CVB_COL_ABS_ERROR, "abs_error", CVB_CELL_REAL, 3),
        REAL(CVB_COL_SCALED_ERROR, "scaled_error", 3),
        REAL(CVB_COL_SCALED_BOUND, "scaled_bound", 3),
        ROW_STATUS, NOTE}},
    [CVB_TABLE_GROWTH] = {"growth.csv", .versioned = true, {
        KERNEL, INPUT, DEGREE,
        COUNT(CVB_COL_STEP_COUNTS, "step_counts"),
        REAL(CVB_COL_FITTED_EXPONENT, "fitted_exponent", 3),
        REAL(CVB_COL_PREDICTED_EXPONENT, "predicted_exponent", 3)}},
    [CVB_TABLE_LITERATURE] = {"literature.csv", .versioned = true, {
        TEXT(CVB_COL_INPUT, "experiment"), KERNEL, DEGREE,
        T,
        REAL(CVB_COL_CONDITION, "condition", 3),
        REAL(CVB_COL_RELATIVE_ERROR, "relative_error", 3),
        REAL(CVB_COL_RELATIVE_BOUND, "relative_bound", 3),
        ROW_STATUS}},
    [CVB_TABLE_WORST] = {.versioned = true, {
        KERNEL, DEGREE, STEPS,
        COUNT(CVB_COL_CURVES, "evaluations"),
        REAL(CVB_COL_SCALED_ERROR, "scaled_error", 4),
        REAL(CVB_COL_BOUND_RATIO, "bound_ratio", 3),
        REAL(CVB_COL_RANDOM_BEST, "random_best", 4),
        REAL(CVB_COL_GAIN, "gain", 3),
        ROW_STATUS,
        NUMERAL(CVB_COL_T, "t"),
        NUMERAL(CVB_COL_RESULT, "result"),
        NUMERAL(CVB_COL_TRUTH, "truth"),
        NUMERAL(CVB_COL_CONTROL, "control"),
        TEXT(CVB_COL_COMMAND, "command"),
        NOTE}},
    [CVB_TABLE_CHECK] = {.columns = {
        KERNEL,
        TEXT(CVB_COL_CHECK, "check"),
        COUNT(CVB_COL_PASSED, "passed"),
        COUNT(CVB_COL_OVERFLOWED, "overflowed"),
        COUNT(CVB_COL_SKIPPED, "skipped"),
        REAL(CVB_COL_BOUND_RATIO, "bound_ratio", 3),
        ROW_STATUS, NOTE,
        TEXT(CVB_COL_PROMISE, "promise")}},
    [CVB_TABLE_GUARANTEES] = {.columns = {
        KERNEL,
        TEXT(CVB_COL_GUARANTEE, "guarantee"),
        TEXT(CVB_COL_CLAIMED, "claimed"),
        TEXT(CVB_COL_KEPT, "kept"),
        ROW_STATUS, DEGREE,
        NUMERAL(CVB_COL_CONTROL, "control"),
        STEPS,
        NUMERAL(CVB_COL_T, "t"),
        NUMERAL(CVB_COL_OTHER_T, "earlier_t"),
        NUMERAL(CVB_COL_RESULT, "result"),
        NOTE}},

    /* ---- Times ---- */
    [CVB_TABLE_BENCH] = {"bench.csv", .versioned = true, {BENCH}},
    [CVB_TABLE_LATENCY] = {"latency.csv", .versioned = true, {BENCH}},
    [CVB_TABLE_WORKING_SETS] = {"working-sets.csv", .versioned = true, {BENCH}},
    [CVB_TABLE_LAYOUTS] = {"layouts.csv", .versioned = true, {BENCH}},
    [CVB_TABLE_THREADS] = {"threads.csv", .versioned = true, {BENCH}},
    [CVB_TABLE_SHAPES] = {"shapes.csv", .versioned = true, {BENCH, SHAPE, PREPARE_NS}},

    /* ---- Conclusions ---- */
    [CVB_TABLE_RECOMMEND] = {.columns = {
        KERNEL,
        REAL(CVB_COL_NS_PER_POINT, "ns_per_point", 3),
        REAL(CVB_COL_TOTAL_ERROR, "total_error", 3),
        TEXT(CVB_COL_MEETS, "meets"),
        TEXT(CVB_COL_EVIDENCE, "evidence"),
        REAL(CVB_COL_TOTAL_BOUND, "total_bound", 3),
        SPREAD, ROW_STATUS, NOTE, UNCERTAINTY}},
    [CVB_TABLE_COMPARE] = {.columns = {
        KERNEL, INPUT, DEGREE, STEPS, CURVES,
        TEXT(CVB_COL_MEASURE, "measure"),
        REAL(CVB_COL_OLD, "old", 4),
        REAL(CVB_COL_NEW, "new", 4),
        REAL(CVB_COL_RATIO, "ratio", 3),
        REAL(CVB_COL_ALLOWED, "allowed", 3),
        STATUS(CVB_COL_OLD_STATUS, "old_status"),
        STATUS(CVB_COL_NEW_STATUS, "new_status"),
        TEXT(CVB_COL_CHANGE, "change")}},

    /* ---- Geometry. A command drops the coordinates that its input lacks. ---- */
    [CVB_TABLE_OPERATIONS] = {.versioned = true, {OPERATIONS}},
    [CVB_TABLE_TIMED_OPERATIONS] = {"flatten.csv", .versioned = true, {
        OPERATIONS, REAL(CVB_COL_NS_PER_CURVE, "ns_per_curve", 4), SPREAD, SPEEDUP, INTERVALS}},
    [CVB_TABLE_CURVE_POINTS] = {.columns = {
        CURVE, T, POINT,
        EXACT(CVB_COL_TANGENT_X, "tangent_x"), EXACT(CVB_COL_TANGENT_Y, "tangent_y"),
        EXACT(CVB_COL_TANGENT_Z, "tangent_z"), EXACT(CVB_COL_TANGENT_X4, "tangent_x4"),
        EXACT(CVB_COL_CURVATURE, "curvature")}},
    [CVB_TABLE_SPLIT] = {.columns = {
        CURVE, EXACT(CVB_COL_FROM, "from"), EXACT(CVB_COL_TO, "to"), POINT,
        EXACT(CVB_COL_WEIGHT, "w")}},
    [CVB_TABLE_POLYLINES] = {.columns = {CURVE, T, POINT}},
    [CVB_TABLE_LENGTHS] = {.columns = {CURVE, EXACT(CVB_COL_LENGTH, "length")}},
    [CVB_TABLE_EVEN_POINTS] = {.columns = {CURVE, EXACT(CVB_COL_DISTANCE, "distance"), T, POINT}},
    [CVB_TABLE_CONTACTS] = {.columns = {
        TEXT(CVB_COL_CURVE, "curve_a"), TEXT(CVB_COL_OTHER_CURVE, "curve_b"),
        EXACT(CVB_COL_T, "s"), EXACT(CVB_COL_OTHER_T, "t"), XY,
        TEXT(CVB_COL_CONTACT_KIND, "kind"),
        EXACT(CVB_COL_END_T, "s_end"), EXACT(CVB_COL_OTHER_END_T, "t_end")}},
    [CVB_TABLE_CONTINUITY] = {.columns = {
        CURVE, T,
        TEXT(CVB_COL_CLASS, "class"),
        TEXT(CVB_COL_PARAMETRIC, "parametric"),
        TEXT(CVB_COL_GEOMETRIC, "geometric"),
        REAL(CVB_COL_MISMATCH, "mismatch", 6),
        REAL(CVB_COL_GAP, "gap", 6),
        REAL(CVB_COL_ANGLE, "angle", 6),
        REAL(CVB_COL_VELOCITY_JUMP, "velocity", 6),
        REAL(CVB_COL_CURVATURE_JUMP, "curvature", 6),
        REAL(CVB_COL_ACCELERATION_JUMP, "acceleration", 6)}},

    /* ---- Patches ---- */
    [CVB_TABLE_PATCHES] = {"patches.csv", .versioned = true, {
        KERNEL, INPUT, COUNT(CVB_COL_PATCHES, "patches"), STEPS,
        OPTIONAL(CVB_COL_ABS_ERROR, "max_abs_error", CVB_CELL_REAL, 3),
        REAL(CVB_COL_SCALED_ERROR, "max_scaled_error", 3),
        OPTIONAL(CVB_COL_BOUND_RATIO, "bound_ratio", CVB_CELL_REAL, 3),
        COUNT(CVB_COL_PATCH, "worst_patch"),
        EXACT(CVB_COL_U, "worst_u"),
        EXACT(CVB_COL_V, "worst_v"),
        REAL(CVB_COL_CRACK, "max_crack", 3),
        COUNT(CVB_COL_PATCH_A, "crack_patch_a"),
        COUNT(CVB_COL_PATCH_B, "crack_patch_b"),
        COUNT(CVB_COL_JOINS, "joins"),
        COUNT(CVB_COL_SMOOTH_JOINS, "smooth_joins"),
        ROW_STATUS,
        REAL(CVB_COL_NS_PER_POINT, "ns_per_point", 3),
        SPREAD, SPEEDUP, INTERVALS}},
    [CVB_TABLE_PATCH_JOINS] = {.columns = {
        COUNT(CVB_COL_PATCH_A, "patch_a"), TEXT(CVB_COL_EDGE_A, "edge_a"),
        COUNT(CVB_COL_PATCH_B, "patch_b"), TEXT(CVB_COL_EDGE_B, "edge_b"),
        REAL(CVB_COL_CRACK, "crack", 3),
        REAL(CVB_COL_ANGLE, "angle", 3),
        TEXT(CVB_COL_SMOOTH, "smooth")}},
    [CVB_TABLE_SURFACE_POINTS] = {.columns = {
        COUNT(CVB_COL_PATCH, "patch"), EXACT(CVB_COL_U, "u"), EXACT(CVB_COL_V, "v"), XYZ}},
    /* These two hold a cvb_patch_map for each input, in the order of its arrays. */
    [CVB_TABLE_PATCH_POINTS] = {"patch-points.csv", .versioned = true, {
        INPUT, COUNT(CVB_COL_DEGREE_U, "degree_u"), COUNT(CVB_COL_DEGREE_V, "degree_v"), XYZ}},
    [CVB_TABLE_PATCH_ERRORS] = {"patch-errors.csv", .versioned = true, {
        INPUT, KERNEL, STEPS, COUNT(CVB_COL_CELLS, "cells"),
        EXACT(CVB_COL_SCALED_ERROR, "max_scaled_error")}},

    /* ---- Kernels, and a report's own tables ---- */
    [CVB_TABLE_LIST] = {.columns = {
        KERNEL,
        TEXT(CVB_COL_METHOD, "method"),
        TEXT(CVB_COL_TYPE, "type"),
        TEXT(CVB_COL_ISA, "isa"),
        TEXT(CVB_COL_AVAILABLE, "available"),
        TEXT(CVB_COL_DOMAIN, "domain"),
        TEXT(CVB_COL_BOUND_FORMULA, "bound"),
        TEXT(CVB_COL_SUMMARY, "summary"),
        TEXT(CVB_COL_GUARANTEE, "guarantees")}},
    /* Every evaluator that the run knew, selected or not. Its order fixes each method's colour. */
    [CVB_TABLE_KERNELS] = {"kernels.csv", .versioned = true, {
        KERNEL,
        TEXT(CVB_COL_ROLE, "role"),
        TEXT(CVB_COL_DRIFTS, "drifts"),
        COUNT(CVB_COL_FOLDS, "folds"),
        TEXT(CVB_COL_SUMMARY, "summary")}},
    /* The user's curve on which a kernel did worst. A row is a point of the part "worst", or of a
     * polyline of the part "outline", "piece" or "control". `stroke` numbers the polylines. */
    [CVB_TABLE_WORST_CURVES] = {"curves.csv", .versioned = true, {
        KERNEL, TEXT(CVB_COL_PART, "part"), COUNT(CVB_COL_STROKE, "stroke"), XY,
        TEXT(CVB_COL_CAPTION, "caption")}},
    [CVB_TABLE_RUN] = {"run.csv", .versioned = true, {
        TEXT(CVB_COL_KEY, "key"), TEXT(CVB_COL_VALUE, "value")}},
    [CVB_TABLE_INDEX] = {"tables.csv", .versioned = true, {
        TEXT(CVB_COL_FILE, "file"), COUNT(CVB_COL_ROWS, "rows")}}};
/* clang-format on */

bool cvb_list_has(cvb_column_list list, cvb_column_id id) {
    for (const cvb_column_id *listed = list.ids; *listed != CVB_NO_COLUMN; listed++) {
        if (*listed == id) {
            return true;
        }
    }
    return false;
}

cvb_column_list cvb_list_with(cvb_column_list list, cvb_column_id id) {
    cvb_column_id *end = list.ids;
    while (*end != CVB_NO_COLUMN && *end != id) {
        end++;
    }
    *end = id;
    return list;
}

cvb_column_list cvb_list_union(cvb_column_list list, cvb_column_list more) {
    for (const cvb_column_id *id = more.ids; *id != CVB_NO_COLUMN; id++) {
        list = cvb_list_with(list, *id);
    }
    return list;
}

cvb_column_list cvb_list_without(cvb_column_list list, cvb_column_id id) {
    cvb_column_list rest = {0};
    for (const cvb_column_id *listed = list.ids; *listed != CVB_NO_COLUMN; listed++) {
        rest = *listed != id ? cvb_list_with(rest, *listed) : rest;
    }
    return rest;
}

bool cvb_schema_is(const cvb_schema *schema, cvb_table_id table) {
    return schema->file != NULL && strcmp(schema->file, cvb_schemas[table].file) == 0;
}

size_t cvb_schema_width(const cvb_schema *schema) {
    size_t width = 0;
    while (schema->columns[width].id != CVB_NO_COLUMN) {
        width++;
    }
    return width;
}

const cvb_column *cvb_schema_find(const cvb_schema *schema, cvb_column_id id) {
    for (const cvb_column *column = schema->columns; column->id != CVB_NO_COLUMN; column++) {
        if (column->id == id) {
            return column;
        }
    }
    return NULL;
}

cvb_schema cvb_schema_only(const cvb_schema *schema, cvb_column_list ids) {
    cvb_schema chosen = {.file = schema->file, .versioned = schema->versioned};
    for (size_t i = 0, width = 0; ids.ids[i] != CVB_NO_COLUMN; i++) {
        const cvb_column *column = cvb_schema_find(schema, ids.ids[i]);
        if (column != NULL) {
            chosen.columns[width++] = *column;
        }
    }
    return chosen;
}

void cvb_schema_drop(cvb_schema *schema, cvb_column_id first, cvb_column_id last) {
    size_t width = 0;
    for (size_t i = 0; schema->columns[i].id != CVB_NO_COLUMN; i++) {
        const cvb_column column = schema->columns[i];
        schema->columns[i] = (cvb_column){0};
        if (column.id < first || column.id > last) {
            schema->columns[width++] = column;
        }
    }
}

cvb_column_id cvb_schema_add(cvb_schema *schema, const char *heading, cvb_cell_type type) {
    const size_t width = cvb_schema_width(schema);
    schema->columns[width] =
        (cvb_column){.id = (cvb_column_id)(width + 1), .heading = heading, .type = type};
    return schema->columns[width].id;
}

cvb_schema cvb_schema_with_shapes(cvb_table_id table) {
    static const cvb_column added[] = {SHAPE, PREPARE_NS};
    cvb_schema schema = cvb_schemas[table];
    /* SHAPE is two columns. Only bench has prepare_ns. */
    memcpy(&schema.columns[cvb_schema_width(&schema)], added,
           (table == CVB_TABLE_BENCH ? 3 : 2) * sizeof *added);
    return schema;
}
