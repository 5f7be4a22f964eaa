/* Arrays that end at a page that cannot be read, so that a kernel that reads past one crashes. */
#ifndef CVB_ACCURACY_FENCE_H
#define CVB_ACCURACY_FENCE_H

#include <stddef.h>

/* A list of such arrays. NULL is the empty one. */
typedef struct cvb_fence cvb_fence;

/* Adds an array to the list. It is aligned for any element whose size divides `bytes`. */
void *cvb_fenced_array(cvb_fence **fences, size_t bytes);

/* Frees every array, and leaves the list empty. */
void cvb_fences_free(cvb_fence **fences);

#endif
