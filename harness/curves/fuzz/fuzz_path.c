#include "harness/curves/fuzz/checks.h"
#include "harness/curves/readers/svg_geometry.h"
#include "harness/support/memory.h"

/* The text is tried both as a transform and as path data. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = memcpy(cvb_allocate(size + 1, 1), data, size);
    cvb_error error;
    cvb_error fault;
    cvb_pen pen = {.builder = cvb_builder_new("a.svg"),
                   .name = "path",
                   .transform = CVB_IDENTITY,
                   .error = &error};
    cvb_svg_transform(text, &pen.transform);
    cvb_svg_path(&pen, text, &fault);
    if (cvb_pen_lift(&pen)) {
        check_and_free(cvb_builder_finish(pen.builder));
    } else {
        cvb_builder_free(pen.builder);
    }
    free(text);
    return 0;
}
