/* Writes a chart's script: the styles, the heading, the axes, the data, and a plot for each panel.
 */
#include "plots/chart_axes.h"

#include "harness/support/text.h"
#include "harness/support/words.h"
#include "plots/phrases.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* In pixels. */
enum { ONE_PANEL_WIDTH = 720, CELL_WIDTH = 320, RIGHT_MARGIN = 22 };
enum { PANEL_HEIGHT = 190, ONE_PANEL_HEIGHT = 280, TITLE_HEIGHT = 34, KEY_ROW_HEIGHT = 18 };
enum { TERMINAL_ROWS = 24, LONGEST_LABEL = 40, LONGEST_BLOCK_NAME = 40 };
enum { MOST_MARKERS = 24, FEW_MARKERS = 6 };

static bool on_terminal(const cvb_chart_script *script) {
    return script->medium == CVB_MEDIUM_TERMINAL;
}

/* The axis whose figures have intervals: y before x. CVB_NO_COLUMN for neither. */
static cvb_column_id interval_column(const cvb_chart_script *script) {
    const cvb_arrangement *arranged = &script->arranged;
    const cvb_column_id ids[] = {arranged->y.id, arranged->x.id};
    for (size_t axis = 0; axis < 2 && !on_terminal(script); axis++) {
        for (size_t i = 0; i < arranged->rows.count; i++) {
            if (!isnan(cvb_interval_of(arranged->rows.items[i], ids[axis]).low)) {
                return ids[axis];
            }
        }
    }
    return CVB_NO_COLUMN;
}

/* ---- Labels ---- */

static const char *line_label(const cvb_chart_script *script, size_t line) {
    const cvb_arrangement *arranged = &script->arranged;
    return cvb_shortened(script->pool,
                         cvb_rows_phrase(arranged->lines.items[line], arranged->line_label),
                         LONGEST_LABEL);
}

static const char *panel_label(const cvb_chart_script *script, size_t panel) {
    return cvb_rows_phrase(script->arranged.panels.items[panel], script->arranged.panel_label);
}

/* The text as a name of gnuplot's: its letters and digits, with an underscore for all else. */
static const char *identifier(cvb_pool *pool, const char *text) {
    cvb_buffer name = {0};
    cvb_buffer_print(&name, "%s", "");
    for (bool gap = false; *text != '\0' && name.size < LONGEST_BLOCK_NAME; text++) {
        const bool kept = isalnum((unsigned char)*text);
        if (kept) {
            cvb_buffer_print(&name, gap && name.size > 0 ? "_%c" : "%c", *text);
        }
        gap = !kept;
    }
    return cvb_pool_keep(pool, name.text);
}

static const char *title_of(const cvb_chart_script *script) {
    const cvb_arrangement *arranged = &script->arranged;
    if (script->chart->title != NULL) {
        return script->chart->title;
    }
    const char *noun = arranged->y.noun;
    const bool along_curve = arranged->along == CVB_COL_T &&
                             (arranged->x.id == CVB_COL_T || arranged->x.id == CVB_COL_STEP);
    return cvb_pool_format(script->pool, "%c%s %s %s", toupper((unsigned char)noun[0]), noun + 1,
                           along_curve                               ? "along"
                           : arranged->x.scale == CVB_SCALE_CATEGORY ? "by"
                                                                     : "against",
                           along_curve ? "the curve" : arranged->x.noun);
}

static bool some_line_breaks(const cvb_arrangement *arranged) {
    for (size_t series = 0; series < arranged->panels.count * arranged->lines.count; series++) {
        const cvb_partition points = cvb_line_points(arranged, series / arranged->lines.count,
                                                     series % arranged->lines.count);
        for (size_t i = 0; i < points.count; i++) {
            if (cvb_line_breaks(arranged, points, i)) {
                return true;
            }
        }
    }
    return false;
}

