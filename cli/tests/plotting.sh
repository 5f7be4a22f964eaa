#!/bin/bash
# --plot, and the plot command on one table: what is drawn, the script, and what a failure leaves.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"
source "$(dirname "$0")/made_up.bash"

small=(--kernel forward.f32.scalar --family uniform --degree '2,3' --steps '4,16,64' --curves 2)

# block NAME FILE: the rows of a script's data block, with commas between their cells.
block() {
    sed -n "/^\\\$$1 << END/,/^END/p" "$2" | sed '1,2d; $d; s/^$/|/' | tr ' ' , | xargs
}

blocks() {
    grep -c '<< END$' "$1"
}

# pairs X Y: those two columns of the CSV file `out`, in the same form.
pairs() {
    paste -d , <(cells "$1" | tr ' ' '\n') <(cells "$2" | tr ' ' '\n') | xargs
}

draw_table() {
    needs gnuplot
    run 0 curvebench plot "report/$1.csv" --plot report/chart.svg "${@:2}"
}

test_kernels_and_degrees_become_panels_and_lines() {
    accuracy forward.f32.{scalar,sse2},a,2,{4\,2,64\,30}, forward.f32.scalar,a,3,{4\,5,64\,600,1024\,7000}, \
        forward.f32.sse2,a,{3\,4\,3,3\,64\,80,7\,4\,900},
    draw_table accuracy
    shows chart lines log log <<'END'
[forward.f32.scalar]
degree 2: 4,2 64,30
degree 3: 4,5 64,600 1024,7000
[forward.f32.sse2]
degree 2: 4,2 64,30
degree 3: 4,3 64,80
degree 7: 4,900
END
    draw_table accuracy --x degree --kernel '*.f32.scalar' --title 'My title'
    contains report/chart.svg '>My title<'
    shows chart lines linear log <<<$'[]\n4 steps: 2,2 3,5\n64 steps: 2,30 3,600\n1024 steps: 3,7000'
    draw_table accuracy --y max_abs_error --kernel best --degree 2
    labelled chart "steps N" "error (curve"
    shows chart lines log log <<<$'[]\nunnamed: 4,0.12 64,0.12'
}

test_a_line_never_joins_different_sets_of_curves() {
    table accuracy steps,curves,max_scaled_error kernel,input,degree,status horner.f32.sse2,a,3,ok \
        10,32,2 100,32,3 1000,6,4 10000,1,5
    draw_table accuracy
    shows chart lines log log <<<$'[]\nunnamed: 10,2 100,3 | 1000,4 | 10000,5'
    contains report/chart.svg "A line breaks where"
    draw_table accuracy --steps 10,100
    lacks report/chart.svg "A line breaks where"
    run 0 curvebench accuracy --kernel forward.f32.scalar --family uniform --degree 1 --dim 1 --plot default.gp --format csv
    equal "$(block data default.gp | tr -d '0-9., ')" '||'
}

test_the_names_of_methods_make_an_axis_when_nothing_else_varies() {
    timings bench {horner.f32.scalar\,3\,4,horner.f32.sse2\,3\,1,casteljau.f32.scalar\,3\,20},1,,1,planar,bezier,8
    draw_table bench
    shows chart lines category log <<<$'[]\nscalar marks: horner,4 casteljau,20\nsse2 marks: horner,1'
    draw_table bench --y throughput --x isa
    shows chart lines category log <<<$'[]\nhorner: scalar,250 sse2,1000\ncasteljau: scalar,50'
}

