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
    {.name = "external",
     .value = "COMMAND",
     .help =
         "add an evaluator in any language, which answers on its standard output; it is not timed",
     .repeats = true},
    {.name = "promise",
     .value = "PROMISE",
     .help = "what a plug-in or external program is held to, in place of its own promise: auto, a "
             "class, a built-in "
             "method, or a limit on the scaled error"},
    {.name = "peers", .help = "add the kernels of other libraries, under the ISA name 'native'"},
    {0}};

static void note_failed_plugin(cvb_selection *selection, const cvb_error *error) {
    cvb_note("%s", error->message);
    selection->plugin_failed = true;
}

/* A file that is not there is bad usage. One that does not load has failed a check. */
static bool load_own(const cvb_arguments *arguments, cvb_selection *selection, cvb_error *error) {
    const cvb_words *paths = cvb_option_texts(arguments, "plugin");
    const cvb_words *commands = cvb_option_texts(arguments, "external");
    for (size_t i = 0; i < paths->count; i++) {
        if (access(paths->items[i], R_OK) != 0) {
            return cvb_fail(error, "cannot read %s: %s", paths->items[i], strerror(errno));
        }
        if (!cvb_plugins_load(selection->plugins, paths->items[i], error)) {
            note_failed_plugin(selection, error);
        }
    }
    for (size_t i = 0; i < commands->count; i++) {
        if (!cvb_plugins_start(selection->plugins, commands->items[i], error)) {
            note_failed_plugin(selection, error);
        }
    }
    return true;
}

static bool has_own(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "plugin") || cvb_option_given(arguments, "external");
}

/* Loads the peers, and then the user's own. `*peers` is the number of the former. */
static bool load_plugins(const cvb_arguments *arguments, cvb_plugin_role role,
                         cvb_selection *selection, size_t *peers, cvb_error *error) {
    const bool with_peers = cvb_option_given(arguments, "peers");
    *selection = (cvb_selection){0};
    if (!with_peers && !has_own(arguments)) {
        return true;
    }
    selection->plugins = cvb_plugins_new(CVB_PLUGIN_TIMEOUT);
    if (with_peers && !cvb_plugins_load_peers(selection->plugins, role, error)) {
        if (cvb_plugins_count(selection->plugins) == 0) {
            return false;
        }
        note_failed_plugin(selection, error);
    }
    *peers = cvb_plugins_count(selection->plugins);
    if (!load_own(arguments, selection, error)) {
        return false;
    }
    const size_t usable =
        cvb_plugins_with_role(selection->plugins, role, cvb_arguments_pool(arguments)).count;
    return !has_own(arguments) || usable > *peers || selection->plugin_failed ||
           cvb_fail(
               error,
               role == CVB_FLATTENS
                   ? "nothing that was loaded is a flattener: leave out --op to judge an evaluator"
                   : "nothing that was loaded is an evaluator: a flattener is for accuracy or "
                     "bench, with --op flatten");
}

static bool apply_promise(const cvb_arguments *arguments, cvb_selection *selection, size_t first,
                          cvb_error *error) {
    const char *promise = cvb_option_text(arguments, "promise");
    if (promise != NULL && !has_own(arguments)) {
        cvb_note("warning: --promise has no effect without --plugin or --external");
    }
    return promise == NULL || !has_own(arguments) ||
           cvb_plugins_set_promise(selection->plugins, first, promise, error) ||
           cvb_fail(error, "--promise is %s", error->message);
}

static cvb_evaluators known_evaluators(const cvb_plugins *plugins, cvb_pool *pool) {
    const size_t built_in = cvb_kernel_count();
    const cvb_evaluators loaded = cvb_plugins_with_role(plugins, CVB_EVALUATES, pool);
    cvb_evaluator *known = cvb_pool_allocate(pool, built_in + loaded.count, sizeof *known);
    for (size_t i = 0; i < built_in + loaded.count; i++) {
        known[i] = i < built_in ? cvb_evaluator_of(cvb_kernel_at(i)) : loaded.items[i - built_in];
    }
    return (cvb_evaluators){known, built_in + loaded.count};
}

bool cvb_select_flatteners(const cvb_arguments *arguments, cvb_selection *selection,
                           cvb_error *error) {
    size_t peers = 0;
    if (!load_plugins(arguments, CVB_FLATTENS, selection, &peers, error)) {
        return false;
    }
    const cvb_evaluators all =
        cvb_plugins_with_role(selection->plugins, CVB_FLATTENS, cvb_arguments_pool(arguments));
    selection->peers = (cvb_evaluators){all.items, peers};
    selection->selected = (cvb_evaluators){all.items + peers, all.count - peers};
    return true;
}

