#include "cli/timing.h"

#include "bench/machine.h"
#include "harness/support/progress.h"

const cvb_option cvb_timing_options[] = {
    {.name = "repetitions",
     .value = "N",
     .help = "how many timings of each row are reported, each the median of some rounds",
     .fallback = "31"},
    {.name = "min-time",
     .value = "SECONDS",
     .help = "how long one repetition lasts; unless this is given, timing ends early once the "
             "intervals are narrow",
     .fallback = "0.001"},
    {.name = "benchmark-json",
     .value = "FILE",
     .help = "also save Google Benchmark's own JSON, which its compare.py reads"},
    {0}};

bool cvb_read_timing(const cvb_arguments *arguments, cvb_timed_run *run, cvb_error *error) {
    cvb_timing *timing = &run->timing;
    uint64_t repetitions = timing->repetitions;
    if (!cvb_option_integer(arguments, "repetitions", 1, 1000, &repetitions, error) ||
        !cvb_option_positive(arguments, "min-time", &timing->seconds, error)) {
        return false;
    }
    timing->repetitions = (unsigned)repetitions;
    timing->whole_budget = cvb_option_given(arguments, "min-time");
    /* Reading the clocks takes about a microsecond. */
    return (timing->seconds >= 1e-4 && timing->seconds <= 60) ||
           cvb_fail(error, "--min-time must be from 0.0001 to 60 seconds");
}

bool cvb_begin_timing(const cvb_arguments *arguments, cvb_timed_run *run, cvb_error *error) {
    const char *path = cvb_option_text(arguments, "benchmark-json");
    run->json = path != NULL ? cvb_file_create(path, error) : NULL;
    if (path != NULL && run->json == NULL) {
        return false;
    }
    run->timer = cvb_timer_new(run->timing);
    cvb_fact facts[CVB_MACHINE_FACTS];
    cvb_machine_describe(facts);
    cvb_note("timing on %s, built by %s", facts[CVB_FACT_CPU].value,
             facts[CVB_FACT_COMPILER].value);
#if !defined(__OPTIMIZE__) || defined(__SANITIZE_ADDRESS__)
    cvb_note("warning: this is no release build, so its times do not carry over to one");
#endif
    return true;
}

cvb_exit cvb_end_timing(cvb_timed_run *run, cvb_exit status, cvb_error *error) {
    if (run->json == NULL || status == CVB_EXIT_ERROR) {
        cvb_file_discard(run->json);
    } else {
        (void)fputs(cvb_timer_json(run->timer), cvb_file_stream(run->json));
        status = cvb_file_commit(run->json, error) ? status : CVB_EXIT_ERROR;
    }
    cvb_timer_free(run->timer);
    return status;
}
