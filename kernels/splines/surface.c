/* A patch is two passes of one kernel. The first evaluates every coordinate of every column of
 * control points along u; the second takes those values as the control points of curves in v.
 *
 * Bound. The second pass is within its own bound of the exact curve of the values that it got.
 * Those are off by at most e, the largest of the first pass's bounds, and Bernstein values are
 * non-negative and sum to 1, so the curve is off by at most e; its derivative of order r by at most
 * 2^r n! / (n - r)! e. The bound is the sum of the two. */
#include "../elements.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* The two calls of the kernel, and the workspace that they use. */
typedef struct passes {
    cvb_curves along_u, along_v;
    cvb_samples u;
    size_t lines, rows; /* curves of the first pass, and of the second */
    double *bounds;     /* of `by_line` */
    char *by_line;      /* the first pass's output */
    char *by_row;       /* the same, transposed */
    char *columns;      /* the control values, transposed */
} passes;

static cvb_status check(const cvb_surface *surface, const cvb_samples *u) {
    if (surface == NULL || u == NULL || surface->control == NULL || surface->reserved[0] != NULL ||
        surface->reserved[1] != NULL) {
        return CVB_BAD_ARGUMENT;
    }
    if (surface->degree_u > CVB_MAX_DEGREE || surface->degree_v > CVB_MAX_DEGREE) {
        return CVB_BAD_DEGREE;
    }
    if (surface->dim < 1 || surface->dim > CVB_MAX_DIM) {
        return CVB_BAD_DIM;
    }
    return u->steps > CVB_MAX_STEPS || cvb_sample_count(u) > SIZE_MAX / 8192 ? CVB_BAD_STEPS
                                                                             : CVB_OK;
}

size_t cvb_surface_workspace(const cvb_surface *surface, const cvb_samples *u) {
    if (check(surface, u) != CVB_OK) {
        return 0;
    }
    const size_t size = cvb_type_size(surface->type);
    const size_t line =
        cvb_sample_count(u) * (sizeof(double) + 2 * size) + ((size_t)surface->degree_u + 1) * size;
    return line * (surface->degree_v + 1) * surface->dim;
}

static cvb_status arrange(const cvb_surface *surface, const cvb_samples *u, void *workspace,
                          passes *p) {
    const cvb_status status = workspace != NULL ? check(surface, u) : CVB_BAD_ARGUMENT;
    if (status != CVB_OK) {
        return status;
    }
    p->u = *u;
    p->u.layout = CVB_PLANAR;
    p->lines = ((size_t)surface->degree_v + 1) * surface->dim;
    p->rows = cvb_sample_count(u);
    const size_t bytes = p->lines * p->rows * cvb_type_size(surface->type);
    p->bounds = workspace;
    p->by_line = (char *)(p->bounds + p->lines * p->rows);
    p->by_row = p->by_line + bytes;
    p->columns = p->by_row + bytes;
    p->along_u = (cvb_curves){.type = surface->type,
                              .degree = surface->degree_u,
                              .dim = 1,
                              .count = p->lines,
                              .control = p->columns};
    p->along_v = (cvb_curves){.type = surface->type,
                              .degree = surface->degree_v,
                              .dim = surface->dim,
                              .count = p->rows,
                              .control = p->by_row};
    return CVB_OK;
}

typedef float quad __attribute__((vector_size(4 * sizeof(float))));

/* Transposes four rows of floats, in whole blocks of 4 x 4. Returns the columns that are done. */
static size_t transpose_four(float *to, const float *from, size_t rows, size_t columns) {
    size_t done = 0;
    for (; done + 4 <= columns; done += 4) {
        quad row[4];
        for (size_t k = 0; k < 4; k++) {
            memcpy(&row[k], from + k * columns + done, sizeof(quad));
        }
        const quad low[] = {{row[0][0], row[1][0], row[0][1], row[1][1]},
                            {row[2][0], row[3][0], row[2][1], row[3][1]}};
        const quad high[] = {{row[0][2], row[1][2], row[0][3], row[1][3]},
                             {row[2][2], row[3][2], row[2][3], row[3][3]}};
        const quad column[] = {{low[0][0], low[0][1], low[1][0], low[1][1]},
                               {low[0][2], low[0][3], low[1][2], low[1][3]},
                               {high[0][0], high[0][1], high[1][0], high[1][1]},
                               {high[0][2], high[0][3], high[1][2], high[1][3]}};
        for (size_t k = 0; k < 4; k++) {
            memcpy(to + (done + k) * rows, &column[k], sizeof(quad));
        }
    }
    return done;
}

