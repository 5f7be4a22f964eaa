#include "report/choice.h"

#include "harness/tables/times.h"

#include <math.h>
#include <string.h>

bool cvb_merits_tie(cvb_merit a, cvb_merit b) {
    return fmax(a.time, b.time) <= 1.1 * fmin(a.time, b.time) ||
           cvb_times_overlap(a.time, a.uncertainty, b.time, b.uncertainty);
}

bool cvb_may_be_chosen(cvb_merit fastest, cvb_merit other) {
    const double near = fmin(1.6 * fastest.time, other.time);
    return cvb_times_overlap(near, fastest.uncertainty, other.time, other.uncertainty);
}

static bool wins_tie(cvb_merit a, cvb_merit b) {
    if (a.proven != b.proven) {
        return a.proven;
    }
    return a.error != b.error ? a.error < b.error : strcmp(a.name, b.name) < 0;
}

size_t cvb_choose(const cvb_merit *merits, size_t count) {
    size_t fastest = 0;
    for (size_t i = 1; i < count; i++) {
        fastest = merits[i].time < merits[fastest].time ? i : fastest;
    }
    size_t choice = fastest;
    for (size_t i = 0; i < count; i++) {
        if (cvb_merits_tie(merits[fastest], merits[i]) && wins_tie(merits[i], merits[choice])) {
            choice = i;
        }
    }
    return choice;
}
