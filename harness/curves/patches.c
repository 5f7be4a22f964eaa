#include "harness/curves/patches.h"

#include <stdlib.h>

void cvb_patches_free(cvb_patches *patches) {
    if (patches == NULL) {
        return;
    }
    free(patches->name);
    free(patches->patches);
    free(patches->points);
    free(patches->beyond_f32);
    free(patches);
}
