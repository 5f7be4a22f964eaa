/* A kernel's mesh as a Wavefront OBJ file. */
#ifndef CVB_ACCURACY_PATCHES_OBJ_H
#define CVB_ACCURACY_PATCHES_OBJ_H

#include "accuracy/patches/mesher.h"

/* A group for each patch: the vertices of its grid, a unit normal for each, and the triangles that
 * have three distinct corners. The file appears whole or not at all. */
bool cvb_write_obj(const char *path, const cvb_patches *patches, cvb_mesher *mesher,
                   const cvb_kernel *kernel, cvb_error *error);

#endif
