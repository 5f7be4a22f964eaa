#include "report/compare/pairs.h"

#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

/* qsort passes no context, so each entry carries what a comparison needs. */
typedef struct entry {
    cvb_row row;
    const cvb_column_id *keys;
} entry;

/* A blank comes first. */
static int compare_cells(const entry *one, const entry *other, size_t key) {
    const cvb_cell a = cvb_get(one->row, one->keys[key]);
    const cvb_cell b = cvb_get(other->row, one->keys[key]);
    if (cvb_is_blank(a) || cvb_is_blank(b)) {
        return cvb_is_blank(b) - cvb_is_blank(a);
    }
    return a.type == CVB_CELL_TEXT ? strcmp(a.text, b.text)
                                   : (a.integer > b.integer) - (a.integer < b.integer);
}

static int compare_keys(const entry *a, const entry *b) {
    int order = 0;
    for (size_t i = 0; order == 0 && a->keys[i] != CVB_NO_COLUMN; i++) {
        order = compare_cells(a, b, i);
    }
    return order;
}

static int by_key_and_position(const void *left, const void *right) {
    const entry *a = left;
    const entry *b = right;
    const int order = compare_keys(a, b);
    return order != 0 ? order : (a->row.index > b->row.index) - (a->row.index < b->row.index);
}

static entry *sorted_entries(cvb_table *table, const cvb_column_id *keys) {
    entry *entries = cvb_allocate(table->count, sizeof *entries);
    for (size_t i = 0; i < table->count; i++) {
        entries[i] = (entry){{table, i}, keys};
    }
    qsort(entries, table->count, sizeof *entries, by_key_and_position);
    return entries;
}

cvb_pairs cvb_pair_rows(cvb_table *old_table, cvb_table *new_table, const cvb_column_id *keys) {
    const size_t old_count = old_table->count;
    const size_t new_count = new_table->count;
    entry *olds = sorted_entries(old_table, keys);
    entry *news = sorted_entries(new_table, keys);
    cvb_pairs pairs = {.items = cvb_allocate(old_count + new_count, sizeof *pairs.items)};
    for (size_t i = 0, j = 0; i < old_count || j < new_count;) {
        const int order = i == old_count   ? 1
                          : j == new_count ? -1
                                           : compare_keys(&olds[i], &news[j]);
        cvb_pair *pair = &pairs.items[pairs.count++];
        pair->old_row = order <= 0 ? olds[i++].row : (cvb_row){0};
        pair->new_row = order >= 0 ? news[j++].row : (cvb_row){0};
    }
    free(olds);
    free(news);
    return pairs;
}
