#include "bench/plugins/loader.h"

#include "accuracy/digest.h"
#include "bench/plugins/pool.h"
#include "bench/plugins/process.h"
#include "support/memory.h"
#include "support/number.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A kernel of a plug-in, with the text that its candidate points to. */
typedef struct guest {
    cvb_candidate candidate;
    cvb_pool *pool; /* owned by the guest of index 0 */
    size_t index;   /* in its plug-in */
    cvb_offer offer;
    char name[CVB_METHOD_SIZE + 16], bound[CVB_METHOD_SIZE + 32];
} guest;

struct cvb_plugins {
    double patience;
    guest **guests;
    size_t count, capacity;
};

/* ---- Calls ---- */

static bool run_errand(const cvb_candidate *candidate, cvb_request request, void *output,
                       cvb_reply *reply, cvb_error *error) {
    const guest *self = candidate->context;
    request.kernel = self->index;
    if (!cvb_pool_ask(self->pool, request, output, reply, error)) {
        return cvb_fail(error, "%s %s", self->name, error->message);
    }
    return reply->done || request.errand == CVB_ACCEPT ||
           cvb_fail(error, "%s %s", self->name, reply->error.message);
}

/* A kernel that cannot even answer is not skipped: its evaluation will fail and say why. */
static cvb_status accepts(const cvb_candidate *self, const cvb_curves *curves,
                          const cvb_samples *samples) {
    const cvb_request request = {.errand = CVB_ACCEPT, .workload = {*curves, *samples, .slots = 1}};
    cvb_reply reply;
    cvb_error error;
    return !run_errand(self, request, NULL, &reply, &error) || reply.done ? CVB_OK
                                                                          : CVB_OUTSIDE_DOMAIN;
}

static bool evaluate(const cvb_candidate *self, const cvb_curves *curves,
                     const cvb_samples *samples, void *output, cvb_error *error) {
    const cvb_request request = {
        .errand = CVB_EVALUATE, .workload = {*curves, *samples, .slots = 1}, .iterations = 1};
    cvb_reply reply;
    return cvb_output_count(curves, samples) == 0 ||
           run_errand(self, request, output, &reply, error);
}

bool cvb_is_plugin(const cvb_candidate *candidate) {
    return candidate->evaluate == evaluate;
}

bool cvb_plugin_repeat(const cvb_candidate *candidate, const cvb_workload *workload,
                       size_t iterations, cvb_interval *interval, cvb_error *error) {
    const cvb_request request = {
        .errand = CVB_REPEAT, .workload = *workload, .iterations = iterations};
    cvb_reply reply = {0};
    const bool done = run_errand(candidate, request, NULL, &reply, error);
    *interval = reply.interval;
    return done;
}

/* ---- Loading ---- */

/* The scalar kernel lends its bound: no kernel of a method rounds more often. */
static bool settle_promise(guest *self, const char *type, cvb_error *error) {
    const cvb_offer *offer = &self->offer;
    if (offer->bound[0] == '\0') {
        self->candidate.limit = offer->limit;
        (void)snprintf(self->bound, sizeof self->bound, "scaled error at most %s",
                       cvb_number(offer->limit).text);
        return true;
    }
    char *lender = cvb_format("%s.%s.scalar", offer->bound, type);
    self->candidate.bound_of = cvb_kernel_find(lender);
    free(lender);
    (void)snprintf(self->bound, sizeof self->bound, "that of %s", offer->bound);
    return self->candidate.bound_of != NULL ||
           cvb_fail(error, "gives '%s' the bound of '%s', which is no built-in method",
                    offer->method, offer->bound);
}

static bool add_guest(cvb_plugins *plugins, cvb_pool *pool, size_t index, const cvb_offer *offer,
                      cvb_error *error) {
    guest *self = cvb_allocate(1, sizeof *self);
    plugins->guests =
        cvb_reserve(plugins->guests, &plugins->capacity, plugins->count + 1, sizeof(guest *));
    plugins->guests[plugins->count++] = self;
    *self = (guest){.pool = pool, .index = index, .offer = *offer};
    const char *type = offer->type == CVB_F32 ? "f32" : "f64";
    (void)snprintf(self->name, sizeof self->name, "%s.%s.native", self->offer.method, type);
    self->candidate = (cvb_candidate){.info = {.name = self->name,
                                               .method = self->offer.method,
                                               .isa = "native",
                                               .type = offer->type,
                                               .lanes = 1,
                                               .at_points = offer->at_points,
                                               .summary = self->offer.summary,
                                               .domain = self->offer.domain,
                                               .bound = self->bound},
                                      .available = true,
                                      .accepts = accepts,
                                      .evaluate = evaluate,
                                      .context = self};
    for (size_t i = 0; i + 1 < plugins->count; i++) {
        if (strcmp(plugins->guests[i]->name, self->name) == 0) {
            return cvb_fail(error, "has the kernel %s, whose name is taken", self->name);
        }
    }
    return settle_promise(self, type, error);
}

static void keep_first(cvb_plugins *plugins, size_t count) {
    while (plugins->count > count) {
        guest *last = plugins->guests[--plugins->count];
        if (last->index == 0) {
            cvb_pool_close(last->pool);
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

bool cvb_plugins_load(cvb_plugins *plugins, const char *path, cvb_error *error) {
    const size_t before = plugins->count;
    cvb_offer offers[CVB_MAX_OFFERS];
    size_t count = 0;
    cvb_pool *pool = cvb_pool_open(path, plugins->patience, offers, &count, error);
    bool added = pool != NULL;
    const uint64_t revision = added ? digest_of_file(path) : 0;
    for (size_t i = 0; added && i < count; i++) {
        added = add_guest(plugins, pool, i, &offers[i], error);
        plugins->guests[before + i]->candidate.revision = revision;
    }
    if (!added) {
        keep_first(plugins, before);
    }
    return added || cvb_fail(error, "the plug-in %s %s", path, error->message);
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

bool cvb_plugins_load_peers(cvb_plugins *plugins, cvb_error *error) {
    char *program = cvb_program_path();
    if (program == NULL) {
        return cvb_fail(error, "cannot find the peers without /proc/self/exe");
    }
    char *folder = cvb_format("%.*s/peers", (int)(strrchr(program, '/') - program), program);
    const bool all = load_folder(plugins, folder, error);
    free(folder);
    free(program);
    return all;
}

cvb_plugins *cvb_plugins_new(double patience) {
    cvb_plugins *plugins = cvb_allocate(1, sizeof *plugins);
    plugins->patience = patience;
    return plugins;
}

void cvb_plugins_free(cvb_plugins *plugins) {
    if (plugins != NULL) {
        keep_first(plugins, 0);
        free(plugins->guests);
        free(plugins);
    }
}

size_t cvb_plugins_count(const cvb_plugins *plugins) {
    return plugins->count;
}

const cvb_candidate *cvb_plugins_at(const cvb_plugins *plugins, size_t index) {
    return &plugins->guests[index]->candidate;
}
