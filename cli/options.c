#include "cli/options.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/parallel.h"

#include <curvebench.h>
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

const cvb_option cvb_degree_options[] = {
    {.name = "degree", .value = "LIST", .help = "degrees from 0 to 64, such as 1-7,15"}, {0}};

const cvb_option cvb_steps_options[] = {
    {.name = "steps",
     .value = "LIST",
     .help = "step counts up to 2^24, such as 8-10,1000; the range 2^4-2^20 goes by doubling"},
    {0}};

const cvb_option cvb_threads_options[] = {
    {.name = "threads", .value = "N", .help = "how many threads to use (default: all cores)"}, {0}};

/* The choices are in the order of cvb_table_format. */
const cvb_option cvb_format_options[] = {{.name = "format",
                                          .value = "FORMAT",
                                          .help = "how to print the table",
                                          .fallback = "text",
                                          .choices = "text|csv|json"},
                                         {0}};

bool cvb_option_degrees(const cvb_arguments *arguments, cvb_integers *degrees, cvb_error *error) {
    return cvb_option_integers(arguments, "degree", 0, CVB_MAX_DEGREE, degrees, error);
}

bool cvb_option_steps(const cvb_arguments *arguments, cvb_integers *steps, cvb_error *error) {
    return cvb_option_integers(arguments, "steps", 1, CVB_MAX_STEPS, steps, error);
}

bool cvb_option_threads(const cvb_arguments *arguments, unsigned *threads, cvb_error *error) {
    uint64_t count = cvb_core_count();
    const bool read = cvb_option_integer(arguments, "threads", 1, CVB_MAX_THREADS, &count, error);
    *threads = (unsigned)count;
    return read;
}

bool cvb_option_set(const cvb_arguments *arguments, const char *name, const cvb_words *known,
                    unsigned *set, cvb_error *error) {
    const char *list = cvb_option_text(arguments, name);
    cvb_words named = list != NULL ? cvb_words_split(list, ',') : (cvb_words){0};
    bool found = true;
    *set = list != NULL ? 0 : (1U << known->count) - 1;
    for (size_t i = 0; found && i < named.count; i++) {
        const size_t index = cvb_words_find(known, named.items[i]);
        found = index < known->count || cvb_fail_unknown(error, name, named.items[i], known);
        *set |= 1U << index;
    }
    cvb_words_free(&named);
    return found;
}

cvb_type cvb_option_type(const cvb_arguments *arguments) {
    return cvb_option_choice(arguments, "type") == 1 ? CVB_F32 : CVB_F64;
}

cvb_table_format cvb_option_format(const cvb_arguments *arguments) {
    return (cvb_table_format)cvb_option_choice(arguments, "format");
}

cvb_writer *cvb_begin_table(const cvb_arguments *arguments, const cvb_schema *schema) {
    return cvb_writer_open(stdout, cvb_option_format(arguments), schema);
}

cvb_exit cvb_end_table(cvb_writer *writer, bool written, cvb_error *error) {
    if (!written) {
        cvb_writer_abandon(writer);
        return CVB_EXIT_ERROR;
    }
    return cvb_writer_close(writer, error) ? CVB_EXIT_OK : CVB_EXIT_ERROR;
}
