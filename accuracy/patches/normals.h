/* Unit normals of a patch, in binary64, along S_v x S_u: outwards on the Utah teapot. */
#ifndef CVB_ACCURACY_PATCHES_NORMALS_H
#define CVB_ACCURACY_PATCHES_NORMALS_H

#include "harness/curves/model.h"
#include "harness/curves/patches.h"

#include <stdbool.h>

typedef struct cvb_vector {
    double x, y, z;
} cvb_vector;

static inline bool cvb_is_zero(cvb_vector a) {
    return a.x == 0 && a.y == 0 && a.z == 0;
}

/* One for each u and v, by rows of one u. Where the cross product vanishes, as at a pole, it is the
 * normal a little way towards the patch's centre; it is zero only if the patch has no area
 * there. */
void cvb_patch_normals(const cvb_patch *patch, const double *u, size_t u_count, const double *v,
                       size_t v_count, cvb_vector *normals);

/* In radians, from 0 to pi. */
double cvb_angle_between(cvb_vector a, cvb_vector b);

#endif
