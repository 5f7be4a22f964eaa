/* What a reader must know of the machine and the build to make sense of a time. */
#ifndef CVB_BENCH_MACHINE_H
#define CVB_BENCH_MACHINE_H

#include <stddef.h>

typedef struct cvb_fact {
    const char *name;
    char value[256];
} cvb_fact;

enum { CVB_FACT_CPU = 0, CVB_FACT_COMPILER = 5, CVB_MACHINE_FACTS = 11 };

/* In this order: cpu, cores, caches, isa (the widest that runs), system, compiler, flags (of the
 * kernels), curvebench, benchmark, mpfr, gmp (versions). None names the host or its user. */
void cvb_machine_describe(cvb_fact facts[CVB_MACHINE_FACTS]);

#endif
