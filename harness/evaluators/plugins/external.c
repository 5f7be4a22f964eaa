/* The requests to an external program, a line for each curve or query, and its answers. */
#include "harness/evaluators/plugins/external.h"

#include <stdio.h>
#include <stdlib.h>

struct cvb_external {
    cvb_dialogue dialogue;
    cvb_greeting greeting;
};

enum {
    REQUEST_BYTES = 1 << 18,    /* lines are sent together until they are this long */
    NUMBER_BYTES = 1100,        /* a binary64 written out in full */
    MAX_REPLY_BYTES = INT32_MAX /* enough for the longest grid */
};

cvb_external *cvb_external_start(const char *command, cvb_declaration *declaration,
                                 cvb_error *error) {
    static cvb_external external; /* a worker has only one */
    cvb_dialogue *dialogue = &external.dialogue;
    if (!cvb_dialogue_start(dialogue, command, error) ||
        !cvb_dialogue_exchange(dialogue, 1, 4096, error)) {
        cvb_fail(error, "%s while loading", error->message);
        return NULL;
    }
    char *line = dialogue->reply.text;
    const char *after = (const char *)memchr(line, '\n', dialogue->reply.size) + 1;
    line[strcspn(line, "\r\n")] = '\0';
    const bool greeted =
        cvb_parse_greeting(line, &external.greeting, error) &&
        (*after == '\0' || cvb_fail_nonsense(error, "nothing after the greeting", after));
    *declaration = external.greeting.declaration;
    return greeted ? &external : NULL;
}

bool cvb_external_accepts(const cvb_external *external, const cvb_call *call) {
    const cvb_greeting *greeting = &external->greeting;
    const cvb_curves *curves = &call->curves;
    const bool serves_shape =
        call->shape == CVB_SHAPE_FLATTEN
            ? greeting->declaration.flattens
            : greeting->declaration.evaluates && call->shape != CVB_SHAPE_SPLINE &&
                  (call->samples.steps > 0 || greeting->declaration.at_points);
    return serves_shape && curves->basis == CVB_BEZIER && !curves->rational && call->up_to == 0 &&
           call->samples.derivative == 0 && greeting->degrees[curves->degree] &&
           greeting->dims[curves->dim];
}

/* ---- Requests ---- */

/* A call under way. Its lines are its curves, or its queries. */
typedef struct exchange {
    const cvb_call *call;
    void *output;
    cvb_buffer parameters; /* that all the curves share */
    size_t vertices;       /* of the polylines so far, whether or not they fit */
} exchange;

/* A binary32 is written as the binary64 that it is, so that it reads exactly in either type. */
static void add_number(cvb_buffer *text, double value) {
    const cvb_number_text number = cvb_number(value);
    cvb_buffer_bytes(text, " ", 1);
    cvb_buffer_bytes(text, number.text, strlen(number.text));
}

static void add_request(cvb_buffer *text, const exchange *current, size_t line) {
    const cvb_call *call = current->call;
    const cvb_curves *curves = &call->curves;
    const size_t curve = call->curve != NULL ? call->curve[line] : line;
    const bool flattens = call->shape == CVB_SHAPE_FLATTEN;
    cvb_buffer_print(text, "%s %u %u", flattens ? "flatten" : "evaluate", curves->degree,
                     curves->dim);
    if (flattens) {
        add_number(text, call->tolerance);
    } else {
        cvb_buffer_print(text, " %zu", call->samples.steps);
    }
    for (size_t i = 0; i < (curves->degree + 1) * (size_t)curves->dim; i++) {
        add_number(text, cvb_element(curves->type, curves->control,
                                     curve * curves->stride * curves->dim + i));
    }
    if (call->shape == CVB_SHAPE_EACH) {
        add_number(text, cvb_element(curves->type, call->samples.t, line));
    } else if (!flattens) {
        cvb_buffer_bytes(text, current->parameters.text, current->parameters.size);
    }
    cvb_buffer_bytes(text, "\n", 1);
}

/* ---- Answers ---- */

/* The values that an answer holds, or the most that are kept of a polyline's. */
static size_t answer_length(const cvb_call *call) {
    return call->curves.dim * (call->shape == CVB_SHAPE_EACH ? 1 : call->samples.count);
}

