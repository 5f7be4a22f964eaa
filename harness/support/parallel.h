/* A loop whose bodies run on many threads and whose results are taken in order, so that its output
 * does not depend on the number of threads. */
#ifndef CVB_HARNESS_SUPPORT_PARALLEL_H
#define CVB_HARNESS_SUPPORT_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

typedef struct cvb_parallel_loop {
    size_t count;
    unsigned threads; /* 0 for all cores. With 1, no thread is started */
    void *context;
    /* Runs once for each index, on any thread. Indices start in rising order. */
    void *(*work)(void *context, size_t index);
    /* Optional. Gets each result of `work` in the order of the indices, one call at a time, on any
     * thread. After it returns false no more work starts, but results that exist still come here,
     * to be freed. */
    bool (*take)(void *context, size_t index, void *result);
    /* Optional. Runs last on each thread that the loop started: mpfr_free_cache, say. */
    void (*on_thread_exit)(void);
} cvb_parallel_loop;

/* Runs the loop. False if any call of `take` returned false. At most 64 results for each thread
 * wait to be taken. */
bool cvb_parallel_for(const cvb_parallel_loop *loop);

/* The cores that this process may run on. */
unsigned cvb_core_count(void);

#endif
