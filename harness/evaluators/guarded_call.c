#include "harness/evaluators/guarded_call.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE = 64,
    GUARD = 1024, /* bytes on each side: sixteen of the widest vectors */
    GUARD_BYTE = 0xa5,
    NAN_BYTE = 0xff
};

static bool is_intact(const unsigned char *guard) {
    return guard[0] == GUARD_BYTE && memcmp(guard, guard + 1, GUARD - 1) == 0;
}

bool cvb_guarded_call(cvb_guarded_output *guarded, const cvb_evaluator *evaluator,
                      const cvb_curves *curves, const cvb_samples *samples, size_t shift,
                      cvb_error *error) {
    const size_t element = cvb_type_size(curves->type);
    const size_t size = cvb_output_count(curves, samples) * element;
    unsigned char *block = cvb_allocate(GUARD + LINE + size + GUARD, 1);
    unsigned char *output = block + GUARD + (shift * element - (uintptr_t)block) % LINE;
    memset(output - GUARD, GUARD_BYTE, GUARD);
    memset(output, NAN_BYTE, size);
    memset(output + size, GUARD_BYTE, GUARD);
    *guarded = (cvb_guarded_output){.output = output, .block = block};

    if (!evaluator->evaluate(evaluator, curves, samples, output, error)) {
        return false;
    }
    if (!is_intact(output - GUARD)) {
        return cvb_fail(error, "it wrote before the start of the output");
    }
    return is_intact(output + size) || cvb_fail(error, "it wrote past the end of the output");
}

void cvb_guarded_output_free(cvb_guarded_output *guarded) {
    free(guarded->block);
    *guarded = (cvb_guarded_output){0};
}
