#!/bin/bash
# --promise auto on the evaluators of accuracy/tests/plugins: right ones pass, and wrong ones fail.
source "$(dirname "$0")/harness.bash"

# check STATUS textbook|shortcuts KERNELS OPTION...: in both types.
check() {
    run "$1" curvebench check --plugin "$build/test-plugins/$2-f32.so" \
        --plugin "$build/test-plugins/$2-f64.so" --kernel "$3" --format csv "${@:4}"
}

# has_class KERNEL CLASS
has_class() {
    contains err "$1.f32.native keeps the bound of the class '$2'"
    contains err "$1.f64.native keeps the bound of the class '$2'"
}

# caught KERNEL CHECK OPTION...
caught() {
    check 1 shortcuts "$1" --promise auto --check "$2" "${@:3}"
    equal "$1 $(cells status)" "$1 fail fail"
}

test_each_textbook_method_gets_its_class() {
    check 0 textbook 'lerp_*,powers,basis_matrix,summed_*,forward_differences,reciprocal_step' \
        --promise auto --quick --check bounds,drift,range,shapes,ends
    has_class reciprocal_step casteljau-convex
    has_class lerp_forwards casteljau-difference
    has_class powers power-basis
    has_class basis_matrix power-basis
    has_class summed_horner stepper
    has_class forward_differences stepper
}

test_sums_weights_derivatives_and_knots_raise_no_alarm() {
    check 0 textbook 'bernstein_sum,nested_bernstein,homogeneous,projected,tangent,de_boor' \
        --promise auto --quick --check bounds,range,bases,shapes,ends,weights
}

test_the_examples_pass() {
    run 0 curvebench check --plugin "$build/stepper.so" --plugin "$build/batch_kernel.so" --quick
    contains err "keeps the bound of the class 'stepper'"
}

test_a_small_relative_error_keeps_no_class() {
    caught scaled bounds --quick
    contains err "keeps the bound of no class"
    lacks err "seems to serve"
}

test_shortcuts_for_special_curves_and_parameters_are_caught() {
    caught closed_is_a_point shapes --quick
    caught flat_is_a_line shapes --quick
    caught nearly_quadratic shapes --quick
    caught snaps_to_the_end ends --quick
    caught snaps_to_the_middle ends --quick
    contains err "a comparison of t with an epsilon"
}

test_wrong_tables_are_caught() {
    caught wrong_binomial bounds --degree 11
    caught long_binomial shapes --degree 63
    caught sampled_differences ends --quick
}

test_shortcuts_for_weights_are_caught() {
    caught clamped_denominator weights --quick
    caught unsigned_weights weights --quick
    caught equal_end_weights weights --quick
}

test_caches_and_narrow_indices_are_caught() {
    caught cached_by_ends repeats --quick
    caught hashed_steps repeats --degree 3
    caught byte_index sizes --quick
    contains err "mixes up the curves of a call"
    caught short_index sizes --degree 3
    caught float_index sizes --degree 3
}

test_the_bound_of_a_built_in_method_catches_them_too() {
    check 1 shortcuts closed_is_a_point,flat_is_a_line --promise casteljau --check shapes --quick
    equal "$(cells status)" "fail fail fail fail"
}

test_without_a_promise_the_limit_holds_and_auto_is_suggested() {
    check 1 textbook forward_differences --check drift --degree 3
    equal "$(cells promise)" "512 512"
    contains err "try:    --promise auto"
    has_class forward_differences stepper
}

test_an_evaluator_for_cubics_gets_one_line() {
    check 1 textbook cubic_only.f64 --promise auto --quick
    contains err "add --degree 3"
    holds "$(wc -l <err) <= 3"
    check 0 textbook cubic_only --promise auto --quick --degree 3
}

test_flushing_subnormals_is_named() {
    caught flushes range --quick
    contains err "flushes subnormals to zero"
}

test_a_failure_opens_in_decimal_and_gives_its_hex_floats_once() {
    check 1 shortcuts scaled.f64 --promise auto --quick
    equal "$(sed -n '2,5s/^  \([a-z]*\):.*/\1/p' err | paste -sd' ')" "wrong likely try"
    head -n 5 err >opening
    lacks opening 0x
    equal "$(grep -c '^  x: ' err)" 1
}

test_the_call_that_is_timed_is_the_call_that_is_judged() {
    awk 'BEGIN { print "curve,x,y"; for (i = 0; i < 4000; i++) print int(i / 4) "," i "," i * i % 17 }' \
        >many.csv
    options=(--plugin "$build/test-plugins/shortcuts-f64.so" --kernel byte_index --format csv)
    run 1 curvebench bench many.csv "${options[@]}" --steps 4
    equal "$(cells status)" fail
    run 1 curvebench recommend many.csv "${options[@]}" --steps 4 --tolerance 1
    equal "$(cells meets) $(cells status)" "no fail"
}

test_a_promise_that_is_none_is_refused() {
    refused "--promise" curvebench check --plugin my_kernel.so --promise best
    refused "--promise" curvebench check --plugin my_kernel.so --promise -1
}

run_tests
