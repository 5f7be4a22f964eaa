#include "accuracy/merge.h"

#include "accuracy/search.h"
#include "harness/support/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct folding {
    cvb_merged *merged;
    bool is_first;
    size_t rows;
} folding;

static const char *keep(cvb_merged *merged, const char *text) {
    cvb_words_add(&merged->texts, text != NULL ? text : "");
    return merged->texts.items[merged->texts.count - 1];
}

/* A foreign shard's findings are folded in too, and the merge then fails. */
static bool fold(void *context, const cvb_finding *finding, cvb_error *error) {
    (void)error;
    folding *state = context;
    cvb_merged *merged = state->merged;
    const size_t row = state->rows++;
    if (state->is_first) {
        merged->findings =
            cvb_reserve(merged->findings, &merged->capacity, ++merged->count, sizeof *finding);
        merged->findings[row] = *finding;
        merged->findings[row].kernel = keep(merged, finding->kernel);
        merged->findings[row].input = keep(merged, finding->input);
    } else if (row < merged->count) {
        cvb_finding_merge(&merged->findings[row], finding);
    } else {
        return true;
    }
    cvb_finding *kept = &merged->findings[row];
    if (kept->worst_curve == finding->worst_curve) {
        kept->worst_curve = keep(merged, finding->worst_curve);
    }
    if (kept->tightest_curve == finding->tightest_curve) {
        kept->tightest_curve = keep(merged, finding->tightest_curve);
    }
    return true;
}

static bool find_view(cvb_merged *merged, const char *path, cvb_error *error) {
    static const cvb_view *const views[] = {&cvb_accuracy_view, &cvb_explanation_view,
                                            &cvb_worst_view, &cvb_tightest_view, NULL};
    for (size_t i = 0; views[i] != NULL; i++) {
        if (strcmp(views[i]->name, merged->label.view) == 0) {
            merged->view = views[i];
            return true;
        }
    }
    return cvb_fail(error, "%s is a shard of an unknown kind, '%s'", path, merged->label.view);
}

/* `seen` has the file of each shard so far. */
static bool add_file(cvb_merged *merged, const cvb_words *paths, size_t file, const char **seen,
                     cvb_error *error) {
    const char *path = paths->items[file];
    cvb_shard_label label;
    folding state = {.merged = merged, .is_first = file == 0};
    if (!cvb_shard_read(path, &label, fold, &state, error)) {
        return false;
    }
    if (file == 0) {
        merged->label = label;
    }
    if (label.run != merged->label.run || state.rows != merged->count) {
        return cvb_fail(error,
                        "%s is foreign to the run of %s: the options, inputs, kernels or version "
                        "differ",
                        path, paths->items[0]);
    }
    if (label.count != merged->label.count) {
        return cvb_fail(error,
                        "%s is foreign: it is one of %" PRIu64 " shards, and %s one of %" PRIu64,
                        path, label.count, paths->items[0], merged->label.count);
    }
    if (seen[label.index - 1] != NULL) {
        return cvb_fail(error, "shard %" PRIu64 "/%" PRIu64 " is repeated: in %s and in %s",
                        label.index, label.count, seen[label.index - 1], path);
    }
    seen[label.index - 1] = path;
    if (label.format > merged->label.format) {
        merged->label.format = label.format; /* the same in any order */
    }
    return true;
}

static bool none_missing(const char *const *seen, size_t count, cvb_error *error) {
    enum { MOST_NAMED = 20 };
    cvb_words missing = {0};
    for (size_t i = 0; i < count && missing.count <= MOST_NAMED; i++) {
        if (seen[i] == NULL) {
            char *name = cvb_format("%zu/%zu", i + 1, count);
            cvb_words_add(&missing, missing.count < MOST_NAMED ? name : "...");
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

bool cvb_merge(const cvb_words *paths, cvb_merged *merged, cvb_error *error) {
    *merged = (cvb_merged){0};
    const char **seen = cvb_allocate(CVB_MAX_SHARDS, sizeof *seen);
    bool sound = true;
    for (size_t file = 0; sound && file < paths->count; file++) {
        sound = add_file(merged, paths, file, seen, error);
    }
    sound = sound && none_missing(seen, merged->label.count, error) &&
            find_view(merged, paths->items[0], error);
    free((void *)seen);
    return sound;
}

void cvb_merged_free(cvb_merged *merged) {
    free(merged->findings);
    cvb_words_free(&merged->texts);
}
