/* The least time that this machine allows a method, from rates measured in the same run. */
#ifndef CVB_BENCH_LIMIT_H
#define CVB_BENCH_LIMIT_H

#include "bench/probes/probe.h"
#include "kernels/traits.h"

/* One core's peak rates for an ISA and type, in scalar operations a second; 0 until measured. */
typedef struct cvb_rates {
    const char *isa;
    cvb_type type;
    double per_second[CVB_PROBE_KINDS];
} cvb_rates;

enum { CVB_MAX_RATES = 8 };

/* The rates of each ISA and type in use. {0} is the empty set. */
typedef struct cvb_limits {
    cvb_rates rates[CVB_MAX_RATES];
    size_t count;
} cvb_limits;

/* The rates for the kernel's ISA and type; an entry is added if there is none. This CPU must
 * support the ISA. NULL for an ISA without probes. */
const cvb_rates *cvb_limits_entry(cvb_limits *limits, const cvb_kernel_info *info);

/* Runs the probes of every entry for some milliseconds. Noise only ever slows a probe, so each rate
 * is the highest seen in this or an earlier call. */
void cvb_limits_measure(cvb_limits *limits);

/* The least seconds for the arithmetic in `cost` and for storing `stores` values, with the work
 * spread over the execution pipes in the best way. */
double cvb_least_seconds(const cvb_rates *rates, bool fused, cvb_cost cost, double stores);

#endif
