#include "curves/readers/names.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

const char *cvb_names_at(const cvb_names *names, size_t number) {
    return names->text + names->starts[number];
}

void cvb_names_free(cvb_names *names) {
    free(names->text);
    free(names->starts);
    free(names->slots);
}

/* The slot that holds the name, or the empty one where it belongs. The hash is FNV-1a. */
static uint32_t *find_slot(const cvb_names *names, const char *name) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *at = name; *at != '\0'; at++) {
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3U;
    }
    for (hash ^= hash >> 32U;; hash++) {
        uint32_t *slot = &names->slots[hash & (names->slot_count - 1)];
        if (*slot == 0 || strcmp(cvb_names_at(names, *slot - 1), name) == 0) {
            return slot;
        }
    }
}

size_t cvb_names_find(const cvb_names *names, const char *name) {
    const uint32_t slot = names->count > 0 ? *find_slot(names, name) : 0;
    return slot > 0 ? slot - 1 : names->count;
}

static void grow(cvb_names *names) {
    free(names->slots);
    names->slot_count = names->slot_count > 0 ? 4 * names->slot_count : 16;
    names->slots = cvb_allocate(names->slot_count, sizeof *names->slots);
    for (size_t i = 0; i < names->count; i++) {
        *find_slot(names, cvb_names_at(names, i)) = (uint32_t)i + 1;
    }
}

size_t cvb_names_add(cvb_names *names, const char *name) {
    if (4 * names->count >= 3 * names->slot_count) {
        grow(names);
    }
    uint32_t *slot = find_slot(names, name);
    if (*slot == 0) {
        const size_t size = strlen(name) + 1;
        names->text = cvb_reserve(names->text, &names->text_capacity, names->length + size, 1);
        memcpy(names->text + names->length, name, size);
        names->starts =
            cvb_reserve(names->starts, &names->starts_capacity, names->count + 1, sizeof(size_t));
        names->starts[names->count] = names->length;
        names->length += size;
        *slot = (uint32_t)++names->count;
    }
    return *slot - 1;
}
