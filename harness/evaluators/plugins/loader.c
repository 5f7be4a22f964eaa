#include "harness/evaluators/plugins/loader.h"

#include "harness/evaluators/plugins/process.h"
#include "harness/evaluators/plugins/worker_pool.h"
#include "harness/support/digest.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <curvebench_plugin.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A kernel of a plug-in, with the text that its evaluator points to. */
typedef struct loaded_kernel {
    cvb_evaluator evaluator;
    cvb_workers *workers; /* shared by a plug-in's kernels, and owned by the one of index 0 */
    size_t index;         /* in its plug-in */
    cvb_declaration declaration;
    char name[CVB_METHOD_SIZE + 16], bound[CVB_METHOD_SIZE + 32];
} loaded_kernel;

struct cvb_plugins {
    double timeout;
    loaded_kernel **kernels;
    size_t count, capacity;
};

/* ---- Calls ---- */

static bool ask_worker(const cvb_evaluator *evaluator, cvb_worker_request request, void *output,
                       cvb_worker_reply *reply, cvb_error *error) {
    const loaded_kernel *self = evaluator->context;
    request.kernel = self->index;
    if (!cvb_workers_ask(self->workers, request, output, reply, error)) {
        return cvb_fail(error, "%s %s", self->name, error->message);
    }
    return reply->done || request.kind == CVB_ACCEPT ||
           cvb_fail(error, "%s %s", self->name, reply->error.message);
}

/* If the worker gives no answer, the call counts as accepted: the kernel is then not skipped, and
 * its evaluation fails with the cause. */
static cvb_status accepts_call(const cvb_evaluator *self, const cvb_call *call) {
    const cvb_worker_request request = {.kind = CVB_ACCEPT, .workload = {*call, .slots = 1}};
    cvb_worker_reply reply;
    cvb_error error;
    return !ask_worker(self, request, NULL, &reply, &error) || reply.done ? CVB_OK
                                                                          : CVB_OUTSIDE_DOMAIN;
}

static bool make_call(const cvb_evaluator *self, const cvb_call *call, void *spline, void *output,
                      cvb_error *error) {
    (void)spline;
    const cvb_worker_request request = {
        .kind = CVB_EVALUATE, .workload = {*call, .slots = 1}, .iterations = 1};
    cvb_worker_reply reply;
    return cvb_call_bytes(call) == 0 || ask_worker(self, request, output, &reply, error);
}

static cvb_status accepts(const cvb_evaluator *self, const cvb_curves *curves,
                          const cvb_samples *samples) {
    return accepts_call(self, &(cvb_call){.curves = *curves, .samples = *samples});
}

static bool evaluate(const cvb_evaluator *self, const cvb_curves *curves,
                     const cvb_samples *samples, void *output, cvb_error *error) {
    return make_call(self, &(cvb_call){.curves = *curves, .samples = *samples}, NULL, output,
                     error);
}

static const cvb_query_functions query_functions = {.accepts = accepts_call, .evaluate = make_call};

bool cvb_is_plugin(const cvb_evaluator *evaluator) {
    return evaluator->evaluate == evaluate;
}

bool cvb_plugin_repeat(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                       size_t iterations, cvb_time_span *span, cvb_error *error) {
    const cvb_worker_request request = {
        .kind = CVB_REPEAT, .workload = *workload, .iterations = iterations};
    cvb_worker_reply reply = {0};
    const bool done = ask_worker(evaluator, request, output, &reply, error);
    *span = reply.span;
    return done;
}

/* ---- Loading ---- */

static void describe_promise(loaded_kernel *self) {
    (void)snprintf(self->bound, sizeof self->bound, "%s %s",
                   self->evaluator.bound_of != NULL ? "that of" : "scaled error at most",
                   cvb_promise_name(&self->evaluator).text);
}

static bool set_declared_promise(loaded_kernel *self, cvb_error *error) {
    const cvb_declaration *declaration = &self->declaration;
    if (declaration->bound[0] == '\0') {
        self->evaluator.default_limit = declaration->limit == 0;
        self->evaluator.limit =
            declaration->limit > 0 ? declaration->limit : CVB_PLUGIN_DEFAULT_LIMIT;
    } else if (!cvb_set_promise(&self->evaluator, declaration->bound, error)) {
        return cvb_fail(error, "gives '%s' the bound of %s", declaration->method, error->message);
    }
    describe_promise(self);
    return true;
}

bool cvb_plugins_set_promise(cvb_plugins *plugins, size_t first, const char *promise,
                             cvb_error *error) {
    for (size_t i = first; i < plugins->count; i++) {
        if (!cvb_set_promise(&plugins->kernels[i]->evaluator, promise, error)) {
            return false;
        }
        describe_promise(plugins->kernels[i]);
    }
    return true;
}

