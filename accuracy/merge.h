/* The findings of a whole run, from the files of its shards. */
#ifndef CVB_ACCURACY_MERGE_H
#define CVB_ACCURACY_MERGE_H

#include "accuracy/shard.h"
#include "harness/support/words.h"

typedef struct cvb_merged {
    cvb_shard_label label; /* of the first file */
    const cvb_view *view;
    cvb_finding *findings;
    size_t count;

    size_t capacity; /* private */
    cvb_words texts;
} cvb_merged;

/* Takes one file or more, in any order. Fails, by name, on a shard that is missing, repeated, cut
 * or of another run. Free the result either way. */
bool cvb_merge(const cvb_words *paths, cvb_merged *merged, cvb_error *error);
void cvb_merged_free(cvb_merged *merged);

#endif
