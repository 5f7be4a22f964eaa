#!/bin/bash
# The eval command. Each expected value is a fraction that awk divides, so it is correctly rounded.
source "$(dirname "$0")/harness.bash"

table() {
    printf '%s\n' "$@" >in.csv
}

# gives X Y OPTION...: the one row of in.csv is the point (X, Y).
gives() {
    run 0 curvebench eval in.csv --format csv "${@:3}"
    holds "$(cells x) == $1 && $(cells y) == $2"
}

test_the_reference_is_correctly_rounded() {
    table x,y 0,0 0,1 1,1 1,0
    gives 27/32 9/16 --kernel reference --at 0.75
    gives 7/27 2/3 --at 1/3
    run 0 curvebench eval in.csv --steps 3 --format csv
    equal "$(head -n 1 out)" curve,t,x,y
    equal "$(cells y)" "0 0.6666666666666666 0.6666666666666666 0"
}

test_digits_go_past_binary64() {
    table x,y 0,0 0,1 1,1 1,0
    run 0 curvebench eval in.csv --at 1/3 --digits 30 --format csv
    equal "$(cells x)" 0.259259259259259259259259259259
    table x,y 0,0 1,2 3,3 4,1
    run 0 curvebench eval in.csv --basis natural --at 1.5 --digits 100 --format csv
    equal "$(cells y)" "2.8$(printf '%098d' 0)"
}

test_every_basis_has_its_textbook_value() {
    table x,y 0,0 1,2 3,3 4,1
    gives 301/192 139/64 --basis bspline --at 0.25
    gives 93/64 153/64 --basis catmull-rom --at 0.25
    gives 177/128 291/128 --basis cardinal:1/2 --at 0.25
    gives 177/128 1203/512 --basis tcb:1/4,1/2,-1/2 --at 0.25
    gives 27/64 45/64 --basis hermite --at 0.25
    gives 2 14/5 --basis natural --at 1.5
    gives 2 14/5 --basis natural --at 3/2 --kernel reference.f32
    table x,y 0,0 6,0 -9,-3 4,4
    gives 31/27 -5/27 --basis power --at 1/3
    table x,y,w 0,1,1 1,1,1 1,0,2
    gives 3/5 4/5 --at 1/3
}

test_a_knot_belongs_to_the_span_that_it_starts_and_the_end_to_the_last() {
    table x 0 0.125 0.25 0.375 0.5 0.625 0.75 0.875 1
    run 0 curvebench eval in.csv --basis bspline:4 --knots 0,0,0,0,0,.2,.4,.6,.8,1,1,1,1,1 \
        --derivative 4 --at 0.2 --format csv
    holds "($(cells x) + 625/24)^2 < 1e-24"
    table x,y 0,0 0,0 0,0 0,0 0,0 0,0 1,0
    for kernel in reference deboor.f64.best horner.f32.best; do
        gives 1 0 --basis bspline:2 --knots 0,0,0,1,2,3,4,5,5,5 --at 5 --kernel $kernel
        gives 2 0 --basis bspline:2 --knots 0,0,0,1,2,3,4,5,5,5 --at 5 --kernel $kernel --derivative 1
    done
}

test_steps_count_for_each_piece() {
    table x 0 2 6
    run 0 curvebench eval in.csv --basis bezier:1 --steps 2 --kernel forward.f32.best --format csv
    equal "$(cells t)" "0 0.5 1 1 1.5 2"
    equal "$(cells x)" "0 1 2 2 4 6"
}

test_a_binary32_kernel_shows_what_it_got() {
    table x 0 1
    for kernel in horner.f32.scalar reference.f32; do
        run 0 curvebench eval in.csv --at 0.1 --kernel $kernel --format csv
        holds "$(cells t) == 13421773 / 2^27 && $(cells x) == $(cells t)"
    done
}

