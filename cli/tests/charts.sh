#!/bin/bash
# What each chart shows. gnuplot draws made-up tables, and read_chart.awk reads the values back from
# the SVG, to two digits.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"

# table NAME COLUMNS FIXED_COLUMNS FIXED_CELLS ROW...: a saved table, whose rows all end the same.
table() {
    local row
    mkdir -p report
    echo "$2,$3,format_version" >"report/$1.csv"
    for row in "${@:5}"; do
        echo "$row,$4,1" >>"report/$1.csv"
    done
}

# accuracy KERNEL,INPUT,DEGREE,STEPS,ERROR,BOUND...
accuracy() {
    table accuracy kernel,input,degree,steps,max_scaled_error,max_scaled_bound \
        curves,max_abs_error,bound_ratio,status 1,0.123,0.456,ok "$@"
}

# timings NAME KERNEL,DEGREE,NS,ERROR,LIMIT_FRACTION,THREADS,LAYOUT,BASIS,WORKING_SET...
timings() {
    table "$1" kernel,degree,ns_per_point,max_scaled_error,limit_fraction,threads,layout,basis,working_set \
        input,steps,curves,spread,status a,1024,1,0.01,ok "${@:2}"
}

draw() {
    draw_only_svg
    run 0 curvebench plot report
}

# read_chart NAME KIND [X_SCALE Y_SCALE]
read_chart() {
    awk -f "$source_root/cli/tests/read_chart.awk" -v kind="$2" -v x_scale="${3:-}" \
        -v y_scale="${4:-}" "report/$1.svg"
}

# shows NAME KIND [X_SCALE Y_SCALE]: the chart reads as the standard input does.
shows() {
    read_chart "$@" >drawn
    diff -u --label expected --label drawn - drawn || fail "$1.svg does not show its rows"
}

# labelled NAME X_LABEL Y_LABEL: only the label of y is turned upright.
labelled() {
    grep -A 1 -E 'rotate\((-90|270)' "report/$1.svg" >upright
    contains "report/$1.svg" ">$2"
    lacks upright ">$2"
    contains upright ">$3"
}

test_error_against_step_size_shows_the_cubics_of_each_type_and_method() {
    accuracy horner.f32.sse2,a,3,{10\,2\,40,100\,3\,50,1000\,5\,60} \
        forward.f32.sse2,a,3,{10\,7\,90,100\,80\,900,1000\,650\,9000} \
        horner.f64.sse2,a,3,{10\,4\,30,1000\,6\,70} blend.f32.sse2,a,3,{10\,1.5\,11,1000\,2.5\,12} \
        horner.f32.sse2,a,7,100,333,444 horner.f32.scalar,a,3,100,555,666
    draw
    labelled error-steps "step size" "largest scaled error"
    shows error-steps lines log log <<'END'
[f32 classic methods]
horner: 0.001,5 0.01,3 0.1,2
horner dotted: 0.001,60 0.01,50 0.1,40
forward: 0.001,650 0.01,80 0.1,7
forward dotted: 0.001,9000 0.01,900 0.1,90
[f32 contenders]
blend: 0.001,2.5 0.1,1.5
blend dotted: 0.001,12 0.1,11
[f64 classic methods]
horner: 0.001,6 0.1,4
horner dotted: 0.001,70 0.1,30
END
}

test_error_against_degree_shows_the_grid_nearest_to_1024_steps() {
    accuracy horner.f32.sse2,a,{2\,1000\,3\,20,7\,1000\,400\,8000,15\,1000\,2e6\,5e7} \
        casteljau.f32.sse2,a,{2\,1000\,2\,6,7\,1000\,4\,21,15\,1000\,7\,45} \
        horner.f32.sse2,a,7,10,99999,999999
    draw
    labelled error-degree degree "largest scaled error"
    shows error-degree lines linear log <<'END'
[f32 classic methods]
horner: 2,3 7,400 15,2000000
horner dotted: 2,20 7,8000 15,50000000
casteljau: 2,2 7,4 15,7
casteljau dotted: 2,6 7,21 15,45
END
}

test_error_by_input_keeps_the_inputs_apart_and_the_other_charts_take_the_worst() {
    accuracy horner.f32.sse2,{a\,3\,10\,2,b\,3\,10\,30,a\,3\,1000\,50,b\,3\,1000\,4}, \
        matrix.f32.sse2,{a\,3\,1000\,6,b\,3\,1000\,700},
    draw
    shows error-inputs lines category log <<'END'
[f32 classic methods]
horner: a,50 b,4
matrix: a,6 b,700
END
    shows error-steps lines log log <<'END'
[f32 classic methods]
horner: 0.001,50 0.1,30
matrix: 0.001,700
END
}

