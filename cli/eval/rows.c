#include "cli/eval/rows.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "reference/decimal.h"
#include "reference/frame.h"
#include "reference/rounding.h"

#include <stdlib.h>

static unsigned widest(const cvb_input *input) {
    unsigned dim = input != NULL ? 1 : 3;
    for (size_t b = 0; input != NULL && b < input->batch_count; b++) {
        dim = input->batches[b].curves.dim > dim ? input->batches[b].curves.dim : dim;
    }
    return dim;
}

cvb_schema cvb_evaluation_schema(const cvb_evaluation *evaluation, const cvb_input *input,
                                 cvb_column columns[CVB_EVALUATION_COLUMNS]) {
    static const char *const names[2][CVB_MAX_DIM] = {
        {"x", "y", "z", "x4"}, {"tangent_x", "tangent_y", "tangent_z", "tangent_x4"}};
    const cvb_column_type number = evaluation->digits > 0 ? CVB_COLUMN_NUMERAL : CVB_COLUMN_REAL;
    size_t count = 0;
    if (input != NULL) {
        columns[count++] = (cvb_column){.name = "curve", .type = CVB_COLUMN_TEXT};
        columns[count++] = (cvb_column){.name = "t", .type = CVB_COLUMN_REAL};
    } else {
        columns[count++] = (cvb_column){.name = "patch", .type = CVB_COLUMN_INTEGER};
        columns[count++] = (cvb_column){.name = "u", .type = CVB_COLUMN_REAL};
        columns[count++] = (cvb_column){.name = "v", .type = CVB_COLUMN_REAL};
    }
    for (size_t group = 0; group < (evaluation->tangent ? 2U : 1U); group++) {
        for (unsigned d = 0; d < widest(input); d++) {
            columns[count++] = (cvb_column){.name = names[group][d], .type = number};
        }
    }
    if (evaluation->curvature) {
        columns[count++] = (cvb_column){.name = "curvature", .type = number};
    }
    return (cvb_schema){.columns = columns, .count = count};
}

void cvb_exact_vector_set(cvb_exact_vector *vector, unsigned coordinate, double value) {
    vector->special[coordinate] = isfinite(value) ? 0 : value;
    mpq_set_d(vector->exact[coordinate], isfinite(value) ? value : 0);
}

static void for_each_rational(cvb_point_rows *rows, void (*action)(mpq_ptr)) {
    for (unsigned d = 0; d < CVB_MAX_DIM; d++) {
        for (unsigned k = 0; k < CVB_VECTORS; k++) {
            action(rows->vectors[k].exact[d]);
        }
        action(rows->derived.exact[d]);
    }
}

void cvb_point_rows_init(cvb_point_rows *rows, const cvb_evaluation *evaluation,
                         const cvb_input *input, cvb_sink sink) {
    const unsigned last = evaluation->curvature ? CVB_ACCELERATION
                          : evaluation->tangent ? CVB_VELOCITY
                                                : CVB_VALUE;
    *rows = (cvb_point_rows){
        .evaluation = evaluation, .sink = sink, .columns = widest(input), .vector_count = last + 1};
    for_each_rational(rows, mpq_init);
}

void cvb_point_rows_clear(cvb_point_rows *rows) {
    for_each_rational(rows, mpq_clear);
}

/* A row, and the texts that its cells borrow. */
typedef struct row {
    cvb_cell cells[CVB_EVALUATION_COLUMNS];
    char *texts[CVB_EVALUATION_COLUMNS];
    size_t count;
    unsigned digits;
} row;

/* `dim` numbers, then blanks up to `columns`. */
static void append(row *out, const cvb_exact_vector *vector, unsigned dim, unsigned columns) {
    for (unsigned d = 0; d < dim; d++) {
        const size_t at = out->count + d;
        const bool finite = vector->special[d] == 0;
        if (out->digits == 0) {
            out->cells[at] =
                cvb_real(finite ? cvb_split_rational(vector->exact[d]).head : vector->special[d]);
        } else {
            out->texts[at] = finite ? cvb_decimal(vector->exact[d], out->digits)
                                    : cvb_format("%s", cvb_number(vector->special[d]).text);
            out->cells[at] = cvb_text(out->texts[at]);
        }
    }
    out->count += columns;
}

static bool is_finite(const cvb_exact_vector *vector, unsigned dim) {
    bool finite = true;
    for (unsigned d = 0; d < dim; d++) {
        finite = finite && vector->special[d] == 0;
    }
    return finite;
}

static const cvb_exact_vector *defined_if(cvb_exact_vector *vector, bool defined) {
    for (unsigned d = 0; d < CVB_MAX_DIM; d++) {
        vector->special[d] = defined ? 0 : (double)NAN;
    }
    return vector;
}

bool cvb_point_rows_put(cvb_point_rows *rows, const cvb_cell *place, size_t count, unsigned dim,
                        cvb_error *error) {
    const cvb_exact_vector *velocity = &rows->vectors[CVB_VELOCITY];
    const cvb_exact_vector *acceleration = &rows->vectors[CVB_ACCELERATION];
    row out = {.count = count, .digits = rows->evaluation->digits};
    const unsigned bits = 256 + 4 * out.digits;
    memcpy(out.cells, place, count * sizeof *place);
    append(&out, &rows->vectors[CVB_VALUE], dim, rows->columns);
    if (rows->evaluation->tangent) {
        const bool defined =
            is_finite(velocity, dim) &&
            cvb_unit_tangent(velocity->exact[0], dim, bits, rows->derived.exact[0]);
        append(&out, defined_if(&rows->derived, defined), dim, rows->columns);
    }
    if (rows->evaluation->curvature) {
        const bool defined = is_finite(velocity, dim) && is_finite(acceleration, dim) &&
                             cvb_curvature(velocity->exact[0], acceleration->exact[0], dim, bits,
                                           rows->derived.exact[0]);
        append(&out, defined_if(&rows->derived, defined), 1, 1);
    }
    const bool written = cvb_sink_put(rows->sink, out.cells, error);
    for (size_t k = 0; k < out.count; k++) {
        free(out.texts[k]);
    }
    return written;
}

double cvb_take_parameter(const cvb_evaluation *evaluation, mpq_ptr t) {
    double nearest = cvb_split_rational(t).head;
    if (evaluation->type == CVB_F32) {
        nearest = (double)(float)nearest;
    }
    if (evaluation->type == CVB_F32 || evaluation->evaluator != NULL) {
        mpq_set_d(t, nearest);
    }
    return nearest;
}

bool cvb_check_served(const cvb_evaluation *evaluation, cvb_status status, const char *name,
                      cvb_error *error) {
    if (status == CVB_OK) {
        return true;
    }
    const cvb_kernel_info *info = &evaluation->evaluator->info;
    if (evaluation->steps == 0 && !info->at_points) {
        return cvb_fail(error, "%s steps along a grid: give --steps, not --at", info->name);
    }
    if (status == CVB_OUTSIDE_DOMAIN && info->domain != NULL) {
        return cvb_fail(error, "%s cannot evaluate %s; its domain is: %s", info->name, name,
                        info->domain);
    }
    return cvb_fail(error, "%s cannot evaluate %s: %s", info->name, name,
                    cvb_status_message(status));
}
