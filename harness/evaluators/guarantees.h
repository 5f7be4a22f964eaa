/* The names of the guarantees of kernels/traits.h. */
#ifndef CVB_HARNESS_EVALUATORS_GUARANTEES_H
#define CVB_HARNESS_EVALUATORS_GUARANTEES_H

#include "harness/support/error.h"
#include "kernels/traits.h"

enum { CVB_GUARANTEES = 6 };

/* That of the bit 1 << index. */
const char *cvb_guarantee_name(size_t index);

typedef struct cvb_guarantee_text {
    char text[64];
} cvb_guarantee_text;

/* The names of these bits, with `separator` between them; empty for none. */
cvb_guarantee_text cvb_guarantee_names(unsigned guarantees, const char *separator);

/* Reads names between commas. The empty text is none. */
bool cvb_parse_guarantees(const char *list, unsigned *guarantees, cvb_error *error);

#endif