/* What all the panels share, and whatever a reader could take amiss. The list ends with NULL. */
static const char *const *paragraphs_of(const cvb_chart_script *script, cvb_rows all) {
    const cvb_arrangement *arranged = &script->arranged;
    cvb_pool *pool = script->pool;
    const cvb_rows failed = cvb_where(all, CVB_COL_STATUS, CVB_ROW_FAIL);
    const cvb_column_list shown =
        cvb_list_with(cvb_list_union(arranged->line_label, arranged->panel_label), arranged->along);
    const bool over_inputs =
        cvb_lists(arranged->folded, CVB_COL_INPUT) && cvb_varies(arranged->rows, CVB_COL_INPUT);
    const bool over_degrees = cvb_lists(arranged->folded, CVB_COL_DEGREE) &&
                              arranged->along == CVB_COL_INPUT &&
                              cvb_varies(arranged->rows, CVB_COL_DEGREE);
    const char *const texts[] = {
        cvb_pool_format(
            pool, "%s%s%s%s%s%s", cvb_scope_phrase(arranged->rows, shown),
            over_inputs ? "; the worst input" : "", over_degrees ? "; the worst degree" : "",
            cvb_lists(arranged->folded, CVB_COL_T) ? "; the largest along the curve" : "",
            script->chart->bound != CVB_NO_COLUMN ? "; dotted: the error bound" : "",
            script->interval != CVB_NO_COLUMN ? "; whiskers: 95% intervals" : ""),
        some_line_breaks(arranged) ? "A line breaks where the number of curves changes. Fewer "
                                     "curves give a smaller maximum."
                                   : "",
        cvb_missing_phrase(all, arranged->y.id),
        cvb_missing_phrase(cvb_filled(all, arranged->y.id), arranged->x.id),
        failed.count > 0
            ? cvb_pool_format(pool, "Failed: %s.",
                              cvb_listed(failed, cvb_is_row(cvb_largest(failed, CVB_COL_KERNEL))
                                                     ? CVB_COL_KERNEL
                                                     : CVB_COL_METHOD))
            : "",
        NULL};
    return memcpy(cvb_pool_allocate(pool, 1, sizeof texts), texts, sizeof texts);
}

/* ---- Styles ---- */

static bool is_taken(const size_t *looks, size_t from, size_t count, size_t look) {
    for (; from < count; from++) {
        if (looks[from] == look) {
            return true;
        }
    }
    return false;
}

/* A method keeps its colour in every plot. Its narrower ISAs are dashed. */
static void set_styles(const cvb_chart_script *script) {
    const cvb_arrangement *arranged = &script->arranged;
    const size_t count = arranged->lines.count;
    const bool by_method = cvb_lists(arranged->line_columns, CVB_COL_METHOD) &&
                           !cvb_is_blank(cvb_get(arranged->rows.items[0], CVB_COL_STYLE));
    size_t *looks = cvb_pool_allocate(script->pool, count, sizeof *looks);
    for (size_t line = count; line-- > 0;) {
        size_t look =
            by_method ? cvb_get(arranged->lines.items[line].items[0], CVB_COL_STYLE).integer : line;
        while (is_taken(looks, line + 1, count, look)) {
            look += CVB_COLOURS;
        }
        looks[line] = look;
    }
    for (size_t line = 0; line < count; line++) {
        cvb_plot_line_style(script->plot, line + 1, looks[line],
                            identifier(script->pool, line_label(script, line)));
    }
    if (script->chart->marks == CVB_MARKS_BARS) {
        cvb_plot_command(script->plot, "set style fill solid noborder\nset boxwidth %g",
                         0.8 / (double)count);
    }
}

/* ---- Data ---- */

/* A data block: the points of one line in one panel, or a panel's front. */
typedef struct block {
    const char *name; /* NULL where there are no points */
    size_t points;
} block;

