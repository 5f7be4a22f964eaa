/* Runs a method's query loop over a call of cvb_evaluate_each or cvb_spline_evaluate, a chunk of
 * queries at a time, and prepares a spline's table. */
#include <math.h>

#include "../spline_table.h"
#include "convert.h"
#include "driver.h"
#include "vector_algebra.h"

enum { CHUNK = 256, SPLINE_CHUNK = 128 };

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

/* Fewer queries than a vector holds are repeated to fill one. */
__attribute__((noinline)) static void run_padded(const cvb_kernel *kernel,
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

INLINE void run_loop(const cvb_kernel *kernel, const cvb_query_args *args) {
    const size_t least = LANES / query_group(args->dim, args->degree);
    if (args->count < least) {
        run_padded(kernel, args, least);
    } else {
        kernel->query_loop(args);
    }
}

/* ---- Where a chunk's values go ---- */

/* A polynomial's values go to the output. A rational curve's homogeneous values wait in `buffer`,
 * derivative by derivative, until all are there. */
typedef struct destination {
    const cvb_queries *queries;
    real *output;
    unsigned dim;
    real *buffer; /* or NULL */
} destination;

/* The queries of a chunk: at most `most`, and no more than 4 KiB of buffer hold, or else one. */
static size_t chunk_length(const cvb_queries *queries, unsigned dim, bool rational, size_t most) {
    const size_t fitting = 4096 / sizeof(real) / ((size_t)(queries->up_to + 1) * (dim + 1));
    const size_t whole = fitting > LANES ? fitting / LANES * LANES : fitting;
    return cvb_smaller(cvb_smaller(most, queries->count), rational ? whole : most);
}

INLINE void *place_of(const destination *to, size_t first, size_t count, unsigned order) {
    return to->buffer != NULL ? to->buffer + order * count * (to->dim + 1)
                              : to->output + (order * to->queries->count + first) * to->dim;
}

/* Applies the quotient rule to the buffer, with a query in each lane. */
__attribute__((noinline)) static void divide_chunk(const destination *to, size_t first,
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
            divide_chunk(&to, first, args.count);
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

/* ---- A spline ---- */

/* A parameter's bucket, as a `real` with a fraction. Rounding is monotone, so the bucket never
 * falls as the parameter rises. */
#define BUCKET_OF(t, table) (((t) - (real)(table)->start) * (real)(table)->buckets_per_unit)

static void fill_buckets(cvb_spline_table *table) {
    const real *ranges = (const real *)((char *)table + table->ranges);
    uint32_t *firsts = (uint32_t *)((char *)table + table->firsts);
    /* A bucket's first piece is the number of joins in the buckets before it. */
    memset(firsts, 0, (table->buckets + 1) * sizeof *firsts);
    for (size_t piece = 1; piece < table->pieces; piece++) {
        firsts[(size_t)BUCKET_OF(ranges[2 * piece], table) + 1]++;
    }
    for (size_t bucket = 1; bucket <= table->buckets; bucket++) {
        firsts[bucket] += firsts[bucket - 1];
    }
}

static void prepare_spline(cvb_spline_table *table, const cvb_curves *curves) {
    converter convert = {.curves = curves, .bases = cvb_table_bases(table->kernel)};
    const size_t tile = tile_capacity(&convert, curves->count);
    vec rows[tile_vectors(&convert, tile)];
    convert.rows = (real *)rows;
    real *ranges = (real *)((char *)table + table->ranges);
    for (size_t first = 0, point = 0; first < curves->count; first += tile) {
        const size_t count = cvb_smaller(tile, curves->count - first);
        size_t starts[MOST_COLUMNS];
        for (size_t piece = first; piece < first + count; piece++, point += cvb_stride(curves)) {
            starts[piece - first] = point = cvb_curve_start(curves, point);
            const cvb_piece_range range = cvb_range_of(curves, piece, point);
            ranges[2 * piece] = (real)range.start;
            ranges[2 * piece + 1] = (real)range.end - (real)range.start;
        }
        real *to = (real *)((char *)table + table->points) + first * table->piece_values;
        for (unsigned order = 0; order <= table->up_to; order++) {
            table->basis = INSTANCE(cvb_convert_points)(&convert, starts, count, order, to,
                                                        table->piece_values);
            to += (size_t)(cvb_derived_degree(curves->degree, order) + 1) * cvb_width(curves);
        }
    }
    ranges[2 * curves->count] = (real)INFINITY;
    fill_buckets(table);
}

static bool within_domain(const cvb_spline_table *table, const cvb_queries *queries) {
    const real *t = queries->t;
    const real start = (real)table->start;
    const real end = (real)table->end;
    bool inside = true;
    size_t i = 0;
#if CVB_VECTOR_BYTES > 0
    if (queries->count >= 4 * (size_t)LANES) {
        signed_words all = ~(signed_words){0};
        for (; i + LANES <= queries->count; i += LANES) {
            all &= (signed_words)(load(t + i) >= start) & (signed_words)(load(t + i) <= end);
        }
        for (size_t lane = 0; lane < LANES; lane++) {
            inside &= all[lane] != 0;
        }
    }
#endif
    for (; i < queries->count; i++) {
        inside &= t[i] >= start && t[i] <= end;
    }
    return inside;
}

/* The last of the pieces `low` to `high` that starts at or before t. */
static size_t bisect(const real *ranges, size_t low, size_t high, real t) {
    while (low < high) {
        const size_t middle = high - (high - low) / 2;
        low = ranges[2 * middle] <= t ? middle : low;
        high = ranges[2 * middle] <= t ? high : middle - 1;
    }
    return low;
}

/* Finds each parameter's piece, and its place there: (t - start) / width, which is 0 and 1 exactly
 * at the ends. It first takes each bucket to hold at most one join, so that no branch is hard to
 * predict. A place of 1 or more then shows where that may be wrong. */
static void locate(const cvb_spline_table *table, const real *restrict t, size_t count,
                   uint32_t *restrict pieces, real *restrict local) {
    const real *ranges = (const real *)((const char *)table + table->ranges);
    const uint32_t *firsts = (const uint32_t *)((const char *)table + table->firsts);
    const size_t whole = count / LANES * LANES;
    int32_t buckets[SPLINE_CHUNK];
    real widths[SPLINE_CHUNK];
    for (size_t i = 0; i < whole; i += LANES) {
        store_truncated(buckets + i, BUCKET_OF(load(t + i), table));
    }
    for (size_t i = 0; i < whole; i++) {
        size_t piece = firsts[buckets[i]];
        piece += t[i] >= ranges[2 * piece + 2];
        pieces[i] = (uint32_t)piece;
        local[i] = ranges[2 * piece];
        widths[i] = ranges[2 * piece + 1];
    }
    vec most = splat(0);
    for (size_t i = 0; i < whole; i += LANES) {
        const vec place = (load(t + i) - load(local + i)) / load(widths + i);
        store(local + i, place);
        most = where_less(most, place, place, most);
    }
    for (size_t i = any_at_least(most, 1) ? 0 : whole; i < count; i++) {
        if (i >= whole || local[i] >= 1) {
            const size_t bucket = (size_t)(int32_t)BUCKET_OF(t[i], table);
            const size_t piece = bisect(ranges, firsts[bucket], firsts[bucket + 1], t[i]);
            pieces[i] = (uint32_t)piece;
            local[i] = (t[i] - ranges[2 * piece]) / ranges[2 * piece + 1];
        }
    }
}

static bool drive_spline(const cvb_spline_table *table, const cvb_queries *queries, void *output) {
    if (!within_domain(table, queries)) {
        return false;
    }
    const unsigned width = table->dim + (table->rational ? 1 : 0);
    const size_t chunk = chunk_length(queries, table->dim, table->rational, SPLINE_CHUNK);
    /* NOLINTNEXTLINE(clang-analyzer-core.VLASize): a call without queries does not come here */
    real buffer[table->rational ? (queries->up_to + 1) * chunk * width : 1];
    const destination to = {queries, output, table->dim, table->rational ? buffer : NULL};
    uint32_t pieces[SPLINE_CHUNK];
    real local[SPLINE_CHUNK];
    cvb_query_args args = {.curve_stride = table->piece_values,
                           .dim = width,
                           .basis = table->basis,
                           .curve = pieces,
                           .t = local};
    for (size_t first = 0; first < queries->count; first += chunk) {
        args.count = cvb_smaller(chunk, queries->count - first);
        locate(table, (const real *)queries->t + first, args.count, pieces, local);
        const real *points = (const real *)((const char *)table + table->points);
        for (unsigned order = 0; order <= queries->up_to; order++) {
            args.points = points;
            args.degree = cvb_derived_degree(table->degree, order);
            args.output = place_of(&to, first, args.count, order);
            run_loop(table->kernel, &args);
            points += (size_t)(args.degree + 1) * width;
        }
        if (table->rational) {
            divide_chunk(&to, first, args.count);
        }
    }
    return true;
}

const cvb_query_driver INSTANCE(cvb_query_driver) = {drive_each, prepare_spline, drive_spline};
