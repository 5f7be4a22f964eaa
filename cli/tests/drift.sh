#!/bin/bash
# The drift command.
source "$(dirname "$0")/harness.bash"

options=(--kernel forward.f32.scalar --family uniform --degree 3 --curves 3 --format csv)

largest() {
    cells "$1" | tr ' ' '\n' | sort -g | tail -n 1
}

test_a_short_grid_gives_every_step() {
    run 0 curvebench drift "${options[@]}" --steps 4
    equal "$(cells step) / $(cells t)" "0 1 2 3 4 / 0 0.25 0.5 0.75 1"
}

test_thinning_keeps_the_worst_of_each_bucket() {
    run 0 curvebench drift "${options[@]}" --steps 999
    expected=$(cells scaled_error | tr ' ' '\n' | awk '
        NR % 100 == 1 || $1 > worst { worst = $1 }
        NR % 100 == 0 { print worst }' | xargs)
    run 0 curvebench drift "${options[@]}" --steps 999 --rows 10
    equal "$(cells scaled_error)" "$expected"
}

test_the_worst_step_is_that_of_accuracy() {
    run 0 curvebench accuracy "${options[@]}" --steps 5000
    expected=$(cells max_scaled_error)
    run 0 curvebench drift "${options[@]}" --steps 5000 --rows 7
    equal "$(largest scaled_error)" "$expected"
}

test_forward_differences_drift_and_de_casteljau_does_not() {
    printf '%s\n' x 1000006 1000150 1000500 1000695 >far.csv
    run 0 curvebench drift far.csv --kernel forward.f32.scalar --steps 10000 --format csv
    holds "$(cells abs_error | cut -d' ' -f1) < 1 && $(largest abs_error) > 60"
    run 0 curvebench drift far.csv --kernel casteljau.f32.scalar --steps 10000 --format csv
    holds "$(largest abs_error) < 1"
}

test_a_skipped_kernel_keeps_one_row() {
    printf 'x\n1e39\n0\n' >huge.csv
    run 0 curvebench drift huge.csv --kernel horner.f32.scalar --format csv
    equal "$(cells status)" skipped
}

run_tests
