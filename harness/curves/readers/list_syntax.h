/* Bracketed lists as JSON, Python, NumPy, MATLAB and C write them, parsed into a tree. */
#ifndef CVB_HARNESS_CURVES_READERS_LIST_SYNTAX_H
#define CVB_HARNESS_CURVES_READERS_LIST_SYNTAX_H

#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"

#include <stdint.h>

/* A value, or a group of items in any kind of brackets. A group is followed by its descendants. */
typedef struct cvb_list_item {
    uint32_t key, value; /* offsets in the tree's `texts`; 0 is the empty text */
    uint32_t size;       /* the items in its subtree, itself included */
    uint32_t line;
    bool is_group;
    bool starts_row; /* a semicolon, or a line end with no comma, comes before it */
} cvb_list_item;

/* The first item is a group of all that the file holds. Start from {0}. */
typedef struct cvb_list_tree {
    cvb_list_item *items;
    size_t count, capacity;
    cvb_buffer texts;
} cvb_list_tree;

/* Whether the first line that is no comment opens a bracket, perhaps after "name =". */
bool cvb_starts_like_list(const cvb_reading *reading);

bool cvb_parse_list(const cvb_reading *reading, cvb_list_tree *tree, cvb_error *error);
void cvb_list_tree_free(cvb_list_tree *tree);

#endif
