#!/bin/bash
# Each sentence that the page computes, on made-up rows: where it must appear, and where it must not.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"
source "$(dirname "$0")/made_up.bash"

# judged KERNEL,STEPS,SCALED,ABSOLUTE,BOUND,STATUS...: 16 cubics of the input a.
judged() {
    table accuracy kernel,steps,max_scaled_error,max_abs_error,max_scaled_bound,status \
        input,degree,curves,bound_ratio a,3,16,0.5 "$@"
}

# timed KERNEL,STEPS,CURVES,NS,SPREAD,SCALED...
timed() {
    table bench kernel,steps,curves,ns_per_point,spread,max_scaled_error \
        input,degree,limit_fraction,threads,layout,basis,working_set,status a,3,0.5,1,planar,bezier,8,ok "$@"
}

# The page's words go into the file `text`.
read_page() {
    mock_gnuplot
    run 0 curvebench plot report
    sed 's/<[^>]*>/ /g; s/  */ /g; s/&#39;/'\''/g' report/index.html >text
}

test_the_pick_is_the_fastest_that_loses_three_bits_and_is_set_against_the_fastest_textbook_loop() {
    judged {anchored.f32.sse2\,1000\,8\,0.25,forward.f32.sse2\,1000\,8.1\,1,forward.f32.scalar\,1000\,512\,16},99,ok
    timed anchored.f32.sse2,1000,1,0.5,0.01,1 forward.f32.sse2,1000,1,0.2,0.01,1 forward.f32.scalar,1000,1,2,0.01,1 \
        casteljau.f32.scalar,1000,1,3,0.01,1 \
        blend.f32.sse2,8,50,4,0.01,2 horner.f32.sse2,8,50,7,0.01,2 matrix.f64.sse2,8,50,9,0.01,2
    read_page
    contains text "For long runs, use anchored.f32.sse2. At 1000 steps it takes 0.5 ns a point, 4 times as fast as the fastest textbook loop, forward.f32.scalar. It lost 3.0 bits (0.25 units), and that loop 9.0 bits. "
    contains text "For many short curves, use blend.f32.sse2. At 8 steps it takes 4 ns a point. It lost 1.0 bits. In f64, use matrix.f64.sse2."
    equal "$(grep -c 'In f64, use' text)" 1
    contains text " a 3 1 1000 anchored.f32.sse2 0.5 8 99 0.25"
    lacks text "no kernel qualified"
    lacks text "Failed."
    lacks text "Overflow."
    lacks text "A trap."
}

test_a_purpose_that_was_not_timed_gets_no_pick() {
    timed horner.f32.sse2,8,1,1,0.01,1
    read_page
    contains text "For a short curve, use horner.f32.sse2"
    lacks text "For long runs"
    lacks text "For the last bit"
    lacks text "Forward differencing"
}

test_of_two_that_tie_the_more_accurate_wins() {
    for case in "1.09,0.01 blend" "1.3,0.01 horner" "1.3,0.6 blend"; do
        timed horner.f32.sse2,1000,1,1,0.01,4 "blend.f32.sse2,1000,1,${case% *},2"
        read_page
        contains text "For long runs, use ${case#* }.f32.sse2"
    done
}

test_a_gain_is_claimed_only_where_there_is_one() {
    for case in "1.05 in a tie with the" "0.5 2 times as long as the" "3 3 times as fast as the"; do
        timed blend.f32.sse2,1000,1,1,0.01,2 "forward.f32.scalar,1000,1,${case%% *},0.01,64"
        read_page
        contains text "1 ns a point, ${case#* } fastest textbook loop, forward.f32.scalar. It lost 1.0 bits, and that loop 6.0 bits."
    done
    # The pick's error is now over other curves than the loop's.
    judged blend.f32.sse2,1000,4,0.5,,ok
    read_page
    contains text "It lost 2.0 bits (0.5 units). "
    timed horner.f32.scalar,1000,1,1,0.01,2
    read_page
    lacks text "textbook loop"
}

