/* Arrays that end at a page that cannot be read, so that a kernel that reads past one crashes. */
#ifndef CVB_HARNESS_EVALUATORS_GUARD_PAGES_H
#define CVB_HARNESS_EVALUATORS_GUARD_PAGES_H

#include <stddef.h>

/* A list of arrays that each end at a guard page. NULL is the empty list. */
typedef struct cvb_guard_pages cvb_guard_pages;

/* Adds an array to the list. It is aligned for any element whose size divides `bytes`. */
void *cvb_array_before_guard_page(cvb_guard_pages **guard_pages, size_t bytes);

/* Frees every array, and leaves the list empty. */
void cvb_guard_pages_free(cvb_guard_pages **guard_pages);

#endif
