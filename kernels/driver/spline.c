/* Prepares a spline's table, and runs a method's query loop over a call of cvb_spline_evaluate. */
#include <math.h>

#include "../spline_table.h"
#include "convert.h"
#include "query_chunk.h"

enum { SPLINE_CHUNK = 128 };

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

void INSTANCE(cvb_prepare_spline)(cvb_spline_table *table, const cvb_curves *curves) {
    converter convert = {.curves = curves, .bases = cvb_table_bases(table->kernel)};
    const size_t tile = tile_capacity(&convert, curves->count);
    vec rows[tile_vectors(&convert, tile)];
    convert.rows = (real *)rows;
    real *ranges = (real *)((char *)table + table->ranges);
    for (size_t first = 0, point = 0; first < curves->count; first += tile) {
        const size_t count = cvb_smaller(tile, curves->count - first);
        size_t starts[MAX_COLUMNS];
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

bool INSTANCE(cvb_drive_spline)(const cvb_spline_table *table, const cvb_queries *queries,
                                void *output) {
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
            INSTANCE(cvb_divide_chunk)(&to, first, args.count);
        }
    }
    return true;
}
