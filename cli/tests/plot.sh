#!/bin/bash
# The plot command: a page from the tables of a folder.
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

test_a_report_of_format_version_1_opens() {
    draw_only_svg
    open_version_1
    run 0 curvebench plot report
    for name in overview curves drift; do
        contains "report/$name.svg" "</svg>"
    done
    contains report/index.html "This command repeats it all"
}

colours_in() {
    grep -o "stroke='rgb([^']*'" "$1" | sort -u
}

test_a_method_keeps_its_colour_whatever_else_is_drawn() {
    draw_only_svg
    mkdir alone both other
    accuracy_table forward.f32.sse2,{10,100,1000},5,ok >alone/accuracy.csv
    accuracy_table horner.f32.sse2,{10,100,1000},5,ok >other/accuracy.csv
    accuracy_table {forward,horner}.f32.sse2,{10,100,1000},5,ok >both/accuracy.csv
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
    contains report/index.html "On a, in horner.f32.sse2."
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

test_rows_without_a_step_count_are_drawn_by_method() {
    draw_only_svg
    mkdir report
    accuracy_table horner.f32.sse2,,5,ok forward.f32.sse2,,7,ok >report/accuracy.csv
    run 0 curvebench plot report
    contains report/all-accuracy.svg horner
}

test_broken_tables_are_refused_by_name() {
    mock_gnuplot
    refused "No such file" curvebench plot report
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
