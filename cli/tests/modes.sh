#!/bin/bash
# An option that a mode or an input has no use for gets a warning that names it, and changes nothing.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"

small=(--kernel horner.f32.best --degree 3 --steps 4)
brief=(--repetitions 1 --min-time 0.0001)

# warned NAME...: the last command warned of exactly these options.
warned() {
    equal "$(sed -n 's/^curvebench: warning: --\([a-z-]*\) .*/\1/p' err | sort | xargs)" "$*"
}

# ignores "OPTION..." NAMES COMMAND...: with those options the command warns, and prints the same.
ignores() {
    local extra
    read -ra extra <<<"$1"
    run 0 curvebench "${@:3}"
    warned
    mv out plain
    run 0 curvebench "${@:3}" "${extra[@]}"
    warned "$2"
    cmp plain out
}

test_an_operation_warns_of_the_options_of_evaluation() {
    ignores "--exhaustive --between 5,1 --threads 2" "between exhaustive threads" \
        accuracy curve.csv --op length
    ignores "--exhaustive" exhaustive accuracy curve.csv --op flatten --threads 2
    contains err "--exhaustive has no effect with --op flatten"
}

test_the_options_of_families_do_nothing_to_a_file() {
    ignores "--family offset --curves 2 --seed 3 --dim 1" "curves dim family seed" \
        accuracy curve.csv "${small[@]}"
    ignores "--seed 3" seed drift curve.csv "${small[@]}"
}

test_the_options_of_tables_do_nothing_to_families_or_outlines() {
    ignores "--columns x,y --decimal comma" "columns decimal" accuracy --family uniform "${small[@]}"
    ignores "--columns y,x --basis bspline --closed" "closed columns" eval icon.svg --steps 2
    contains err "--basis bspline applies to tables only"
    mkdir -p folder/.hidden
    cp icon.svg folder
    cp curve.csv folder/.hidden
    ignores "--columns y,x" columns accuracy folder --kernel horner.f32.best --steps 4
    cp curve.csv folder
    run 0 curvebench accuracy folder --kernel horner.f32.best --steps 4 --columns y,x
    warned
}

test_the_two_plugins_of_compare_are_no_inputs() {
    curvebench compare ./my_kernel.so ./my_kernel.so --family offset --seed 3 "${brief[@]}" >out 2>err || (($? == 1))
    warned
    curvebench compare ./my_kernel.so ./my_kernel.so icon.svg --columns y,x "${brief[@]}" >out 2>err || (($? == 1))
    warned columns
}

test_a_file_of_values_has_a_decimal_mark() {
    echo '<svg><path d="M0 0L1 3"/></svg>' >line.svg
    printf '%s\n' 't;x;y' '0,5;0,5;1,5' >values.csv
    run 0 curvebench accuracy line.svg --values values.csv --decimal comma
    warned
}

test_a_plugin_does_nothing_to_the_reference() {
    ignores "--plugin ./my_kernel.so" plugin eval curve.csv --steps 2
    run 0 curvebench eval curve.csv --steps 2 --plugin ./my_kernel.so --kernel mine
    warned
}

test_the_options_of_timing_need_a_timing() {
    ignores "${brief[*]}" "min-time repetitions" patches patch.bpt --kernel horner.f32.best --steps 4
    run 0 curvebench patches patch.bpt --kernel horner.f32.best --steps 4 --time "${brief[@]}"
    warned
}

test_latency_times_one_curve() {
    run 0 curvebench bench --latency --kernel horner.f32.best --degree 3 --curves 9 "${brief[@]}"
    warned curves
}

test_a_report_on_patches_warns_of_the_options_of_curves() {
    mock_gnuplot
    run 0 curvebench report patch.bpt --quick --kernel horner.f32.best --steps 4 --seed 2 \
        --threads 1 --out report
    warned seed threads
}

run_tests
