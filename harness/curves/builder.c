#include "harness/curves/builder.h"

#include "harness/curves/batches.h"
#include "harness/curves/key_times.h"
#include "harness/curves/validate.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct batch_capacity {
    size_t values, pieces, spans, solved_curves;
} batch_capacity;

struct cvb_builder {
    cvb_input *input; /* NULL in a builder that only counts pieces */
    size_t piece_count, value_count;
    bool past_limit;
    cvb_location where;
    size_t first_piece; /* of the curve being added, whose id starts at ids[ids_size] */
    size_t ids_size;
    size_t ids_capacity, curves_capacity, pieces_capacity, batches_capacity, capacities_capacity;
    batch_capacity *capacities;
};

cvb_builder *cvb_builder_new_counter(size_t pieces) {
    cvb_builder *builder = cvb_allocate(1, sizeof *builder);
    builder->piece_count = pieces;
    builder->where.file = "";
    return builder;
}

cvb_builder *cvb_builder_new(const char *name) {
    cvb_builder *builder = cvb_builder_new_counter(0);
    builder->input = cvb_allocate(1, sizeof *builder->input);
    builder->input->name = cvb_format("%s", name);
    builder->input->storage = cvb_allocate(1, sizeof *builder->input->storage);
    builder->where.file = builder->input->name;
    return builder;
}

void cvb_builder_free(cvb_builder *builder) {
    cvb_input_free(builder->input);
    free(builder->capacities);
    free(builder);
}

void cvb_builder_at(cvb_builder *builder, const char *file, size_t line) {
    builder->where = (cvb_location){file, line};
}

size_t cvb_builder_piece_count(const cvb_builder *builder) {
    return builder->piece_count;
}

static const char *current_id(const cvb_builder *builder) {
    return builder->input->storage->ids + builder->ids_size;
}

static bool fail_naming_curve(const cvb_builder *builder, cvb_error *error) {
    cvb_fail(error, "curve %s: %s", current_id(builder), error->message);
    return cvb_fail_in(builder->where, error);
}

bool cvb_builder_hit_limit(cvb_builder *builder) {
    builder->past_limit = true;
    return false;
}

bool cvb_builder_is_past_limit(const cvb_builder *builder) {
    return builder->past_limit;
}

bool cvb_builder_has_room(cvb_builder *builder, size_t pieces, cvb_error *error) {
    if (pieces <= CVB_MAX_CURVES - builder->piece_count) {
        return true;
    }
    cvb_fail(error, "past the limit of %d curves (each piece counts)", CVB_MAX_CURVES);
    cvb_fail_in(builder->where, error);
    return cvb_builder_hit_limit(builder);
}

size_t cvb_builder_value_count(const cvb_builder *builder) {
    return builder->value_count;
}

static void copy_scheme_once(struct cvb_storage *storage, const cvb_scheme *scheme) {
    if (storage->basis_name != NULL) {
        return;
    }
    storage->basis_name = cvb_format("%s", scheme->name);
    if (scheme->matrix != NULL) {
        storage->matrix = cvb_matrix_copy(scheme->matrix);
    }
    storage->parameters = cvb_rationals_new(CVB_SPLINE_PARAMETERS);
    for (size_t i = 0; scheme->parameters != NULL && i < CVB_SPLINE_PARAMETERS; i++) {
        mpq_set(storage->parameters[i], scheme->parameters[i]);
    }
    if (scheme->knots != NULL) {
        storage->knots = cvb_allocate(scheme->knot_count, sizeof(double));
        memcpy(storage->knots, scheme->knots, scheme->knot_count * sizeof(double));
    }
}

/* An empty batch with the degree, dimension and basis that `points` have under `scheme`. */
static cvb_batch empty_batch(cvb_input *input, const cvb_points *points, const cvb_scheme *scheme) {
    const bool spline = scheme != NULL && !scheme->one_piece;
    const unsigned degree = spline ? scheme->degree : (unsigned)points->count - 1;
    cvb_batch batch = {.input = input,
                       .curves = {.type = CVB_F64,
                                  .degree = degree,
                                  .dim = points->dim,
                                  .rational = points->rational,
                                  .stride = spline ? scheme->stride : degree + 1}};
    if (scheme == NULL) {
        return batch;
    }
    copy_scheme_once(input->storage, scheme);
    batch.solve = points->times != NULL ? scheme->timed_solve : scheme->solve;
    batch.ends = scheme->ends;
    batch.parameters = input->storage->parameters;
    if (cvb_solve_replaces_matrix(batch.solve)) {
        return batch;
    }
    batch.curves.basis = scheme->basis;
    batch.curves.knots = input->storage->knots;
    batch.curves.knot_count = scheme->knot_count;
    if (scheme->basis == CVB_MATRIX) {
        batch.matrix = input->storage->matrix;
        batch.curves.to_power = batch.matrix->to_power;
        batch.curves.to_bezier = batch.matrix->to_bezier;
    }
    return batch;
}

