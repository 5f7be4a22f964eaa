#include "harness/evaluators/plugins/worker.h"

#include "harness/evaluators/guards.h"
#include "harness/evaluators/plugins/external.h"
#include "harness/evaluators/plugins/forms.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ---- Guarded buffers ---- */

/* Guard bytes around the output show a write out of bounds. The output starts as NaNs, which show a
 * value that was never written. */
enum { GUARD_BYTES = 4096 };

typedef struct buffer {
    unsigned char *memory, *data;
    size_t capacity, bytes;
} buffer;

/* Makes room for `bytes` between guard bytes, starting at `offset` modulo the cache line. */
static void prepare_buffer(buffer *self, size_t offset, size_t bytes) {
    const size_t needed = bytes + CVB_CACHE_LINE + 2 * (size_t)GUARD_BYTES;
    if (needed > self->capacity) {
        free(self->memory);
        self->memory = cvb_allocate_lines(needed);
        self->capacity = needed;
    }
    self->data = self->memory + GUARD_BYTES + offset % CVB_CACHE_LINE;
    self->bytes = bytes;
    memset(self->data - GUARD_BYTES, CVB_GUARD_BYTE, GUARD_BYTES);
    memset(self->data + bytes, CVB_GUARD_BYTE, GUARD_BYTES);
}

static bool check_guards(const buffer *output, cvb_error *error) {
    if (!cvb_guard_is_intact(output->data + output->bytes, GUARD_BYTES)) {
        return cvb_fail(error, "wrote past the end of the output");
    }
    return cvb_guard_is_intact(output->data - GUARD_BYTES, GUARD_BYTES) ||
           cvb_fail(error, "wrote before the start of the output");
}

/* ---- Requests ---- */

typedef struct worker {
    cvb_channel channel;
    const char *path;
    size_t count;           /* 0 until the plug-in is loaded */
    cvb_external *external; /* in place of the kernels, or NULL */
    cvb_plugin_kernel kernels[CVB_MAX_PLUGIN_KERNELS];
    cvb_declaration declarations[CVB_MAX_PLUGIN_KERNELS];
    cvb_guard_pages *guard_pages; /* the inputs of a call that is judged */
    buffer timed_inputs[CVB_ARRAY_COUNT], original_control, output;
} worker;

static bool load(worker *self, cvb_worker_reply *reply) {
    void *library = dlopen(self->path, RTLD_NOW | RTLD_LOCAL);
    if (library == NULL) {
        return cvb_fail(&reply->error, "cannot be loaded: %s", dlerror());
    }
    const cvb_plugin *plugin = dlsym(library, "curvebench_plugin");
    if (plugin == NULL) {
        return cvb_fail(&reply->error, "defines no curvebench_plugin: see CVB_PLUGIN");
    }
    if (plugin->version < 1 || plugin->version > CVB_PLUGIN_VERSION) {
        return cvb_fail(&reply->error,
                        "has version %u of the interface, and this program has version %d: "
                        "build it again with this program's curvebench_plugin.h",
                        plugin->version, CVB_PLUGIN_VERSION);
    }
    if (plugin->count < 1 || plugin->count > CVB_MAX_PLUGIN_KERNELS) {
        return cvb_fail(&reply->error, "has %zu kernels, not 1 to %d", plugin->count,
                        CVB_MAX_PLUGIN_KERNELS);
    }
    /* A kernel of version 1 ends before the shapes with queries. */
    const size_t size =
        plugin->version == 1 ? offsetof(cvb_plugin_kernel, each) : sizeof(cvb_plugin_kernel);
    for (size_t i = 0; i < plugin->count; i++) {
        memcpy(&self->kernels[i], (const char *)plugin->kernels + i * size, size);
        if (!cvb_form_declaration(&self->kernels[i], &self->declarations[i], &reply->error)) {
            return false;
        }
    }
    self->count = plugin->count;
    reply->declarations = plugin->count;
    return true;
}

/* The worker leads a process group, so that all that the command starts can be ended with it. */
static bool load_external(worker *self, cvb_worker_reply *reply) {
    (void)setpgid(0, 0);
    self->external = cvb_external_start(self->path, self->declarations, &reply->error);
    self->count = reply->declarations = self->external != NULL ? 1 : 0;
    return self->external != NULL;
}

static cvb_evaluator evaluator_for(worker *self, const cvb_worker_request *request) {
    return self->external != NULL ? cvb_external_evaluator(self->external)
                                  : cvb_form_evaluator(&self->kernels[request->kernel]);
}

static bool accepts(const worker *self, const cvb_worker_request *request) {
    return self->external != NULL
               ? cvb_external_accepts(self->external, &request->workload.call)
               : cvb_form_accepts(&self->kernels[request->kernel], &request->workload.call);
}

/* The memory for one input array. For a judged call it ends at a guard page, so that a read past it
 * crashes. For a timed call it has the alignment that the built-in kernels are timed with. */
