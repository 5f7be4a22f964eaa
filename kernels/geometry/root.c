/* False position, with the Illinois rule: an end that stays twice has its value halved. Every
 * fourth step bisects, unless the bracket has halved anyway. */
#include "local_curve.h"

double cvb_root_between(cvb_function *function, const void *context, cvb_t_range bracket,
                        double at_from, double at_to) {
    double older = bracket.from;
    double newer = bracket.to;
    double at_older = at_from;
    double at_newer = at_to;
    double width = fabs(newer - older);
    const double precision = 2 * CVB_ROUNDOFF * larger(fabs(older), fabs(newer));
    if (at_from == 0) {
        return older;
    }
    for (int step = 1; step <= 128 && at_newer != 0 && fabs(newer - older) > precision; step++) {
        double x = newer - at_newer / (at_newer - at_older) * (newer - older);
        if (step % 4 == 0) {
            x = fabs(newer - older) > width / 2 ? (older + newer) / 2 : x;
            width = fabs(newer - older);
        }
        if (x == newer) {
            break;
        }
        const double at_x = function(context, x);
        if ((at_x < 0) == (at_newer < 0)) {
            at_older /= 2;
        } else {
            older = newer;
            at_older = at_newer;
        }
        newer = x;
        at_newer = at_x;
    }
    return newer;
}
