/* The C that calls the winner. None of the user's text goes into it. */
#include "report/recommend/ranking.h"

#include "accuracy/prepared/prepared.h"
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

static void print_curves(FILE *stream, const cvb_curves *curves) {
    static const char *const bases[] = {
        [CVB_POWER] = "CVB_POWER",
        [CVB_MATRIX] = "CVB_MATRIX, .to_power = to_power",
        [CVB_BSPLINE] = "CVB_BSPLINE, .knots = knots, .knot_count = knot_count"};
    (void)fprintf(stream,
                  "    const cvb_curves curves = {\n"
                  "        .type = %s, .degree = %u, .dim = %u, .count = count, .control = control",
                  curves->type == CVB_F32 ? "CVB_F32" : "CVB_F64", curves->degree, curves->dim);
    if (curves->basis != CVB_BSPLINE && curves->stride != 0 &&
        curves->stride != curves->degree + 1) {
        (void)fprintf(stream, ",\n        .stride = %zu", curves->stride);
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

static void print_function(FILE *stream, const cvb_prepared *prepared, const cvb_samples *samples,
                           const char *name) {
    const cvb_curves *curves = &prepared->curves;
    const char *type = curves->type == CVB_F32 ? "float" : "double";
    (void)fprintf(stream,
                  "\n/* `count` %spieces of degree %u%s. A control point has %u coordinates%s.\n"
                  " * Writes count * %zu values for each coordinate: all x first. */\n"
                  "cvb_status %s(const cvb_kernel *kernel, const %s *control, size_t count,\n    ",
                  curves->rational ? "rational " : "", curves->degree,
                  prepared->batch->solve != CVB_SOLVE_NONE ? ", solved for already" : "",
                  curves->dim, curves->rational ? ", then its weight" : "", samples->steps + 1,
                  name, type);
    if (curves->basis == CVB_BSPLINE) {
        (void)fprintf(stream, "    const %s *knots, size_t knot_count,\n    ", type);
    }
    (void)fprintf(stream, "    %s *output) {\n", type);
    if (curves->basis == CVB_MATRIX) {
        print_matrix(stream, "to_power", curves->to_power, curves->degree + 1);
        print_matrix(stream, "to_bezier", curves->to_bezier, curves->degree + 1);
    }
    print_curves(stream, curves);
    (void)fprintf(stream, "    const cvb_samples samples = {.steps = %zu", samples->steps);
    if (samples->derivative > 0) {
        (void)fprintf(stream, ", .derivative = %u", samples->derivative);
    }
    (void)fputs("};\n"
                "    const cvb_status status = cvb_evaluate(kernel, &curves, &samples, output);\n"
                "    if (status != CVB_OK) {\n"
                "        fprintf(stderr, \"cvb_evaluate: %s\\n\", cvb_status_message(status));\n"
                "    }\n"
                "    return status;\n}\n",
                stream);
}

typedef struct c_file {
    FILE *stream;
    cvb_type type;
    size_t batches, printed;
} c_file;

static bool print_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                        cvb_error *error) {
    c_file *file = context;
    char name[40] = "evaluate";
    if (file->batches > 1) {
        (void)snprintf(name, sizeof name, "evaluate_kind_%zu", ++file->printed);
    }
    cvb_prepared prepared;
    if (!cvb_prepare(batch, file->type, &prepared, error)) {
        return false;
    }
    const cvb_samples grid = {.steps = sweep->steps.items[0], .derivative = sweep->derivative};
    print_function(file->stream, &prepared, &grid, name);
    cvb_prepared_free(&prepared);
    return true;
}

/* A narrower ISA that won is taken where the CPU has it. */
static void print_kernel(FILE *stream, const cvb_evaluator *kernel) {
    const cvb_kernel_info *info = &kernel->info;
    (void)fprintf(
        stream,
        "/* Call once, and keep the result. It picks the ISA at run time. The choice was made\n"
        " * on %s: other ISAs round differently, so check the tolerance on yours. */\n"
        "const cvb_kernel *chosen_kernel(void) {\n",
        info->isa);
    if (cvb_is_best(kernel)) {
        (void)fputs("    return ", stream);
    } else {
        (void)fprintf(stream,
                      "    const cvb_kernel *kernel = cvb_kernel_find(\"%s\");\n"
                      "    return cvb_kernel_available(kernel) ? kernel : ",
                      info->name);
    }
    (void)fprintf(stream, "cvb_kernel_find(\"%s.%s.best\");\n}\n", info->method,
                  cvb_type_name(info->type));
}

static bool print_file(FILE *stream, const cvb_sweep *sweep, const cvb_evaluator *kernel,
                       bool is_choice, cvb_error *error) {
    (void)fprintf(stream,
                  "\n/* %s. Link with: pkg-config --cflags --libs curvebench */\n"
                  "#include <curvebench.h>\n#include <stdio.h>\n\n",
                  is_choice ? "The call" : "The choice is a plug-in; this is the library's best");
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
