/* cmocka, after the headers that it needs, and what the tests of all rooms add to it. */
#ifndef CVB_HARNESS_SUPPORT_TESTING_H
#define CVB_HARNESS_SUPPORT_TESTING_H

#include "harness/support/error.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

static inline void assert_says(const cvb_error *said, const char *expected) {
    if (strstr(said->message, expected) == NULL) {
        fail_msg("\"%s\" lacks \"%s\"", said->message, expected);
    }
}

static int cvb_tests_skipped;

/* Skips the test unless `what` is present. `.ci/run test` looks for this line. */
static inline void cvb_test_needs(int present, const char *what) {
    if (!present) {
        printf("skipped: missing %s\n", what);
        cvb_tests_skipped++;
        skip();
    }
}

/* The exit status of a program that uses cvb_test_needs. CTest shows 77 as a skip. */
static inline int cvb_test_status(int failures) {
    return failures == 0 && cvb_tests_skipped > 0 ? 77 : failures;
}

#endif
