/* Pairs of calls that must give the same bits. Any evaluator repeats itself and scales by a power
 * of two exactly. The other pairs hold the library's promises, which a plug-in need not make. */
#include "accuracy/checks/probe.h"

#include "accuracy/values.h"
#include "support/memory.h"
#include "support/number.h"

#include <stdlib.h>

/* Curve k of `part` gives `factor` times the values of curve first + k of `whole`. */
typedef struct pair {
    const char *denial;
    bool (*applies)(const cvb_candidate *candidate); /* NULL: to all */
    cvb_call whole, part;
    size_t first;
    double factor;
} pair;

static bool is_built_in(const cvb_candidate *candidate) {
    return candidate->kernel != NULL;
}

static bool rounds_grid(const cvb_candidate *candidate) {
    return candidate->traits.rounds_grid;
}

static bool are_same(double one, double other) {
    return (one == other && !signbit(one) == !signbit(other)) || (isnan(one) && isnan(other));
}

/* Scaling is exact only while nothing overflows. */
static cvb_verdict compare(cvb_probe *probe, size_t candidate, const pair *calls, const void *whole,
                           const void *part) {
    const cvb_curves *curves = &calls->part.curves;
    cvb_verdict verdict = CVB_VERDICT_OK;
    for (size_t k = 0; k < curves->count * curves->dim; k++) {
        const size_t curve = k / curves->dim;
        const unsigned d = (unsigned)(k % curves->dim);
        const cvb_strand one =
            cvb_strand_of(&calls->whole.curves, &calls->whole.samples, calls->first + curve, d);
        const cvb_strand other = cvb_strand_of(curves, &calls->part.samples, curve, d);
        for (size_t i = 0; i < cvb_sample_count(&calls->part.samples); i++) {
            const double wanted =
                calls->factor * cvb_element(probe->type, whole, one.start + i * one.stride);
            const double value = cvb_element(probe->type, part, other.start + i * other.stride);
            if (!isfinite(value) && (calls->factor != 1 || are_same(value, wanted))) {
                verdict = CVB_VERDICT_OVERFLOW;
            } else if (!are_same(value, wanted)) {
                cvb_probe_fail(probe, candidate, &calls->part, curve, calls->denial,
                               cvb_format("coordinate %u of sample %zu: result %s; expected %s", d,
                                          i, cvb_hex_number(value).text,
                                          cvb_hex_number(wanted).text));
                return CVB_VERDICT_FAIL;
            }
        }
    }
    return verdict;
}

static void hold_same(cvb_probe *probe, const pair *calls) {
    for (size_t i = 0; i < probe->plan->count; i++) {
        cvb_outcome whole;
        cvb_outcome part;
        if ((calls->applies != NULL && !calls->applies(&probe->plan->candidates[i])) ||
            !cvb_probe_run(probe, i, &calls->whole, &whole)) {
            continue;
        }
        if (cvb_probe_run(probe, i, &calls->part, &part)) {
            cvb_probe_count(probe, i, compare(probe, i, calls, whole.output, part.output));
            cvb_outcome_free(&part);
        }
        cvb_outcome_free(&whole);
    }
}

static void check_repetition(cvb_probe *probe, cvb_call call) {
    hold_same(probe, &(pair){"the same call gives another result", NULL, call, call, 0, 1});
}

static void check_layout(cvb_probe *probe, cvb_call call) {
    pair calls = {"the layout changes a value", is_built_in, call, call, 0, 1};
    calls.part.samples.layout = CVB_INTERLEAVED;
    hold_same(probe, &calls);
}

static void check_batch(cvb_probe *probe, cvb_call call) {
    pair calls = {"the rest of the batch changes a value", is_built_in, call, call, 0, 1};
    calls.first = cvb_probe_pick(probe, 0, call.curves.count - 1);
    calls.part.curves.count = 1;
    calls.part.curves.control =
        (const char *)call.curves.control +
        calls.first * (probe->degree + 1) * call.curves.dim * cvb_type_size(probe->type);
    hold_same(probe, &calls);
}

/* Scaling is exact only while nothing underflows: hence large curves, low degrees, short grids. */
static void check_scaling(cvb_probe *probe, size_t steps) {
    pair calls = {.denial = "scaling by a power of two is not exact", .factor = 0x1p13};
    const cvb_random before = probe->random;
    calls.whole = (cvb_call){cvb_probe_curves(probe, "uniform", 2, 3, 4), {.steps = steps}};
    probe->random = before;
    calls.part = (cvb_call){cvb_probe_curves(probe, "uniform", 2, 3, 17), {.steps = steps}};
    if (probe->degree <= 7 && steps <= 64) {
        hold_same(probe, &calls);
    }
}

static void check_grid(cvb_probe *probe, cvb_call call) {
    const size_t count = call.samples.steps + 1;
    double *t = cvb_allocate(count, sizeof *t);
    for (size_t i = 0; i < count; i++) {
        t[i] = cvb_sample_parameter(probe->type, &call.samples, i);
    }
    pair calls = {"the grid is not the points nearest to i/N", rounds_grid, call, call, 0, 1};
    calls.part.samples = (cvb_samples){.t = cvb_probe_array(probe, t, count), .count = count};
    hold_same(probe, &calls);
    free(t);
}

void cvb_check_consistency(cvb_probe *probe) {
    const struct {
        size_t steps, curves;
    } shapes[] = {{4, 37}, {10, 3},  {16, 19},
                  {41, 3}, {256, 2}, {cvb_probe_pick(probe, 65, 300), 2}};
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        const unsigned dim = 1 + (unsigned)((i + probe->degree) % CVB_MAX_DIM);
        const cvb_curves curves =
            cvb_probe_curves(probe, i % 2 == 0 ? "uniform" : "wide", dim, shapes[i].curves, 0);
        const cvb_call calls[] = {{curves, {.steps = shapes[i].steps}},
                                  {curves, cvb_probe_points(probe, 1 + shapes[i].steps % 23)}};
        for (size_t form = 0; form < 2; form++) {
            check_repetition(probe, calls[form]);
            check_layout(probe, calls[form]);
            check_batch(probe, calls[form]);
        }
        check_grid(probe, calls[0]);
        check_scaling(probe, shapes[i].steps);
    }
}
