#include "accuracy/checks/probe.h"

#include "accuracy/values.h"
#include "support/memory.h"

#include <stdlib.h>

size_t cvb_probe_pick(cvb_probe *probe, size_t least, size_t most) {
    return least + (size_t)(cvb_random_bits(&probe->random) % (most - least + 1));
}

const void *cvb_probe_array(cvb_probe *probe, const double *values, size_t count) {
    void *array = cvb_fenced_array(&probe->fences, count * cvb_type_size(probe->type));
    for (size_t i = 0; i < count; i++) {
        cvb_set_value(probe->type, array, i, values[i]);
    }
    return array;
}

static cvb_input *generate(cvb_probe *probe, cvb_recipe recipe) {
    recipe.degree = probe->degree;
    recipe.seed = cvb_random_bits(&probe->random);
    cvb_error error;
    cvb_input *input = cvb_generate(&recipe, &error);
    if (input == NULL) {
        cvb_note("the check '%s' asks for curves that cannot be made: %s", probe->check,
                 error.message);
        abort();
    }
    return input;
}

cvb_curves cvb_probe_curves(cvb_probe *probe, const char *family, unsigned dim, size_t count,
                            int exponent) {
    cvb_input *input = generate(probe, (cvb_recipe){.family = family, .dim = dim, .curves = count});
    const double *given = input->batches[0].curves.control;
    const size_t size = count * (probe->degree + 1) * dim;
    double *values = cvb_allocate(size, sizeof *values);
    for (size_t i = 0; i < size; i++) {
        values[i] = ldexp(given[i], exponent);
    }
    const cvb_curves curves = {.type = probe->type,
                               .degree = probe->degree,
                               .dim = dim,
                               .count = count,
                               .control = cvb_probe_array(probe, values, size)};
    free(values);
    cvb_input_free(input);
    return curves;
}

cvb_samples cvb_probe_points(cvb_probe *probe, size_t count) {
    const double u = cvb_unit_roundoff(probe->type);
    const double special[] = {0, 1, 0.5, 1 - u, 0.5 - u / 2, 0.5 + u, u / 3, 0.99, 1e-3};
    const size_t specials = sizeof special / sizeof special[0];
    double *t = cvb_allocate(count, sizeof *t);
    for (size_t i = 0; i < count; i++) {
        const size_t choice = cvb_probe_pick(probe, 0, 3 * specials);
        t[i] = choice < specials ? special[choice] : cvb_random_unit(&probe->random);
    }
    const cvb_samples samples = {.t = cvb_probe_array(probe, t, count), .count = count};
    free(t);
    return samples;
}
