#include "harness/tables/query.h"

#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

void *cvb_pool_keep(cvb_pool *pool, void *block) {
    pool->blocks = cvb_reserve(pool->blocks, &pool->capacity, pool->count + 1, sizeof block);
    pool->blocks[pool->count++] = block;
    return block;
}

void cvb_pool_free(cvb_pool *pool) {
    for (size_t i = 0; i < pool->count; i++) {
        free(pool->blocks[i]);
    }
    free(pool->blocks);
}

cvb_rows cvb_rows_like(cvb_rows rows) {
    return (cvb_rows){rows.pool, cvb_pool_keep(rows.pool, cvb_allocate(rows.count, sizeof(void *))),
                      0};
}

cvb_rows cvb_between(cvb_rows rows, cvb_field field, double least, double most) {
    size_t count = 0;
    for (size_t i = 0; i < rows.count; i++) {
        count += rows.items[i]->of[field] >= least && rows.items[i]->of[field] <= most;
    }
    cvb_rows chosen = cvb_rows_like((cvb_rows){.pool = rows.pool, .count = count});
    for (size_t i = 0; chosen.count < count; i++) {
        if (rows.items[i]->of[field] >= least && rows.items[i]->of[field] <= most) {
            chosen.items[chosen.count++] = rows.items[i];
        }
    }
    return chosen;
}

cvb_rows cvb_where(cvb_rows rows, cvb_field field, double value) {
    return cvb_between(rows, field, value, value);
}

cvb_rows cvb_filled(cvb_rows rows, cvb_field field) {
    return cvb_between(rows, field, -HUGE_VAL, HUGE_VAL);
}

cvb_rows cvb_among(cvb_rows rows, cvb_field field, cvb_values values) {
    cvb_rows chosen = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if (cvb_place(values, rows.items[i]->of[field]) < values.count) {
            chosen.items[chosen.count++] = rows.items[i];
        }
    }
    return chosen;
}

cvb_rows cvb_joined(cvb_rows first, cvb_rows second) {
    cvb_rows both =
        cvb_rows_like((cvb_rows){.pool = first.pool, .count = first.count + second.count});
    for (size_t i = 0; i < first.count + second.count; i++) {
        both.items[both.count++] = i < first.count ? first.items[i] : second.items[i - first.count];
    }
    return both;
}

typedef struct keyed {
    double key;
    size_t place;
    cvb_result *row;
} keyed;

static int compare_keys(const void *left, const void *right) {
    const keyed *a = left;
    const keyed *b = right;
    if (a->key != b->key) {
        return a->key < b->key ? -1 : 1;
    }
    return (a->place > b->place) - (a->place < b->place);
}

cvb_rows cvb_sorted(cvb_rows rows, cvb_field field) {
    const cvb_rows sorted = cvb_filled(rows, field);
    keyed *keys = cvb_allocate(sorted.count, sizeof *keys);
    for (size_t i = 0; i < sorted.count; i++) {
        keys[i] = (keyed){sorted.items[i]->of[field], i, sorted.items[i]};
    }
    qsort(keys, sorted.count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < sorted.count; i++) {
        sorted.items[i] = keys[i].row;
    }
    free(keys);
    return sorted;
}

const cvb_result *cvb_largest(cvb_rows rows, cvb_field field) {
    const cvb_result *largest = NULL;
    for (size_t i = 0; i < rows.count; i++) {
        const double value = rows.items[i]->of[field];
        if (largest == NULL ? !isnan(value) : value > largest->of[field]) {
            largest = rows.items[i];
        }
    }
    return largest;
}

cvb_values cvb_distinct(cvb_rows rows, cvb_field field) {
    const cvb_rows sorted = cvb_sorted(rows, field);
    cvb_values values = {cvb_pool_keep(rows.pool, cvb_allocate(sorted.count, sizeof(double))), 0};
    for (size_t i = 0; i < sorted.count; i++) {
        if (i == 0 || sorted.items[i]->of[field] != values.items[values.count - 1]) {
            values.items[values.count++] = sorted.items[i]->of[field];
        }
    }
    return values;
}

size_t cvb_place(cvb_values values, double value) {
    size_t place = 0;
    while (place < values.count && values.items[place] != value) {
        place++;
    }
    return place;
}

double cvb_nearest(cvb_rows rows, cvb_field field, double wanted) {
    const cvb_values values = cvb_distinct(rows, field);
    double nearest = (double)NAN;
    for (size_t i = 0; i < values.count; i++) {
        if (i == 0 || fabs(values.items[i] - wanted) <= fabs(nearest - wanted)) {
            nearest = values.items[i];
        }
    }
    return nearest;
}
