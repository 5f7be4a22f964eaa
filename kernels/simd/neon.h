#ifndef __aarch64__
#error "compile for AArch64"
#endif

#include <arm_neon.h>

#include "narrow.h"

INLINE vec mad(vec a, vec b, vec c) {
    return BY_TYPE(vfmaq_f32, vfmaq_f64)(c, a, b);
}
