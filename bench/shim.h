/* The C face of Google Benchmark. It runs and clocks slices of work, and writes its JSON. */
#ifndef CVB_BENCH_SHIM_H
#define CVB_BENCH_SHIM_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One run of a benchmark. Only `run` is on the library's clock. */
typedef struct cvb_slice {
    void (*before)(struct cvb_slice *slice);
    void (*run)(void *context, size_t iterations);
    void (*after)(struct cvb_slice *slice);
    void *context;
    size_t iterations;
    void *owner;    /* for `before` and `after` */
    double seconds; /* the result, for all iterations */
} cvb_slice;

/* One thread uses shims, and one shim runs at a time. */
typedef struct cvb_shim cvb_shim;

cvb_shim *cvb_shim_new(void);
void cvb_shim_free(cvb_shim *shim);

/* Runs each slice once, in their order. */
void cvb_shim_run(cvb_shim *shim, cvb_slice *slices, size_t count);

/* Adds a benchmark to the JSON. Repetition i took seconds[i] for each of its iterations[i]. */
void cvb_shim_record(cvb_shim *shim, const char *name, const double *seconds,
                     const size_t *iterations, size_t repetitions);

/* The JSON of all that was recorded, owned by the shim. Nothing more may be recorded afterwards. */
const char *cvb_shim_json(cvb_shim *shim);

/* The version of Google Benchmark that was built against. */
const char *cvb_shim_library_version(void);

#ifdef __cplusplus
}
#endif

#endif
