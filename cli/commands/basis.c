#include "cli/options.h"
#include "harness/curves/scheme.h"
#include "harness/support/memory.h"
#include "plots/drawing.h"

#include <stdlib.h>
#include <string.h>

static const cvb_option options[] = {
    {.name = "basis", .value = "NAME", .help = "the basis, in place of the operand"},
    {.name = "degree", .value = "D", .help = "the degree of bezier or power", .fallback = "3"},
    {.name = "plot",
     .value = "FILE",
     .help = "draw the blending functions, as .svg, .png, .pdf or .gp"},
    {0}};

/* Constraints need no "constraints:" before them here. */
static cvb_scheme *choose_scheme(const cvb_arguments *arguments, cvb_error *error) {
    const cvb_words *operands = cvb_operands(arguments);
    if ((operands->count > 0) == cvb_option_given(arguments, "basis")) {
        cvb_fail(error, "expected one basis, as in: curvebench basis hermite");
        return NULL;
    }
    char *text = operands->count > 0 ? cvb_words_join(operands, " ")
                                     : cvb_format("%s", cvb_option_text(arguments, "basis"));
    const bool bare = strchr(text, '(') != NULL && strchr(text, ':') == NULL;
    char *name = cvb_format("%s%s", bare ? "constraints:" : "", text);
    cvb_scheme *scheme = cvb_scheme_new(name, false, NULL, 0, error);
    free(name);
    free(text);
    return scheme;
}

/* Gives the scheme a matrix, where it had no need of one. */
static bool find_matrix(const cvb_arguments *arguments, cvb_scheme *scheme, cvb_error *error) {
    uint64_t degree = scheme->degree;
    if ((scheme->one_piece || cvb_option_given(arguments, "degree")) &&
        !cvb_option_integer(arguments, "degree", 0, CVB_MAX_DEGREE, &degree, error)) {
        return false;
    }
    if (!scheme->one_piece && degree != scheme->degree) {
        return cvb_fail(error, "basis %s has degree %u: leave out --degree", scheme->name,
                        scheme->degree);
    }
    if (scheme->matrix == NULL && scheme->solve != CVB_SOLVE_NONE) {
        return cvb_fail(error, "basis %s has no matrix: each piece depends on %s", scheme->name,
                        scheme->solve == CVB_SOLVE_CATMULL_ROM ? "the distances of its points"
                                                               : "all the points, through a solve");
    }
    if (scheme->matrix == NULL) {
        scheme->matrix =
            (scheme->basis == CVB_POWER ? cvb_matrix_power : cvb_matrix_bezier)((unsigned)degree);
    }
    return true;
}

/* The ids that cvb_schema_add gives the columns. */
enum { POWER = 1, FIRST_POINT };

static bool put_row(cvb_writer *writer, const cvb_matrix *matrix, unsigned power,
                    cvb_error *error) {
    cvb_cell row[CVB_COLUMN_IDS] = {[POWER] = cvb_integer(power)};
    for (unsigned j = 0; j < matrix->order; j++) {
        row[FIRST_POINT + j] =
            cvb_numeral(mpq_get_str(NULL, 10, matrix->exact[power * matrix->order + j]));
    }
    const bool written = cvb_sink_put(cvb_writer_sink(writer), row, error);
    for (unsigned j = 0; j < matrix->order; j++) {
        free((void *)row[FIRST_POINT + j].text);
    }
    return written;
}

static cvb_exit print_matrix(const cvb_arguments *arguments, const cvb_matrix *matrix,
                             cvb_error *error) {
    char names[CVB_MAX_DEGREE + 1][12];
    cvb_schema schema = {0};
    cvb_schema_add(&schema, "power", CVB_CELL_INTEGER);
    for (unsigned j = 0; j < matrix->order; j++) {
        snprintf(names[j], sizeof names[j], "p%u", j);
        cvb_schema_add(&schema, names[j], CVB_CELL_NUMERAL);
    }
    cvb_writer *writer = cvb_begin_table(arguments, &schema);
    bool written = true;
    for (unsigned power = 0; written && power < matrix->order; power++) {
        written = put_row(writer, matrix, power, error);
    }
    return cvb_end_table(writer, written, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    const char *plot = cvb_option_text(arguments, "plot");
    cvb_scheme *scheme = choose_scheme(arguments, error);
    const bool ready = scheme != NULL && find_matrix(arguments, scheme, error) &&
                       (plot == NULL || cvb_plot_blending(scheme->name, scheme->matrix->to_bezier,
                                                          scheme->matrix->order, plot, error));
    const cvb_exit status = ready ? print_matrix(arguments, scheme->matrix, error) : CVB_EXIT_ERROR;
    cvb_scheme_free(scheme);
    return status;
}

const cvb_command cvb_command_basis = {
    .name = "basis",
    .summary = "a basis matrix in exact fractions, and its plot",
    .operands = "[NAME...]",
    .description =
        "Prints the matrix whose row k weighs a piece's points p0, p1, ... into the coefficient of "
        "t^k. NAME is bezier, bezier:D, power, hermite, catmull-rom, cardinal:T, tcb:T,C,B, "
        "bspline, bspline:D or c2-chain.\n"
        "Or it is a list of constraints on values and derivatives, such as f(0) f'(1/2) f(1), from "
        "which the matrix is derived. Other commands take that as --basis constraints:SPEC. A "
        "fraction is exact; a decimal stands for the nearest binary64.",
    .examples = "curvebench basis catmull-rom --plot blending.svg\n"
                "curvebench basis \"f(0) f'(0) f''(0) f(1) f'(1) f''(1)\"",
    .groups = CVB_GROUPS(options, cvb_format_options),
    .run = run};