test_a_trap_and_a_kernel_that_failed_are_never_offered() {
    judged {forward-sampled,blend}.f32.sse2,1000,0.1,0.1,0.5,ok blend.f32.sse2,10,1,1,1,fail \
        forward-sampled.f32.sse2,10,0.1,0.1,0.5,ok horner.f32.sse2,{10,1000},4,1,9,ok
    timed {forward-sampled,blend}.f32.sse2,1000,1,0.1,0.01,0.1 horner.f32.sse2,1000,1,5,0.01,4
    read_page
    contains text "For long runs, use horner.f32.sse2"
    contains text "Failed. blend.f32.sse2 broke"
    contains text "A trap. forward-sampled is here to show a common mistake"
    contains text " horner.f32.sse2 stayed within a scaled error of 4."
    ! grep -E "(use|is) (forward-sampled|blend)" text || fail "it is offered"
}

test_where_none_is_accurate_none_is_offered() {
    timed forward.f32.sse2,1000,1,1,0.01,64 horner.f32.sse2,1000,1,2,0.01,2e7
    read_page
    contains text "For long runs, no f32 kernel here lost 3 bits or fewer. The most accurate is forward.f32.sse2. At 1000 steps it takes 1 ns a point. It lost 6.0 bits."
    contains text "In 1 of the 1 case no kernel qualified"
    lacks text ", use "
}

test_the_last_bit_needs_a_bound_and_not_a_lucky_sample_or_a_promise() {
    local others=('blend.f32.sse2,1000,0.5,0.1,12,ok' 'mine.f32.native,1000,0.6,0.1,1,ok' 'casteljau.f32.scalar,1000,4,0.4,9,ok')
    timed {blend.f32.sse2,mine.f32.native},1000,1,1,0.01,0.5 horner-comp.f32.sse2,1000,1,4,0.01,0.9 \
        casteljau.f32.scalar,1000,1,8,0.01,4 horner.f32.scalar,1000,1,2,0.01,30
    judged horner-comp.f32.sse2,1000,0.9,0.2,1.01,ok "${others[@]}"
    read_page
    contains text "For the last bit, use horner-comp.f32.sse2. At 1000 steps it takes 4 ns a point, 2 times as fast as the most accurate textbook loop, casteljau.f32.scalar. It lost no bit (0.2 units), and that loop 2.0 bits. Its bound proves"
    judged horner-comp.f32.sse2,1000,0.9,0.2,2.1,ok "${others[@]}"
    read_page
    contains text "For the last bit, no f32 kernel here has a bound that proves it. The most accurate is blend.f32.sse2."
    lacks text "Its bound proves"
}

test_drift_is_told_in_bits_and_units_and_nothing_is_called_safe() {
    judged forward.f32.scalar,{10\,16\,1e-6,1000\,1024\,6e-5,10000\,2e7\,1.5},,ok \
        forward.f32.sse2,{10\,16\,1e-6,10000\,2048\,1.2e-4},,ok forward.f64.scalar,10000,1500,1.7e-13,,ok
    read_page
    contains text "Forward differencing drifts as the steps shrink. On 16 curves of degree 3, the textbook loop, forward.f32.scalar, lost 4.0 bits at 10 steps, 10.0 bits (6e-05 units) at 1000 steps and every bit (1.5 units) at 10000 steps. There forward.f32.sse2 lost 11.0 bits (0.00012 units). In f64 the textbook loop lost 10.6 bits (1.7e-13 units). "
    contains text "Why SIMD drifts less."
    contains text "At 10000 steps, the error of forward.f32.scalar was 9.8e+03 times that of forward.f32.sse2"
    contains text "other curves can lose more"
    lacks text "is not in these findings"
    lacks text safe
}

test_drift_and_the_gain_of_lanes_are_not_claimed_against_the_rows() {
    judged forward.f32.{scalar,sse2},{10,1000},4,0.1,,ok
    read_page
    contains text "Forward differencing. On 16 curves"
    contains text "At 1000 steps, forward.f32.scalar lost 2.0 bits and forward.f32.sse2 lost 2.0 bits."
    lacks text "drifts"
    lacks text "In f64 "
}