static bool add_kernel(cvb_plugins *plugins, cvb_workers *workers, bool external, size_t index,
                       const cvb_declaration *declaration, cvb_error *error) {
    loaded_kernel *self = cvb_allocate(1, sizeof *self);
    plugins->kernels = cvb_reserve(plugins->kernels, &plugins->capacity, plugins->count + 1,
                                   sizeof(loaded_kernel *));
    plugins->kernels[plugins->count++] = self;
    *self = (loaded_kernel){.workers = workers, .index = index, .declaration = *declaration};
    const char *type = cvb_type_name(declaration->type);
    const char *isa = external ? "external" : "native";
    (void)snprintf(self->name, sizeof self->name, "%s.%s.%s", self->declaration.method, type, isa);
    self->evaluator = (cvb_evaluator){.info = {.name = self->name,
                                               .method = self->declaration.method,
                                               .isa = isa,
                                               .type = declaration->type,
                                               .lanes = 1,
                                               .at_points = declaration->at_points,
                                               .summary = self->declaration.summary,
                                               .domain = self->declaration.domain,
                                               .bound = self->bound},
                                      .available = true,
                                      .is_external = external,
                                      .traits.guarantees = declaration->guarantees,
                                      .accepts = accepts,
                                      .evaluate = evaluate,
                                      .queries = &query_functions,
                                      .context = self};
    for (size_t i = 0; i + 1 < plugins->count; i++) {
        if (strcmp(plugins->kernels[i]->name, self->name) == 0) {
            return cvb_fail(error, "has the kernel %s, whose name is taken", self->name);
        }
    }
    return set_declared_promise(self, error);
}

static void truncate_kernels(cvb_plugins *plugins, size_t count) {
    while (plugins->count > count) {
        loaded_kernel *last = plugins->kernels[--plugins->count];
        if (last->index == 0) {
            cvb_workers_close(last->workers);
        }
        free(last);
    }
}

static uint64_t digest_of_file(const char *path) {
    uint64_t digest = CVB_DIGEST_START;
    FILE *file = fopen(path, "rb");
    if (file != NULL) {
        char block[4096];
        for (size_t size = sizeof block; size == sizeof block;) {
            size = fread(block, 1, sizeof block, file);
            cvb_digest(&digest, block, size);
        }
        (void)fclose(file);
    }
    return digest;
}

static bool load(cvb_plugins *plugins, const char *path, bool external, uint64_t revision,
                 cvb_error *error) {
    const size_t before = plugins->count;
    cvb_declaration declarations[CVB_MAX_PLUGIN_KERNELS];
    size_t count = 0;
    cvb_workers *workers =
        cvb_workers_open(path, external, plugins->timeout, declarations, &count, error);
    bool added = workers != NULL;
    for (size_t i = 0; added && i < count; i++) {
        added = add_kernel(plugins, workers, external, i, &declarations[i], error);
        plugins->kernels[before + i]->evaluator.revision = revision;
    }
    if (!added) {
        truncate_kernels(plugins, before);
    }
    return added;
}

bool cvb_plugins_load(cvb_plugins *plugins, const char *path, cvb_error *error) {
    return load(plugins, path, false, digest_of_file(path), error) ||
           cvb_fail(error, "the plug-in %s %s", path, error->message);
}

bool cvb_plugins_start(cvb_plugins *plugins, const char *command, cvb_error *error) {
    uint64_t revision = CVB_DIGEST_START;
    cvb_digest_text(&revision, command);
    return load(plugins, command, true, revision, error) ||
           cvb_fail(error, "the external program '%.300s' %s", command, error->message);
}

static int is_shared_object(const struct dirent *entry) {
    const char *dot = strrchr(entry->d_name, '.');
    return dot != NULL && strcmp(dot, ".so") == 0;
}

static bool load_folder(cvb_plugins *plugins, const char *folder, cvb_error *error) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_shared_object, alphasort);
    bool all =
        count > 0 || cvb_fail(error, "no peers in %s: build the target 'peers' first", folder);
    for (int i = 0; i < count; i++) {
        char *path = cvb_format("%s/%s", folder, entries[i]->d_name);
        cvb_error cause;
        if (!cvb_plugins_load(plugins, path, &cause)) {
            all = cvb_fail(error, "%s%s%s", all ? "" : error->message, all ? "" : "; ",
                           cause.message);
        }
        free(path);
        free(entries[i]);
    }
    free(entries);
    return all;
}

bool cvb_plugins_load_peers(cvb_plugins *plugins, cvb_plugin_role role, cvb_error *error) {
    char *program = cvb_program_path();
    if (program == NULL) {
        return cvb_fail(error, "cannot find the peers without /proc/self/exe");
    }
    char *folder = cvb_format("%.*s/peers%s", (int)(strrchr(program, '/') - program), program,
                              role == CVB_FLATTENS ? "/flatten" : "");
    const bool all = load_folder(plugins, folder, error);
    free(folder);
    free(program);
    return all;
}

cvb_plugins *cvb_plugins_new(double timeout) {
    cvb_plugins *plugins = cvb_allocate(1, sizeof *plugins);
    plugins->timeout = timeout;
    return plugins;
}

void cvb_plugins_free(cvb_plugins *plugins) {
    if (plugins != NULL) {
        truncate_kernels(plugins, 0);
        free(plugins->kernels);
        free(plugins);
    }
}

size_t cvb_plugins_count(const cvb_plugins *plugins) {
    return plugins->count;
}

const cvb_evaluator *cvb_plugins_at(const cvb_plugins *plugins, size_t index) {
    return &plugins->kernels[index]->evaluator;
}

cvb_evaluators cvb_plugins_with_role(const cvb_plugins *plugins, cvb_plugin_role role,
                                     cvb_pool *pool) {
    const size_t all = plugins != NULL ? plugins->count : 0;
    cvb_evaluator *items = cvb_pool_allocate(pool, all, sizeof *items);
    size_t count = 0;
    for (size_t i = 0; i < all; i++) {
        const loaded_kernel *kernel = plugins->kernels[i];
        if (role == CVB_FLATTENS ? kernel->declaration.flattens : kernel->declaration.evaluates) {
            items[count++] = kernel->evaluator;
        }
    }
    return (cvb_evaluators){items, count};
}
