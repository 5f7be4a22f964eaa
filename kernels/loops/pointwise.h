/* The loop of every method that evaluates each sample by itself. It cuts the samples into blocks
 * and hands each, with a tile of curves, to the method's `evaluate`: what depends on t alone is
 * then computed once for the tile.
 *
 * A block is a few vectors of parameters, t[w], called its ways. EACH_WAY repeats a statement for
 * each of them, so that the processor has independent work while it waits for a result. To read
 * a method's formula, ignore EACH_WAY and the index [w]. tuning.h sets the number of ways.
 *
 * A lane is one value of one polynomial. For x, y pairs, neighbouring lanes hold the two
 * coordinates at the same t, so the method's arithmetic is the same in either layout. */
#ifndef CVB_LOOPS_POINTWISE_H
#define CVB_LOOPS_POINTWISE_H

#include "degrees.h"
#include "grid.h"

#undef INTERLEAVED_DEGREES
#define INTERLEAVED_DEGREES (IS_FIXED(CVB_LOW_DEGREE) ? CVB_LOW_DEGREE : 0)

enum { ZIPPED_WAYS = WAYS < 2 ? 1 : 2 };

typedef struct block {
    const cvb_loop_args *args;
    const grid *grid;
    size_t first_curve, curves;
    size_t offset; /* of the first sample, in the window */
    size_t ways;
    size_t lanes;    /* in use: fewer than LANES only if the window is that short */
    size_t spacing;  /* of the samples in the output: 2 for x, y pairs, else 1 */
    size_t group;    /* the polynomials side by side in a vector */
    bool copies_end; /* only t = 1 follows the block, and emit copies it */
    unsigned degree;
    vec index;    /* on a grid, the numerators i of the first vector */
    vec quotient; /* and their exact i/N, if N is a power of two */
    const vec *t; /* an array in here would keep Clang from splitting the struct into registers */
    vec *waiting; /* NULL, or room for the x of each way, which `emit` zips with y */
} block;

INLINE void evaluate(const block *at, unsigned degree);

/* The samples in one vector. */
INLINE size_t per_vector(const block *at) {
    return LANES / at->group;
}

INLINE polynomial first_curve(const block *at, size_t axis) {
    polynomial p = polynomial_of(at->args, at->first_curve, axis);
    p.output += at->offset * at->spacing;
    p.group = at->group;
    return p;
}

INLINE polynomial next_curve(const block *at, polynomial p) {
    return (polynomial){p.rows + at->args->curve_stride, p.row_stride,
                        p.output + at->args->output_curve, p.group, 0};
}

/* The coordinates that are written together: x and y in a block that zips them. */
INLINE size_t together(const block *at) {
    return at->waiting != NULL ? 2 : 1;
}

/* Runs the statement that follows with `p` as each coordinate of each curve of the tile. Going a
 * plane at a time keeps neighbouring stores together. */
#define EACH_POLYNOMIAL(p, at)                                                                     \
    for (size_t axis = 0, curves_left = (at)->curves; axis < (at)->args->dim;                      \
         axis += (at)->group * together(at), curves_left = (at)->curves)                           \
        for (polynomial curve = first_curve(at, axis); curves_left > 0;                            \
             curves_left--, curve = next_curve(at, curve))                                         \
    ALWAYS_UNROLLED for (polynomial p = curve; (p).zipped < together(at); (p).zipped++, (p).rows++)

/* Where `emit` copies the last point to. */
INLINE real *copied_end(const block *at, polynomial p) {
    return p.output + at->ways * per_vector(at) * at->spacing + p.zipped;
}

INLINE void emit(const block *at, polynomial p, const vec *value) {
    const size_t stride = per_vector(at) * at->spacing;
    EACH_WAY (w, at->ways) {
        if (at->waiting == NULL) {
            store_up_to(p.output + w * stride, value[w], at->lanes);
        } else if (p.zipped == 0) {
            at->waiting[w] = value[w];
        } else {
            vec first;
            vec second;
            zip(at->waiting[w], value[w], &first, &second);
            store(p.output + w * stride, first);
            store(p.output + w * stride + LANES, second);
        }
    }
    if (at->copies_end) {
        memcpy(copied_end(at, p), p.rows + at->degree * p.row_stride, at->group * sizeof(real));
    }
}

