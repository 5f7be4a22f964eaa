/* The inputs of a command that takes [INPUT...]. */
#include "cli/input.h"

#include "cli/options.h"
#include "harness/curves/families.h"
#include "harness/support/memory.h"
#include "harness/support/progress.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct cvb_inputs {
    cvb_scheme *scheme;
    cvb_read_options options;
    cvb_integers degrees;   /* none: a file's batches are all selected */
    const cvb_words *paths; /* NULL for families */
    cvb_input **kept;       /* for each path that cannot be read twice, as a pipe cannot */
    cvb_words families;
    cvb_recipe recipe;
    cvb_input *current;
    size_t current_index;
    cvb_batch_size *sizes;
    size_t size_count, sizes_capacity;
};

void cvb_inputs_close(cvb_inputs *inputs) {
    if (inputs == NULL) {
        return;
    }
    for (size_t i = 0; inputs->kept != NULL && i < inputs->paths->count; i++) {
        cvb_input_free(inputs->kept[i]);
    }
    free(inputs->kept);
    cvb_input_free(inputs->current);
    cvb_scheme_free(inputs->scheme);
    cvb_words_free(&inputs->families);
    free(inputs->degrees.items);
    free(inputs->sizes);
    free(inputs);
}

size_t cvb_inputs_count(const cvb_inputs *inputs) {
    return inputs->paths != NULL ? inputs->paths->count
                                 : inputs->families.count * inputs->degrees.count;
}

const cvb_batch_size *cvb_inputs_sizes(const cvb_inputs *inputs, size_t *count) {
    *count = inputs->size_count;
    return inputs->sizes;
}

static bool selects_degree(const cvb_inputs *inputs, unsigned degree) {
    bool selected = inputs->degrees.count == 0;
    for (size_t i = 0; i < inputs->degrees.count; i++) {
        selected = selected || inputs->degrees.items[i] == degree;
    }
    return selected;
}

bool cvb_inputs_selects(const cvb_inputs *inputs, const cvb_batch *batch) {
    return selects_degree(inputs, batch->curves.degree);
}

static cvb_recipe recipe_at(const cvb_inputs *inputs, size_t index) {
    cvb_recipe recipe = inputs->recipe;
    recipe.family = inputs->families.items[index / inputs->degrees.count];
    recipe.degree = (unsigned)inputs->degrees.items[index % inputs->degrees.count];
    return recipe;
}

const cvb_input *cvb_inputs_get(cvb_inputs *inputs, size_t index, cvb_error *error) {
    if (inputs->paths != NULL && inputs->kept[index] != NULL) {
        return inputs->kept[index];
    }
    if (inputs->current != NULL && inputs->current_index == index) {
        return inputs->current;
    }
    cvb_input_free(inputs->current);
    inputs->current_index = index;
    if (inputs->paths == NULL) {
        const cvb_recipe recipe = recipe_at(inputs, index);
        inputs->current = cvb_generate(&recipe, error);
    } else {
        inputs->current = cvb_read_input(inputs->paths->items[index], &inputs->options, error);
    }
    return inputs->current;
}

static void add_size(cvb_inputs *inputs, cvb_batch_size size) {
    inputs->sizes =
        cvb_reserve(inputs->sizes, &inputs->sizes_capacity, inputs->size_count + 1, sizeof size);
    inputs->sizes[inputs->size_count++] = size;
}

