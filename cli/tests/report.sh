#!/bin/bash
# The report command: what it measures and saves, and what it leaves alone.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"

small=(--quick --kernel 'horner.f32.best,forward.f32.best' --steps '10,30,100')

test_a_report_has_its_plots_with_their_scripts_and_draws_again_the_same() {
    needs gnuplot
    run 0 curvebench report "${small[@]}" --out new/report
    for name in overview drift error-steps error-degree heat-map throughput-degree; do
        contains "new/report/$name.svg" forward
        equal "$(head -c 4 "new/report/$name.png" | tail -c 3)" PNG
        contains new/report/index.html "$(base64 -w0 "new/report/$name.svg" | tail -c 2000)"
        mkdir alone
        (cd alone && gnuplot -d "../new/report/$name.gp")
        diff <(grep -v "id='gpPt" "new/report/$name.svg") <(grep -v "id='gpPt" "alone/$name.svg")
        rm -r alone
    done
    contains new/report/index.html "$(sed -n 's/^cpu,"\{0,1\}\([^",]*\).*/\1/p' new/report/run.csv)"
    contains new/report/index.html "--steps 10,30,100 --out new/report"
    mkdir again
    cp new/report/*.csv again
    draw_only_svg
    run 0 curvebench plot again
    cmp new/report/index.html again/index.html
}

test_the_saved_rows_are_those_of_the_accuracy_command() {
    mock_gnuplot
    options=(--kernel 'horner.*.best' --degree '2,5' --steps '7,41' --family smooth --curves 3 --seed 9)
    run 0 curvebench report --quick "${options[@]}" --out report
    run 0 curvebench accuracy "${options[@]}" --format csv
    cmp out report/accuracy.csv
    contains report/index.html "$(base64 -w0 out)"
    equal "$(cells degree report/bench.csv)" "2 2 2 2 5 5 5 5"
}

test_flattening_takes_the_curves_that_the_options_ask_for() {
    mock_gnuplot
    for options in "--family offset --degree 7 --curves 2 --seed 5 --dim 3" \
        "--family smooth --basis bspline:2 --curves 3"; do
        read -ra options <<<"$options"
        run 0 curvebench report --quick --kernel horner.f32.best --steps 4 "${options[@]}" --out report
        tolerances=$(cells tolerance report/flatten.csv | tr ' ' '\n' | uniq | paste -sd,)
        run 0 curvebench accuracy --op flatten --tolerance "$tolerances" "${options[@]}" --format csv
        for column in input degree curves segments; do
            equal "$(cells $column report/flatten.csv)" "$(cells $column)"
        done
    done
}

test_the_default_report_judges_every_family() {
    mock_gnuplot
    options=(--kernel horner.f32.best --degree 3 --steps 4 --curves 1)
    run 0 curvebench report "${options[@]}" --out report
    run 0 curvebench accuracy "${options[@]}" --family all --format csv
    equal "$(cells input report/accuracy.csv)" "$(cells input)"
}

test_a_font_is_judged_on_all_its_glyphs() {
    needs_font
    mock_gnuplot
    run 0 curvebench report font.ttf --quick --kernel horner.f32.best --degree 2 --steps 3 --out report
    equal "$(cells curves report/accuracy.csv)" 78135
    grep -qxF -- "curve $(cells worst_curve report/accuracy.csv)" report/curves.csv
    contains report/index.html "Your curves"
}

# The cubic (0,0) (0,1) (1,1) (1,0) has x = 3t^2 - 2t^3 and y = 3t(1 - t).
test_the_ring_is_on_the_curve_at_the_worst_t() {
    mock_gnuplot
    printf '0,0\n0,1\n1,1\n1,0\n' >arch.csv
    run 0 curvebench report arch.csv --quick --kernel forward.f32.best --steps 41 --out report
    t=$(cells worst_t report/accuracy.csv)
    IFS=, read -r _ _ _ x y _ < <(grep ',worst,' report/curves.csv)
    holds "$t > 0 && ($x - 3 * $t^2 + 2 * $t^3)^2 + ($y - 3 * $t * (1 - $t))^2 < 1e-28"
}

test_the_full_report_varies_latency_memory_layout_and_threads() {
    mock_gnuplot
    run 0 curvebench report --full --kernel horner.f32.best --family uniform --degree 2 \
        --steps 64 --curves 4 --threads 2 --out report
    equal "$(cells threads report/threads.csv)" "1 2"
    equal "$(cells layout report/layouts.csv)" "planar interleaved"
    equal "$(cells mode report/latency.csv)" "latency latency"
    contains report/index.html '<figure id="working-sets">'
    for name in Latency "Layouts of the output" Threads; do
        contains report/index.html "<summary>$name</summary>"
    done
}

test_patches_get_a_report_of_their_own() {
    draw_only_svg
    run 0 curvebench report patch.bpt --quick --kernel forward.f32.best --steps 7 --out report
    contains report/patch-map-1.svg forward.f32
    saved=$(cells max_scaled_error report/patches.csv)
    run 0 curvebench patches patch.bpt --kernel forward.f32.best --steps 7 --format csv
    equal "$saved" "$(cells max_scaled_error)"
    refused "a report each" curvebench report patch.bpt curve.csv --out report
}

test_a_plug_in_that_fails_is_named_and_gives_status_1() {
    mock_gnuplot
    run 1 curvebench report curve.csv --quick --steps 10 --plugin "$build/faulty/calls.so" \
        --plugin "$build/my_kernel.so" --kernel crashes,mine --out report
    contains report/index.html "crashes.f64.native broke a bound or did not finish"
    contains report/index.html ", use mine.f64.native"
}

test_a_name_that_is_taken_stops_the_report_before_it_measures() {
    mock_gnuplot
    mkdir report
    echo mine >report/flatten.csv
    refused "report/flatten.csv is not from curvebench" timeout 60 curvebench report --full --out report
}

test_only_our_own_files_are_replaced_or_deleted() {
    mock_gnuplot
    mkdir report
    echo mine | tee report/notes.txt report/photo.png >report/drift.svg
    refused "report/drift.svg is not from curvebench" curvebench report curve.csv "${small[@]}" --out report
    equal "$(cat report/*)" $'mine\nmine\nmine'
    rm report/drift.svg
    run 0 curvebench report curve.csv "${small[@]}" --out report
    [[ -f report/curves.svg ]]
    run 0 curvebench report "${small[@]}" --degree 3 --out report
    [[ ! -e report/curves.svg && ! -e report/curves.csv ]]
    equal "$(cat report/notes.txt report/photo.png)" $'mine\nmine'
}

# The command ends with the status, and the earlier report is as it was, with nothing beside it.
leaves_report_whole() {
    run "$@"
    diff -r earlier report
}

test_a_failure_or_an_interrupt_leaves_the_earlier_report_whole() {
    mock_gnuplot
    command=(curvebench report curve.csv "${small[@]}" --out report)
    run 0 "${command[@]}"
    cp -r report earlier

    # A limit on the size of files stands in for a full disk.
    leaves_report_whole 2 bash -c 'trap "" XFSZ; ulimit -f 12; exec "$@"' - "${command[@]}"
    contains err "File too large"
    leaves_report_whole 2 curvebench report missing.csv --out report
    contains err missing.csv

    # These two strike late, when the new tables have been written.
    for ending in "2 echo 'out of ink' >&2; exit 1" "143 kill -TERM \$PPID"; do
        mock_gnuplot "if ls report/.curvebench-*/bench.csv; then ${ending#* }; else echo picture; fi"
        leaves_report_whole "${ending%% *}" "${command[@]}"
    done
}

test_a_failure_of_gnuplot_keeps_the_tables_for_plot() {
    command=(env PATH="$build" curvebench report curve.csv "${small[@]}" --out report)
    refused "gnuplot: it is not on PATH" "${command[@]}"
    equal "$(tail -n 1 err)" "  curvebench plot report"
    [[ ! -e report/index.html ]]
    mock_gnuplot
    run 0 curvebench plot report
    contains report/index.html "For long runs"

    cp -r report earlier
    leaves_report_whole 2 "${command[@]}"
    run 0 bash -c "$(tail -n 1 err)"
    cmp report/accuracy.csv report.2/accuracy.csv
    contains report.2/index.html "For long runs"
}

# Only the last of the curves has an error, so the first ones would show none.
test_fine_grids_take_one_sample_that_is_spread_over_the_input() {
    mock_gnuplot
    awk 'BEGIN { print "curve,x"; for (i = 0; i < 240; i++) print i "," (i < 230 ? 0 : 0.1) "\n" i "," (i < 230 ? 0 : 0.7) }' >many.csv
    run 0 curvebench report many.csv --quick --kernel forward.f32.scalar --out report
    equal "$(cells curves report/accuracy.csv)" "240 24 24 24"
    equal "$(cells worst_curve report/accuracy.csv)" "230 235 235 235"
    holds "$(cells scaled_error report/drift.csv | cut -d ' ' -f 120) > 1"
}

test_the_textbook_forward_loop_is_measured_beside_the_simd_one() {
    mock_gnuplot
    run 0 curvebench report --quick --degree 3 --curves 1 --out report
    for name in overview error-steps drift; do
        grep -q 'forward.*scalar' report/$name.gp
    done
    for purpose in "long runs" "a short curve" "the last bit"; do
        contains report/index.html "For $purpose, use"
    done
}

test_bad_usage_is_refused_and_leaves_no_folder() {
    mock_gnuplot
    refused "exclude each other" curvebench report --quick --full --out report
    refused "did you mean" curvebench report --kernel hroner --out report
    refused "--out DIR is missing" curvebench report
    refused unifrom curvebench report --family unifrom --out report
    [[ ! -e report ]]
}

run_tests
