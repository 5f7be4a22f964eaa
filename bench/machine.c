#include "bench/machine.h"

#include "bench/shim.h"
#include "harness/support/parallel.h"

#include <curvebench.h>
#include <gmp.h>
#include <mpfr.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

__attribute__((format(printf, 2, 3))) static void append(cvb_fact *fact, const char *format, ...) {
    const size_t used = strlen(fact->value);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fact->value + used, sizeof fact->value - used, format, arguments);
    va_end(arguments);
}

static cvb_fact fact_of(const char *name, const char *value) {
    cvb_fact fact = {.name = name};
    append(&fact, "%s", value);
    return fact;
}

/* Finds the first line of the file that starts with `key`, and returns the rest of it after any
 * colon. The value is empty if there is no such line. */
static cvb_fact look_up(const char *path, const char *key) {
    cvb_fact found = {0};
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return found;
    }
    char line[sizeof found.value];
    while (found.value[0] == '\0' && fgets(line, sizeof line, file) != NULL) {
        if (strncmp(line, key, strlen(key)) == 0) {
            const char *rest = line + strlen(key);
            rest += strspn(rest, ": ");
            append(&found, "%.*s", (int)strcspn(rest, "\n"), rest);
        }
    }
    (void)fclose(file);
    return found;
}

/* A virtual machine's brand string may name only the maker, so the model's numbers follow. */
static cvb_fact describe_cpu(void) {
    const char *const path = "/proc/cpuinfo";
    const cvb_fact brand = look_up(path, "model name\t");
    const cvb_fact family = look_up(path, "cpu family\t");
    const cvb_fact part = look_up(path, "CPU part\t");
    cvb_fact fact = fact_of("cpu", brand.value[0] != '\0' ? brand.value : "unnamed");
    if (family.value[0] != '\0') {
        append(&fact, " (family %s, model %s)", family.value, look_up(path, "model\t\t").value);
    } else if (part.value[0] != '\0') {
        append(&fact, " (implementer %s, part %s)", look_up(path, "CPU implementer\t").value,
               part.value);
    }
    return fact;
}

static cvb_fact cache_property(unsigned index, const char *property) {
    char path[80];
    (void)snprintf(path, sizeof path, "/sys/devices/system/cpu/cpu0/cache/index%u/%s", index,
                   property);
    return look_up(path, "");
}

static cvb_fact describe_caches(void) {
    cvb_fact fact = {.name = "caches"};
    for (unsigned i = 0; cache_property(i, "size").value[0] != '\0'; i++) {
        if (strcmp(cache_property(i, "type").value, "Instruction") != 0) {
            append(&fact, "%sL%s %s", fact.value[0] != '\0' ? ", " : "",
                   cache_property(i, "level").value, cache_property(i, "size").value);
        }
    }
    return fact.value[0] != '\0' ? fact : fact_of("caches", "unknown");
}

static cvb_fact describe_cores(void) {
    cvb_fact fact = {.name = "cores"};
    append(&fact, "%u", cvb_core_count());
    return fact;
}

static const char *widest_isa(void) {
    const cvb_kernel_info *widest = cvb_kernel_describe(cvb_kernel_at(0));
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        const cvb_kernel_info *info = cvb_kernel_describe(cvb_kernel_at(i));
        if (cvb_kernel_available(cvb_kernel_at(i)) && info->lanes > widest->lanes) {
            widest = info;
        }
    }
    return widest->isa;
}

static cvb_fact describe_system(void) {
    struct utsname names;
    if (uname(&names) < 0) {
        return fact_of("system", "unknown");
    }
    cvb_fact fact = {.name = "system"};
    append(&fact, "%s %s %s", names.sysname, names.release, names.machine);
    return fact;
}

void cvb_machine_describe(cvb_fact facts[CVB_MACHINE_FACTS]) {
    const cvb_fact all[CVB_MACHINE_FACTS] = {[CVB_FACT_CPU] = describe_cpu(),
                                             describe_cores(),
                                             describe_caches(),
                                             fact_of("isa", widest_isa()),
                                             describe_system(),
                                             [CVB_FACT_COMPILER] =
                                                 fact_of("compiler", CVB_COMPILER),
                                             fact_of("flags", CVB_FLAGS),
                                             fact_of("curvebench", cvb_version()),
                                             fact_of("benchmark", cvb_shim_library_version()),
                                             fact_of("mpfr", mpfr_get_version()),
                                             fact_of("gmp", gmp_version)};
    memcpy(facts, all, sizeof all);
}