static bool can_be_read_again(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 &&
           (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
}

static bool check_file(cvb_inputs *inputs, size_t index, cvb_error *error) {
    const cvb_input *input = cvb_inputs_get(inputs, index, error);
    if (input == NULL) {
        return false;
    }
    cvb_note_input(input);
    for (size_t b = 0; b < input->batch_count; b++) {
        const cvb_curves *curves = &input->batches[b].curves;
        if (selects_degree(inputs, curves->degree)) {
            add_size(inputs, (cvb_batch_size){curves->degree, curves->dim, curves->count});
        }
    }
    if (!can_be_read_again(input->name)) {
        inputs->kept[index] = inputs->current;
        inputs->current = NULL;
    }
    return true;
}

static bool open_files(cvb_inputs *inputs, const cvb_arguments *arguments, cvb_error *error) {
    inputs->paths = cvb_operands(arguments);
    inputs->kept = cvb_allocate(inputs->paths->count, sizeof(cvb_input *));
    if (cvb_option_given(arguments, "degree") &&
        !cvb_select_degrees(arguments, &inputs->degrees, error)) {
        return false;
    }
    for (size_t i = 0; i < inputs->paths->count; i++) {
        if (!check_file(inputs, i, error)) {
            return false;
        }
    }
    inputs->options.warn = NULL;
    return inputs->size_count > 0 ||
           cvb_fail(error, "--degree %s selects none of the curves that were read: leave it out",
                    cvb_option_text(arguments, "degree"));
}

static bool select_families(const char *list, cvb_words *families, cvb_error *error) {
    cvb_words known = cvb_family_names();
    if (list == NULL || strcmp(list, "all") == 0) {
        *families = known;
        return true;
    }
    cvb_words names = cvb_words_split(list, ',');
    bool valid = true;
    for (size_t i = 0; valid && i < names.count; i++) {
        valid = cvb_words_find(&known, names.items[i]) < known.count ||
                cvb_fail_unknown(error, "family", names.items[i], &known);
        if (cvb_words_find(families, names.items[i]) == families->count) {
            cvb_words_add(families, names.items[i]);
        }
    }
    cvb_words_free(&names);
    cvb_words_free(&known);
    return valid;
}

/* A spline's basis fixes the degree. */
static bool select_degrees(cvb_inputs *inputs, const cvb_arguments *arguments, cvb_error *error) {
    const cvb_scheme *scheme = inputs->scheme;
    if (!cvb_select_degrees(arguments, &inputs->degrees, error)) {
        return false;
    }
    if (scheme->one_piece && inputs->degrees.count > 0) {
        return true;
    }
    if (cvb_option_given(arguments, "degree") && !selects_degree(inputs, scheme->degree)) {
        return cvb_fail(error, "--degree %s selects nothing: basis %s has degree %u",
                        cvb_option_text(arguments, "degree"), scheme->name, scheme->degree);
    }
    free(inputs->degrees.items);
    inputs->degrees = (cvb_integers){cvb_allocate(1, sizeof(size_t)), 1};
    inputs->degrees.items[0] = scheme->one_piece ? 3 : scheme->degree;
    return true;
}

static bool open_families(cvb_inputs *inputs, const cvb_arguments *arguments, cvb_error *error) {
    uint64_t curves = 1;
    uint64_t dim = 2;
    uint64_t seed = 1;
    if (!select_families(cvb_option_text(arguments, "family"), &inputs->families, error) ||
        !select_degrees(inputs, arguments, error) ||
        !cvb_option_integer(arguments, "curves", 1, CVB_MAX_CURVES, &curves, error) ||
        !cvb_option_integer(arguments, "dim", 1, CVB_MAX_DIM, &dim, error) ||
        !cvb_option_integer(arguments, "seed", 0, UINT64_MAX, &seed, error)) {
        return false;
    }
    const cvb_scheme *scheme = inputs->scheme;
    inputs->recipe =
        (cvb_recipe){.dim = (unsigned)dim, .curves = curves, .seed = seed, .scheme = scheme};
    size_t pieces = curves;
    if (!scheme->one_piece &&
        !cvb_scheme_pieces(scheme, cvb_scheme_points(scheme, curves), &pieces, error)) {
        return false;
    }
    for (size_t i = 0; i < cvb_inputs_count(inputs); i++) {
        add_size(inputs, (cvb_batch_size){recipe_at(inputs, i).degree, (unsigned)dim, pieces});
    }
    return true;
}

static cvb_inputs *open_inputs(const cvb_arguments *arguments, bool files, cvb_error *error) {
    cvb_inputs *inputs = cvb_allocate(1, sizeof *inputs);
    inputs->scheme = cvb_option_scheme(arguments, error);
    inputs->options = cvb_option_reading(arguments, inputs->scheme);
    if (inputs->scheme == NULL || !(files ? open_files : open_families)(inputs, arguments, error)) {
        cvb_inputs_close(inputs);
        return NULL;
    }
    return inputs;
}

cvb_inputs *cvb_inputs_open(const cvb_arguments *arguments, cvb_error *error) {
    const bool files = cvb_operands(arguments)->count > 0;
    for (const cvb_option *option = cvb_family_options; files && option->name != NULL; option++) {
        if (cvb_option_given(arguments, option->name)) {
            cvb_note("warning: --%s is for generated curves, and does nothing to an INPUT",
                     option->name);
        }
    }
    return open_inputs(arguments, files, error);
}

cvb_inputs *cvb_inputs_open_families(const cvb_arguments *arguments, cvb_error *error) {
    return open_inputs(arguments, false, error);
}