/* The numerators i of a block on a grid. */
INLINE vec grid_index(const block *at, size_t way) {
    return way > 0 ? at->index + (real)(int)(way * per_vector(at)) : at->index;
}

INLINE vec given_parameters(const block *at, size_t offset) {
    const real *t = (const real *)at->args->t + at->args->first + offset;
    if (at->group == 1) {
        return load_up_to(t, at->lanes);
    }
    if (at->lanes == LANES) {
        return spread(t, at->group);
    }
    real padded[LANES];
    for (size_t i = 0; i < per_vector(at); i++) {
        padded[i] = t[i * at->group < at->lanes ? i : 0];
    }
    return spread(padded, at->group);
}

INLINE void run_block(block at, size_t offset, size_t ways, size_t lanes) {
    vec t[WAYS];
    at.t = t;
    at.offset = offset;
    at.ways = ways;
    at.lanes = lanes;
    at.copies_end = at.copies_end && offset + ways * per_vector(&at) + 1 == at.args->length;
    if (at.grid->kind == GRID_DYADIC) {
        EACH_WAY (w, ways) {
            t[w] = w > 0 ? t[w - 1] + at.grid->stride : at.quotient; /* exact */
        }
    } else if (at.args->steps > 0) {
        EACH_WAY (w, ways) {
            t[w] = grid_parameter(at.grid, grid_index(&at, w));
        }
    } else {
        EACH_WAY (w, ways) {
            t[w] = given_parameters(&at, offset + w * per_vector(&at));
        }
    }
    evaluate(&at, at.degree);
}

INLINE size_t whole_blocks(size_t length, size_t ways, size_t group) {
    return ways > 1 ? length - length % (ways * (LANES / group)) : 0;
}

INLINE block moved_to(block at, size_t offset) {
    at.index = counting_groups(at.args->first + offset, at.group);
    at.quotient = at.index * at.grid->step;
    return at;
}

/* Evaluates the first `length` samples, which fill whole blocks. */
INLINE void run_blocks(block at, size_t ways, size_t length) {
    at = moved_to(at, 0);
    for (size_t done = 0; done < length; done += ways * per_vector(&at)) {
        run_block(at, done, ways, LANES);
        at.index += (real)(int)(ways * per_vector(&at));
        at.quotient += at.grid->stride * (real)(int)ways;
    }
}

/* Evaluates the rest. The last vector moves back to end with the window, so some samples repeat. */
INLINE void run_rest(block at, size_t done, size_t length, size_t ways) {
    const size_t vector_samples = per_vector(&at);
    const size_t samples = vector_samples > 1 ? cvb_smaller(length, vector_samples) : 1;
    for (; ways > 1 && done + ways * vector_samples <= length; done += ways * vector_samples) {
        run_block(moved_to(at, done), done, ways, LANES);
    }
    for (; done < length; done += vector_samples) {
        const size_t offset = cvb_smaller(done, length - samples);
        run_block(moved_to(at, offset), offset, 1, samples * at.group);
    }
}

/* No store can reach a local copy of the coefficients, so the compiler loads them once. */
INLINE void run_blocks_apart(const block *tile, size_t ways, size_t length) {
    EACH_POLYNOMIAL (p, tile) {
        real rows[CVB_MAX_POINTS * PAIR_GROUP];
        UNROLLED for (size_t k = 0; k <= tile->degree; k++) {
            memcpy(rows + k * p.group, p.rows + k * p.row_stride, p.group * sizeof(real));
        }
        cvb_loop_args one = *tile->args;
        one.rows = rows;
        one.row_stride = p.group;
        one.dim = 1;
        one.output = p.output;
        run_blocks((block){.args = &one,
                           .grid = tile->grid,
                           .curves = 1,
                           .spacing = tile->spacing,
                           .group = p.group,
                           .degree = tile->degree},
                   ways, length);
    }
}

