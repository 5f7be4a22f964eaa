#include "cli/sweep_options.h"

#include "accuracy/geometry/operations.h"
#include "accuracy/queries.h"

/* ---- The shape ---- */

const cvb_option cvb_shape_options[] = {
    {.name = "shape",
     .value = "SHAPE",
     .help = "the call: a grid on every curve, each curve at a t of its own, or one spline at 4096 "
             "parameters; queries come in random order unless sorted. Without --curves, each takes "
             "4096 curves and spline 64 spans",
     .fallback = "grid",
     .choices = CVB_SHAPE_NAMES},
    {.name = "up-to", .value = "K", .help = "the value and its first K derivatives, from one call"},
    {0}};

bool cvb_has_queries(const cvb_arguments *arguments) {
    return cvb_option_choice(arguments, "shape") > 0;
}

const cvb_schema *cvb_shaped_schema(const cvb_arguments *arguments, cvb_table_id table) {
    cvb_schema *schema = cvb_pool_allocate(cvb_arguments_pool(arguments), 1, sizeof *schema);
    const bool shaped =
        cvb_option_given(arguments, "shape") || cvb_option_given(arguments, "up-to");
    *schema = shaped ? cvb_schema_with_shapes(table) : cvb_schemas[table];
    return schema;
}

static const cvb_integers no_steps = CVB_INTEGERS(0);

static bool read_shape(const cvb_arguments *arguments, cvb_sweep *sweep, cvb_error *error) {
    /* In the order of CVB_SHAPE_NAMES. */
    static const cvb_call_kind kinds[] = {{.shape = CVB_SHAPE_GRID},
                                          {.shape = CVB_SHAPE_EACH},
                                          {.shape = CVB_SHAPE_SPLINE},
                                          {.shape = CVB_SHAPE_EACH, .sorted = true},
                                          {.shape = CVB_SHAPE_SPLINE, .sorted = true}};
    uint64_t up_to = 0;
    if (!cvb_option_integer(arguments, "up-to", 0, CVB_MAX_DEGREE, &up_to, error)) {
        return false;
    }
    sweep->calls = kinds[cvb_option_choice(arguments, "shape")];
    sweep->calls.up_to = (unsigned)up_to;
    sweep->steps = cvb_has_queries(arguments) ? no_steps : sweep->steps;
    return sweep->derivative == 0 || cvb_is_plain_grid(sweep->calls) ||
           cvb_fail(error,
                    "--derivative gives one derivative alone, on a grid: with --shape or --up-to, "
                    "ask for --up-to %u",
                    sweep->derivative);
}

/* ---- Curves ---- */

static bool read_files(const cvb_arguments *arguments, cvb_sweep *sweep, cvb_error *error) {
    if (cvb_option_given(arguments, "degree") &&
        !cvb_option_degrees(arguments, &sweep->degrees, error)) {
        return false;
    }
    const cvb_read_options options = cvb_option_reading(arguments, sweep->scheme);
    sweep->files = cvb_files_open(cvb_operands(arguments), &options, error);
    bool degrees[CVB_MAX_DEGREE + 1] = {false};
    return sweep->files != NULL &&
           (cvb_sweep_degrees(sweep, degrees) > 0 ||
            cvb_fail(error, "--degree %s selects none of the curves that were read: leave it out",
                     cvb_option_text(arguments, "degree")));
}

/* In the order given, and each once. */
static bool read_family_names(const cvb_arguments *arguments, cvb_names *families,
                              cvb_error *error) {
    const char *list = cvb_option_text(arguments, "family");
    if (list == NULL) {
        return true;
    }
    cvb_words known = cvb_family_names();
    cvb_words named = strcmp(list, "all") == 0 ? cvb_family_names() : cvb_words_split(list, ',');
    const char **items =
        cvb_pool_allocate(cvb_arguments_pool(arguments), named.count, sizeof *items);
    *families = (cvb_names){items, 0};
    bool valid = true;
    for (size_t i = 0; valid && i < named.count; i++) {
        const size_t family = cvb_words_find(&known, named.items[i]);
        valid = family < known.count || cvb_fail_unknown(error, "family", named.items[i], &known);
        if (valid && cvb_words_find(&named, named.items[i]) == i) {
            items[families->count++] = cvb_family_name(family);
        }
    }
    cvb_words_free(&named);
    cvb_words_free(&known);
    return valid;
}

