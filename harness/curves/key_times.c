#include "harness/curves/key_times.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool check_time(const double *times, size_t point, size_t rows, cvb_error *error) {
    const double time = times[point];
    if (point % rows != 0) {
        return time == times[point - 1] ||
               cvb_fail(error, "a derivative has the time %s: expected that of its point, %s",
                        cvb_number(time).text, cvb_number(times[point - 1]).text);
    }
    if (point > 0 && !(time > times[point - 1])) {
        return cvb_fail(error, "the times do not rise: expected more than %s, found %s",
                        cvb_number(times[point - 1]).text, cvb_number(time).text);
    }
    return isfinite(time - times[0]) || cvb_fail(error, "expected times a finite way apart");
}

double *cvb_key_times(const cvb_points *points, const cvb_scheme *scheme, size_t *count,
                      size_t *point, cvb_error *error) {
    const size_t rows = scheme->stride; /* of one key */
    *point = 0;
    if (scheme->closed || strchr(scheme->name, ':') != NULL) {
        cvb_fail(error,
                 "key times do not go with %s: leave that out, or leave out the times with "
                 "--columns, as in -,x,y",
                 scheme->closed ? "--closed" : "the ALPHA of catmull-rom:ALPHA");
        return NULL;
    }
    *count = points->count / rows;
    double *times = cvb_allocate(*count, sizeof *times);
    for (; *point < points->count; ++*point) {
        if (!check_time(points->times, *point, rows, error)) {
            free(times);
            return NULL;
        }
        times[*point / rows] = points->times[*point];
    }
    return times;
}
