/* What an input owns besides its public arrays. For model.c and the builder only. */
#ifndef CVB_HARNESS_CURVES_STORAGE_H
#define CVB_HARNESS_CURVES_STORAGE_H

#include "harness/curves/model.h"

struct cvb_storage {
    char *ids; /* the curves' ids in order, each with its terminating zero */
    /* Copied from the scheme, and shared by the batches. */
    cvb_matrix *matrix;
    double *knots;
    char *basis_name;
};

/* Orders and names the batches of a filled input, and gives each one stride. */
void cvb_arrange_batches(cvb_input *input);

#endif