/* A spline's basis fixes the degree, and its knots may fix the number of pieces. */
static bool check_spline(const cvb_arguments *arguments, const cvb_sweep *sweep, cvb_error *error) {
    const cvb_scheme *scheme = sweep->scheme;
    bool selected = !cvb_option_given(arguments, "degree");
    for (size_t i = 0; i < sweep->degrees.count; i++) {
        selected = selected || sweep->degrees.items[i] == scheme->degree;
    }
    if (!selected) {
        return cvb_fail(error, "--degree %s selects nothing: basis %s has degree %u",
                        cvb_option_text(arguments, "degree"), scheme->name, scheme->degree);
    }
    size_t pieces = 0;
    return sweep->curves == 0 ||
           cvb_scheme_pieces(scheme, cvb_scheme_points(scheme, sweep->curves), &pieces, error);
}

static bool read_families(const cvb_arguments *arguments, cvb_sweep *sweep, cvb_error *error) {
    uint64_t curves = 0;
    uint64_t dim = 0;
    if (!read_family_names(arguments, &sweep->families, error) ||
        !cvb_option_degrees(arguments, &sweep->degrees, error) ||
        !cvb_option_integer(arguments, "curves", 1, CVB_MAX_CURVES, &curves, error) ||
        !cvb_option_integer(arguments, "dim", 1, CVB_MAX_DIM, &dim, error) ||
        !cvb_option_integer(arguments, "seed", 0, UINT64_MAX, &sweep->seed, error)) {
        return false;
    }
    enum { USUAL_SPANS = 64 };
    const size_t usual = sweep->calls.shape == CVB_SHAPE_EACH ? CVB_USUAL_QUERIES : USUAL_SPANS;
    sweep->curves =
        cvb_has_queries(arguments) && !cvb_option_given(arguments, "curves") ? usual : curves;
    sweep->dim = (unsigned)dim;
    return sweep->scheme->one_piece || check_spline(arguments, sweep, error);
}

/* Reads the sweep's curves: every INPUT or, with none, the families. --degree narrows files only if
 * it was given. An option with neither a value nor a fallback leaves its member empty. */
static bool read_curves(const cvb_arguments *arguments, cvb_request *request, cvb_error *error) {
    request->sweep.scheme = request->scheme = cvb_option_scheme(arguments, error);
    return request->scheme != NULL &&
           (cvb_operands(arguments)->count > 0 ? read_files
                                               : read_families)(arguments, &request->sweep, error);
}

bool cvb_read_samples(const cvb_arguments *arguments, cvb_request *request, cvb_error *error) {
    return cvb_option_steps(arguments, &request->sweep.steps, error) &&
           cvb_option_derivative(arguments, &request->sweep.derivative, error) &&
           read_shape(arguments, &request->sweep, error) && read_curves(arguments, request, error);
}

bool cvb_read_sweep(const cvb_arguments *arguments, cvb_request *request, cvb_error *error) {
    cvb_sweep *sweep = &request->sweep;
    if (!cvb_select_kernels(arguments, &request->kernels, error)) {
        return false;
    }
    sweep->evaluators = request->kernels.selected;
    return cvb_read_samples(arguments, request, error);
}

/* Limits the work of a run whose --steps or --curves were not given. harness/sweep.h defines the
 * limits. */
static void limit_sweep(const cvb_arguments *arguments, cvb_sweep *sweep) {
    const bool usual_steps = !cvb_option_given(arguments, "steps");
    if (sweep->files != NULL) {
        sweep->skip_at_points = usual_steps ? 1 << 22 : 0;
        return;
    }
    sweep->cut_at_points = cvb_option_given(arguments, "curves") ? 0 : 1 << 16;
    sweep->skip_at_steps = usual_steps && !cvb_option_given(arguments, "family") ? 1 << 16 : 0;
    /* With --steps, every step count must see the same curves, so the limit is lifted if it would
     * cut any. Otherwise it stays set: it is part of the digest that matches saved shards. */
    const size_t most = sweep->scheme->one_piece ? sweep->curves : CVB_MAX_CURVES;
    for (size_t i = 0; !usual_steps && i < sweep->steps.count; i++) {
        if (cvb_sweep_pieces(sweep, most, sweep->steps.items[i] + 1) < most) {
            sweep->cut_at_points = 0;
        }
    }
}

