#include "harness/curves/readers/list_syntax.h"

#include "harness/curves/readers/lines.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_ITEMS = 1 << 24, MAX_BYTES = 1 << 28, MAX_DEPTH = 64 };

static const char openers[] = "[({";
static const char closers[] = "])}";

static bool is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

static bool starts_comment(const char *at) {
    return is_one_of(*at, "#%") || (at[0] == '/' && is_one_of(at[1], "/*"));
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (at[length] != '\0' && !is_one_of(at[length], " \t\n,;:=[](){}\"'") &&
           (length == 0 || at[length] != '/' || !starts_comment(at + length))) {
        length++;
    }
    return length;
}

/* The '=' of a declaration such as "const double p[4][2] =", or NULL. */
static const char *end_of_declaration(const char *at) {
    const char *end = at + strcspn(at, "=\n\"({");
    return *end == '=' && (isalpha((unsigned char)*at) || *at == '_') ? end : NULL;
}

bool cvb_starts_like_list(const cvb_reading *reading) {
    cvb_lines lines = {.stream = reading->stream, .path = reading->path};
    bool opens = false;
    cvb_lines_rewind(&lines);
    for (cvb_error ignored; cvb_lines_next(&lines, &ignored);) {
        const char *at = lines.text + strspn(lines.text, " \t");
        if (*at != '\0' && *at != '*' && !starts_comment(at)) {
            const char *equals = end_of_declaration(at);
            at = equals != NULL ? equals + 1 + strspn(equals + 1, " \t") : at;
            opens = is_one_of(at[word_length(at)], openers);
            if (*at != '\0') {
                break;
            }
        }
    }
    cvb_lines_free(&lines);
    return opens;
}

typedef struct parser {
    const cvb_reading *reading;
    cvb_list_tree *tree;
    const char *text, *at;
    uint32_t line, continuations;
    cvb_error *error;
} parser;

static bool fail_expecting(const parser *p, const char *expected) {
    const int length = (int)strcspn(p->at, "\n");
    return *p->at == '\0' ? cvb_fail_at(p->error, p->reading->path, p->line - 1,
                                        "the list is cut short: expected %s", expected)
                          : cvb_fail_at(p->error, p->reading->path, p->line,
                                        "in the list: expected %s, found \"%.*s\"", expected,
                                        length < 20 ? length : 20, p->at);
}

/* MATLAB continues a line with "...". Alone on its line, it stands for rows that NumPy left out. */
static bool continues_line(const parser *p) {
    const char *before = p->at;
    if (strncmp(p->at, "...", 3) != 0 || p->at[3 + strspn(p->at + 3, " \t")] != '\n') {
        return false;
    }
    while (before > p->text && is_one_of(before[-1], " \t")) {
        before--;
    }
    return before > p->text && before[-1] != '\n';
}

static void skip_blanks(parser *p) {
    while (is_one_of(*p->at, " \t\n") || starts_comment(p->at) || continues_line(p)) {
        const char *end = p->at + (starts_comment(p->at) ? strcspn(p->at, "\n") : 1);
        if (*p->at == '.') {
            end = strchr(p->at, '\n') + 1;
            p->continuations++;
        } else if (strncmp(p->at, "/*", 2) == 0) {
            end = strstr(p->at, "*/");
            end = end != NULL ? end + 2 : p->at + strlen(p->at);
        }
        for (; p->at < end; p->at++) {
            p->line += *p->at == '\n' ? 1 : 0;
        }
    }
}

static uint32_t keep_text(parser *p, const char *text, size_t length) {
    const uint32_t offset = (uint32_t)p->tree->texts.size;
    cvb_buffer_bytes(&p->tree->texts, text, length);
    cvb_buffer_bytes(&p->tree->texts, "", 1);
    return offset;
}

/* The unit that an escape such as \u00e9 gives, or -1 if there is none at `at`. */
static long escaped_unit(const char *at) {
    char digits[5] = "";
    if (at[0] != '\\' || at[1] != 'u' || strspn(at + 2, "0123456789abcdefABCDEF") < 4) {
        return -1;
    }
    memcpy(digits, at + 2, 4);
    return strtol(digits, NULL, 16);
}

/* JSON may write any character as one or two such escapes. A control character stays escaped, since
 * it could end a line or a field of the table. */
