#!/bin/bash
source "$(dirname "$0")/harness.bash"

# saved FOLDER ERROR STATUS NANOSECONDS SPREAD [CPU]: a report of one case, on one kernel.
saved() {
    local key=kernel,input,degree,steps,curves case=horner.f32.avx2,uniform,3,1024,1
    mkdir -p "$1"
    printf '%s\n' $key,max_scaled_error,status,format_version "$case,$2,$3,1" >"$1/accuracy.csv"
    printf '%s\n' $key,threads,ns_per_point,spread,status,format_version "$case,1,$4,$5,ok,1" \
        >"$1/bench.csv"
    printf '%s\n' key,value,format_version "cpu,${6:-Zen 3},1" >"$1/run.csv"
}

# changes STATUS EXPECTED ERROR STATUS NANOSECONDS SPREAD: against an error of 4 and 1 ns.
changes() {
    saved old 4 ok 1 0.01
    saved new "${@:3}"
    run "$1" curvebench compare old new --format csv
    equal "$(cells change)" "$2"
}

test_any_larger_error_is_worse() {
    changes 0 "same same" 4 ok 1 0.01
    changes 1 "worse same" 4.001 ok 1 0.01
    changes 1 "worse same" nan ok 1 0.01
    changes 0 "better same" 0 ok 1 0.01
}

test_a_graver_status_is_worse() {
    changes 1 "worse same" 1 fail 1 0.01
    changes 1 "worse same" inf overflow 1 0.01
}

test_a_slowdown_counts_only_beyond_the_noise() {
    changes 0 "same same" 4 ok 1.2 0.01
    changes 1 "same worse" 4 ok 2 0.01
    equal "$(cells ratio)" "1 2"
    run 0 curvebench compare old new --margin 100
    changes 0 "same better" 4 ok 0.4 0.01
}

# 1.25 (1 + 0.01 + 0.29) = 1.625.
test_the_allowed_slowdown_is_the_margin_times_the_noise() {
    changes 0 "same same" 4 ok 1.62 0.29
    changes 1 "same worse" 4 ok 1.63 0.29
}

test_a_noisy_time_is_unknown_and_no_pass() {
    changes 1 "same unknown" 4 ok 10 0.3
    contains err "no time could be judged"
    changes 1 "same unknown" 4 ok 1 ""
}

test_an_error_margin_allows_a_harmless_change() {
    saved old 0.81 ok 1 0.01
    saved new 1.30 ok 1 0.01
    run 1 curvebench compare old new
    run 1 curvebench compare old new --error-margin 29
    run 0 curvebench compare old new --error-margin 31
    saved old 0 ok 1 0.01
    run 1 curvebench compare old new --error-margin 29
    run 0 curvebench compare old new --error-margin 31
}

test_a_plug_in_that_now_refuses_a_call_is_worse() {
    saved old 4 ok 1 0.01
    saved new "" skipped 1 0.01
    sed -i s/horner.f32.avx2/mine.f32.native/ old/*.csv new/*.csv
    run 1 curvebench compare old new --format csv
    equal "$(cells change)" "worse same"
}

# build_with NAME SED: the example, edited, as NAME.so.
build_with() {
    needs cc
    sed "$2" "$source_root/examples/my_kernel.c" >"$1.c"
    cc -O1 -ffp-contract=off -shared -fPIC -I "$build/headers" "$1.c" -o "$1.so"
}

# A margin this wide leaves the verdict to the errors and statuses, whatever the times are.
test_two_builds_of_one_kernel_are_paired_by_its_name() {
    options=(--steps 10 --repetitions 7 --margin 10000 --format csv)
    build_with old ''
    build_with wrong 's/return b\[0\];/return b[0] + 1e-9;/'
    build_with renamed 's/"mine"/"other"/'
    run 0 curvebench compare old.so old.so "${options[@]}"
    equal "$(cells kernel) $(cells change)" "mine.f64.native mine.f64.native same same"
    run 1 curvebench compare old.so wrong.so curve.csv "${options[@]}"
    equal "$(cells new_status) $(cells change)" "fail fail worse worse"
    run 1 curvebench compare old.so renamed.so "${options[@]}"
    equal "$(cells change)" "worse worse new-only new-only"
    refused "two plug-ins, or two reports" curvebench compare old.so curve.csv
    refused "cannot read nowhere.so" curvebench compare old.so nowhere.so
}

test_a_skip_shows_and_does_not_fail() {
    changes 0 "old-only same" "" skipped 1 0.01
    contains err "1 only in OLD"
}

test_different_machines_get_a_warning() {
    changes 0 "same same" 4 ok 1 0.01
    lacks err warning
    changes 0 "same same" 4 ok 1 0.01 "Zen 5"
    contains err "the machines differ in cpu: 'Zen 3', then 'Zen 5'"
}

test_reports_of_other_curves_get_a_warning() {
    needs gnuplot
    local small=(--quick --kernel horner.f32.best --degree 3 --steps 4)
    run 0 curvebench report "${small[@]}" --out old
    run 0 curvebench report "${small[@]}" --seed 2 --derivative 1 --out new
    contains new/index.html "not of its derivative"
    curvebench compare old new >out 2>err || true
    contains err "the runs differ in seed: '1', then '2'"
    contains err "the runs differ in derivative: '0', then '1'"
    run 0 curvebench report patch.bpt --quick --kernel horner.f32.best --steps 4 --out patches
    refused "is a report of patches" curvebench compare patches patches
}

test_reports_with_nothing_in_common_do_not_pass() {
    saved old 4 ok 1 0.01
    saved new 4 ok 1 0.01
    sed -i s/uniform/smooth/ new/*.csv
    refused "no measurement in common" curvebench compare old new
    refused "No such file" curvebench compare old nowhere
    refused "not a report's folder" curvebench compare old curve.csv
}

test_a_real_report_equals_itself_in_any_order_and_not_a_slower_copy() {
    needs gnuplot
    run 0 curvebench report curve.csv --quick --kernel horner.best --out old
    # Take the machine's noise out of the verdict.
    awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        NR > 1 { $at["spread"] = $at["uncertainty"] = 0 } 1' old/bench.csv >quiet.csv
    mv quiet.csv old/bench.csv
    cp -r old new
    for table in accuracy.csv bench.csv; do
        { head -n 1 old/$table && tail -n +2 old/$table | tac; } >new/$table
    done
    run 0 curvebench compare old new --format csv
    equal "$(cells change | tr ' ' '\n' | sort -u)" same
    awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        NR > 1 { $at["ns_per_point"] *= 3 } 1' old/bench.csv >new/bench.csv
    run 1 curvebench compare old new
    sed -i '$d' new/bench.csv
    refused "bench.csv" curvebench compare old new
}

run_tests
