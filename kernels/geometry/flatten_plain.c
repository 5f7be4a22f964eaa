/* Wang's method for what fonts and icons hold: plane Bezier curves of degree 1 to 3. A block of
 * curves is counted first, four at a time, so that no branch waits for a square root. Each curve is
 * then evaluated by Horner's rule in bursts of vertices; the next curve overwrites the excess.
 * No multiply-add is fused, so every CPU gives the same bits. */
#include "flatten.h"

#include <string.h>

enum { BLOCK = 64, BURST = 8 };

typedef double quad __attribute__((vector_size(32))); /* two vertices */
typedef float narrow_quad __attribute__((vector_size(16)));

typedef struct batch {
    cvb_type type;
    unsigned degree;
    const void *control;
    size_t stride; /* in values */
} batch;

SPECIALISED double value(batch curves, size_t curve, unsigned index) {
    return cvb_element(curves.type, curves.control, curve * curves.stride + index);
}

/* Gives 0 steps to a curve that must take the general path: one on which rounding uses more than
 * half the tolerance, or which is not finite. Horner's rule on coefficients of up to 27 max|P| in
 * all, with their own rounding and that of i/N, errs by less than 256 u max|P|. */
SPECIALISED void count_steps(batch curves, size_t first, size_t count, double tolerance,
                             int *steps) {
    const double rounding = (curves.type == CVB_F32 ? 0x1p-24 : 0) + 256 * CVB_ROUNDOFF;
    const double factor = curves.degree * (curves.degree - 1) / 8.0;
    double bend[BLOCK];
    double size[BLOCK];
    for (size_t i = 0; i < count; i++) {
        double p[8];
        double largest[2] = {0, 0};
        double total = 0;
        for (unsigned k = 0; k < 2 * (curves.degree + 1); k++) {
            p[k] = value(curves, first + i, k);
            largest[k % 2] = larger(largest[k % 2], fabs(p[k]));
            total += p[k];
        }
        bend[i] = 0;
        for (unsigned k = 0; k + 2 < 2 * curves.degree; k += 2) {
            const double x = (p[k + 4] - p[k + 2]) - (p[k + 2] - p[k]);
            const double y = (p[k + 5] - p[k + 3]) - (p[k + 3] - p[k + 1]);
            bend[i] = larger(bend[i], x * x + y * y);
        }
        size[i] = largest[0] + largest[1] + total * 0; /* NaN if a value is not finite */
    }
    for (size_t i = 0; i < count; i++) {
        const double budget = tolerance - rounding * size[i];
        const double exact = sqrt(factor * sqrt(bend[i]) / budget);
        const int whole = (int)smaller(exact, CVB_MAX_STEPS);
        steps[i] = (whole + 1) & -((budget >= tolerance / 2) & (whole < CVB_MAX_STEPS));
    }
}

SPECIALISED size_t vertex_bytes(batch curves) {
    return curves.type == CVB_F32 ? 2 * sizeof(float) : 2 * sizeof(double);
}

/* Loads a control point into both halves of `to`. An index past the degree gives the last point. */
SPECIALISED void load_twice(batch curves, size_t curve, unsigned point, quad *to) {
    const unsigned first = 2 * (point < curves.degree ? point : curves.degree);
    const double x = value(curves, curve, first);
    const double y = value(curves, curve, first + 1);
    *to = (quad){x, y, x, y};
}

/* a_k = C(n,k) D^k P_0, for k up to n. */
SPECIALISED void load_powers(batch curves, size_t curve, quad *a) {
    quad p1;
    quad p2;
    quad p3;
    load_twice(curves, curve, 0, &a[0]);
    load_twice(curves, curve, 1, &p1);
    load_twice(curves, curve, 2, &p2);
    load_twice(curves, curve, 3, &p3);
    const quad second = (p2 - p1) - (p1 - a[0]);
    a[1] = (p1 - a[0]) * curves.degree;
    a[2] = curves.degree == 3 ? second * 3 : second;
    a[3] = ((p3 - p2) - (p2 - p1)) - second;
}

