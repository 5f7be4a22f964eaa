#include "binomial.h"

#include "pascal.h" /* written by the build */

#define ENTRY(value) value,

const int64_t cvb_binomial_exact[CVB_PASCAL_SIZE] = {CVB_PASCAL(ENTRY)};
