#include "harness/tables/query.h"

#include <stdlib.h>
#include <string.h>

cvb_rows cvb_rows_like(cvb_rows rows) {
    return (cvb_rows){rows.pool, cvb_pool_allocate(rows.pool, rows.count, sizeof(cvb_row)), 0};
}

cvb_rows cvb_all_rows(cvb_table *table, cvb_pool *pool) {
    const size_t count = table != NULL ? table->count : 0;
    cvb_rows rows = cvb_rows_like((cvb_rows){.pool = pool, .count = count});
    for (; rows.count < count; rows.count++) {
        rows.items[rows.count] = (cvb_row){table, rows.count};
    }
    return rows;
}

static bool is_between(double value, double least, double most) {
    return value >= least && value <= most;
}

cvb_rows cvb_between(cvb_rows rows, cvb_column_id id, double least, double most) {
    size_t count = 0;
    for (size_t i = 0; i < rows.count; i++) {
        count += is_between(cvb_value(rows.items[i], id), least, most);
    }
    cvb_rows chosen = cvb_rows_like((cvb_rows){.pool = rows.pool, .count = count});
    for (size_t i = 0; chosen.count < count; i++) {
        if (is_between(cvb_value(rows.items[i], id), least, most)) {
            chosen.items[chosen.count++] = rows.items[i];
        }
    }
    return chosen;
}

cvb_rows cvb_where(cvb_rows rows, cvb_column_id id, double value) {
    return cvb_between(rows, id, value, value);
}

cvb_rows cvb_filled(cvb_rows rows, cvb_column_id id) {
    return cvb_between(rows, id, -HUGE_VAL, HUGE_VAL);
}

cvb_rows cvb_among(cvb_rows rows, cvb_column_id id, cvb_values values) {
    cvb_rows chosen = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if (cvb_place(values, cvb_value(rows.items[i], id)) < values.count) {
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
    cvb_row row;
} keyed;

static int compare_keys(const void *left, const void *right) {
    const keyed *a = left;
    const keyed *b = right;
    if (a->key != b->key) {
        return a->key < b->key ? -1 : 1;
    }
    return (a->place > b->place) - (a->place < b->place);
}

cvb_rows cvb_sorted(cvb_rows rows, cvb_column_id id) {
    const cvb_rows sorted = cvb_filled(rows, id);
    keyed *keys = cvb_allocate(sorted.count, sizeof *keys);
    for (size_t i = 0; i < sorted.count; i++) {
        keys[i] = (keyed){cvb_value(sorted.items[i], id), i, sorted.items[i]};
    }
    qsort(keys, sorted.count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < sorted.count; i++) {
        sorted.items[i] = keys[i].row;
    }
    free(keys);
    return sorted;
}

cvb_row cvb_largest(cvb_rows rows, cvb_column_id id) {
    cvb_row largest = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const double value = cvb_value(rows.items[i], id);
        if (cvb_is_row(largest) ? value > cvb_value(largest, id) : !isnan(value)) {
            largest = rows.items[i];
        }
    }
    return largest;
}

cvb_row cvb_find_text(cvb_rows rows, cvb_column_id id, const char *text) {
    for (size_t i = 0; i < rows.count; i++) {
        if (strcmp(cvb_get_text(rows.items[i], id), text) == 0) {
            return rows.items[i];
        }
    }
    return (cvb_row){0};
}

cvb_values cvb_distinct(cvb_rows rows, cvb_column_id id) {
    const cvb_rows sorted = cvb_sorted(rows, id);
    cvb_values values = {cvb_pool_allocate(rows.pool, sorted.count, sizeof(double)), 0};
    for (size_t i = 0; i < sorted.count; i++) {
        if (i == 0 || cvb_value(sorted.items[i], id) != values.items[values.count - 1]) {
            values.items[values.count++] = cvb_value(sorted.items[i], id);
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

double cvb_nearest(cvb_rows rows, cvb_column_id id, double wanted) {
    const cvb_values values = cvb_distinct(rows, id);
    double nearest = (double)NAN;
    for (size_t i = 0; i < values.count; i++) {
        if (i == 0 || fabs(values.items[i] - wanted) <= fabs(nearest - wanted)) {
            nearest = values.items[i];
        }
    }
    return nearest;
}
