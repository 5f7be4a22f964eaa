#include "binomial.h"

#include "pascal.h" /* written by the build */

#define AS_INTEGER(value) value,
#define AS_F32(value) (float)(value),
#define AS_F64(value) (double)(value),

const int64_t cvb_binomial_exact[CVB_PASCAL_SIZE] = {CVB_PASCAL(AS_INTEGER)};
const float cvb_binomial_f32[CVB_PASCAL_SIZE] = {CVB_PASCAL(AS_F32)};
const double cvb_binomial_f64[CVB_PASCAL_SIZE] = {CVB_PASCAL(AS_F64)};
