/* What the two drivers of queries share: a chunk's way through the method's loop to the output. */
#ifndef CVB_DRIVER_QUERY_CHUNK_H
#define CVB_DRIVER_QUERY_CHUNK_H

#include "driver.h"

/* Fewer queries than a vector holds are repeated to fill one. */
void INSTANCE(cvb_run_padded)(const cvb_kernel *kernel, const cvb_query_args *args, size_t count);

INLINE void run_loop(const cvb_kernel *kernel, const cvb_query_args *args) {
    const size_t least = LANES / query_group(args->dim, args->degree);
    if (args->count < least) {
        INSTANCE(cvb_run_padded)(kernel, args, least);
    } else {
        kernel->query_loop(args);
    }
}

/* A polynomial's values go to the output. A rational curve's homogeneous values wait in `buffer`,
 * derivative by derivative, until all are there. */
typedef struct destination {
    const cvb_queries *queries;
    real *output;
    unsigned dim;
    real *buffer; /* or NULL */
} destination;

/* The number of queries in a chunk: at most `most`, and for a rational curve at most what fits a
 * buffer of 4 KiB. */
static inline size_t chunk_length(const cvb_queries *queries, unsigned dim, bool rational,
                                  size_t most) {
    const size_t fitting = 4096 / sizeof(real) / ((size_t)(queries->up_to + 1) * (dim + 1));
    const size_t whole = fitting > LANES ? fitting / LANES * LANES : fitting;
    return cvb_smaller(cvb_smaller(most, queries->count), rational ? whole : most);
}

INLINE void *place_of(const destination *to, size_t first, size_t count, unsigned order) {
    return to->buffer != NULL ? to->buffer + order * count * (to->dim + 1)
                              : to->output + (order * to->queries->count + first) * to->dim;
}

/* Applies the quotient rule to the buffer, with a query in each lane. */
void INSTANCE(cvb_divide_chunk)(const destination *to, size_t first, size_t count);

/* The spline's half of cvb_query_driver. */
void INSTANCE(cvb_prepare_spline)(cvb_spline_table *table, const cvb_curves *curves);
bool INSTANCE(cvb_drive_spline)(const cvb_spline_table *table, const cvb_queries *queries,
                                void *output);

#endif
