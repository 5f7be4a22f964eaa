#include "accuracy/patches/joins.h"

#include "accuracy/error_stats.h"
#include "accuracy/patches/normals.h"
#include "harness/support/memory.h"

#include <stdlib.h>

enum { ANGLE_STEPS = 64 };
static const double SMOOTH_DEGREES = 0.01;

const char *cvb_side_name(cvb_patch_side side) {
    static const char *const names[CVB_SIDES] = {"u=0", "u=1", "v=0", "v=1"};
    return names[side];
}

static bool runs_along_v(cvb_patch_side side) {
    return side == CVB_SIDE_U0 || side == CVB_SIDE_U1;
}

static bool is_far_side(cvb_patch_side side) {
    return side == CVB_SIDE_U1 || side == CVB_SIDE_V1;
}

/* An edge's control points, read from the end that sorts first. */
typedef struct edge {
    const double *points;
    ptrdiff_t stride;
    unsigned degree;
    size_t patch;
    cvb_patch_side side;
} edge;

static int compare_points(const edge *a, const edge *b) {
    if (a->degree != b->degree) {
        return a->degree < b->degree ? -1 : 1;
    }
    for (ptrdiff_t k = 0; k < 3 * ((ptrdiff_t)a->degree + 1); k++) {
        const double x = a->points[k / 3 * a->stride + k % 3];
        const double y = b->points[k / 3 * b->stride + k % 3];
        if (x != y) {
            return x < y ? -1 : 1;
        }
    }
    return 0;
}

static int compare_places(size_t patch_a, cvb_patch_side side_a, size_t patch_b,
                          cvb_patch_side side_b) {
    const size_t a = patch_a * CVB_SIDES + side_a;
    const size_t b = patch_b * CVB_SIDES + side_b;
    return (a > b) - (a < b);
}

static int compare_edges(const void *one, const void *other) {
    const edge *a = one;
    const edge *b = other;
    const int order = compare_points(a, b);
    return order != 0 ? order : compare_places(a->patch, a->side, b->patch, b->side);
}

static int compare_joins(const void *one, const void *other) {
    const cvb_patch_join *a = one;
    const cvb_patch_join *b = other;
    return compare_places(a->patch[0], a->side[0], b->patch[0], b->side[0]);
}

static edge edge_of(const cvb_patches *patches, size_t index, cvb_patch_side side) {
    const cvb_patch *patch = &patches->patches[index];
    const ptrdiff_t row = 3 * ((ptrdiff_t)patch->degree_v + 1);
    const ptrdiff_t far = runs_along_v(side) ? row * patch->degree_u : row - 3;
    const edge forward = {.points = patch->points + (is_far_side(side) ? far : 0),
                          .stride = runs_along_v(side) ? 3 : row,
                          .degree = runs_along_v(side) ? patch->degree_v : patch->degree_u,
                          .patch = index,
                          .side = side};
    edge backward = forward;
    backward.points += forward.stride * forward.degree;
    backward.stride = -forward.stride;
    return compare_points(&forward, &backward) <= 0 ? forward : backward;
}

static bool is_a_point(const edge *along) {
    edge still = *along;
    still.stride = 0;
    return compare_points(along, &still) == 0;
}

/* Normals at the edge's samples, in the order of its points and as if the patch lay to their
 * left. */
static void edge_normals(const cvb_patches *patches, const edge *along, cvb_vector *normals) {
    const cvb_patch *patch = &patches->patches[along->patch];
    const double across = is_far_side(along->side) ? 1 : 0;
    double t[ANGLE_STEPS + 1];
    for (size_t i = 0; i <= ANGLE_STEPS; i++) {
        t[i] = (double)(along->stride > 0 ? i : ANGLE_STEPS - i) / ANGLE_STEPS;
    }
    if (runs_along_v(along->side)) {
        cvb_patch_normals(patch, &across, 1, t, ANGLE_STEPS + 1, normals);
    } else {
        cvb_patch_normals(patch, t, ANGLE_STEPS + 1, &across, 1, normals);
    }
    const bool anticlockwise = along->side == CVB_SIDE_V0 || along->side == CVB_SIDE_U1;
    for (size_t i = 0; anticlockwise != (along->stride > 0) && i <= ANGLE_STEPS; i++) {
        normals[i] = (cvb_vector){-normals[i].x, -normals[i].y, -normals[i].z};
    }
}

