#include "report/page/page.h"

#include "harness/support/memory.h"
#include "harness/support/parallel.h"
#include "harness/support/progress.h"
#include "plots/phrases.h"
#include "report/page/draw.h"
#include "report/page/html.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

extern const char cvb_script_page[]; /* the style sheet */

enum { LARGEST_ATTACHMENT = 1 << 21, LARGEST_SVG = 1 << 20, DEEPEST_DETAILS = 2 };

/* A figure's pictures are those of these formats, and last the one for narrow screens. */
enum { FORMATS = CVB_PICTURE_SCRIPT + 1, NARROW_PICTURE = FORMATS };

typedef struct figure {
    char *name, *title;
    cvb_plot *plot, *narrow;
    size_t offset; /* in the body, where the picture goes */
    struct picture {
        char *bytes; /* NULL after a failure */
        size_t size;
    } pictures[FORMATS + 1];
    bool drawn;
    cvb_error error;
} figure;

struct cvb_page {
    cvb_buffer head, contents, body;
    const char *heading; /* that waits for its first content */
    size_t sections;
    const char *details[DEEPEST_DETAILS]; /* the summaries of those that are begun */
    size_t details_begun, details_written;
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
        free(page->figures[i].title);
        cvb_plot_free(page->figures[i].plot);
        cvb_plot_free(page->figures[i].narrow);
        for (size_t format = 0; format <= NARROW_PICTURE; format++) {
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
    for (; page->details_written < page->details_begun; page->details_written++) {
        cvb_html(&page->body, "<details><summary>@</summary>\n",
                 page->details[page->details_written]);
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

void cvb_page_aside(cvb_page *page, const char *text) {
    cvb_html(body(page), "<p class=aside>@</p>\n", text);
}

void cvb_page_item(cvb_page *page, const char *text) {
    cvb_html(body(page), "<p class=item>@</p>\n", text);
}

void cvb_page_command(cvb_page *page, const char *command) {
    cvb_html(body(page), "<pre>@</pre>\n", command);
}

void cvb_page_details(cvb_page *page, const char *summary) {
    page->details[page->details_begun++] = summary;
}

void cvb_page_end_details(cvb_page *page) {
    if (page->details_written == page->details_begun--) {
        page->details_written--;
        cvb_html(&page->body, "</details>\n");
    }
}

void cvb_page_left_column(cvb_page *page) {
    cvb_html(body(page), "<div class=columns><div>\n");
}

void cvb_page_right_column(cvb_page *page) {
    cvb_html(&page->body, "</div><div>\n");
}

void cvb_page_end_columns(cvb_page *page) {
    cvb_html(&page->body, "</div></div>\n");
}

void cvb_page_figure(cvb_page *page, const char *name, cvb_plot *plot, cvb_plot *narrow,
                     const char *title, const char *caption) {
    cvb_html(body(page), "<figure id=\"@\">", name);
    page->figures = cvb_reserve(page->figures, &page->figure_capacity, page->figure_count + 1,
                                sizeof *page->figures);
    page->figures[page->figure_count++] = (figure){.name = cvb_format("%s", name),
                                                   .title = cvb_format("%s", title),
                                                   .plot = plot,
                                                   .narrow = narrow,
                                                   .offset = page->body.size};
    cvb_html(&page->body, "\n<figcaption>@</figcaption></figure>\n", caption);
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
                cells[k + 1] = cvb_numeral(
                    cvb_readable_number(rows.pool, cvb_value(rows.items[i], columns[k].id)));
            }
        }
        cvb_table_append(table, cells);
    }
    cvb_html_table(body(page), table);
    cvb_table_free(table);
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

/* The page holds the SVG, unless that is large. */
static cvb_picture_format shown_format(const figure *own) {
    return own->pictures[CVB_PICTURE_SVG].size < LARGEST_SVG ? CVB_PICTURE_SVG : CVB_PICTURE_PNG;
}

static void *render(void *context, size_t index) {
    const cvb_page *page = context;
    figure *own = &page->figures[index];
    char *path = cvb_format("%s.gp", own->name);
    own->drawn = true;
    for (size_t i = 0; own->drawn && i < FORMATS + (own->narrow != NULL ? 1U : 0U); i++) {
        struct picture *picture = &own->pictures[i];
        picture->bytes = cvb_plot_render(i < FORMATS ? own->plot : own->narrow,
                                         i < FORMATS ? (cvb_picture_format)i : shown_format(own),
                                         path, &picture->size, &own->error);
        own->drawn = picture->bytes != NULL;
    }
    free(path);
    cvb_progress_advance(page->progress, 1);
    return NULL;
}

static bool write_file(cvb_folder *folder, const char *name, const char *bytes, size_t size,
                       cvb_error *error) {
    const char *path = cvb_folder_claim(folder, name, error);
    return path != NULL && cvb_file_write(path, bytes, size, error);
}

static bool write_pictures(const figure *own, cvb_folder *folder, cvb_error *error) {
    bool written = true;
    for (cvb_picture_format format = CVB_PICTURE_SVG; written && format <= CVB_PICTURE_SCRIPT;
         format++) {
        char *name = cvb_format("%s%s", own->name, cvb_picture_extension(format));
        written = write_file(folder, name, own->pictures[format].bytes, own->pictures[format].size,
                             error);
        free(name);
    }
    return written;
}

static void add_address(cvb_buffer *html, const char *type, const struct picture *picture) {
    cvb_buffer_print(html, "\"data:image/%s;base64,", type);
    cvb_html_base64(html, picture->bytes, picture->size);
    cvb_buffer_print(html, "\"");
}

/* As an image, an SVG keeps its ids to itself and can run nothing. */
static void add_image(cvb_buffer *html, const figure *own) {
    const struct picture *narrow = &own->pictures[NARROW_PICTURE];
    const char *type = shown_format(own) == CVB_PICTURE_SVG ? "svg+xml" : "png";
    cvb_html(html, "<picture>");
    if (narrow->bytes != NULL) {
        cvb_html(html, "<source media=\"(max-width: 46rem)\" srcset=");
        add_address(html, type, narrow);
        cvb_html(html, ">");
    }
    cvb_html(html, "<img alt=\"@\" ", own->title);
    cvb_buffer_print(html, "width=%u src=", cvb_plot_width(own->plot));
    add_address(html, type, &own->pictures[shown_format(own)]);
    cvb_html(html, "></picture>");
}

bool cvb_page_draw(cvb_page *page, cvb_error *error) {
    page->progress = cvb_progress_start("drawing", (double)page->figure_count);
    (void)cvb_parallel_for(
        &(cvb_parallel_loop){.count = page->figure_count, .context = page, .work = render});
    cvb_progress_finish(page->progress);
    for (size_t i = 0; i < page->figure_count; i++) {
        if (!page->figures[i].drawn) {
            return cvb_fail(error, "the plot %s: %s", page->figures[i].name,
                            page->figures[i].error.message);
        }
    }

    return true;
}

bool cvb_page_write(cvb_page *page, cvb_folder *folder, cvb_error *error) {
    cvb_buffer html = {0};
    cvb_buffer_print(&html, "%s%s", page->head.text, page->contents.text);
    size_t copied = 0;
    bool written = true;
    for (size_t i = 0; written && i < page->figure_count; i++) {
        const figure *own = &page->figures[i];
        written = write_pictures(own, folder, error);
        cvb_buffer_bytes(&html, page->body.text + copied, own->offset - copied);
        add_image(&html, own);
        copied = own->offset;
    }
    cvb_buffer_print(&html, "%s</main>\n</html>\n", page->body.text + copied);
    written = written && write_file(folder, CVB_PAGE_FILE, html.text, html.size, error);
    free(html.text);
    return written;
}
