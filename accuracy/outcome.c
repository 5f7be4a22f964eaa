#include "accuracy/outcome.h"

#include "accuracy/values.h"
#include "support/memory.h"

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

bool cvb_run(cvb_outcome *outcome, const cvb_candidate *candidate, const cvb_curves *curves,
             const cvb_samples *samples, size_t shift, cvb_error *error) {
    const size_t element = cvb_type_size(curves->type);
    const size_t size = cvb_output_count(curves, samples) * element;
    unsigned char *block = cvb_allocate(GUARD + LINE + size + GUARD, 1);
    unsigned char *output = block + GUARD + (shift * element - (uintptr_t)block) % LINE;
    memset(output - GUARD, GUARD_BYTE, GUARD);
    memset(output, NAN_BYTE, size);
    memset(output + size, GUARD_BYTE, GUARD);
    *outcome = (cvb_outcome){.output = output, .block = block};

    if (!candidate->evaluate(candidate, curves, samples, output, error)) {
        return false;
    }
    if (!is_intact(output - GUARD)) {
        return cvb_fail(error, "it wrote before the start of the output");
    }
    return is_intact(output + size) || cvb_fail(error, "it wrote past the end of the output");
}

void cvb_outcome_free(cvb_outcome *outcome) {
    free(outcome->block);
    *outcome = (cvb_outcome){0};
}
