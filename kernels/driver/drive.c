/* Runs a method's loop over a whole call. Loops write planar polynomials only. Other output goes
 * through a buffer on the stack, where it is divided by the weight or interleaved. */
#include "convert.h"
#include "vector_algebra.h"

cvb_driver INSTANCE(cvb_drive);

/* A long run is cut into windows. Methods restart and anchor at multiples that divide WINDOW, and
 * look back by at most SHORTEST_WINDOW, so the cuts change no result. */
enum {
    WINDOW = 512,
    SHORTEST_WINDOW = 256,
    BUFFER_REALS = 32768 / sizeof(real),
    TILE_REALS = BUFFER_REALS / 4 /* leaves most of the L1 cache to the output */
};

typedef struct call {
    const cvb_curves *curves;
    const cvb_samples *samples;
    size_t sample_count;
    real *output;
} call;

static void drive_direct(cvb_method_loop *loop, converter *convert, const call *whole) {
    const size_t count = whole->curves->count;
    const size_t tile = tile_capacity(convert, whole->samples->derivative);
    cvb_loop_args args; /* no initialiser: clearing it would cost as much as a short curve */
    args.steps = whole->samples->steps;
    args.t = whole->samples->t;
    args.first = 0;
    args.length = args.output_curve = whole->sample_count;
    args.output_axis = count * whole->sample_count;
    args.carry = NULL;
    for (size_t curve = 0, point = 0; curve < count; curve += tile) {
        args.count = cvb_smaller(tile, count - curve);
        args.output = whole->output + curve * whole->sample_count;
        point = prepare_tile(convert, point, whole->samples->derivative, &args);
        loop(&args);
    }
}

/* The buffer holds a plane for each derivative and coordinate, the weight last. The quotients
 * replace the first `dim` planes. */
INLINE void divide(real *buffer, size_t plane, size_t used, unsigned dim, unsigned order) {
    const size_t width = dim + 1;
    for (size_t i = 0; i < used; i += LANES) {
        vec weight[CVB_MAX_POINTS];
        vec numerator[CVB_MAX_POINTS];
        for (size_t k = 0; k <= order; k++) {
            weight[k] = load_up_to(buffer + (k * width + dim) * plane + i, used - i);
        }
        for (size_t axis = 0; axis < dim; axis++) {
            for (size_t k = 0; k <= order; k++) {
                numerator[k] = load_up_to(buffer + (k * width + axis) * plane + i, used - i);
            }
            store(buffer + axis * plane + i, quotient_derivative(numerator, weight, order));
        }
    }
}

/* With `dim` constant the compiler turns this into shuffles. */
INLINE void interleave(real *restrict to, const real *restrict buffer, size_t plane, size_t used,
                       size_t dim) {
    size_t i = 0;
#ifdef HAS_STORE_PAIRS
    for (; dim == 2 && i + LANES <= used; i += LANES) {
        store_pairs(to + 2 * i, load(buffer + i), load(buffer + plane + i));
    }
#endif
    for (; i < used; i++) {
        UNROLLED for (size_t axis = 0; axis < dim; axis++) {
            to[i * dim + axis] = buffer[axis * plane + i];
        }
    }
}

/* Moves `used` samples, which start at sample `first` of the batch, to the output. */
static void write_output(const call *whole, real *buffer, size_t plane, size_t used, size_t first) {
    const unsigned dim = whole->curves->dim;
    if (whole->curves->rational && whole->samples->derivative == 0) {
        divide(buffer, plane, used, dim, 0);
    } else if (whole->curves->rational) {
        divide(buffer, plane, used, dim, whole->samples->derivative);
    }
    if (whole->samples->layout == CVB_PLANAR || dim == 1) {
        for (size_t axis = 0; axis < dim; axis++) {
            memcpy(whole->output + axis * whole->curves->count * whole->sample_count + first,
                   buffer + axis * plane, used * sizeof(real));
        }
    } else if (dim == 2) {
        interleave(whole->output + first * 2, buffer, plane, used, 2);
    } else if (dim == 3) {
        interleave(whole->output + first * 3, buffer, plane, used, 3);
    } else {
        interleave(whole->output + first * 4, buffer, plane, used, 4);
    }
}

static size_t window_length(size_t left, size_t plane) {
    if (plane < WINDOW + SHORTEST_WINDOW) { /* a rational curve's derivatives fill the buffer */
        return cvb_smaller(left, plane);
    }
    return left <= WINDOW + SHORTEST_WINDOW ? left : WINDOW;
}

__attribute__((noinline)) static void drive_buffered(const cvb_kernel *kernel, converter *convert,
                                                     const call *whole) {
    _Alignas(64) real buffer[BUFFER_REALS];
    vec carry[CVB_CARRY_VECTORS];
    const cvb_curves *curves = whole->curves;
    const unsigned highest = whole->samples->derivative;
    const unsigned lowest = curves->rational ? 0 : highest;
    const size_t width = cvb_width(curves);
    const size_t planes = (highest - lowest + 1) * width;
    const size_t plane = cvb_smaller(BUFFER_REALS / planes / LANES * LANES, TILE_REALS - 64);
    const bool one_window = window_length(whole->sample_count, plane) == whole->sample_count;
    size_t tile = cvb_smaller(plane, TILE_REALS / width) / whole->sample_count;
    tile = tile > 0 && one_window ? cvb_smaller(tile, tile_capacity(convert, lowest)) : 1;

    cvb_loop_args args = {
        .steps = whole->samples->steps, .t = whole->samples->t, .output_axis = plane};
    for (size_t curve = 0, point = 0, next = 0; curve < curves->count;
         curve += tile, point = next) {
        args.count = cvb_smaller(tile, curves->count - curve);
        for (args.first = 0; args.first < whole->sample_count; args.first += args.length) {
            args.length = window_length(whole->sample_count - args.first, plane);
            args.output_curve = args.length;
            for (unsigned order = lowest; order <= highest; order++) {
                if (args.first == 0 || lowest < highest) {
                    next = prepare_tile(convert, point, order, &args);
                }
                args.output = buffer + (order - lowest) * width * plane;
                if (!one_window && kernel->method->carries) {
                    args.carry = carry + (order - lowest) * width * (curves->degree + 1);
                }
                kernel->loop(&args);
            }
            write_output(whole, buffer, plane, args.count * args.length,
                         curve * whole->sample_count + args.first);
        }
    }
}

void INSTANCE(cvb_drive)(const cvb_kernel *kernel, const cvb_curves *curves,
                         const cvb_samples *samples, void *output) {
    const call whole = {curves, samples, cvb_sample_count(samples), output};
    converter convert; /* no initialiser: that would clear its rows */
    convert.curves = curves;
    convert.bases = kernel->method->bases;
    if (curves->rational || (samples->layout == CVB_INTERLEAVED && curves->dim > 1)) {
        drive_buffered(kernel, &convert, &whole);
    } else {
        drive_direct(kernel->loop, &convert, &whole);
    }
}
