/* Symmetric positive definite band systems, by A = L D L^T, for the type `real`. A cyclic band
 * becomes a plain one of twice the width when its unknowns are taken in turn from both ends. */
#ifndef CVB_KERNELS_SPLINES_BAND_H
#define CVB_KERNELS_SPLINES_BAND_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_BAND_WIDTH = 6 };

typedef struct band {
    real *entries; /* row i holds columns i, i - 1, ..., i - width */
    size_t size;
    unsigned width;
    bool cyclic;
} band;

/* The row of an unknown, which is also its place in a vector. Unknowns past the end wrap round. */
static inline size_t band_place(const band *a, size_t unknown) {
    if (!a->cyclic) {
        return unknown;
    }
    const size_t i = unknown % a->size;
    return 2 * i < a->size ? 2 * i : 2 * (a->size - i) - 1;
}

static inline real *band_row(const band *a, size_t row) {
    return a->entries + row * (a->width + 1);
}

static inline unsigned band_reach(const band *a, size_t row) {
    return row < a->width ? (unsigned)row : a->width;
}

/* Adds to entry (i, j). Call it for (j, i) as well: only the lower triangle is kept. */
static inline void band_add(const band *a, size_t i, size_t j, real amount) {
    const size_t row = band_place(a, i);
    const size_t column = band_place(a, j);
    if (column <= row) {
        band_row(a, row)[row - column] += amount;
    }
}

/* Factors in place. Returns false if a pivot is no larger than the rounding errors of its row. */
static inline bool band_factor(const band *a) {
    for (size_t i = 0; i < a->size; i++) {
        real *row = band_row(a, i);
        real scaled[MAX_BAND_WIDTH + 1]; /* the row of L D */
        const real noise = row[0] * REAL_EPSILON * (real)(a->width + 1);
        for (unsigned back = band_reach(a, i); back > 0; back--) {
            const real *above = band_row(a, i - back);
            scaled[back] = row[back];
            for (unsigned k = band_reach(a, i); k > back; k--) {
                scaled[back] -= scaled[k] * above[k - back];
            }
            row[back] = scaled[back] / above[0];
            row[0] -= scaled[back] * row[back];
        }
        if (!(row[0] > noise)) {
            return false;
        }
    }
    return true;
}

static inline void band_solve(const band *a, real *x) {
    for (size_t i = 0; i < a->size; i++) {
        for (unsigned back = band_reach(a, i); back > 0; back--) {
            x[i] -= band_row(a, i)[back] * x[i - back];
        }
    }
    for (size_t i = a->size; i-- > 0;) {
        x[i] /= band_row(a, i)[0];
        for (size_t ahead = 1; ahead <= a->width && i + ahead < a->size; ahead++) {
            x[i] -= band_row(a, i + ahead)[ahead] * x[i + ahead];
        }
    }
}

#endif
