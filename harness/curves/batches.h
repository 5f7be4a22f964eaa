/* For the builder: what an input owns, and the last step in making it. */
#ifndef CVB_HARNESS_CURVES_BATCHES_H
#define CVB_HARNESS_CURVES_BATCHES_H

#include "harness/curves/model.h"

/* What an input owns besides its public arrays. */
struct cvb_storage {
    char *ids; /* the curves' ids in order, each with its terminating zero */
    /* Copied from the scheme, and shared by the batches. */
    cvb_matrix *matrix;
    mpq_t *parameters;
    double *knots;
    char *basis_name;
};

/* Sorts and names the batches, and gives each one stride. */
void cvb_arrange_batches(cvb_input *input);

#endif
