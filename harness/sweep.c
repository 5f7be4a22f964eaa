#include "harness/sweep.h"

#include "harness/curves/random.h"
#include "harness/support/memory.h"

#include <stdlib.h>

/* One batch of a sweep, before it is read or generated. */
typedef struct planned_batch {
    size_t input; /* the file, or the family */
    size_t index; /* among the batches of that input */
    cvb_curves sizes;
} planned_batch;

typedef struct plan {
    planned_batch *items;
    size_t count, capacity;
} plan;

static void add(plan *batches, planned_batch batch) {
    batches->items =
        cvb_reserve(batches->items, &batches->capacity, batches->count + 1, sizeof batch);
    batches->items[batches->count++] = batch;
}

static bool selects(cvb_integers degrees, unsigned degree) {
    bool selected = degrees.count == 0;
    for (size_t i = 0; i < degrees.count; i++) {
        selected = selected || degrees.items[i] == degree;
    }
    return selected;
}

static plan plan_files(const cvb_sweep *sweep) {
    plan batches = {0};
    for (size_t file = 0; file < cvb_files_count(sweep->files); file++) {
        size_t count = 0;
        const cvb_curves *sizes = cvb_files_sizes(sweep->files, file, &count);
        for (size_t index = 0; index < count; index++) {
            if (selects(sweep->degrees, sizes[index].degree)) {
                add(&batches, (planned_batch){file, index, sizes[index]});
            }
        }
    }
    return batches;
}

static plan plan_families(const cvb_sweep *sweep) {
    const cvb_scheme *scheme = sweep->scheme;
    const bool is_spline = scheme != NULL && !scheme->one_piece;
    cvb_curves sizes = {.dim = sweep->dim, .count = sweep->curves};
    if (is_spline) {
        cvb_error unused; /* generating the spline reports it */
        cvb_scheme_pieces(scheme, cvb_scheme_points(scheme, sweep->curves), &sizes.count, &unused);
    }
    plan batches = {0};
    for (size_t family = 0; family < sweep->families.count; family++) {
        for (size_t i = 0; i < (is_spline ? 1 : sweep->degrees.count); i++) {
            sizes.degree = is_spline ? scheme->degree : (unsigned)sweep->degrees.items[i];
            add(&batches, (planned_batch){family, 0, sizes});
        }
    }
    return batches;
}

static plan plan_of(const cvb_sweep *sweep) {
    return sweep->files != NULL ? plan_files(sweep) : plan_families(sweep);
}

static bool is_skipped(const cvb_sweep *sweep, const planned_batch *batch, size_t steps) {
    return (sweep->skip_at_points > 0 && steps > sweep->skip_at_points / batch->sizes.count) ||
           (sweep->skip_at_steps > 0 && steps > sweep->skip_at_steps && batch->input > 0);
}

static cvb_sweep fitted_to(const cvb_sweep *sweep, const planned_batch *batch) {
    cvb_sweep fitted = *sweep;
    while (fitted.steps.count > 1 &&
           is_skipped(sweep, batch, fitted.steps.items[fitted.steps.count - 1])) {
        fitted.steps.count--;
    }
    return fitted;
}

/* A clamped B-spline whose spans are 1/4 to 5/4 long. They are multiples of 1/64, so that binary32
 * holds the knots of 200,000 spans exactly. */
static cvb_scheme *uneven_bspline(unsigned degree, size_t spans, uint64_t seed, cvb_error *error) {
    cvb_random random = {seed};
    const size_t count = spans + 2 * (size_t)degree + 1;
    double *knots = cvb_allocate(count, sizeof *knots);
    for (size_t k = degree + 1; k < count; k++) {
        knots[k] = knots[k - 1] +
                   (k <= degree + spans ? (double)(16 + cvb_random_bits(&random) % 65) / 64 : 0);
    }
    char *basis = cvb_format("bspline:%u", degree);
    cvb_scheme *scheme = cvb_scheme_new(basis, false, knots, count, error);
    free(basis);
    free(knots);
    return scheme;
}

static cvb_input *generate(const cvb_sweep *sweep, const planned_batch *batch, cvb_error *error) {
    cvb_family_spec spec = {.family = sweep->families.items[batch->input],
                            .degree = batch->sizes.degree,
                            .dim = sweep->dim,
                            .curves = sweep->curves,
                            .seed = sweep->seed,
                            .scheme = sweep->scheme};
    if (sweep->calls.shape != CVB_SHAPE_SPLINE ||
        (spec.scheme != NULL && !spec.scheme->one_piece)) {
        return cvb_generate(&spec, error);
    }
    cvb_scheme *scheme = uneven_bspline(spec.degree, spec.curves, spec.seed, error);
    spec.scheme = scheme;
    cvb_input *input = scheme != NULL ? cvb_generate(&spec, error) : NULL;
    cvb_scheme_free(scheme);
    return input;
}

static bool measure_batch(const cvb_sweep *sweep, const planned_batch *batch,
                          cvb_measurement measurement, cvb_error *error) {
    cvb_input *generated = sweep->files == NULL ? generate(sweep, batch, error) : NULL;
    const cvb_input *input =
        sweep->files != NULL ? cvb_files_get(sweep->files, batch->input, error) : generated;
    const bool measured = input != NULL && measurement.measure(sweep, &input->batches[batch->index],
                                                               measurement.context, error);
    cvb_input_free(generated);
    return measured;
}

bool cvb_sweep_run(const cvb_sweep *sweep, cvb_measurement measurement, cvb_error *error) {
    const plan batches = plan_of(sweep);
    double cost = 0;
    for (size_t i = 0; i < batches.count; i++) {
        const cvb_sweep fitted = fitted_to(sweep, &batches.items[i]);
        cost += measurement.cost != NULL
                    ? measurement.cost(&fitted, &batches.items[i].sizes, measurement.context)
                    : 1;
    }
    cvb_progress *progress = sweep->label != NULL ? cvb_progress_start(sweep->label, cost) : NULL;
    bool measured = true;
    for (size_t i = 0; measured && i < batches.count; i++) {
        cvb_sweep fitted = fitted_to(sweep, &batches.items[i]);
        fitted.progress = progress;
        measured = measure_batch(&fitted, &batches.items[i], measurement, error);
        cvb_progress_advance(progress, measurement.cost != NULL ? 0 : 1);
    }
    cvb_progress_finish(progress);
    free(batches.items);
    return measured;
}

size_t cvb_sweep_degrees(const cvb_sweep *sweep, bool has[CVB_MAX_DEGREE + 1]) {
    const plan batches = plan_of(sweep);
    for (size_t i = 0; i < batches.count; i++) {
        has[batches.items[i].sizes.degree] = true;
    }
    free(batches.items);
    return batches.count;
}

size_t cvb_sweep_pieces(const cvb_sweep *sweep, size_t pieces, size_t samples) {
    pieces = sweep->sample > 0 && sweep->sample < pieces ? sweep->sample : pieces;
    const size_t most = sweep->cut_at_points / samples;
    if (sweep->cut_at_points == 0 || pieces <= most) {
        return pieces;
    }
    return most > 0 ? most : 1;
}