test_zero_and_infinity_are_drawn_at_their_labels() {
    accuracy horner.f32.sse2,a,3,{10\,0,100\,3,1000\,400,10000\,inf},
    draw
    shows error-steps lines log log <<'END'
[f32 classic methods]
horner: 0.0001,overflow 0.001,400 0.01,3 0.1,exact
END
}

test_the_heat_map_colours_each_cell_by_its_error() {
    accuracy horner.f32.sse2,a,{2\,10\,2,2\,100\,30,5\,10\,400,5\,100\,2000}, \
        forward.f32.sse2,a,{2\,10\,0,2\,100\,inf,5\,100\,20},
    draw
    labelled heat-map steps degree
    shows heat-map heat <<'END'
[horner.f32]
10,2: 2
100,2: 30
10,5: 400
100,5: 2000
[forward.f32]
10,2: 0
100,2: ∞
10,5: grey
100,5: 20
END
}

test_drift_shows_the_error_and_the_bound_along_the_longest_grid() {
    table drift kernel,steps,t,scaled_error,scaled_bound input,degree,curves,status a,3,1,ok \
        forward.f32.sse2,100,{0.1\,2\,30,0.55\,40\,500,1\,900\,7000} \
        horner.f32.sse2,100,{0.1\,3\,10,0.45\,5\,20,0.9\,4\,25} horner.f32.sse2,10,0.5,77,88
    draw
    labelled drift "curve parameter" "largest scaled error"
    shows drift lines linear log <<'END'
[f32 classic methods]
horner: 0.1,3 0.45,5 0.9,4
horner dotted: 0.1,10 0.45,20 0.9,25
forward: 0.1,2 0.55,40 1,900
forward dotted: 0.1,30 0.55,500 1,7000
END
}

test_error_against_condition_puts_a_result_without_a_right_digit_at_the_top() {
    accuracy horner.f64.sse2,a,3,10,2,
    table literature kernel,condition,relative_error,relative_bound experiment,degree,status root7,8,ok \
        horner.f64.sse2,{1e3\,2e-13\,3e-12,1e10\,4e-6\,5e-5,1e20\,600\,}
    draw
    labelled condition "condition number" "relative error"
    shows condition lines log log <<'END'
[f64 root7]
horner: 1000,2e-13 1e+10,4e-06 1e+20,≥ 1
horner dotted: 1000,3e-12 1e+10,5e-05
END
}

# A throughput is in millions of points a second, so it is 1000 over the time in ns.
test_the_speed_charts_show_times_throughputs_and_the_front() {
    local rest=1,planar,bezier,8
    timings bench horner.f32.{scalar\,3\,4\,20\,0.9,sse2\,3\,0.5\,20\,0.8,sse2\,7\,1\,300\,0.7},$rest \
        casteljau.f32.{scalar\,3\,10\,3\,0.6,sse2\,3\,2\,3\,0.5,sse2\,7\,20\,5\,0.35},$rest \
        matrix.f32.sse2,3,5,40,0.25,$rest
    draw
    labelled speed-error time "largest scaled error"
    shows speed-error lines log log <<'END'
[f32 degree 3, N = 1024 1 curve]
unnamed line: 0.5,20 2,20 2,3
horner: 0.5,20
casteljau: 2,3
matrix: 5,40
[f32 degree 7, N = 1024 1 curve]
unnamed line: 1,300 20,300 20,5
horner: 1,300
casteljau: 20,5
END
    labelled throughput "instruction set" throughput
    shows throughput lines category log <<'END'
[f32 degree 3, N = 1024 1 curve]
horner: scalar,250 sse2,2000
casteljau: scalar,100 sse2,500
matrix: sse2,200
[f32 degree 7, N = 1024 1 curve]
horner: sse2,1000
casteljau: sse2,50
END
    shows throughput-degree lines linear log <<'END'
[f32 classic methods]
horner: 3,2000 7,1000
casteljau: 3,500 7,50
matrix: 3,200
END
    shows limit lines linear linear <<'END'
[f32 classic methods]
horner: 3,0.8 7,0.7
casteljau: 3,0.5 7,0.35
matrix: 3,0.25
END
}

