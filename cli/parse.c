#include "cli/parse.h"

#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

struct cvb_arguments {
    cvb_options options;
    cvb_words *values; /* given for each option; a switch has an empty one */
    cvb_words operands, line;
    cvb_pool *pool;
};

/* The option's index, or the count. */
static size_t find_option(const cvb_options *options, const char *name) {
    size_t index = 0;
    while (index < options->count && strcmp(options->items[index].name, name) != 0) {
        index++;
    }
    return index;
}

static void add_options(cvb_options *options, size_t *capacity, const cvb_option *const *groups) {
    for (; groups != NULL && *groups != NULL; groups++) {
        for (const cvb_option *option = *groups; option->name != NULL; option++) {
            if (find_option(options, option->name) == options->count) {
                options->items =
                    cvb_reserve(options->items, capacity, options->count + 1, sizeof *option);
                options->items[options->count++] = *option;
            }
        }
    }
}

cvb_options cvb_command_options(const cvb_command *command) {
    cvb_options options = {0};
    size_t capacity = 0;
    add_options(&options, &capacity, command->groups);
    for (const cvb_mode *mode = command->modes; mode != NULL && mode->run != NULL; mode++) {
        add_options(&options, &capacity, mode->groups);
    }
    for (const cvb_fallback *own = command->fallbacks; own && own->option; own++) {
        const size_t index = find_option(&options, own->option);
        if (index < options.count) {
            options.items[index].fallback = own->value;
        }
    }
    return options;
}

static bool fail_unknown_option(const cvb_options *options, const char *flag, cvb_error *error) {
    cvb_words known = {0};
    for (size_t i = 0; i < options->count; i++) {
        cvb_words_add(&known, options->items[i].name);
    }
    cvb_words_add(&known, "help");
    const char *nearest = cvb_suggest(flag + strspn(flag, "-"), &known);
    if (nearest != NULL) {
        cvb_fail(error, "unknown option '%.200s': did you mean '--%s'?", flag, nearest);
    } else {
        cvb_fail(error, "unknown option '%.200s'", flag);
    }
    cvb_words_free(&known);
    return false;
}

static bool check_choice(const cvb_option *option, const char *value, cvb_error *error) {
    if (option->choices == NULL) {
        return true;
    }
    cvb_words choices = cvb_words_split(option->choices, '|');
    const bool known = cvb_words_find(&choices, value) < choices.count ||
                       cvb_fail_unknown(error, option->name, value, &choices);
    cvb_words_free(&choices);
    return known;
}

static bool add_value(const cvb_option *option, const char *value, cvb_words *values,
                      cvb_error *error) {
    if (option->value == NULL && value != NULL) {
        return cvb_fail(error, "--%s takes no value", option->name);
    }
    if (option->value != NULL && (value == NULL || value[0] == '\0')) {
        return cvb_fail(error, "--%s needs a value: --%s %s", option->name, option->name,
                        option->choices != NULL ? option->choices : option->value);
    }
    if (values->count > 0 && !option->repeats) {
        return cvb_fail(error, "--%s is given twice", option->name);
    }
    cvb_words_add(values, value != NULL ? value : "");
    return value == NULL || check_choice(option, value, error);
}

static bool is_long_option(const char *word) {
    return strncmp(word, "--", 2) == 0;
}

/* Reads "--name", "--name=value" or "--name value", and leaves `*words` at the last word used. */
static bool read_option(cvb_arguments *arguments, char *const **words, cvb_error *error) {
    const char *word = **words;
    const char *equals = strchr(word, '=');
    char *flag = cvb_format("%.*s", (int)strcspn(word, "="), word);
    const cvb_options *options = &arguments->options;
    const size_t index = is_long_option(flag) ? find_option(options, flag + 2) : options->count;
    if (index == options->count) {
        fail_unknown_option(options, flag, error);
        free(flag);
        return false;
    }
    free(flag);
    const char *value = equals != NULL ? equals + 1 : NULL;
    const char *next = (*words)[1];
    if (options->items[index].value != NULL && value == NULL && next && !is_long_option(next)) {
        value = next;
        ++*words;
    }
    return add_value(&options->items[index], value, &arguments->values[index], error);
}

static bool read_words(cvb_arguments *arguments, char *const *words, cvb_error *error) {
    bool options_ended = false;
    for (; *words != NULL; words++) {
        if (options_ended || (*words)[0] != '-' || strcmp(*words, "-") == 0) {
            cvb_words_add(&arguments->operands, *words);
        } else if (strcmp(*words, "--") == 0) {
            options_ended = true;
        } else if (!read_option(arguments, &words, error)) {
            return false;
        }
    }
    return true;
}

