/* Reads text as a file, and spells what came of it. */
#ifndef CVB_HARNESS_CURVES_READERS_TESTS_OUTCOME_H
#define CVB_HARNESS_CURVES_READERS_TESTS_OUTCOME_H

#include "harness/curves/readers/reading.h"
#include "harness/support/testing.h"

#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct outcome {
    cvb_input *input; /* NULL if it was refused */
    cvb_error error, warnings;
} outcome;

static inline void keep_warning(void *context, const char *message) {
    cvb_error *warnings = context;
    cvb_fail(warnings, "%s%s\n", warnings->message, message);
}

static inline outcome read_bytes(const char *path, const char *bytes, size_t size,
                                 cvb_read_options options) {
    outcome result = {0};
    options.warn = keep_warning;
    options.context = &result.warnings;
    const cvb_reading reading = {fmemopen((void *)bytes, size, "rb"), path, "", &options,
                                 cvb_builder_new(path)};
    if ((cvb_has_ending(path, ".svg") ? cvb_read_svg : cvb_read_table)(&reading, &result.error)) {
        result.input = cvb_builder_finish(reading.builder);
    } else {
        cvb_builder_free(reading.builder);
    }
    fclose(reading.stream);
    return result;
}

static inline outcome read_with(const char *text, cvb_read_options options) {
    return read_bytes("t.csv", text, strlen(text), options);
}

static inline outcome read_text(const char *text) {
    return read_with(text, (cvb_read_options){0});
}

static inline void spell_piece(FILE *text, const cvb_input *input, const cvb_piece *piece) {
    const cvb_batch *batch = &input->batches[piece->batch];
    const cvb_curves one = cvb_batch_slice(batch, &batch->curves, piece->index, 1);
    const size_t width = cvb_point_width(&one);
    for (size_t i = 0; i < (one.degree + 1) * width; i++) {
        const char *gap = i % width == one.dim ? "*" : ",";
        fprintf(text, "%s%.8g", i % width == 0 ? " " : gap, ((const double *)one.control)[i] + 0);
    }
}

/* As in "a: 0,0 1,1 / 1,1 2,0*0.5 3,0 z; b: 5,5": "/" parts pieces, "*" gives a weight, "z"
 * closes. */
static inline void assert_curves(outcome result, const char *expected) {
    assert_string_equal(result.input != NULL ? "" : result.error.message, "");
    char spelled[2048] = "";
    FILE *text = fmemopen(spelled, sizeof spelled, "w");
    for (size_t c = 0; result.input != NULL && c < result.input->curve_count; c++) {
        const cvb_curve *curve = &result.input->curves[c];
        fprintf(text, "%s%s:", c > 0 ? "; " : "", curve->id);
        for (size_t p = 0; p < curve->piece_count; p++) {
            fputs(p > 0 ? " /" : "", text);
            spell_piece(text, result.input, &result.input->pieces[curve->first_piece + p]);
        }
        fputs(curve->closed ? " z" : "", text);
    }
    fclose(text);
    cvb_input_free(result.input);
    assert_string_equal(spelled, expected);
}

static inline void assert_refused(outcome result, const char *expected) {
    if (result.input != NULL) {
        fail_msg("accepted, where \"%s\" was expected", expected);
    }
    assert_says(&result.error, expected);
}

#endif
