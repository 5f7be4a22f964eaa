#include "report/page/page.h"

#include "harness/support/memory.h"
#include "harness/support/parallel.h"
#include "harness/support/progress.h"
#include "plots/phrases.h"
#include "report/page/html.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

extern const char cvb_script_page[]; /* the style sheet */

enum { FORMATS = 2, LARGEST_ATTACHMENT = 1 << 21, LARGEST_SVG = 1 << 21 };

typedef struct figure {
    char *name;
    cvb_plot *plot;
    size_t offset; /* in the body, where the picture's address goes */
    struct picture {
        char *bytes; /* NULL after a failure */
        size_t size;
        cvb_error error;
    } pictures[FORMATS];
} figure;

struct cvb_page {
    cvb_buffer head, contents, body;
    const char *heading; /* that waits for its first content */
    size_t sections;
    figure *figures;
    size_t figure_count, figure_capacity;
    cvb_progress *progress;
};

cvb_page *cvb_page_new(const char *title, const char *subtitle) {
    cvb_page *page = cvb_allocate(1, sizeof *page);
    cvb_html(&page->head,
             "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
             "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
             "<meta http-equiv=Content-Security-Policy "
             "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
             "<link rel=icon href=\"data:,\">\n<title>@</title>\n",
             title);
    cvb_buffer_print(&page->head, "<style>\n%s</style>\n", cvb_script_page);
    cvb_html(&page->head, "<h1>@</h1>\n<p class=aside>@</p>\n", title, subtitle);
    cvb_html(&page->contents, "<nav>");
    cvb_html(&page->body, "</nav>\n<main>\n");
    return page;
}

void cvb_page_free(cvb_page *page) {
    for (size_t i = 0; i < page->figure_count; i++) {
        free(page->figures[i].name);
        cvb_plot_free(page->figures[i].plot);
        for (size_t format = 0; format < FORMATS; format++) {
            free(page->figures[i].pictures[format].bytes);
        }
    }
    free(page->figures);
    free(page->head.text);
    free(page->contents.text);
    free(page->body.text);
    free(page);
}

void cvb_page_section(cvb_page *page, const char *heading) {
    page->heading = heading;
}

/* The body, ready for more content. */
static cvb_buffer *body(cvb_page *page) {
    if (page->heading != NULL) {
        char *anchor = cvb_format("s%zu", ++page->sections);
        cvb_html(&page->contents, "<a href=\"#@\">@</a>\n", anchor, page->heading);
        cvb_html(&page->body, "<h2 id=\"@\">@</h2>\n", anchor, page->heading);
        free(anchor);
        page->heading = NULL;
    }
    return &page->body;
}

void cvb_page_paragraph(cvb_page *page, const char *lead, const char *text) {
    if (lead != NULL) {
        cvb_html(body(page), "<p><b>@</b> @</p>\n", lead, text);
    } else {
        cvb_html(body(page), "<p>@</p>\n", text);
    }
}

void cvb_page_warning(cvb_page *page, const char *lead, const char *text) {
    cvb_html(body(page), "<p class=warning><b>@</b> @</p>\n", lead, text);
}

void cvb_page_item(cvb_page *page, const char *text) {
    cvb_html(body(page), "<p class=item>@</p>\n", text);
}

void cvb_page_command(cvb_page *page, const char *command) {
    cvb_html(body(page), "<pre>@</pre>\n", command);
}

void cvb_page_fold(cvb_page *page, const char *summary) {
    cvb_html(body(page), "<details><summary>@</summary>\n", summary);
}

void cvb_page_end_fold(cvb_page *page) {
    cvb_html(&page->body, "</details>\n");
}

/* As an image, an SVG keeps its ids to itself and can run nothing. */
void cvb_page_figure(cvb_page *page, const char *name, cvb_plot *plot, const char *title,
                     const char *caption) {
    cvb_html(body(page),
             "<figure id=\"@\"><div class=wide tabindex=0>"
             "<img alt=\"@\" src=\"",
             name, title);
    page->figures = cvb_reserve(page->figures, &page->figure_capacity, page->figure_count + 1,
                                sizeof *page->figures);
    page->figures[page->figure_count++] =
        (figure){.name = cvb_format("%s", name), .plot = plot, .offset = page->body.size};
    cvb_html(&page->body, "\"></div>\n<figcaption>@</figcaption></figure>\n", caption);
}

void cvb_page_table(cvb_page *page, cvb_table *table) {
    cvb_html_table(body(page), table);
    cvb_table_free(table);
}

/* A note or a summary counts as words even where it is blank throughout. */
static bool holds_words(cvb_rows rows, cvb_column_id id) {
    const cvb_cell_type type = cvb_get(cvb_largest(rows, id), id).type;
    return type == CVB_CELL_TEXT || type == CVB_CELL_STATUS || id == CVB_COL_NOTE ||
           id == CVB_COL_SUMMARY;
}

