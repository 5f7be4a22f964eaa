#!/bin/bash
# --format summary and --show.
source "$(dirname "$0")/harness.bash"

few=(--family uniform --curves 2)

fits_a_screen() {
    equal "$(awk 'length > 100' out)" ""
    holds "$(wc -l <out) <= 48"
    contains out "--format text"
}

# line START: the words of the lines that start so.
line() {
    grep -- "^ *$1" out | xargs
}

# largest OPTION...: the largest scaled error of that sweep, as a summary rounds it.
largest() {
    curvebench accuracy "$@" --format csv >rows 2>/dev/null
    cells max_scaled_error rows | tr ' ' '\n' | sort -g | tail -n 1 |
        awk '{ printf($1 < 100 ? "%.3g" : "%.0f", $1) }'
}

test_a_terminal_gets_the_summary_and_a_pipe_the_released_text() {
    needs script
    local command
    for command in "accuracy --steps 4" drift list "bench --repetitions 1"; do
        command="curvebench $command --kernel horner.f32.scalar"
        script -qec "$command" /dev/null >out
        contains out "Summary of"
        script -qec "$command | cat; $command --show kernel; $command --format csv" /dev/null >out
        lacks out "Summary of"
    done
    script -qec "curvebench drift --out a.txt; curvebench worst --kernel horner.f32.scalar --budget 99" /dev/null >out
    cat a.txt >>out
    lacks out "Summary of"
}

test_kernels_and_degrees_stand_against_step_counts() {
    local kernel=(--kernel forward.f32.scalar "${few[@]}")
    run 0 curvebench accuracy "${kernel[@]}" --degree 2,3 --steps 10,1000 --format summary
    equal "$(line kernel)" "kernel degree N=10 N=1000"
    equal "$(line 'forward.f32.scalar  *3')" \
        "forward.f32.scalar 3 $(largest "${kernel[@]}" --degree 3 --steps 10) $(largest "${kernel[@]}" --degree 3 --steps 1000)"
    lacks out Folded
    run 0 curvebench accuracy "${kernel[@]}" --degree 2,7 --steps 10 --format summary
    equal "$(line kernel)" "kernel deg 2 deg 7"
    equal "$(line forward | cut -d ' ' -f 3)" "$(largest "${kernel[@]}" --degree 7 --steps 10)"
}

test_a_fold_takes_the_largest_and_says_so() {
    local options=(--curves 2 --dim 1)
    run 0 curvebench accuracy "${options[@]}" --kernel '*.scalar' --degree 2,3,7 --steps 4,10 --format summary
    fits_a_screen
    contains out "the largest over 7 inputs"
    contains out "The columns of N steps are at degree 3"
    contains out "forward-sampled is a trap"
    options+=(--kernel horner.f32.scalar)
    equal "$(line horner.f32 | cut -d ' ' -f 3,6)" \
        "$(largest "${options[@]}" --degree 3 --steps 10) $(largest "${options[@]}" --degree 7 --steps 4,10)"
    # subdivide takes 4 steps, but not 10.
    [[ $(line subdivide.f32) == *' - *'* ]]
    contains out "* The kernel skipped some"
}

