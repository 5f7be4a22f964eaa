#!/bin/bash
# The plot command: findings and pictures from saved tables alone.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"

# A report as format version 1 saved it. It is never made anew: every later release must open it.
open_version_1() {
    cp -r "$source_root/compatibility/0.1.0/stored/report" report
}

# accuracy_table KERNEL,STEPS,ERROR,STATUS...: cubics of one input.
accuracy_table() {
    echo kernel,steps,max_scaled_error,status,input,degree,curves,max_abs_error,bound_ratio,format_version
    printf '%s,a,3,1,,,1\n' "$@"
}

# bench_table KERNEL,NS,SPREAD...: the same cubic at 100 steps.
bench_table() {
    echo kernel,ns_per_point,spread,status,input,degree,steps,curves,max_scaled_error,limit_fraction,threads,layout,basis,working_set,format_version
    printf '%s,ok,a,3,100,1,1,0.5,1,planar,bezier,8,1\n' "$@"
}

test_a_report_of_format_version_1_opens() {
    draw_only_svg
    open_version_1
    run 0 curvebench plot report
    for name in curves drift error-steps error-degree heat-map throughput speed-error limit; do
        contains "report/$name.svg" "</svg>"
    done
    contains report/index.html "This command repeats it all"
}

test_the_findings_follow_the_tables() {
    mock_gnuplot
    mkdir report
    accuracy_table horner.f32.sse2,{100,1000},9,ok casteljau.f32.sse2,{100,1000},8,ok \
        matrix.f32.sse2,{100,1000},2,ok forward.f32.sse2,{100\,1024,1000\,1025},ok \
        blend.f32.sse2,{100\,1\,ok,1000\,1\,fail} anchored.f32.sse2,{100\,0.5\,ok,1000\,\,skipped} \
        >report/accuracy.csv
    bench_table blend.f32.sse2,0.1,0.01 forward.f32.sse2,1,0.01 horner.f32.sse2,2,0.01 \
        casteljau.f32.sse2,4,0.5 matrix.f32.sse2,4.5,0.5 >report/bench.csv
    run 0 curvebench plot report
    sed 's/<[^>]*>/ /g; s/  */ /g' report/index.html >text
    contains text "Failed. blend.f32.sse2 broke"
    contains text "forward.f32.sse2 takes 1 ns a point, with a scaled error of 1024. "
    contains text " matrix.f32.sse2 stayed within a scaled error of 2."
    contains text "safe up to 100 steps (on 1 curve) and unsafe at 1000 steps (scaled error 1025)"
    contains text " a 3 1 100 casteljau.f32.sse2 * 4 8 forward.f32.sse2 1 1024"
    contains text "In 1 of these 2 rankings"
    contains text "for want of a figure: 1 case of anchored (skipped)"
}

colours_in() {
    grep -o "stroke='rgb([^']*'" "$1" | sort -u
}

test_a_method_keeps_its_colour_whatever_else_is_drawn() {
    draw_only_svg
    mkdir alone both other
    accuracy_table forward.f32.sse2,{10,100},5,ok >alone/accuracy.csv
    accuracy_table horner.f32.sse2,{10,100},5,ok >other/accuracy.csv
    accuracy_table {forward,horner}.f32.sse2,{10,100},5,ok >both/accuracy.csv
    for folder in alone both other; do
        run 0 curvebench plot $folder
        colours_in $folder/error-steps.svg >$folder.txt
    done
    cmp -s alone.txt other.txt && fail "two methods have one colour"
    sort -u alone.txt other.txt | cmp - both.txt
}

test_exact_results_and_overflows_stay_visible() {
    draw_only_svg
    mkdir report
    accuracy_table horner.f32.sse2,{10\,0\,ok,100\,inf\,overflow,1000\,nan\,fail} >report/accuracy.csv
    run 0 curvebench plot report
    contains report/error-steps.svg ">exact<"
    contains report/error-steps.svg ">overflow<"
    equal "$(grep -c '>∞<' report/heat-map.svg)" 2
    contains report/index.html "On a, in horner.f32.sse2."
}

test_a_panel_may_be_empty() {
    draw_only_svg
    mkdir report
    accuracy_table horner.f32.sse2,10,5,ok blend.f64.sse2,10,5,ok >report/accuracy.csv
    run 0 curvebench plot report
    equal "$(grep -c 'no such kernel was measured' report/error-steps.svg)" 2
}

test_a_merged_table_is_drawn_and_left_as_it_is() {
    draw_only_svg
    mkdir sweep
    for shard in 1 2; do
        run 0 curvebench accuracy --kernel forward.f32.best --family uniform --degree 2,3 \
            --steps 10,100 --shard $shard/2 --out shard$shard.csv
    done
    run 0 curvebench merge shard2.csv shard1.csv --format csv
    cp out sweep/accuracy.csv
    cp out merged.csv
    run 0 curvebench plot sweep
    contains sweep/heat-map.svg forward.f32
    cmp merged.csv sweep/accuracy.csv
    refused "accuracy.csv is not from curvebench" curvebench report --quick --out sweep
}

test_rows_without_a_step_count_are_drawn_by_degree() {
    draw_only_svg
    mkdir report
    accuracy_table horner.f32.sse2,,5,ok forward.f32.sse2,,7,ok >report/accuracy.csv
    run 0 curvebench plot report
    contains report/error-degree.svg horner
}

test_broken_tables_are_refused_by_name() {
    mock_gnuplot
    refused "No such file" curvebench plot report
    refused "not a folder" curvebench plot curve.csv
    mkdir report
    refused "nothing to draw" curvebench plot report
    for damage in "\$d|accuracy.csv is cut" "2s/1\$/2/|format version 2 is newer" \
        "3s/,ok,/,fine,/|unknown status 'fine'" "3s/,ok,/,,/|accuracy.csv:3: status" \
        "2s/f32/f16/|not named method.type.isa"; do
        rm -r report
        open_version_1
        sed -i "${damage%|*}" report/accuracy.csv
        refused "${damage#*|}" curvebench plot report
        [[ ! -e report/index.html ]]
    done
    rm report/accuracy.csv
    refused "accuracy.csv: No such file" curvebench plot report
}

run_tests
