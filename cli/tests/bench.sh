#!/bin/bash
# The bench command. Nothing here depends on how fast anything is.
source "$(dirname "$0")/harness.bash"

bench() {
    curvebench bench --repetitions 3 --min-time 0.0001 --format csv "$@"
}

# close A B: equal but for rounding.
close() {
    holds "$1 > 0 && ($1) / ($2) - 1 < 1e-9 && ($2) / ($1) - 1 < 1e-9"
}

test_a_family_gives_one_plane_curve_a_row() {
    run 0 bench --kernel horner.f32.scalar --degree 2,5 --steps 8,9
    equal "$(cells degree) / $(cells steps)" "2 2 5 5 / 8 9 8 9"
    equal "$(tail -n +2 out | cut -d, -f2,5-7,10 | sort -u)" uniform,1,2,1,1
    holds "$(cells limit_fraction | cut -d' ' -f1) > 0"
    contains err "one core's limit in f32.scalar"
}

test_speedup_is_against_the_scalar_kernel_selected_or_not() {
    run 0 bench --kernel matrix.f64.scalar,matrix.f64.best --degree 3
    read -r scalar best <<<"$(cells ns_per_point)"
    close "$(cells speedup | cut -d' ' -f2)" "$scalar / $best"
    run 0 bench --kernel matrix.f64.best --degree 3
    holds "$(cells speedup) > 0"
}

test_a_baseline_may_be_of_another_method_and_type() {
    run 0 bench --kernel horner.f32.best,forward.f64.scalar --degree 3 --baseline forward.f64.scalar
    read -r horner forward <<<"$(cells ns_per_point)"
    close "$(cells speedup | cut -d' ' -f1)" "$forward / $horner"
}

# The library's time for one iteration, over all the points that an iteration makes.
test_ns_per_point_is_the_median_of_the_saved_repetitions() {
    local case
    for case in '30 --curves 3' '30 --curves 3 --threads 2' '20 --threads 2' '50 --working-set 960'; do
        # shellcheck disable=SC2086 # the words are flags
        run 0 bench --kernel horner.f64.scalar --degree 3 --steps 9 --benchmark-json saved.json ${case#* }
        median=$(awk -F'[:,]' '/"real_time"/ { print $2 }' saved.json | sort -g | sed -n 2p)
        close "$(cells ns_per_point)" "$median / ${case%% *}"
    done
    lacks saved.json host_name
}

test_variants_multiply() {
    run 0 bench --kernel blend.f32.scalar --degree 3 --steps 7 --curves 4 --layout both --threads 1,2 \
        --working-set 2^12
    equal "$(cells threads) $(cells layout)" "1 2 1 2 planar planar interleaved interleaved"
    equal "$(cells working_set)" "4096 4096 4096 4096"
}

test_latency_is_timed_from_both_bases_and_skips_steppers() {
    run 0 bench --kernel estrin.f32.scalar,forward.f32.scalar --degree 7 --latency
    equal "$(cells basis) $(cells status)" "bezier bezier power power skipped ok skipped ok"
    refused "takes no --steps" bench --latency --steps 8
}

test_splines_and_derivatives_are_timed_as_such() {
    run 0 bench points.csv --kernel deboor.f64.scalar --knots 0,0,0,0,1,3,3,7,8,8,8,8 --threads 2
    equal "$(cells basis) $(cells curves) $(cells status)" "bspline 4 ok"
    run 0 bench points.csv --kernel horner.f32.scalar --basis natural --derivative 1
    equal "$(cells basis) $(cells derivative) $(cells curves) $(cells status)" "solved 1 7 ok"
}

test_zeros_and_subnormal_numbers_are_pointed_out() {
    printf 'x,y\n0,0\n0,0\n' >zeros.csv
    printf 'x,y\n1e-40,0\n2e-40,3e-41\n' >tiny.csv
    run 0 bench zeros.csv tiny.csv curve.csv --kernel horner.f32.scalar
    equal "$(cells note)" "timed on zeros timed on subnormal numbers "
    contains err "zeros or subnormal numbers: 2"
}

test_an_overflow_is_a_finding_without_a_time() {
    printf 'x\n3e38\n-3e38\n3e38\n' >huge.csv
    run 0 bench huge.csv --kernel horner.f32.scalar
    equal "$(cells status):$(cells ns_per_point)" overflow:
}

test_one_round_tells_no_kernels_apart() {
    run 0 curvebench bench --kernel horner.f32.scalar,matrix.f32.scalar --degree 3 --repetitions 1 \
        --min-time 0.0001 --format csv
    equal "$(cells uncertainty)" " "
    contains err "in 1 of 1 rankings the two fastest kernels tie"
}

test_a_speedup_lies_within_its_interval() {
    run 0 curvebench bench --kernel casteljau.f32.scalar --baseline horner.f32.scalar --degree 3 \
        --format csv
    holds "0 < $(cells speedup_low) && $(cells speedup_low) < $(cells speedup)"
    holds "$(cells speedup) < $(cells speedup_high)"
}

test_the_librarys_variables_change_nothing() {
    BENCHMARK_FILTER=none BENCHMARK_LIST_TESTS=true BENCHMARK_OUT=stray BENCHMARK_FORMAT=wrong \
        BENCHMARK_REPORT_AGGREGATES_ONLY=true run 0 bench --kernel horner.f32.scalar --degree 3
    holds "$(cells ns_per_point) > 0"
    [[ ! -e stray ]] || fail "BENCHMARK_OUT was heeded"
}

test_a_plug_in_that_fails_is_not_timed_and_the_others_are() {
    printf 'x\n2\n' >constant.csv
    run 1 bench constant.csv --plugin "$build/faulty/calls.so" --plugin "$build/faulty/future.so" \
        --kernel horner.f64.scalar,prints,stops_short,tires,crashes
    equal "$(cells status)" "ok ok fail fail fail"
    equal "$(cells ns_per_point | wc -w)" 2
    contains out "tires.f64.native crashed"
    contains err "future.so has version 99"
    contains err "hello from a plug-in"
    lacks out hello
}

test_no_warm_up_writes_the_output_that_is_judged() {
    printf 'x\n2\n' >constant.csv
    run 1 bench constant.csv --plugin "$build/faulty/calls.so" --kernel alternates
    equal "$(cells status)" fail
}

test_the_example_plug_ins_pass_their_check_and_are_timed() {
    local examples=(--plugin "$build/my_kernel.so" --plugin "$build/batch_kernel.so" --kernel 'mine,cubic')
    run 0 curvebench check "${examples[@]}" --degree 0,3,9
    run 0 bench "${examples[@]}" --degree 3 --curves 2 --threads 2 --baseline horner
    equal "$(cells status) $(cells speedup | wc -w)" "ok ok 2"
}

test_bad_settings_are_refused_before_any_timing() {
    refused "--min-time" curvebench bench --min-time 1e-9
    refused "--repetitions" curvebench bench --repetitions 0
    refused "honrer" bench --baseline honrer
    refused "missing/saved.json" bench --benchmark-json missing/saved.json
    equal "$(cat out)" ""
}

run_tests
