/* Arrays whose element type is known only at run time. */
#ifndef CVB_KERNELS_ELEMENTS_H
#define CVB_KERNELS_ELEMENTS_H

#include "curvebench.h"

#include <float.h>

/* Element `index` of an array of the type. */
static inline double cvb_element(cvb_type type, const void *array, size_t index) {
    return type == CVB_F32 ? (double)((const float *)array)[index] : ((const double *)array)[index];
}

static inline size_t cvb_type_size(cvb_type type) {
    return type == CVB_F32 ? sizeof(float) : sizeof(double);
}

static inline double cvb_type_most(cvb_type type) {
    return type == CVB_F32 ? (double)FLT_MAX : DBL_MAX;
}

#endif
