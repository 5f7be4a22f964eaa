#!/bin/bash
# The list command, and through it the patterns of --kernel.
source "$(dirname "$0")/harness.bash"

selected() {
    run 0 curvebench list --kernel "$1" --format csv
    cells kernel
}

test_a_row_spells_out_its_name() {
    run 0 curvebench list --kernel horner.f32.scalar --format csv
    equal "$(cells method) $(cells type) $(cells isa) $(cells available)" "horner f32 scalar yes"
}

test_a_method_alone_means_its_kernels_and_no_longer_name() {
    equal "$(selected horner)" "$(selected 'horner.*.*')"
    equal "$(cells method | tr ' ' '\n' | sort -u)" horner
}

test_overlapping_patterns_select_a_kernel_once() {
    equal "$(selected 'horner.f64.scalar,horner.f6?.sca*')" horner.f64.scalar
}

test_best_is_the_last_isa_that_runs() {
    run 0 curvebench list --kernel horner.f32 --format csv
    widest=$(awk -F, '$5 == "yes" { name = $1 } END { print name }' out)
    equal "$(selected horner.f32.best)" "$widest"
    equal "$(selected horner.best)" "$widest ${widest/f32/f64}"
    equal "$(selected best)" "$(selected '*.*.best')"
}

test_availability_agrees_with_the_operating_system() {
    [[ $(uname -sm) == "Linux x86_64" ]] || skip "not Linux on x86-64"
    expected=no
    if grep -qw avx2 /proc/cpuinfo && grep -qw fma /proc/cpuinfo; then expected=yes; fi
    run 0 curvebench list --kernel horner.f32.avx2 --format csv
    equal "$(cells available)" $expected
}

test_a_slip_gets_a_suggestion() {
    refused "did you mean 'horner.f32.best'?" curvebench list --kernel honrer.f32.best
    refused "did you mean 'casteljau.f64.scalar'?" curvebench list --kernel casteljau.f46.scaler
    refused "choose from f32, f64" curvebench list --kernel horner.double
}

test_one_empty_pattern_among_others_is_an_error() {
    refused "no kernel matches 'z*'" curvebench list --kernel 'horner,z*'
    equal "$(cat out)" ""
}

run_tests
