#!/bin/bash
# The accuracy command.
source "$(dirname "$0")/harness.bash"

sweep() {
    run 0 curvebench accuracy --format csv "$@"
}

test_the_table_has_the_promised_columns_and_a_row_for_each_case() {
    sweep --kernel 'horner.*.scalar' --family uniform,wide --degree 1-3 --steps 4,41
    contains out "kernel,input,degree,steps,curves,max_abs_error,max_scaled_error,rms_scaled_error,\
max_ulp,end_error,input_error,bound_ratio,worst_curve,worst_t,status,"
    equal "$(cells status | tr ' ' '\n' | uniq -c | xargs)" "24 ok"
}

test_the_rounding_of_a_third_is_the_kernels_error() {
    printf 'x\n0\n1\n' >line.csv
    sweep line.csv --kernel casteljau.f32.scalar --steps 3
    # The binary32 nearest to 2/3 is 2^-24 / 3 too large.
    holds "($(cells max_scaled_error) * 3 - 1) ^ 2 < 1e-12"
    equal "$(cells worst_t) $(cells end_error) $(cells input_error)" "0.6666666666666666 0 0"
}

test_the_rounding_of_the_input_is_not() {
    printf 'x\n0x1.000001p0\n' >point.csv
    sweep point.csv --kernel 'casteljau.*.scalar' --steps 3
    equal "$(cells max_abs_error)" "0 0"
    holds "$(cells input_error | tr ' ' -) == 2 ^ -24"
}

test_the_worst_curve_is_named_by_its_id() {
    printf 'curve,x\nflat,0\nflat,0\nsloped,0\nsloped,1\n' >two.csv
    sweep two.csv --kernel horner.f32.scalar --steps 3
    equal "$(cells curves) $(cells worst_curve)" "2 sloped"
}

test_a_filter_changes_no_row() {
    sweep --kernel 'horner.*.scalar,forward.best' --family smooth,roots --degree 2,5 --steps 10,41
    mv out whole
    sweep --kernel horner.f32.scalar --family roots --degree 5 --steps 41
    contains whole "$(tail -n 1 out)"
}

test_any_number_of_threads_gives_the_same_bytes() {
    options=(--kernel 'horner.best,forward.best' --family wide --degree 3 --steps '41,9001' --curves 7)
    sweep "${options[@]}" --threads 1
    mv out one
    sweep "${options[@]}" --threads 37
    cmp one out
}

test_an_overflow_is_a_finding_and_no_pass() {
    printf 'x\n3e38\n-3e38\n3e38\n' >huge.csv
    sweep huge.csv --kernel 'horner.*.scalar' --steps 10
    equal "$(cells status)" "overflow ok"
    equal "$(cells max_abs_error | cut -d' ' -f1)" inf
}

test_a_value_beyond_binary32_is_a_visible_skip() {
    printf 'x\n1e39\n0\n' >huge.csv
    sweep huge.csv --kernel 'casteljau.*.scalar' --steps 10
    equal "$(cells status)" "skipped ok"
    contains out huge.csv:2
}

test_a_font_gives_a_row_for_each_degree() {
    needs_font
    sweep font.ttf --kernel horner.f32.best --steps 2
    equal "$(cells degree) $(cells status)" "1 2 ok ok"
    holds "$(cells curves | cut -d' ' -f2) > 10000"
}

test_splines_and_derivatives_are_judged() {
    for basis in catmull-rom natural bspline:2; do
        sweep points.csv --basis $basis --derivative 1 --kernel anchored.best --steps 10 --explain
        equal "$(cells status)" "ok ok"
    done
}

explained() {
    printf '%s\n' x "${@:3}" >explained.csv
    sweep explained.csv --explain --kernel "$1" --steps "$2"
    cells largest_part
}

test_explain_names_each_cause() {
    equal "$(explained casteljau.f32.scalar 1 0.1 0.2)" input
    # 1 - 2^-30 is no binary32, and nothing else rounds at t = 0 and 1.
    equal "$(explained horner.f32.scalar 1 1 0x1p-30)" basis
    holds "$(cells basis_error) == 2 ^ -30 && $(cells evaluation_error) == 0"
    equal "$(explained casteljau.f32.scalar 3 0 1)" parameter
    holds "$(cells basis_error) == 0 && $(cells evaluation_error) == 0"
    equal "$(explained casteljau.f32.scalar 2 1 0x1p-30)" evaluation
    holds "$(cells evaluation_error) == 2 ^ -31 && $(cells parameter_error) == 0"
}

test_exhaustive_visits_each_binary32_of_its_range() {
    printf 'x\n0\n3\n' >line.csv
    sweep line.csv --kernel horner.f32.best,forward.f32.best --exhaustive --between 0.75,0.875
    # There are 2^21 + 1 of them, and 3 t is at worst a tie, 2^-23 from a binary32.
    equal "$(cells values) $(cells status)" "2097153 0 ok skipped"
    holds "$(cells max_abs_error) == 2 ^ -23"
}

test_options_that_do_not_fit_are_refused() {
    refused "--steps" curvebench accuracy --exhaustive --kernel horner --steps 4
    refused "needs --kernel" curvebench accuracy --exhaustive
    refused "needs an f32 kernel" curvebench accuracy --exhaustive --kernel horner.f64
    refused "0 <= A <= B <= 1" curvebench accuracy --exhaustive --kernel horner --between 1,0
    refused "needs --exhaustive" curvebench accuracy --between 0,1
    refused "missing.csv" curvebench accuracy missing.csv
}

test_out_replaces_only_our_own_tables() {
    options=(--kernel horner.f32.best --steps 4)
    cp curve.csv before
    refused "not one of our tables" curvebench accuracy curve.csv "${options[@]}" --out curve.csv
    cmp before curve.csv
    for name in table.csv table.json table.txt; do
        run 0 curvebench accuracy curve.csv "${options[@]}" --out $name
        run 0 curvebench accuracy curve.csv "${options[@]}" --out $name
    done
    equal "$(cells status table.csv)" ok
    refused "No space left" curvebench accuracy curve.csv "${options[@]}" --out /dev/full
}

run_tests
