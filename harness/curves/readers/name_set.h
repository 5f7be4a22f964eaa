/* A set of strings, numbered from 0 in the order of insertion. {0} is the empty set. */
#ifndef CVB_HARNESS_CURVES_READERS_NAME_SET_H
#define CVB_HARNESS_CURVES_READERS_NAME_SET_H

#include <stddef.h>

typedef struct cvb_name_set {
    size_t count;

    char *text;
    size_t *starts;
    struct cvb_name_slot *slots;
    size_t length, text_capacity, starts_capacity, slot_count;
} cvb_name_set;

/* The name's number, or `count` if it is not there. */
size_t cvb_name_set_find(const cvb_name_set *names, const char *name);

/* Adds the name if it is new, and returns its number. */
size_t cvb_name_set_add(cvb_name_set *names, const char *name);

/* Adds the name as a new one. If it is taken, it gets its position from 1, as in "B#7". */
void cvb_name_set_add_unique(cvb_name_set *names, const char *name);

const char *cvb_name_set_at(const cvb_name_set *names, size_t number);
void cvb_name_set_free(cvb_name_set *names);

#endif