static bool can_share_batch(const cvb_batch *a, const cvb_batch *b) {
    return a->curves.degree == b->curves.degree && a->curves.dim == b->curves.dim &&
           a->curves.rational == b->curves.rational && a->curves.basis == b->curves.basis &&
           a->curves.stride == b->curves.stride && a->solve == b->solve && a->times == b->times;
}

/* The index of the batch that matches `wanted`, which is added if there is none. A kernel call
 * takes one knot vector, so each spline with knots or times gets a batch of its own. */
static size_t find_batch(cvb_builder *builder, const cvb_batch *wanted, const cvb_points *points) {
    cvb_input *input = builder->input;
    for (size_t b = 0;
         wanted->curves.basis != CVB_BSPLINE && wanted->times == NULL && b < input->batch_count;
         b++) {
        if (can_share_batch(&input->batches[b], wanted)) {
            return b;
        }
    }
    const size_t b = input->batch_count++;
    input->batches = cvb_reserve(input->batches, &builder->batches_capacity, b + 1, sizeof *wanted);
    builder->capacities = cvb_reserve(builder->capacities, &builder->capacities_capacity, b + 1,
                                      sizeof *builder->capacities);
    input->batches[b] = *wanted;
    builder->capacities[b] = (batch_capacity){0};
    cvb_validate_knots(builder->where, &input->batches[b], points);
    return b;
}

/* Appends `count` points to batch `b`. They are taken cyclically, starting `lead` before the first,
 * which is how a closed curve wraps. */
static void add_points(cvb_builder *builder, size_t b, const cvb_points *points, size_t lead,
                       size_t count) {
    cvb_batch *batch = &builder->input->batches[b];
    const size_t width = cvb_point_width(&batch->curves);
    double *values = cvb_reserve((void *)batch->curves.control, &builder->capacities[b].values,
                                 (batch->point_count + count) * width, sizeof *values);
    batch->curves.control = values;
    for (size_t i = 0; i < count; i++) {
        const size_t from = (i + points->count - lead) % points->count;
        memcpy(values + batch->point_count++ * width, points->values + from * width,
               width * sizeof *values);
    }
}

/* Adds the piece whose control points start at `point` of the batch. */
static bool add_piece(cvb_builder *builder, size_t b, size_t point, cvb_error *error) {
    cvb_input *input = builder->input;
    cvb_batch *batch = &input->batches[b];
    batch_capacity *capacity = &builder->capacities[b];
    const size_t index = batch->curves.count++;
    const size_t index_in_curve = builder->piece_count - builder->first_piece;
    cvb_piece piece = {(uint32_t)input->curve_count, (uint32_t)b, index, (double)index_in_curve,
                       (double)index_in_curve + 1};
    cvb_curves from_piece = batch->curves;
    if (from_piece.knots != NULL) {
        const double *knots = (const double *)from_piece.knots + point;
        from_piece.knots = knots;
        piece.start = knots[from_piece.degree];
        piece.end = knots[from_piece.degree + 1];
    } else if (batch->times != NULL) {
        const size_t key = index + (batch->time_count - batch->solved_curves->piece_count - 1) / 2;
        piece.start = batch->times[key];
        piece.end = batch->times[key + 1];
    }
    if (from_piece.knots != NULL || batch->times != NULL) {
        batch->spans = cvb_reserve(batch->spans, &capacity->spans, index + 1, sizeof(size_t));
        batch->spans[index] = batch->times != NULL ? 3 * index : point;
    }
    batch->pieces = cvb_reserve(batch->pieces, &capacity->pieces, index + 1, sizeof(size_t));
    batch->pieces[index] = builder->piece_count++;
    input->pieces =
        cvb_reserve(input->pieces, &builder->pieces_capacity, builder->piece_count, sizeof piece);
    input->pieces[input->piece_count++] = piece;
    from_piece.control = (const double *)from_piece.control + point * cvb_point_width(&from_piece);
    return !from_piece.rational || batch->solve != CVB_SOLVE_NONE ||
           cvb_validate_denominator(builder->where, current_id(builder), batch, &from_piece, &piece,
                                    error) ||
           fail_naming_curve(builder, error);
}

static bool add_pieces(cvb_builder *builder, size_t b, size_t point, size_t pieces,
                       cvb_error *error) {
    const cvb_curves *curves = &builder->input->batches[b].curves;
    const double *knots = curves->knots;
    for (size_t i = 0; i < pieces; i++, point += curves->stride) {
        while (knots != NULL &&
               knots[point + curves->degree] == knots[point + curves->degree + 1]) {
            point++;
        }
        if (!add_piece(builder, b, point, error)) {
            return false;
        }
    }
    return true;
}

