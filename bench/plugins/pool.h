/* The workers of one plug-in: one for each thread that calls it at the same time. A worker that has
 * misbehaved is never used again. */
#ifndef CVB_BENCH_PLUGINS_POOL_H
#define CVB_BENCH_PLUGINS_POOL_H

#include "bench/plugins/protocol.h"

typedef struct cvb_pool cvb_pool;

/* Starts the first worker and lists the plug-in's kernels. NULL if it does not load. Here as below,
 * the message completes a sentence about the plug-in. */
cvb_pool *cvb_pool_open(const char *path, double patience, cvb_offer offers[CVB_MAX_OFFERS],
                        size_t *offer_count, cvb_error *error);
void cvb_pool_close(cvb_pool *pool);

/* Has a worker run the request, whose arrays and output offset it fills in from the workload and
 * from `output`. False if no answer came. */
bool cvb_pool_ask(cvb_pool *pool, cvb_request request, void *output, cvb_reply *reply,
                  cvb_error *error);

#endif
