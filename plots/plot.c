#include "plots/plot.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/output.h"
#include "harness/support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

extern const char cvb_script_common[];

struct cvb_plot {
    const char *script;
    unsigned width, height;
    cvb_buffer definitions;
    bool in_data;
    int blank_lines; /* owed before the next row: one lifts the pen, two start an index */
};

cvb_plot *cvb_plot_new(const char *script, unsigned width, unsigned height) {
    cvb_plot *plot = cvb_allocate(1, sizeof *plot);
    *plot = (cvb_plot){.script = script, .width = width, .height = height};
    cvb_plot_command(plot, "width = %u.0; height = %u.0", width, height);
    return plot;
}

void cvb_plot_free(cvb_plot *plot) {
    if (plot != NULL) {
        free(plot->definitions.text);
        free(plot);
    }
}

static void end_data(cvb_plot *plot) {
    cvb_buffer_print(&plot->definitions, "%s", plot->in_data ? "END\n" : "");
    plot->in_data = false;
}

void cvb_plot_command(cvb_plot *plot, const char *format, ...) {
    end_data(plot);
    va_list arguments;
    va_start(arguments, format);
    cvb_buffer_vprint(&plot->definitions, format, arguments);
    va_end(arguments);
    cvb_buffer_print(&plot->definitions, "\n");
}

static cvb_number_text number_text(double value) {
    return isfinite(value) ? cvb_number(value) : (cvb_number_text){"NaN"};
}

void cvb_plot_number(cvb_plot *plot, const char *name, double value) {
    cvb_plot_command(plot, "%s = %s", name, number_text(value).text);
}

/* gnuplot copies "&#x" and "]]>" into an SVG as they are, and reads "\U+" and "\n" anew when it
 * draws. An invisible word joiner after the first character hides each from it. */
static bool needs_joiner(const char *text) {
    return strncmp(text, "&#", 2) == 0 || strncmp(text, "]>", 2) == 0 || text[0] == '\\';
}

/* Every byte becomes an octal escape, since no quoting holds back a backquote. An escape that
 * starts with 0 has four digits. */
static void escape(cvb_buffer *into, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const unsigned byte = (unsigned char)bytes[i];
        cvb_buffer_print(into, byte < 64 ? "\\%04o" : "\\%o", byte);
    }
}

void cvb_plot_text(cvb_plot *plot, const char *name, const char *text) {
    static const char joiner[] = "\xE2\x81\xA0";
    char *printable = cvb_printable_text(text);
    end_data(plot);
    cvb_buffer_print(&plot->definitions, "%s = \"", name);
    for (const char *next = printable; *next != '\0'; next++) {
        escape(&plot->definitions, next, 1);
        escape(&plot->definitions, joiner, needs_joiner(next) ? strlen(joiner) : 0);
    }
    cvb_buffer_print(&plot->definitions, "\"\n");
    free(printable);
}

static void declare_array(cvb_plot *plot, const char *name, size_t count) {
    cvb_plot_command(plot, "array %s[%zu]", name, count > 0 ? count : 1);
}

void cvb_plot_numbers(cvb_plot *plot, const char *name, const double *values, size_t count) {
    declare_array(plot, name, count);
    for (size_t i = 0; i < count; i++) {
        cvb_plot_command(plot, "%s[%zu] = %s", name, i + 1, number_text(values[i]).text);
    }
}

void cvb_plot_texts(cvb_plot *plot, const char *name, const char *const *texts, size_t count) {
    declare_array(plot, name, count);
    for (size_t i = 0; i < count; i++) {
        char *element = cvb_format("%s[%zu]", name, i + 1);
        cvb_plot_text(plot, element, texts[i]);
        free(element);
    }
}

void cvb_plot_data(cvb_plot *plot, const char *name) {
    cvb_plot_command(plot, "$%s << END", name);
    plot->in_data = true;
    plot->blank_lines = 0;
}

void cvb_plot_row(cvb_plot *plot, const double *values, size_t count) {
    cvb_buffer_bytes(&plot->definitions, "\n\n", (size_t)plot->blank_lines);
    plot->blank_lines = 0;
    for (size_t i = 0; i < count; i++) {
        cvb_buffer_print(&plot->definitions, "%s%c", number_text(values[i]).text,
                         i + 1 < count ? ' ' : '\n');
    }
}

void cvb_plot_gap(cvb_plot *plot) {
    plot->blank_lines = plot->blank_lines > 0 ? plot->blank_lines : 1;
}

void cvb_plot_next_index(cvb_plot *plot) {
    plot->blank_lines = 2;
}

/* In an SVG gnuplot draws hollow markers with a hairline, whatever the line's width: 0.2 or so of
 * their radius, which becomes 0.4. */
static void thicken_markers(char *svg) {
    static const char width[] = "' stroke-width='0.";
    for (char *marker = svg; (marker = strstr(marker, "id='gpPt")) != NULL; marker++) {
        char *after_id = strchr(marker + strlen("id='"), '\'');
        if (after_id != NULL && strncmp(after_id, width, strlen(width)) == 0) {
            after_id[strlen(width)] = '4';
        }
    }
}

char *cvb_plot_render(cvb_plot *plot, cvb_picture_format format, size_t *size, cvb_error *error) {
    /* Cairo measures type in points and SVG in pixels: 1.5 is twice 72 / 96. */
    const bool png = format == CVB_PICTURE_PNG;
    const char *terminal =
        png ? "pngcairo fontscale 1.5 linewidth 2 pointscale 2.7 dashlength 2" : "svg dynamic";
    const unsigned scale = png ? 2 : 1;
    end_data(plot);
    char *commands = cvb_format("set encoding utf8\n"
                                "set terminal %s size %u,%u font 'Helvetica,13' enhanced rounded "
                                "background '#ffffff'\n%s\n%s\n%s\n",
                                terminal, scale * plot->width, scale * plot->height,
                                cvb_script_common, plot->definitions.text, plot->script);
    char *picture = cvb_gnuplot_run(commands, size, error);
    free(commands);
    if (picture != NULL && !png) {
        thicken_markers(picture);
    }
    return picture;
}

bool cvb_plot_save(cvb_plot *plot, const char *path, cvb_error *error) {
    const char *extension = strrchr(path, '.');
    const bool png = extension != NULL && strcasecmp(extension, ".png") == 0;
    if (!png && (extension == NULL || strcasecmp(extension, ".svg") != 0)) {
        return cvb_fail(error, "%s: the name of a picture must end in .svg or .png", path);
    }
    size_t size = 0;
    char *picture = cvb_plot_render(plot, png ? CVB_PICTURE_PNG : CVB_PICTURE_SVG, &size, error);
    cvb_file *file = picture != NULL ? cvb_file_create(path, error) : NULL;
    if (file != NULL) {
        (void)fwrite(picture, 1, size, cvb_file_stream(file));
    }
    free(picture);
    return file != NULL && cvb_file_commit(file, error);
}

bool cvb_plot_check_gnuplot(cvb_error *error) {
    cvb_plot *plot = cvb_plot_new("plot x", 200, 100);
    bool draws = true;
    for (cvb_picture_format format = CVB_PICTURE_SVG; draws && format <= CVB_PICTURE_PNG;
         format++) {
        size_t size = 0;
        char *picture = cvb_plot_render(plot, format, &size, error);
        draws = picture != NULL;
        free(picture);
    }
    cvb_plot_free(plot);
    return draws;
}
