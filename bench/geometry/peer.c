#include "bench/geometry/peer.h"

#include "accuracy/geometry/polylines.h"
#include "bench/peers/flatten_peer.h"
#include "harness/evaluators/plugins/process.h"
#include "harness/support/memory.h"

#include <dlfcn.h>
#include <stdlib.h>

bool cvb_rival_load(cvb_geometer *rival, cvb_error *error) {
    char *program = cvb_program_path();
    if (program == NULL) {
        return cvb_fail(error, "cannot find the peers without /proc/self/exe");
    }
    char *path =
        cvb_format("%.*s/peers/flatten/agg.so", (int)(strrchr(program, '/') - program), program);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *symbol = library != NULL ? dlsym(library, "cvb_peer_flatten") : NULL;
    *rival = (cvb_geometer){0};
    memcpy((void *)&rival->flatten, (const void *)&symbol, sizeof symbol);
    free(path);
    free(program);
    return symbol != NULL ||
           cvb_fail(error, "%s: install AGG and build the target 'peers' first", dlerror());
}

/* The deviation does not fall steadily with the setting. So each setting from a coarse one down is
 * refuted by one curve, until a whole round of the batch refutes none. */
static void calibrate(cvb_exercise *exercise, double deviation) {
    cvb_expander *expander = cvb_expander_new(&exercise->prepared->exact);
    cvb_exact_piece piece = {0};
    cvb_canvas canvas = {0};
    exercise->setting = 16 * deviation;
    size_t index = 0;
    for (size_t passed = 0; passed < exercise->curves && exercise->setting > deviation / 4096;) {
        const cvb_curves curve = cvb_exercise_curve(exercise, index);
        cvb_exact_piece_load(&piece, expander, curve.dim, index);
        if (cvb_canvas_flatten(&canvas, exercise->geometer, &curve, exercise->method,
                               exercise->setting) == CVB_OK &&
            cvb_canvas_deviation(&canvas, curve.type, 0, &piece, deviation) == 0) {
            passed++;
            index = (index + 1) % exercise->curves;
        } else {
            passed = 0;
            exercise->setting *= 0.99;
        }
    }
    cvb_canvas_free(&canvas);
    cvb_exact_piece_free(&piece);
    cvb_expander_free(expander);
}

size_t cvb_rival_exercises(const cvb_geometer *rival, const cvb_exercise *ours, double deviation,
                           cvb_exercise *exercises) {
    const cvb_curves *curves = &ours->prepared->curves;
    if (curves->type != CVB_F64 || curves->basis != CVB_BEZIER || curves->rational ||
        curves->dim != 2 || curves->degree < 2 || curves->degree > 3) {
        return 0;
    }
    const size_t count = curves->degree == 2 ? 2 : 1;
    for (unsigned method = 0; method < count; method++) {
        exercises[method] = *ours;
        exercises[method].geometer = rival;
        exercises[method].method = method;
        exercises[method].name = method == CVB_PEER_CURVE4 ? "agg-curve4" : "agg-curve3";
        calibrate(&exercises[method], deviation);
    }
    return count;
}
