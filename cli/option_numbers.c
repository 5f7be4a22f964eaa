/* Options whose values are numbers, or lists of them. */
#include "cli/command.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <string.h>

/* A longer list is a slip, such as 1-65536 for 2^0-2^16. */
enum { LONGEST_LIST = 1 << 14 };

typedef struct number_list {
    size_t *items;
    size_t count;
} number_list;

static bool fail_in_option(const char *name, cvb_error *error) {
    return cvb_fail(error, "--%s: %s", name, error->message);
}

bool cvb_option_integer(const cvb_arguments *arguments, const char *name, uint64_t least,
                        uint64_t most, uint64_t *value, cvb_error *error) {
    const char *text = cvb_option_text(arguments, name);
    return text == NULL || cvb_parse_integer(text, least, most, value, error) ||
           fail_in_option(name, error);
}

bool cvb_option_number(const cvb_arguments *arguments, const char *name, double *value,
                       cvb_error *error) {
    const char *text = cvb_option_text(arguments, name);
    return text == NULL || cvb_parse_number(text, value, error) || fail_in_option(name, error);
}

bool cvb_option_positive(const cvb_arguments *arguments, const char *name, double *value,
                         cvb_error *error) {
    const char *text = cvb_option_text(arguments, name);
    return cvb_option_number(arguments, name, value, error) &&
           (text == NULL || *value > 0 ||
            cvb_fail(error, "--%s: %.60s is not above zero", name, text));
}

static bool add_once(number_list *list, size_t number, cvb_error *error) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == number) {
            return true;
        }
    }
    if (list->count == LONGEST_LIST) {
        return cvb_fail(error, "more than %d values; a range such as 2^4-2^20 goes by doubling",
                        LONGEST_LIST);
    }
    list->items[list->count++] = number;
    return true;
}

static bool add_range(number_list *list, char *range, size_t least, size_t most, cvb_error *error) {
    char *dash = strchr(range, '-');
    const char *end = range;
    if (dash != NULL && dash != range && dash[1] != '\0') {
        *dash = '\0';
        end = dash + 1;
    }
    uint64_t first = 0;
    uint64_t last = 0;
    if (!cvb_parse_integer(range, least, most, &first, error) ||
        !cvb_parse_integer(end, least, most, &last, error)) {
        return false;
    }
    if (first > last) {
        return cvb_fail(error, "%s-%s runs backwards: did you mean %s-%s?", range, end, end, range);
    }
    const bool doubling = strchr(range, '^') != NULL && strchr(end, '^') != NULL;
    for (uint64_t number = first; add_once(list, number, error); number += doubling ? number : 1) {
        if (number == last) {
            return true;
        }
    }
    return false;
}

bool cvb_option_integers(const cvb_arguments *arguments, const char *name, size_t least,
                         size_t most, cvb_integers *value, cvb_error *error) {
    const char *text = cvb_option_text(arguments, name);
    if (text == NULL) {
        return true;
    }
    cvb_words ranges = cvb_words_split(text, ',');
    number_list list = {.items = cvb_pool_allocate(cvb_arguments_pool(arguments), LONGEST_LIST,
                                                   sizeof *list.items)};
    bool read = true;
    for (size_t i = 0; read && i < ranges.count; i++) {
        read = add_range(&list, ranges.items[i], least, most, error);
    }
    cvb_words_free(&ranges);
    if (!read) {

        return fail_in_option(name, error);
    }
    *value = (cvb_integers){list.items, list.count};
    return true;
}
