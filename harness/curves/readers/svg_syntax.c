/* The numbers, separators and lengths in SVG's attributes. */
#include "harness/curves/readers/svg_geometry.h"

#include "harness/support/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char blanks[] = " \t\n\r\f";

const char *cvb_svg_attribute(cvb_attributes attributes, const char *name) {
    for (; *attributes != NULL; attributes += 2) {
        if (strcmp(attributes[0], name) == 0) {
            return attributes[1];
        }
    }
    return NULL;
}

void cvb_svg_skip_space(const char **text) {
    *text += strspn(*text, blanks);
}

bool cvb_svg_skip_separator(const char **text) {
    cvb_svg_skip_space(text);
    const bool comma = **text == ',';
    *text += comma ? 1 : 0;
    cvb_svg_skip_space(text);
    return comma;
}

/* SVG's numbers are C's decimal ones: no hex, infinity or NaN. */
bool cvb_svg_number(const char **text, double *value) {
    const char *start = *text + strspn(*text, blanks);
    const char *digits = start + (*start == '+' || *start == '-' ? 1 : 0);
    const char first = digits[*digits == '.' ? 1 : 0];
    if (first < '0' || first > '9') {
        return false;
    }
    if (digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'X')) {
        *value = 0;
        *text = digits + 1;
    } else {
        *value = cvb_scan_number(start, text);
    }
    return true;
}

size_t cvb_svg_numbers(const char **text, double *values, size_t most) {
    size_t count = 0;
    for (const char *at = *text; count < most && cvb_svg_number(&at, &values[count]); count++) {
        *text = at;
        cvb_svg_skip_separator(&at);
    }
    return count;
}

bool cvb_svg_length(cvb_attributes attributes, const char *name, double whole, double *value,
                    cvb_error *fault) {
    const struct {
        const char *name;
        double pixels, per;
    } units[] = {{"", 1, 1},       {"px", 1, 1},   {"in", 96, 1}, {"cm", 9600, 254},
                 {"mm", 960, 254}, {"pt", 96, 72}, {"pc", 96, 6}, {"%", whole, 100}};
    const char *text = cvb_svg_attribute(attributes, name);
    if (text == NULL || strcmp(text, "auto") == 0) {
        return true;
    }
    const char *unit = text;
    double number = 0;
    const bool numeric = cvb_svg_number(&unit, &number);
    const size_t length = strcspn(unit, blanks);
    const bool ends = unit[length + strspn(unit + length, blanks)] == '\0';
    for (size_t i = 0; numeric && ends && i < sizeof units / sizeof units[0]; i++) {
        if (strlen(units[i].name) == length && strncasecmp(unit, units[i].name, length) == 0 &&
            !isnan(units[i].pixels)) {
            *value = number * units[i].pixels / units[i].per;
            return true;
        }
    }
    return cvb_fail(fault,
                    "%s=\"%.40s\" is no length in px, in, cm, mm, pt, pc or %% of a known size",
                    name, text);
}

/* The last declaration of a property counts. */
const char *cvb_svg_style(cvb_attributes attributes, const char *name) {
    const char *found = NULL;
    for (const char *at = cvb_svg_attribute(attributes, "style"); at != NULL;
         at = strchr(at, ';')) {
        at += strspn(at, "; ");
        while (strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + 2, "*/");
            at = end != NULL ? end + 2 + strspn(end + 2, "; ") : at + strlen(at);
        }
        if (strncasecmp(at, name, strlen(name)) == 0) {
            at += strlen(name) + strspn(at + strlen(name), " ");
            found = *at == ':' ? at + 1 + strspn(at + 1, " ") : found;
        }
    }
    return found;
}

cvb_attributes cvb_svg_styled_geometry(cvb_attributes attributes, cvb_pool *pool) {
    static const char *const names[] = {"x",  "y", "width", "height", "cx",
                                        "cy", "r", "rx",    "ry",     "d"};
    const size_t most = sizeof names / sizeof names[0];
    if (cvb_svg_attribute(attributes, "style") == NULL) {
        return attributes;
    }
    size_t count = 0;
    while (attributes[count] != NULL) {
        count++;
    }
    const char **merged =
        (const char **)cvb_pool_allocate(pool, 2 * most + count + 1, sizeof *merged);
    const char **next = merged;
    for (size_t i = 0; i < most; i++) {
        const char *value = cvb_svg_style(attributes, names[i]);
        if (value != NULL) {
            value += strncmp(value, "path(", 5) == 0 ? 5 + strspn(value + 5, " \"'") : 0;
            *next++ = names[i];
            *next++ = cvb_pool_format(pool, "%.*s", (int)strcspn(value, ";!\"'"), value);
        }
    }
    memcpy((void *)next, (const void *)attributes, count * sizeof *merged);
    return merged;
}
