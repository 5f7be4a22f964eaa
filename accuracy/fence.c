#define _DEFAULT_SOURCE /* MAP_ANONYMOUS */
#include "accuracy/fence.h"

#include "support/memory.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* Pages of their own: a leak checker reads every page of the heap, and would crash on the fence. */
struct cvb_fence {
    cvb_fence *next;
    unsigned char *pages; /* the last one cannot be read */
    size_t size;
};

void *cvb_fenced_array(cvb_fence **fences, size_t bytes) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    const size_t readable = (bytes + page - 1) / page * page;
    unsigned char *pages =
        mmap(NULL, readable + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || mprotect(pages + readable, page, PROT_NONE) != 0) {
        cvb_out_of_memory(bytes, 1);
    }
    cvb_fence *fence = cvb_allocate(1, sizeof *fence);
    *fence = (cvb_fence){*fences, pages, readable + page};
    *fences = fence;
    return pages + readable - bytes;
}

void cvb_fences_free(cvb_fence **fences) {
    while (*fences != NULL) {
        cvb_fence *fence = *fences;
        *fences = fence->next;
        (void)munmap(fence->pages, fence->size);
        free(fence);
    }
}
