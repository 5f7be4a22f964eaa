/* The flattening peer: loading it, and finding its best fair setting. */
#ifndef CVB_BENCH_GEOMETRY_PEER_H
#define CVB_BENCH_GEOMETRY_PEER_H

#include "accuracy/geometry/operations.h"

enum { CVB_MOST_PEER_CASES = 2 };

/* The peer stays loaded until the program ends. */
bool cvb_load_flatten_peer(cvb_geometry_functions *peer, cvb_error *error);

/* The peer's cases on the curves of `ours`; none where it cannot take them. Each has the
 * coarsest setting, in steps of 1%, at which no curve deviates by more than `deviation`. */
size_t cvb_peer_cases(const cvb_geometry_functions *peer, const cvb_operation_case *ours,
                      double deviation, cvb_operation_case *tests);

#endif
