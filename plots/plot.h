/* A picture drawn by gnuplot. C hands over variables and data; a real .gp file does the drawing.
 *
 * The build turns each scripts/NAME.gp into `const char cvb_script_NAME[]`; declare it `extern`
 * where it is used. gnuplot reads, in order: scripts/common.gp (the house style), what the calls
 * below define, and that script. It gets no file name and no shell. Show users' text only from a
 * variable, with `noenhanced`, and never through `eval` or as a format. */
#ifndef CVB_PLOTS_PLOT_H
#define CVB_PLOTS_PLOT_H

#include "harness/support/error.h"

#include <stddef.h>

typedef struct cvb_plot cvb_plot;

/* The size is in the SVG's pixels; the PNG has twice as many each way. */
cvb_plot *cvb_plot_new(const char *script, unsigned width, unsigned height);
void cvb_plot_free(cvb_plot *plot);

/* Variables. `name` may be an element of an array, such as "label[3]". The text may be any. */
void cvb_plot_number(cvb_plot *plot, const char *name, double value);
void cvb_plot_text(cvb_plot *plot, const char *name, const char *text);

/* Arrays, indexed from 1. gnuplot has no empty array: a count of 0 gives one unset element. */
void cvb_plot_numbers(cvb_plot *plot, const char *name, const double *values, size_t count);
void cvb_plot_texts(cvb_plot *plot, const char *name, const char *const *texts, size_t count);

/* A line of gnuplot, formatted as by printf. Never for users' text. */
void cvb_plot_command(cvb_plot *plot, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Starts the data block $name, which the three calls after it fill. Any other call ends it. */
void cvb_plot_data(cvb_plot *plot, const char *name);
void cvb_plot_row(cvb_plot *plot, const double *values, size_t count);
void cvb_plot_gap(cvb_plot *plot);        /* lifts the pen */
void cvb_plot_next_index(cvb_plot *plot); /* what follows has the next `index`; none may be empty */

typedef enum cvb_picture_format { CVB_PICTURE_SVG, CVB_PICTURE_PNG } cvb_picture_format;

/* The picture's bytes, to be freed, or NULL. */
char *cvb_plot_render(cvb_plot *plot, cvb_picture_format format, size_t *size, cvb_error *error);

/* Writes the file whole or not at all, in the format that its name ends in: .svg or .png. */
bool cvb_plot_save(cvb_plot *plot, const char *path, cvb_error *error);

/* Fails unless gnuplot runs and draws both formats: a test before long work. */
bool cvb_plot_check_gnuplot(cvb_error *error);

/* What gnuplot prints for these commands, to be freed; NULL, with gnuplot's own message, if it
 * fails. gnuplot is found on PATH, and run with no shell, start-up file or file name. */
char *cvb_gnuplot_run(const char *commands, size_t *size, cvb_error *error);

#endif
