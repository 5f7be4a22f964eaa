#!/bin/bash
# --shape and --up-to, on accuracy, bench, recommend and check.
source "$(dirname "$0")/harness.bash"

brief=(--repetitions 3 --min-time 0.0001 --format csv)
polylines=(--plugin "$build/test-plugins/queries-f32.so" --plugin "$build/test-plugins/queries-f64.so")

test_each_queries_every_generated_curve_once() {
    run 0 curvebench accuracy --shape each --kernel blend.f32.best --family uniform --degree 3 --format csv
    equal "$(cells shape) $(cells up_to) $(cells curves) $(cells values) $(cells steps)" "each 0 4096 8192 "
    holds "0.5 < $(cells max_scaled_error) && $(cells max_scaled_error) < 8"
}

test_a_spline_has_its_spans_and_4096_queries() {
    run 0 curvebench accuracy --shape spline --kernel casteljau.f64.best --family uniform \
        --degree 3,5 --dim 3 --curves 7 --format csv
    equal "$(cells degree) $(cells curves) $(cells values)" "3 5 7 7 12288 12288"
    equal "$(cells status)" "ok ok"
}

test_every_basis_is_a_spline() {
    for basis in catmull-rom hermite bspline:2 natural bezier:1 c2-chain; do
        run 0 curvebench accuracy points.csv --basis $basis --shape spline --up-to 2 \
            --kernel blend.best --format csv
        equal "$basis $(cells status)" "$basis ok ok"
    done
    printf '%s\n' x,y,w 1,0,1 1,1,0.7 0,1,1 -1,1,0.7 -1,0,1 >nurbs.csv
    run 0 curvebench accuracy nurbs.csv --basis bspline:2 --knots 0,0,0,0.1,0.1,3,3,3 \
        --shape spline-sorted --up-to 3 --kernel horner.best --format csv
    equal "$(cells status)" "ok ok"
    holds "$(cells input_error | cut -d' ' -f1) > 0"
}

test_the_scaled_error_is_that_of_the_values_alone() {
    for shape in "--steps 9" "--shape each" "--shape spline"; do
        read -ra words <<<"$shape --kernel horner.f32.scalar --family uniform --degree 3 --curves 9"
        run 0 curvebench accuracy "${words[@]}" --format csv
        alone="$(cells max_scaled_error) $(cells values)"
        run 0 curvebench accuracy "${words[@]}" --up-to 2 --format csv
        equal "$(cells max_scaled_error) $(cells values) $(cells up_to)" "$alone 2"
    done
}

test_a_wrong_derivative_fails_the_row_and_is_not_timed() {
    options=("${polylines[@]}" --kernel unscaled_derivative.f64 --shape spline --degree 1 --family uniform)
    run 0 curvebench accuracy "${options[@]}" --format csv
    run 1 curvebench accuracy "${options[@]}" --up-to 1 --format csv
    contains out "in derivative 1"
    run 1 curvebench bench "${options[@]}" --up-to 1 "${brief[@]}"
    equal "$(cells status) $(cells ns_per_point)" "fail "
}

test_a_method_that_cannot_serve_a_shape_is_a_visible_skip() {
    run 0 curvebench bench --shape each --kernel forward.f32.best,blend.f32.best --degree 3 "${brief[@]}"
    equal "$(cells status)" "skipped ok"
    contains out "this method serves no queries"
}

test_a_preparation_is_timed_in_a_column_of_its_own() {
    run 0 curvebench bench "${polylines[@]}" --kernel blend.f64.best,polyline.f64 --shape spline \
        --degree 1 "${brief[@]}"
    equal "$(cells prepare_ns | wc -w) $(cells basis) $(cells layout)" \
        "2 bspline bspline interleaved interleaved"
    run 0 curvebench bench --kernel blend.f64.best --up-to 1 --degree 3 --threads 1,2 "${brief[@]}"
    equal "$(cells shape) $(cells status) $(cells prepare_ns)" "grid grid ok ok  "
}

test_a_plug_in_of_the_simple_form_serves_each() {
    run 0 curvebench bench curve.csv --plugin ./my_kernel.so --kernel '*.native' --shape each "${brief[@]}"
    equal "$(cells status)" ok
}

test_a_plain_grid_keeps_its_columns() {
    run 0 curvebench bench --kernel blend.f64.best --degree 3 "${brief[@]}"
    lacks out shape
}

test_the_check_passes_a_right_evaluator_and_catches_each_mistake() {
    run 0 curvebench check "${polylines[@]}" --kernel polyline --check queries --format csv
    equal "$(cells status)" "ok ok"
    for wrong in earlier_piece unscaled_derivative even_knots ignored_index point_by_point; do
        run 1 curvebench check "${polylines[@]}" --kernel $wrong --check queries --format csv
        equal "$wrong $(cells status)" "$wrong fail fail"
    done
}

test_the_rows_can_be_summarised_and_drawn() {
    options=(--shape spline --up-to 1 --kernel 'blend.best,horner.best' --degree '2,3' --family uniform)
    run 0 curvebench accuracy "${options[@]}" --format summary
    contains out "spline, up to derivative 1"
    run 0 curvebench bench "${options[@]}" "${brief[@]}" --out times.csv
    run 0 curvebench plot times.csv --y prepare_ns --plot times.gp
    contains times.gp "time to prepare"
}

test_what_does_not_go_with_a_shape_is_refused_by_name() {
    refused "takes no --steps" curvebench accuracy --shape each --steps 4
    refused "--layout" curvebench bench --shape spline --layout planar
    refused "ask for --up-to 1" curvebench accuracy --shape each --derivative 1
    refused "--shard" curvebench accuracy --up-to 1 --shard 1/2
    refused "does not go with --op" curvebench accuracy --shape each --op flatten
    refused "outside the limits" curvebench bench --up-to 65
    refused "did you mean 'spline'" curvebench bench --shape splines
}

run_tests
