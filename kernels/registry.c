/* The kernels of this build, by index and by name. */
#include <string.h>

#include "kernel.h"
#include "kernel_list.h" /* written by the build: by method, type, then ISA from the narrowest */

#define DECLARE(symbol) extern const cvb_kernel symbol;
#define ADDRESS(symbol) &(symbol),

CVB_KERNELS(DECLARE)
static const cvb_kernel *const kernels[] = {CVB_KERNELS(ADDRESS)};

size_t cvb_kernel_count(void) {
    return sizeof kernels / sizeof(const cvb_kernel *);
}

const cvb_kernel *cvb_kernel_at(size_t index) {
    return index < cvb_kernel_count() ? kernels[index] : NULL;
}

const cvb_kernel *cvb_kernel_find(const char *name) {
    const char *dot = name != NULL ? strrchr(name, '.') : NULL;
    if (dot == NULL) {
        return NULL;
    }
    const bool best = strcmp(dot, ".best") == 0;
    const size_t prefix = (size_t)(dot - name) + 1;
    for (size_t index = cvb_kernel_count(); index-- > 0;) {
        const cvb_kernel *kernel = kernels[index];
        const char *known = kernel->info.name;
        if (strncmp(known, name, prefix) == 0 &&
            strcmp(known + prefix, best ? kernel->info.isa : dot + 1) == 0 &&
            (!best || cvb_kernel_available(kernel))) {
            return kernel;
        }
    }
    return NULL;
}

const cvb_traits *cvb_kernel_traits(const cvb_kernel *kernel) {
    return &kernel->method->traits;
}

cvb_cost cvb_kernel_cost(const cvb_kernel *kernel, unsigned degree, size_t steps) {
    return kernel->method->cost(&kernel->info, degree, steps);
}