test_latency_working_sets_layouts_and_threads_each_show_their_own_table() {
    local kernel=horner.f32.sse2
    timings bench $kernel,3,1,1,0.5,1,planar,bezier,8
    timings latency $kernel,{3\,30,7\,90},1,,1,planar,bezier,8 $kernel,{3\,12,7\,25},1,,1,planar,power,8
    timings working-sets $kernel,3,0.5,1,,1,planar,bezier,32000 $kernel,3,4,1,,1,planar,bezier,8000000
    timings layouts $kernel,3,1,1,,1,planar,bezier,8 $kernel,3,2.5,1,,1,interleaved,bezier,8
    timings threads $kernel,3,{2\,1\,\,1,1.25\,1\,\,2,0.625\,1\,\,4},planar,bezier,8
    draw
    local title=$'[f32 classic methods]\nhorner:'
    shows latency lines linear log <<<"$title 3,30 7,90"
    shows latency-powers lines linear log <<<"$title 3,12 7,25"
    shows working-sets lines log log <<<"$title 32000,2000 8000000,250"
    shows layouts lines category log <<<"$title planar,1000 interleaved,400"
    shows threads lines linear log <<<"$title 1,500 2,800 4,1600"
}

test_flattening_shows_the_segments_and_the_time_for_one_curve() {
    accuracy horner.f32.sse2,a,3,10,2,
    table flatten method,degree,tolerance,segments,ns_per_curve input,curves,status a,10,ok \
        curvature,3,{0.1\,40\,900,0.001\,350\,6000} wang,3,{0.1\,70\,50,0.001\,620\,200} \
        wang,2,{0.1\,30\,20,0.001\,280\,110}
    draw
    labelled flatten-segments tolerance segments
    shows flatten-segments lines log log <<'END'
[a, degree 3]
curvature: 0.1,4 0.001,35
wang: 0.1,7 0.001,62
[a, degree 2]
wang: 0.1,3 0.001,28
END
    labelled flatten-time segments time
    shows flatten-time lines log log <<'END'
[a, degree 3]
curvature: 4,900 35,6000
wang: 7,50 62,200
[a, degree 2]
wang: 3,20 28,110
END
}

# Two flat patches lie end to end, with u along x. Each has 2 by 2 cells, whose rows go by u, then v.
test_patches_show_each_kernel_and_colour_each_cell_by_its_error() {
    table patches kernel,ns_per_point,max_scaled_error input,steps,max_crack,spread,status a,8,0,0.01,ok \
        horner.f32.sse2,0.5,30 casteljau.f32.sse2,4,2
    table patch-points x,y input,degree_u,degree_v,z a,1,1,0 {0,4,4,8},{0,1}
    table patch-errors max_scaled_error input,kernel,steps,cells a,horner.f32.sse2,8,2 {1..8}
    draw
    shows patches lines log log <<'END'
[f32 a]
unnamed line: 0.5,30 4,30 4,2
horner: 0.5,30
casteljau: 4,2
END
    read_chart patch-map-1 patches >drawn
    # The sheet is read row by row from the top.
    equal "$(grep ^sheet drawn | sort -n -k3,3 -k2,2 | cut -d ' ' -f 4 | xargs)" "2 4 6 8 1 3 5 7"
}

# The same two patches, seen from the front, so that v leads slightly to the right.
test_the_surface_has_the_colours_of_its_cells_from_left_to_right() {
    table patches kernel,ns_per_point,max_scaled_error input,steps,max_crack,spread,status a,8,0,0.01,ok \
        horner.f32.sse2,0.5,30
    table patch-points x,y input,degree_u,degree_v,z a,1,1,0 {0,4,4,8},{0,1}
    table patch-errors max_scaled_error input,kernel,steps,cells a,horner.f32.sse2,8,2 {1..8}
    draw
    read_chart patch-map-1 patches >drawn
    equal "$(grep ^surface drawn | sort -n -k2,2 | cut -d ' ' -f 4 | xargs)" "1 2 3 4 5 6 7 8"
}

test_the_worst_curves_keep_their_shape_and_the_place_of_the_worst_point() {
    accuracy horner.f32.sse2,a,3,10,2,
    table curves kernel,part,stroke,x,y caption "curve c" \
        horner.f32.sse2,outline,1,{10\,20,14\,20,14\,21} horner.f32.sse2,control,2,{10\,20,11\,23} \
        horner.f32.sse2,piece,3,{10\,20,11\,22,13\,21} horner.f32.sse2,worst,4,11,22 \
        blend.f32.sse2,piece,1,{0\,2,8\,0} blend.f32.sse2,worst,2,6,1
    draw
    shows curves curves <<'END'
[horner.f32.sse2 curve c]
line: 0.0,0.0 4.0,0.0 4.0,1.0
line: 0.0,0.0 1.0,3.0
marks: 0.0,0.0
marks: 1.0,3.0
line: 0.0,0.0 1.0,2.0 3.0,1.0
marks: 1.0,2.0
[blend.f32.sse2 curve c]
line: 0.0,1.0 4.0,0.0
marks: 3.0,0.5
END
}

run_tests
