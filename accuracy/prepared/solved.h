/* A batch solved in one type, beside the enclosure of its true solution. */
#ifndef CVB_ACCURACY_PREPARED_SOLVED_H
#define CVB_ACCURACY_PREPARED_SOLVED_H

#include "accuracy/prepared/prepared.h"

typedef struct cvb_solved {
    cvb_curves curves; /* cubic Bezier pieces, four points each */
    void *control;
    cvb_enclosure *enclosure;
    double *magnitude; /* for each piece and coordinate: max|P| of its whole curve */
    double *distance; /* for each piece and homogeneous component: no Bezier value is further off */
} cvb_solved;

/* Of the rounded points of a prepared batch. Sets its `overflowed` where that is why this fails. */
cvb_solved *cvb_solved_new(cvb_prepared *prepared, unsigned extra_bits, cvb_error *error);
void cvb_solved_free(cvb_solved *solved);

#endif
