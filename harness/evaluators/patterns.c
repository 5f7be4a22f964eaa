#include "harness/evaluators/patterns.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"
#include "harness/support/words.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum { METHOD, TYPE, ISA, PART_COUNT };

static const char *part_of(const cvb_evaluator *evaluator, size_t part) {
    const char *type = cvb_type_name(evaluator->info.type);
    return part == METHOD ? evaluator->info.method : part == TYPE ? type : evaluator->info.isa;
}

/* Whether the glob matches the evaluator's name, cut after any of its first `parts` parts. */
static bool matches_start(const char *glob, const cvb_evaluator *evaluator, size_t parts) {
    char *name = cvb_format("%s.%s.%s", part_of(evaluator, METHOD), part_of(evaluator, TYPE),
                            part_of(evaluator, ISA));
    bool matches = false;
    size_t length = 0;
    for (size_t part = 0; part < parts && !matches; part++) {
        length += strlen(part_of(evaluator, part));
        name[length] = '\0';
        matches = fnmatch(glob, name, 0) == 0;
        name[length++] = '.';
    }
    free(name);
    return matches;
}

bool cvb_is_best(const cvb_evaluator *evaluator) {
    return evaluator->kernel == NULL ||
           evaluator->kernel == cvb_kernel_for_isa(&evaluator->info, "best");
}

bool cvb_pattern_matches(const char *pattern, const cvb_evaluator *evaluator) {
    const char *dot = strrchr(pattern, '.');
    if (strcmp(dot != NULL ? dot + 1 : pattern, "best") != 0) {
        return matches_start(pattern, evaluator, PART_COUNT);
    }
    char *start = dot != NULL ? cvb_format("%.*s", (int)(dot - pattern), pattern) : cvb_format("*");
    const bool matches = matches_start(start, evaluator, ISA) && cvb_is_best(evaluator);
    free(start);
    return matches;
}

static cvb_words known_values(cvb_evaluators known, size_t part) {
    cvb_words values = {0};
    for (size_t i = 0; i < known.count; i++) {
        if (cvb_words_find(&values, part_of(&known.items[i], part)) == values.count) {
            cvb_words_add(&values, part_of(&known.items[i], part));
        }
    }
    if (part == ISA) {
        cvb_words_add(&values, "best");
    }
    return values;
}

static bool glob_matches_any(const char *glob, const cvb_words *values) {
    for (size_t i = 0; i < values->count; i++) {
        if (fnmatch(glob, values->items[i], 0) == 0) {
            return true;
        }
    }
    return false;
}

/* Replaces each unknown part by the nearest known one. Fails for a part that is near none. */
static bool correct_parts(cvb_words *parts, cvb_evaluators known, cvb_error *error) {
    static const char *const kinds[PART_COUNT] = {"method", "type", "ISA"};
    bool corrected = true;
    for (size_t part = 0; corrected && part < parts->count && part < PART_COUNT; part++) {
        cvb_words values = known_values(known, part);
        char *given = parts->items[part];
        if (!glob_matches_any(given, &values)) {
            const char *nearest = cvb_suggest(given, &values);
            corrected = nearest != NULL || cvb_fail_unknown(error, kinds[part], given, &values);
            if (nearest != NULL) {
                parts->items[part] = cvb_format("%s", nearest);
                free(given);
            }
        }
        cvb_words_free(&values);
    }
    return corrected;
}

bool cvb_fail_unmatched(cvb_error *error, const char *pattern, cvb_evaluators known) {
    cvb_words parts = cvb_words_split(pattern, '.');
    if (correct_parts(&parts, known, error)) {
        char *corrected = cvb_words_join(&parts, ".");
        if (strcmp(corrected, pattern) != 0) {
            cvb_fail(error, "did you mean '%.200s'?", corrected);
        } else {
            cvb_fail(error, "a name is method.type.isa, and 'curvebench list' shows them all");
        }
        free(corrected);
    }
    cvb_words_free(&parts);
    return cvb_fail(error, "no kernel matches '%.200s': %s", pattern, error->message);
}