static void transpose_floats(float *to, const float *from, size_t rows, size_t columns) {
    size_t done = 0;
    for (size_t row = 0; row < rows; row++) {
        if (row % 4 == 0) {
            done =
                row + 4 <= rows ? transpose_four(to + row, from + row * columns, rows, columns) : 0;
        }
        for (size_t column = done; column < columns; column++) {
            to[column * rows + row] = from[row * columns + column];
        }
    }
}

static void transpose(cvb_type type, void *to, const void *from, size_t rows, size_t columns) {
    if (type == CVB_F32) {
        transpose_floats(to, from, rows, columns);
        return;
    }
    for (size_t column = 0; column < columns; column++) {
        for (size_t row = 0; row < rows; row++) {
            ((double *)to)[column * rows + row] = ((const double *)from)[row * columns + column];
        }
    }
}

cvb_status cvb_surface_evaluate(const cvb_kernel *kernel, const cvb_surface *surface,
                                const cvb_samples *u, const cvb_samples *v, void *workspace,
                                void *output) {
    passes p;
    cvb_status status = arrange(surface, u, workspace, &p);
    if (status != CVB_OK) {
        return status;
    }
    transpose(surface->type, p.columns, surface->control, (size_t)surface->degree_u + 1, p.lines);
    status = cvb_evaluate(kernel, &p.along_u, &p.u, p.by_line);
    if (status != CVB_OK) {
        return status;
    }
    transpose(surface->type, p.by_row, p.by_line, p.lines, p.rows);
    return cvb_evaluate(kernel, &p.along_v, v, output);
}

/* Bounds the effect of the first pass's errors on one coordinate of one curve in v. */
static double inherited(const passes *p, size_t row, unsigned coordinate, unsigned derivative) {
    const unsigned n = p->along_v.degree;
    double error = 0;
    for (size_t line = coordinate; line < p->lines; line += p->along_v.dim) {
        error = fmax(error, p->bounds[line * p->rows + row]);
    }
    for (unsigned order = 0; order < derivative && isfinite(error); order++) {
        error *= order < n ? 2 * (n - order) : 0;
    }
    return error;
}

cvb_status cvb_surface_error_bound(const cvb_kernel *kernel, const cvb_surface *surface,
                                   const cvb_samples *u, const cvb_samples *v, void *workspace,
                                   const void *output, double *bound) {
    passes p;
    cvb_status status = arrange(surface, u, workspace, &p);
    if (status == CVB_OK) {
        status = cvb_error_bound(kernel, &p.along_u, &p.u, p.by_line, p.bounds);
    }
    if (status == CVB_OK) {
        status = cvb_error_bound(kernel, &p.along_v, v, output, bound);
    }
    if (status != CVB_OK) {
        return status;
    }
    const size_t count = cvb_sample_count(v);
    const size_t dim = surface->dim;
    const bool planar = v->layout == CVB_PLANAR;
    for (size_t row = 0; row < p.rows; row++) {
        for (unsigned d = 0; d < dim; d++) {
            const double error = inherited(&p, row, d, v->derivative);
            double *line = bound + (planar ? (d * p.rows + row) * count : row * count * dim + d);
            for (size_t i = 0; i < count; i++) {
                /* The last factor covers the roundings of this sum and of `inherited`. */
                double *total = line + (planar ? i : i * dim);
                *total = isfinite(error) ? (*total + error) * (1 + 0x1p-45) : HUGE_VAL;
            }
        }
    }
    return CVB_OK;
}