static void *allocate_input(worker *self, const cvb_worker_request *request, size_t index) {
    const cvb_array array = request->arrays[index];
    if (request->kind == CVB_EVALUATE) {
        return cvb_array_before_guard_page(&self->guard_pages, array.bytes);
    }
    prepare_buffer(&self->timed_inputs[index], (uintptr_t)array.data, array.bytes);
    return self->timed_inputs[index].data;
}

static bool receive_arrays(worker *self, cvb_worker_request *request) {
    void *copies[CVB_ARRAY_COUNT] = {0};
    cvb_guard_pages_free(&self->guard_pages);
    for (size_t i = 0; i < CVB_ARRAY_COUNT; i++) {
        if (request->arrays[i].data != NULL) {
            copies[i] = allocate_input(self, request, i);
            if (!cvb_channel_receive(&self->channel, copies[i], request->arrays[i].bytes)) {
                return false;
            }
        }
    }
    cvb_curves *curves = &request->workload.call.curves;
    curves->control = copies[CVB_CONTROL];
    curves->knots = copies[CVB_KNOTS];
    curves->to_power = copies[CVB_TO_POWER];
    curves->to_bezier = copies[CVB_TO_BEZIER];
    request->workload.call.samples.t = copies[CVB_PARAMETERS];
    request->workload.call.curve = copies[CVB_QUERIED_CURVES];
    return true;
}

static bool evaluate(worker *self, const cvb_worker_request *request, cvb_error *error) {
    const cvb_evaluator evaluator = evaluator_for(self, request);
    const cvb_curves *curves = &request->workload.call.curves;
    const size_t control_bytes = request->arrays[CVB_CONTROL].bytes;
    prepare_buffer(&self->original_control, 0, control_bytes);
    memcpy(self->original_control.data, curves->control, control_bytes);
    prepare_buffer(&self->output, request->output_offset, cvb_call_bytes(&request->workload.call));
    memset(self->output.data, CVB_NAN_BYTE, self->output.bytes);
    return cvb_make_call(&evaluator, &request->workload.call, self->output.data, error) &&
           check_guards(&self->output, error) &&
           (memcmp(self->original_control.data, curves->control, control_bytes) == 0 ||
            cvb_fail(error, "wrote to its control points"));
}

static bool repeat(worker *self, const cvb_worker_request *request, cvb_worker_reply *reply) {
    const cvb_evaluator evaluator = evaluator_for(self, request);
    prepare_buffer(&self->output, 0, cvb_workload_bytes(&request->workload));
    return cvb_repeat_clocked(&evaluator, &request->workload, self->output.data,
                              request->iterations, &reply->span, &reply->error) &&
           check_guards(&self->output, &reply->error);
}

/* A batch on a grid is cut into smaller calls after it was accepted, so the plug-in is asked about
 * each part. Other shapes are called exactly as they were accepted. */
static bool needs_acceptance(const cvb_worker_request *request) {
    return request->kind == CVB_ACCEPT || request->workload.call.shape == CVB_SHAPE_GRID;
}

static bool answer(worker *self, const cvb_worker_request *request) {
    cvb_worker_reply reply = {0};
    cvb_array result = {0};
    if (request->kind == CVB_LOAD) {
        reply.done = (request->external ? load_external : load)(self, &reply);
        result = (cvb_array){self->declarations, reply.declarations * sizeof self->declarations[0]};
    } else if (self->count == 0) {
        return false;
    } else if (needs_acceptance(request) && !accepts(self, request)) {
        cvb_fail(&reply.error, "accepts a case, but not the part of it that one call takes");
    } else if (request->kind == CVB_ACCEPT) {
        reply.done = true;
    } else {
        const size_t bytes = cvb_call_bytes(&request->workload.call);
        reply.done = request->kind == CVB_EVALUATE ? evaluate(self, request, &reply.error)
                                                   : repeat(self, request, &reply);
        result = (cvb_array){self->output.data, reply.done && request->wants_output ? bytes : 0};
    }
    return cvb_channel_send(&self->channel, &reply, sizeof reply) &&
           cvb_channel_send(&self->channel, result.data, result.bytes);
}

static void end_process_group(void) {
    if (getpgrp() == getpid()) {
        (void)kill(0, SIGKILL);
    }
}

/* A thread that ends the worker when the program closes the socket, even if the plug-in is in an
 * endless loop. */
static void *watch_program(void *channel) {
    struct pollfd hang_up = {.fd = ((const cvb_channel *)channel)->socket};
    while (poll(&hang_up, 1, -1) <= 0) {
    }
    end_process_group();
    _exit(0);
}

void cvb_worker_serve(int socket, const char *plugin_path) {
    static worker self;
    self.channel = (cvb_channel){socket, HUGE_VAL};
    self.path = plugin_path;
    (void)fcntl(socket, F_SETFD, FD_CLOEXEC);
    (void)setvbuf(stdout, NULL, _IONBF, 0);
    pthread_t watcher;
    (void)pthread_create(&watcher, NULL, watch_program, &self.channel);
    cvb_worker_request request;
    while (cvb_channel_receive(&self.channel, &request, sizeof request) &&
           receive_arrays(&self, &request) && answer(&self, &request)) {
    }
    end_process_group();
}
