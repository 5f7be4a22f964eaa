/* Lays out a chart for a picture or the terminal, and writes the parts of its script in order. */
#include "plots/chart_script.h"

#include "harness/support/text.h"
#include "harness/support/words.h"

/* In pixels. */
enum { ONE_PANEL_WIDTH = 720, CELL_WIDTH = 320, RIGHT_MARGIN = 22 };
enum { PANEL_HEIGHT = 190, ONE_PANEL_HEIGHT = 280, TITLE_HEIGHT = 34, KEY_ROW_HEIGHT = 18 };
enum { TERMINAL_ROWS = 24 };

/* The axis whose figures have intervals: y before x. CVB_NO_COLUMN for neither. */
static cvb_column_id interval_column(const cvb_chart_script *script) {
    const cvb_arrangement *arranged = &script->arranged;
    const cvb_column_id ids[] = {arranged->y.id, arranged->x.id};
    for (size_t axis = 0; axis < 2 && !cvb_is_on_terminal(script); axis++) {
        for (size_t i = 0; i < arranged->rows.count; i++) {
            if (!isnan(cvb_interval_of(arranged->rows.items[i], ids[axis]).low)) {
                return ids[axis];
            }
        }
    }
    return CVB_NO_COLUMN;
}

static size_t choose_columns(const cvb_chart_script *script) {
    const size_t panels = script->arranged.panels.count;
    if (script->medium != CVB_MEDIUM_WIDE || panels == 1) {
        return 1;
    }
    /* Two types stand side by side, and many names need a wide panel. */
    const bool in_pairs = cvb_list_has(script->arranged.panel_label, CVB_COL_TYPE);
    if (panels == 2 || panels == 4 || (in_pairs && panels <= 8) || script->names.count > 12) {
        return 2;
    }
    const size_t columns = panels <= 9 ? 3 : (size_t)ceil(sqrt((double)panels));
    return columns + (in_pairs ? columns % 2 : 0);
}

static unsigned choose_width(const cvb_chart_script *script) {
    if (script->medium != CVB_MEDIUM_WIDE) {
        return cvb_is_on_terminal(script) ? ONE_PANEL_WIDTH : CVB_NARROW_PIXELS;
    }
    const double cell = fmax(CELL_WIDTH, cvb_y_axis_width(script) + RIGHT_MARGIN +
                                             14 * (double)script->names.count);
    return (unsigned)fmax(cell * (double)script->columns,
                          script->columns > 1 ? CVB_WIDE_PIXELS : ONE_PANEL_WIDTH);
}

/* gnuplot allows each letter of a key 0.7 of the type's size. The sample line takes about five
 * letters. */
static size_t key_rows(const cvb_chart_script *script, unsigned width) {
    const size_t lines = script->arranged.lines.count;
    size_t longest = 0;
    for (size_t line = 0; line < lines; line++) {
        const size_t length = cvb_text_length(cvb_line_label(script, line));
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
    cvb_set_styles(script);
    cvb_plot_heading(script->plot, cvb_chart_title(script), cvb_chart_paragraphs(script, all));
    if (!script->chart->own_axes) {
        cvb_plot_command(script->plot, "\n# ---- The axes ----");
        cvb_set_axes(script, script->arranged.rows);
    }
    const cvb_data_block *blocks = cvb_put_data(script);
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
    cvb_plot_panels(script, blocks);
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
    print_wrapped(script, cvb_pool_format(script->pool, "%s. y: %s", cvb_chart_title(script),
                                          script->arranged.y.label));
    for (const char *const *paragraph = cvb_chart_paragraphs(script, all); *paragraph != NULL;
         paragraph++) {
        print_wrapped(script, *paragraph);
    }
    cvb_set_axes(script, script->arranged.rows);
    cvb_plot_panels(script, cvb_put_data(script));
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
        if (cvb_is_on_terminal(&script)) {
            write_for_terminal(&script, rows);
        } else {
            write_for_picture(&script, rows, width);
        }
    }
    cvb_pool_free(&pool);
    return script.plot;
}
