/* A set of strings, numbered from 0 in the order of insertion. {0} is the empty set. */
#ifndef CVB_HARNESS_CURVES_READERS_NAMES_H
#define CVB_HARNESS_CURVES_READERS_NAMES_H

#include <stddef.h>

typedef struct cvb_names {
    size_t count;

    char *text;
    size_t *starts;
    struct cvb_name_slot *slots;
    size_t length, text_capacity, starts_capacity, slot_count;
} cvb_names;

/* The name's number, or `count` if it is not there. */
size_t cvb_names_find(const cvb_names *names, const char *name);

/* Adds the name if it is new, and returns its number. */
size_t cvb_names_add(cvb_names *names, const char *name);

const char *cvb_names_at(const cvb_names *names, size_t number);
void cvb_names_free(cvb_names *names);

#endif