static const char *begin_block(const cvb_chart_script *script, cvb_words *names,
                               const char *label) {
    cvb_pool *pool = script->pool;
    const char *stem = identifier(pool, label);
    stem = isalpha((unsigned char)stem[0])
               ? stem
               : cvb_pool_format(pool, "data%s%s", stem[0] != '\0' ? "_" : "", stem);
    const char *name = stem;
    for (size_t number = 2; cvb_words_find(names, name) < names->count; number++) {
        name = cvb_pool_format(pool, "%.*s_%zu", LONGEST_BLOCK_NAME, stem, number);
    }
    cvb_words_add(names, name);
    cvb_plot_data(script->plot, name,
                  cvb_pool_format(pool, "%s %s%s", script->arranged.x.heading,
                                  script->arranged.y.heading,
                                  script->interval != CVB_NO_COLUMN       ? " low high"
                                  : script->chart->bound != CVB_NO_COLUMN ? " bound"
                                                                          : ""));
    return name;
}

static double x_of(const cvb_chart_script *script, cvb_row row) {
    const double value = cvb_value(row, script->arranged.x.id);
    return script->names.count > 0 ? (double)cvb_place(script->names, value) + 1 : value;
}

static block put_line(const cvb_chart_script *script, cvb_words *names, size_t panel, size_t line) {
    const cvb_arrangement *arranged = &script->arranged;
    const cvb_partition points = cvb_line_points(arranged, panel, line);
    if (points.count == 0) {
        return (block){0};
    }
    const char *name = begin_block(
        script, names,
        cvb_with_comma(script->pool, panel_label(script, panel), line_label(script, line)));
    for (size_t i = 0; i < points.count; i++) {
        const cvb_row row = cvb_largest(points.items[i], arranged->y.id);
        const cvb_interval interval = cvb_interval_of(row, script->interval);
        const bool has_interval = script->interval != CVB_NO_COLUMN;
        const double point[] = {x_of(script, row), cvb_value(row, arranged->y.id),
                                has_interval ? interval.low
                                             : cvb_drawn_bound(script->chart, points.items[i]),
                                interval.high};
        if (cvb_line_breaks(arranged, points, i)) {
            cvb_plot_gap(script->plot);
        }
        cvb_plot_row(script->plot, point,
                     has_interval                            ? 4
                     : script->chart->bound != CVB_NO_COLUMN ? 3
                                                             : 2);
    }
    return (block){name, points.count};
}

/* Neither a trap nor a kernel that failed is a choice, so the front leaves them out. */
static block put_front(const cvb_chart_script *script, cvb_words *names, size_t panel) {
    const cvb_arrangement *arranged = &script->arranged;
    const cvb_rows sound = cvb_where(cvb_where(arranged->panels.items[panel], CVB_COL_TRAP, 0),
                                     CVB_COL_STATUS, CVB_ROW_OK);
    const cvb_rows sorted = cvb_sorted(sound, arranged->x.id);
    if (script->chart->marks != CVB_MARKS_FRONT || sorted.count == 0) {
        return (block){0};
    }
    const block front = {
        .name = begin_block(script, names,
                            cvb_with_comma(script->pool, "front", panel_label(script, panel)))};
    double lowest = (double)NAN;
    for (size_t i = 0; i < sorted.count; i++) {
        if (!(cvb_value(sorted.items[i], arranged->y.id) >= lowest)) {
            lowest = cvb_value(sorted.items[i], arranged->y.id);
            cvb_plot_row(script->plot, (double[]){x_of(script, sorted.items[i]), lowest}, 2);
        }
    }
    return front;
}

/* For each panel, a block for each line and then the front. */
static const block *put_data(const cvb_chart_script *script) {
    const size_t lines = script->arranged.lines.count;
    block *blocks = cvb_pool_allocate(script->pool, script->arranged.panels.count * (lines + 1),
                                      sizeof *blocks);
    cvb_words names = {0};
    cvb_plot_command(script->plot, "\n# ---- The data ----");
    for (size_t panel = 0; panel < script->arranged.panels.count; panel++) {
        for (size_t line = 0; line <= lines; line++) {
            blocks[panel * (lines + 1) + line] = line < lines
                                                     ? put_line(script, &names, panel, line)
                                                     : put_front(script, &names, panel);
        }
    }
    cvb_words_free(&names);
    return blocks;
}

