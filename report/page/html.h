/* The syntax of the page. */
#ifndef CVB_REPORT_PAGE_HTML_H
#define CVB_REPORT_PAGE_HTML_H

#include "harness/support/memory.h"
#include "harness/tables/table.h"

/* Appends `markup`, with each '@' in it replaced by the next argument: a string, shown as text. */
void cvb_html(cvb_buffer *html, const char *markup, ...);

void cvb_html_table(cvb_buffer *html, cvb_table *table);

/* The bytes in base 64, for a data: address. */
void cvb_html_base64(cvb_buffer *html, const char *bytes, size_t size);

#endif