/* Side by side, x and y would each compute what depends on t alone, and a few curves cannot spread
 * that cost. So they go in planar vectors, which are zipped. */
INLINE void run_blocks_zipped(block at, size_t length) {
    vec waiting[ZIPPED_WAYS];
    const grid on = grid_of(at.args->steps);
    at.grid = &on;
    at.group = 1;
    at.waiting = waiting;
    run_blocks(at, ZIPPED_WAYS, length);
}

/* For one point, preparing the loops of any degree would take longer than the evaluation. */
__attribute__((noinline)) static void run_one_vector(const cvb_loop_args *args) {
    const grid on = grid_of(args->steps);
    const block at = {
        .args = args, .grid = &on, .curves = 1, .spacing = 1, .group = 1, .degree = args->degree};
    run_block(moved_to(at, 0), 0, 1, args->length);
}

INLINE void run_layout(const cvb_loop_args *given, unsigned degree, bool fixed, bool interleaved) {
    enum { LONG_RUN = 128 };
    const size_t group = interleaved ? PAIR_GROUP : 1;
    const size_t vector_samples = LANES / group;
    cvb_loop_args args = *given;
    args.dim = interleaved ? 2 : args.dim;
    grid on = grid_of(args.steps);
    on.stride /= (real)group;
    /* With 2^m steps the last vector would hold only t = 1, so that point is copied instead. */
    const bool copy_end = vector_samples > 1 && COPIES_END && window_ends_grid(&args) &&
                          args.length > vector_samples && args.length % vector_samples == 1 &&
                          args.basis == CVB_BEZIER;
    const size_t length = args.length - (copy_end ? 1 : 0);
    const size_t ways = degree == 0 && fixed ? 1 : fixed ? TUNED(WAYS_AT, degree) : WAYS;
    const size_t ways_apart = fixed && degree > 0 ? TUNED(WAYS_APART, degree) : 0;
    /* The parameters of other grids cost enough to be worth sharing. */
    const bool apart = ways_apart > 0 && length > LONG_RUN && on.kind == GRID_DYADIC;
    const bool zipped = group == 2 && ways_apart == 0 && length > LONG_RUN && args.count < 8;
    const size_t in_blocks = apart    ? whole_blocks(length, ways_apart, group)
                             : zipped ? whole_blocks(length, ZIPPED_WAYS, 1)
                                      : whole_blocks(length, ways, group);
    /* Each curve of a tile is a stream of stores: keep few once they span many cache lines. */
    const size_t tile = length <= LONG_RUN ? 64 : 8;
    if (args.dim == 0) {
        __builtin_unreachable();
    }
    for (size_t curve = 0; curve < args.count; curve += tile) {
        const block at = {.args = &args,
                          .grid = &on,
                          .first_curve = curve,
                          .curves = cvb_smaller(tile, args.count - curve),
                          .spacing = interleaved ? 2 : 1,
                          .group = group,
                          .copies_end = copy_end,
                          .degree = degree};
        if (apart) {
            run_blocks_apart(&at, ways_apart, in_blocks);
        } else if (zipped) {
            run_blocks_zipped(at, in_blocks);
        } else {
            run_blocks(at, ways, in_blocks);
        }
        run_rest(at, in_blocks, length, TUNED(WAYS_SHORT, fixed ? degree : CVB_MAX_DEGREE));
    }
}

__attribute__((noinline)) static void run_interleaved(const cvb_loop_args *args) {
    if (args->degree == 2) {
        run_layout(args, 2, true, true);
    } else {
        run_layout(args, CVB_LOW_DEGREE, true, true);
    }
}

INLINE void run_degree(const cvb_loop_args *args, unsigned degree, bool fixed) {
    if (fixed && degree > 1 && degree <= INTERLEAVED_DEGREES && args->interleaved) {
        run_interleaved(args);
    } else if (!fixed && args->count == 1 && args->length <= LANES) {
        run_one_vector(args);
    } else {
        run_layout(args, degree, fixed, false);
    }
}

#endif
