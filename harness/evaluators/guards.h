/* Guards that show an evaluator which reads or writes outside its arrays, or leaves values
 * unwritten. */
#ifndef CVB_HARNESS_EVALUATORS_GUARDS_H
#define CVB_HARNESS_EVALUATORS_GUARDS_H

#include "harness/evaluators/evaluator.h"

#include <stddef.h>
#include <string.h>

/* Guards are filled with the first. Bytes of the second make a NaN of either type. */
enum { CVB_GUARD_BYTE = 0xa5, CVB_NAN_BYTE = 0xff };

static inline bool cvb_guard_is_intact(const unsigned char *guard, size_t size) {
    return guard[0] == CVB_GUARD_BYTE && memcmp(guard, guard + 1, size - 1) == 0;
}

typedef struct cvb_guarded_output {
    void *output; /* NaN wherever the evaluator wrote nothing */
    void *block;  /* what is freed: the output and any guards around it */
} cvb_guarded_output;

/* Makes a call that the evaluator accepts. The output starts `shift` elements past a multiple of 64
 * bytes. Fails if the evaluator fails or writes outside the output. Free `guarded` either way. */
bool cvb_guarded_call(cvb_guarded_output *guarded, const cvb_evaluator *evaluator,
                      const cvb_call *call, size_t shift, cvb_error *error);
void cvb_guarded_output_free(cvb_guarded_output *guarded);

/* ---- Arrays that end at a page that cannot be read: a kernel that reads past one crashes ---- */

/* A list of arrays that each end at a guard page. NULL is the empty list. */
typedef struct cvb_guard_pages cvb_guard_pages;

/* Adds an array to the list. It is aligned for any element whose size divides `bytes`. */
void *cvb_array_before_guard_page(cvb_guard_pages **guard_pages, size_t bytes);

/* Frees every array, and leaves the list empty. */
void cvb_guard_pages_free(cvb_guard_pages **guard_pages);

#endif
