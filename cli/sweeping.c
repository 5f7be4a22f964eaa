#include "cli/sweeping.h"

#include "cli/destination.h"
#include "cli/input.h"
#include "cli/selection.h"
#include "harness/curves/families.h"
#include "harness/support/digest.h"

#include <stdlib.h>

/* These keep a run short where the user has left its size open. */
enum {
    FAMILY_POINTS = 1 << 16, /* a row of a family, unless --curves is given */
    FILE_POINTS = 1 << 22,   /* a row of a file, unless --steps is given */
    SHORT_STEPS = 1 << 16    /* for all families but the first, without --steps and --family */
};

typedef struct errand {
    const cvb_arguments *arguments;
    const cvb_sweep_kind *kind;
    cvb_inputs *inputs;
    cvb_integers steps;
    cvb_sweep sweep;

    double cost; /* these two are the survey's */
    uint64_t digest;
} errand;

static bool is_first_family(const cvb_batch *batch) {
    return strcmp(batch->input->name, cvb_family_name(0)) == 0;
}

/* The usual step counts rise, so those that are too long for this batch are the last ones. */
static void fit_sweep(errand *job, const cvb_batch *batch) {
    const cvb_arguments *arguments = job->arguments;
    const bool generated = batch->input->generated;
    size_t longest = CVB_MAX_STEPS;
    if (!cvb_option_given(arguments, "steps") && !generated) {
        longest = FILE_POINTS / batch->curves.count;
    } else if (!cvb_option_given(arguments, "steps") && !cvb_option_given(arguments, "family") &&
               !is_first_family(batch)) {
        longest = SHORT_STEPS;
    }
    size_t count = job->steps.count;
    while (count > 1 && job->steps.items[count - 1] > longest) {
        count--;
    }
    job->sweep.step_count = count;
    job->sweep.most_points =
        generated && !cvb_option_given(arguments, "curves") ? FAMILY_POINTS : 0;
}

static bool is_wanted(const errand *job, const cvb_batch *batch) {
    if (!job->kind->is_costly || !batch->input->generated) {
        return cvb_inputs_selects(job->inputs, batch);
    }
    const bool has_basis =
        cvb_option_given(job->arguments, "basis") || cvb_option_given(job->arguments, "knots");
    return (cvb_option_given(job->arguments, "family") || is_first_family(batch)) &&
           (cvb_option_given(job->arguments, "degree") || has_basis || batch->curves.degree == 3);
}

static bool each_batch(errand *job, bool (*visit)(errand *, const cvb_batch *, cvb_error *),
                       cvb_error *error) {
    for (size_t i = 0; i < cvb_inputs_count(job->inputs); i++) {
        const cvb_input *input = cvb_inputs_get(job->inputs, i, error);
        if (input == NULL) {
            return false;
        }
        for (size_t b = 0; b < input->batch_count; b++) {
            const cvb_batch *batch = &input->batches[b];
            fit_sweep(job, batch);
            if (is_wanted(job, batch) && !visit(job, batch, error)) {
                return false;
            }
        }
    }
    return true;
}

static void digest_batch(uint64_t *digest, const cvb_batch *batch) {
    const cvb_curves *curves = &batch->curves;
    const size_t order = curves->degree + 1;
    const size_t width = curves->dim + (curves->rational ? 1U : 0U);
    const size_t shape[] = {order, width, curves->dim, curves->count, curves->basis, batch->solve};
    cvb_digest_text(digest, batch->name);
    for (size_t i = 0; i < sizeof shape / sizeof shape[0]; i++) {
        cvb_digest_integer(digest, shape[i]);
    }
    cvb_digest(digest, curves->control, batch->point_count * width * sizeof(double));
    cvb_digest(digest, curves->knots, curves->knot_count * sizeof(double));
    if (batch->matrix != NULL) {
        cvb_digest(digest, batch->matrix->to_power, order * order * sizeof(double));
    }
    for (size_t i = 0; i < curves->count; i++) {
        cvb_digest_text(digest, cvb_batch_curve_id(batch, i));
    }
}

static bool survey(errand *job, const cvb_batch *batch, cvb_error *error) {
    (void)error;
    const cvb_sweep *sweep = &job->sweep;
    job->cost +=
        job->kind->cost(sweep, batch->curves.degree, batch->curves.dim, batch->curves.count);
    if (cvb_option_given(job->arguments, "shard")) {
        digest_batch(&job->digest, batch);
        cvb_digest(&job->digest, sweep->steps, sweep->step_count * sizeof *sweep->steps);
        cvb_digest_integer(&job->digest, sweep->most_points);
        cvb_digest_integer(&job->digest, sweep->derivative);
        cvb_digest(&job->digest, &sweep->least_t, sizeof sweep->least_t);
        cvb_digest(&job->digest, &sweep->most_t, sizeof sweep->most_t);
    }
    return true;
}

static bool sweep_batch(errand *job, const cvb_batch *batch, cvb_error *error) {
    return job->kind->run(&job->sweep, batch, error);
}

static cvb_exit run_errand(errand *job, cvb_error *error) {
    cvb_sweep *sweep = &job->sweep;
    job->digest = cvb_run_digest(sweep->evaluators, sweep->evaluator_count);
    if (!each_batch(job, survey, error)) {
        return CVB_EXIT_ERROR;
    }
    if (job->kind->is_costly && job->cost == 0) {
        cvb_fail(error, "--exhaustive needs an f32 kernel that this CPU runs and that is no "
                        "stepping method, such as horner.f32.best");
        return CVB_EXIT_ERROR;
    }
    cvb_destination destination;
    bool written = cvb_destination_open(&destination, job->arguments, job->kind->view, job->digest,
                                        CVB_FORMAT_TEXT, error);
    if (written && !destination.finished) {
        sweep->sink = destination.sink;
        sweep->shard = destination.shard;
        sweep->progress = cvb_progress_start(job->kind->view->name, job->cost * destination.share);
        written = each_batch(job, sweep_batch, error);
        cvb_progress_finish(sweep->progress);
        destination.failures = sweep->failures;
    }
    return cvb_destination_close(&destination, written, error);
}

cvb_exit cvb_run_sweep(const cvb_arguments *arguments, const cvb_sweep_kind *kind, cvb_sweep sweep,
                       cvb_error *error) {
    errand job = {.arguments = arguments, .kind = kind, .sweep = sweep};
    cvb_selection kernels;
    cvb_exit status = CVB_EXIT_ERROR;
    if (cvb_select_kernels(arguments, &kernels, error) &&
        cvb_select_steps(arguments, &job.steps, error) &&
        cvb_select_threads(arguments, &job.sweep.threads, error) &&
        cvb_option_derivative(arguments, &job.sweep.derivative, error)) {
        job.inputs = cvb_inputs_open(arguments, error);
    }
    if (job.inputs != NULL) {
        job.sweep.evaluators = kernels.items;
        job.sweep.evaluator_count = kernels.count;
        job.sweep.steps = job.steps.items;
        status = run_errand(&job, error);
    }
    cvb_inputs_close(job.inputs);
    free(job.steps.items);
    return cvb_selection_end(&kernels, status);
}
