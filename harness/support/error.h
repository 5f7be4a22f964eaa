/* The suite's one way to report an error: a function that can fail returns false or NULL, and
 * leaves a message that names the cause in the cvb_error that is its last argument. */
#ifndef CVB_HARNESS_SUPPORT_ERROR_H
#define CVB_HARNESS_SUPPORT_ERROR_H

#include <stdbool.h>

typedef struct cvb_error {
    char message[1024];
} cvb_error;

/* Sets the message, which may quote the old one, and returns false. */
bool cvb_fail(cvb_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
