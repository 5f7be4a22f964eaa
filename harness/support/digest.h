/* FNV-1a over 64 bits: tells runs apart and finds damage, though not forgery. */
#ifndef CVB_HARNESS_SUPPORT_DIGEST_H
#define CVB_HARNESS_SUPPORT_DIGEST_H

#include <stdint.h>
#include <string.h>

#define CVB_DIGEST_START UINT64_C(0xcbf29ce484222325)

static inline void cvb_digest(uint64_t *digest, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        *digest = (*digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
}

static inline void cvb_digest_integer(uint64_t *digest, uint64_t integer) {
    for (unsigned shift = 0; shift < 64; shift += 8) {
        cvb_digest(digest, &(unsigned char){(unsigned char)(integer >> shift)}, 1);
    }
}

/* NULL counts as empty. */
static inline void cvb_digest_text(uint64_t *digest, const char *text) {
    text = text != NULL ? text : "";
    cvb_digest(digest, text, strlen(text) + 1);
}

#endif
