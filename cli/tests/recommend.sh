#!/bin/bash
source "$(dirname "$0")/harness.bash"

first() {
    cells "$1" | cut -d' ' -f1
}

recommend() {
    run "$1" curvebench recommend "${@:2}" --format csv
}

test_the_choice_is_the_fastest_that_meets_the_tolerance() {
    recommend 0 icon.svg --tolerance 1e-9 --steps 16 --kernel horner.best,casteljau.best
    equal "$(cells meets)" "yes yes no no"
    [[ $(first kernel) == *.f64.* ]] || fail "binary32 cannot hold 1e-9 on these curves"
    read -r chosen other _ < <(cells ns_per_point)
    read -r one another _ < <(cells uncertainty)
    holds "0 < $chosen && ($chosen <= 1.1 * $other || $chosen <= (1 + $one) * (1 + $another) * $other)"
    contains err "Use $(first kernel):"
    contains err "That is proven"
}

test_a_trap_is_never_offered() {
    recommend 0 curve.csv --tolerance 1 --steps 16 --kernel forward-sampled.f64.best,casteljau.f64.scalar
    equal "$(first kernel) $(cells meets)" "casteljau.f64.scalar yes no"
    recommend 1 curve.csv --tolerance 1 --steps 16 --kernel forward-sampled.f64.best
    contains err "to show a trap"
}

test_the_advice_says_for_which_isa_its_evidence_holds() {
    run 0 curvebench recommend curve.csv --tolerance 1e-3 --steps 10 --kernel horner.f32.scalar
    contains out "Those figures are for scalar alone"
}

# The nearest binary32 to 2^24 + 1 is 1 away, and a constant is evaluated without error.
test_the_rounding_of_the_input_counts() {
    echo 16777217 >point.csv
    recommend 1 point.csv --tolerance 0.5 --steps 4 --kernel horner.f32.scalar
    equal "$(cells total_error) $(cells meets)" "1 no"
    contains err "No kernel meets the tolerance 0.5"
    contains err "Rounding the input"
    recommend 0 point.csv --tolerance 1 --steps 4 --kernel horner.f32.scalar
}

# At t = i/4 this cubic's arithmetic is exact, which the bound cannot know.
test_a_tolerance_below_the_bound_is_only_measured() {
    recommend 0 curve.csv --tolerance 1e-30 --steps 4 --kernel casteljau.f32.scalar
    equal "$(cells total_error) $(cells evidence)" "0 measured"
    contains err "only measured"
}

test_a_kernel_that_is_skipped_on_some_of_the_curves_is_not_chosen() {
    printf 'curve,x\na,0\na,1\nb,0\nb,1e300\nb,1\n' >mixed.csv
    recommend 1 mixed.csv --tolerance 1e300 --steps 4 --kernel horner.f32.scalar
    equal "$(cells meets) $(cells status)" "no skipped"
}

test_a_kernel_that_fails_its_check_is_not_chosen_even_within_the_tolerance() {
    sed 's/return b\[0\];/return b[0] + 1e-9;/' "$source_root/examples/my_kernel.c" >wrong.c
    needs cc
    cc -shared -fPIC -I "$build/headers" wrong.c -o wrong.so
    recommend 1 curve.csv --tolerance 1 --steps 8 --plugin ./wrong.so --kernel mine,horner.f64.best
    equal "$(cells meets) $(cells status)" "yes no ok fail"
    contains err "mine.f64.native failed its check"
    recommend 0 curve.csv --tolerance 1 --steps 8 --plugin my_kernel.so --kernel mine
    equal "$(cells kernel) $(cells evidence)" "mine.f64.native measured"
}

# call_gives EXPECTED BODY ARGUMENT...: the printed C, on the points (0,0) (1,2) (3,3) (4,1).
# BODY calls it to fill xy, whose values at X and Y are printed in 64ths.
call_gives() {
    printf 'x,y\n0,0\n1,2\n3,3\n4,1\n' >g.csv
    run 0 curvebench recommend g.csv --tolerance 1e-3 --kernel horner.f32.best "${@:3}"
    sed -n '/^\/\* The call/,$p' out >call.c
    cat >>call.c <<C
int main(void) {
    const float control[] = {0, 0, 1, 2, 3, 3, 4, 1};
    float xy[20];
    $2
    printf("%g %g\n", xy[X] * 64, xy[Y] * 64);
    return status != CVB_OK;
}
C
    read -ra compiler <"$build/cli/compiler.txt"
    "${compiler[@]}" -std=c11 -Wall -Wextra -Werror -I "$source_root/kernels/include" call.c \
        "$(find "$build/kernels" -name libcurvebench.a)" -lm -o call
    equal "$(./call)" "$1"
}

# The curve is at (58, 82) / 64 at t = 1/4. At 3/4 its derivative is (264, -120) / 64.
test_the_printed_c_compiles_and_evaluates_the_curve() {
    local grid="cvb_status status = evaluate(chosen_kernel(), control, 1, xy);"
    call_gives "58 82" "enum { X = 1, Y = 6 }; $grid" --steps 4
    call_gives "93 153" "enum { X = 1, Y = 6 }; $grid" --steps 4 --basis catmull-rom
    call_gives "264 -120" "enum { X = 13, Y = 18 }; $grid" --steps 4 --up-to 1
}

test_the_printed_c_answers_queries() {
    local t="const float t[] = {0.25f, 0.75f};"
    local each="cvb_status status = evaluate(chosen_kernel(), control, 1, (uint32_t[2]){0}, t, 2, xy);"
    local spline="cvb_spline_table *table;
        cvb_status status = prepare(chosen_kernel(), control, 1, &table);
        status = status == CVB_OK ? evaluate(table, t, 2, xy) : status;
        free(table);"
    call_gives "58 82" "enum { X, Y }; $t $each" --shape each
    call_gives "264 -120" "enum { X = 6, Y }; $t $each" --shape each --up-to 1
    call_gives "93 153" "enum { X, Y }; $t $spline" --shape spline --basis catmull-rom
    call_gives "264 -120" "enum { X = 6, Y }; $t $spline" --shape spline --up-to 1
}

test_bad_usage_names_the_cause() {
    refused "--tolerance T is missing" curvebench recommend curve.csv --steps 4
    refused "not above zero" curvebench recommend curve.csv --steps 4 --tolerance 0
    refused "not a finite number" curvebench recommend curve.csv --steps 4 --tolerance nan
    refused "nowhere.csv" curvebench recommend nowhere.csv --steps 4 --tolerance 1
    refused "degree" curvebench recommend curve.csv --steps 4 --tolerance 1 --degree 5
}

run_tests
