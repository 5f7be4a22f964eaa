#define _DEFAULT_SOURCE /* MAP_ANONYMOUS */
#include "harness/evaluators/guards.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { GUARD = 1024 }; /* bytes on each side: sixteen of the widest vectors */

bool cvb_guarded_call(cvb_guarded_output *guarded, const cvb_evaluator *evaluator,
                      const cvb_call *call, size_t shift, cvb_error *error) {
    const size_t element = cvb_type_size(call->curves.type);
    const size_t size = cvb_call_bytes(call);
    unsigned char *block = cvb_allocate(GUARD + CVB_CACHE_LINE + size + GUARD, 1);
    unsigned char *output = block + GUARD + (shift * element - (uintptr_t)block) % CVB_CACHE_LINE;
    memset(output - GUARD, CVB_GUARD_BYTE, GUARD);
    memset(output, CVB_NAN_BYTE, size);
    memset(output + size, CVB_GUARD_BYTE, GUARD);
    *guarded = (cvb_guarded_output){.output = output, .block = block};

    if (!cvb_make_call(evaluator, call, output, error)) {
        return false;
    }
    if (!cvb_guard_is_intact(output - GUARD, GUARD)) {
        return cvb_fail(error, "it wrote before the start of the output");
    }
    return cvb_guard_is_intact(output + size, GUARD) ||
           cvb_fail(error, "it wrote past the end of the output");
}

void cvb_guarded_output_free(cvb_guarded_output *guarded) {
    free(guarded->block);
    *guarded = (cvb_guarded_output){0};
}

/* Each array is mapped outside the heap, because a leak checker reads every page of the heap and
 * would crash on a guard page. */
struct cvb_guard_pages {
    cvb_guard_pages *next;
    unsigned char *pages; /* the last one cannot be read */
    size_t size;
};

void *cvb_array_before_guard_page(cvb_guard_pages **guard_pages, size_t bytes) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    const size_t readable = (bytes + page - 1) / page * page;
    unsigned char *pages =
        mmap(NULL, readable + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || mprotect(pages + readable, page, PROT_NONE) != 0) {
        cvb_out_of_memory(bytes, 1);
    }
    cvb_guard_pages *mapping = cvb_allocate(1, sizeof *mapping);
    *mapping = (cvb_guard_pages){*guard_pages, pages, readable + page};
    *guard_pages = mapping;
    return pages + readable - bytes;
}

void cvb_guard_pages_free(cvb_guard_pages **guard_pages) {
    while (*guard_pages != NULL) {
        cvb_guard_pages *mapping = *guard_pages;
        *guard_pages = mapping->next;
        (void)munmap(mapping->pages, mapping->size);
        free(mapping);
    }
}
