#define _DEFAULT_SOURCE /* MAP_ANONYMOUS */
#include "harness/evaluators/guard_pages.h"

#include "harness/support/memory.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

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
