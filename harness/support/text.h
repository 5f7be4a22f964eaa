/* Users' text, made fit for the places where it is shown. */
#ifndef CVB_HARNESS_SUPPORT_TEXT_H
#define CVB_HARNESS_SUPPORT_TEXT_H

#include <stdbool.h>

/* A new string of valid UTF-8, with U+FFFD for each byte that was not. */
char *cvb_valid_text(const char *text);

/* The same, with U+FFFD for control characters too: one line that is safe on a terminal. */
char *cvb_printable_text(const char *text);

/* Whether CSV puts an apostrophe before this text: a spreadsheet would take it for a formula, or it
 * is such text behind apostrophes of its own, which the reader would otherwise take one from. */
bool cvb_text_needs_guard(const char *text);

#endif
