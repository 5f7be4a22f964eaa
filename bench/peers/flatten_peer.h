/* What the flattening peer, peers/flatten/agg.so, exports. */
#ifndef CVB_BENCH_PEERS_FLATTEN_PEER_H
#define CVB_BENCH_PEERS_FLATTEN_PEER_H

#include <curvebench.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { CVB_PEER_CURVE4, CVB_PEER_CURVE3 };

/* As cvb_flatten, for plane polynomial Bezier quadratics and cubics in binary64. `method` is
 * CVB_PEER_CURVE4 or CVB_PEER_CURVE3. `setting` is AGG's own distance tolerance, which does not
 * bound its error. */
CVB_API cvb_status cvb_peer_flatten(const cvb_curves *curves, cvb_flattener method, double setting,
                                    cvb_polylines *polylines);

#ifdef __cplusplus
}
#endif

#endif
