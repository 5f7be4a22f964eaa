#ifndef __aarch64__
#error "compile for AArch64"
#endif

#include <arm_neon.h>

#include "narrow.h"

INLINE vec mad(vec a, vec b, vec c) {
    return BY_TYPE(vfmaq_f32, vfmaq_f64)(c, a, b);
}

INLINE vec square_root(vec a) {
    return BY_TYPE(vsqrtq_f32, vsqrtq_f64)(a);
}
