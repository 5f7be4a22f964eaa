#include "cli/plotting.h"

#include "harness/support/progress.h"
#include "plots/arrangement.h"
#include "plots/phrases.h"

#include <stdlib.h>
#include <string.h>

const cvb_option cvb_plot_options[] = {
    {.name = "plot",
     .value = "FILE",
     .help =
         "draw the rows as .svg, .png or .pdf, as a gnuplot script .gp, or with - on the terminal"},
    {.name = "x", .value = "COLUMN", .help = "the plot's x axis (default: what varies)"},
    {.name = "y",
     .value = "COLUMN",
     .help = "the plot's y axis, such as max_abs_error or throughput (default: the scaled error, "
             "or the time)"},
    {.name = "title", .value = "TEXT", .help = "the plot's title"},
    {0}};

bool cvb_has_chart_options(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "x") || cvb_option_given(arguments, "y") ||
           cvb_option_given(arguments, "title");
}

static bool read_axis(const cvb_arguments *arguments, const char *name, const cvb_schema *schema,
                      cvb_column_id *id, cvb_error *error) {
    const char *heading = cvb_option_text(arguments, name);
    return heading == NULL ||
           cvb_find_quantity(schema, heading, strcmp(name, "y") == 0, id, error) ||
           cvb_fail(error, "--%s: %s", name, error->message);
}

bool cvb_plotting_open(cvb_plotting *plotting, const char *path, const cvb_arguments *arguments,
                       const cvb_schema *schema, cvb_error *error) {
    *plotting = (cvb_plotting){.path = path,
                               .format = CVB_PICTURE_TEXT,
                               .chart.title = cvb_option_text(arguments, "title")};
    if (!read_axis(arguments, "x", schema, &plotting->chart.x, error) ||
        !read_axis(arguments, "y", schema, &plotting->chart.y, error)) {
        return false;
    }
    if (strcmp(path, "-") == 0) {
        return true;
    }
    plotting->file =
        cvb_picture_format_of(path, &plotting->format, error) ? cvb_file_create(path, error) : NULL;
    return plotting->file != NULL;
}

/* The picture says these things too, but a person may not look there for them. */
static void warn(const cvb_arrangement *arranged, cvb_rows rows) {
    const char *const warnings[] = {cvb_crowding(arranged),
                                    cvb_missing_phrase(rows, arranged->y.id)};
    for (size_t i = 0; i < sizeof warnings / sizeof *warnings; i++) {
        if (warnings[i][0] != '\0') {
            cvb_note("warning: %s", warnings[i]);
        }
    }
}

bool cvb_plotting_draw(cvb_plotting *plotting, cvb_rows rows, cvb_error *error) {
    const bool to_file = plotting->file != NULL;
    cvb_arrangement arranged;
    char *picture = NULL;
    size_t size = 0;
    if (cvb_arrange(&plotting->chart, rows, &arranged, error)) {
        cvb_plot *plot = cvb_chart_plot(&plotting->chart, rows,
                                        to_file ? CVB_MEDIUM_WIDE : CVB_MEDIUM_TERMINAL, error);
        picture = cvb_plot_render(plot, plotting->format, plotting->path, &size, error);
        cvb_plot_free(plot);
    }
    if (picture == NULL) {
        cvb_plotting_discard(plotting);
        return false;
    }
    (void)fwrite(picture, 1, size, to_file ? cvb_file_stream(plotting->file) : stdout);
    free(picture);
    const bool written = to_file ? cvb_file_commit(plotting->file, error)
                                 : cvb_stream_flush(stdout, "standard output", error);
    plotting->file = NULL;
    if (written) {
        warn(&arranged, rows);
    }
    return written;
}

void cvb_plotting_discard(cvb_plotting *plotting) {
    cvb_file_discard(plotting->file);
    plotting->file = NULL;
}
