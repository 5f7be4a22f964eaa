/* The loop of every method that evaluates each sample by itself. It cuts the samples into blocks
 * and hands each, with a tile of curves, to the method's `evaluate`: what depends on t alone is
 * then computed once for the tile.
 *
 * A block is a few vectors of parameters, t[w], called its ways. EACH_WAY repeats a statement for
 * each of them, so that the processor has independent work while it waits for a result. To read
 * a method's formula, ignore EACH_WAY and the index [w]. tuning.h sets the number of ways. */
#ifndef CVB_LOOPS_POINTWISE_H
#define CVB_LOOPS_POINTWISE_H

#include "degrees.h"
#include "grid.h"

typedef struct block {
    const cvb_loop_args *args;
    const grid *grid;
    size_t first_curve, curves;
    size_t offset; /* of the first sample, in the window */
    size_t ways;
    size_t lanes;    /* in use: fewer than LANES only if the window is that short */
    bool copies_end; /* only t = 1 follows the block, and emit copies it */
    unsigned degree;
    vec index;    /* on a grid, the numerators i of the first vector */
    vec quotient; /* and their exact i/N, if N is a power of two */
    const vec *t; /* an array in here would keep Clang from splitting the struct into registers */
} block;

INLINE void evaluate(const block *at, unsigned degree);

INLINE polynomial first_curve(const block *at, size_t axis) {
    polynomial p = polynomial_of(at->args, at->first_curve, axis);
    p.output += at->offset;
    return p;
}

INLINE polynomial next_curve(const block *at, polynomial p) {
    return (polynomial){p.rows + at->args->curve_stride, p.row_stride,
                        p.output + at->args->output_curve};
}

/* Runs the statement that follows with `p` as each coordinate of each curve of the tile. Going a
 * plane at a time keeps neighbouring stores together. */
#define EACH_POLYNOMIAL(p, at)                                                                     \
    for (size_t axis = 0, curves_left = (at)->curves; axis < (at)->args->dim;                      \
         axis++, curves_left = (at)->curves)                                                       \
        for (polynomial p = first_curve(at, axis); curves_left > 0;                                \
             curves_left--, (p) = next_curve(at, p))

/* Coefficient k of the polynomial, in every lane. */
INLINE vec control(polynomial p, size_t k) {
    return splat(coefficient(p, k));
}

INLINE void emit(const block *at, polynomial p, const vec *value) {
    EACH_WAY (w, at->ways) {
        store_up_to(p.output + w * LANES, value[w], at->lanes);
    }
    if (at->copies_end) {
        memcpy(p.output + at->ways * LANES, p.rows + at->degree * p.row_stride, sizeof(real));
    }
}

/* The numerators i of a block on a grid. */
INLINE vec grid_index(const block *at, size_t way) {
    return way > 0 ? at->index + (real)(int)(way * LANES) : at->index;
}

INLINE void run_block(block at, size_t offset, size_t ways, size_t lanes) {
    vec t[WAYS];
    at.t = t;
    at.offset = offset;
    at.ways = ways;
    at.lanes = lanes;
    at.copies_end = at.copies_end && offset + ways * LANES + 1 == at.args->length;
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
            t[w] =
                load_up_to((const real *)at.args->t + at.args->first + offset + w * LANES, lanes);
        }
    }
    evaluate(&at, at.degree);
}

INLINE size_t whole_blocks(size_t length, size_t ways) {
    return ways > 1 ? length - length % (ways * LANES) : 0;
}

INLINE block moved_to(block at, size_t offset) {
    at.index = counting_from(at.args->first + offset);
    at.quotient = at.index * at.grid->step;
    return at;
}

/* Evaluates the first `length` samples, which fill whole blocks. */
INLINE void run_blocks(block at, size_t ways, size_t length) {
    at = moved_to(at, 0);
    for (size_t done = 0; done < length; done += ways * LANES) {
        run_block(at, done, ways, LANES);
        at.index += (real)(int)(ways * LANES);
        at.quotient += at.grid->stride * (real)(int)ways;
    }
}

/* Evaluates the rest. The last vector moves back to end with the window, so some samples repeat. */
INLINE void run_rest(block at, size_t done, size_t length, size_t ways) {
    const size_t lanes = LANES > 1 ? cvb_smaller(length, LANES) : 1;
    if (ways > 1 && done + ways * LANES <= length) {
        run_block(moved_to(at, done), done, ways, LANES);
        done += ways * LANES;
    }
    for (; done < length; done += LANES) {
        const size_t offset = cvb_smaller(done, length - lanes);
        run_block(moved_to(at, offset), offset, 1, lanes);
    }
}

/* No store can reach a local copy of the coefficients, so the compiler loads them once. */
INLINE void run_blocks_apart(const block *tile, size_t ways, size_t length) {
    EACH_POLYNOMIAL (p, tile) {
        real rows[CVB_MAX_POINTS];
        UNROLLED for (size_t k = 0; k <= tile->degree; k++) {
            rows[k] = coefficient(p, k);
        }
        cvb_loop_args one = *tile->args;
        one.rows = rows;
        one.row_stride = one.dim = 1;
        one.output = p.output;
        run_blocks((block){.args = &one, .grid = tile->grid, .curves = 1, .degree = tile->degree},
                   ways, length);
    }
}

/* For one point, preparing the loops of any degree would take longer than the evaluation. */
__attribute__((noinline)) static void run_one_vector(const cvb_loop_args *args) {
    const grid on = grid_of(args->steps);
    const block at = {.args = args, .grid = &on, .curves = 1, .degree = args->degree};
    run_block(moved_to(at, 0), 0, 1, args->length);
}

INLINE void run_degree(const cvb_loop_args *given, unsigned degree, bool fixed) {
    enum { LONG_RUN = 128 };
    if (!fixed && given->count == 1 && given->length <= LANES) {
        run_one_vector(given);
        return;
    }
    const cvb_loop_args args = *given;
    const grid on = grid_of(args.steps);
    /* 2^m steps leave t = 1 alone in the last vector. */
    const bool copy_end = COPIES_END && LANES > 1 && window_ends_grid(&args) &&
                          args.length > LANES && args.length % LANES == 1 &&
                          args.basis == CVB_BEZIER;
    const size_t length = args.length - (copy_end ? 1 : 0);
    const size_t ways = fixed ? TUNED(WAYS_AT, degree) : WAYS;
    const size_t ways_apart = fixed ? TUNED(WAYS_APART, degree) : 0;
    /* The parameters of other grids cost enough to be worth sharing. */
    const bool apart = ways_apart > 0 && length > LONG_RUN && on.kind == GRID_DYADIC;
    const size_t in_blocks = apart ? whole_blocks(length, ways_apart) : whole_blocks(length, ways);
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
                          .copies_end = copy_end,
                          .degree = degree};
        if (apart) {
            run_blocks_apart(&at, ways_apart, in_blocks);
        } else {
            run_blocks(at, ways, in_blocks);
        }
        run_rest(at, in_blocks, length, fixed ? TUNED(WAYS_SHORT, degree) : 1);
    }
}

#endif
