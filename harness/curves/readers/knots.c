/* Reads the knot vector of --knots, from a list of numbers or from a file. */
#include "harness/curves/readers/lines.h"
#include "harness/curves/readers/numerals.h"
#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* A curve of CVB_MAX_CURVES pieces needs fewer knots, unless most of them are repeated. */
enum { MAX_KNOTS = 4 * CVB_MAX_CURVES };

static bool check_new_knots(const cvb_numbers *knots, size_t first, cvb_error *error) {
    for (size_t i = first > 0 ? first : 1; i < knots->count; i++) {
        if (knots->values[i] < knots->values[i - 1]) {
            return cvb_fail(error, "the knots decrease: expected at least %s, found %s",
                            cvb_number(knots->values[i - 1]).text,
                            cvb_number(knots->values[i]).text);
        }
    }
    return knots->count <= MAX_KNOTS || cvb_fail(error, "past the limit of %d knots", MAX_KNOTS);
}

static bool read_file(const char *path, char decimal, cvb_numbers *knots, cvb_error *error) {
    cvb_lines lines = {.stream = cvb_open_limited(path, error), .path = path};
    if (lines.stream == NULL) {
        return false;
    }
    bool valid = true;
    for (cvb_lines_rewind(&lines); valid && cvb_lines_next(&lines, error);) {
        const size_t first = knots->count;
        const char *text = lines.text + strspn(lines.text, " \"");
        const bool header = first == 0 && strncasecmp(text, "knot", strlen("knot")) == 0 &&
                            strpbrk(text, "0123456789") == NULL;
        valid = header ||
                (cvb_append_numbers(lines.text, decimal, knots, error) &&
                 check_new_knots(knots, first, error)) ||
                cvb_fail_at(error, path, lines.number, "%s", error->message);
    }
    fclose(lines.stream);
    cvb_lines_free(&lines);
    return valid && !lines.failed;
}

double *cvb_read_knots(const char *text, char decimal, size_t *count, cvb_error *error) {
    cvb_numbers knots = {0};
    bool valid = false;
    if (strpbrk(text, ",; ") != NULL && access(text, F_OK) != 0) {
        char *list = cvb_format("%s", text);
        valid = cvb_append_numbers(list, '.', &knots, error);
        free(list);
    } else {
        valid = read_file(text, decimal, &knots, error);
    }
    if (!valid || (knots.count == 0 && !cvb_fail(error, "%s: expected knots, found none", text))) {
        free(knots.values);
        return NULL;
    }
    *count = knots.count;
    return knots.values;
}
