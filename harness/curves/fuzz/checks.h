/* What must hold of anything that a reader accepts. */
#ifndef CVB_HARNESS_CURVES_FUZZ_CHECKS_H
#define CVB_HARNESS_CURVES_FUZZ_CHECKS_H

#include "harness/curves/readers/reading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static inline void require(bool condition) {
    if (!condition) {
        abort();
    }
}

/* Reads every value of every piece, so that the sanitizer sees any index out of bounds. */
static inline void check_and_free(cvb_input *input) {
    for (size_t p = 0; p < input->piece_count; p++) {
        const cvb_piece *piece = &input->pieces[p];
        const cvb_batch *batch = &input->batches[piece->batch];
        const cvb_curve *curve = &input->curves[piece->curve];
        require(cvb_batch_piece(batch, piece->index) == piece && piece->start < piece->end);
        require(p - curve->first_piece < curve->piece_count && curve->id[0] != '\0');
        const cvb_curves one = cvb_batch_slice(batch, &batch->curves, piece->index, 1);
        for (size_t i = 0; i < (one.degree + 1) * cvb_point_width(&one); i++) {
            require(isfinite(((const double *)one.control)[i]));
        }
    }
    cvb_input_free(input);
}

/* Runs a reader on `data`. If the reader refuses it, the message must start with the path. */
static inline void fuzz_reader(bool (*read)(const cvb_reading *, cvb_error *), const char *path,
                               const cvb_read_options *options, const uint8_t *data, size_t size) {
    const cvb_reading reading = {fmemopen((void *)data, size, "rb"), path, "", options,
                                 cvb_builder_new(path)};
    cvb_error error = {""};
    if (read(&reading, &error)) {
        check_and_free(cvb_builder_finish(reading.builder));
    } else {
        require(strncmp(error.message, path, strlen(path)) == 0);
        cvb_builder_free(reading.builder);
    }
    fclose(reading.stream);
}

#endif
