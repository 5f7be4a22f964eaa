#!/bin/bash
# Key times, catmull-rom:ALPHA and --ends. The fractions are exact values: of SciPy's CubicSpline,
# and of Barry and Goldman's pyramid.
source "$(dirname "$0")/harness.bash"

table() {
    printf '%s\n' "$@" >in.csv
}

# gives X OPTION...: the reference gives X, and so does a kernel, to rounding.
gives() {
    run 0 curvebench eval in.csv --format csv "${@:2}"
    holds "$(cells x) == $1"
    run 0 curvebench eval in.csv --format csv --kernel casteljau.f64.best "${@:2}"
    holds "($(cells x) - ($1)) ^ 2 < 1e-26"
}

test_a_natural_spline_follows_its_times() {
    table time,x 0,0 1,1 5,0
    gives 329/256 --basis natural --at 1.5
    gives -3/4 --basis natural --at 1 --derivative 2
    gives 3/16 --basis natural --at 2 --derivative 3
}

test_not_a_knot_gives_back_a_cubic_and_clamped_ends_are_flat() {
    table t,x -1,-1 0,0 0.5,0.125 3,27 4,64
    gives 27/8 --basis natural --ends not-a-knot --at 1.5
    gives 3 --basis natural --ends not-a-knot --at -1 --derivative 1
    table t,x 0,0 1,1 5,25
    gives 9 --basis natural --ends not-a-knot --at 3
    gives 0 --basis natural --ends clamped --at 5 --derivative 1
    table t,x 0,0 2,8
    gives 5/4 --basis natural --ends clamped --at 0.5
}

test_a_hermite_keys_derivative_is_by_time() {
    table t,x 1,1 1,3 3,27 3,27 3.5,42.875 3.5,36.75
    gives 8 --basis hermite --at 2
    gives 27 --basis hermite --at 3 --derivative 1
}

test_catmull_rom_with_times_gives_back_a_parabola() {
    table t,x 0,0 1,1 4,16 4.5,20.25
    gives 4 --basis catmull-rom --at 2
    gives 3/8 --basis catmull-rom --at 0.5 --ends reflect
}

test_alpha_spaces_the_knots_by_distance() {
    table x 0 1 5 14
    gives 41/15 --basis catmull-rom:1/2 --at 0.5
    gives 3 --basis catmull-rom:1 --at 0.5
    gives 5/2 --basis catmull-rom:0 --at 0.5
}

test_the_curve_stops_at_a_repeated_point() {
    table x 0 0 0 4 4
    gives 0 --basis catmull-rom:1/2 --at 0.5
    gives 5/8 --basis catmull-rom:1 --at 1.25
}

test_reflected_ends_are_those_points_written_out() {
    table x -3 0 3 1 2 3
    run 0 curvebench eval in.csv --basis tcb:1/3,1/5,-1/7 --steps 3 --digits 30
    mv out expected
    table x 0 3 1 2
    run 0 curvebench eval in.csv --basis tcb:1/3,1/5,-1/7 --steps 3 --digits 30 --ends reflect
    diff out expected
}

test_every_kernel_keeps_its_bound_by_time() {
    table curve,t,x,y,w a,0,0,0,1 a,1e-3,1,2,1 a,0.003,3,1,1.25 a,0.007,4,4,1 b,10,0,0,1 b,500,1,2,1 \
        b,700,3,1,1 b,2000,0,0,1
    for basis in natural catmull-rom; do
        for call in "--steps 7" "--steps 7 --derivative 2" "--shape spline --up-to 1"; do
            # shellcheck disable=SC2086 # The call is several words.
            run 0 curvebench accuracy in.csv --basis $basis --kernel best --format csv $call
            contains out ,ok
        done
    done
}

test_the_recommended_call_takes_the_chain_that_the_library_solves() {
    table x 0 1 5 14
    run 0 curvebench recommend in.csv --basis natural --kernel blend.f64.best --tolerance 1 --steps 4
    contains out ".stride = 3"
}

# A spline passes through its points, whatever their weights.
test_a_tiny_first_weight_leaves_the_other_points_right() {
    table x,y,w 0,0,1e-50 1.1,2.3,1 4.7,0.3,1 5.1,5.3,1
    run 0 curvebench eval in.csv --basis natural --at 2 --format csv
    equal "$(cells x) $(cells y)" "4.7 0.3"
}

test_times_that_cannot_be_are_refused_with_their_line() {
    table t,x 0,0 1,1 1,2 3,0
    refused "in.csv:4: curve 0: the times do not rise" curvebench eval in.csv --basis natural --at 0
    refused "in.csv:3: curve 0: a derivative has the time 1" curvebench eval in.csv --basis hermite --at 0
    refused "do not go with --closed" curvebench eval in.csv --basis natural --closed --at 0
    refused "do not go with the ALPHA" curvebench eval in.csv --basis catmull-rom:0 --at 0
    refused "for --basis natural, not bspline" curvebench eval in.csv --basis bspline --ends clamped --at 0
    refused "has no ends" curvebench eval in.csv --basis natural --closed --ends clamped --at 0
}

run_tests
