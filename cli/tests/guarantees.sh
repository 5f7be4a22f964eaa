#!/bin/bash
# shellcheck source=cli/tests/harness.bash
source "$(dirname "$0")/harness.bash"

# plugin NAME FIELDS BODY: a plug-in whose value is BODY, of the cubic b at t, with s = 1 - t.
plugin() {
    needs cc
    cp "$build/headers/curvebench_relative.h" .
    cat >"$1.c" <<C
#include "curvebench_relative.h"
#include <curvebench_plugin.h>
static double value(const double *b, unsigned degree, double t) { double s = 1 - t; return $3; }
static bool accepts(const cvb_curves *curves, const cvb_samples *samples) { return curves->degree == 3; }
CVB_PLUGIN({.method = "$1", .value_f64 = value, .accepts = accepts, .bound = "auto", $2});
C
    cc -O2 -ffp-contract=off -shared -fPIC -I "$build/headers" "$1.c" -o "$1.so"
}

textbook='s * s * s * b[0] + 3 * s * s * t * b[1] + 3 * s * t * t * b[2] + t * t * t * b[3]'

test_each_method_keeps_what_it_claims_and_no_more_is_found() {
    run 0 curvebench guarantees --kernel horner.f32.scalar,blend.f64.best,rounded.f32.best --format csv
    equal "$(cells claimed)" "no yes no no no no yes no no no no no yes yes yes yes yes yes"
    equal "$(cells kept | cut -d ' ' -f 1-5,7-11,13-17)" "no yes no no no yes no no no no yes yes yes yes yes"
    run 0 curvebench list --kernel horner.f32.scalar,relative.f64.scalar,matrix.f32.scalar --show guarantees --format csv
    equal "$(xargs <out)" "guarantees constants ends constants"
}

# In binary32, 0.3 + (0.1 - 0.3) is the number below 0.1.
test_a_no_comes_with_an_example_that_eval_repeats() {
    run 0 curvebench guarantees --kernel horner.f32.scalar --format csv
    equal "$(sed -n 2p out | cut -d , -f 2,6-9,11)" "ends,1,0.3 0.1,1,1,0.099999994"
    printf '%s\n' 0.3 0.1 >line.csv
    run 0 curvebench eval line.csv --kernel horner.f32.scalar --at 1 --digits 8 --format csv
    equal "$(cells x)" 0.099999994
}

test_each_guarantee_can_be_broken_alone() {
    plugin late '' 't == 1 ? b[3] + 1e-9 * (b[0] - b[3]) : cvb_cubic_f64(b[0], b[1], b[2], b[3], t)'
    plugin dip '' 't == 0.5 && b[0] != b[3] ? b[0] : cvb_cubic_f64(b[0], b[1], b[2], b[3], t)'
    run 0 curvebench guarantees --plugin late.so --plugin dip.so --format csv
    equal "$(cells kept | cut -d ' ' -f 1,2,7,8,10)" "no yes yes yes no"
    contains out "there is no second ISA"
}

test_check_fails_a_false_claim_and_only_reports_the_rest() {
    plugin honest '.guarantees = "ends"' "$textbook"
    plugin boastful '.guarantees = "ends,constants"' "$textbook"
    run 0 curvebench check --plugin honest.so --check guarantees
    contains err "kept these guarantees on all that was tried: ends"
    contains err "not constants: for the control values"
    run 1 curvebench check --plugin boastful.so --check guarantees
    contains err "it claims 'constants', but for the control values"
    run 1 curvebench guarantees --plugin boastful.so
    plugin mistyped '.guarantees = "end"' "$textbook"
    run 1 curvebench list --plugin mistyped.so
    contains err "did you mean 'ends'?"
}

test_the_header_is_c99_and_passes_every_check() {
    plugin header '.guarantees = "ends,constants"' 'cvb_cubic_f64(b[0], b[1], b[2], b[3], t)'
    cc -std=c99 -pedantic-errors -Wall -Wextra -Wconversion -Wdouble-promotion -Werror -fsyntax-only -x c curvebench_relative.h
    run 0 curvebench check --plugin header.so --quick
    run 0 curvebench accuracy --plugin header.so --kernel header,relative.best --family offset --degree 3 --steps 100 --format csv
    for ulp in $(cells max_ulp); do
        holds "$ulp < 0.53"
    done
}

test_recommend_leaves_out_what_lacks_a_guarantee() {
    local question=(recommend curve.csv --tolerance 0.001 --steps 10 --format csv)
    plugin mine '' "$textbook"
    run 0 curvebench "${question[@]}" --kernel horner.f32.best,blend.f32.best,relative.f32.scalar,mine --plugin mine.so --require ends,constants
    equal "$(cells meets) $(cells kernel | cut -d ' ' -f 1)" "yes no no no relative.f32.scalar"
    contains out "it does not guarantee: ends"
    lacks err "do NOT hold"
    run 0 curvebench "${question[@]}" --kernel horner.f32.best,mine --plugin mine.so --require ends
    contains err "For mine.f64.native that is only measured"
    run 1 curvebench "${question[@]}" --kernel horner.f32.best --require range
    contains err "No kernel with the required guarantees"
    run 0 curvebench "${question[@]}" --kernel rounded.f32.best --require ends --basis bspline
    contains err "The guarantees do NOT hold on 1 of the 1 pieces"
    refused "unknown guarantee 'flat'" curvebench "${question[@]}" --require flat
}

test_the_summary_is_a_line_for_each_kernel() {
    run 0 curvebench guarantees --kernel matrix.f32.scalar --degree 3 --format summary
    contains out "matrix.f32.scalar  so far  no"
    contains out "matrix.f32.scalar, constants: for the control values"
}

run_tests
