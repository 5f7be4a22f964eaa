#ifndef __SSE2__
#error "compile with -msse2"
#endif

#include "narrow.h"

INLINE vec mad(vec a, vec b, vec c) {
    return a * b + c;
}
