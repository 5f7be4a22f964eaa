#include "bench/limit.h"

#include "bench/timer.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *isa;
    const cvb_probe *f32, *f64;
} probe_sets[] = {
    {"scalar", cvb_probe_f32_scalar, cvb_probe_f64_scalar},
#if defined(__x86_64__)
    {"sse2", cvb_probe_f32_sse2, cvb_probe_f64_sse2},
    {"avx2", cvb_probe_f32_avx2, cvb_probe_f64_avx2},
    {"avx512", cvb_probe_f32_avx512, cvb_probe_f64_avx512},
#elif defined(__aarch64__)
    {"neon", cvb_probe_f32_neon, cvb_probe_f64_neon},
#endif
};
enum { ISA_COUNT = sizeof probe_sets / sizeof probe_sets[0] };
_Static_assert(2 * ISA_COUNT <= CVB_MAX_RATES, "room for every ISA in both types");

static const cvb_probe *probes_for(const char *isa, cvb_type type) {
    for (size_t i = 0; i < ISA_COUNT; i++) {
        if (strcmp(probe_sets[i].isa, isa) == 0) {
            return type == CVB_F32 ? probe_sets[i].f32 : probe_sets[i].f64;
        }
    }
    return NULL;
}

const cvb_rates *cvb_limits_entry(cvb_limits *limits, const cvb_kernel_info *info) {
    for (size_t i = 0; i < limits->count; i++) {
        if (limits->rates[i].type == info->type && strcmp(limits->rates[i].isa, info->isa) == 0) {
            return &limits->rates[i];
        }
    }
    if (probes_for(info->isa, info->type) == NULL) {
        return NULL;
    }
    limits->rates[limits->count] = (cvb_rates){.isa = info->isa, .type = info->type};
    return &limits->rates[limits->count++];
}

void cvb_limits_measure(cvb_limits *limits) {
    enum { MOST = CVB_MAX_RATES * CVB_PROBE_KINDS };
    const size_t count = limits->count * CVB_PROBE_KINDS;
    cvb_probe probes[MOST];
    cvb_benchmark benchmarks[MOST];
    cvb_time times[MOST];
    for (size_t i = 0; i < count; i++) {
        const cvb_rates *rates = &limits->rates[i / CVB_PROBE_KINDS];
        probes[i] = probes_for(rates->isa, rates->type)[i % CVB_PROBE_KINDS];
        benchmarks[i] = (cvb_benchmark){.name = "probe", .run = probes[i].run};
    }
    cvb_timer *timer = cvb_timer_new((cvb_timing){.repetitions = 3, .seconds = 3e-4});
    cvb_timer_measure(timer, benchmarks, count, times);
    cvb_timer_free(timer);
    for (size_t i = 0; i < count; i++) {
        double *rate = &limits->rates[i / CVB_PROBE_KINDS].per_second[i % CVB_PROBE_KINDS];
        *rate = fmax(*rate, (double)probes[i].operations / times[i].least);
    }
}

/* The time is the largest of the times that each resource needs: all arithmetic pipes, those for
 * products, those for sums, and stores. An ISA with fused multiply-add can do a sum as x * 1 + y,
 * so there the sums count only in the total. */
double cvb_least_seconds(const cvb_rates *rates, bool fused, cvb_cost cost, double stores) {
    const double *rate = rates->per_second;
    const double all_pipes = fmax(rate[CVB_MIXED], fmax(rate[CVB_PRODUCTS], rate[CVB_SUMS]));
    const double arithmetic =
        fmax((cost.products + cost.sums) / all_pipes,
             fmax(cost.products / rate[CVB_PRODUCTS], fused ? 0 : cost.sums / rate[CVB_SUMS]));
    return fmax(arithmetic, stores / rate[CVB_STORES]);
}
