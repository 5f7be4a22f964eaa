#include "cli/eval/evaluation.h"

#include "harness/support/memory.h"

#include "reference/curvature.h"
#include "reference/decimal.h"
#include "reference/rounding.h"

static unsigned widest(const cvb_input *input) {
    unsigned dim = input != NULL ? 1 : 3;
    for (size_t b = 0; input != NULL && b < input->batch_count; b++) {
        dim = input->batches[b].curves.dim > dim ? input->batches[b].curves.dim : dim;
    }
    return dim;
}

cvb_schema cvb_evaluation_schema(const cvb_evaluation *evaluation, const cvb_input *input) {
    cvb_schema schema =
        cvb_schemas[input != NULL ? CVB_TABLE_CURVE_POINTS : CVB_TABLE_SURFACE_POINTS];
    const unsigned dim = widest(input);
    cvb_schema_drop(&schema, CVB_COL_X + dim, CVB_COL_X4);
    cvb_schema_drop(&schema, CVB_COL_TANGENT_X + (evaluation->tangent ? dim : 0),
                    CVB_COL_TANGENT_X4);
    if (!evaluation->curvature) {
        cvb_schema_drop(&schema, CVB_COL_CURVATURE, CVB_COL_CURVATURE);
    }
    return schema;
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
        action(rows->direction.exact[d]);
        action(rows->derived.exact[d]);
    }
}

void cvb_point_rows_init(cvb_point_rows *rows, const cvb_evaluation *evaluation,
                         const cvb_input *input, cvb_sink sink) {
    const unsigned last = evaluation->curvature ? CVB_ACCELERATION
                          : evaluation->tangent ? CVB_VELOCITY
                                                : CVB_VALUE;
    *rows = (cvb_point_rows){.evaluation = evaluation,
                             .sink = sink,
                             .most_dim = widest(input),
                             .vector_count = last + 1};
    for_each_rational(rows, mpq_init);
}

void cvb_point_rows_clear(cvb_point_rows *rows) {
    for_each_rational(rows, mpq_clear);
}

/* Sets `count` cells to the vector's coordinates. The pool owns their text. */
static void set_cells(cvb_cell *cells, const cvb_exact_vector *vector, unsigned count,
                      unsigned digits, cvb_pool *texts) {
    for (unsigned d = 0; d < count; d++) {
        if (vector->special[d] != 0) {
            cells[d] = cvb_real(vector->special[d]);
        } else if (digits == 0) {
            cells[d] = cvb_real(cvb_round_rational(vector->exact[d]).head);
        } else {
            cells[d] = cvb_numeral(cvb_pool_keep(texts, cvb_decimal(vector->exact[d], digits)));
        }
    }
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

bool cvb_point_rows_put(cvb_point_rows *rows, cvb_cell *cells, unsigned dim, cvb_error *error) {
    const cvb_exact_vector *velocity = &rows->vectors[CVB_VELOCITY];
    const cvb_exact_vector *acceleration = &rows->vectors[CVB_ACCELERATION];
    const unsigned digits = rows->evaluation->digits;
    const unsigned bits = 256 + 4 * digits;
    cvb_pool texts = {0};
    set_cells(&cells[CVB_COL_X], &rows->vectors[CVB_VALUE], dim, digits, &texts);
    if (rows->evaluation->tangent) {
        const cvb_exact_vector *direction = rows->zero_velocity ? &rows->direction : velocity;
        const bool defined =
            is_finite(direction, dim) &&
            cvb_unit_tangent(direction->exact[0], dim, bits, rows->derived.exact[0]);
        set_cells(&cells[CVB_COL_TANGENT_X], defined_if(&rows->derived, defined), dim, digits,
                  &texts);
    }
    if (rows->evaluation->curvature) {
        const bool defined = is_finite(velocity, dim) && is_finite(acceleration, dim) &&
                             cvb_curvature(velocity->exact[0], acceleration->exact[0], dim, bits,
                                           rows->derived.exact[0]);
        set_cells(&cells[CVB_COL_CURVATURE], defined_if(&rows->derived, defined), 1, digits,
                  &texts);
    }
    const bool written = cvb_sink_put(rows->sink, cells, error);
    cvb_pool_free(&texts);
    return written;
}

double cvb_take_parameter(const cvb_evaluation *evaluation, mpq_ptr t) {
    double nearest = cvb_round_rational(t).head;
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
