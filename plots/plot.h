/* A gnuplot script, and the picture that it draws. A script stands alone and is fit to be edited.
 * It has, in order: the size and the terminal, scripts/style.gp, what the calls below add, and any
 * script that cvb_plot_new was given.
 *
 * The build turns each scripts/NAME.gp into `const char cvb_script_NAME[]`; declare it `extern`
 * where it is used. Users' text goes into a script only through cvb_plot_quoted or cvb_plot_text,
 * is shown with `noenhanced`, and never stands in a comment, a format or an `eval`. */
#ifndef CVB_PLOTS_PLOT_H
#define CVB_PLOTS_PLOT_H

#include "harness/support/error.h"
#include "harness/support/memory.h"

#include <stddef.h>

/* What a picture is laid out for. */
typedef enum cvb_medium { CVB_MEDIUM_WIDE, CVB_MEDIUM_NARROW, CVB_MEDIUM_TERMINAL } cvb_medium;

enum { CVB_WIDE_PIXELS = 980, CVB_NARROW_PIXELS = 380, CVB_TERMINAL_COLUMNS = 100 };

typedef struct cvb_plot cvb_plot;

/* The size is in the SVG's pixels, and the PNG has twice as many each way. The script's variables
 * `width` and `height` hold it. */
cvb_plot *cvb_plot_new(const char *script, unsigned width, unsigned height);
void cvb_plot_free(cvb_plot *plot);
unsigned cvb_plot_width(const cvb_plot *plot);

/* A line of gnuplot, formatted as by printf. */
void cvb_plot_command(cvb_plot *plot, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Any text as a string of gnuplot's, with its quotes. Plain text stays as it is. */
const char *cvb_plot_quoted(cvb_pool *pool, const char *text);

/* Sets labels for a title and the paragraphs under it, a list that ends with NULL. They are
 * wrapped, and the picture grows by their height, which the variable `top` holds. */
void cvb_plot_heading(cvb_plot *plot, const char *title, const char *const *paragraphs);

/* Defines line style `number`. Each `look` has a colour and a marker; after CVB_COLOURS looks those
 * repeat with other dashes. The comment is not for users' text. */
enum { CVB_COLOURS = 18 };
void cvb_plot_line_style(cvb_plot *plot, size_t number, size_t look, const char *comment);

/* Variables. `name` may be an element of an array, such as "label[3]". The text may be any. */
void cvb_plot_number(cvb_plot *plot, const char *name, double value);
void cvb_plot_text(cvb_plot *plot, const char *name, const char *text);

/* Arrays, indexed from 1. gnuplot has no empty array: a count of 0 gives one unset element. */
void cvb_plot_numbers(cvb_plot *plot, const char *name, const double *values, size_t count);
void cvb_plot_texts(cvb_plot *plot, const char *name, const char *const *texts, size_t count);

/* Starts the data block $name, which the three calls after it fill. Any other call ends it. A
 * comment in the block names the columns. */
void cvb_plot_data(cvb_plot *plot, const char *name, const char *columns);
void cvb_plot_row(cvb_plot *plot, const double *values, size_t count);
void cvb_plot_gap(cvb_plot *plot);        /* lifts the pen */
void cvb_plot_next_index(cvb_plot *plot); /* what follows has the next `index`; none may be empty */

typedef enum cvb_picture_format {
    CVB_PICTURE_SVG,
    CVB_PICTURE_PNG,
    CVB_PICTURE_SCRIPT, /* the script itself, for which gnuplot is not run */
    CVB_PICTURE_PDF,
    CVB_PICTURE_TEXT /* of a plot that is laid out for the terminal */
} cvb_picture_format;

/* ".svg", ".png", ".gp" or ".pdf" */
const char *cvb_picture_extension(cvb_picture_format format);

/* The format that a file's name ends in. */
bool cvb_picture_format_of(const char *path, cvb_picture_format *format, cvb_error *error);

/* The picture's bytes, to be freed, or NULL. A script draws an SVG that is named after `path`. */
char *cvb_plot_render(cvb_plot *plot, cvb_picture_format format, const char *path, size_t *size,
                      cvb_error *error);

/* Writes the file whole or not at all, in the format that its name ends in. */
bool cvb_plot_save(cvb_plot *plot, const char *path, cvb_error *error);

/* Fails unless gnuplot runs and draws in this format: a test before long work. */
bool cvb_plot_check_gnuplot(cvb_picture_format format, cvb_error *error);

/* What gnuplot prints for these commands, to be freed; NULL, with gnuplot's own message, if it
 * fails. gnuplot is found on PATH, and run with no shell, start-up file or file name. */
char *cvb_gnuplot_run(const char *commands, size_t *size, cvb_error *error);

#endif
