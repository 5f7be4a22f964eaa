#include "reference/truth.h"

#include "harness/support/memory.h"
#include "reference/enclosure.h"
#include "reference/expander.h"
#include "reference/sampling.h"

#include <mpfr.h>
#include <stdlib.h>

static void resize(cvb_truth *truth, size_t count) {
    if (truth->head == NULL || count > truth->capacity) {
        cvb_truth_free(truth);
        truth->head = cvb_allocate(count, sizeof(double));
        truth->tail = cvb_allocate(count, sizeof(double));
        truth->capacity = count;
    }
    truth->count = count;
}

void cvb_truth_free(cvb_truth *truth) {
    free(truth->head);
    free(truth->tail);
    *truth = (cvb_truth){0};
}

/* Zeroes each value, or tail, below 2^noise, which the enclosure cannot tell from zero. */
static void drop_noise(cvb_sample_arrays values, size_t count, long noise) {
    for (size_t i = 0; i < count; i++) {
        const double head = values.head[i * values.stride];
        const double tail = values.tail[i * values.stride];
        if (head != 0 && isfinite(head) && ilogb(head) < noise) {
            cvb_store_sample(values, i, (cvb_head_tail){0, 0});
        } else if (tail != 0 && (long)ilogb(tail) + ilogb(cvb_spacing(head)) < noise) {
            cvb_store_sample(values, i, (cvb_head_tail){head, 0});
        }
    }
}

static void certify_all(cvb_certifier *certifier, const cvb_quotient *quotient, cvb_type type,
                        const cvb_samples *samples, cvb_sample_arrays destination) {
    for (size_t i = 0; i < samples->count; i++) {
        const double t = cvb_element(type, samples->t, i);
        cvb_store_sample(destination, i, cvb_certify(certifier, quotient, t));
    }
}

void cvb_truth_compute(cvb_truth *truth, const cvb_exact_curves *exact, size_t first, size_t count,
                       const cvb_samples *samples) {
    const unsigned dim = exact->curves.dim;
    const size_t each = cvb_sample_count(samples);
    const bool planar = samples->layout == CVB_PLANAR;
    resize(truth, count * dim * each);
    cvb_expander *expander = cvb_expander_new(exact);
    cvb_grid_sampler *grid = cvb_grid_sampler_new(samples->steps);
    cvb_certifier *certifier = cvb_certifier_new();
    for (size_t c = 0; c < count && each > 0; c++) {
        for (unsigned d = 0; d < dim; d++) {
            const size_t at = planar ? (d * count + c) * each : c * each * dim + d;
            const cvb_sample_arrays values = {truth->head + at, truth->tail + at, planar ? 1 : dim};
            const cvb_quotient *quotient = cvb_expand(expander, first + c, d, samples->derivative);
            if (samples->steps > 0) {
                cvb_grid_sample(grid, quotient, values);
            } else {
                certify_all(certifier, quotient, exact->curves.type, samples, values);
            }
            if (exact->enclosure != NULL) {
                drop_noise(
                    values, each,
                    cvb_enclosure_noise(exact->enclosure, first + c, d, samples->derivative));
            }
        }
    }
    cvb_certifier_free(certifier);
    cvb_grid_sampler_free(grid);
    cvb_expander_free(expander);
}

/* ---- At places ---- */

static int by_piece(const void *left, const void *right) {
    const size_t a = (*(const cvb_piece_place *const *)left)->piece;
    const size_t b = (*(const cvb_piece_place *const *)right)->piece;
    return (a > b) - (a < b);
}

static cvb_head_tail value_at_place(cvb_certifier *certifier, const cvb_quotient *quotient,
                                    cvb_piece_place place) {
    if (place.start == 0 && place.end == 1) {
        return cvb_certify(certifier, quotient, place.u);
    }
    mpq_t t, start, width, value;
    mpq_inits(t, start, width, value, NULL);
    mpq_set_d(t, place.u);
    mpq_set_d(start, place.start);
    mpq_set_d(width, place.end);
    mpq_sub(t, t, start);
    mpq_sub(width, width, start);
    mpq_div(t, t, width);
    const cvb_head_tail split = cvb_quotient_at(quotient, t, value)
                                    ? cvb_round_rational(value)
                                    : (cvb_head_tail){(double)NAN, 0};
    mpq_clears(t, start, width, value, NULL);
    return split;
}

/* The places are taken by piece, so that each piece is expanded once. */
void cvb_truth_at_places(cvb_truth *truth, const cvb_exact_curves *exact,
                         const cvb_piece_place *places, size_t count, unsigned derivative) {
    const unsigned dim = exact->curves.dim;
    resize(truth, count * dim);
    const cvb_piece_place **sorted = cvb_allocate(count, sizeof(const cvb_piece_place *));
    for (size_t i = 0; i < count; i++) {
        sorted[i] = &places[i];
    }
    qsort((void *)sorted, count, sizeof(const cvb_piece_place *), by_piece);
    cvb_expander *expander = cvb_expander_new(exact);
    cvb_certifier *certifier = cvb_certifier_new();
    for (size_t first = 0, end = 0; first < count; first = end) {
        const size_t piece = sorted[first]->piece;
        for (unsigned d = 0; d < dim; d++) {
            const cvb_quotient *quotient = cvb_expand(expander, piece, d, derivative);
            for (end = first; end < count && sorted[end]->piece == piece; end++) {
                const size_t at = (size_t)(sorted[end] - places) * dim + d;
                const cvb_sample_arrays value = {truth->head + at, truth->tail + at, 1};
                cvb_store_sample(value, 0, value_at_place(certifier, quotient, *sorted[end]));
                if (exact->enclosure != NULL) {
                    drop_noise(value, 1,
                               cvb_enclosure_noise(exact->enclosure, piece, d, derivative));
                }
            }
        }
    }
    cvb_certifier_free(certifier);
    cvb_expander_free(expander);
    free((void *)sorted);
}

void cvb_reference_free_thread_caches(void) {
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}
