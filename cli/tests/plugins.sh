#!/bin/bash
# What the commands make of a plug-in that hangs, or whose fault no bound can show.
source "$(dirname "$0")/harness.bash"

subtle=(--plugin "$build/faulty/subtle.so" --format csv)

# survives_a_hang NAME ARGUMENT...: in a folder of its own, so that several can wait at once.
survives_a_hang() {
    mkdir "$1" && cd "$1"
    run 1 curvebench "$@" --plugin "$build/faulty/calls.so" --kernel hangs,horner.f64.best \
        --degree 1 --format csv
    equal "$(cells status)" "ok fail"
    contains out "hangs.f64.native hung"
}

# Takes the ten seconds of a worker's patience, asleep.
test_a_hang_is_named_and_the_other_results_survive() {
    local jobs=() job
    survives_a_hang accuracy --family uniform --steps 4 &
    jobs+=($!)
    survives_a_hang check --check bounds &
    jobs+=($!)
    survives_a_hang worst --budget 64 &
    jobs+=($!)
    survives_a_hang bench --steps 4 --repetitions 1 &
    jobs+=($!)
    for job in "${jobs[@]}"; do
        wait "$job"
    done
}

test_a_read_past_an_input_fails_the_check() {
    run 1 curvebench check "${subtle[@]}" --kernel sound,reads_on,uses_one_more --check bounds \
        --degree 0
    equal "$(cells status)" "ok fail fail"
    contains out "reads_on.f64.native crashed"
}

test_one_kernels_pass_does_not_cover_for_one_that_was_never_called() {
    run 0 curvebench check "${subtle[@]}" --kernel sound --quick
    refused "idle.f64.native was not checked" curvebench check "${subtle[@]}" --kernel sound,idle \
        --quick
}

test_a_search_that_was_skipped_in_part_is_no_pass() {
    run 0 curvebench worst "${subtle[@]}" --kernel sound,choosy --degree 0 --budget 1024
    equal "$(cells status)" "ok skipped"
}

test_a_kernel_never_gets_a_call_that_it_refuses() {
    run 1 curvebench accuracy "${subtle[@]}" --kernel choosy --family uniform --degree 0 --dim 1 \
        --curves 4 --steps 2000
    contains out "accepts a case, but not the part of it"
}

test_a_baseline_that_fails_is_named_though_it_has_no_row() {
    run 1 curvebench bench "${subtle[@]}" --kernel sound --baseline uses_one_more --degree 0 \
        --dim 1 --steps 4 --repetitions 1
    equal "$(cells status) $(cells speedup)" "ok "
    contains err "the baseline uses_one_more.f64.native: not timed: it broke its bound"
}

test_a_plugin_is_judged_again_after_it_is_timed() {
    for call in --latency --steps=4; do
        run 1 curvebench bench "${subtle[@]}" --kernel goes_stale --degree 0 --dim 1 "$call" --min-time 0.01
        contains out ",fail,"
        lacks out ",ok,"
    done
}

run_tests
