/* The messages between the program and a worker. Both run one binary, so structs are sent raw.
 *
 *     program: a cvb_worker_request, then its arrays in order
 *     worker:  a cvb_worker_reply, then a cvb_declaration for each kernel (CVB_LOAD), or the
 *              output if it is wanted and the call succeeded */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_PROTOCOL_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_PROTOCOL_H

#include "harness/evaluators/repeat.h"

typedef enum cvb_request_kind { CVB_LOAD, CVB_ACCEPT, CVB_EVALUATE, CVB_REPEAT } cvb_request_kind;

typedef struct cvb_array {
    const void *data; /* the program's address: the worker uses only its alignment */
    size_t bytes;
} cvb_array;

enum {
    CVB_CONTROL,
    CVB_KNOTS,
    CVB_TO_POWER,
    CVB_TO_BEZIER,
    CVB_PARAMETERS,
    CVB_QUERIED_CURVES,
    CVB_ARRAY_COUNT
};

typedef struct cvb_worker_request {
    cvb_request_kind kind;
    bool external;         /* CVB_LOAD: the worker's path is the command of an external program */
    size_t kernel;         /* the kernel's index in its plug-in */
    cvb_workload workload; /* the worker points it at its own copies of the arrays */
    size_t output_offset;  /* from the start of a cache line */
    bool wants_output;
    size_t iterations;
    cvb_array arrays[CVB_ARRAY_COUNT];
} cvb_worker_request;

typedef struct cvb_worker_reply {
    bool done; /* the request succeeded; for CVB_ACCEPT, the kernel accepts the call */
    size_t declarations;
    cvb_time_span span;
    cvb_error error; /* completes a sentence about the plug-in: "wrote past ..." */
} cvb_worker_reply;

enum { CVB_MAX_PLUGIN_KERNELS = 64, CVB_METHOD_SIZE = 48 };

/* A cvb_plugin_kernel, without its pointers. */
typedef struct cvb_declaration {
    char method[CVB_METHOD_SIZE], bound[CVB_METHOD_SIZE], summary[160], domain[160];
    cvb_type type;
    bool at_points;
    bool evaluates, flattens;
    unsigned guarantees;
    double limit;
} cvb_declaration;

/* One end of the socket. */
typedef struct cvb_channel {
    int socket;
    double timeout; /* seconds of silence still allowed: negative once they have run out */
} cvb_channel;

/* Both return false if the other end has closed, or the channel's timeout has run out. */
bool cvb_channel_send(cvb_channel *channel, const void *data, size_t bytes);
bool cvb_channel_receive(cvb_channel *channel, void *data, size_t bytes);

#endif
