/* The loop of every method that evaluates each sample by itself. It cuts the samples into blocks
 * and hands each, with a tile of curves, to the method's `evaluate`: what depends on t alone is
 * then computed once for the tile. The method's file sets, before it includes this,
 *
 *     WAYS            vectors in a block, enough to hide the latency of its recurrence
 *     FIXED_DEGREES   see degrees.h
 *     COPIES_END      whether it is exact at t = 1, so that a lone last sample can be copied
 *
 * and defines WAYS_AT(degree) if a copy for a fixed degree wants fewer ways. */
#ifndef CVB_LOOPS_POINTWISE_H
#define CVB_LOOPS_POINTWISE_H

#include "degrees.h"
#include "grid.h"

#ifndef WAYS_AT
#define WAYS_AT(degree) WAYS
#endif

typedef struct block {
    const cvb_job *job;
    const grid *grid;
    size_t first_curve, curves;
    size_t offset; /* of the first sample, in the window */
    size_t ways;
    size_t lanes; /* in use: fewer than LANES only when the whole window is */
    vec t[WAYS];
} block;

INLINE void evaluate(const block *at, unsigned degree);

/* Walks the polynomials of a block:
 * for (walk p = start(at); more(p); advance(at, &p)) ... p.at ... */
typedef struct walk {
    polynomial at;
    size_t curves_left, axis;
} walk;

INLINE walk start_axis(const block *at, size_t axis) {
    walk p = {polynomial_of(at->job, at->first_curve, axis), at->curves, axis};
    p.at.output += at->offset;
    return p;
}

INLINE walk start(const block *at) {
    return start_axis(at, 0);
}

INLINE bool more(walk p) {
    return p.curves_left > 0;
}

INLINE void advance(const block *at, walk *p) {
    if (--p->curves_left > 0) {
        p->at.rows += at->job->curve_stride;
        p->at.output += at->job->output_curve;
    } else if (p->axis + 1 < at->job->dim) {
        *p = start_axis(at, p->axis + 1);
    }
}

INLINE vec control(walk p, size_t k) {
    return splat(coefficient(p.at, k));
}

INLINE void emit(const block *at, walk p, const vec *value) {
    EACH_WAY (w, at->ways) {
        store_up_to(p.at.output + w * LANES, value[w], at->lanes);
    }
}

/* The numerators i of a block on a grid. */
INLINE vec grid_index(const block *at, size_t way) {
    return counting_from(way * LANES) + (real)(int)(at->job->first + at->offset);
}

INLINE void run_block(block at, unsigned degree, size_t offset, size_t ways, size_t lanes) {
    at.offset = offset;
    at.ways = ways;
    at.lanes = lanes;
    if (at.grid->kind == GRID_DYADIC) {
        const vec first = grid_index(&at, 0) * at.grid->step;
        EACH_WAY (w, ways) {
            at.t[w] = w > 0 ? first + at.grid->step * (real)(w * LANES) : first; /* exact */
        }
    } else if (at.job->steps > 0) {
        EACH_WAY (w, ways) {
            at.t[w] = grid_parameter(at.grid, grid_index(&at, w));
        }
    } else {
        EACH_WAY (w, ways) {
            at.t[w] =
                load_up_to((const real *)at.job->t + at.job->first + offset + w * LANES, lanes);
        }
    }
    evaluate(&at, degree);
}

INLINE void run_degree(const cvb_job *given, unsigned degree, bool fixed) {
    const cvb_job job = *given;
    const grid on = grid_of(job.steps);
    const size_t ways = fixed ? (size_t)WAYS_AT(degree) : WAYS;
    /* 2^m steps leave one sample for the last vector. */
    const bool copy_end = COPIES_END && LANES > 1 && window_ends_grid(&job) &&
                          job.length % LANES == 1 && job.basis == CVB_BEZIER;
    const size_t length = job.length - (copy_end ? 1 : 0);
    /* Each curve of a tile is a stream of stores: keep few once they span many cache lines. */
    const size_t tile = length <= 128 ? 64 : 8;
    for (size_t curve = 0; curve < job.count; curve += tile) {
        block at = {.job = &job, .grid = &on, .first_curve = curve};
        at.curves = cvb_smaller(tile, job.count - curve);
        size_t done = 0;
        for (; ways > 1 && done + ways * LANES <= length; done += ways * LANES) {
            run_block(at, degree, done, ways, LANES);
        }
        /* The last vector moves back to end with the window, and repeats some samples. */
        const size_t lanes = LANES > 1 ? cvb_smaller(length, LANES) : 1;
        for (; done < length; done += LANES) {
            run_block(at, degree, cvb_smaller(done, length - lanes), 1, lanes);
        }
        if (copy_end) {
            for (walk p = start(&at); more(p); advance(&at, &p)) {
                p.at.output[length] = coefficient(p.at, degree);
            }
        }
    }
}

#endif
