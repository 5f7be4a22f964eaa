#include "plots/plot.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/output.h"
#include "harness/support/text.h"
#include "harness/support/words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

extern const char cvb_script_style[];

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
    return plot;
}

void cvb_plot_free(cvb_plot *plot) {
    if (plot != NULL) {
        free(plot->definitions.text);
        free(plot);
    }
}

unsigned cvb_plot_width(const cvb_plot *plot) {
    return plot->width;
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
#define JOINER "\\342\\201\\240"

static bool needs_joiner(const char *text) {
    return strncmp(text, "&#", 2) == 0 || strncmp(text, "]>", 2) == 0 || text[0] == '\\';
}

/* Between double quotes a backquote runs a command, so it and the other active characters become
 * octal escapes. gnuplot 5.4 would read a digit after an escape as part of it, so that is one
 * too. */
const char *cvb_plot_quoted(cvb_pool *pool, const char *text) {
    char *printable = cvb_printable_text(text);
    cvb_buffer quoted = {0};
    cvb_buffer_print(&quoted, "\"");
    bool escaped = false;
    for (const char *next = printable; *next != '\0'; next++) {
        escaped = strchr("`\"\\@", *next) != NULL || (escaped && isdigit((unsigned char)*next));
        cvb_buffer_print(&quoted, escaped ? "\\%03o" : "%c", (unsigned char)*next);
        cvb_buffer_print(&quoted, "%s", needs_joiner(next) ? JOINER : "");
    }
    cvb_buffer_print(&quoted, "\"");
    free(printable);
    return cvb_pool_keep(pool, quoted.text);
}

void cvb_plot_text(cvb_plot *plot, const char *name, const char *text) {
    cvb_pool pool = {0};
    cvb_plot_command(plot, "%s = %s", name, cvb_plot_quoted(&pool, text));
    cvb_pool_free(&pool);
}

/* ---- The look ---- */

/* Sets a label for each line of the text, from `top` pixels down. Returns where they end. */
static unsigned set_wrapped(cvb_plot *plot, const char *text, unsigned points, const char *style,
                            unsigned top) {
    cvb_pool pool = {0};
    /* On average a letter is less than 0.56 of the type's size wide. */
    cvb_words lines = cvb_words_wrap(text, (size_t)((plot->width - 20) / (0.56 * points)));
    for (size_t i = 0; i < lines.count; i++) {
        top += points + 5;
        cvb_plot_command(plot,
                         "set label %s \\\n    at screen 10./width, 1 - %u./height %s noenhanced",
                         cvb_plot_quoted(&pool, lines.items[i]), top - points / 2, style);
    }
    cvb_words_free(&lines);
    cvb_pool_free(&pool);
    return top;
}

void cvb_plot_heading(cvb_plot *plot, const char *title, const char *const *paragraphs) {
    cvb_plot_command(plot, "\n# ---- The heading ----");
    unsigned top = set_wrapped(plot, title, 15, "font 'Helvetica Bold,15' textcolor rgb ink", 4);
    for (; *paragraphs != NULL; paragraphs++) {
        top = set_wrapped(plot, *paragraphs, 12, "textcolor rgb muted", top);
    }
    cvb_plot_command(plot, "top = %u.  # its height", top);
    plot->height += top;
}

void cvb_plot_line_style(cvb_plot *plot, size_t number, size_t look, const char *comment) {
    /* For the colour-blind: seven of Okabe and Ito's colours, nine of Paul Tol's, and two more. */
    static const unsigned colours[CVB_COLOURS] = {
        0x0072b2, 0x009e73, 0xe69f00, 0xd55e00, 0x000000, 0xcc79a7, 0x56b4e9, 0x882255, 0x332288,
        0x999933, 0x44aa99, 0xcc6677, 0x777777, 0x117733, 0xaa4499, 0x997700, 0x7b3fe4, 0x8c510a};
    static const int markers[CVB_COLOURS] = {7, 5, 9, 11, 13, 15, 2, 3,  1,
                                             6, 4, 8, 10, 12, 14, 2, 13, 9};
    static const char *const dashes[] = {"solid", "(7,4)", "(9,4,1,4)", "(3,3)"};
    const size_t round = look / CVB_COLOURS;
    cvb_plot_command(plot,
                     "set style line %zu linecolor rgb '#%06x' linewidth 1.7 dashtype %s "
                     "pointtype %d pointsize 0.7%s%s",
                     number, colours[look % CVB_COLOURS], dashes[round % 4],
                     markers[(look + 7 * round) % CVB_COLOURS], comment[0] != '\0' ? "  # " : "",
                     comment);
}

/* ---- Arrays and data ---- */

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

void cvb_plot_data(cvb_plot *plot, const char *name, const char *columns) {
    cvb_plot_command(plot, "$%s << END\n# %s", name, columns);
    plot->in_data = true;
    plot->blank_lines = 0;
}

void cvb_plot_row(cvb_plot *plot, const double *values, size_t count) {
    cvb_buffer_bytes(&plot->definitions, "\n\n", (size_t)plot->blank_lines);
    plot->blank_lines = 0;
    for (size_t i = 0; i < count; i++) {
        cvb_buffer_print(&plot->definitions, "%s%c",
                         (isinf(values[i]) ? cvb_number : number_text)(values[i]).text,
                         i + 1 < count ? ' ' : '\n');
    }
}

void cvb_plot_gap(cvb_plot *plot) {
    plot->blank_lines = plot->blank_lines > 0 ? plot->blank_lines : 1;
}

void cvb_plot_next_index(cvb_plot *plot) {
    plot->blank_lines = 2;
}

/* ---- Pictures ---- */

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

const char *cvb_picture_extension(cvb_picture_format format) {
    static const char *const extensions[] = {".svg", ".png", ".gp", ".pdf", ""};
    return extensions[format];
}

bool cvb_picture_format_of(const char *path, cvb_picture_format *format, cvb_error *error) {
    const char *extension = strrchr(path, '.');
    for (*format = CVB_PICTURE_SVG; extension != NULL && *format < CVB_PICTURE_TEXT; ++*format) {
        if (strcasecmp(extension, cvb_picture_extension(*format)) == 0) {
            return true;
        }
    }
    return cvb_fail(error, "%s: the name of a picture must end in .svg, .png, .pdf or .gp", path);
}

/* Cairo measures type in points, and SVG in pixels: 0.75 is 72 / 96. */
#define LETTERING " font 'Helvetica,12' rounded background '#ffffff'"
#define SVG_TERMINAL "set terminal svg size width, height dynamic" LETTERING
#define PNG_TERMINAL                                                                               \
    "set terminal pngcairo size 2*width, 2*height fontscale 1.5 linewidth 2 pointscale 2.7 "       \
    "dashlength 2" LETTERING
#define PDF_TERMINAL                                                                               \
    "set terminal pdfcairo size width/96., height/96. fontscale 0.5625 linewidth 1 pointscale "    \
    "0.9" LETTERING

/* The file's name without its folder and extension. gnuplot takes some names for commands, so only
 * letters, digits and a few signs are kept. */
static const char *plain_stem(cvb_pool *pool, const char *path) {
    const char *slash = strrchr(path, '/');
    char *stem = cvb_pool_keep(pool, cvb_format("%s", slash != NULL ? slash + 1 : path));
    char *dot = strrchr(stem, '.');
    if (dot != NULL) {
        *dot = '\0';
    }
    for (char *next = stem; *next != '\0'; next++) {
        if (!isalnum((unsigned char)*next) && strchr(".-", *next) == NULL) {
            *next = '_';
        }
    }
    return stem;
}

static const char *terminal_commands(cvb_pool *pool, cvb_picture_format format, const char *path) {
    switch (format) {
    case CVB_PICTURE_SVG:
        return SVG_TERMINAL;
    case CVB_PICTURE_PNG:
        return PNG_TERMINAL;
    case CVB_PICTURE_PDF:
        return PDF_TERMINAL;
    case CVB_PICTURE_TEXT:
        return "set terminal dumb size width, height nofeed noenhanced";
    default:
        return cvb_pool_format(
            pool,
            SVG_TERMINAL
            "\nset output '%s.svg'\n"
            "# For another format, use one of these terminals, and rename the output.\n"
            "# " PNG_TERMINAL "\n# " PDF_TERMINAL,
            plain_stem(pool, path));
    }
}

/* Outside a UTF-8 locale gnuplot 5.4 warns about this, so a script has it only if needed. */
static const char *encoding_command(const char *body) {
    bool ascii = strstr(body, JOINER) == NULL;
    for (; ascii && *body != '\0'; body++) {
        ascii = (unsigned char)*body < 0x80;
    }
    return ascii ? "" : "set encoding utf8\n";
}

char *cvb_plot_render(cvb_plot *plot, cvb_picture_format format, const char *path, size_t *size,
                      cvb_error *error) {
    cvb_pool pool = {0};
    end_data(plot);
    const char *body = cvb_pool_format(&pool, "%s%s%s%s", cvb_script_style,
                                       plot->definitions.text != NULL ? plot->definitions.text : "",
                                       plot->script[0] != '\0' ? "\n" : "", plot->script);
    char *script =
        cvb_format("# A plot by curvebench, for gnuplot 5.4 or later. It needs no other file.\n\n"
                   "%swidth = %u; height = %u\n%s\n\n%s",
                   encoding_command(body), plot->width, plot->height,
                   terminal_commands(&pool, format, path), body);
    cvb_pool_free(&pool);
    *size = strlen(script);
    if (format == CVB_PICTURE_SCRIPT) {
        return script;
    }
    char *picture = cvb_gnuplot_run(script, size, error);
    free(script);
    if (picture != NULL && format == CVB_PICTURE_SVG) {
        thicken_markers(picture);
    }
    return picture;
}

bool cvb_plot_save(cvb_plot *plot, const char *path, cvb_error *error) {
    cvb_picture_format format = CVB_PICTURE_SVG;
    size_t size = 0;
    char *picture = cvb_picture_format_of(path, &format, error)
                        ? cvb_plot_render(plot, format, path, &size, error)
                        : NULL;
    const bool saved = picture != NULL && cvb_file_write(path, picture, size, error);
    free(picture);
    return saved;
}

bool cvb_plot_check_gnuplot(cvb_picture_format format, cvb_error *error) {
    cvb_plot *plot = cvb_plot_new("plot x\n", 200, 100);
    size_t size = 0;
    char *picture = cvb_plot_render(plot, format, "", &size, error);
    const bool draws = picture != NULL;
    free(picture);
    cvb_plot_free(plot);
    return draws;
}
