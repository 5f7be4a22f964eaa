#include "accuracy/guarantees/search.h"

#include "accuracy/guarantees/polynomials.h"
#include "harness/evaluators/guards.h"
#include "harness/support/memory.h"

#include <stdlib.h>

/* One call and its output. Curve 2 j has polynomial j in every coordinate, and curve 2 j + 1 has it
 * reversed. */
typedef struct experiment {
    const double *polynomials;
    cvb_call call;
    const void *output;
    const void *other_output; /* of the same method on another ISA, or NULL */
    const char *other_isa;
    unsigned wanted;
    cvb_guarantee_result *found;
} experiment;

/* One coordinate of one of its curves. */
typedef struct walk {
    const experiment *in;
    double control[CVB_MAX_DEGREE + 1];
    double least, most;
    bool rises, falls; /* somewhere among the control values */
    cvb_strided_view view, reversed;
} walk;

static double value_at(const experiment *in, const void *output, cvb_strided_view view,
                       size_t sample) {
    return cvb_element(in->call.curves.type, output, view.start + sample * view.stride);
}

/* Records the example, if the guarantee does not hold at this sample and has no example yet. */
static void expect(const walk *along, cvb_guarantee guarantee, bool holds, size_t sample,
                   double other, size_t other_sample) {
    const experiment *in = along->in;
    const cvb_curves *curves = &in->call.curves;
    cvb_guarantee_result *found = in->found;
    found->tested |= guarantee & in->wanted;
    if (holds || (guarantee & in->wanted & ~found->broken) == 0) {
        return;
    }
    found->broken |= guarantee;
    cvb_example *example = &found->examples[__builtin_ctz(guarantee)];
    *example = (cvb_example){
        .type = curves->type,
        .degree = curves->degree,
        .steps = in->call.samples.steps,
        .t = cvb_sample_parameter(curves->type, &in->call.samples, sample),
        .value = value_at(in, in->output, along->view, sample),
        .other_t = cvb_sample_parameter(curves->type, &in->call.samples, other_sample),
        .other = other,
        .other_isa = in->other_isa};
    memcpy(example->control, along->control, sizeof example->control);
}

/* Zeros of either sign are the same value, but not the same bits. A NaN breaks everything. */
static void examine_sample(const walk *along, size_t i, size_t last) {
    const experiment *in = along->in;
    const double value = value_at(in, in->output, along->view, i);
    const double end = along->control[i == 0 ? 0 : in->call.curves.degree];
    if (i == 0 || i == last) {
        expect(along, CVB_KEEPS_ENDS, value == end, i, end, i);
    }
    if (!along->rises && !along->falls) {
        expect(along, CVB_KEEPS_CONSTANTS, value == end, i, end, i);
        /* A constant that moves has left its range too. cvb_find_guarantees copies that example. */
        if ((in->wanted & CVB_KEEPS_CONSTANTS) == 0) {
            expect(along, CVB_KEEPS_RANGE, value == end, i, end, i);
        }
    } else {
        expect(along, CVB_KEEPS_RANGE, value >= along->least && value <= along->most, i,
               value < along->least ? along->least : along->most, i);
    }
    if (along->rises != along->falls && i > 0) {
        const double before = value_at(in, in->output, along->view, i - 1);
        expect(along, CVB_KEEPS_MONOTONE, along->rises ? value >= before : value <= before, i,
               before, i - 1);
    }
    if (in->call.samples.steps > 0) {
        const double mirrored = value_at(in, in->output, along->reversed, last - i);
        expect(along, CVB_KEEPS_REVERSAL, value == mirrored, i, mirrored, last - i);
    }
    if (in->other_output != NULL) {
        const double other = value_at(in, in->other_output, along->view, i);
        expect(along, CVB_KEEPS_SAME_BITS, value == other && !signbit(value) == !signbit(other), i,
               other, i);
    }
}

static double control_value(const experiment *in, size_t curve, size_t k) {
    const size_t degree = in->call.curves.degree;
    return in->polynomials[curve / 2 * (degree + 1) + (curve % 2 == 0 ? k : degree - k)];
}

static void examine(const experiment *in) {
    const cvb_curves *curves = &in->call.curves;
    const cvb_samples *samples = &in->call.samples;
    for (size_t curve = 0; curve < curves->count; curve++) {
        walk along = {.in = in, .least = HUGE_VAL, .most = -HUGE_VAL};
        for (size_t k = 0; k <= curves->degree; k++) {
            along.control[k] = control_value(in, curve, k);
            along.least = fmin(along.least, along.control[k]);
            along.most = fmax(along.most, along.control[k]);
            along.rises |= k > 0 && along.control[k] > along.control[k - 1];
            along.falls |= k > 0 && along.control[k] < along.control[k - 1];
        }
        for (unsigned d = 0; d < curves->dim; d++) {
            along.view = cvb_output_view(curves, samples, curve, d);
            along.reversed = cvb_output_view(curves, samples, curve ^ 1U, d);
            for (size_t i = 0; i < cvb_sample_count(samples); i++) {
                examine_sample(&along, i, cvb_sample_count(samples) - 1);
            }
        }
    }
}

