#include "harness/curves/fuzz/checks.h"

enum { SCHEMES = 4 };

static const cvb_scheme *scheme_at(size_t index) {
    static const double knots[] = {0, 0, 0, 1, 1, 2, 2, 2};
    static cvb_scheme *schemes[SCHEMES];
    if (schemes[1] == NULL) {
        cvb_error error;
        schemes[1] = cvb_scheme_new("hermite", false, NULL, 0, &error);
        schemes[2] = cvb_scheme_new("catmull-rom", true, NULL, 0, &error);
        schemes[3] = cvb_scheme_new("bspline:2", false, knots, 8, &error);
    }
    return schemes[index];
}

/* The first byte picks the options; in the seeds it is '@', which picks the defaults. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2) {
        return 0;
    }
    const unsigned choice = data[0];
    const cvb_read_options options = {.scheme = scheme_at(choice % SCHEMES),
                                      .decimal = (choice & 4U) != 0 ? ',' : '\0',
                                      .delimiter = (choice & 8U) != 0 ? ' ' : '\0',
                                      .columns = (choice & 16U) != 0 ? "curve,x,-,w" : NULL};
    fuzz_reader(cvb_read_table, (choice & 32U) != 0 ? "a.dat" : "a.csv", &options, data + 1,
                size - 1);
    return 0;
}
