#ifndef __aarch64__
#error "compile for AArch64"
#endif

#include <arm_neon.h>

#include "vector128.h"

INLINE vec mad(vec a, vec b, vec c) {
    return BY_TYPE(vfmaq_f32, vfmaq_f64)(c, a, b);
}

INLINE vec square_root(vec a) {
    return BY_TYPE(vsqrtq_f32, vsqrtq_f64)(a);
}

INLINE bool any_bit(words bits) {
    return vmaxvq_u32((uint32x4_t)bits) != 0;
}

#if CVB_BITS == 32
INLINE doubles to_doubles(vec v, size_t half) {
    return half == 0 ? vcvt_f64_f32(vget_low_f32(v)) : vcvt_high_f64_f32(v);
}

INLINE vec from_doubles(doubles first, doubles second) {
    return vcvt_high_f32_f64(vcvt_f32_f64(first), second);
}

INLINE doubles mad_doubles(doubles a, doubles b, doubles c) {
    return vfmaq_f64(c, a, b);
}
#endif
