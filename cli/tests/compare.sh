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
    changes 0 "same same" 4 ok 2 0.9
    contains err "the noise would hide"
    changes 0 "same better" 4 ok 0.4 0.01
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
    cp -r old new
    for table in accuracy.csv bench.csv; do
        { head -n 1 old/$table && tail -n +2 old/$table | tac; } >new/$table
    done
    run 0 curvebench compare old new --format csv
    equal "$(cells change | tr ' ' '\n' | sort -u)" same
    awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        NR > 1 { $at["ns_per_point"] *= 3; $at["spread"] = 0 } 1' old/bench.csv >new/bench.csv
    run 1 curvebench compare old new
    sed -i '$d' new/bench.csv
    refused "bench.csv" curvebench compare old new
}

run_tests
