/* Runs a method's loop over a call of cvb_evaluate. Loops write polynomials, planar or as x, y
 * pairs. Other output goes through a buffer on the stack, where it is divided by the weight or
 * interleaved. */
#include "../simd/points.h"
#include "convert.h"
#include "driver.h"
#include "vector_algebra.h"

typedef struct call {
    const cvb_kernel *kernel;
    const cvb_curves *curves;
    const cvb_samples *samples;
    size_t sample_count;
    real *output;
} call;

/* ---- Straight to the output ---- */

INLINE void drive_tiles(const call *whole, const converter *convert, size_t tile,
                        bool interleaved) {
    const size_t count = whole->curves->count;
    cvb_loop_args args; /* no initialiser: clearing it would cost as much as a short curve */
    args.steps = whole->samples->steps;
    args.t = whole->samples->t;
    args.first = args.origin = 0;
    args.length = args.end = whole->sample_count;
    args.interleaved = interleaved;
    args.output_curve = (interleaved ? 2 : 1) * whole->sample_count;
    args.output_axis = interleaved ? 1 : count * whole->sample_count;
    args.carry = NULL;
    for (size_t curve = 0, point = 0; curve < count; curve += tile) {
        args.count = cvb_smaller(tile, count - curve);
        args.output = whole->output + curve * args.output_curve;
        point = prepare_tile(convert, point, whole->samples->derivative, &args);
        whole->kernel->loop(&args);
    }
}

__attribute__((noinline)) static void drive_converted(const call *whole, converter *convert,
                                                      bool interleaved) {
    const size_t tile = tile_capacity(convert, whole->curves->count);
    vec rows[tile_vectors(convert, tile)];
    convert->rows = (real *)rows;
    drive_tiles(whole, convert, tile, interleaved);
    convert->rows = NULL;
}

/* ---- Through the buffer ---- */

/* Planes of `used` values, a `stride` apart. */
typedef struct planes {
    real *values;
    size_t stride, used;
} planes;

/* The buffer holds a plane for each coordinate, the weight last, and for each derivative up to
 * `highest`. Any derivative above that is zero, as that one is, and reads its planes. The quotients
 * may replace the first planes. */
INLINE void divide(planes to, planes from, unsigned dim, unsigned order, size_t highest,
                   vec *weight, vec *numerator) {
    const size_t width = dim + 1;
    for (size_t axis = 0; axis < dim; axis++) {
        for (size_t i = 0; i < from.used; i += LANES) {
            for (size_t k = 0; k <= order; k++) {
                const real *values =
                    from.values + cvb_smaller(k, highest) * width * from.stride + i;
                numerator[k] = load(values + axis * from.stride);
                weight[k] = load(values + dim * from.stride);
            }
            store_up_to(to.values + axis * to.stride + i,
                        quotient_derivative(numerator, weight, order), from.used - i);
        }
    }
}

__attribute__((noinline)) static void divide_any(planes to, planes from, unsigned dim,
                                                 unsigned order, size_t highest) {
    /* The spare lanes get ones, so that they divide quickly and raise no flag. */
    for (size_t k = 0; from.used % LANES > 0 && k < (highest + 1) * (dim + 1); k++) {
        store_first(from.values + k * from.stride + from.used, splat(1), LANES - from.used % LANES);
    }
    vec few[2][3];
    if (order == 0) {
        divide(to, from, dim, 0, 0, few[0], few[1]);
    } else if (order == 1) {
        divide(to, from, dim, 1, highest, few[0], few[1]);
    } else if (order == 2) {
        divide(to, from, dim, 2, highest, few[0], few[1]);
    } else {
        vec many[2][order + 1];
        divide(to, from, dim, order, highest, many[0], many[1]);
    }
}

/* With `dim` constant the compiler turns this into shuffles. */
INLINE void interleave(real *restrict to, const real *restrict buffer, size_t stride, size_t used,
                       size_t dim) {
    size_t i = 0;
    for (; dim == 2 && i + LANES <= used; i += LANES) {
        vec first;
        vec second;
        zip(load(buffer + i), load(buffer + stride + i), &first, &second);
        store(to + 2 * i, first);
        store(to + 2 * i + LANES, second);
    }
    for (; i < used; i++) {
        UNROLLED for (size_t axis = 0; axis < dim; axis++) {
            to[i * dim + axis] = buffer[axis * stride + i];
        }
    }
}

/* Moves the buffer's samples, which start at sample `first` of the batch, to the output. `highest`
 * is its highest derivative. */
static void write_output(const call *whole, planes buffer, size_t highest, size_t first) {
    const unsigned dim = whole->curves->dim;
    const bool planar = whole->samples->layout == CVB_PLANAR || dim == 1;
    if (whole->curves->rational) {
        const planes output = {whole->output + first, whole->curves->count * whole->sample_count,
                               buffer.used};
        divide_any(planar ? output : buffer, buffer, dim, whole->samples->derivative, highest);
    }
    if (planar) {
        return;
    }
    if (dim == 2) {
        interleave(whole->output + first * 2, buffer.values, buffer.stride, buffer.used, 2);
    } else if (dim == 3) {
        interleave(whole->output + first * 3, buffer.values, buffer.stride, buffer.used, 3);
    } else {
        interleave(whole->output + first * 4, buffer.values, buffer.stride, buffer.used, 4);
    }
}

/* How a call goes through the buffer. A long run of samples is cut into sections, and those into
 * windows. Short runs go a tile of curves at a time. */
typedef struct buffering {
    unsigned lowest, highest; /* the derivatives that the loop computes */
    size_t plane_count, plane_length;
    size_t section, window, tile;
    size_t carried; /* vectors */
} buffering;

