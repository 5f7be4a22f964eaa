#include "harness/curves/readers/number_lines.h"

#include "harness/curves/readers/numerals.h"
#include "harness/support/memory.h"

#include <math.h>
#include <string.h>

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