static bool read_escaped_character(parser *p) {
    enum { ESCAPE_BYTES = 6 };
    const long unit = escaped_unit(p->at);
    const bool is_pair = cvb_is_high_surrogate(unit);
    const long code = cvb_code_point(unit, is_pair ? escaped_unit(p->at + ESCAPE_BYTES) : 0);
    if (code < ' ') {
        return false;
    }
    char bytes[4];
    cvb_buffer_bytes(&p->tree->texts, bytes, cvb_encode_utf8(code, bytes));
    p->at += is_pair ? 2 * ESCAPE_BYTES : ESCAPE_BYTES;
    return true;
}

/* Any other backslash is dropped only before a quote, a slash or another backslash. */
static bool read_string(parser *p, uint32_t *text) {
    const char quote = *p->at++;
    *text = (uint32_t)p->tree->texts.size;
    while (*p->at != quote) {
        if (*p->at == '\n') {
            return cvb_fail_at(p->error, p->reading->path, p->line, "a quote is never closed");
        }
        if (!read_escaped_character(p)) {
            p->at += p->at[0] == '\\' && is_one_of(p->at[1], "\"'/\\") ? 1 : 0;
            cvb_buffer_bytes(&p->tree->texts, p->at++, 1);
        }
    }
    keep_text(p, p->at++, 0);
    return true;
}

/* C's ".x" is the key x, and its "1.5f" is 1.5. */
static bool read_text(parser *p, uint32_t *text) {
    if (is_one_of(*p->at, "\"'")) {
        return read_string(p, text);
    }
    p->at += p->at[0] == '.' && isalpha((unsigned char)p->at[1]) ? 1 : 0;
    const size_t length = word_length(p->at);
    const bool has_suffix = length > 2 && is_one_of(p->at[length - 1], "fF") &&
                            is_one_of(p->at[0], "+-.0123456789") &&
                            strspn(p->at, "+-.0123456789eE") == length - 1;
    *text = keep_text(p, p->at, length - (has_suffix ? 1 : 0));
    p->at += length;
    return length > 0 || fail_expecting(p, "a value");
}

/* The name that a declaration ends with, before any array sizes. */
static uint32_t read_declared_name(parser *p, const char *equals) {
    const char *end = p->at + strcspn(p->at, "[=");
    while (end[-1] == ' ') {
        end--;
    }
    const char *start = end;
    while (start > p->at && (isalnum((unsigned char)start[-1]) || start[-1] == '_')) {
        start--;
    }
    p->at = equals + 1;
    skip_blanks(p);
    return keep_text(p, start, (size_t)(end - start));
}

/* Reads any "key:" or "key =", and then any value or name of a function. */
static bool read_key_and_value(parser *p, cvb_list_item *item) {
    while (!is_one_of(*p->at, openers)) {
        if (!read_text(p, &item->value)) {
            return false;
        }
        const char *next = p->at + strspn(p->at, " \t");
        if (item->key != 0 || !is_one_of(*next, ":=")) {
            break;
        }
        item->key = item->value;
        item->value = 0;
        p->at = next + 1;
        skip_blanks(p);
    }
    return true;
}

/* Whether the name before a bracket only gives a type, as np.array and Point do. Any other, such as
 * sqrt or a minus sign, would change the numbers. */
static bool is_type_name(const char *name) {
    static const char *const starts[] = {"array",  "asarray", "tensor", "list", "tuple",
                                         "float",  "double",  "int3",   "int6", "point",
                                         "qpoint", "cgpoint", "vec",    "dvec", "imvec"};
    const char *last = strrchr(name, '.') != NULL ? strrchr(name, '.') + 1 : name;
    bool known = false;
    for (size_t i = 0; i < sizeof starts / sizeof starts[0]; i++) {
        known |= strncasecmp(last, starts[i], strlen(starts[i])) == 0;
    }
    return known && isalpha((unsigned char)name[0]) && strpbrk(name, "+-*/^") == NULL;
}

/* array([1, 2], dtype=float32) and float64(1.5) stand for their first argument. */
static void unwrap_call(cvb_list_tree *tree, size_t call) {
    cvb_list_item *items = tree->items + call;
    if (items[0].size > 1 && items[1].key == 0 &&
        (items[1].size + 1 == items[0].size ||
         (items[1].is_group && items[1 + items[1].size].key != 0))) {
        items[1].key = items[0].key;
        items[1].starts_row = items[0].starts_row;
        tree->count = call + items[1].size;
        memmove(items, items + 1, items[1].size * sizeof *items);
    }
}