/* The derivatives of a rational curve come in sections of what would fill 32 KiB, where that is
 * under 768 samples. The methods that work in runs start afresh in each, so this rule is part of
 * their bits. */
static size_t section_length(const call *whole) {
    const size_t orders = whole->curves->rational ? whole->samples->derivative + 1 : 1;
    const size_t length = 32768 / sizeof(vec) / (orders * cvb_width(whole->curves)) * LANES;
    return cvb_smaller(length < 768 ? length : SIZE_MAX, whole->sample_count);
}

static buffering plan_buffering(const call *whole, const converter *convert) {
    enum { TILE_REALS = 8192 / sizeof(real) }; /* leaves most of the L1 cache to the output */
    const cvb_curves *curves = whole->curves;
    const unsigned order = whole->samples->derivative;
    const size_t width = cvb_width(curves);
    /* Past the degree, every derivative is the same zero. */
    buffering plan = {.lowest = curves->rational ? 0 : order,
                      .highest =
                          curves->rational && order > curves->degree ? curves->degree + 1 : order,
                      .section = section_length(whole),
                      .tile = 1};
    plan.plane_count = (plan.highest - plan.lowest + 1) * width;
    const size_t carried =
        whole->kernel->method->carries ? plan.plane_count * (curves->degree + 1) : 0;
    /* At a low degree the buffer leaves room for what is carried, and for the quotient rule. */
    const size_t vectors = curves->degree > CVB_LOW_DEGREE
                               ? 20480 / sizeof(vec)
                               : 15360 / sizeof(vec) - carried - 2 * ((size_t)order + 1);
    /* A plane gets at least one vector: there can be 325 planes, and AVX-512 fits only 320. */
    const size_t per_plane = vectors > plan.plane_count ? vectors / plan.plane_count : 1;
    const size_t most = cvb_smaller(per_plane * LANES, TILE_REALS - 64);
    if (whole->sample_count <= cvb_smaller(most, plan.section)) {
        /* A tile's rows take room too, so it keeps to half of the buffer's. */
        const size_t fitting =
            cvb_smaller(vectors / 2 / plan.plane_count * LANES, most) / whole->sample_count;
        plan.tile = tile_capacity(convert, cvb_smaller(fitting, curves->count));
        plan.window = whole->sample_count;
        plan.plane_length = vectors_for(plan.tile * plan.window) * LANES;
        return plan;
    }
    /* A power of two cuts the fewest of a method's runs. The last window may fill the plane. */
    for (plan.window = 512; plan.window > most;) {
        plan.window /= 2;
    }
    plan.plane_length = most;
    plan.carried = carried;
    return plan;
}

/* Evaluates the window that `args` describe into the buffer. Sets `*next` to the `point` after the
 * tile. */
static void fill_buffer(const call *whole, const converter *convert, const buffering *plan,
                        size_t point, size_t *next, real *buffer, vec *carry, cvb_loop_args *args) {
    const size_t width = cvb_width(whole->curves);
    for (unsigned order = plan->lowest; order <= plan->highest; order++) {
        const size_t first_plane = (order - plan->lowest) * width;
        if (args->first == 0 || plan->lowest < plan->highest) {
            *next = prepare_tile(convert, point, order, args);
        }
        args->output = buffer + first_plane * plan->plane_length;
        args->carry = plan->carried > 0 ? carry + first_plane * (whole->curves->degree + 1) : NULL;
        whole->kernel->loop(args);
    }
}

__attribute__((noinline)) static void drive_buffered(const call *whole, converter *convert) {
    const buffering plan = plan_buffering(whole, convert);
    const size_t buffered = plan.plane_count * plan.plane_length / LANES;
    vec memory[buffered + plan.carried + tile_vectors(convert, plan.tile)];
    real *buffer = (real *)memory;
    convert->rows = (real *)(memory + buffered + plan.carried);
    cvb_loop_args args = {
        .steps = whole->samples->steps, .t = whole->samples->t, .output_axis = plan.plane_length};
    for (size_t curve = 0, point = 0, next = 0; curve < whole->curves->count;
         curve += plan.tile, point = next) {
        args.count = cvb_smaller(plan.tile, whole->curves->count - curve);
        for (args.first = args.end = 0; args.first < whole->sample_count;
             args.first += args.length) {
            if (args.first == args.end) {
                args.origin = args.first;
                args.end = cvb_smaller(args.first + plan.section, whole->sample_count);
            }
            const size_t left = args.end - args.first;
            args.length = args.output_curve = left <= plan.plane_length ? left : plan.window;
            fill_buffer(whole, convert, &plan, point, &next, buffer, memory + buffered, &args);
            write_output(whole, (planes){buffer, plan.plane_length, args.count * args.length},
                         plan.highest, curve * whole->sample_count + args.first);
        }
    }
    convert->rows = NULL;
}

void INSTANCE(cvb_drive_samples)(const cvb_kernel *kernel, const cvb_curves *curves,
                                 const cvb_samples *samples, void *output) {
    const call whole = {kernel, curves, samples, cvb_sample_count(samples), output};
    converter convert = {.curves = curves, .bases = kernel->method->bases};
    const unsigned degree = cvb_derived_degree(curves->degree, samples->derivative);
    const bool interleaved = samples->layout == CVB_INTERLEAVED && curves->dim > 1;
    const bool as_pairs = curves->dim == 2 && degree > 1 && degree <= kernel->interleaved_degrees;
    if (curves->rational || (interleaved && !as_pairs)) {
        drive_buffered(&whole, &convert);
    } else if (stays_in_place(&convert, samples->derivative)) {
        drive_tiles(&whole, &convert, curves->count, interleaved);
    } else {
        drive_converted(&whole, &convert, interleaved);
    }
}
