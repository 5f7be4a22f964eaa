#include "accuracy/patches/normals.h"

#include "harness/support/memory.h"

#include <curvebench.h>
#include <math.h>
#include <stdlib.h>

static cvb_vector cross(cvb_vector a, cvb_vector b) {
    return (cvb_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static double dot(cvb_vector a, cvb_vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static double length(cvb_vector a) {
    return sqrt(dot(a, a));
}

double cvb_angle_between(cvb_vector a, cvb_vector b) {
    return atan2(length(cross(a, b)), dot(a, b));
}

/* The points from the first one, scaled to at most 1: the normals are the same, and what counts as
 * zero no longer depends on size or place. */
static double *standardised(const cvb_patch *patch) {
    const size_t count = cvb_patch_value_count(patch);
    double *points = cvb_allocate(count, sizeof *points);
    double size = 0;
    for (size_t k = 0; k < count; k++) {
        points[k] = patch->points[k] / 2 - patch->points[k % 3] / 2;
        size = fmax(size, fabs(points[k]));
    }
    for (size_t k = 0; size > 0 && k < count; k++) {
        points[k] = ldexp(points[k], -1 - ilogb(size));
    }
    return points;
}

/* A cross product within 2^13 roundings of zero gives the normal zero. */
static void plain_normals(const cvb_kernel *kernel, const cvb_surface *surface, cvb_samples u,
                          cvb_samples v, cvb_vector *normals) {
    const size_t count = u.count * v.count;
    cvb_vector *along_v = cvb_allocate(count, sizeof *along_v);
    void *workspace = cvb_allocate(cvb_surface_workspace(surface, &u), 1);
    v.layout = CVB_INTERLEAVED;
    u.derivative = 1;
    cvb_surface_evaluate(kernel, surface, &u, &v, workspace, normals);
    u.derivative = 0;
    v.derivative = 1;
    cvb_surface_evaluate(kernel, surface, &u, &v, workspace, along_v);
    for (size_t k = 0; k < count; k++) {
        const cvb_vector n = cross(along_v[k], normals[k]);
        const double size = length(n);
        normals[k] = size > 0x1p-40 * (length(normals[k]) + length(along_v[k]))
                         ? (cvb_vector){n.x / size, n.y / size, n.z / size}
                         : (cvb_vector){0, 0, 0};
    }
    free(workspace);
    free(along_v);
}

static cvb_samples points_at(const double *t, size_t count) {
    return (cvb_samples){.t = t, .count = count};
}

void cvb_patch_normals(const cvb_patch *patch, const double *u, size_t u_count, const double *v,
                       size_t v_count, cvb_vector *normals) {
    const cvb_kernel *kernel = cvb_kernel_find("casteljau.f64.scalar");
    double *points = standardised(patch);
    const cvb_surface surface = {.type = CVB_F64,
                                 .degree_u = patch->degree_u,
                                 .degree_v = patch->degree_v,
                                 .dim = 3,
                                 .control = points};
    plain_normals(kernel, &surface, points_at(u, u_count), points_at(v, v_count), normals);
    for (size_t k = 0; k < u_count * v_count; k++) {
        /* A flatter pole needs a longer way. The two unequal steps leave any line of zeros. */
        for (double way = 0x1p-22; way < 1 && cvb_is_zero(normals[k]); way *= 16) {
            const double near_u = u[k / v_count] + (u[k / v_count] < 0.5 ? way : -way);
            const double near_v = v[k % v_count] + (v[k % v_count] < 0.5 ? way : -way) * 0.75;
            plain_normals(kernel, &surface, points_at(&near_u, 1), points_at(&near_v, 1),
                          &normals[k]);
        }
    }
    free(points);
}
