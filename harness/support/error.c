#include "harness/support/error.h"

#include <stdarg.h>
#include <stdio.h>

bool cvb_fail(cvb_error *error, const char *format, ...) {
    cvb_error fresh;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
    return false;
}
