#!/bin/bash
# The basis command, and curves in a basis that constraints give.
source "$(dirname "$0")/harness.bash"

test_a_named_basis_prints_in_exact_fractions() {
    run 0 curvebench basis bspline --format csv
    equal "$(cells power)" '0 1 2 3'
    equal "$(cells p0)" '1/6 -1/2 1/2 -1/6'
    run 0 curvebench basis --basis bezier --degree 2 --format csv
    equal "$(cells p1)" '0 2 -2'
}

test_constraints_give_the_basis_that_they_describe() {
    curvebench basis hermite >expected
    run 0 curvebench basis "f(0) f'(0) f(1) f'(1)"
    cmp out expected
    run 0 curvebench basis "constraints:f(0),f'(0),f(1),f'(1)"
    cmp out expected
}

test_a_quintic_hermite_spline_reproduces_a_quintic() {
    printf '%s\n' x 0 0 0 1 5 20 32 80 160 >fifth.csv
    run 0 curvebench eval fifth.csv --kernel reference --at 0.5,1.5 --format csv \
        --basis "constraints:f(0) f'(0) f''(0) f(1) f'(1) f''(1)"
    equal "$(cells x)" '0.03125 7.59375'
}

test_the_plot_has_each_blending_function() {
    needs gnuplot
    run 0 curvebench basis bspline:4 --plot blending.svg
    contains blending.svg 'Blending functions of bspline:4'
    contains blending.svg '>p4<'
    lacks blending.svg '>p5<'
}

test_a_basis_without_a_matrix_is_refused() {
    refused 'do not fix a curve' curvebench basis 'f(0) f(0)'
    refused 'has no matrix' curvebench basis natural
    refused 'has degree 3' curvebench basis hermite --degree 5
    refused 'expected one basis' curvebench basis
}

run_tests
