#!/bin/bash
# What each chart of the page shows. gnuplot draws made-up tables, and read_chart.awk reads the values
# back from the SVG, to two digits.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"
source "$(dirname "$0")/made_up.bash"

draw() {
    draw_only_svg
    table run key value "built-in families" inputs
    run 0 curvebench plot report
}

test_error_against_step_size_has_a_line_for_each_degree_and_the_textbook_loop_beside_simd() {
    accuracy horner.f32.sse2,a,{3\,10\,2,3\,100\,3,3\,1000\,5,7\,10\,300,7\,100\,330,7\,1000\,400}, \
        forward.f32.sse2,a,3,{10\,7,100\,80,1000\,650}, \
        forward.f32.scalar,a,{3\,10\,20,3\,100\,300,3\,1000\,2500,7\,1000\,90000}, \
        horner.f64.sse2,a,3,{10\,4,100\,5,1000\,6}, horner.f32.scalar,a,3,100,555, \
        blend.f32.sse2,a,3,{10\,1.5,100\,2,1000\,2.5},
    draw
    labelled error-steps "steps N" "scaled error"
    shows error-steps lines log log <<'END'
[horner.f32.sse2]
degree 3: 10,2 100,3 1000,5
degree 7: 10,300 100,330 1000,400
[forward.f32.scalar]
degree 3: 10,20 100,300 1000,2500
degree 7: 1000,90000
[forward.f32.sse2]
degree 3: 10,7 100,80 1000,650
END
    shows error-steps-f64 lines log log <<<$'[]\nunnamed: 10,4 100,5 1000,6'
    shows error-steps-others lines log log <<<$'[]\nunnamed: 10,1.5 100,2 1000,2.5'
    shows overview lines log log <<'END'
[]
forward.f32.scalar: 10,20 100,300 1000,2500
forward.f32.sse2: 10,7 100,80 1000,650
END
}

test_the_overview_of_a_file_is_in_its_units_and_has_the_pick() {
    table accuracy kernel,steps,max_scaled_error,max_abs_error input,degree,curves,bound_ratio,status a,3,1,0.5,ok \
        forward.f32.scalar,{10\,20\,0.002,100\,300\,0.03,1024\,2500\,0.25} \
        blend.f32.sse2,{10\,1\,0.0001,100\,2\,0.0002,1024\,3\,0.0003} horner.f32.sse2,{10,100,1024},9,0.0009
    timings bench {blend.f32.sse2\,3\,1,horner.f32.sse2\,3\,0.5},1,,1,planar,bezier,8
    table run key value a inputs
    draw_only_svg
    run 0 curvebench plot report
    labelled overview "steps N" "error (curve"
    shows overview lines log log <<'END'
[]
forward.f32.scalar: 10,0.002 100,0.03 1000,0.25
blend.f32.sse2: 10,0.0001 100,0.0002 1000,0.0003
END
}

test_only_the_step_counts_of_one_set_of_curves_are_joined() {
    table accuracy steps,curves,max_scaled_error kernel,input,degree,max_abs_error,bound_ratio,status horner.f32.sse2,a,3,1,0.5,ok \
        {3,7},900,50 10,64,2 100,64,3 1000,64,4
    draw
    shows error-steps lines log log <<<$'[]\nunnamed: 10,2 100,3 1000,4'
    contains report/index.html "Left out, since they took other curves: 3 and 7 steps."
}

test_error_against_degree_shows_the_grid_nearest_to_1024_steps() {
    accuracy horner.f32.sse2,a,{2\,1000\,3,7\,1000\,400,15\,1000\,2e6}, \
        casteljau.f32.sse2,a,{2\,1000\,2,7\,1000\,4,15\,1000\,7}, horner.f32.sse2,a,7,10,99999,
    draw
    labelled error-degree degree "scaled error"
    shows error-degree lines linear log <<'END'
[]
horner: 2,3 7,400 15,2000000
casteljau: 2,2 7,4 15,7
END
}

