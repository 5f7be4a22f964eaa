/* cmocka, after the headers that it needs. */
#ifndef CVB_HARNESS_SUPPORT_TESTING_H
#define CVB_HARNESS_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#endif
