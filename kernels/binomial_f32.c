#include "binomial.h"

#include "pascal.h" /* written by the build */

#define ENTRY(value) (float)(value),

const float cvb_binomial_f32[CVB_PASCAL_SIZE] = {CVB_PASCAL(ENTRY)};