/* ---- Plots ---- */

/* The "with ..." of a line. Names have no order, so no line joins them, unless they are ISAs. */
static const char *style_of(const cvb_chart_script *script, size_t line, size_t points) {
    cvb_pool *pool = script->pool;
    const cvb_column_id along = script->arranged.along;
    const bool joined =
        along != CVB_NO_COLUMN && (script->names.count == 0 || along == CVB_COL_ISA);
    const char *marks = script->chart->marks == CVB_MARKS_BARS ? "boxes"
                        : joined                               ? "linespoints"
                                                               : "points";
    if (on_terminal(script)) {
        return cvb_pool_format(pool, "with %s linetype 0 pointtype '%c'", marks,
                               (int)(line < 26 ? 'A' + line : 'a' + line - 26));
    }
    return cvb_pool_format(
        pool, "with %s linestyle %zu%s", marks, line + 1,
        joined && points > MOST_MARKERS
            ? cvb_pool_format(pool, " pointinterval %zu", points / FEW_MARKERS + line)
            : "");
}

static void add_clause(cvb_buffer *command, const char *clause) {
    cvb_buffer_print(command, "%s%s", command->size == 0 ? "plot " : ", \\\n     ", clause);
}

static const char *whiskers(const cvb_chart_script *script, const char *name, const char *x,
                            size_t line) {
    return cvb_pool_format(script->pool,
                           "$%s using %s:%s:3:4 with %cerrorbars linestyle %zu%s linewidth 1 "
                           "dashtype solid pointsize 0 notitle",
                           name, x, script->y,
                           script->interval == script->arranged.y.id ? 'y' : 'x', line + 1,
                           script->chart->marks == CVB_MARKS_BARS ? " linecolor rgb ink" : "");
}

/* The panel with the key names every line, even one that it does not have. */
static void plot_panel(const cvb_chart_script *script, const block *blocks, bool with_key) {
    cvb_pool *pool = script->pool;
    const size_t lines = script->arranged.lines.count;
    cvb_buffer command = {0};
    if (blocks[lines].name != NULL) {
        add_clause(&command,
                   cvb_pool_format(
                       pool,
                       "$%s using %s:%s with steps linecolor rgb '#c4c4c4' linewidth 2.5 notitle",
                       blocks[lines].name, script->x, script->y));
    }
    for (size_t line = 0; line < lines; line++) {
        const char *name = blocks[line].name;
        const char *style = style_of(script, line, blocks[line].points);
        const char *title =
            with_key
                ? cvb_pool_format(pool, "title %s", cvb_plot_quoted(pool, line_label(script, line)))
                : "notitle";
        const double shift = 0.8 * (((double)line + 0.5) / (double)lines - 0.5);
        const char *x = script->chart->marks == CVB_MARKS_BARS
                            ? cvb_pool_format(pool, "($1%+.3f)", shift)
                            : script->x;
        if (name != NULL && script->chart->bound != CVB_NO_COLUMN) {
            add_clause(&command,
                       cvb_pool_format(
                           pool, "$%s using %s:3 with lines linestyle %zu dashtype (1,4) notitle",
                           name, x, line + 1));
        }
        if (name != NULL) {
            add_clause(&command, cvb_pool_format(pool, "$%s using %s:%s %s %s", name, x, script->y,
                                                 style, title));
        } else if (with_key && !on_terminal(script)) {
            add_clause(&command, cvb_pool_format(pool, "keyentry %s %s", style, title));
        }
        if (name != NULL && script->interval != CVB_NO_COLUMN) {
            add_clause(&command, whiskers(script, name, x, line));
        }
    }
    cvb_plot_command(script->plot, "%s", command.text);
    free(command.text);
}