void cvb_page_rows(cvb_page *page, const cvb_shown_column *columns, cvb_rows rows) {
    cvb_schema schema = {0};
    for (const cvb_shown_column *column = columns; column->heading != NULL; column++) {
        cvb_schema_add(&schema, column->heading,
                       holds_words(rows, column->id) ? CVB_CELL_TEXT : CVB_CELL_NUMERAL);
    }
    cvb_table *table = cvb_table_new(&schema);
    for (size_t i = 0; i < rows.count; i++) {
        cvb_cell cells[CVB_COLUMN_IDS] = {0};
        for (size_t k = 0; columns[k].heading != NULL; k++) {
            cells[k + 1] = cvb_get(rows.items[i], columns[k].id);
            if (cells[k + 1].type == CVB_CELL_REAL) {
                const cvb_number_text rounded =
                    cvb_figure_text(cvb_value(rows.items[i], columns[k].id));
                cells[k + 1] = cvb_numeral(cvb_pool_format(rows.pool, "%s", rounded.text));
            }
        }
        cvb_table_append(table, cells);
    }
    cvb_page_table(page, table);
}

bool cvb_page_attach(cvb_page *page, const char *directory, const char *name, cvb_error *error) {
    char *path = cvb_format("%s/%s", directory, name);
    char *bytes = cvb_allocate(LARGEST_ATTACHMENT, 1);
    FILE *stream = fopen(path, "r");
    const size_t size = stream != NULL ? fread(bytes, 1, LARGEST_ATTACHMENT, stream) : 0;
    const bool read = (stream != NULL && !ferror(stream)) ||
                      cvb_fail(error, "cannot read %s: %s", path, strerror(errno));
    if (size == LARGEST_ATTACHMENT) {
        cvb_html(body(page), "<p>@ is too large for this page: see the report&#39;s folder.</p>\n",
                 name);
    } else {
        cvb_html(body(page), "<a class=file download=\"@\" href=\"data:text/csv;base64,", name);
        cvb_html_base64(&page->body, bytes, size);
        cvb_html(&page->body, "\">Save @</a>\n", name);
    }
    if (stream != NULL) {
        (void)fclose(stream);
    }
    free(bytes);
    free(path);
    return read;
}

static void *render(void *context, size_t index) {
    const cvb_page *page = context;
    figure *drawn = &page->figures[index];
    for (cvb_picture_format format = CVB_PICTURE_SVG; format <= CVB_PICTURE_PNG; format++) {
        struct picture *picture = &drawn->pictures[format];
        picture->bytes = cvb_plot_render(drawn->plot, format, &picture->size, &picture->error);
    }
    cvb_progress_advance(page->progress, 1);
    return NULL;
}

static bool write_file(cvb_folder *folder, const char *name, const char *bytes, size_t size,
                       cvb_error *error) {
    const char *path = cvb_folder_claim(folder, name, error);
    cvb_file *file = path != NULL ? cvb_file_create(path, error) : NULL;
    if (file == NULL) {
        return false;
    }
    (void)fwrite(bytes, 1, size, cvb_file_stream(file));
    return cvb_file_commit(file, error);
}

static bool write_pictures(const figure *drawn, cvb_folder *folder, cvb_error *error) {
    bool written = true;
    for (size_t format = 0; written && format < FORMATS; format++) {
        const struct picture *picture = &drawn->pictures[format];
        char *name = cvb_format("%s.%s", drawn->name, format == CVB_PICTURE_SVG ? "svg" : "png");
        written = picture->bytes != NULL
                      ? write_file(folder, name, picture->bytes, picture->size, error)
                      : cvb_fail(error, "%s: %s", name, picture->error.message);
        free(name);
    }
    return written;
}

bool cvb_page_write(cvb_page *page, cvb_folder *folder, cvb_error *error) {
    page->progress = cvb_progress_start("drawing", (double)page->figure_count);
    (void)cvb_parallel_for(
        &(cvb_parallel_loop){.count = page->figure_count, .context = page, .work = render});
    cvb_progress_finish(page->progress);

    cvb_buffer html = {0};
    cvb_buffer_print(&html, "%s%s", page->head.text, page->contents.text);
    size_t copied = 0;
    bool written = true;
    for (size_t i = 0; written && i < page->figure_count; i++) {
        const figure *drawn = &page->figures[i];
        const bool svg = drawn->pictures[CVB_PICTURE_SVG].size < LARGEST_SVG;
        const struct picture *shown = &drawn->pictures[svg ? CVB_PICTURE_SVG : CVB_PICTURE_PNG];
        written = write_pictures(drawn, folder, error);
        cvb_buffer_bytes(&html, page->body.text + copied, drawn->offset - copied);
        cvb_buffer_print(&html, "data:image/%s;base64,", svg ? "svg+xml" : "png");
        cvb_html_base64(&html, shown->bytes, written ? shown->size : 0);
        copied = drawn->offset;
    }
    cvb_buffer_print(&html, "%s</main>\n</html>\n", page->body.text + copied);
    written = written && write_file(folder, CVB_PAGE_FILE, html.text, html.size, error);
    free(html.text);
    return written;
}
