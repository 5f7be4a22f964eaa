#include "cli/selection.h"

#include "harness/evaluators/patterns.h"
#include "harness/evaluators/plugins/loader.h"
#include "harness/support/memory.h"
#include "harness/support/progress.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const cvb_option cvb_kernel_options[] = {
    {.name = "kernel",
     .value = "PATTERNS",
     .help = "kernels by method.type.isa, as comma-separated globs; type and ISA may be left off, "
             "and the ISA 'best' is the widest that this CPU runs",
     .fallback = "*"},
    {.name = "plugin",
     .value = "FILE",
     .help = "add the kernels of a plug-in, under the ISA name 'native'",
     .repeats = true},
    {.name = "peers", .help = "add the kernels of other libraries, under the ISA name 'native'"},
    {0}};

static void note_failed_plugin(cvb_selection *selection, const cvb_error *error) {
    cvb_note("%s", error->message);
    selection->plugin_failed = true;
}

/* A file that is not there is bad usage. One that does not load has failed a check. */
static bool load_plugins(const cvb_arguments *arguments, cvb_selection *selection,
                         cvb_error *error) {
    const cvb_words *paths = cvb_option_texts(arguments, "plugin");
    const bool peers = cvb_option_given(arguments, "peers");
    if (paths->count > 0 || peers) {
        selection->plugins = cvb_plugins_new(CVB_PLUGIN_TIMEOUT);
    }
    if (peers && !cvb_plugins_load_peers(selection->plugins, error)) {
        if (cvb_plugins_count(selection->plugins) == 0) {
            return false;
        }
        note_failed_plugin(selection, error);
    }
    for (size_t i = 0; i < paths->count; i++) {
        if (access(paths->items[i], R_OK) != 0) {
            return cvb_fail(error, "cannot read %s: %s", paths->items[i], strerror(errno));
        }
        if (!cvb_plugins_load(selection->plugins, paths->items[i], error)) {
            note_failed_plugin(selection, error);
        }
    }
    return true;
}

static void gather_known(cvb_selection *selection) {
    const size_t built_in = cvb_kernel_count();
    const size_t loaded = selection->plugins != NULL ? cvb_plugins_count(selection->plugins) : 0;
    selection->known_count = built_in + loaded;
    selection->known = cvb_allocate(selection->known_count, sizeof *selection->known);
    for (size_t i = 0; i < selection->known_count; i++) {
        selection->known[i] = i < built_in ? cvb_evaluator_of(cvb_kernel_at(i))
                                           : *cvb_plugins_at(selection->plugins, i - built_in);
    }
}

static bool check_pattern(const cvb_selection *selection, const char *pattern, cvb_error *error) {
    for (size_t i = 0; i < selection->known_count; i++) {
        if (cvb_pattern_matches(pattern, &selection->known[i])) {
            return true;
        }
    }
    return cvb_fail_unmatched(error, pattern, selection->known, selection->known_count);
}

/* A pattern that matches nothing may have meant a plug-in that failed to load: the rest still run.
 */
static bool check_patterns(const cvb_selection *selection, const cvb_words *patterns,
                           cvb_error *error) {
    size_t matched = 0;
    for (size_t i = 0; i < patterns->count; i++) {
        if (check_pattern(selection, patterns->items[i], error)) {
            matched++;
        } else if (selection->plugin_failed) {
            cvb_note("warning: left out '%.200s', which matches no kernel", patterns->items[i]);
        } else {
            return false;
        }
    }
    return matched > 0;
}

static bool any_matches(const cvb_words *patterns, const cvb_evaluator *evaluator) {
    for (size_t i = 0; i < patterns->count; i++) {
        if (cvb_pattern_matches(patterns->items[i], evaluator)) {
            return true;
        }
    }
    return false;
}

static void pick(cvb_selection *selection, const cvb_words *patterns, bool all_loaded) {
    selection->items = cvb_allocate(selection->known_count, sizeof *selection->items);
    for (size_t i = 0; i < selection->known_count; i++) {
        const cvb_evaluator *evaluator = &selection->known[i];
        if ((all_loaded && evaluator->kernel == NULL) || any_matches(patterns, evaluator)) {
            selection->items[selection->count++] = *evaluator;
        }
    }
    const cvb_evaluator *last_known = &selection->known[selection->known_count - 1];
    if (last_known->kernel == NULL && selection->items[selection->count - 1].kernel != NULL) {
        cvb_note("warning: --kernel selects nothing that was loaded, such as %s",
                 last_known->info.name);
    }
}

bool cvb_select_kernels(const cvb_arguments *arguments, cvb_selection *selection,
                        cvb_error *error) {
    *selection = (cvb_selection){0};
    if (!load_plugins(arguments, selection, error)) {
        return false;
    }
    gather_known(selection);
    const char *text = cvb_option_text(arguments, "kernel");
    cvb_words patterns = cvb_words_split(text != NULL ? text : "*", ',');
    const bool matched = check_patterns(selection, &patterns, error);
    if (matched) {
        pick(selection, &patterns, !cvb_option_given(arguments, "kernel"));
    }
    cvb_words_free(&patterns);
    return matched;
}

/* Higher for the better reading of a name that leaves out the type or the ISA. */
static int preference(const cvb_evaluator *evaluator) {
    return (cvb_pattern_matches("best", evaluator) ? 2 : 0) +
           (evaluator->info.type == CVB_F64 ? 1 : 0);
}

const cvb_evaluator *cvb_selection_find(const cvb_selection *selection, const char *name,
                                        cvb_error *error) {
    const cvb_evaluator *found = NULL;
    for (size_t i = 0; i < selection->known_count; i++) {
        const cvb_evaluator *evaluator = &selection->known[i];
        if (!cvb_pattern_matches(name, evaluator)) {
            continue;
        }
        if (found != NULL && strcmp(found->info.method, evaluator->info.method) != 0) {
            cvb_fail(error, "one kernel is needed, but '%.200s' means both %s and %s", name,
                     found->info.name, evaluator->info.name);
            return NULL;
        }
        if (found == NULL || preference(evaluator) > preference(found)) {
            found = evaluator;
        }
    }
    if (strchr(name, ',') != NULL) {
        cvb_fail(error, "one kernel is needed, not the list '%.200s'", name);
    } else if (found == NULL) {
        cvb_fail_unmatched(error, name, selection->known, selection->known_count);
    } else if (!found->available) {
        cvb_fail(error, "this CPU does not run %s: the ISA 'best' is the widest that it does",
                 found->info.name);
    } else {
        return found;
    }
    return NULL;
}

cvb_exit cvb_selection_end(cvb_selection *selection, cvb_exit status) {
    const bool failed = selection->plugin_failed;
    if (selection->plugins != NULL) {
        cvb_plugins_free(selection->plugins);
    }
    free(selection->items);
    free(selection->known);
    *selection = (cvb_selection){0};
    return status == CVB_EXIT_OK && failed ? CVB_EXIT_FAILED : status;
}
