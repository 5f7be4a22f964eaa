/* The C that calls the winner. None of the user's text goes into it. */
#include "report/recommend/ranking.h"

#include "accuracy/prepared/prepared.h"
#include "harness/evaluators/patterns.h"
#include "harness/support/number.h"

static void print_matrix(FILE *stream, const char *name, const double *entries, unsigned order) {
    if (entries == NULL) {
        return;
    }
    (void)fprintf(stream, "    static const double %s[] = {\n", name);
    for (unsigned i = 0; i < order * order; i++) {
        (void)fprintf(stream, "%s%s,%s", i % order == 0 ? "        " : " ",
                      cvb_number(entries[i]).text, (i + 1) % order == 0 ? "\n" : "");
    }
    (void)fputs("    };\n", stream);
}

/* The library's solves give a chain, whose pieces share their end points. */
static void print_curves(FILE *stream, const cvb_prepared *prepared) {
    const cvb_curves *curves = &prepared->curves;
    const size_t stride = prepared->batch->solve != CVB_SOLVE_NONE ? 3 : curves->stride;
    static const char *const bases[] = {
        [CVB_POWER] = "CVB_POWER",
        [CVB_MATRIX] = "CVB_MATRIX, .to_power = to_power",
        [CVB_BSPLINE] = "CVB_BSPLINE, .knots = knots, .knot_count = knot_count"};
    (void)fprintf(stream,
                  "    const cvb_curves curves = {\n"
                  "        .type = %s, .degree = %u, .dim = %u, .count = count, .control = control",
                  curves->type == CVB_F32 ? "CVB_F32" : "CVB_F64", curves->degree, curves->dim);
    if (curves->basis != CVB_BSPLINE && stride != 0 && stride != curves->degree + 1) {
        (void)fprintf(stream, ",\n        .stride = %zu", stride);
    }
    if (curves->rational) {
        (void)fputs(",\n        .rational = true", stream);
    }
    if (curves->basis != CVB_BEZIER) {
        (void)fprintf(stream, ",\n        .basis = %s%s", bases[curves->basis],
                      curves->to_bezier != NULL ? ", .to_bezier = to_bezier" : "");
    }
    (void)fputs("};\n", stream);
}

static void print_heading(FILE *stream, const cvb_prepared *prepared) {
    const cvb_curves *curves = &prepared->curves;
    (void)fprintf(stream,
                  "\n/* `count` %spieces of degree %u%s. A control point has %u coordinates%s.\n",
                  curves->rational ? "rational " : "", curves->degree,
                  prepared->batch->solve != CVB_SOLVE_NONE ? ", from cvb_spline_solve_with" : "",
                  curves->dim, curves->rational ? ", then its weight" : "");
}

static const char *c_type(const cvb_curves *curves) {
    return curves->type == CVB_F32 ? "float" : "double";
}

/* The function's first lines, up to its last parameters. */
static void print_signature(FILE *stream, const cvb_curves *curves, const char *name,
                            const char *suffix) {
    (void)fprintf(
        stream, "cvb_status %s%s(const cvb_kernel *kernel, const %s *control, size_t count,\n    ",
        name, suffix, c_type(curves));
    if (curves->basis == CVB_BSPLINE) {
        (void)fprintf(stream, "    const %s *knots, size_t knot_count,\n    ", c_type(curves));
    }
}

static void print_description(FILE *stream, const cvb_prepared *prepared) {
    const cvb_curves *curves = &prepared->curves;
    if (curves->basis == CVB_MATRIX) {
        print_matrix(stream, "to_power", curves->to_power, curves->degree + 1);
        print_matrix(stream, "to_bezier", curves->to_bezier, curves->degree + 1);
    }
    print_curves(stream, prepared);
}

static void print_checked_call(FILE *stream, const char *function, const char *arguments) {
    (void)fprintf(stream,
                  "    const cvb_status status = %s(%s);\n"
                  "    if (status != CVB_OK) {\n"
                  "        fprintf(stderr, \"%s: %%s\\n\", cvb_status_message(status));\n"
                  "    }\n"
                  "    return status;\n}\n",
                  function, arguments, function);
}

/* Ends the comment that says what a function writes. */
static void print_derivatives(FILE *stream, unsigned up_to) {
    if (up_to > 0) {
        (void)fprintf(stream, "\n * As many again follow for each derivative up to %u.", up_to);
    }
    (void)fputs(" */\n", stream);
}

static void print_grid(FILE *stream, const cvb_prepared *prepared, const cvb_sweep *sweep,
                       const char *suffix) {
    const cvb_curves *curves = &prepared->curves;
    const size_t steps = sweep->steps.items[0];
    const unsigned derivative = sweep->derivative + sweep->calls.up_to;
    (void)fprintf(stream, " * Writes count * %zu values for each coordinate: all x first.",
                  steps + 1);
    print_derivatives(stream, sweep->calls.up_to);
    print_signature(stream, curves, "evaluate", suffix);
    (void)fprintf(stream, "    %s *output) {\n", c_type(curves));
    print_description(stream, prepared);
    (void)fprintf(stream, "    const cvb_samples samples = {.steps = %zu", steps);
    if (derivative > 0) {
        (void)fprintf(stream, ", .derivative = %u", derivative);
    }
    (void)fputs("};\n", stream);
    print_checked_call(stream, sweep->calls.up_to > 0 ? "cvb_evaluate_up_to" : "cvb_evaluate",
                       "kernel, &curves, &samples, output");
}

