/* What an input owns besides its public arrays. For model.c and the builder only. */
#ifndef CVB_HARNESS_CURVES_STORAGE_H
#define CVB_HARNESS_CURVES_STORAGE_H

#include "harness/curves/model.h"

struct cvb_storage {
    char *ids; /* each curve's, in order, with their terminators */
    /* The scheme's, shared by the batches. */
    cvb_matrix *matrix;
    double *knots;
    char *basis_name;
};

/* Orders and names the batches of a filled input, and gives each one stride. */
void cvb_arrange_batches(cvb_input *input);

#endif
