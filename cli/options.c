#include "cli/options.h"

#include "harness/support/parallel.h"

#include <curvebench.h>

enum { MOST_THREADS = 1024 };

const cvb_option cvb_degree_options[] = {
    {.name = "degree", .value = "LIST", .help = "degrees from 0 to 64, such as 1-7,15"}, {0}};

const cvb_option cvb_steps_options[] = {
    {.name = "steps",
     .value = "LIST",
     .help = "step counts up to 2^24, such as 8-10,1000; the range 2^4-2^20 goes by doubling"},
    {0}};

const cvb_option cvb_threads_options[] = {
    {.name = "threads", .value = "N", .help = "how many threads to use"}, {0}};

/* The choices are in the order of cvb_table_format. */
const cvb_option cvb_format_options[] = {{.name = "format",
                                          .value = "FORMAT",
                                          .help = "how to print the table",
                                          .fallback = "text",
                                          .choices = "text|csv|json"},
                                         {0}};

bool cvb_select_degrees(const cvb_arguments *arguments, cvb_integers *degrees, cvb_error *error) {
    return cvb_option_integers(arguments, "degree", 0, CVB_MAX_DEGREE, degrees, error);
}

bool cvb_select_steps(const cvb_arguments *arguments, cvb_integers *steps, cvb_error *error) {
    return cvb_option_integers(arguments, "steps", 1, CVB_MAX_STEPS, steps, error);
}

bool cvb_select_threads(const cvb_arguments *arguments, unsigned *threads, cvb_error *error) {
    uint64_t count = cvb_core_count();
    const bool read = cvb_option_integer(arguments, "threads", 1, MOST_THREADS, &count, error);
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

cvb_table_format cvb_select_format(const cvb_arguments *arguments) {
    return (cvb_table_format)cvb_option_choice(arguments, "format");
}

cvb_writer *cvb_begin_table(const cvb_arguments *arguments, const cvb_schema *schema) {
    return cvb_writer_open(stdout, cvb_select_format(arguments), schema);
}

cvb_exit cvb_end_table(cvb_writer *writer, bool written, cvb_error *error) {
    if (!written) {
        cvb_writer_abandon(writer);
        return CVB_EXIT_ERROR;
    }
    return cvb_writer_close(writer, error) ? CVB_EXIT_OK : CVB_EXIT_ERROR;
}
