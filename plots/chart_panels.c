/* A chart's line styles, its data, and the plot command of each panel. */
#include "plots/chart_script.h"

#include "harness/support/words.h"
#include "plots/phrases.h"

#include <ctype.h>
#include <stdlib.h>

enum { LONGEST_BLOCK_NAME = 40, MAX_MARKERS = 24, FEW_MARKERS = 6 };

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

/* ---- Styles ---- */

static bool is_taken(const size_t *looks, size_t from, size_t count, size_t look) {
    for (; from < count; from++) {
        if (looks[from] == look) {
            return true;
        }
    }
    return false;
}

void cvb_set_styles(const cvb_chart_script *script) {
    const cvb_arrangement *arranged = &script->arranged;
    const size_t count = arranged->lines.count;
    const bool by_method = cvb_list_has(arranged->line_columns, CVB_COL_METHOD) &&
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
                            identifier(script->pool, cvb_line_label(script, line)));
    }
    if (script->chart->marks == CVB_MARKS_BARS) {
        cvb_plot_command(script->plot, "set style fill solid noborder\nset boxwidth %g",
                         0.8 / (double)count);
    }
}

/* ---- Data ---- */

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
    return script->names.count > 0 ? (double)cvb_values_find(script->names, value) + 1 : value;
}

static cvb_data_block put_line(const cvb_chart_script *script, cvb_words *names, size_t panel,
                               size_t line) {
    const cvb_arrangement *arranged = &script->arranged;
    const cvb_partition points = cvb_line_points(arranged, panel, line);
    if (points.count == 0) {
        return (cvb_data_block){0};
    }
    const char *name = begin_block(
        script, names,
        cvb_with_comma(script->pool, cvb_panel_label(script, panel), cvb_line_label(script, line)));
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
    return (cvb_data_block){name, points.count};
}

/* Neither a trap nor a kernel that failed is a choice, so the front leaves them out. */
static cvb_data_block put_front(const cvb_chart_script *script, cvb_words *names, size_t panel) {
    const cvb_arrangement *arranged = &script->arranged;
    const cvb_rows sound = cvb_where(cvb_where(arranged->panels.items[panel], CVB_COL_TRAP, 0),
                                     CVB_COL_STATUS, CVB_ROW_OK);
    const cvb_rows sorted = cvb_sorted(sound, arranged->x.id);
    if (script->chart->marks != CVB_MARKS_FRONT || sorted.count == 0) {
        return (cvb_data_block){0};
    }
    const cvb_data_block front = {
        .name = begin_block(script, names,
                            cvb_with_comma(script->pool, "front", cvb_panel_label(script, panel)))};
    double lowest = (double)NAN;
    for (size_t i = 0; i < sorted.count; i++) {
        if (!(cvb_value(sorted.items[i], arranged->y.id) >= lowest)) {
            lowest = cvb_value(sorted.items[i], arranged->y.id);
            cvb_plot_row(script->plot, (double[]){x_of(script, sorted.items[i]), lowest}, 2);
        }
    }
    return front;
}

const cvb_data_block *cvb_put_data(const cvb_chart_script *script) {
    const size_t lines = script->arranged.lines.count;
    cvb_data_block *blocks = cvb_pool_allocate(
        script->pool, script->arranged.panels.count * (lines + 1), sizeof *blocks);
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
    if (cvb_is_on_terminal(script)) {
        return cvb_pool_format(pool, "with %s linetype 0 pointtype '%c'", marks,
                               (int)(line < 26 ? 'A' + line : 'a' + line - 26));
    }
    return cvb_pool_format(
        pool, "with %s linestyle %zu%s", marks, line + 1,
        joined && points > MAX_MARKERS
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
static void plot_panel(const cvb_chart_script *script, const cvb_data_block *blocks,
                       bool with_key) {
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
            with_key ? cvb_pool_format(pool, "title %s",
                                       cvb_plot_quoted(pool, cvb_line_label(script, line)))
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
        } else if (with_key && !cvb_is_on_terminal(script)) {
            add_clause(&command, cvb_pool_format(pool, "keyentry %s %s", style, title));
        }
        if (name != NULL && script->interval != CVB_NO_COLUMN) {
            add_clause(&command, whiskers(script, name, x, line));
        }
    }
    cvb_plot_command(script->plot, "%s", command.text);
    free(command.text);
}

void cvb_plot_panels(cvb_chart_script *script, const cvb_data_block *blocks) {
    const cvb_arrangement *arranged = &script->arranged;
    for (size_t panel = 0; panel < arranged->panels.count; panel++) {
        cvb_plot_command(script->plot, "%s",
                         panel == 1 && !cvb_is_on_terminal(script) ? "unset label; unset key\n"
                                                                   : "");
        if (script->chart->own_axes) {
            cvb_plot_command(script->plot, "unset arrow");
            cvb_set_axes(script, arranged->panels.items[panel]);
        }
        if (arranged->panels.count > 1) {
            const size_t room = cvb_is_on_terminal(script)
                                    ? CVB_TERMINAL_COLUMNS / 2
                                    : (size_t)((script->panel_width + 50) / 6.4);
            cvb_plot_command(
                script->plot, "set title %s font 'Helvetica Bold,12' offset 0, -0.6",
                cvb_plot_quoted(script->pool,
                                cvb_shortened(script->pool, cvb_panel_label(script, panel), room)));
        }
        plot_panel(script, blocks + panel * (arranged->lines.count + 1),
                   arranged->lines.count > 1 && (panel == 0 || cvb_is_on_terminal(script)));
        if (cvb_is_on_terminal(script)) {
            cvb_plot_command(script->plot, "print ''");
        }
    }
}