static bool read_items(parser *p, char closer, size_t depth);

static bool read_item(parser *p, bool starts_row, size_t depth) {
    cvb_list_tree *tree = p->tree;
    const char *equals = depth == 0 ? end_of_declaration(p->at) : NULL;
    cvb_list_item item = {.key = equals != NULL ? read_declared_name(p, equals) : 0,
                          .size = 1,
                          .starts_row = starts_row};
    if (tree->count > MAX_ITEMS || depth > MAX_DEPTH) {
        return cvb_fail_limit(p->error, p->reading, p->line,
                              "a list is past the limit of %d items, or of %d levels", MAX_ITEMS,
                              MAX_DEPTH);
    }
    if (!read_key_and_value(p, &item)) {
        return false;
    }
    if (strcmp(tree->texts.text + item.value, "...") == 0) {
        return cvb_fail_at(p->error, p->reading->path, p->line,
                           "\"...\" stands for values that were not printed: expected all of them");
    }
    item.line = p->line;
    item.is_group = is_one_of(*p->at, openers);
    const size_t index = tree->count++;
    tree->items = cvb_reserve(tree->items, &tree->capacity, tree->count, sizeof item);
    tree->items[index] = item;
    if (!item.is_group) {
        return depth > 0 || item.key != 0 ||
               cvb_fail_at(p->error, p->reading->path, p->line,
                           "\"%.20s\" is outside the list's brackets",
                           tree->texts.text + item.value);
    }
    if (item.value != 0 && !is_type_name(tree->texts.text + item.value)) {
        return cvb_fail_at(p->error, p->reading->path, p->line,
                           "\"%.20s\" before a bracket: expected plain numbers, and no formula",
                           tree->texts.text + item.value);
    }
    if (!read_items(p, closers[strchr(openers, *p->at++) - openers], depth + 1)) {
        return false;
    }
    if (*++p->at == '\'') {
        return fail_expecting(p, "a point in each row, and no transposing");
    }
    tree->items[index].size = (uint32_t)(tree->count - index);
    if (item.value != 0) {
        unwrap_call(tree, index);
    }
    return true;
}

static bool read_items(parser *p, char closer, size_t depth) {
    bool starts_row = false;
    for (skip_blanks(p); *p->at != closer; skip_blanks(p)) {
        if (*p->at == '\0' || is_one_of(*p->at, closers)) {
            return fail_expecting(p, closer != '\0' ? (const char[]){closer, '\0'} : "no bracket");
        }
        if (!read_item(p, starts_row, depth)) {
            return false;
        }
        const uint32_t line = p->line - p->continuations;
        skip_blanks(p);
        starts_row = *p->at == ';' || (*p->at != ',' && p->line - p->continuations > line);
        p->at += is_one_of(*p->at, ",;") ? 1 : 0;
    }
    return true;
}

static bool load_text(const cvb_reading *reading, cvb_buffer *text, cvb_error *error) {
    cvb_lines lines = {.stream = reading->stream, .path = reading->path};
    cvb_lines_rewind(&lines);
    while (text->size <= MAX_BYTES && cvb_lines_next(&lines, error)) {
        cvb_buffer_bytes(text, lines.text, lines.length);
        cvb_buffer_bytes(text, "\n", 1);
    }
    cvb_lines_free(&lines);
    return !lines.failed &&
           (text->size <= MAX_BYTES ||
            cvb_fail_limit(error, reading, lines.number, "a list is past the limit of 256 MiB"));
}

bool cvb_parse_list(const cvb_reading *reading, cvb_list_tree *tree, cvb_error *error) {
    cvb_buffer text = {0};
    bool parsed = load_text(reading, &text, error);
    const char *start = text.size > 0 ? text.text : "";
    parser p = {reading, tree, start, start, .line = 1, .error = error};
    keep_text(&p, "", 0);
    tree->items = cvb_reserve(tree->items, &tree->capacity, ++tree->count, sizeof *tree->items);
    parsed = parsed && read_items(&p, '\0', 0);
    tree->items[0] = (cvb_list_item){.size = (uint32_t)tree->count, .line = 1, .is_group = true};
    free(text.text);
    return parsed;
}

void cvb_list_tree_free(cvb_list_tree *tree) {
    free(tree->items);
    free(tree->texts.text);
}
