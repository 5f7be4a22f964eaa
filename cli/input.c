#include "cli/input.h"

#include "harness/support/progress.h"

#include <stdlib.h>

const cvb_option cvb_input_options[] = {
    {.name = "basis",
     .value = "NAME",
     .help = "what a table's points mean: bezier, bezier:D, power, hermite, catmull-rom, "
             "catmull-rom:ALPHA, "
             "cardinal:T, tcb:T,C,B, bspline, bspline:D, natural, c2-chain, fit:K or "
             "constraints:SPEC"},
    {.name = "closed", .help = "wrap a spline around", .scope = CVB_FOR_FAMILIES_AND_TABLES},
    {.name = "ends",
     .value = "KIND",
     .help = "how a Catmull-Rom or natural spline ends",
     .choices = "reflect|clamped|not-a-knot",
     .scope = CVB_FOR_FAMILIES_AND_TABLES},
    {.name = "knots",
     .value = "LIST",
     .help = "a B-spline's knots, or a file of them",
     .scope = CVB_FOR_FAMILIES_AND_TABLES},
    {.name = "delimiter",
     .value = "NAME",
     .help = "what separates a table's columns, if that is ambiguous",
     .choices = "comma|semicolon|tab|space|bar",
     .scope = CVB_FOR_TABLES},
    {.name = "decimal",
     .value = "MARK",
     .help = "a table's decimal mark, if that is ambiguous",
     .choices = "point|comma",
     .scope = CVB_FOR_TABLES},
    {.name = "header",
     .value = "ANSWER",
     .help = "whether a table's first row of numbers is a header",
     .choices = "yes|no",
     .scope = CVB_FOR_TABLES},
    {.name = "columns",
     .value = "LIST",
     .help =
         "what a table's columns hold, such as curve,t,x,y,z,x4,w or x0,y0,x1,y1; - leaves one out",
     .scope = CVB_FOR_TABLES},
    {0}};

const cvb_option cvb_family_options[] = {
    {.name = "family",
     .value = "LIST",
     .help = "without INPUT: uniform, smooth, alternating, offset, wide, roots, degenerate or all",
     .fallback = "all",
     .scope = CVB_FOR_FAMILIES},
    {.name = "curves",
     .value = "N",
     .help = "generated curves, or pieces of a generated spline",
     .fallback = "1",
     .scope = CVB_FOR_FAMILIES},
    {.name = "dim",
     .value = "D",
     .help = "their dimension, 1 to 4",
     .fallback = "2",
     .scope = CVB_FOR_FAMILIES},
    {.name = "seed",
     .value = "N",
     .help = "their seed",
     .fallback = "1",
     .scope = CVB_FOR_FAMILIES},
    {0}};

const cvb_option cvb_derivative_options[] = {
    {.name = "derivative", .value = "K", .help = "the Kth derivative, in place of the curve"}, {0}};

bool cvb_option_derivative(const cvb_arguments *arguments, unsigned *derivative, cvb_error *error) {
    uint64_t value = 0;
    const bool valid =
        cvb_option_integer(arguments, "derivative", 0, CVB_MAX_DEGREE, &value, error);
    *derivative = (unsigned)value;
    return valid;
}

static void note_warning(void *context, const char *message) {
    (void)context;
    cvb_note("warning: %s", message);
}

/* The character for an option's choice, or 0 where it has none. */
static char chosen(const cvb_arguments *arguments, const char *name, const char *characters) {
    return (char)(cvb_option_text(arguments, name) != NULL
                      ? characters[cvb_option_choice(arguments, name)]
                      : 0);
}

cvb_read_options cvb_option_reading(const cvb_arguments *arguments, const cvb_scheme *scheme) {
    return (cvb_read_options){
        .scheme = scheme,
        .delimiter = chosen(arguments, "delimiter", ",;\t |"),
        .decimal = chosen(arguments, "decimal", ".,"),
        .header = (cvb_header)chosen(arguments, "header", (char[]){CVB_HEADER_YES, CVB_HEADER_NO}),
        .columns = cvb_option_text(arguments, "columns"),
        .warn = note_warning};
}

cvb_scheme *cvb_option_scheme(const cvb_arguments *arguments, cvb_error *error) {
    const char *list = cvb_option_text(arguments, "knots");
    size_t count = 0;
    double *knots = NULL;
    if (list != NULL) {
        knots = cvb_read_knots(list, chosen(arguments, "decimal", ".,"), &count, error);
        if (knots == NULL) {
            cvb_fail(error, "--knots: %s", error->message);
            return NULL;
        }
    }
    cvb_scheme *scheme = cvb_scheme_new(cvb_option_text(arguments, "basis"),
                                        cvb_option_given(arguments, "closed"), knots, count, error);
    free(knots);
    const cvb_spline_ends ends = (cvb_spline_ends)chosen(
        arguments, "ends", (char[]){CVB_ENDS_REFLECT, CVB_ENDS_CLAMPED, CVB_ENDS_NOT_A_KNOT});
    if (scheme != NULL && ends != CVB_ENDS_DEFAULT && !cvb_scheme_set_ends(scheme, ends, error)) {
        cvb_fail(error, "--ends %s: %s", cvb_option_text(arguments, "ends"), error->message);
        cvb_scheme_free(scheme);
        return NULL;
    }
    return scheme;
}

cvb_input *cvb_load_input(const cvb_arguments *arguments, const char *path, cvb_error *error) {
    cvb_scheme *scheme = cvb_option_scheme(arguments, error);
    const cvb_read_options options = cvb_option_reading(arguments, scheme);
    cvb_input *input = scheme != NULL ? cvb_read_input(path, &options, error) : NULL;
    if (input != NULL) {
        cvb_note_input(input);
    }
    cvb_scheme_free(scheme);
    return input;
}
