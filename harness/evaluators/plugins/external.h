/* An external program: an evaluator or a flattener in any language, which answers lines of text.
 * docs/external.md defines the protocol. A worker runs it in place of a plug-in. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_EXTERNAL_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_EXTERNAL_H

#include "harness/evaluators/plugins/dialogue.h"
#include "harness/evaluators/plugins/protocol.h"

enum { CVB_EXTERNAL_VERSION = 1 };

/* What a program's first line says. */
typedef struct cvb_greeting {
    cvb_declaration declaration;
    bool degrees[CVB_MAX_DEGREE + 1], dims[CVB_MAX_DIM + 1]; /* that it takes */
} cvb_greeting;

bool cvb_parse_greeting(const char *line, cvb_greeting *greeting, cvb_error *error);

/* Fails with what was expected, and the start of the line that came instead. */
bool cvb_fail_nonsense(cvb_error *error, const char *expected, const char *line);

typedef struct cvb_external cvb_external;

/* Starts the command and reads its greeting. It lives as long as the worker. */
cvb_external *cvb_external_start(const char *command, cvb_declaration *declaration,
                                 cvb_error *error);

/* As cvb_form_accepts and cvb_form_evaluator. */
bool cvb_external_accepts(const cvb_external *external, const cvb_call *call);
cvb_evaluator cvb_external_evaluator(cvb_external *external);

#endif
