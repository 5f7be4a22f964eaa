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

static cvb_rows by_membership(cvb_rows rows, cvb_column_id id, cvb_values values, bool member) {
    cvb_rows chosen = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if ((cvb_values_find(values, cvb_value(rows.items[i], id)) < values.count) == member) {
            chosen.items[chosen.count++] = rows.items[i];
        }
    }
    return chosen;
}

cvb_rows cvb_among(cvb_rows rows, cvb_column_id id, cvb_values values) {
    return by_membership(rows, id, values, true);
}

cvb_rows cvb_except(cvb_rows rows, cvb_column_id id, cvb_values values) {
    return by_membership(rows, id, values, false);
}

cvb_rows cvb_blanks(cvb_rows rows, cvb_column_id id) {
    return cvb_matching(rows, CVB_COLUMN_LIST(id), (cvb_row){0});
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

/* Unlike cvb_value, it can be compared where the cell is blank. */
static double key_of(cvb_row row, cvb_column_id id) {
    const double value = cvb_value(row, id);
    return isnan(value) ? -HUGE_VAL : value;
}

static void sort_in_place(cvb_rows rows, cvb_column_id id) {
    keyed *keys = cvb_allocate(rows.count, sizeof *keys);
    for (size_t i = 0; i < rows.count; i++) {
        keys[i] = (keyed){key_of(rows.items[i], id), i, rows.items[i]};
    }
    qsort(keys, rows.count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < rows.count; i++) {
        rows.items[i] = keys[i].row;
    }
    free(keys);
}

cvb_rows cvb_sorted(cvb_rows rows, cvb_column_id id) {
    const cvb_rows sorted = cvb_filled(rows, id);
    sort_in_place(sorted, id);
    return sorted;
}

static cvb_row extreme(cvb_rows rows, cvb_column_id id, double sign) {
    cvb_row found = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const double value = sign * cvb_value(rows.items[i], id);
        if (cvb_is_row(found) ? value > sign * cvb_value(found, id) : !isnan(value)) {
            found = rows.items[i];
        }
    }
    return found;
}

cvb_row cvb_largest(cvb_rows rows, cvb_column_id id) {
    return extreme(rows, id, 1);
}

cvb_row cvb_least(cvb_rows rows, cvb_column_id id) {
    return extreme(rows, id, -1);
}

static bool agree(cvb_row a, cvb_row b, const cvb_column_list *ids) {
    for (const cvb_column_id *id = ids->ids; *id != CVB_NO_COLUMN; id++) {
        if (key_of(a, *id) != key_of(b, *id)) {
            return false;
        }
    }
    return true;
}

bool cvb_varies(cvb_rows rows, cvb_column_id id) {
    for (size_t i = 1; i < rows.count; i++) {
        if (key_of(rows.items[i], id) != key_of(rows.items[0], id)) {
            return true;
        }
    }
    return false;
}

cvb_partition cvb_split_by(cvb_rows rows, cvb_column_list ids) {
    const cvb_rows sorted = cvb_joined(rows, (cvb_rows){0});
    /* Each sort is stable, so the column that is sorted last leads. */
    for (size_t k = sizeof ids.ids / sizeof *ids.ids; k-- > 0;) {
        if (ids.ids[k] != CVB_NO_COLUMN && cvb_varies(sorted, ids.ids[k])) {
            sort_in_place(sorted, ids.ids[k]);
        }
    }
    cvb_partition groups = {0};
    size_t capacity = 0;
    for (size_t i = 0; i < sorted.count; i++) {
        if (i == 0 || !agree(sorted.items[i - 1], sorted.items[i], &ids)) {
            groups.items = cvb_reserve(groups.items, &capacity, groups.count + 1, sizeof rows);
            groups.items[groups.count++] = (cvb_rows){rows.pool, sorted.items + i, 0};
        }
        groups.items[groups.count - 1].count++;
    }
    cvb_pool_keep(rows.pool, groups.items);
    return groups;
}

cvb_rows cvb_largest_of_each(cvb_rows rows, cvb_column_list groups, cvb_column_id id) {
    const cvb_partition each = cvb_split_by(cvb_filled(rows, id), groups);
    cvb_rows largest = cvb_rows_like((cvb_rows){.pool = rows.pool, .count = each.count});
    for (; largest.count < each.count; largest.count++) {
        largest.items[largest.count] = cvb_largest(each.items[largest.count], id);
    }
    return largest;
}

cvb_rows cvb_matching(cvb_rows rows, cvb_column_list ids, cvb_row like) {
    cvb_rows chosen = {.pool = rows.pool};
    size_t capacity = 0;
    for (size_t i = 0; i < rows.count; i++) {
        if (agree(rows.items[i], like, &ids)) {
            chosen.items = cvb_reserve(chosen.items, &capacity, chosen.count + 1, sizeof like);
            chosen.items[chosen.count++] = rows.items[i];
        }
    }
    cvb_pool_keep(rows.pool, chosen.items);
    return chosen;
}

cvb_rows cvb_with_text(cvb_rows rows, cvb_column_id id, const char *text) {
    cvb_rows chosen = cvb_rows_like(rows);
    for (size_t i = 0; i < rows.count; i++) {
        if (strcmp(cvb_get_text(rows.items[i], id), text) == 0) {
            chosen.items[chosen.count++] = rows.items[i];
        }
    }
    return chosen;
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

size_t cvb_values_find(cvb_values values, double value) {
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
