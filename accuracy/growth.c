#include "accuracy/accuracy.h"

#include <math.h>

#include <stdlib.h>
#include <string.h>

enum { LEAST_ROWS = 3 };

/* The sums of a least-squares line through (log N, log error). */
typedef struct fit {
    const char *kernel, *input;
    uint64_t degree;
    size_t count;
    double x, y, xx, xy;
} fit;

typedef struct fits {
    fit *items;
    size_t count, capacity;
} fits;

static fit *fit_of(fits *all, cvb_row row) {
    const fit key = {.kernel = cvb_get(row, CVB_COL_KERNEL).text,
                     .input = cvb_get(row, CVB_COL_INPUT).text,
                     .degree = cvb_get(row, CVB_COL_DEGREE).integer};
    for (size_t i = all->count; i-- > 0;) {
        fit *known = &all->items[i];
        if (known->degree == key.degree && strcmp(known->kernel, key.kernel) == 0 &&
            strcmp(known->input, key.input) == 0) {
            return known;
        }
    }
    all->items = cvb_reserve(all->items, &all->capacity, all->count + 1, sizeof key);
    all->items[all->count] = key;
    return &all->items[all->count++];
}

static void add_row(fit *line, cvb_row row) {
    const uint64_t steps = cvb_get(row, CVB_COL_STEPS).integer;
    const double error = cvb_get(row, CVB_COL_SCALED_ERROR).real;
    if (cvb_get(row, CVB_COL_STATUS).status == CVB_ROW_OK && steps >= CVB_FEWEST_FITTED_STEPS &&
        error > 0 && isfinite(error)) {
        const double x = log2((double)steps);
        const double y = log2(error);
        line->count++;
        line->x += x;
        line->y += y;
        line->xx += x * x;
        line->xy += x * y;
    }
}

static cvb_cell fitted(const fit *line) {
    const double n = (double)line->count;
    const double slope = (n * line->xy - line->x * line->y) / (n * line->xx - line->x * line->x);
    return line->count >= LEAST_ROWS && isfinite(slope) ? cvb_real(slope) : cvb_blank();
}

static cvb_cell predicted(const fit *line, cvb_evaluators evaluators) {
    const double exponents[] = {[CVB_GROWTH_NONE] = 0,
                                [CVB_GROWTH_LINEAR] = line->degree > 0 ? 1 : 0,
                                [CVB_GROWTH_DEGREE] = (double)line->degree};
    for (size_t i = 0; i < evaluators.count; i++) {
        if (evaluators.items[i].kernel != NULL &&
            strcmp(evaluators.items[i].info.name, line->kernel) == 0) {
            return cvb_real(exponents[evaluators.items[i].traits.growth]);
        }
    }
    return cvb_blank();
}

cvb_table *cvb_growth_table(cvb_table *accuracy, cvb_evaluators evaluators) {
    fits all = {0};
    for (cvb_row row = {accuracy, 0}; row.index < accuracy->count; row.index++) {
        add_row(fit_of(&all, row), row);
    }
    cvb_table *growth = cvb_table_new(&cvb_schemas[CVB_TABLE_GROWTH]);
    for (size_t i = 0; i < all.count; i++) {
        const fit *line = &all.items[i];
        cvb_table_append(growth,
                         CVB_CELLS([CVB_COL_KERNEL] = cvb_text(line->kernel),
                                   [CVB_COL_INPUT] = cvb_text(line->input),
                                   [CVB_COL_DEGREE] = cvb_integer(line->degree),
                                   [CVB_COL_STEP_COUNTS] = cvb_integer(line->count),
                                   [CVB_COL_FITTED_EXPONENT] = fitted(line),
                                   [CVB_COL_PREDICTED_EXPONENT] = predicted(line, evaluators)));
    }
    free(all.items);
    return growth;
}
