#include "bench/geometry/operations.h"

#include "accuracy/geometry/polylines.h"
#include "bench/peers/flatten_peer.h"
#include "harness/evaluators/plugins/process.h"
#include "harness/support/memory.h"

#include <dlfcn.h>
#include <stdlib.h>

bool cvb_load_flatten_peer(cvb_geometry_functions *peer, cvb_error *error) {
    char *program = cvb_program_path();
    if (program == NULL) {
        return cvb_fail(error, "cannot find the peers without /proc/self/exe");
    }
    char *path =
        cvb_format("%.*s/peers/flatten/agg.so", (int)(strrchr(program, '/') - program), program);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *symbol = library != NULL ? dlsym(library, "cvb_peer_flatten") : NULL;
    *peer = (cvb_geometry_functions){0};
    memcpy((void *)&peer->flatten, (const void *)&symbol, sizeof symbol);
    free(path);
    free(program);
    return symbol != NULL ||
           cvb_fail(error, "%s: install AGG and build the target 'peers' first", dlerror());
}

/* The deviation does not fall steadily with the setting. So the setting starts coarse, and is
 * lowered whenever a curve deviates too much, until all curves pass in a row. */
static void calibrate(cvb_operation_case *test, double deviation) {
    cvb_expander *expander = cvb_expander_new(&test->prepared->exact);
    cvb_exact_piece piece = {0};
    cvb_polyline_buffer buffer = {0};
    test->setting = 16 * deviation;
    size_t index = 0;
    for (size_t passed = 0; passed < test->curves && test->setting > deviation / 4096;) {
        const cvb_curves curve = cvb_case_curve(test, index);
        cvb_exact_piece_load(&piece, expander, curve.dim, index);
        if (cvb_flatten_into(&buffer, test->functions, &curve, test->method, test->setting) ==
                CVB_OK &&
            cvb_polyline_deviation(&buffer, curve.type, 0, &piece, deviation) == 0) {
            passed++;
            index = (index + 1) % test->curves;
        } else {
            passed = 0;
            test->setting *= 0.99;
        }
    }
    cvb_polyline_buffer_free(&buffer);
    cvb_exact_piece_free(&piece);
    cvb_expander_free(expander);
}

size_t cvb_peer_cases(const cvb_geometry_functions *peer, const cvb_operation_case *ours,
                      double deviation, cvb_operation_case *tests) {
    const cvb_curves *curves = &ours->prepared->curves;
    if (curves->type != CVB_F64 || curves->basis != CVB_BEZIER || curves->rational ||
        curves->dim != 2 || curves->degree < 2 || curves->degree > 3) {
        return 0;
    }
    const size_t count = curves->degree == 2 ? 2 : 1;
    for (unsigned method = 0; method < count; method++) {
        tests[method] = *ours;
        tests[method].functions = peer;
        tests[method].method = method;
        tests[method].name = method == CVB_PEER_CURVE4 ? "agg-curve4" : "agg-curve3";
        calibrate(&tests[method], deviation);
    }
    return count;
}
