#include "accuracy/checks/test_case.h"

#include "harness/support/memory.h"
#include "harness/support/parallel.h"

#include <stdio.h>
#include <stdlib.h>

enum { END = CVB_MAX_DEGREE + 1 };

#define DEGREES(...) ((const size_t[]){__VA_ARGS__, END})

/* A check's place here is part of its seed: add new ones at the end. */
static const struct check {
    const char *name;
    void (*run)(cvb_test_case *test);
    const size_t *degrees; /* NULL for all */
    const size_t *quick_degrees;
    const char *cause; /* the usual one of a failure; NULL where the check sets its own */
    bool in_sequence;  /* each call of a plug-in must reach the worker that got the one before */
} checks[CVB_CHECKS] = {
    {"bounds", cvb_check_bounds, NULL, DEGREES(0, 1, 2, 3, 4, 7, 16, 35),
     .cause = "a wrong formula or constant, or an unsound method, such as differences of samples"},
    {"drift", cvb_check_drift, DEGREES(1, 2, 3, 4, 5, 7, 10, 15, 24), DEGREES(3),
     .cause = "a narrow step counter, or differences that were made from sampled values"},
    {"tails", cvb_check_tails, DEGREES(0, 2, 3, 9), DEGREES(3),
     .cause = "the last, partial vector of a loop, or the layout"},
    {"range", cvb_check_range, DEGREES(0, 1, 2, 3, 5, 7, 15, 31), DEGREES(1, 3),
     .cause = "an absolute epsilon or a clamp, on very small or very large values"},
    {"properties", cvb_check_properties, DEGREES(0, 1, 2, 3, 4, 7, 15, 30), DEGREES(0, 3, 5),
     .cause = "a wrong formula, or parameters other than i/N"},
    {"consistency", cvb_check_consistency, DEGREES(0, 1, 2, 3, 4, 7, 17), DEGREES(3),
     .cause = "state that outlives a call, memory that is read unset, or an absolute epsilon"},
    {"bases", cvb_check_bases, DEGREES(0, 1, 2, 3, 4, 5, 7, 12, 21), DEGREES(3),
     .cause = "the handling of this call's basis, stride, weights or derivative"},
    {"shapes", cvb_check_shapes, NULL, DEGREES(2, 3), .cause = NULL},
    {"ends", cvb_check_ends, DEGREES(1, 2, 3, 4, 5, 7, 15, 30), DEGREES(3),
     .cause = "a shortcut, a clamp or a division for parameters near an end, or near each other"},
    {"weights", cvb_check_weights, DEGREES(1, 2, 3, 4, 7), DEGREES(2, 3), .cause = NULL},
    {"repeats", cvb_check_repeats, DEGREES(1, 2, 3, 4, 7), DEGREES(3),
     .cause = "a cache that takes this curve or call for the one before it", .in_sequence = true},
    {"sizes", cvb_check_sizes, DEGREES(1, 2, 3, 7), DEGREES(3),
     .cause = "a buffer or an index that is too small for this call"},
    {"queries", cvb_check_queries, DEGREES(0, 1, 2, 3, 4, 5, 9), DEGREES(3),
     .cause = "the index of a query's curve, the search for its span, or the order of the output"},
    {"guarantees", cvb_check_guarantees, DEGREES(1, 2, 3, 4, 7, 15), DEGREES(3),
     .cause = "ordinary rounding, which the method does not guard against"}};

const char *cvb_check_name(size_t check) {
    return checks[check].name;
}

/* One check's test cases: each degree in binary32, then in binary64. */
typedef struct check_run {
    const cvb_check_plan *plan;
    size_t check;
    const size_t *degrees;
    size_t count;
    atomic_size_t *last_number;
    cvb_check_result *results;
} check_run;

static bool has_type(const cvb_check_plan *plan, cvb_type type) {
    for (size_t i = 0; i < plan->evaluators.count; i++) {
        if (plan->evaluators.items[i].info.type == type) {
            return true;
        }
    }
    return false;
}

