#include "harness/curves/readers/numerals.h"

#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";
static const char marks[] = ".,";

static bool take(const char **text, const char *wanted) {
    const bool found = strncmp(*text, wanted, strlen(wanted)) == 0;
    *text += found ? strlen(wanted) : 0;
    return found;
}

static bool take_thousands_mark(const char **text, char decimal) {
    return take(text, decimal == '.' ? "," : ".") || take(text, " ") || take(text, "'") ||
           take(text, "\u2009") || take(text, "\u2019");
}

/* Copies the number to `plain` in strtod's syntax: an ASCII sign, no thousands separators and a
 * decimal point. The copy is no longer than `text`. */
static void normalise(const char *text, char decimal, char *plain) {
    if (take(&text, "-") || take(&text, "\u2212") || take(&text, "\u2013")) {
        *plain++ = '-';
    } else if (take(&text, "+")) {
        *plain++ = '+';
    }
    size_t run = strspn(text, digits);
    const bool may_group = run >= 1 && run <= 3 && text[0] != '0';
    for (const char *group = text; group != NULL;) {
        memcpy(plain, group, run);
        plain += run;
        text = group += run;
        run = 3;
        if (!may_group || !take_thousands_mark(&group, decimal) || strspn(group, digits) != run) {
            group = NULL;
        }
    }
    for (; *text != '\0'; text++) {
        /* A point that is not the decimal mark, or a final comma, must make the number invalid. */
        const bool stray = (*text == '.' && decimal != '.') || (*text == ',' && text[1] == '\0');
        *plain++ = (char)(stray ? '?' : *text == decimal ? '.' : *text);
    }
    *plain = '\0';
}

static bool scan_all(const char *text, double *value) {
    return cvb_scan_real(&text, value) && *text == '\0';
}

bool cvb_numeral_value(const char *text, char decimal, double *value) {
    if (decimal == '.' && scan_all(text, value)) {
        return true;
    }
    char *plain = cvb_allocate(strlen(text) + 1, 1);
    normalise(text, decimal, plain);
    const bool valid = scan_all(plain, value);
    free(plain);
    return valid;
}

bool cvb_is_numeral(const char *text) {
    double value = 0;
    return cvb_numeral_value(text, '.', &value) || cvb_numeral_value(text, ',', &value);
}

void cvb_decimal_observe(cvb_decimal_evidence *evidence, const char *text, size_t line) {
    const bool has[2] = {strchr(text, marks[0]) != NULL, strchr(text, marks[1]) != NULL};
    const size_t mark = has[1] ? 1 : 0;
    if (!has[mark] || (!has[1 - mark] && evidence->decimal[mark].line > 0)) {
        return;
    }
    double value = 0;
    const bool valid[2] = {cvb_numeral_value(text, marks[0], &value),
                           cvb_numeral_value(text, marks[1], &value)};
    const size_t fitting = valid[1] ? 1 : 0;
    if (!valid[fitting]) {
        return;
    }
    struct cvb_numeral_example *example =
        valid[0] && valid[1] ? &evidence->either[mark] : &evidence->decimal[fitting];
    evidence->grouped =
        evidence->grouped || (example != &evidence->either[mark] && has[1 - fitting]);
    if (example->line == 0) {
        example->line = line;
        snprintf(example->text, sizeof example->text, "%s", text);
    }
}

bool cvb_decimal_decide(const cvb_decimal_evidence *evidence, char delimiter, const char *path,
                        char *decimal, cvb_error *error) {
    const struct cvb_numeral_example *point = &evidence->decimal[0];
    const struct cvb_numeral_example *comma = &evidence->decimal[1];
    if (point->line > 0 && comma->line > 0) {
        return cvb_fail_at(error, path, comma->line,
                           "%s has a decimal comma, but %s on line %zu has a decimal point: "
                           "expected one mark, which --decimal names",
                           comma->text, point->text, point->line);
    }
    const size_t mark = comma->line > 0 ? 1 : 0;
    const struct cvb_numeral_example *ambiguous = &evidence->either[1 - mark];
    if (ambiguous->line == 0 && evidence->decimal[mark].line == 0 && delimiter == ';') {
        ambiguous = &evidence->either[mark];
    }
    if (ambiguous->line > 0 && !evidence->grouped) {
        return cvb_fail_at(error, path, ambiguous->line,
                           "%s is ambiguous: its mark may be the decimal one or set off "
                           "thousands; give --decimal point or --decimal comma",
                           ambiguous->text);
    }
    *decimal = marks[mark];
    return true;
}

bool cvb_append_numbers(char *line, char decimal, cvb_numbers *numbers, cvb_error *error) {
    line[strcspn(line, "#")] = '\0';
    const char *separators = decimal == ',' || strchr(line, ';') != NULL ? " \t;" : " \t,";
    char *rest = NULL;
    for (const char *word = strtok_r(line, separators, &rest); word != NULL;
         word = strtok_r(NULL, separators, &rest)) {
        double value = 0;
        if (!cvb_numeral_value(word, strchr(word, ',') != NULL ? ',' : '.', &value) ||
            !isfinite(value)) {
            return cvb_fail(error, "expected a finite number, found \"%.60s\"", word);
        }
        numbers->values =
            cvb_reserve(numbers->values, &numbers->capacity, numbers->count + 1, sizeof value);
        numbers->values[numbers->count++] = value;
    }
    return true;
}
