#include "reference/naive.h"

#include "harness/curves/values.h"
#include "reference/dyadic.h"

#include <mpfr.h>

enum { PRECISION = 256 };

typedef struct workspace {
    mpfr_t control[CVB_MAX_DEGREE + 1], row[CVB_MAX_DEGREE + 1];
    mpfr_t t, rest, product;
} workspace;

static void load(workspace *work, const cvb_curves *curves, size_t curve, unsigned coordinate) {
    const size_t first = curve * cvb_curve_stride(curves);
    for (unsigned k = 0; k <= curves->degree; k++) {
        const size_t index = (first + k) * curves->dim + coordinate;
        mpfr_set_d(work->control[k], cvb_element(curves->type, curves->control, index), MPFR_RNDN);
    }
}

/* a_k = C(n, k) D^k b_0, with the binomial built up a factor at each level. */
static void change_to_powers(workspace *work, unsigned n) {
    for (unsigned level = 1; level <= n; level++) {
        for (unsigned k = n; k >= level; k--) {
            mpfr_sub(work->control[k], work->control[k], work->control[k - 1], MPFR_RNDN);
            mpfr_mul_ui(work->control[k], work->control[k], n + 1 - level, MPFR_RNDN);
            mpfr_div_ui(work->control[k], work->control[k], level, MPFR_RNDN);
        }
    }
}

static double horner(workspace *work, unsigned n) {
    mpfr_set(work->product, work->control[n], MPFR_RNDN);
    for (unsigned k = n; k-- > 0;) {
        mpfr_mul(work->product, work->product, work->t, MPFR_RNDN);
        mpfr_add(work->product, work->product, work->control[k], MPFR_RNDN);
    }
    return mpfr_get_d(work->product, MPFR_RNDN);
}

static double casteljau(workspace *work, unsigned n) {
    mpfr_t *from = work->control;
    mpfr_ui_sub(work->rest, 1, work->t, MPFR_RNDN);
    for (unsigned level = n; level > 0; level--) {
        for (unsigned k = 0; k < level; k++) {
            mpfr_mul(work->product, work->t, from[k + 1], MPFR_RNDN);
            mpfr_mul(work->row[k], work->rest, from[k], MPFR_RNDN);
            mpfr_add(work->row[k], work->row[k], work->product, MPFR_RNDN);
        }
        from = work->row;
    }
    return mpfr_get_d(from[0], MPFR_RNDN);
}

static void set_parameter(workspace *work, cvb_type type, const cvb_samples *samples, size_t i) {
    if (samples->steps > 0) {
        mpfr_set_ui(work->t, i, MPFR_RNDN);
        mpfr_div_ui(work->t, work->t, samples->steps, MPFR_RNDN);
    } else {
        mpfr_set_d(work->t, cvb_element(type, samples->t, i), MPFR_RNDN);
    }
}

static void run(bool in_powers, const cvb_curves *curves, const cvb_samples *samples,
                double *output) {
    const unsigned n = curves->degree;
    const size_t each = cvb_sample_count(samples);
    workspace work;
    mpfr_inits2(PRECISION, work.t, work.rest, work.product, NULL);
    for (unsigned k = 0; k <= n; k++) {
        mpfr_inits2(PRECISION, work.control[k], work.row[k], NULL);
    }
    for (size_t line = 0; line < curves->dim * curves->count; line++) {
        load(&work, curves, line % curves->count, (unsigned)(line / curves->count));
        if (in_powers) {
            change_to_powers(&work, n);
        }
        for (size_t i = 0; i < each; i++) {
            set_parameter(&work, curves->type, samples, i);
            output[line * each + i] = in_powers ? horner(&work, n) : casteljau(&work, n);
        }
    }
    for (unsigned k = 0; k <= n; k++) {
        mpfr_clears(work.control[k], work.row[k], NULL);
    }
    mpfr_clears(work.t, work.rest, work.product, NULL);
}

void cvb_naive_casteljau(const cvb_curves *curves, const cvb_samples *samples, double *output) {
    run(false, curves, samples, output);
}

void cvb_naive_horner(const cvb_curves *curves, const cvb_samples *samples, double *output) {
    run(true, curves, samples, output);
}