test_a_circle_has_a_unit_tangent_and_the_curvature_of_its_radius() {
    table x,y,w 0,4,1 4,4,1 4,0,2
    run 0 curvebench eval in.csv --at 1/3 --tangent --curvature --format csv
    equal "$(cells tangent_x) $(cells tangent_y) $(cells curvature)" "0.8 -0.6 -0.25"
    table x,y,z,w 0,1,4,1 4,1,4,1 4,1,0,2
    run 0 curvebench eval in.csv --at 0.3 --curvature --kernel casteljau --format csv
    holds "($(cells curvature) - 0.25)^2 < 1e-28"
}

test_a_doubled_end_has_the_limit_of_the_tangent() {
    table x,y 0,0 0,0 3,4 3,4
    for kernel in reference horner.f64.best; do
        run 0 curvebench eval in.csv --at 0,1 --tangent --kernel $kernel --format csv
        equal "$(cells tangent_x) $(cells tangent_y)" "0.6 0.6 0.8 0.8"
    done
}

test_input_that_memory_cannot_hold_is_refused_before_it_is_stored() {
    (ulimit -v 200000 && curvebench --version >/dev/null) 2>/dev/null || skip "a sanitizer needs more memory"
    awk 'BEGIN { printf "<svg><path d=\"M0 0"; for (i = 0; i < 4e6; i++) printf "h1"; print "\"/></svg>" }' >in.svg
    ulimit -v 200000
    refused "its 4000000 pieces need at least" curvebench eval in.svg --at 0
}

test_a_cusp_has_no_tangent() {
    table x,y 0,0 2,0 1,-1 1,1
    run 0 curvebench eval in.csv --at 0.5 --tangent --curvature --format csv
    equal "$(cells tangent_x) $(cells curvature)" "nan nan"
}

test_a_patch_runs_over_u_and_v() {
    printf '%s\n' 1 '1 2' '0 0 0' '0 1 4' '0 2 0' '3 0 0' '3 1 8' '3 2 0' >in.bpt
    for kernel in reference forward.f32.best; do
        run 0 curvebench eval in.bpt --steps 2 --kernel $kernel --format csv
        equal "$(head -n 1 out)" patch,u,v,x,y,z
        equal "$(cells u)/$(cells z)" "0 0 0 0.5 0.5 0.5 1 1 1/0 2 0 0 3 0 0 4 0"
    done
    run 0 curvebench eval in.bpt --at 1/3 --format csv
    holds "$(cells x) == 1 && $(cells y) == 2/3 && $(cells z) == 64/27"
    refused "u and v from 0 to 1" curvebench eval in.bpt --at 1.5
    refused "are for curves" curvebench eval in.bpt --at 1 --tangent
    refused "--basis is for tables" curvebench eval in.bpt --at 1 --basis bspline
}

# The rim of the Utah teapot: a profile of (radius, height), swept through a quarter turn.
test_the_rim_of_the_teapot_has_its_known_centre() {
    printf '%s\n' '1.4 2.4' '1.3375 2.53125' '1.4375 2.53125' '1.5 2.4' | awk '
        BEGIN { print 1; print 3, 3 }
        { print $1, 0, $2; print $1, -0.56 * $1, $2; print 0.56 * $1, -$1, $2; print 0, -$1, $2 }' >rim.bpt
    run 0 curvebench eval rim.bpt --at 0.5 --digits 12 --format csv
    equal "$(cells x) $(cells y) $(cells z)" "0.996218750000 -0.996218750000 2.49843750000"
}

test_a_bad_request_names_its_cause_before_any_row() {
    refused "either --steps N or --at" curvebench eval curve.csv
    refused "either --steps N or --at" curvebench eval curve.csv --steps 2 --at 0
    refused "'half' is not a finite number" curvebench eval curve.csv --at 0,half,1
    refused "'' is not a finite number" curvebench eval curve.csv --at 0,
    refused "give --steps, not --at" curvebench eval curve.csv --kernel forward.f32.best --at 0
    refused "7.5" curvebench eval points.csv --basis natural --at 0,7.5 --format csv
    equal "$(cat out)" ""
}

run_tests