static bool check_pattern(const cvb_selection *selection, const char *pattern, cvb_error *error) {
    for (size_t i = 0; i < selection->known.count; i++) {
        if (cvb_pattern_matches(pattern, &selection->known.items[i])) {
            return true;
        }
    }
    return cvb_fail_unmatched(error, pattern, selection->known);
}

/* A pattern that matches nothing may have meant a plug-in that failed to load: the rest still
 * run. */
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

static cvb_evaluators pick(cvb_evaluators known, const cvb_words *patterns, bool all_loaded,
                           cvb_pool *pool) {
    cvb_evaluator *picked = cvb_pool_allocate(pool, known.count, sizeof *picked);
    size_t count = 0;
    for (size_t i = 0; i < known.count; i++) {
        if ((all_loaded && known.items[i].kernel == NULL) ||
            any_matches(patterns, &known.items[i])) {
            picked[count++] = known.items[i];
        }
    }
    const cvb_evaluator *last_known = &known.items[known.count - 1];
    if (last_known->kernel == NULL && picked[count - 1].kernel != NULL) {
        cvb_note("warning: --kernel selects nothing that was loaded, such as %s",
                 last_known->info.name);
    }
    return (cvb_evaluators){picked, count};
}

bool cvb_select_kernels(const cvb_arguments *arguments, cvb_selection *selection,
                        cvb_error *error) {
    size_t peers = 0;
    if (!load_plugins(arguments, CVB_EVALUATES, selection, &peers, error) ||
        !apply_promise(arguments, selection, peers, error)) {
        return false;
    }
    selection->known = known_evaluators(selection->plugins, cvb_arguments_pool(arguments));
    const char *text = cvb_option_text(arguments, "kernel");
    cvb_words patterns = cvb_words_split(text != NULL ? text : "*", ',');
    const bool matched = check_patterns(selection, &patterns, error);
    if (matched) {
        selection->selected =
            pick(selection->known, &patterns, !cvb_option_given(arguments, "kernel"),
                 cvb_arguments_pool(arguments));
    }
    cvb_words_free(&patterns);
    return matched;
}

/* What was loaded follows the built-in kernels. */
cvb_evaluators cvb_loaded_or_selected(const cvb_arguments *arguments,
                                      const cvb_selection *selection) {
    cvb_evaluators meant = selection->selected;
    while (selection->plugins != NULL && !cvb_option_given(arguments, "kernel") &&
           meant.count > 0 && meant.items->kernel != NULL) {
        meant.items++;
        meant.count--;
    }
    return meant;
}

/* Higher for the better reading of a name that leaves out the type or the ISA. */
static int preference(const cvb_evaluator *evaluator) {
    return (cvb_is_best(evaluator) ? 2 : 0) + (evaluator->info.type == CVB_F64 ? 1 : 0);
}

const cvb_evaluator *cvb_selection_find(const cvb_selection *selection, const char *name,
                                        cvb_error *error) {
    const cvb_evaluator *found = NULL;
    for (size_t i = 0; i < selection->known.count; i++) {
        const cvb_evaluator *evaluator = &selection->known.items[i];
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
        cvb_fail_unmatched(error, name, selection->known);
    } else if (!found->available) {
        cvb_fail(error, "this CPU does not run %s: the ISA 'best' is the widest that it does",
                 found->info.name);
    } else {
        return found;
    }
    return NULL;
}

const char *cvb_loading_options(const cvb_arguments *arguments) {
    cvb_words words = {0};
    static const char *const flags[] = {"--plugin", "--external"};
    for (size_t k = 0; k < sizeof flags / sizeof *flags; k++) {
        const cvb_words *values = cvb_option_texts(arguments, flags[k] + 2);
        for (size_t i = 0; i < values->count; i++) {
            cvb_words_add(&words, flags[k]);
            cvb_words_add(&words, values->items[i]);
        }
    }
    if (cvb_option_given(arguments, "promise")) {
        cvb_words_add(&words, "--promise");
        cvb_words_add(&words, cvb_option_text(arguments, "promise"));
    }
    if (cvb_option_given(arguments, "peers")) {
        cvb_words_add(&words, "--peers");
    }
    char *quoted = cvb_shell_command(&words);
    const char *options =
        cvb_pool_format(cvb_arguments_pool(arguments), "%s%s", words.count > 0 ? " " : "", quoted);
    free(quoted);
    cvb_words_free(&words);
    return options;
}

cvb_exit cvb_selection_end(cvb_selection *selection, cvb_exit status) {
    const bool failed = selection->plugin_failed;
    if (selection->plugins != NULL) {
        cvb_plugins_free(selection->plugins);
    }
    *selection = (cvb_selection){0};
    return status == CVB_EXIT_OK && failed ? CVB_EXIT_FAILED : status;
}
