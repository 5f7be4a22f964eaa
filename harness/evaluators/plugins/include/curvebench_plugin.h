/* Your own evaluator, as a kernel of every curvebench command. A whole plug-in:
 *
 *     #include <curvebench_plugin.h>
 *
 *     static double value(const double *control, unsigned degree, double t) { ... }
 *
 *     CVB_PLUGIN({.method = "mine", .value_f64 = value, .bound = "auto"});
 *
 * Build it with `cc -O2 -shared -fPIC`; it links nothing of curvebench's. It runs in a process of
 * its own, on one thread, and what it prints goes to standard error. */
#ifndef CURVEBENCH_PLUGIN_H
#define CURVEBENCH_PLUGIN_H

#include "curvebench.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Rises with every change to the layout or the meaning of the structs that a plug-in sees. Plug-ins
 * of earlier versions still load. */
enum { CVB_PLUGIN_VERSION = 2 };

/* The limit of a kernel that promises nothing. De Casteljau's algorithm, with its steps written in
 * any usual way and t rounded, keeps a scaled error of 7 a degree: this serves up to degree 64. */
enum { CVB_PLUGIN_DEFAULT_LIMIT = 512 };

/* The kernel METHOD.TYPE.native. Set one of value_f32, value_f64 and evaluate, or only
 * `each`, `spline` or `flatten`. */
typedef struct cvb_plugin_kernel {
    const char *method;  /* up to 47 letters, digits, '-' and '_' */
    const char *summary; /* optional, for `list` */
    const char *domain;  /* likewise */

    /* The simple form: one coordinate of one Bezier curve, from its degree + 1 values, at one t. */
    float (*value_f32)(const float *control, unsigned degree, float t);
    double (*value_f64)(const double *control, unsigned degree, double t);

    /* The batch form: as cvb_evaluate, for curves of `type`. The arguments are valid,
     * curves->stride is never 0, and samples->count is the samples a curve, on a grid too.
     * Beside value_f32 or value_f64, `type` is ignored: theirs holds for every field. */
    cvb_type type;
    cvb_status (*evaluate)(const cvb_curves *curves, const cvb_samples *samples, void *output);
    /* Whether to make this call, whose arrays may be left out. Large cases are cut into calls, so
     * the answer must not depend on the number of curves or of given points. Without it, a kernel
     * gets Bezier curves that are not rational and no derivatives, and the batch form gets only
     * planar output. */
    bool (*accepts)(const cvb_curves *curves, const cvb_samples *samples);

    /* Its promise, at most one of these. `bound` is "auto", which suits any sound method, or the
     * class ("stepper") or built-in method ("horner") whose error bound it keeps. `limit` is its
     * largest scaled error. */
    const char *bound;
    double limit;

    /* The shapes with queries, for curves of `type`. Both are optional, and the simple form serves
     * `each` by itself. Without its `accepts`, a shape gets Bezier curves that are not rational,
     * and no derivatives. */
    struct {
        bool (*accepts)(const cvb_curves *curves, unsigned up_to);
        /* As cvb_evaluate_each. */
        cvb_status (*evaluate)(const cvb_curves *curves, const cvb_queries *queries, void *output);
    } each;
    struct {
        bool (*accepts)(const cvb_curves *curves, unsigned up_to);
        /* Gives what the other two take, or NULL if it fails. It is timed apart, with `release`. */
        void *(*prepare)(const cvb_curves *curves, unsigned up_to);
        /* As cvb_spline_evaluate. */
        cvb_status (*evaluate)(void *spline, const cvb_queries *queries, void *output);
        void (*release)(void *spline);
    } spline;

    /* Optional: what `check` holds it to, between commas, such as "ends,constants". */
    const char *guarantees;

    /* A flattener for curves of `type`, which `accuracy --op flatten` and `bench` take. Without its
     * `accepts`, it gets plane Bezier curves that are not rational. */
    struct {
        bool (*accepts)(const cvb_curves *curves);
        /* As cvb_flatten: it sets `points` and `ends`, and gives CVB_NO_ROOM if they do not fit.
         * polylines->t is NULL. */
        cvb_status (*run)(const cvb_curves *curves, double tolerance, cvb_polylines *polylines);
    } flatten;
} cvb_plugin_kernel;

typedef struct cvb_plugin {
    unsigned version; /* first in every version */
    size_t count;     /* 1 to 64 */
    const cvb_plugin_kernel *kernels;
} cvb_plugin;

/* The one symbol that curvebench looks for. */
CVB_API extern const cvb_plugin curvebench_plugin;

/* Defines it, from the initialisers of one or more kernels. */
#define CVB_PLUGIN(...)                                                                            \
    static const cvb_plugin_kernel cvb_plugin_kernels[] = {__VA_ARGS__};                           \
    const cvb_plugin curvebench_plugin = {                                                         \
        CVB_PLUGIN_VERSION, sizeof cvb_plugin_kernels / sizeof cvb_plugin_kernels[0],              \
        cvb_plugin_kernels}

#ifdef __cplusplus
}
#endif

#endif
