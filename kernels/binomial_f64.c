#include "binomial.h"

#include "pascal.h" /* written by the build */

#define ENTRY(value) (double)(value),

const double cvb_binomial_f64[CVB_PASCAL_SIZE] = {CVB_PASCAL(ENTRY)};
