#include "harness/support/words.h"

#include "harness/support/memory.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void append_owned(cvb_words *words, char *word) {
    words->items =
        cvb_reserve(words->items, &words->capacity, words->count + 1, sizeof *words->items);
    words->items[words->count++] = word;
}

void cvb_words_add(cvb_words *words, const char *word) {
    append_owned(words, cvb_format("%s", word));
}

cvb_words cvb_words_split(const char *text, char separator) {
    const char separators[] = {separator, '\0'};
    cvb_words words = {0};
    for (;;) {
        const size_t length = strcspn(text, separators);
        append_owned(&words, memcpy(cvb_allocate(length + 1, 1), text, length));
        if (text[length] == '\0') {
            return words;
        }
        text += length + 1;
    }
}

size_t cvb_words_find(const cvb_words *words, const char *word) {
    size_t index = 0;
    while (index < words->count && strcmp(words->items[index], word) != 0) {
        index++;
    }
    return index;
}

char *cvb_words_join(const cvb_words *words, const char *separator) {
    size_t size = 1;
    for (size_t i = 0; i < words->count; i++) {
        size += strlen(words->items[i]) + strlen(separator);
    }
    char *text = cvb_allocate(size, 1);
    char *end = text;
    for (size_t i = 0; i < words->count; i++) {
        end = stpcpy(stpcpy(end, i > 0 ? separator : ""), words->items[i]);
    }
    return text;
}

void cvb_words_free(cvb_words *words) {
    for (size_t i = 0; i < words->count; i++) {
        free(words->items[i]);
    }
    free(words->items);
    *words = (cvb_words){0};
}

enum { LONGEST_COMPARED = 63 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = smaller(strlen(a), LONGEST_COMPARED);
    const size_t columns = smaller(strlen(b), LONGEST_COMPARED);
    size_t edits[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            edits[i][j] = smaller(smaller(edits[i - 1][j], edits[i][j - 1]) + 1,
                                  edits[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                edits[i][j] = smaller(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits[rows][columns];
}

const char *cvb_suggest(const char *word, const cvb_words *known) {
    const size_t length = strlen(word);
    const char *nearest = NULL;
    const size_t most = smaller((length + 1) / 3, 3);
    size_t fewest = most + 1;
    for (size_t i = 0; i < known->count; i++) {
        const bool abbreviates = length >= 3 && strncmp(known->items[i], word, length) == 0;
        const size_t edits =
            smaller(edit_distance(word, known->items[i]), abbreviates ? most : SIZE_MAX);
        if (edits < fewest) {
            fewest = edits;
            nearest = known->items[i];
        }
    }
    return nearest;
}

bool cvb_fail_unknown(cvb_error *error, const char *kind, const char *word,
                      const cvb_words *known) {
    const char *nearest = cvb_suggest(word, known);
    if (nearest != NULL) {
        return cvb_fail(error, "unknown %s '%.200s': did you mean '%s'?", kind, word, nearest);
    }
    char *choices = cvb_words_join(known, ", ");
    cvb_fail(error, "unknown %s '%.200s': choose from %s", kind, word, choices);
    free(choices);
    return false;
}

char *cvb_shell_quote(const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@%=";
    if (word[0] != '\0' && word[0] != '=' && word[strspn(word, plain)] == '\0') {
        return cvb_format("%s", word);
    }
    cvb_words parts = cvb_words_split(word, '\'');
    char *escaped = cvb_words_join(&parts, "'\\''");
    char *quoted = cvb_format("'%s'", escaped);
    free(escaped);
    cvb_words_free(&parts);
    return quoted;
}

char *cvb_shell_command(const cvb_words *words) {
    cvb_words quoted = {0};
    for (size_t i = 0; i < words->count; i++) {
        append_owned(&quoted, cvb_shell_quote(words->items[i]));
    }
    char *command = cvb_words_join(&quoted, " ");
    cvb_words_free(&quoted);
    return command;
}

cvb_words cvb_words_wrap(const char *text, size_t width) {
    cvb_words lines = {0};
    while (*text != '\0') {
        const char *end = cvb_text_after(text, width);
        const char *space = end;
        while (space > text && *space != ' ' && *space != '\0') {
            space--;
        }
        end = space > text ? space : end;
        append_owned(&lines, cvb_format("%.*s", (int)(end - text), text));
        text = end + (*end == ' ');
    }
    return lines;
}
