/* Runs a method's query loop over a call of cvb_evaluate_each, a chunk of queries at a time. The
 * functions before that also serve spline.c. */
#include "../curve_finder.h"
#include "convert.h"
#include "query_chunk.h"
#include "vector_algebra.h"

enum { CHUNK = 256 };

#define COUNT_4(i) (i), (i) + 1, (i) + 2, (i) + 3
#define COUNT_16(i) COUNT_4(i), COUNT_4((i) + 4), COUNT_4((i) + 8), COUNT_4((i) + 12)
#define COUNT_64(i) COUNT_16(i), COUNT_16((i) + 16), COUNT_16((i) + 32), COUNT_16((i) + 48)
static const uint32_t in_order[CHUNK] = {COUNT_64(0), COUNT_64(64), COUNT_64(128), COUNT_64(192)};

void INSTANCE(cvb_load_lanes)(vec *point, const cvb_query_args *args, size_t first, size_t axis) {
    const size_t dim = args->dim;
    const size_t last = args->degree;
    size_t offset[LANES];
    EACH_WAY (lane, LANES) {
        offset[lane] = args->curve[first + lane] * args->curve_stride;
    }
    const real *row = (const real *)args->points + axis;
    for (size_t k = 0; k <= last; k++, row += dim) {
        point[k] = gather(row, offset);
    }
}

void INSTANCE(cvb_store_lanes)(real *to, const vec *value, size_t dim) {
    EACH_WAY (lane, LANES) {
        to[lane * dim] = LANE(*value, lane);
    }
}

__attribute__((noinline)) void INSTANCE(cvb_run_padded)(const cvb_kernel *kernel,
                                                        const cvb_query_args *args, size_t count) {
    uint32_t curve[LANES];
    real t[LANES];
    real values[3 * (CVB_MAX_DIM + 1) * LANES];
    for (size_t i = 0; i < count; i++) {
        curve[i] = args->curve[i < args->count ? i : 0];
        t[i] = ((const real *)args->t)[i < args->count ? i : 0];
    }
    cvb_query_args padded = *args;
    padded.curve = curve;
    padded.t = t;
    padded.count = count;
    padded.output = values;
    padded.output_order = count * args->dim;
    kernel->query_loop(&padded);
    for (size_t k = 0; k <= args->up_to; k++) {
        memcpy((real *)args->output + k * args->output_order, values + k * padded.output_order,
               args->count * args->dim * sizeof(real));
    }
}

__attribute__((noinline)) void INSTANCE(cvb_divide_chunk)(const destination *to, size_t first,
                                                          size_t count) {
    const unsigned order = to->queries->up_to;
    const size_t dim = to->dim;
    vec weight[order + 1];
    vec numerator[order + 1];
    for (size_t done = 0; done < count; done += LANES) {
        const size_t lanes = cvb_smaller(LANES, count - done);
        size_t offset[LANES];
        for (size_t lane = 0; lane < LANES; lane++) {
            offset[lane] = (done + (lane < lanes ? lane : 0)) * (dim + 1);
        }
        for (size_t k = 0; k <= order; k++) {
            weight[k] = gather(to->buffer + k * count * (dim + 1) + dim, offset);
        }
        for (size_t axis = 0; axis < dim; axis++) {
            for (size_t k = 0; k <= order; k++) {
                numerator[k] = gather(to->buffer + k * count * (dim + 1) + axis, offset);
            }
            quotient_derivative(numerator, weight, order);
            for (size_t k = 0; k <= order; k++) {
                real *output = to->output + (k * to->queries->count + first + done) * dim + axis;
                for (size_t lane = 0; lane < lanes; lane++) {
                    output[lane * dim] = LANE(numerator[k], lane);
                }
            }
        }
    }
}

/* ---- Each ---- */

static bool curves_exist(const cvb_queries *queries, size_t count) {
    if (queries->curve == NULL || count == 0) {
        return queries->count <= count;
    }
    const uint32_t last = (uint32_t)cvb_smaller(count - 1, UINT32_MAX);
    bool exist = true;
    size_t i = 0;
#if CVB_VECTOR_BYTES > 0
    typedef uint32_t indices __attribute__((vector_size(CVB_VECTOR_BYTES)));
    enum { WAYS = sizeof(indices) / sizeof(uint32_t) };
    if (queries->count >= 4 * (size_t)WAYS) {
        indices beyond = {0};
        for (; i + WAYS <= queries->count; i += WAYS) {
            indices curve;
            memcpy(&curve, queries->curve + i, sizeof curve);
            beyond |= (indices)(curve > last);
        }
        for (size_t w = 0; w < WAYS; w++) {
            exist &= beyond[w] == 0;
        }
    }
#endif
    for (; i < queries->count; i++) {
        exist &= queries->curve[i] <= last;
    }
    return exist;
}