test_error_by_input_keeps_the_inputs_apart_and_the_other_charts_take_the_worst() {
    accuracy horner.f32.sse2,{a\,3\,10\,2,b\,3\,10\,30,c\,3\,10\,5,a\,3\,1000\,50,b\,3\,1000\,4,c\,3\,1000\,9}, \
        horner.f32.sse2,{a,b,c},3,100,7,
    draw
    shows error-inputs lines category log <<<$'[]\nunnamed marks: a,50 b,4 c,9'
    shows error-steps lines log log <<<$'[]\nunnamed: 10,30 100,7 1000,50'
    contains report/error-steps.svg "3 inputs, degree 3, 1 curve; the worst input"
}

test_zero_and_infinity_are_drawn_at_their_labels() {
    accuracy horner.f32.sse2,a,3,{10\,0,100\,3,1000\,400,10000\,inf},
    draw
    shows error-steps lines log log <<<$'[]\nunnamed: 10,exact 100,3 1000,400 10000,overflow'
}

test_plots_that_would_tell_nothing_are_dropped() {
    accuracy horner.f32.sse2,{a,b},3,{10,100},2,
    timings bench horner.f32.{scalar,sse2},3,1,1,0.5,1,planar,bezier,8
    timings layouts horner.f32.sse2,3,{1\,1\,\,1\,planar,2.5\,1\,\,1\,interleaved},bezier,8
    timings threads horner.f32.sse2,3,{2\,1\,\,1,1.25\,1\,\,2},planar,bezier,8
    draw
    equal "$(grep -c '<figure' report/index.html || true)" 0
    contains report/index.html "<td>interleaved<td class=n>2.5"
    contains report/index.html "<td class=n>2<td class=n>1.25"
}

test_the_heat_map_colours_each_cell_by_its_error_up_to_the_last_digit() {
    accuracy horner.f32.sse2,a,{2\,10\,2,2\,100\,30,5\,10\,400,5\,100\,1e50}, \
        forward.f32.sse2,a,{2\,10\,0,2\,100\,inf,5\,100\,20},
    draw
    shows heat-map heat <<'END'
[horner.f32.sse2]
10,2: 2
100,2: 30
10,5: 400
100,5: ≥ 10^7
[forward.f32.sse2]
10,2: 0
100,2: ∞
10,5: grey
100,5: 20
END
}

test_drift_shows_the_error_and_the_bound_along_every_grid() {
    table drift kernel,steps,t,scaled_error,scaled_bound input,degree,curves,status a,3,1,ok \
        forward.f32.sse2,100,{0.1\,2\,30,0.55\,40\,500,1\,900\,7000} \
        horner.f32.sse2,100,{0.1\,3\,10,0.45\,5\,20,0.9\,4\,25} horner.f32.sse2,10,0.5,77,
    draw
    labelled drift "curve parameter" "scaled error"
    shows drift lines linear log <<'END'
[10 steps]
horner: 0.5,77
[100 steps]
dotted: 0.1,10 0.45,20 0.9,25
horner: 0.1,3 0.45,5 0.9,4
dotted: 0.1,30 0.55,500 1,7000
forward: 0.1,2 0.55,40 1,900
END
}

test_error_against_condition_puts_a_result_without_a_right_digit_at_the_top() {
    accuracy horner.f64.sse2,a,3,10,2,
    table literature kernel,condition,relative_error,relative_bound experiment,degree,status root7,8,ok \
        horner.f64.sse2,{1e3\,2e-13\,3e-12,1e10\,4e-6\,5e-5,1e20\,600\,}
    draw
    labelled condition "condition number" "relative error"
    shows condition lines log log <<'END'
[]
dotted: 1000,3e-12 1e+10,5e-05
unnamed: 1000,2e-13 1e+10,4e-06 1e+20,≥ 1
END
}

