/* Lists of words: split from a flag, searched for a near miss, quoted for a shell. */
#ifndef CVB_HARNESS_SUPPORT_WORDS_H
#define CVB_HARNESS_SUPPORT_WORDS_H

#include "harness/support/error.h"

#include <stddef.h>

/* A list that owns its strings. {0} is the empty list. */
typedef struct cvb_words {
    char **items;
    size_t count, capacity;
} cvb_words;

/* Appends a copy. */
void cvb_words_add(cvb_words *words, const char *word);

/* The parts of `text` between separators, empty ones included. */
cvb_words cvb_words_split(const char *text, char separator);

/* The text in lines of at most `width` characters, broken at spaces where it can be. */
cvb_words cvb_words_wrap(const char *text, size_t width);

/* The index of the first equal word, or `count`. */
size_t cvb_words_find(const cvb_words *words, const char *word);

/* The words with `separator` between them, as a new string. */
char *cvb_words_join(const cvb_words *words, const char *separator);

void cvb_words_free(cvb_words *words);

/* The known word that `word` most likely mistypes or abbreviates, or NULL where none is near. */
const char *cvb_suggest(const char *word, const cvb_words *known);

/* Fails with "unknown KIND 'WORD'", then "did you mean ...?" or else the known words. */
bool cvb_fail_unknown(cvb_error *error, const char *kind, const char *word, const cvb_words *known);

/* A new string that a POSIX shell reads as exactly this one word. */
char *cvb_shell_quote(const char *word);

/* A new string that a POSIX shell reads as exactly these words. */
char *cvb_shell_command(const cvb_words *words);

#endif