/* Patches that go on from each other lie on opposite sides of the edge, so those normals oppose. */
static double largest_turn(const cvb_patches *patches, const edge *a, const edge *b) {
    cvb_vector normals[2][ANGLE_STEPS + 1];
    edge_normals(patches, a, normals[0]);
    edge_normals(patches, b, normals[1]);
    double angle = 0;
    for (size_t i = 0; i <= ANGLE_STEPS; i++) {
        const cvb_vector other = normals[1][i];
        if (cvb_is_zero(normals[0][i]) || cvb_is_zero(other)) {
            return (double)NAN;
        }
        angle = fmax(angle,
                     cvb_angle_between(normals[0][i], (cvb_vector){-other.x, -other.y, -other.z}));
    }
    return angle * 180 / M_PI;
}

/* Where more than two patches share an edge, each is joined to the next. */
cvb_patch_join *cvb_find_joins(const cvb_patches *patches, size_t *count) {
    const size_t edge_count = patches->count * CVB_SIDES;
    edge *edges = cvb_allocate(edge_count, sizeof *edges);
    cvb_patch_join *joins = cvb_allocate(edge_count, sizeof *joins);
    for (size_t k = 0; k < edge_count; k++) {
        edges[k] = edge_of(patches, k / CVB_SIDES, (cvb_patch_side)(k % CVB_SIDES));
    }
    qsort(edges, edge_count, sizeof *edges, compare_edges);
    *count = 0;
    for (const edge *a = edges, *b = edges + 1; b < edges + edge_count; a++, b++) {
        if (compare_points(a, b) == 0 && !is_a_point(a)) {
            const double angle = largest_turn(patches, a, b);
            joins[(*count)++] = (cvb_patch_join){.patch = {a->patch, b->patch},
                                                 .side = {a->side, b->side},
                                                 .reversed = (a->stride > 0) != (b->stride > 0),
                                                 .angle = angle,
                                                 .smooth = angle <= SMOOTH_DEGREES};
        }
    }
    qsort(joins, *count, sizeof *joins, compare_joins);
    free(edges);
    return joins;
}

static double edge_value(const cvb_mesher *mesher, cvb_patch_side side, size_t sample,
                         unsigned coordinate) {
    const size_t across = is_far_side(side) ? mesher->sample_count - 1 : 0;
    return runs_along_v(side) ? cvb_mesher_value(mesher, across, sample, coordinate)
                              : cvb_mesher_value(mesher, sample, across, coordinate);
}

double cvb_join_crack(const cvb_patch_join *join, cvb_mesher *mesher, const cvb_kernel *kernel) {
    double *first = cvb_allocate(3 * mesher->sample_count, sizeof *first);
    cvb_mesher_run(mesher, kernel, join->patch[0]);
    for (size_t k = 0; k < 3 * mesher->sample_count; k++) {
        first[k] = edge_value(mesher, join->side[0], k / 3, (unsigned)(k % 3));
    }
    cvb_mesher_run(mesher, kernel, join->patch[1]);
    double crack = 0;
    for (size_t i = 0; i < mesher->sample_count; i++) {
        const size_t other = join->reversed ? mesher->sample_count - 1 - i : i;
        double distance = 0;
        for (unsigned d = 0; d < 3; d++) {
            distance =
                hypot(distance, first[3 * i + d] - edge_value(mesher, join->side[1], other, d));
        }
        cvb_raise(&crack, distance);
    }
    free(first);
    return crack;
}
