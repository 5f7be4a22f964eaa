/* What a check is written with. A probe is one check at one degree, for the candidates of one type.
 */
#ifndef CVB_ACCURACY_CHECKS_PROBE_H
#define CVB_ACCURACY_CHECKS_PROBE_H

#include "accuracy/checks/check.h"
#include "accuracy/fence.h"
#include "accuracy/outcome.h"
#include "accuracy/tile.h"
#include "curves/families.h"
#include "curves/random.h"

#include <stdatomic.h>

typedef struct cvb_probe {
    const cvb_check_plan *plan;
    const char *check;
    cvb_type type;
    unsigned degree;
    cvb_random random;
    cvb_fence *fences; /* the inputs so far; a check may free them as it goes */

    /* Private. The arrays are by candidate. */
    size_t turn;              /* among the check's probes, from 1 */
    atomic_size_t *last_turn; /* the last that a candidate still takes part in */
    cvb_check_result *results;
} cvb_probe;

typedef struct cvb_call {
    cvb_curves curves;
    cvb_samples samples;
} cvb_call;

void cvb_check_bounds(cvb_probe *probe);
void cvb_check_drift(cvb_probe *probe);
void cvb_check_tails(cvb_probe *probe);
void cvb_check_range(cvb_probe *probe);
void cvb_check_properties(cvb_probe *probe);
void cvb_check_consistency(cvb_probe *probe);
void cvb_check_bases(cvb_probe *probe);

/* ---- Inputs. Each array is one of the probe's fences. ---- */

/* From `least` to `most`. */
size_t cvb_probe_pick(cvb_probe *probe, size_t least, size_t most);

/* The values, rounded to the probe's type. */
const void *cvb_probe_array(cvb_probe *probe, const double *values, size_t count);

/* Fresh Bezier curves of a family, times 2^exponent. */
cvb_curves cvb_probe_curves(cvb_probe *probe, const char *family, unsigned dim, size_t count,
                            int exponent);

/* Parameters at random, among which are the ends, the middle and their neighbours. */
cvb_samples cvb_probe_points(cvb_probe *probe, size_t count);

/* ---- Calls ---- */

/* Holds every candidate to its bound on this call or tile. */
void cvb_probe_call(cvb_probe *probe, const cvb_curves *curves, const cvb_samples *samples);
void cvb_probe_tile(cvb_probe *probe, const cvb_tile *tile);

/* For checks that look at the output themselves. False, with nothing to free, where the candidate
 * is out of play, does not serve the call, or faults; that is then on record. */
bool cvb_probe_run(cvb_probe *probe, size_t candidate, const cvb_call *call, cvb_outcome *outcome);

/* Records a call's verdict. */
void cvb_probe_count(cvb_probe *probe, size_t candidate, cvb_verdict verdict);

/* Records a failure. `detail` is a new string, which this frees. */
void cvb_probe_fail(cvb_probe *probe, size_t candidate, const cvb_call *call, size_t curve,
                    const char *claim, char *detail);

#endif
