/* The first line of an external program: curvebench VERSION ROLE NAME TYPE [KEY=VALUE]... */
#include "harness/evaluators/plugins/external.h"

#include "harness/evaluators/guarantees.h"
#include "harness/evaluators/plugins/forms.h"
#include "harness/support/text.h"
#include "harness/support/words.h"

#include <stdio.h>
#include <stdlib.h>

bool cvb_fail_nonsense(cvb_error *error, const char *expected, const char *line) {
    const size_t length = strcspn(line, "\r\n");
    char *start =
        cvb_format("%.*s%s", length < 60 ? (int)length : 60, line, length > 60 ? "..." : "");
    char *shown = cvb_printable_text(start);
    cvb_fail(error, "printed nonsense: expected %s, found '%s'", expected, shown);
    free(shown);
    free(start);
    return false;
}

/* Reads numbers and ranges between commas, such as 1-3,7. */
static bool parse_set(const char *list, bool *set, size_t most, cvb_error *error) {
    cvb_words items = cvb_words_split(list, ',');
    bool valid = true;
    memset(set, 0, most + 1);
    for (size_t i = 0; valid && i < items.count; i++) {
        cvb_words ends = cvb_words_split(items.items[i], '-');
        uint64_t first = 0;
        uint64_t last = 0;
        valid = cvb_parse_integer(ends.count <= 2 ? ends.items[0] : items.items[i], 0, most, &first,
                                  error) &&
                cvb_parse_integer(ends.items[ends.count - 1], first, most, &last, error);
        for (; valid && first <= last; first++) {
            set[first] = true;
        }
        cvb_words_free(&ends);
    }
    cvb_words_free(&items);
    return valid;
}

static bool parse_option(const char *word, cvb_greeting *greeting, cvb_error *error) {
    enum { DEGREE, DIM, SAMPLES, PROMISE, GUARANTEES };
    cvb_words keys = cvb_words_split("degree dim samples promise guarantees", ' ');
    char *key = cvb_format("%.*s", (int)strcspn(word, "="), word);
    const char *value = word + strlen(key) + (word[strlen(key)] == '=');
    cvb_declaration *declaration = &greeting->declaration;
    bool valid = true;
    switch (cvb_words_find(&keys, key)) {
    case DEGREE:
        valid = parse_set(value, greeting->degrees, CVB_MAX_DEGREE, error);
        break;
    case DIM:
        valid = parse_set(value, greeting->dims, CVB_MAX_DIM, error);
        break;
    case SAMPLES:
        declaration->at_points = false;
        valid = strcmp(value, "grid") == 0 || cvb_fail(error, "the only choice is samples=grid");
        break;
    case PROMISE:
        (void)snprintf(declaration->bound, sizeof declaration->bound, "%s", value);
        valid = *value != '\0' || cvb_fail(error, "name a promise, or leave the key out");
        break;
    case GUARANTEES:
        valid = cvb_parse_guarantees(value, &declaration->guarantees, error);
        break;
    default:
        valid = cvb_fail_unknown(error, "key", key, &keys);
    }
    free(key);
    cvb_words_free(&keys);
    return valid || cvb_fail(error, "greets with '%.80s': %s", word, error->message);
}

static cvb_words words_of(const char *line) {
    cvb_words words = {0};
    char *copy = cvb_printable_text(line);
    char *rest = NULL;
    for (const char *word = strtok_r(copy, " ", &rest); word != NULL;
         word = strtok_r(NULL, " ", &rest)) {
        cvb_words_add(&words, word);
    }
    free(copy);
    return words;
}

static bool parse_words(const cvb_words *words, const char *line, cvb_greeting *greeting,
                        cvb_error *error) {
    enum { PROGRAM, VERSION, ROLE, NAME, TYPE, OPTIONS };
    static const char expected[] = "a greeting such as 'curvebench 1 evaluator mine f64'";
    char *const *word = words->items;
    cvb_declaration *declaration = &greeting->declaration;
    uint64_t version = 0;
    if (words->count <= VERSION || strcmp(word[PROGRAM], "curvebench") != 0 ||
        !cvb_parse_integer(word[VERSION], 1, UINT32_MAX, &version, error)) {
        return cvb_fail_nonsense(error, expected, line);
    }
    if (version > CVB_EXTERNAL_VERSION) {
        return cvb_fail(error, "has version %s of the protocol, and this program has version %d",
                        word[VERSION], CVB_EXTERNAL_VERSION);
    }
    declaration->evaluates = words->count >= OPTIONS && strcmp(word[ROLE], "evaluator") == 0;
    declaration->flattens = words->count >= OPTIONS && strcmp(word[ROLE], "flattener") == 0;
    if (declaration->evaluates == declaration->flattens ||
        (strcmp(word[TYPE], "f32") != 0 && strcmp(word[TYPE], "f64") != 0)) {
        return cvb_fail_nonsense(error, expected, line);
    }
    declaration->type = strcmp(word[TYPE], "f32") == 0 ? CVB_F32 : CVB_F64;
    (void)snprintf(declaration->method, sizeof declaration->method, "%s", word[NAME]);
    bool valid = cvb_check_method_name(word[NAME], error);
    for (size_t i = OPTIONS; valid && i < words->count; i++) {
        valid = parse_option(word[i], greeting, error);
    }
    return valid;
}

bool cvb_parse_greeting(const char *line, cvb_greeting *greeting, cvb_error *error) {
    *greeting =
        (cvb_greeting){.declaration = {.bound = "auto",
                                       .summary = "an external program",
                                       .domain = "the Bezier curves that its greeting names",
                                       .at_points = true}};
    memset(greeting->degrees, true, sizeof greeting->degrees);
    memset(greeting->dims, true, sizeof greeting->dims);
    cvb_words words = words_of(line);
    const bool valid = parse_words(&words, line, greeting, error);
    cvb_words_free(&words);
    return valid;
}
