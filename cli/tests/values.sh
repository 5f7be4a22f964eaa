#!/bin/bash
# accuracy and drift with --values.
# shellcheck source=cli/tests/harness.bash
source "$(dirname "$0")/harness.bash"

figures() {
    echo "$(cells max_abs_error) $(cells max_scaled_error) $(cells end_error) $(cells worst_curve) $(cells worst_t)"
}

test_a_kernels_own_points_get_its_own_figures() {
    local kernel input expected
    for kernel in forward.f32.scalar horner.f64.scalar; do
        for input in icon.svg 'points.csv --basis natural --derivative 1' 'points.csv --knots 0,0,0,0,1,3,3,7,8,8,8,8'; do
            read -ra input <<<"$input"
            curvebench eval "${input[@]}" --kernel $kernel --steps 30 --format csv >log.csv 2>err
            run 0 curvebench accuracy "${input[@]}" --kernel $kernel --steps 30 --format csv
            expected=$(figures)
            run 0 curvebench accuracy "${input[@]}" --values log.csv --steps 30 --format csv
            equal "$(figures)" "$expected"
            contains out "values.${kernel:(-10):3}.file"
            lacks err warning
        done
    done
}

# The line from 0 to 8 is 8 t, and a last place of binary32 at 2 is 2^-22.
test_the_error_is_that_of_the_numbers_in_the_file() {
    printf '%s\n' 0 8 >line.csv
    printf '%s\n' 'x;t' '6;0,75' '2,00000024;0,25' '0x1p+0;0,125' >log.csv
    run 0 curvebench accuracy line.csv --values log.csv --format csv
    equal "$(cells kernel) $(cells max_ulp) $(cells max_scaled_error) $(cells worst_t) $(cells values)" "values.f32.file 1 0.5 0.25 3"
    run 1 curvebench accuracy line.csv --values - --type f64 --format csv <<<'0.25 2.0000002400000000'
    holds "$(cells max_abs_error) > 2.3999e-7 && $(cells max_abs_error) < 2.4001e-7"
    run 1 curvebench accuracy line.csv --values log.csv --promise 0.25
    run 1 curvebench accuracy line.csv --values - <<<'0.5 nan'
}

test_a_binary32_t_in_print_is_that_number() {
    printf '%s\n' 0 8 >line.csv
    run 0 curvebench accuracy line.csv --values - --format csv <<<'0.333333343 2.66666675'
    equal "$(cells max_abs_error)" 0
}

test_too_few_digits_get_a_warning_and_no_failure() {
    curvebench eval curve.csv --steps 7 --digits 5 --format csv >short.csv 2>err
    run 0 curvebench accuracy curve.csv --values short.csv --type f64
    contains err "short.csv has too few digits to judge f64"
    awk -F, 'NR > 1 { printf "%.4f %s %s\n", $2, $3, $4 }' short.csv >rough.txt
    run 0 curvebench accuracy curve.csv --values rough.txt
    contains err "for the grid, give --steps 7"
    run 0 curvebench accuracy curve.csv --values rough.txt --steps 7
    lacks err "give --steps"
    refused "is not on the grid of --steps 2" curvebench accuracy curve.csv --values rough.txt --steps 2
}

test_drift_follows_the_file_and_can_be_plotted() {
    curvebench eval curve.csv --kernel forward.f32.scalar --steps 1000 --format csv >log.csv 2>err
    run 0 curvebench drift curve.csv --kernel forward.f32.scalar --steps 1000 --rows 5 --show step,scaled_error
    mv out expected
    run 0 curvebench drift curve.csv --values log.csv --steps 1000 --rows 5 --show step,scaled_error --plot d.gp
    diff expected out
    contains d.gp "Error along the curve"
    run 0 curvebench accuracy curve.csv --values log.csv --plot a.gp
}

test_bad_values_are_refused_with_their_line() {
    refused "standard input:2: t = 1.5 is outside" curvebench accuracy curve.csv --values - <<<$'0 0 0\n1.5 0 0'
    refused "standard input:3: column y: expected a number" curvebench accuracy curve.csv --values - <<<$'t,x,y\n0,0,0\n1,0,oops'
    refused "expected a column t" curvebench accuracy curve.csv --values curve.csv
    refused "found 1 coordinates, but the curve has 2" curvebench accuracy curve.csv --values - <<<$'t,x\n0,0'
    refused "a column curve must say" curvebench accuracy icon.svg --values - <<<'0 0 0'
    refused 'has no curve "b"' curvebench accuracy curve.csv --values - <<<$'curve,t,x,y\nb,0,0,0'
    refused "--values needs one INPUT" curvebench accuracy --values curve.csv
    refused "cannot open" curvebench drift curve.csv --values absent.csv
}

# The times round to 1000.0999756 and 1000.2000122, so the middle row is 410/1639 of the way.
test_a_binary32_program_has_rounded_times() {
    printf '%s\n' t,x 1000.1,0 1000.2,1 >in.csv
    printf '%s\n' t,x 1000.09998,0 1000.125,0.250152528 1000.20001,1 >log.csv
    run 0 curvebench accuracy in.csv --basis natural --values log.csv --type f32 --format csv
    holds "$(cells max_scaled_error) <= 1"
}

test_a_method_keeps_its_own_promise_or_is_skipped() {
    curvebench eval curve.csv --kernel forward-fixed.f64.scalar --steps 100 --format csv >log.csv
    run 0 curvebench accuracy curve.csv --values log.csv --promise forward-fixed --steps 100 --format csv
    equal "$(cells status)" ok
    run 0 curvebench accuracy curve.csv --values log.csv --promise subdivide --steps 100 --format csv
    equal "$(cells status)" skipped
}

test_pieces_without_values_are_named() {
    run 0 curvebench accuracy points.csv --basis catmull-rom --values - <<<'0 1 2'
    contains err "has values on only 1 of the 5 pieces"
}

run_tests
