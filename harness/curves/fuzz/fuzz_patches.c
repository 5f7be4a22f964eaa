#include "harness/curves/fuzz/checks.h"

static void read_as(const char *path, const uint8_t *data, size_t size) {
    FILE *stream = fmemopen((void *)data, size, "rb");
    cvb_error error = {""};
    cvb_patches *patches = cvb_read_patch_stream(stream, path, &error);
    fclose(stream);
    require(patches != NULL ? patches->count > 0 : strncmp(error.message, path, strlen(path)) == 0);
    for (size_t p = 0; patches != NULL && p < patches->count; p++) {
        const cvb_patch *patch = &patches->patches[p];
        require(patch->degree_u <= CVB_MAX_DEGREE && patch->degree_v <= CVB_MAX_DEGREE);
        for (size_t i = 0; i < cvb_patch_value_count(patch); i++) {
            require(isfinite(patch->points[i]));
        }
    }
    cvb_patches_free(patches);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0) {
        read_as("a.bpt", data, size);
        read_as("a.newell", data, size);
    }
    return 0;
}
