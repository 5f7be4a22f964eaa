/* A plug-in's kernel in its worker: the simple form and the batch form behind one face. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_FORMS_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_FORMS_H

#include "harness/evaluators/plugins/protocol.h"

#include <curvebench_plugin.h>

/* Fails on a kernel that is declared wrongly. */
bool cvb_form_declaration(const cvb_plugin_kernel *kernel, cvb_declaration *declaration,
                          cvb_error *error);

bool cvb_form_accepts(const cvb_plugin_kernel *kernel, const cvb_curves *curves,
                      const cvb_samples *samples);

/* Only its `evaluate` may be used. */
cvb_evaluator cvb_form_evaluator(const cvb_plugin_kernel *kernel);

#endif
