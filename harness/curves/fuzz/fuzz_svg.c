#include "harness/curves/fuzz/checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0) {
        fuzz_reader(cvb_read_svg, "a.svg", &(cvb_read_options){0}, data, size);
    }
    return 0;
}
