/* Loops that do nothing but one kind of operation, as fast as one core can. */
#ifndef CVB_BENCH_PROBES_PROBE_H
#define CVB_BENCH_PROBES_PROBE_H

#include <stddef.h>

typedef enum cvb_probe_kind {
    CVB_PRODUCTS, /* fused multiply-adds where the ISA has them, else multiplications */
    CVB_SUMS,
    CVB_MIXED,  /* products and sums in equal numbers, interleaved */
    CVB_STORES, /* aligned, into the first-level cache */
    CVB_PROBE_KINDS
} cvb_probe_kind;

typedef struct cvb_probe {
    void (*run)(void *unused, size_t iterations);
    size_t operations; /* on single values, in one iteration */
} cvb_probe;

/* Each array is indexed by cvb_probe_kind. Only the arrays of this architecture are built. */
extern const cvb_probe cvb_probe_f32_scalar[], cvb_probe_f64_scalar[];
extern const cvb_probe cvb_probe_f32_sse2[], cvb_probe_f64_sse2[];
extern const cvb_probe cvb_probe_f32_avx2[], cvb_probe_f64_avx2[];
extern const cvb_probe cvb_probe_f32_avx512[], cvb_probe_f64_avx512[];
extern const cvb_probe cvb_probe_f32_neon[], cvb_probe_f64_neon[];

#endif
