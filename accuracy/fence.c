#include "accuracy/fence.h"

#include "support/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

struct cvb_fence {
    cvb_fence *next;
    unsigned char *page; /* the one that cannot be read */
    unsigned char block[];
};

static size_t page_size(void) {
    return (size_t)sysconf(_SC_PAGESIZE);
}

void *cvb_fenced_array(cvb_fence **fences, size_t bytes) {
    const size_t page = page_size();
    cvb_fence *fence = cvb_allocate(sizeof *fence + bytes + 2 * page, 1);
    fence->next = *fences;
    fence->page = fence->block + bytes + (0 - (uintptr_t)(fence->block + bytes)) % page;
    *fences = fence;
    (void)mprotect(fence->page, page, PROT_NONE);
    return fence->page - bytes;
}

void cvb_fences_free(cvb_fence **fences) {
    while (*fences != NULL) {
        cvb_fence *fence = *fences;
        *fences = fence->next;
        (void)mprotect(fence->page, page_size(), PROT_READ | PROT_WRITE);
        free(fence);
    }
}