static void *run_test_case(void *context, size_t index) {
    const check_run *all = context;
    const size_t degree = all->degrees != NULL ? all->degrees[index / 2] : index / 2;
    const cvb_random random = cvb_random_branch((cvb_random){all->plan->seed}, all->check);
    cvb_test_case test = {.plan = all->plan,
                          .check = checks[all->check].name,
                          .cause = checks[all->check].cause,
                          .type = index % 2 == 0 ? CVB_F32 : CVB_F64,
                          .degree = (unsigned)degree,
                          .random = cvb_random_branch(random, degree),
                          .number = index + 1,
                          .last_number = all->last_number,
                          .results =
                              cvb_allocate(all->plan->evaluators.count, sizeof *test.results)};
    if (has_type(all->plan, test.type)) {
        checks[all->check].run(&test);
    }
    cvb_guard_pages_free(&test.guard_pages);
    cvb_progress_advance(all->plan->progress, 1 / (double)all->count);
    return test.results;
}

static void merge_result(cvb_check_result *result, cvb_check_result *part) {
    result->passed += part->passed;
    result->overflowed += part->overflowed;
    result->skipped += part->skipped;
    cvb_raise(&result->bound_ratio, part->bound_ratio);
    if (part->failure != NULL || result->note[0] == '\0') {
        (void)snprintf(result->note, sizeof result->note, "%s", part->note);
    }
    result->status = part->status;
    result->faulted |= part->faulted;
    result->degree = part->degree;
    result->failure = part->failure;
    part->failure = NULL;
}

/* What came after an evaluator's first failure is dropped, as it depends on the threads' timing. */
static bool take_test_case(void *context, size_t index, void *result) {
    (void)index;
    const check_run *all = context;
    cvb_check_result *parts = result;
    for (size_t i = 0; i < all->plan->evaluators.count; i++) {
        if (all->results[i].status != CVB_ROW_FAIL) {
            merge_result(&all->results[i], &parts[i]);
        }
    }
    cvb_check_results_free(parts, all->plan->evaluators.count);
    return true;
}

static void choose_degrees(check_run *all) {
    const cvb_check_plan *plan = all->plan;
    size_t count = plan->degrees.count;
    all->degrees = plan->degrees.items;
    if (all->degrees == NULL) {
        all->degrees = plan->quick ? checks[all->check].quick_degrees : checks[all->check].degrees;
        for (count = 0; (all->degrees != NULL ? all->degrees[count] : count) != END; count++) {
        }
    }
    all->count = 2 * count;
}

static void start(cvb_check_result *result, atomic_size_t *last_number) {
    const bool faulted = result->faulted;
    free(result->failure);
    *result = (cvb_check_result){.faulted = faulted};
    if (faulted) {
        (void)snprintf(result->note, sizeof result->note, "not run after its fault");
    }
    atomic_init(last_number, faulted ? 0 : SIZE_MAX);
}

static void conclude(cvb_check_result *result) {
    if (result->status != CVB_ROW_FAIL && result->passed + result->overflowed > 0) {
        result->status = result->passed > 0 ? CVB_ROW_OK : CVB_ROW_OVERFLOW;
        result->note[0] = '\0';
    } else if (result->note[0] == '\0') {
        (void)snprintf(result->note, sizeof result->note, "it makes no such claim");
    }
}

void cvb_check_run(const cvb_check_plan *plan, size_t check, cvb_check_result *results) {
    check_run all = {.plan = plan,
                     .check = check,
                     .last_number = cvb_allocate(plan->evaluators.count, sizeof *all.last_number),
                     .results = results};
    choose_degrees(&all);
    for (size_t i = 0; i < plan->evaluators.count; i++) {
        start(&results[i], &all.last_number[i]);
    }
    cvb_parallel_for(&(cvb_parallel_loop){.count = all.count,
                                          .threads = checks[check].in_sequence ? 1 : plan->threads,
                                          .context = &all,
                                          .work = run_test_case,
                                          .take = take_test_case,
                                          .on_thread_exit = cvb_reference_free_thread_caches});
    for (size_t i = 0; i < plan->evaluators.count; i++) {
        conclude(&results[i]);
    }
    free((void *)all.last_number);
}

void cvb_check_results_free(cvb_check_result *results, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(results[i].failure);
    }
    free(results);
}