static void plot_panels(cvb_chart_script *script, const block *blocks) {
    const cvb_arrangement *arranged = &script->arranged;
    for (size_t panel = 0; panel < arranged->panels.count; panel++) {
        cvb_plot_command(script->plot, "%s",
                         panel == 1 && !on_terminal(script) ? "unset label; unset key\n" : "");
        if (script->chart->own_axes) {
            cvb_plot_command(script->plot, "unset arrow");
            cvb_set_axes(script, arranged->panels.items[panel]);
        }
        if (arranged->panels.count > 1) {
            const size_t room = on_terminal(script) ? CVB_TERMINAL_COLUMNS / 2
                                                    : (size_t)((script->panel_width + 50) / 6.4);
            cvb_plot_command(
                script->plot, "set title %s font 'Helvetica Bold,12' offset 0, -0.6",
                cvb_plot_quoted(script->pool,
                                cvb_shortened(script->pool, panel_label(script, panel), room)));
        }
        plot_panel(script, blocks + panel * (arranged->lines.count + 1),
                   arranged->lines.count > 1 && (panel == 0 || on_terminal(script)));
        if (on_terminal(script)) {
            cvb_plot_command(script->plot, "print ''");
        }
    }
}

/* ---- The layout ---- */

static size_t choose_columns(const cvb_chart_script *script) {
    const size_t panels = script->arranged.panels.count;
    if (script->medium != CVB_MEDIUM_WIDE || panels == 1) {
        return 1;
    }
    /* Two types stand side by side, and many names need a wide panel. */
    const bool in_pairs = cvb_lists(script->arranged.panel_label, CVB_COL_TYPE);
    if (panels == 2 || panels == 4 || (in_pairs && panels <= 8) || script->names.count > 12) {
        return 2;
    }
    const size_t columns = panels <= 9 ? 3 : (size_t)ceil(sqrt((double)panels));
    return columns + (in_pairs ? columns % 2 : 0);
}

static unsigned choose_width(const cvb_chart_script *script) {
    if (script->medium != CVB_MEDIUM_WIDE) {
        return on_terminal(script) ? ONE_PANEL_WIDTH : CVB_NARROW_PIXELS;
    }
    const double cell = fmax(CELL_WIDTH, cvb_y_axis_width(script) + RIGHT_MARGIN +
                                             14 * (double)script->names.count);
    return (unsigned)fmax(cell * (double)script->columns,
                          script->columns > 1 ? CVB_WIDE_PIXELS : ONE_PANEL_WIDTH);
}

/* gnuplot allows each letter of a key 0.7 of the type's size, and as much as seven for the sample.
 */
static size_t key_rows(const cvb_chart_script *script, unsigned width) {
    const size_t lines = script->arranged.lines.count;
    size_t longest = 0;
    for (size_t line = 0; line < lines; line++) {
        const size_t length = cvb_text_length(line_label(script, line));
        longest = length > longest ? length : longest;
    }
    const size_t columns = (size_t)fmax(width / (8.4 * (double)(longest + 5)), 1);
    return lines > 1 ? (lines + columns - 1) / columns : 0;
}

