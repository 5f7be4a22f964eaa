/* A class is the error bound that every usual way of writing one sound method keeps. It lets a
 * plug-in be judged without an analysis of its own arithmetic. */
#ifndef CVB_HARNESS_EVALUATORS_CLASSES_H
#define CVB_HARNESS_EVALUATORS_CLASSES_H

#include "curvebench.h"

/* Tightest first. CONVEX and BERNSTEIN lie within every later class, and POWER within STEPPER.
 * DIFFERENCE lies only within AUTO. */
typedef enum cvb_class {
    CVB_CLASS_CONVEX,
    CVB_CLASS_BERNSTEIN,
    CVB_CLASS_DIFFERENCE,
    CVB_CLASS_POWER,
    CVB_CLASS_STEPPER,
    CVB_CLASS_AUTO, /* at each value, the loosest of them all */
    CVB_CLASSES
} cvb_class;

/* The class as a kernel that serves every call, for cvb_error_bound alone: it cannot be run. Its
 * `method` is the class's name, and its `summary` says what code it is for. */
const cvb_kernel *cvb_class_kernel(cvb_class id, cvb_type type);

#endif