static void print_each(FILE *stream, const cvb_prepared *prepared, unsigned up_to,
                       const char *suffix) {
    const cvb_curves *curves = &prepared->curves;
    (void)fputs(
        " * Writes a point for each query: piece curve[i], or piece i if `curve` is NULL, at t[i].",
        stream);
    print_derivatives(stream, up_to);
    print_signature(stream, curves, "evaluate", suffix);
    (void)fprintf(stream,
                  "    const uint32_t *curve, const %s *t, size_t query_count, %s *output) {\n",
                  c_type(curves), c_type(curves));
    print_description(stream, prepared);
    (void)fprintf(stream,
                  "    const cvb_queries queries = {.count = query_count, .t = t, .curve = curve, "
                  ".up_to = %u};\n",
                  up_to);
    print_checked_call(stream, "cvb_evaluate_each", "kernel, &curves, &queries, output");
}

static void print_spline(FILE *stream, const cvb_prepared *prepared, unsigned up_to,
                         const char *suffix) {
    const cvb_curves *curves = &prepared->curves;
    (void)fputs(" * Call once for a spline, and free() the table when it is done with. */\n",
                stream);
    print_signature(stream, curves, "prepare", suffix);
    (void)fputs("    cvb_spline_table **table) {\n", stream);
    print_description(stream, prepared);
    (void)fprintf(stream, "    *table = malloc(cvb_spline_table_size(kernel, &curves, %u));\n",
                  up_to);
    char arguments[40];
    (void)snprintf(arguments, sizeof arguments, "kernel, &curves, %u, *table", up_to);
    print_checked_call(stream, "cvb_spline_prepare", arguments);
    (void)fprintf(stream, "\n/* Writes a point for each t, which lies %s.",
                  curves->basis == CVB_BSPLINE ? "in the domain of the knots"
                                               : "between 0 and the number of pieces");
    print_derivatives(stream, up_to);
    (void)fprintf(
        stream,
        "cvb_status evaluate%s(const cvb_spline_table *table, const %s *t, size_t query_count,\n"
        "        %s *output) {\n"
        "    const cvb_queries queries = {.count = query_count, .t = t, .up_to = %u};\n",
        suffix, c_type(curves), c_type(curves), up_to);
    print_checked_call(stream, "cvb_spline_evaluate", "table, &queries, output");
}

typedef struct c_file {
    FILE *stream;
    cvb_type type;
    size_t batches, printed;
} c_file;

static bool print_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                        cvb_error *error) {
    c_file *file = context;
    char suffix[32] = "";
    if (file->batches > 1) {
        (void)snprintf(suffix, sizeof suffix, "_kind_%zu", ++file->printed);
    }
    cvb_prepared prepared;
    if (!cvb_prepare(batch, file->type, &prepared, error)) {
        return false;
    }
    print_heading(file->stream, &prepared);
    if (sweep->calls.shape == CVB_SHAPE_GRID) {
        print_grid(file->stream, &prepared, sweep, suffix);
    } else {
        (sweep->calls.shape == CVB_SHAPE_EACH ? print_each : print_spline)(
            file->stream, &prepared, sweep->calls.up_to, suffix);
    }
    cvb_prepared_free(&prepared);
    return true;
}

/* The method's own function links no other method. A narrower ISA can only be had by name. */
static void print_kernel(FILE *stream, const cvb_evaluator *kernel) {
    const cvb_kernel_info *info = &kernel->info;
    (void)fprintf(stream,
                  "/* This links one method alone, and picks its widest ISA at run time. The "
                  "choice was made\n"
                  " * on %s: other ISAs round differently, so check the tolerance on yours.",
                  info->isa);
    if (!cvb_is_best(kernel)) {
        (void)fprintf(stream,
                      "\n * To get %s where the CPU has a wider ISA, build the library with "
                      "CVB_SKIP_ISAS, or\n"
                      " * call cvb_kernel_find(\"%s\"), which links every method.",
                      info->isa, info->name);
    }
    (void)fputs(" */\nconst cvb_kernel *chosen_kernel(void) {\n    return cvb_kernel_", stream);
    for (const char *letter = info->method; *letter != '\0'; letter++) {
        (void)fputc(*letter == '-' ? '_' : *letter, stream);
    }
    (void)fprintf(stream, "_%s();\n}\n", cvb_type_name(info->type));
}

static bool print_file(FILE *stream, const cvb_sweep *sweep, const cvb_evaluator *kernel,
                       bool is_choice, cvb_error *error) {
    (void)fprintf(stream,
                  "\n/* %s. Link with: pkg-config --cflags --libs curvebench */\n"
                  "#include <curvebench.h>\n#include <stdio.h>\n%s\n",
                  is_choice ? "The call" : "The choice is a plug-in; this is the library's best",
                  sweep->calls.shape == CVB_SHAPE_SPLINE ? "#include <stdlib.h>\n" : "");
    print_kernel(stream, kernel);
    bool degrees[CVB_MAX_DEGREE + 1] = {false};
    c_file file = {
        .stream = stream, .type = kernel->info.type, .batches = cvb_sweep_degrees(sweep, degrees)};
    return cvb_sweep_run(sweep, (cvb_measurement){.measure = print_batch, .context = &file}, error);
}

bool cvb_print_call(FILE *stream, const cvb_question *question, const cvb_ranked *ranking,
                    cvb_error *error) {
    for (size_t i = 0; i < question->sweep->evaluators.count && ranking[i].meets; i++) {
        if (ranking[i].evaluator->kernel != NULL) {
            return print_file(stream, question->sweep, ranking[i].evaluator, i == 0, error);
        }
    }
    return true;
}