static void write_for_picture(cvb_chart_script *script, cvb_rows all, unsigned width) {
    const size_t panels = script->arranged.panels.count;
    const size_t rows = (panels + script->columns - 1) / script->columns;
    const double above = panels > 1 ? TITLE_HEIGHT : 16;
    const double beside = cvb_y_axis_width(script);
    const double below = cvb_x_axis_height(script);
    const size_t key = key_rows(script, width);
    const double key_height = KEY_ROW_HEIGHT * (double)key + 8;
    const double panel_height = rows > 1 ? PANEL_HEIGHT
                                : script->columns > 1 || width < ONE_PANEL_WIDTH
                                    ? (PANEL_HEIGHT + ONE_PANEL_HEIGHT) / 2.0
                                    : ONE_PANEL_HEIGHT;
    script->plot = cvb_plot_new(
        "", width, (unsigned)((above + panel_height + below) * (double)rows + key_height));
    set_styles(script);
    cvb_plot_heading(script->plot, title_of(script), paragraphs_of(script, all));
    if (!script->chart->own_axes) {
        cvb_plot_command(script->plot, "\n# ---- The axes ----");
        cvb_set_axes(script, script->arranged.rows);
    }
    const block *blocks = put_data(script);
    cvb_plot_command(script->plot, "\n# ---- The plot ----");
    /* A tall picture has its key on top, where it is seen first. */
    const double key_above = rows > 1 ? key_height : 0;
    if (key > 0) {
        cvb_plot_command(script->plot, "set key at screen 0.5, %s center top vertical maxrows %zu",
                         rows > 1 ? "1 - (top + 8)/height"
                                  : cvb_pool_format(script->pool, "%g./height", key_height - 2),
                         key);
    }
    cvb_plot_command(
        script->plot,
        "set multiplot layout %zu, %zu \\\n"
        "    margins screen %.0f./width, 1 - %d./width, %.0f./height, 1 - (top + %.0f)/height \\\n"
        "    spacing screen %.0f./width, %.0f./height",
        rows, script->columns, beside, RIGHT_MARGIN, below + key_height - key_above,
        above + key_above, beside + RIGHT_MARGIN, below + above);
    plot_panels(script, blocks);
    cvb_plot_command(script->plot, "unset multiplot");
}

static void print_wrapped(const cvb_chart_script *script, const char *text) {
    cvb_words lines = cvb_words_wrap(text, CVB_TERMINAL_COLUMNS);
    for (size_t i = 0; i < lines.count; i++) {
        cvb_plot_command(script->plot, "print %s", cvb_plot_quoted(script->pool, lines.items[i]));
    }
    cvb_words_free(&lines);
}

/* The panels follow one another, each with its own key. */
static void write_for_terminal(cvb_chart_script *script, cvb_rows all) {
    script->plot =
        cvb_plot_new("", CVB_TERMINAL_COLUMNS - 1,
                     (unsigned)fmax(TERMINAL_ROWS, (double)script->arranged.lines.count + 8));
    cvb_plot_command(script->plot,
                     "set print '-'\nunset grid\nset key outside right top samplen 1");
    print_wrapped(script, cvb_pool_format(script->pool, "%s. y: %s", title_of(script),
                                          script->arranged.y.label));
    for (const char *const *paragraph = paragraphs_of(script, all); *paragraph != NULL;
         paragraph++) {
        print_wrapped(script, *paragraph);
    }
    cvb_set_axes(script, script->arranged.rows);
    plot_panels(script, put_data(script));
}

cvb_plot *cvb_chart_plot(const cvb_chart *chart, cvb_rows rows, cvb_medium medium,
                         cvb_error *error) {
    cvb_pool pool = {0};
    rows.pool = &pool;
    cvb_chart_script script = {.chart = chart, .medium = medium, .pool = &pool};
    if (cvb_arrange(chart, rows, &script.arranged, error)) {
        if (script.arranged.x.scale == CVB_SCALE_CATEGORY) {
            script.names = cvb_distinct(script.arranged.rows, script.arranged.x.id);
        }
        script.interval = interval_column(&script);
        script.columns = choose_columns(&script);
        const unsigned width = choose_width(&script);
        script.panel_width =
            width / (double)script.columns - cvb_y_axis_width(&script) - RIGHT_MARGIN;
        if (on_terminal(&script)) {
            write_for_terminal(&script, rows);
        } else {
            write_for_picture(&script, rows, width);
        }
    }
    cvb_pool_free(&pool);
    return script.plot;
}
