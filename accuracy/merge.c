/* The results of a whole run, from the files of its shards. */
#include "accuracy/shard.h"

#include <inttypes.h>
#include <stdlib.h>

/* `seen` has the path of each shard so far, by index. */
static bool check_belongs(const cvb_shard_results *merged, const char *first_path,
                          const cvb_shard_results *shard, const char *path, const char **seen,
                          cvb_error *error) {
    const cvb_shard_label *label = &shard->label;
    if (label->run != merged->label.run || shard->count != merged->count) {
        return cvb_fail(error,
                        "%s is foreign to the run of %s: the options, inputs, kernels or version "
                        "differ",
                        path, first_path);
    }
    if (label->count != merged->label.count) {
        return cvb_fail(error,
                        "%s is foreign: it is one of %" PRIu64 " shards, and %s one of %" PRIu64,
                        path, label->count, first_path, merged->label.count);
    }
    if (seen[label->index - 1] != NULL) {
        return cvb_fail(error, "shard %" PRIu64 "/%" PRIu64 " is repeated: in %s and in %s",
                        label->index, label->count, seen[label->index - 1], path);
    }
    seen[label->index - 1] = path;
    return true;
}

/* Copies the curve's id where the merge took the sample from a shard that is about to be freed. */
static void keep_curve(cvb_worst_sample *merged, const cvb_worst_sample *shard, cvb_pool *texts) {
    if (merged->curve == shard->curve) {
        merged->curve = cvb_pool_format(texts, "%s", shard->curve);
    }
}

static void merge_shard(cvb_shard_results *merged, const cvb_shard_results *shard) {
    for (size_t i = 0; i < merged->count; i++) {
        cvb_accuracy_result *result = &merged->items[i];
        cvb_accuracy_result_merge(result, &shard->items[i]);
        keep_curve(&result->stats.worst, &shard->items[i].stats.worst, &merged->texts);
        keep_curve(&result->stats.tightest, &shard->items[i].stats.tightest, &merged->texts);
    }
    /* Where the shards asked for different formats, their order must not decide. */
    if (shard->label.format > merged->label.format) {
        merged->label.format = shard->label.format;
    }
}

static bool none_missing(const char *const *seen, size_t count, cvb_error *error) {
    enum { MAX_NAMED = 20 };
    cvb_words missing = {0};
    for (size_t i = 0; i < count && missing.count <= MAX_NAMED; i++) {
        if (seen[i] == NULL) {
            char *name = cvb_format("%zu/%zu", i + 1, count);
            cvb_words_add(&missing, missing.count < MAX_NAMED ? name : "...");
            free(name);
        }
    }
    char *names = cvb_words_join(&missing, ", ");
    const bool whole = missing.count == 0 ||
                       cvb_fail(error, "missing shard%s %s", missing.count > 1 ? "s" : "", names);
    free(names);
    cvb_words_free(&missing);
    return whole;
}

bool cvb_merge_shards(const cvb_words *paths, cvb_shard_results *merged, cvb_error *error) {
    if (!cvb_shard_read(paths->items[0], merged, error)) {
        return false;
    }
    const char **seen = cvb_allocate(merged->label.count, sizeof *seen);
    seen[merged->label.index - 1] = paths->items[0];
    bool sound = true;
    for (size_t i = 1; sound && i < paths->count; i++) {
        cvb_shard_results shard;
        sound = cvb_shard_read(paths->items[i], &shard, error) &&
                check_belongs(merged, paths->items[0], &shard, paths->items[i], seen, error);
        if (sound) {
            merge_shard(merged, &shard);
        }
        cvb_shard_results_free(&shard);
    }
    sound = sound && none_missing(seen, merged->label.count, error);
    free((void *)seen);
    return sound;
}
