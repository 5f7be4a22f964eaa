/* Patches rounded to a type, with the buffers that a kernel needs to sample one at a time. */
#ifndef CVB_ACCURACY_PATCHES_MESHER_H
#define CVB_ACCURACY_PATCHES_MESHER_H

#include "harness/curves/model.h"
#include "harness/curves/patches.h"
#include "harness/evaluators/evaluator.h"

#include <curvebench.h>

enum { CVB_MAX_PATCH_STEPS = 2048 };

typedef struct cvb_mesher {
    cvb_type type;
    cvb_surface *surfaces;
    size_t count;
    cvb_samples samples; /* of u, and of v */
    size_t sample_count; /* along u, and along v */
    void *output;        /* of the last run: all x, then y, then z, each by rows of one u */
    void *workspace;
    float *narrow; /* the points in binary32 */
} cvb_mesher;

/* Fails unless the evaluator is a built-in kernel: only those take a surface. */
bool cvb_check_patch_kernel(const cvb_evaluator *evaluator, cvb_error *error);

/* Fails where the type cannot hold the points. The patches must outlive the mesher. */
cvb_mesher *cvb_mesher_new(const cvb_patches *patches, cvb_type type, const cvb_samples *samples,
                           cvb_error *error);
void cvb_mesher_free(cvb_mesher *mesher); /* takes NULL */

/* CVB_OK if the kernel serves every patch. It then may be run. */
cvb_status cvb_mesher_accepts(const cvb_mesher *mesher, const cvb_kernel *kernel);
void cvb_mesher_run(cvb_mesher *mesher, const cvb_kernel *kernel, size_t patch);

/* From the last run, at sample i of u and j of v. */
double cvb_mesher_value(const cvb_mesher *mesher, size_t i, size_t j, unsigned coordinate);

/* Writes the mesh as a Wavefront OBJ file, with a group for each patch: the vertices of its grid, a
 * unit normal for each, and the triangles that have three distinct corners. The file appears whole
 * or not at all. */
bool cvb_write_obj(const char *path, const cvb_patches *patches, cvb_mesher *mesher,
                   const cvb_kernel *kernel, cvb_error *error);

#endif
