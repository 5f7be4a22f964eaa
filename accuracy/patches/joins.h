/* Where patches meet. Two share an edge if its control points are equal, in either order. */
#ifndef CVB_ACCURACY_PATCHES_JOINS_H
#define CVB_ACCURACY_PATCHES_JOINS_H

#include "accuracy/patches/mesher.h"
#include "harness/curves/patches.h"

typedef enum cvb_patch_side {
    CVB_SIDE_U0,
    CVB_SIDE_U1,
    CVB_SIDE_V0,
    CVB_SIDE_V1,
    CVB_SIDES
} cvb_patch_side;

/* "u=0", "u=1", "v=0" or "v=1". */
const char *cvb_side_name(cvb_patch_side side);

typedef struct cvb_patch_join {
    size_t patch[2];
    cvb_patch_side side[2];
    bool reversed; /* the two run along the edge in opposite directions */
    /* The largest turn of the surface across the edge, in degrees: 0 is smooth, 180 a fold. NaN if
     * a patch has no normal there. */
    double angle;
    bool smooth; /* the angle is at most 0.01, about what points given to six digits can hold */
} cvb_patch_join;

/* An edge that is a single point joins nothing. Angles are taken at 65 points of each edge.
 * The joins come in the order of their first patch. Free the result. */
cvb_patch_join *cvb_find_joins(const cvb_patches *patches, size_t *count);

/* The largest distance between the kernel's two values for one grid point of the edge. */
double cvb_join_crack(const cvb_patch_join *join, cvb_mesher *mesher, const cvb_kernel *kernel);

#endif