SPECIALISED void write_pair(batch curves, const quad *a, const quad *t, char *to) {
    quad place = a[curves.degree];
    for (unsigned k = curves.degree; k-- > 0;) {
        place = place * *t + a[k];
    }
    if (curves.type == CVB_F32) {
        const narrow_quad narrow = __builtin_convertvector(place, narrow_quad);
        memcpy(to, &narrow, sizeof narrow);
    } else {
        memcpy(to, &place, sizeof place);
    }
}

/* Writes a polyline, `burst` vertices at a time. A burst of 2 writes nothing past its end. */
SPECIALISED void write_curve(batch curves, size_t curve, int steps, int burst, char *points) {
    const size_t vertex = vertex_bytes(curves);
    const char *given = (const char *)curves.control + curve * curves.stride * vertex / 2;
    const double step = 1.0 / steps;
    quad index = {1, 1, 2, 2};
    quad a[4];
    load_powers(curves, curve, a);
    memcpy(points, given, vertex);
    for (int i = 1; curves.degree > 1 && i < steps; i += burst) {
        for (int j = 0; j < burst; j += 2, index += 2) {
            const quad t = index * step;
            write_pair(curves, a, &t, points + (size_t)(i + j) * vertex);
        }
    }
    memcpy(points + (size_t)steps * vertex, given + curves.degree * vertex, vertex);
}

static void write_parameters(int steps, double *t) {
    for (int i = 0; i <= steps; i++) {
        t[i] = (double)i / steps;
    }
}

SPECIALISED cvb_status flatten_batch(batch curves, size_t count, double tolerance,
                                     cvb_polylines *polylines) {
    const cvb_polylines out = *polylines;
    size_t next = out.count > 0 ? out.ends[out.count - 1] : 0;
    int counted[BLOCK];
    for (size_t curve = out.count; curve < count; curve++) {
        const size_t in_block = (curve - out.count) % BLOCK;
        if (in_block == 0) {
            count_steps(curves, curve, cvb_smaller(BLOCK, count - curve), tolerance, counted);
        }
        const int steps = counted[in_block];
        if (steps == 0 || out.capacity - next <= (size_t)steps) {
            polylines->count = curve;
            return steps == 0 ? CVB_OK : CVB_NO_ROOM;
        }
        char *points = (char *)out.points + next * vertex_bytes(curves);
        if (out.capacity - next >= (size_t)steps + BURST) {
            write_curve(curves, curve, steps, BURST, points);
        } else {
            write_curve(curves, curve, steps, 2, points);
        }
        if (out.t != NULL) {
            write_parameters(steps, out.t + next);
        }
        next += (size_t)steps + 1;
        out.ends[curve] = next;
    }
    polylines->count = count;
    return CVB_OK;
}

SPECIALISED cvb_status flatten_type(cvb_type type, const cvb_curves *curves, double tolerance,
                                    cvb_polylines *polylines) {
    const void *control = curves->control;
    const size_t stride = 2 * cvb_stride(curves);
    const size_t count = curves->count;
    switch (curves->degree) {
    case 1:
        return flatten_batch((batch){type, 1, control, stride}, count, tolerance, polylines);
    case 2:
        return flatten_batch((batch){type, 2, control, stride}, count, tolerance, polylines);
    default:
        return flatten_batch((batch){type, 3, control, stride}, count, tolerance, polylines);
    }
}

SPECIALISED cvb_status flatten_any(const cvb_curves *curves, double tolerance,
                                   cvb_polylines *polylines) {
    return curves->type == CVB_F32 ? flatten_type(CVB_F32, curves, tolerance, polylines)
                                   : flatten_type(CVB_F64, curves, tolerance, polylines);
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static cvb_status
flatten_avx2(const cvb_curves *curves, double tolerance, cvb_polylines *polylines) {
    return flatten_any(curves, tolerance, polylines);
}
#endif

cvb_status cvb_flatten_plain(const cvb_curves *curves, double tolerance, cvb_polylines *polylines) {
    /* Within these limits no square overflows, and underflow is far below the tolerance. */
    if (tolerance < 0x1p-100 || tolerance > 0x1p100) {
        return CVB_OK;
    }
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        return flatten_avx2(curves, tolerance, polylines);
    }
#endif
    return flatten_any(curves, tolerance, polylines);
}