static void store_value(const exchange *current, size_t line, size_t index, double value) {
    const cvb_call *call = current->call;
    const unsigned dim = call->curves.dim;
    void *values = current->output;
    size_t place = line * dim + index;
    if (call->shape == CVB_SHAPE_FLATTEN) {
        values = cvb_call_polylines(call, current->output).points;
        index = place = current->vertices * dim + index;
    } else if (call->shape == CVB_SHAPE_GRID) {
        const cvb_strided_view view =
            cvb_output_view(&call->curves, &call->samples, line, (unsigned)(index % dim));
        place = view.start + index / dim * view.stride;
    }
    if (index < answer_length(call)) {
        cvb_set_value(call->curves.type, values, place, value);
    }
}

static bool check_count(exchange *current, size_t line, size_t count, const char *text,
                        cvb_error *error) {
    const cvb_call *call = current->call;
    if (call->shape == CVB_SHAPE_FLATTEN) {
        current->vertices += count / call->curves.dim;
        cvb_call_polylines(call, current->output).ends[line] = current->vertices;
        return (count > 0 && count % call->curves.dim == 0) ||
               cvb_fail_nonsense(error, "whole vertices", text);
    }
    if (count == answer_length(call)) {
        return true;
    }
    char expected[64];
    (void)snprintf(expected, sizeof expected, "%zu numbers, not %zu", answer_length(call), count);
    return cvb_fail_nonsense(error, expected, text);
}

/* Moves `*text` to the next line. */
static bool read_answer(exchange *current, size_t line, const char **text, cvb_error *error) {
    static const char blanks[] = " \t\r";
    const char *start = *text;
    const char *at = start + strspn(start, blanks);
    size_t count = 0;
    for (; *at != '\n'; at += strspn(at, blanks)) {
        const char *word = at;
        double value = 0;
        if (!cvb_scan_real(&at, &value) || (*at != '\n' && strspn(at, blanks) == 0)) {
            return cvb_fail_nonsense(error, "a number", word);
        }
        store_value(current, line, count++, value);
    }
    *text = at + 1;
    return check_count(current, line, count, start, error);
}

static bool exchange_lines(cvb_dialogue *dialogue, exchange *current, size_t first, size_t count,
                           cvb_error *error) {
    const size_t values = count * answer_length(current->call);
    const bool is_long =
        current->call->shape == CVB_SHAPE_FLATTEN || values > MAX_REPLY_BYTES / NUMBER_BYTES;
    if (!cvb_dialogue_exchange(dialogue, count,
                               is_long ? MAX_REPLY_BYTES : NUMBER_BYTES * (values + 1), error)) {
        return false;
    }
    const char *text = dialogue->reply.text;
    bool read = true;
    for (size_t line = first; read && line < first + count; line++) {
        read = read_answer(current, line, &text, error);
    }
    return read && (*text == '\0' || cvb_fail_nonsense(error, "one line for each request", text));
}

static bool make_call(const cvb_evaluator *self, const cvb_call *call, void *spline, void *output,
                      cvb_error *error) {
    (void)spline;
    cvb_dialogue *dialogue = &((cvb_external *)self->context)->dialogue;
    const cvb_type type = call->curves.type;
    const size_t lines = call->shape == CVB_SHAPE_EACH ? call->samples.count : call->curves.count;
    exchange current = {.call = call, .output = output};
    for (size_t i = 0; call->shape == CVB_SHAPE_GRID && i < call->samples.count; i++) {
        add_number(&current.parameters,
                   cvb_round_to(type, cvb_sample_parameter(type, &call->samples, i)));
    }
    bool done = true;
    for (size_t first = 0, line = 0; done && line < lines; first = line) {
        while (line < lines && dialogue->request.size < REQUEST_BYTES) {
            add_request(&dialogue->request, &current, line++);
        }
        done = exchange_lines(dialogue, &current, first, line - first, error);
    }
    if (call->shape == CVB_SHAPE_FLATTEN) {
        *(size_t *)output = current.vertices <= call->samples.count ? CVB_OK : CVB_NO_ROOM;
    }
    free(current.parameters.text);
    return done;
}

static bool evaluate(const cvb_evaluator *self, const cvb_curves *curves,
                     const cvb_samples *samples, void *output, cvb_error *error) {
    return make_call(self, &(cvb_call){.curves = *curves, .samples = *samples}, NULL, output,
                     error);
}

cvb_evaluator cvb_external_evaluator(cvb_external *external) {
    static const cvb_query_functions queries = {.evaluate = make_call};
    return (cvb_evaluator){.evaluate = evaluate, .queries = &queries, .context = external};
}
