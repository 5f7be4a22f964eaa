/* A sweep says what to measure: which evaluators, on which curves, at which samples. The command
 * line and the report both fill in this struct. Accuracy, drift, bench, the geometric operations
 * and recommend all go through its batches with cvb_sweep_run. */
#ifndef CVB_HARNESS_SWEEP_H
#define CVB_HARNESS_SWEEP_H

#include "harness/curves/families.h"
#include "harness/curves/readers/files.h"
#include "harness/evaluators/evaluator.h"
#include "harness/support/progress.h"

typedef struct cvb_integers {
    const size_t *items;
    size_t count;
} cvb_integers;

typedef struct cvb_names {
    const char *const *items;
    size_t count;
} cvb_names;

/* Initialisers for those two. */
#define CVB_LIST_OF(type, ...)                                                                     \
    { (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}) / sizeof(type) }
#define CVB_INTEGERS(...) CVB_LIST_OF(const size_t, __VA_ARGS__)
#define CVB_NAMES(...) CVB_LIST_OF(const char *const, __VA_ARGS__)

typedef enum cvb_operation { CVB_OP_FLATTEN, CVB_OP_LENGTH, CVB_OP_INTERSECT } cvb_operation;

/* A sweep owns nothing. Zero is the default of every member but the lists of families and steps,
 * `curves` and `dim`. */
typedef struct cvb_sweep {
    cvb_evaluators evaluators; /* of a geometric operation: the flatteners that were plugged in */

    /* The curves are those of `files`. Where that is NULL, one batch is generated for each family
     * and degree. */
    cvb_files *files;
    cvb_integers degrees; /* of files, empty for all; a spline's scheme fixes those of families */
    cvb_names families;
    size_t curves;
    unsigned dim;
    uint64_t seed;
    const cvb_scheme *scheme;

    /* Where this is set, its points are judged in place of calls: see accuracy/values.h. */
    const struct cvb_given_values *values;

    /* The samples. */
    cvb_integers steps;
    unsigned derivative;
    cvb_call_kind calls; /* with queries, `steps` is one 0 */

    /* Limits on the work, each 0 for none. The last two leave out step counts from the end of the
     * list, but never its first. */
    size_t sample;        /* errors are measured on so many pieces, spread evenly over each batch */
    size_t cut_at_points; /* a long grid takes only the first pieces: see cvb_sweep_pieces */
    size_t skip_at_points; /* a grid is left out if steps times pieces exceeds this */
    size_t skip_at_steps;  /* a longer grid is left out, except on the first family */

    unsigned threads; /* that judge; 0 for all cores. The rows do not depend on it */

    /* Each measurement reads only its own part of the rest. */
    struct {
        bool explain;    /* split the error into its parts */
        bool exhaustive; /* in place of the grids, every binary32 t from `least_t` to `most_t` */
        float least_t, most_t;
    } accuracy;
    struct {
        size_t rows; /* the most along one grid; 0 for one at every step */
    } drift;
    struct {
        bool latency; /* in place of the grids, one point at a time */
        /* Every combination is timed. An empty list means one thread, planar output, and each call
         * writing to the same place. */
        cvb_integers threads, layouts, working_sets;
        /* What `speedup` is against; NULL for each method's scalar kernel of the same type. */
        const cvb_evaluator *baseline;
    } bench;
    struct {
        cvb_operation operation;
        cvb_type type;
        unsigned flatteners; /* a bit for each cvb_flattener; 0 for all */
        /* Without tolerances, `decades` powers of ten serve, from about a hundredth of the input's
         * size down. */
        const double *tolerances;
        size_t tolerance_count, decades;
        size_t curves; /* the most of a batch; 0 for what the reference does in about a second */
    } geometry;

    const char *label;      /* of the progress line; NULL for none */
    cvb_progress *progress; /* set by cvb_sweep_run */
} cvb_sweep;

/* What is done with each batch. Both functions get a copy of the sweep whose `steps` are those that
 * the limits leave for this batch. */
typedef struct cvb_measurement {
    bool (*measure)(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                    cvb_error *error);
    /* By how much `measure` will advance the progress, for curves of this degree, dimension and
     * count. Where this is NULL, cvb_sweep_run advances it by 1 for each batch. */
    double (*cost)(const cvb_sweep *sweep, const cvb_curves *sizes, void *context);
    void *context;
} cvb_measurement;

/* Measures the batches in order, until one fails. Only one input is in memory at a time. */
bool cvb_sweep_run(const cvb_sweep *sweep, cvb_measurement measurement, cvb_error *error);

/* The degrees of the batches that cvb_sweep_run would measure: has[n] is set for degree n.
 * Returns the number of batches. */
size_t cvb_sweep_degrees(const cvb_sweep *sweep, bool has[CVB_MAX_DEGREE + 1]);

/* How many of a batch's pieces are measured at `samples` each: at most `sample`, at most as many as
 * give `cut_at_points`, and at least one. */
size_t cvb_sweep_pieces(const cvb_sweep *sweep, size_t pieces, size_t samples);

#endif
