#include "accuracy/growth.h"

#include "accuracy/result.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    LEAST_STEPS = 64, /* below it a SIMD stepper has hardly stepped */
    LEAST_ROWS = 3
};

static const cvb_column columns[] = {
    {.name = "kernel"},
    {.name = "input"},
    {.name = "degree", .type = CVB_COLUMN_INTEGER},
    {.name = "step_counts", .type = CVB_COLUMN_INTEGER},
    {.name = "fitted_exponent", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "predicted_exponent", .type = CVB_COLUMN_REAL, .digits = 3}};
const cvb_schema cvb_growth_schema = {CVB_COLUMNS(columns), .versioned = true};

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

static const cvb_cell *cell_of(const cvb_cell *row, const char *name) {
    size_t column = 0;
    while (strcmp(cvb_accuracy_schema.columns[column].name, name) != 0) {
        column++;
    }
    return &row[column];
}

static fit *fit_of(fits *all, const cvb_cell *row) {
    const fit key = {.kernel = cell_of(row, "kernel")->text,
                     .input = cell_of(row, "input")->text,
                     .degree = cell_of(row, "degree")->integer};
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

static void add_row(fit *line, const cvb_cell *row) {
    const uint64_t steps = cell_of(row, "steps")->integer;
    const double error = cell_of(row, "max_scaled_error")->real;
    const char *status = cell_of(row, "status")->text;
    if (strcmp(status, cvb_row_status_name(CVB_ROW_OK)) == 0 && steps >= LEAST_STEPS && error > 0 &&
        isfinite(error)) {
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

static cvb_cell predicted(const fit *line, const cvb_evaluator *evaluators, size_t count) {
    const double exponents[] = {[CVB_GROWTH_NONE] = 0,
                                [CVB_GROWTH_LINEAR] = line->degree > 0 ? 1 : 0,
                                [CVB_GROWTH_DEGREE] = (double)line->degree};
    for (size_t i = 0; i < count; i++) {
        if (evaluators[i].kernel != NULL && strcmp(evaluators[i].info.name, line->kernel) == 0) {
            return cvb_real(exponents[evaluators[i].traits.growth]);
        }
    }
    return cvb_blank();
}

bool cvb_growth_rows(const cvb_table *accuracy, const cvb_evaluator *evaluators, size_t count,
                     cvb_sink sink, cvb_error *error) {
    fits all = {0};
    for (size_t i = 0; i < cvb_table_row_count(accuracy); i++) {
        const cvb_cell *row = cvb_table_row(accuracy, i);
        add_row(fit_of(&all, row), row);
    }
    bool written = true;
    for (size_t i = 0; written && i < all.count; i++) {
        const fit *line = &all.items[i];
        const cvb_cell row[] = {
            cvb_text(line->kernel),   cvb_text(line->input), cvb_integer(line->degree),
            cvb_integer(line->count), fitted(line),          predicted(line, evaluators, count)};
        written = cvb_sink_put(sink, row, error);
    }
    free(all.items);
    return written;
}
