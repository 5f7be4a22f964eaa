/* The flattening peer: loading it, and setting it fairly. */
#ifndef CVB_BENCH_GEOMETRY_PEER_H
#define CVB_BENCH_GEOMETRY_PEER_H

#include "accuracy/geometry/operations.h"

enum { CVB_MOST_RIVALS = 2 };

/* The peer stays loaded until the program ends. */
bool cvb_rival_load(cvb_geometer *rival, cvb_error *error);

/* The peer's exercises on the curves of `ours`; none where it cannot take them. Each has the
 * coarsest setting, in steps of 1%, at which no curve deviates by more than `deviation`. */
size_t cvb_rival_exercises(const cvb_geometer *rival, const cvb_exercise *ours, double deviation,
                           cvb_exercise *exercises);

#endif
