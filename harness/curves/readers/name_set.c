#include "harness/curves/readers/name_set.h"

#include "harness/support/digest.h"
#include "harness/support/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

const char *cvb_name_set_at(const cvb_name_set *names, size_t number) {
    return names->text + names->starts[number];
}

void cvb_name_set_free(cvb_name_set *names) {
    free(names->text);
    free(names->starts);
    free(names->slots);
}

/* Open addressing. The hash is kept so that a probe, or growing, need not fetch the name. */
typedef struct cvb_name_slot {
    uint32_t hash;
    uint32_t number; /* the name's number plus 1; 0 in an empty slot */
} slot;

static uint32_t hash_of(const char *name) {
    uint64_t hash = CVB_DIGEST_START;
    cvb_digest_text(&hash, name);
    return (uint32_t)(hash ^ hash >> 32U);
}

/* The slot that holds the name, or the empty slot where it belongs. Pass a NULL name for one that
 * is known to be absent. */
static slot *find_slot(const cvb_name_set *names, uint32_t hash, const char *name) {
    for (size_t probe = hash;; probe++) {
        slot *s = &names->slots[probe & (names->slot_count - 1)];
        if (s->number == 0 || (s->hash == hash && name != NULL &&
                               strcmp(cvb_name_set_at(names, s->number - 1), name) == 0)) {
            return s;
        }
    }
}

size_t cvb_name_set_find(const cvb_name_set *names, const char *name) {
    const uint32_t number = names->count > 0 ? find_slot(names, hash_of(name), name)->number : 0;
    return number > 0 ? number - 1 : names->count;
}

static void grow(cvb_name_set *names) {
    slot *old = names->slots;
    const size_t old_count = names->slot_count;
    names->slot_count = old_count > 0 ? 2 * old_count : 16;
    names->slots = cvb_allocate(names->slot_count, sizeof *old);
    for (size_t i = 0; i < old_count; i++) {
        if (old[i].number > 0) {
            *find_slot(names, old[i].hash, NULL) = old[i];
        }
    }
    free(old);
}

size_t cvb_name_set_add(cvb_name_set *names, const char *name) {
    if (4 * names->count >= 3 * names->slot_count) {
        grow(names);
    }
    const uint32_t hash = hash_of(name);
    slot *s = find_slot(names, hash, name);
    if (s->number == 0) {
        const size_t size = strlen(name) + 1;
        names->text = cvb_reserve(names->text, &names->text_capacity, names->length + size, 1);
        memcpy(names->text + names->length, name, size);
        names->starts =
            cvb_reserve(names->starts, &names->starts_capacity, names->count + 1, sizeof(size_t));
        names->starts[names->count] = names->length;
        names->length += size;
        *s = (slot){hash, (uint32_t)++names->count};
    }
    return s->number - 1;
}

void cvb_name_set_add_unique(cvb_name_set *names, const char *name) {
    const size_t number = names->count;
    char *unique = cvb_format("%s", name);
    while (cvb_name_set_add(names, unique) < number) {
        char *longer = cvb_format("%s#%zu", unique, number + 1);
        free(unique);
        unique = longer;
    }
    free(unique);
}
