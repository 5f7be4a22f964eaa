#include "harness/support/memory.h"
#include "harness/support/parallel.h"
#include "harness/support/testing.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

enum { COUNT = 5000 };

typedef struct counts {
    atomic_size_t worked;
    size_t taken, out_of_order, stop_at;
} counts;

/* The first index is slow, so that the other threads run ahead until they must wait. */
static void *square(void *context, size_t index) {
    if (index == 0) {
        (void)nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    }
    ((counts *)context)->worked++;
    size_t *result = cvb_allocate(1, sizeof *result);
    *result = index * index;
    return result;
}

static bool take(void *context, size_t index, void *result) {
    counts *seen = context;
    seen->out_of_order += index != seen->taken || *(size_t *)result != index * index;
    seen->taken++;
    free(result);
    return index != seen->stop_at;
}

static bool run(counts *seen, unsigned threads) {
    return cvb_parallel_for(&(cvb_parallel_loop){
        .count = COUNT, .threads = threads, .context = seen, .work = square, .take = take});
}

static void results_come_in_order_on_any_number_of_threads(void **state) {
    (void)state;
    for (unsigned threads = 0; threads <= 5; threads++) {
        counts seen = {.stop_at = COUNT};
        assert_true(run(&seen, threads));
        assert_int_equal(seen.taken, COUNT);
        assert_int_equal(seen.out_of_order, 0);
    }
}

static void a_stop_ends_the_work_and_loses_no_result(void **state) {
    (void)state;
    counts seen = {.stop_at = 0};
    assert_false(run(&seen, 4));
    assert_in_range(seen.worked, 1, 4 * 64);
    assert_int_equal(seen.taken, seen.worked);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_come_in_order_on_any_number_of_threads),
        cmocka_unit_test(a_stop_ends_the_work_and_loses_no_result)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