test_every_selected_series_is_drawn_and_a_script_holds_the_rows() {
    run 0 curvebench accuracy --kernel forward.f32.scalar,forward.f32.best --family uniform \
        --degree 2,3,5,7 --curves 2 --steps 2^2-2^6 --plot all.gp --out all.csv
    equal "$(blocks all.gp)" "$((4 * $(cells kernel all.csv | tr ' ' '\n' | sort -u | wc -l)))"
    run 0 curvebench accuracy --kernel forward.f32.scalar --family uniform --degree 3 --steps 4,9,64 \
        --format csv --plot one.gp --y max_ulp
    equal "$(block data one.gp)" "$(pairs steps max_ulp)"
    run 0 curvebench drift --kernel forward.f32.scalar --degree 2,3 --steps 10,20,40 --plot drift.gp
    equal "$(blocks drift.gp)" 6
    run 0 curvebench drift --kernel forward.f32.scalar --degree 3 --steps 20 --format csv
    equal "$(block degree_3_20_steps drift.gp)" "$(pairs t scaled_error)"
    run 0 curvebench bench --kernel horner.f32.scalar --degree 2-4 --repetitions 1 --format csv --plot bench.gp
    equal "$(block data bench.gp | tr ' ' '\n' | cut -d, -f1,2 | paste -sd' ')" "$(pairs degree ns_per_point)"
    IFS=, read -r _ time low high < <(block data bench.gp | cut -d' ' -f1)
    factor="(1 + $(cells uncertainty | cut -d' ' -f1))"
    holds "($low * $factor / $time - 1) ^ 2 + ($high / $factor / $time - 1) ^ 2 < 1e-20"
    run 0 curvebench accuracy --op flatten --method wang --family uniform --degree 3 --curves 2 \
        --tolerance 0.001,0.01,0.1 --format csv --plot flatten.gp --y segments
    equal "$(block data flatten.gp)" "$(pairs tolerance segments)"
}

test_a_folder_with_one_table_has_all_its_series_on_the_page() {
    mock_gnuplot
    mkdir sweep
    run 0 curvebench accuracy --kernel horner.f32.scalar,forward.*.scalar --family uniform,wide --degree 2,3 \
        --steps 4,8 --curves 1 --out sweep/accuracy.csv
    run 0 curvebench drift --kernel forward.f32.scalar --degree 2,3 --steps 10,20,40 --out sweep/drift.csv
    run 0 curvebench plot sweep
    equal "$(blocks sweep/all-accuracy.gp) $(blocks sweep/all-drift.gp) $(blocks sweep/drift.gp)" "12 6 6"
    run 0 curvebench plot sweep --x t --plot along.gp
    contains err "drawing sweep/drift.csv"
    equal "$(blocks along.gp)" 6
}

# The right value is that of a run that names its 32 curves.
test_named_step_counts_all_take_the_same_curves() {
    local options=(--kernel forward.f32.scalar --family uniform --degree 3 --steps '4,8192' --format csv)
    run 0 curvebench accuracy "${options[@]}" --curves 32
    mv out named
    run 0 curvebench accuracy "${options[@]}"
    cmp out named
    run 0 curvebench accuracy "${options[@]}" --plot a.gp
    cmp out named
    run 0 curvebench drift "${options[@]}" --rows 1
    equal "$(cells curves)" "32 32"
}

test_each_format_is_what_its_name_says() {
    needs gnuplot
    run 0 curvebench accuracy "${small[@]}"
    mv out table
    for kind in "svg <?xml" $'png \x89PNG' "pdf %PDF"; do
        run 0 curvebench accuracy "${small[@]}" --plot "a.${kind% *}"
        cmp out table
        equal "$(head -c "$(printf %s "${kind#* }" | wc -c)" "a.${kind% *}")" "${kind#* }"
    done
    run 0 curvebench accuracy "${small[@]}" --plot -
    lacks out max_scaled_error
    grep -q 'A.*degree 2' out
    grep -q 'B.*degree 3' out
    equal "$(awk 'length > 100' out)" ""
    mv out drawn
    run 0 curvebench accuracy "${small[@]}" --plot - --out saved.csv
    run 0 curvebench plot saved.csv
    cmp out drawn
}

test_a_script_stands_alone_and_draws_the_same_picture() {
    needs gnuplot
    run 0 curvebench accuracy "${small[@]}" --plot direct.svg
    run 0 env PATH="$build" curvebench accuracy "${small[@]}" --plot mine.gp
    contains mine.gp 'title "degree 3"'
    contains mine.gp 'restyle the plot here'
    mkdir elsewhere
    mv mine.gp elsewhere
    (cd elsewhere && gnuplot -d mine.gp 2>err && [[ ! -s err ]])
    diff <(grep -v "id='gpPt" direct.svg) <(grep -v "id='gpPt" elsewhere/mine.svg)
}