static void compare_isas(const cvb_evaluator *evaluator, experiment *in) {
    in->wanted &= CVB_KEEPS_SAME_BITS & ~in->found->broken;
    void *output = cvb_allocate(cvb_call_bytes(&in->call), 1);
    in->other_output = output;
    for (size_t i = 0; in->wanted != 0 && evaluator->kernel != NULL && i < cvb_kernel_count();
         i++) {
        const cvb_kernel *other = cvb_kernel_at(i);
        if (other != evaluator->kernel &&
            strcmp(cvb_kernel_describe(other)->method, evaluator->info.method) == 0 &&
            cvb_evaluate(other, &in->call.curves, &in->call.samples, output) == CVB_OK) {
            in->other_isa = cvb_kernel_describe(other)->isa;
            examine(in);
        }
    }
    in->other_output = NULL;
    free(output);
}

/* Gives the call the fewest dimensions that the evaluator accepts, in either layout. */
static bool fit_call(const cvb_evaluator *evaluator, cvb_call *call) {
    for (unsigned choice = 0; choice < 2 * CVB_MAX_DIM; choice++) {
        call->curves.dim = 1 + choice / 2;
        call->samples.layout = choice % 2 == 0 ? CVB_PLANAR : CVB_INTERLEAVED;
        if (cvb_accepts_call(evaluator, call) == CVB_OK) {
            return true;
        }
    }
    return false;
}

static void run_experiment(const cvb_evaluator *evaluator, experiment in) {
    cvb_curves *curves = &in.call.curves;
    const size_t order = curves->degree + 1;
    void *control = cvb_allocate(curves->count * order * CVB_MAX_DIM, sizeof(double));
    cvb_guarded_output guarded = {0};
    curves->control = control;
    if (in.found->fault.message[0] == '\0' && (in.wanted & ~in.found->broken) != 0 &&
        fit_call(evaluator, &in.call)) {
        for (size_t i = 0; i < curves->count * order * curves->dim; i++) {
            cvb_set_value(curves->type, control, i,
                          control_value(&in, i / curves->dim / order, i / curves->dim % order));
        }
        if (cvb_guarded_call(&guarded, evaluator, &in.call, 0, &in.found->fault)) {
            in.output = guarded.output;
            examine(&in);
            compare_isas(evaluator, &in);
        }
    }
    cvb_guarded_output_free(&guarded);
    free(control);
}

enum { NEIGHBOURS = 4, PLACES = 7, POINTS = NEIGHBOURS * PLACES };

/* Rising parameters from 0 to 1, in runs that are u apart. */
static cvb_samples neighbouring_points(cvb_type type, double t[POINTS]) {
    const double u = cvb_unit_roundoff(type);
    const double places[PLACES] = {0, 0.1, 0.25, 0.5 - u, 0.7, 0.9, 1 - (NEIGHBOURS - 1) * u};
    for (size_t i = 0; i < POINTS; i++) {
        cvb_set_value(type, t, i,
                      cvb_round_to(type, places[i / NEIGHBOURS]) + (double)(i % NEIGHBOURS) * u);
    }
    return (cvb_samples){.t = t, .count = POINTS};
}

/* The points come after the grids of all kinds, since an example on a grid is easier to repeat. */
void cvb_search_guarantees(const cvb_evaluator *evaluator, unsigned degree, uint64_t seed,
                           unsigned wanted, cvb_guarantee_result *found) {
    static const size_t grids[] = {1, 2, 3, 4, 5, 6, 7, 8, 10, 16, 41, 256, 1000};
    enum { LONG_GRID = 100 };
    const cvb_type type = evaluator->info.type;
    double *values = cvb_allocate((size_t)CVB_MAX_POLYNOMIALS * (degree + 1), sizeof *values);
    double t[POINTS];
    cvb_random random = {seed};
    for (unsigned round = 0; round < 2 * CVB_VALUE_KINDS; round++) {
        const bool at_points = round >= CVB_VALUE_KINDS;
        const size_t count = cvb_list_polynomials(values, (cvb_value_kind)(round % CVB_VALUE_KINDS),
                                                  type, degree, &random);
        for (size_t g = 0; g < (at_points ? 1 : sizeof grids / sizeof *grids); g++) {
            const size_t taken = grids[g] < LONG_GRID ? count : CVB_POLYNOMIAL_SHAPES;
            const cvb_call call = {.curves = {.type = type, .degree = degree, .count = 2 * taken},
                                   .samples = at_points ? neighbouring_points(type, t)
                                                        : (cvb_samples){.steps = grids[g]}};
            run_experiment(evaluator,
                           (experiment){.polynomials = values + (count - taken) * (degree + 1),
                                        .call = call,
                                        .wanted = wanted,
                                        .found = found});
        }
    }
    free(values);
}

cvb_guarantee_result cvb_find_guarantees(const cvb_evaluator *evaluator, cvb_integers degrees,
                                         uint64_t seed) {
    static const size_t usual[] = {1, 2, 3, 4, 7, 15};
    cvb_guarantee_result found = {0};
    degrees = degrees.count > 0 ? degrees : (cvb_integers){usual, sizeof usual / sizeof *usual};
    for (size_t i = 0; i < degrees.count; i++) {
        cvb_search_guarantees(evaluator, (unsigned)degrees.items[i], seed, CVB_EVERY_GUARANTEE,
                              &found);
    }
    /* A constant that moves has left its range too. */
    if ((found.broken & (CVB_KEEPS_CONSTANTS | CVB_KEEPS_RANGE)) == CVB_KEEPS_CONSTANTS) {
        found.broken |= CVB_KEEPS_RANGE;
        found.examples[__builtin_ctz(CVB_KEEPS_RANGE)] =
            found.examples[__builtin_ctz(CVB_KEEPS_CONSTANTS)];
    }
    return found;
}
