/* The one rule by which `recommend` and the page choose among kernels that are accurate enough. */
#ifndef CVB_REPORT_CHOICE_H
#define CVB_REPORT_CHOICE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct cvb_merit {
    const char *name;
    double time, uncertainty; /* as in cvb_time */
    bool proven;              /* its bound shows that it is accurate enough */
    double error;
} cvb_merit;

/* Whether two times lie within a tenth of each other, or cannot be told apart. */
bool cvb_merits_tie(cvb_merit a, cvb_merit b);

/* Whether a better timing could make `other` the choice: its interval reaches to within a factor of
 * 1.6 of the fastest's. So it holds for all that tie with the fastest. */
bool cvb_may_be_chosen(cvb_merit fastest, cvb_merit other);

/* The index of the choice among at least one. Of those that tie with the fastest, proof decides,
 * then the smaller error, then the name. */
size_t cvb_choose(const cvb_merit *merits, size_t count);

#endif
