#include "harness/curves/number.h"

#include "harness/support/number.h"

#include <math.h>
#include <stddef.h>

bool cvb_scan_real(const char **text, double *value) {
    const char *end = NULL;
    *value = cvb_scan_number(*text, &end);
    const bool found = end != *text;
    *text = end;
    return found;
}

bool cvb_scan_rational(const char **text, mpq_t value) {
    const char *at = *text;
    double numerator = 0;
    double denominator = 1;
    if (!cvb_scan_real(&at, &numerator) || !isfinite(numerator)) {
        return false;
    }
    if (*at == '/') {
        at++;
        if (!cvb_scan_real(&at, &denominator) || !isfinite(denominator) || denominator == 0) {
            return false;
        }
    }
    mpq_t divisor;
    mpq_init(divisor);
    mpq_set_d(divisor, denominator);
    mpq_set_d(value, numerator);
    mpq_div(value, value, divisor);
    mpq_clear(divisor);
    *text = at;
    return true;
}

bool cvb_fits_f32(double value) {
    return fabs(value) < 0x1.ffffffp127; /* half way from FLT_MAX to 2^128 */
}
