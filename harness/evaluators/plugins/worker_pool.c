#include "harness/evaluators/plugins/worker_pool.h"

#include "harness/evaluators/plugins/process.h"
#include "harness/support/memory.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct cvb_workers {
    char *path;
    bool external;
    double timeout;
    atomic_bool hung[CVB_MAX_PLUGIN_KERNELS]; /* a kernel that hung once is not called again */

    pthread_mutex_t lock; /* protects the list of idle workers */
    cvb_process *idle;
    size_t idle_count, capacity;
};

static bool start_worker(const cvb_workers *workers, cvb_process *worker,
                         cvb_declaration *declarations, size_t *declaration_count,
                         cvb_error *error) {
    if (!cvb_process_start(worker, workers->path, error)) {
        return false;
    }
    const cvb_worker_request request = {.kind = CVB_LOAD, .external = workers->external};
    cvb_worker_reply reply;
    worker->channel.timeout = workers->timeout;
    if (!cvb_channel_send(&worker->channel, &request, sizeof request) ||
        !cvb_channel_receive(&worker->channel, &reply, sizeof reply) ||
        reply.declarations > CVB_MAX_PLUGIN_KERNELS ||
        !cvb_channel_receive(&worker->channel, declarations,
                             reply.declarations * sizeof *declarations)) {
        cvb_process_lost(worker, error);
        const bool silent = workers->external && worker->channel.timeout < 0;
        return cvb_fail(error, "%s while loading%s", error->message,
                        silent ? ": it must print its greeting first, and flush every line" : "");
    }
    if (!reply.done) {
        cvb_process_stop(worker);
        *error = reply.error;
    }
    *declaration_count = reply.declarations;
    return reply.done;
}

static bool acquire_worker(cvb_workers *workers, cvb_process *worker, cvb_error *error) {
    pthread_mutex_lock(&workers->lock);
    const bool any = workers->idle_count > 0;
    if (any) {
        *worker = workers->idle[--workers->idle_count];
    }
    pthread_mutex_unlock(&workers->lock);
    cvb_declaration declarations[CVB_MAX_PLUGIN_KERNELS];
    size_t declaration_count = 0;
    return any || start_worker(workers, worker, declarations, &declaration_count, error);
}

static void release_worker(cvb_workers *workers, cvb_process worker) {
    pthread_mutex_lock(&workers->lock);
    workers->idle =
        cvb_reserve(workers->idle, &workers->capacity, workers->idle_count + 1, sizeof worker);
    workers->idle[workers->idle_count++] = worker;
    pthread_mutex_unlock(&workers->lock);
}

cvb_workers *cvb_workers_open(const char *path, bool external, double timeout,
                              cvb_declaration declarations[CVB_MAX_PLUGIN_KERNELS],
                              size_t *declaration_count, cvb_error *error) {
    cvb_workers *workers = cvb_allocate(1, sizeof *workers);
    /* dlopen would look for a bare name on the library path. */
    workers->path = cvb_format("%s%s", !external && strchr(path, '/') == NULL ? "./" : "", path);
    workers->external = external;
    workers->timeout = timeout;
    pthread_mutex_init(&workers->lock, NULL);
    cvb_process worker;
    if (!start_worker(workers, &worker, declarations, declaration_count, error)) {
        cvb_workers_close(workers);
        return NULL;
    }
    release_worker(workers, worker);
    return workers;
}

void cvb_workers_close(cvb_workers *workers) {
    for (size_t i = 0; i < workers->idle_count; i++) {
        cvb_process_stop(&workers->idle[i]);
    }
    pthread_mutex_destroy(&workers->lock);
    free(workers->idle);
    free(workers->path);
    free(workers);
}

/* Makes the stride and the sample count explicit, as curvebench_plugin.h promises, and lists the
 * arrays to send. */
