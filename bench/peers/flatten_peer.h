/* What the flattening peer, peers/flatten/agg.so, exports. */
#ifndef CVB_BENCH_PEERS_FLATTEN_PEER_H
#define CVB_BENCH_PEERS_FLATTEN_PEER_H

#include <curvebench.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { CVB_PEER_CURVE4, CVB_PEER_CURVE3 };

/* As cvb_flatten, for plain plane quadratics and cubics in binary64, with one of the above for the
 * method. `setting` is the peer's own distance tolerance, which is not a bound. */
CVB_API cvb_status cvb_peer_flatten(const cvb_curves *curves, cvb_flattener method, double setting,
                                    cvb_polylines *polylines);

#ifdef __cplusplus
}
#endif

#endif