static bool add_times(cvb_builder *builder, cvb_batch *batch, const cvb_points *points,
                      const cvb_scheme *scheme, cvb_error *error) {
    size_t point = 0;
    batch->times = cvb_key_times(points, scheme, &batch->time_count, &point, error);
    if (batch->times == NULL && points->lines != NULL) {
        builder->where.line = points->lines[point];
    }
    return batch->times != NULL || fail_naming_curve(builder, error);
}

static bool store_run(cvb_builder *builder, const cvb_points *points, const cvb_scheme *scheme,
                      size_t pieces, cvb_error *error) {
    cvb_batch wanted = empty_batch(builder->input, points, scheme);
    if (points->times != NULL && !add_times(builder, &wanted, points, scheme, error)) {
        return false;
    }
    const size_t b = find_batch(builder, &wanted, points);
    cvb_batch *batch = &builder->input->batches[b];
    if (!cvb_validate_values(builder->where, batch, points, error)) {
        return fail_naming_curve(builder, error);
    }
    const size_t first = batch->point_count;
    const bool closed = scheme != NULL && scheme->closed;
    if (batch->solve != CVB_SOLVE_NONE) {
        batch->solved_curves =
            cvb_reserve(batch->solved_curves, &builder->capacities[b].solved_curves,
                        batch->solved_count + 1, sizeof *batch->solved_curves);
        batch->solved_curves[batch->solved_count++] =
            (cvb_solved_curve){first, points->count, pieces, closed};
    }
    const bool wraps = closed && batch->solve == CVB_SOLVE_NONE;
    add_points(builder, b, points, wraps ? scheme->lead : 0,
               points->count + (wraps ? scheme->degree + 1 - scheme->stride : 0));
    return add_pieces(builder, b, first, pieces, error);
}

/* Adds the points, and the pieces that `scheme` makes of them, to the current curve. */
static bool add_run(cvb_builder *builder, const cvb_points *points, const cvb_scheme *scheme,
                    cvb_error *error) {
    size_t pieces = 0;
    if (!cvb_scheme_pieces(scheme, points->count, &pieces, error)) {
        return builder->input != NULL ? fail_naming_curve(builder, error)
                                      : cvb_fail_in(builder->where, error);
    }
    if (!cvb_builder_has_room(builder, pieces, error)) {
        return false;
    }
    if (builder->input == NULL) {
        builder->piece_count += pieces;
        builder->value_count += points->count * (points->dim + (points->rational ? 1U : 0U));
        return true;
    }
    return store_run(builder, points, scheme, pieces, error);
}

void cvb_builder_begin(cvb_builder *builder, const char *id) {
    builder->first_piece = builder->piece_count;
    if (builder->input != NULL) {
        struct cvb_storage *storage = builder->input->storage;
        const size_t size = strlen(id) + 1;
        storage->ids =
            cvb_reserve(storage->ids, &builder->ids_capacity, builder->ids_size + size, 1);
        memcpy(storage->ids + builder->ids_size, id, size);
    }
}

bool cvb_builder_piece(cvb_builder *builder, const cvb_points *points, cvb_error *error) {
    return add_run(builder, points, NULL, error);
}

void cvb_builder_end(cvb_builder *builder, bool closed) {
    cvb_input *input = builder->input;
    if (input == NULL || builder->piece_count == builder->first_piece) {
        return;
    }
    input->curves = cvb_reserve(input->curves, &builder->curves_capacity, input->curve_count + 1,
                                sizeof *input->curves);
    input->curves[input->curve_count++] =
        (cvb_curve){.first_piece = builder->first_piece,
                    .piece_count = builder->piece_count - builder->first_piece,
                    .closed = closed};
    builder->ids_size += strlen(input->storage->ids + builder->ids_size) + 1;
    builder->first_piece = builder->piece_count;
}

bool cvb_builder_curve(cvb_builder *builder, const char *id, const cvb_points *points,
                       const cvb_scheme *scheme, cvb_error *error) {
    cvb_builder_begin(builder, id);
    if (!add_run(builder, points, scheme, error)) {
        return false;
    }
    cvb_builder_end(builder, scheme != NULL && scheme->closed);
    return true;
}

cvb_input *cvb_builder_finish(cvb_builder *builder) {
    cvb_input *input = builder->input;
    builder->input = NULL;
    cvb_builder_free(builder);
    const char *id = input->storage->ids;
    for (size_t c = 0; c < input->curve_count; c++, id += strlen(id) + 1) {
        input->curves[c].id = id;
    }
    cvb_arrange_batches(input);
    return input;
}

cvb_input *cvb_input_of_points(const char *name, const cvb_points *points, const cvb_scheme *scheme,
                               cvb_error *error) {
    cvb_builder *builder = cvb_builder_new(name);
    if (!cvb_builder_curve(builder, "0", points, scheme, error)) {
        cvb_builder_free(builder);
        return NULL;
    }
    return cvb_builder_finish(builder);
}