static void pack(cvb_worker_request *request) {
    cvb_curves *curves = &request->workload.call.curves;
    cvb_samples *samples = &request->workload.call.samples;
    const size_t size = cvb_type_size(curves->type), order = curves->degree + 1;
    curves->stride = cvb_curve_stride(curves);
    samples->count = cvb_sample_count(samples);
    if (request->kind == CVB_ACCEPT && request->workload.call.shape == CVB_SHAPE_GRID) {
        return;
    }
    curves->knot_count = cvb_knots_used(curves);
    cvb_array *arrays = request->arrays;
    arrays[CVB_CONTROL] = (cvb_array){curves->control, cvb_control_count(curves) * size};
    if (curves->basis == CVB_BSPLINE) {
        arrays[CVB_KNOTS] = (cvb_array){curves->knots, curves->knot_count * size};
    }
    if (curves->basis == CVB_MATRIX) {
        arrays[CVB_TO_POWER] = (cvb_array){curves->to_power, order * order * sizeof(double)};
        arrays[CVB_TO_BEZIER] = (cvb_array){curves->to_bezier, order * order * sizeof(double)};
    }
    if (samples->steps == 0) {
        arrays[CVB_PARAMETERS] = (cvb_array){samples->t, samples->count * size};
    }
    arrays[CVB_QUERIED_CURVES] =
        (cvb_array){request->workload.call.curve, samples->count * sizeof(uint32_t)};
}

/* An external program may be interpreted, so it gets this many times as long. */
enum { EXTERNAL_SLOWDOWN = 50 };

/* The time that a request adds to the timeout: 20 ns times (degree + 1)^2 for each value, which is
 * generous for de Casteljau's algorithm. */
static double extra_seconds(const cvb_worker_request *request) {
    const cvb_workload *workload = &request->workload;
    const double order = workload->call.curves.degree + 1;
    /* Preparing a piece counts as a hundred values. */
    const size_t pieces =
        workload->call.shape == CVB_SHAPE_SPLINE ? workload->call.curves.count : 0;
    const size_t values =
        cvb_call_bytes(&workload->call) / cvb_type_size(workload->call.curves.type) + 100 * pieces;
    return 2e-8 * order * order * (double)values * (double)workload->slots *
           (double)(request->iterations + cvb_warm_up(request->iterations));
}

static bool exchange(cvb_channel *channel, const cvb_worker_request *request, void *output,
                     cvb_worker_reply *reply) {
    bool connected = cvb_channel_send(channel, request, sizeof *request);
    for (size_t i = 0; connected && i < CVB_ARRAY_COUNT; i++) {
        const cvb_array array = request->arrays[i];
        connected = array.data == NULL || cvb_channel_send(channel, array.data, array.bytes);
    }
    connected = connected && cvb_channel_receive(channel, reply, sizeof *reply);
    if (connected && reply->done && request->wants_output) {
        connected = cvb_channel_receive(channel, output, cvb_call_bytes(&request->workload.call));
    }
    return connected;
}

bool cvb_workers_ask(cvb_workers *workers, cvb_worker_request request, void *output,
                     cvb_worker_reply *reply, cvb_error *error) {
    if (atomic_load(&workers->hung[request.kernel])) {
        return cvb_fail(error, "hung");
    }
    cvb_process worker;
    if (!acquire_worker(workers, &worker, error)) {
        return false;
    }
    pack(&request);
    request.wants_output = output != NULL;
    request.output_offset = (uintptr_t)output % CVB_CACHE_LINE;
    worker.channel.timeout =
        workers->timeout + (workers->external ? EXTERNAL_SLOWDOWN : 1) * extra_seconds(&request);
    /* Cores differ in kind and load, so a plug-in is timed on the built-in kernels' core. */
    const bool pinned = request.kind == CVB_REPEAT && request.workload.single_threaded;
    if (pinned) {
        cvb_process_pin(&worker, true);
    }
    if (!exchange(&worker.channel, &request, output, reply)) {
        const bool hung = worker.channel.timeout < 0;
        if (hung) {
            atomic_store(&workers->hung[request.kernel], true);
        }
        cvb_process_lost(&worker, error);
        return hung && workers->external &&
               cvb_fail(error, "hung: it must answer each line with one line, and flush it");
    }
    if (pinned) {
        cvb_process_pin(&worker, false);
    }
    if (reply->done || request.kind == CVB_ACCEPT) {
        release_worker(workers, worker);
    } else {
        cvb_process_stop(&worker);
    }
    return true;
}