# A throughput is in millions of points a second, so it is 1000 over the time in ns.
test_the_speed_charts_show_times_throughputs_and_the_front() {
    local rest=1,planar,bezier,8
    timings bench horner.f32.{scalar\,3\,4\,20\,0.9,sse2\,3\,0.5\,20\,0.8,sse2\,7\,1\,300\,0.7,sse2\,9\,2\,900\,0.6},$rest \
        casteljau.f32.{scalar\,3\,10\,3\,0.6,sse2\,3\,2\,3\,0.5,sse2\,7\,20\,5\,0.35},$rest \
        matrix.f32.sse2,3,5,40,0.25,$rest
    draw
    labelled speed-error time "scaled error"
    shows speed-error lines log log <<'END'
[degree 3]
unnamed line: 0.5,20 2,20 2,3
horner marks: 0.5,20
casteljau marks: 2,3
matrix marks: 5,40
[degree 7]
unnamed line: 1,300 20,300 20,5
horner marks: 1,300
casteljau marks: 20,5
[degree 9]
horner marks: 2,900
END
    shows throughput lines category linear <<'END'
[]
scalar bars: horner,250 casteljau,100
sse2 bars: horner,2000 casteljau,500 matrix,200
END
    shows throughput-degree lines linear log <<'END'
[]
horner: 3,2000 7,1000 9,500
casteljau: 3,500 7,50
matrix: 3,200
END
    shows limit lines linear linear <<'END'
[]
horner: 3,0.8 7,0.7 9,0.6
casteljau: 3,0.5 7,0.35
matrix: 3,0.25
END
}

test_a_trap_is_named_as_one_and_is_never_on_the_front() {
    timings bench {forward-sampled.f32.sse2\,3\,0.1\,9000,estrin.f32.sse2\,3\,1\,20,deboor.f32.sse2\,3\,2\,3},,1,planar,bezier,8
    draw
    shows speed-error lines log log <<'END'
[]
unnamed line: 1,20 2,20 2,3
estrin marks: 1,20
forward-sampled (a trap) marks: 0.1,9000
deboor marks: 2,3
END
}

test_latency_working_sets_and_threads_each_show_their_own_table() {
    local kernel=horner.f32.sse2
    timings bench $kernel,3,1,1,0.5,1,planar,bezier,8
    timings latency $kernel,{3\,30,5\,50,7\,90},1,,1,planar,bezier,8 $kernel,{3\,12,7\,25},1,,1,planar,power,8
    timings working-sets $kernel,3,{0.5\,1\,\,1\,planar\,bezier\,32000,1\,1\,\,1\,planar\,bezier\,500000,4\,1\,\,1\,planar\,bezier\,8000000}
    timings threads $kernel,3,{2\,1\,\,1,1.25\,1\,\,2,0.625\,1\,\,4},planar,bezier,8
    draw
    shows latency lines linear log <<<$'[bezier]\nunnamed: 3,30 5,50 7,90\n[power]\nunnamed: 3,12 7,25'
    shows working-sets lines log log <<<$'[]\nunnamed: 32000,2000 500000,1000 8000000,250'
    shows threads lines linear log <<<$'[]\nunnamed: 1,500 2,800 4,1600'
}

test_flattening_shows_the_segments_and_the_time_for_one_curve() {
    accuracy horner.f32.sse2,a,3,10,2,
    table flatten method,degree,tolerance,segments,ns_per_curve input,curves,status a,10,ok \
        curvature,3,{0.1\,40\,900,0.01\,120\,2000,0.001\,350\,6000} wang,3,{0.1\,70\,50,0.001\,620\,200} \
        wang,2,{0.1\,30\,20,0.001\,280\,110}
    draw
    labelled flatten-segments tolerance segments
    shows flatten-segments lines log log <<'END'
[degree 2]
wang: 0.001,28 0.1,3
[degree 3]
curvature: 0.001,35 0.01,12 0.1,4
wang: 0.001,62 0.1,7
END
    labelled flatten-time segments time
    shows flatten-time lines log log <<'END'
[degree 2]
wang: 28,110 3,20
[degree 3]
curvature: 35,6000 12,2000 4,900
wang: 62,200 7,50
END
}

# Two flat patches lie end to end, with u along x. Each has 2 by 2 cells, whose rows go by u, then v.
test_patches_show_each_kernel_and_colour_each_cell_by_its_error() {
    table patches kernel,ns_per_point,max_scaled_error input,steps,max_crack,spread,status a,8,0,0.01,ok \
        horner.f32.sse2,0.5,30 casteljau.f32.sse2,4,2 matrix.f32.sse2,5,40
    table patch-points x,y input,degree_u,degree_v,z a,1,1,0 {0,4,4,8},{0,1}
    table patch-errors max_scaled_error input,kernel,steps,cells a,horner.f32.sse2,8,2 {1..8}
    draw
    shows patches lines log log <<'END'
[]
unnamed line: 0.5,30 4,30 4,2
horner marks: 0.5,30
casteljau marks: 4,2
matrix marks: 5,40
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
