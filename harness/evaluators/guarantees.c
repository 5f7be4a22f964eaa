#include "harness/evaluators/guarantees.h"

#include "harness/support/words.h"

#include <stdio.h>
#include <string.h>

_Static_assert(CVB_EVERY_GUARANTEE == (1 << CVB_GUARANTEES) - 1, "each guarantee has a name");

const char *cvb_guarantee_name(size_t index) {
    static const char *const names[CVB_GUARANTEES] = {"ends",     "constants", "range",
                                                      "monotone", "reversal",  "same-bits"};
    return names[index];
}

cvb_guarantee_text cvb_guarantee_names(unsigned guarantees, const char *separator) {
    cvb_guarantee_text names = {""};
    for (size_t i = 0; i < CVB_GUARANTEES; i++) {
        const size_t length = strlen(names.text);
        if ((guarantees >> i & 1U) != 0) {
            (void)snprintf(names.text + length, sizeof names.text - length, "%s%s",
                           length > 0 ? separator : "", cvb_guarantee_name(i));
        }
    }
    return names;
}

bool cvb_parse_guarantees(const char *list, unsigned *guarantees, cvb_error *error) {
    cvb_words known = cvb_words_split(cvb_guarantee_names(CVB_EVERY_GUARANTEE, ",").text, ',');
    cvb_words given = *list != '\0' ? cvb_words_split(list, ',') : (cvb_words){0};
    bool valid = true;
    *guarantees = 0;
    for (size_t i = 0; valid && i < given.count; i++) {
        const size_t index = cvb_words_find(&known, given.items[i]);
        valid = index < known.count || cvb_fail_unknown(error, "guarantee", given.items[i], &known);
        *guarantees |= valid ? 1U << index : 0;
    }
    cvb_words_free(&given);
    cvb_words_free(&known);
    return valid;
}