test_large_sweeps_and_long_names_fit_a_screen() {
    local long
    long=$(printf 'a-long-folder-name/%.0s' {1..6})
    mkdir -p "$long"
    cp curve.csv points.csv "$long"
    run 0 curvebench accuracy --kernel '*' --degree 0-20 --steps 1-40 --curves 1 --dim 1 --family uniform --format summary
    fits_a_screen
    contains out "A column with <= is the largest since the column before"
    for options in "accuracy --steps 3" "accuracy --steps 3,5" "accuracy --steps 3,5 --explain" "drift --steps 3,5" \
        "bench --steps 3,5 --repetitions 1 --layout both"; do
        read -ra options <<<"$options"
        run 0 curvebench "${options[@]}" "$long"/*.csv --kernel casteljau-comp3.*.scalar --format summary
        fits_a_screen
    done
    run 0 curvebench accuracy --op flatten --curves 1 --format summary
    fits_a_screen
    contains out "These are the first 34 of"
}

test_step_counts_that_took_other_curves_are_left_out_by_name() {
    run 0 curvebench accuracy --kernel forward.f32.scalar --family uniform --degree 1 --dim 1 --format summary
    equal "$(line kernel)" "kernel N=4 N=10 N=41 N=256 N=1000"
    contains out "Left out, since they took other curves: 10000 and 1048576 steps"
    run 0 curvebench accuracy --kernel forward.f32.scalar --family uniform --degree 1 --steps 4,10000 --format summary
    lacks out "Left out"
}

test_drift_stands_against_t() {
    run 0 curvebench drift --kernel forward.f32.scalar --steps 1000 --format csv
    local end
    end=$(cells scaled_error | tr ' ' '\n' | tail -n 100 | sort -g | tail -n 1)
    run 0 curvebench drift --kernel forward.f32.scalar --steps 1000 --format summary
    equal "$(line kernel)" "kernel $(printf 't<=0.%d ' {1..9})t<=1"
    equal "$(line forward | cut -d ' ' -f 11)" "$(printf %.0f "$end")"
}

test_bench_ranks_by_time_and_gives_a_trap_no_rank() {
    run 0 curvebench bench --kernel 'forward-sampled.f32.scalar,casteljau.f32,horner.f32' --degree 3 \
        --repetitions 3 --format summary
    awk '$2 ~ /f32/ { print $1, $2, $3 }' out >ranking
    equal "$(tail -n 1 ranking | cut -d ' ' -f 1,2)" "trap forward-sampled.f32.scalar"
    equal "$(sed '$d; s/^=//; s/ .*//' ranking | xargs)" "$(seq "$(($(wc -l <ranking) - 1))" | xargs)"
    sed '$d' ranking | sort -c -s -g -k 3,3
    run 0 curvebench bench --kernel '*' --steps 4 --repetitions 1 --min-time 0.0001 --format summary
    fits_a_screen
    contains out "Each ranking shows its first 5 methods"
}

test_list_has_a_method_on_each_line() {
    run 0 curvebench list --format csv
    local methods
    methods=$(cells method | tr ' ' '\n' | uniq | xargs)
    run 0 curvebench list --format summary
    fits_a_screen
    equal "$(grep ' f32 f64  scalar' out | cut -d ' ' -f 1 | xargs)" "$methods"
}

test_a_failure_is_always_shown() {
    local faulty=(--plugin "$build/faulty/calls.so" --kernel 'crashes,*.scalar' --degree '1-3' --curves 1 --format summary)
    for options in "accuracy --steps 3,5" "accuracy --steps 3 --show steps" "drift --steps 3" \
        "bench --steps 3 --repetitions 1 --min-time 0.0001"; do
        read -ra options <<<"$options"
        run 1 curvebench "${options[@]}" "${faulty[@]}"
        contains out "fail: crashes.f64.native in"
    done
    run 0 curvebench drift --format summary
    lacks out fail
}

test_show_picks_columns_in_every_format() {
    local options=(accuracy curve.csv --kernel horner.f32.scalar --steps 2 --show 'status,steps')
    run 0 curvebench "${options[@]}"
    equal "$(xargs <out)" "status steps ok 2"
    run 0 curvebench "${options[@]}" --format csv
    equal "$(xargs <out)" "status,steps ok,2"
    run 0 curvebench "${options[@]}" --format json
    equal "$(tr -d ' \n' <out)" '[{"status":"ok","steps":2}]'
    run 0 curvebench "${options[@]}" --format summary
    equal "$(line status) $(line ok)" "status steps ok 2"
    run 0 curvebench list --kernel horner.f32.scalar --show isa --format csv
    equal "$(xargs <out)" "isa scalar"
    run 0 curvebench drift curve.csv --kernel horner.f32.scalar --steps 1 --show format_version,t --format csv
    equal "$(xargs <out)" "t,format_version 0,1 1,1"
    refused "did you mean 'steps'" curvebench bench --show step
}

test_out_replaces_its_own_summary_or_columns_but_not_a_users_file() {
    local format
    for format in summary text csv json; do
        for _ in 1 2; do
            run 0 curvebench drift curve.csv --show t --format $format --out $format.out
        done
    done
    printf 't,x\n0,1\n' >mine.csv
    echo 'Summary of my work' >mine.txt
    refused "not one of our tables" curvebench drift --show t --out mine.csv
    refused "not one of our tables" curvebench drift --format summary --out mine.txt
}

run_tests
