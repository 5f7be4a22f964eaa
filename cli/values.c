#include "cli/values.h"

#include "accuracy/values.h"
#include "cli/options.h"

const cvb_option cvb_values_options[] = {
    {.name = "values",
     .value = "FILE",
     .help = "in place of kernels, judge this table of t and coordinates, and of curve where INPUT "
             "has several; --type overrides the type that their digits suggest"},
    {.name = "type",
     .value = "TYPE",
     .help = "with --values (default: what their digits suggest)",
     .choices = "f64|f32"},
    {.name = "steps"},
    {.name = "promise"},
    {0}};

bool cvb_has_values(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "values");
}

static cvb_type choose_type(const cvb_arguments *arguments, const cvb_value_file *file) {
    if (cvb_option_given(arguments, "type")) {
        return cvb_option_type(arguments);
    }
    const bool narrow = cvb_looks_like_binary32(file);
    cvb_note("%s is judged as %s; --type says otherwise", file->path,
             narrow ? "f32, since every value could be one" : "f64, since some value is no f32");
    return narrow ? CVB_F32 : CVB_F64;
}

bool cvb_read_values_sweep(const cvb_arguments *arguments, cvb_request *request, cvb_error *error) {
    cvb_sweep *sweep = &request->sweep;
    cvb_pool *pool = cvb_arguments_pool(arguments);
    cvb_given_values *values = cvb_pool_allocate(pool, 1, sizeof *values);
    uint64_t steps = 0;
    if (cvb_operands(arguments)->count != 1) {
        return cvb_fail(error,
                        "--values needs one INPUT: the curves that the values were computed from");
    }
    if ((cvb_option_given(arguments, "steps") &&
         !cvb_option_integer(arguments, "steps", 1, CVB_MAX_STEPS, &steps, error)) ||
        !cvb_read_samples(arguments, request, error)) {
        return false;
    }
    const cvb_read_options options = cvb_option_reading(arguments, NULL);
    const bool read =
        cvb_read_values(cvb_option_text(arguments, "values"), cvb_files_get(sweep->files, 0, error),
                        &options, &values->file, error);
    cvb_pool_keep(pool, values->file.rows);
    const char *promise = cvb_option_text(arguments, "promise");
    if (!read || !cvb_interpret_values(values, choose_type(arguments, &values->file), steps,
                                       promise != NULL ? promise : "auto", error)) {
        return false;
    }
    sweep->values = values;
    sweep->evaluators = (cvb_evaluators){&values->evaluator, 1};
    sweep->steps = (cvb_integers){&values->steps, 1};
    return true;
}
