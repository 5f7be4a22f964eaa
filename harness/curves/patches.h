/* Tensor-product Bezier patches in three dimensions. */
#ifndef CVB_HARNESS_CURVES_PATCHES_H
#define CVB_HARNESS_CURVES_PATCHES_H

#include <stddef.h>

/* The sum of B_j(u) B_k(v) P_jk. P_jk is point j (degree_v + 1) + k, which is the file's order. */
typedef struct cvb_patch {
    unsigned degree_u, degree_v;
    const double *points; /* x, y, z; each patch's points follow those of the one before */
} cvb_patch;

static inline size_t cvb_patch_value_count(const cvb_patch *patch) {
    return 3 * ((size_t)patch->degree_u + 1) * (patch->degree_v + 1);
}

typedef struct cvb_patches {
    char *name; /* the path as given */
    cvb_patch *patches;
    size_t count;
    double *points;
    char *beyond_f32; /* why binary32 cannot hold the points, with file and line; or NULL */
} cvb_patches;

void cvb_patches_free(cvb_patches *patches);

#endif