test_users_text_stays_text_in_a_script() {
    needs gnuplot
    # shellcheck disable=SC2016
    local text='`touch pwned`"1;system("touch pwned") @ink \n %s x_1 &#x ]]>'
    cp curve.csv "$text.csv"
    cp curve.csv '%d%n.csv'
    for axis in input steps; do
        run 0 curvebench accuracy "$text.csv" '%d%n.csv' --kernel horner.f32.scalar --steps 3,5 --x $axis \
            --title "$text" --plot '|touch pwned.gp'
        run 0 gnuplot -d './|touch pwned.gp'
        sed 's/\xE2\x81\xA0//g; s/&gt;/>/g; s/&amp;/\&/g; s/&quot;/"/g' _touch_pwned.svg >picture
        contains picture ">$text<"
        contains picture ">%d%n.csv<"
    done
    [[ ! -e pwned ]]
}

test_too_much_gets_advice_and_far_too_much_keeps_its_rows() {
    local options=(--steps '1-3' --curves 1 --dim 1 --kernel '*.*.scalar')
    run 0 curvebench accuracy "${options[@]}" --degree 1,2 --plot crowded.gp
    contains err "28 panels of 18 lines, which is hard to read"
    contains err "36 kernels (--kernel), 7 inputs (--family, or fewer files), 2 degrees (--degree)"
    contains err "Not drawn, for want of a figure: 28 cases of subdivide (skipped)"
    run 0 curvebench accuracy "${small[@]}" --plot plain.gp
    lacks err warning
    refused "too much to draw. To narrow it" curvebench accuracy "${options[@]}" --degree 1-11 --plot huge.gp
    [[ ! -e huge.gp ]]
    run 0 curvebench plot huge.gp.csv --kernel horner.f32 --family wide --plot huge.gp
    equal "$(blocks huge.gp)" 11
}

test_a_failure_of_gnuplot_keeps_the_rows_and_names_the_command_that_finishes() {
    needs gnuplot
    run 0 curvebench accuracy "${small[@]}" --format csv
    mv out rows
    echo earlier >"my plot.svg"
    refused "not on PATH" env PATH="$build" curvebench accuracy "${small[@]}" --plot "my plot.svg" --title "It's"
    contains out forward.f32.scalar
    cmp rows "my plot.svg.csv"
    equal "$(cat "my plot.svg")" earlier
    run 0 bash -c "$(tail -n 1 err)"
    contains "my plot.svg" ">It's<"

    mock_gnuplot 'echo half a picture; echo out of ink >&2; exit 1'
    refused "out of ink" curvebench accuracy "${small[@]}" --plot "my plot.svg"
    cmp rows "my plot.svg.2.csv"
    refused "curvebench plot mine.csv --plot -" curvebench accuracy "${small[@]}" --plot - --out mine.csv
    cmp rows mine.csv
    refused "out of ink" curvebench bench --kernel horner.f32.scalar --repetitions 1 --plot b.png --benchmark-json b.json
    contains b.json real_time
    equal "$(cells degree b.png.csv)" "3 7 15"
}

test_bad_usage_is_refused_before_the_work() {
    refused "use --plot" curvebench drift --out d.png
    refused "must end in .svg, .png, .pdf or .gp" curvebench accuracy --plot a.gif
    refused "did you mean 'max_ulp'" curvebench accuracy --plot a.gp --y max_upl
    refused "holds no numbers" curvebench drift --plot a.gp --y kernel
    refused "No such file" curvebench bench --plot missing/a.svg
    refused "merge the shards first" curvebench accuracy --shard 1/2 --out a.shard --plot a.svg
    [[ ! -e d.png && ! -e a.gp && ! -s out ]]
    run 0 curvebench accuracy "${small[@]}" --title t --out saved.csv
    contains err "--title has no effect without --plot"
    refused "no row matches 'horner'" curvebench plot saved.csv --kernel horner
    refused "the table has 2 and 3" curvebench plot saved.csv --degree 5
    refused "with --format csv" curvebench plot curve.csv
    sed -i '2s/,ok,/,,/' saved.csv
    refused "saved.csv:2: status" curvebench plot saved.csv
}

run_tests
