#include "report/compare/pairs.h"

#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

/* qsort passes no context, so each entry carries what a comparison needs. */
typedef struct entry {
    const cvb_cell *row;
    size_t position;
    const cvb_column *columns;
    size_t key_count;
} entry;

static int compare_cells(cvb_cell a, cvb_cell b, cvb_column_type type) {
    if (!a.filled || !b.filled) {
        return a.filled - b.filled;
    }
    return type == CVB_COLUMN_TEXT ? strcmp(a.text, b.text)
                                   : (a.integer > b.integer) - (a.integer < b.integer);
}

static size_t shared_keys(const entry *a, const entry *b) {
    size_t i = 0;
    while (i < a->key_count && compare_cells(a->row[i], b->row[i], a->columns[i].type) == 0) {
        i++;
    }
    return i;
}

static int compare_keys(const entry *a, const entry *b) {
    const size_t i = shared_keys(a, b);
    return i < a->key_count ? compare_cells(a->row[i], b->row[i], a->columns[i].type) : 0;
}

static int by_key_and_position(const void *left, const void *right) {
    const entry *a = left;
    const entry *b = right;
    const int order = compare_keys(a, b);
    return order != 0 ? order : (a->position > b->position) - (a->position < b->position);
}

static entry *sorted_entries(const cvb_table *table, size_t key_count) {
    const size_t count = cvb_table_row_count(table);
    entry *entries = cvb_allocate(count, sizeof *entries);
    for (size_t i = 0; i < count; i++) {
        entries[i] =
            (entry){cvb_table_row(table, i), i, cvb_table_schema(table)->columns, key_count};
    }
    qsort(entries, count, sizeof *entries, by_key_and_position);
    return entries;
}

cvb_pairs cvb_pair_rows(const cvb_table *old_table, const cvb_table *new_table, size_t key_count) {
    const size_t old_count = cvb_table_row_count(old_table);
    const size_t new_count = cvb_table_row_count(new_table);
    entry *olds = sorted_entries(old_table, key_count);
    entry *news = sorted_entries(new_table, key_count);
    cvb_pairs pairs = {.items = cvb_allocate(old_count + new_count, sizeof *pairs.items)};
    const entry *previous = NULL;
    for (size_t i = 0, j = 0; i < old_count || j < new_count;) {
        const int order = i == old_count   ? 1
                          : j == new_count ? -1
                                           : compare_keys(&olds[i], &news[j]);
        cvb_pair *pair = &pairs.items[pairs.count++];
        const entry *current = order <= 0 ? &olds[i] : &news[j];
        pair->shared_keys = previous != NULL ? shared_keys(previous, current) : 0;
        previous = current;
        pair->old_row = order <= 0 ? olds[i++].row : NULL;
        pair->new_row = order >= 0 ? news[j++].row : NULL;
    }
    free(olds);
    free(news);
    return pairs;
}