/* Describes the caller's points to the loop. False if it cannot read them as they are. */
static bool describe_in_place(const converter *convert, unsigned up_to, cvb_query_args *args) {
    const cvb_curves *curves = convert->curves;
    *args = (cvb_query_args){.points = curves->control,
                             .curve_stride = cvb_stride(curves) * curves->dim,
                             .dim = curves->dim,
                             .degree = curves->degree,
                             .basis = curves->basis,
                             .to_power = curves->to_power,
                             .up_to = up_to};
    if (stays_in_place(convert, up_to)) {
        return true;
    }
    if (curves->basis == CVB_MATRIX && !cvb_takes(convert->bases, CVB_MATRIX)) {
        args->basis = matrix_target(curves, convert->bases);
        args->matrix = matrix_to(curves, args->basis);
    }
    const bool served = up_to > 0 || args->matrix != NULL ? curves->degree == 3 && up_to <= 2
                                                          : curves->degree <= CVB_LOW_DEGREE;
    return served && !curves->rational &&
           (args->basis == CVB_BEZIER ||
            (args->basis == CVB_POWER && cvb_takes(convert->bases, CVB_POWER)));
}

static void each_in_place(const cvb_kernel *kernel, cvb_query_args *args,
                          const cvb_queries *queries, real *output) {
    const real *control = args->points;
    const size_t chunk = queries->curve != NULL ? queries->count : CHUNK;
    args->output_order = queries->count * args->dim;
    args->curve = queries->curve != NULL ? queries->curve : in_order;
    for (size_t first = 0; first < queries->count; first += chunk) {
        args->points = control + first * args->curve_stride;
        args->t = (const real *)queries->t + first;
        args->count = cvb_smaller(chunk, queries->count - first);
        args->output = output + first * args->dim;
        run_loop(kernel, args);
    }
}

/* Converts the curve of each query, for each derivative. */
__attribute__((noinline)) static void each_converted(const cvb_kernel *kernel, converter *convert,
                                                     const cvb_queries *queries, real *output) {
    const cvb_curves *curves = convert->curves;
    const unsigned width = cvb_width(curves);
    const size_t chunk = chunk_length(queries, curves->dim, curves->rational,
                                      tile_capacity(convert, CHUNK / 4 / width));
    /* NOLINTNEXTLINE(clang-analyzer-core.VLASize): a call without queries does not come here */
    vec rows[2][tile_vectors(convert, chunk)];
    real buffer[curves->rational ? (queries->up_to + 1) * chunk * width : 1];
    destination to = {queries, NULL, curves->dim, curves->rational ? buffer : NULL};
    to.output = output;
    cvb_curve_finder finder = cvb_finder_of(curves);
    cvb_query_args args = {
        .points = rows[1], .dim = width, .to_power = curves->to_power, .curve = in_order};
    convert->rows = (real *)rows[0];
    for (size_t first = 0; first < queries->count; first += chunk) {
        size_t starts[CHUNK / 4];
        args.t = (const real *)queries->t + first;
        args.count = cvb_smaller(chunk, queries->count - first);
        for (size_t i = first; i < first + args.count; i++) {
            starts[i - first] =
                cvb_find_curve(&finder, queries->curve != NULL ? queries->curve[i] : i);
        }
        for (unsigned order = 0; order <= queries->up_to; order++) {
            args.degree = cvb_derived_degree(curves->degree, order);
            args.curve_stride = (size_t)(args.degree + 1) * width;
            args.basis = INSTANCE(cvb_convert_points)(convert, starts, args.count, order,
                                                      (real *)rows[1], args.curve_stride);
            args.output = place_of(&to, first, args.count, order);
            run_loop(kernel, &args);
        }
        if (curves->rational) {
            INSTANCE(cvb_divide_chunk)(&to, first, args.count);
        }
    }
}

static bool drive_each(const cvb_kernel *kernel, const cvb_curves *curves,
                       const cvb_queries *queries, void *output) {
    if (!curves_exist(queries, curves->count)) {
        return false;
    }
    converter convert = {.curves = curves, .bases = kernel->method->bases};
    cvb_query_args args;
    if (describe_in_place(&convert, queries->up_to, &args)) {
        each_in_place(kernel, &args, queries, output);
    } else {
        each_converted(kernel, &convert, queries, output);
    }
    return true;
}

const cvb_query_driver INSTANCE(cvb_query_driver) = {drive_each, INSTANCE(cvb_prepare_spline),
                                                     INSTANCE(cvb_drive_spline)};