static bool check_operands(const char *usage, const cvb_words *operands, cvb_error *error) {
    cvb_words names = usage != NULL && usage[0] ? cvb_words_split(usage, ' ') : (cvb_words){0};
    const size_t count = operands->count;
    bool fits = true;
    if (count < names.count && names.items[count][0] != '[') {
        const char *name = names.items[count];
        fits = cvb_fail(error, "%.*s is missing", (int)strcspn(name, "."), name);
    } else if (count > names.count && (names.count == 0 || strstr(usage, "...") == NULL)) {
        fits = cvb_fail(error, "unexpected argument '%.200s'", operands->items[names.count]);
    }
    cvb_words_free(&names);
    return fits;
}

static bool check_required(const cvb_arguments *arguments, cvb_error *error) {
    for (size_t i = 0; i < arguments->options.count; i++) {
        const cvb_option *option = &arguments->options.items[i];
        if (option->required && arguments->values[i].count == 0) {
            return cvb_fail(error, "--%s %s is missing", option->name, option->value);
        }
    }
    return true;
}

cvb_arguments *cvb_parse_arguments(const cvb_command *command, char *const *words,
                                   cvb_error *error) {
    cvb_arguments *arguments = cvb_allocate(1, sizeof *arguments);
    arguments->pool = cvb_allocate(1, sizeof *arguments->pool);
    arguments->options = cvb_command_options(command);
    arguments->values = cvb_allocate(arguments->options.count, sizeof *arguments->values);
    cvb_words_add(&arguments->line, "curvebench");
    cvb_words_add(&arguments->line, command->name);
    for (char *const *word = words; *word != NULL; word++) {
        cvb_words_add(&arguments->line, *word);
    }
    if (!read_words(arguments, words, error) ||
        !check_operands(command->operands, &arguments->operands, error) ||
        !check_required(arguments, error)) {
        cvb_arguments_free(arguments);
        return NULL;
    }
    return arguments;
}

void cvb_arguments_free(cvb_arguments *arguments) {
    for (size_t i = 0; i < arguments->options.count; i++) {
        cvb_words_free(&arguments->values[i]);
    }
    cvb_words_free(&arguments->operands);
    cvb_words_free(&arguments->line);
    cvb_pool_free(arguments->pool);
    free(arguments->pool);
    free(arguments->values);
    free(arguments->options.items);
    free(arguments);
}

const cvb_arguments *cvb_after_operands(const cvb_arguments *arguments, size_t count) {
    if (count == 0) { /* there may be no array to step into */
        return arguments;
    }
    cvb_arguments *rest = cvb_pool_allocate(arguments->pool, 1, sizeof *rest);
    *rest = *arguments;
    rest->operands.items += count;
    rest->operands.count -= count;
    return rest;
}

const cvb_words *cvb_operands(const cvb_arguments *arguments) {
    return &arguments->operands;
}

const cvb_words *cvb_command_line(const cvb_arguments *arguments) {
    return &arguments->line;
}

const cvb_words *cvb_option_texts(const cvb_arguments *arguments, const char *name) {
    static const cvb_words none = {0};
    const size_t index = find_option(&arguments->options, name);
    return index < arguments->options.count ? &arguments->values[index] : &none;
}

cvb_pool *cvb_arguments_pool(const cvb_arguments *arguments) {
    return arguments->pool;
}

bool cvb_command_has(const cvb_arguments *arguments, const char *name) {
    return find_option(&arguments->options, name) < arguments->options.count;
}

bool cvb_option_given(const cvb_arguments *arguments, const char *name) {
    return cvb_option_texts(arguments, name)->count > 0;
}

const char *cvb_option_text(const cvb_arguments *arguments, const char *name) {
    const size_t index = find_option(&arguments->options, name);
    if (index == arguments->options.count) {
        return NULL;
    }
    const cvb_words *given = &arguments->values[index];
    return given->count > 0 ? given->items[0] : arguments->options.items[index].fallback;
}

size_t cvb_option_choice(const cvb_arguments *arguments, const char *name) {
    const char *value = cvb_option_text(arguments, name);
    if (value == NULL) {
        return 0;
    }
    const cvb_option *option = &arguments->options.items[find_option(&arguments->options, name)];
    cvb_words choices = cvb_words_split(option->choices, '|');
    const size_t index = cvb_words_find(&choices, value);
    cvb_words_free(&choices);
    return index;
}