bool cvb_read_error_sweep(const cvb_arguments *arguments, cvb_request *request, cvb_error *error) {
    if (!cvb_option_threads(arguments, &request->sweep.threads, error) ||
        !cvb_read_sweep(arguments, request, error)) {
        return false;
    }
    if (!cvb_has_queries(arguments)) {
        limit_sweep(arguments, &request->sweep);
    }
    return true;
}

cvb_exit cvb_request_end(cvb_request *request, cvb_exit status) {
    cvb_files_close(request->sweep.files);
    cvb_scheme_free(request->scheme);
    return cvb_selection_end(&request->kernels, status);
}

/* ---- Operations ---- */

enum { MAX_TOLERANCES = 64 };

const cvb_option cvb_operation_options[] = {
    {.name = "op",
     .value = "NAME",
     .help = "a geometric operation, in place of evaluation",
     .choices = CVB_OPERATION_NAMES},
    {.name = "type",
     .value = "TYPE",
     .help = "what --op rounds the points to (default: f64, or a plugged-in flattener's type)",
     .choices = "f64|f32"},
    {0}};

const cvb_option cvb_flatten_options[] = {
    {.name = "tolerance",
     .value = "LIST",
     .help = "with --op flatten: distances, such as 0.1,1 (default: two to suit the input)"},
    {.name = "method",
     .value = "LIST",
     .help = "with --op flatten: of curvature, wang, midpoint and forward (default: all)"},
    {.name = "plugin"},
    {.name = "external"},
    {0}};

bool cvb_has_operation(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "op");
}

bool cvb_has_flatten(const cvb_arguments *arguments) {
    return cvb_has_operation(arguments) && cvb_option_choice(arguments, "op") == CVB_OP_FLATTEN;
}

static bool read_tolerances(const cvb_arguments *arguments, cvb_sweep *sweep, cvb_error *error) {
    const char *list = cvb_option_text(arguments, "tolerance");
    cvb_words words = list != NULL ? cvb_words_split(list, ',') : (cvb_words){0};
    double *tolerances =
        cvb_pool_allocate(cvb_arguments_pool(arguments), words.count, sizeof *tolerances);
    bool valid = words.count <= MAX_TOLERANCES ||
                 cvb_fail(error, "--tolerance takes at most %d values", MAX_TOLERANCES);
    for (size_t i = 0; valid && i < words.count; i++) {
        valid = (cvb_parse_number(words.items[i], &tolerances[i], error) && tolerances[i] > 0) ||
                cvb_fail(error, "--tolerance: '%s' is not a positive number", words.items[i]);
    }
    sweep->geometry.tolerances = tolerances;
    sweep->geometry.tolerance_count = words.count;
    cvb_words_free(&words);
    return valid;
}

bool cvb_read_operation(const cvb_arguments *arguments, cvb_request *request, cvb_error *error) {
    cvb_sweep *sweep = &request->sweep;
    sweep->label = cvb_option_text(arguments, "op");
    sweep->geometry.operation = (cvb_operation)cvb_option_choice(arguments, "op");
    sweep->geometry.type = cvb_option_type(arguments);
    sweep->geometry.decades = 2;
    if (cvb_operands(arguments)->count == 0 && cvb_option_given(arguments, "curves")) {
        sweep->geometry.curves = SIZE_MAX;
    }
    cvb_words flatteners = cvb_words_split(CVB_FLATTENER_NAMES, '|');
    const bool read =
        cvb_select_flatteners(arguments, &request->kernels, error) &&
        read_tolerances(arguments, sweep, error) &&
        cvb_option_set(arguments, "method", &flatteners, &sweep->geometry.flatteners, error) &&
        read_curves(arguments, request, error);
    cvb_words_free(&flatteners);
    sweep->evaluators = request->kernels.selected;
    if (!cvb_option_given(arguments, "type") && sweep->evaluators.count > 0) {
        sweep->geometry.type = sweep->evaluators.items[0].info.type;
    }
    return read;
}