test_simd_alone_carries_a_word_on_the_textbook_loop() {
    judged forward.f32.sse2,1000,64,0.1,,ok
    read_page
    contains text "On 16 curves of degree 3, forward.f32.sse2 lost 6.0 bits (0.1 units) at 1000 steps. The textbook loop, with the ISA scalar, is not in these findings."
    lacks text "each lane"
}

test_the_scope_names_the_input_its_units_and_any_sample() {
    judged forward.f32.scalar,{10,1000},4,0.1,,ok
    read_page
    contains text "Measured on a, degree 3. Errors are in bits lost, of the 24 in f32 or the 53 in f64, and in the curves' units."
    table run key value a inputs
    echo forward.f32.scalar,3,999,9,,ok,a,3,5000,0.5,1 >>report/accuracy.csv
    timed horner.f32.sse2,10,1,1,0.01,1{,}
    sed -i '$s/,a,/,b,/' report/bench.csv
    read_page
    contains text "Measured on a, degree 3, one of 2 inputs. The finest steps took only 16 of 5000 curves."
    contains text "in the file's units"
    lacks text "at 3 steps"
}

test_the_growth_sentence_counts_its_own_table() {
    local columns=kernel,fitted_exponent,predicted_exponent
    judged horner.f32.sse2,{100,1000},4,0.1,,ok
    table growth $columns input,degree a,3 horner.f32.sse2,0.04,0 forward.f32.sse2,{1.06,1.5},1 mine.f32.native,9,
    read_page
    contains text "In 2 of these 3 fits the slope is more than 0.05 above it, by at most 0.50."
    lacks text "took different curves"
    table growth $columns input,degree a,3 horner.f32.sse2,0.04,0 forward.f32.sse2,0.5,1
    read_page
    contains text "No slope here is more than 0.05 above it."
    sed -i '$s/,16,/,2,/' report/accuracy.csv
    read_page
    contains text "Left out, since their step counts took different curves: 1 fit."
}

test_the_most_accurate_is_among_those_that_skipped_least() {
    judged matrix.f32.sse2,{100,1000},2,1,,ok blend.f32.sse2,{100,1000},2.01,1,,ok horner.f32.sse2,{100,1000},9,1,,ok \
        anchored.f32.sse2,{100\,0.5\,1\,\,ok,1000\,\,\,\,skipped} horner.f64.sse2,100,inf,inf,,overflow
    read_page
    contains text "Over a, degree 3, 100 to 1000 steps:"
    contains text " matrix.f32.sse2 and blend.f32.sse2 stayed within a scaled error of 2.01. "
    contains text "In f64 every kernel overflowed somewhere."
    contains text "Overflow. On a, in horner.f64.sse2."
    judged anchored.f32.sse2,{100\,0.5\,1\,\,ok,1000\,\,\,\,skipped}
    read_page
    contains text "anchored.f32.sse2 stayed within a scaled error of 0.5, with 1 case left out."
}

test_patches_get_a_pick_for_each_type() {
    table patches kernel,ns_per_point,max_scaled_error,max_crack input,steps,spread,status a,8,0.01,ok \
        horner.f32.sse2,0.5,30,1 casteljau.f32.sse2,4,2,0.25 forward-sampled.f32.sse2,0.1,1,0 horner.f64.sse2,1,30,
    read_page
    contains text "a: casteljau.f32.sse2 takes 4 ns a point, and lost 1.0 bits. Its widest crack is 0.25."
    contains text "a: none in f64."
}

test_a_flattener_that_failed_or_was_skipped_is_counted() {
    judged horner.f32.sse2,10,2,1,,ok
    local columns=(flatten 'tolerance,status' 'method,degree,segments,ns_per_curve,input,curves' 'wang,3,9,9,a,1')
    table "${columns[@]}" 0.1,ok
    read_page
    lacks text "broke the tolerance"
    lacks text "only in the table"
    table "${columns[@]}" 0.1,ok 0.2,fail {0.3,0.4},skipped
    read_page
    contains text "Failed. In flatten.csv, 1 row broke the tolerance."
    contains text "only in the table: 2 rows."
}

run_tests
