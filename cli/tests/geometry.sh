#!/bin/bash
# split, flatten, length, intersect and continuity, and --op.
source "$(dirname "$0")/harness.bash"

# points FILE X,Y...
points() {
    printf '%s\n' x,y "${@:2}" >"$1"
}

# path FILE DATA...
path() {
    printf '<svg xmlns="http://www.w3.org/2000/svg">%s</svg>\n' \
        "$(printf '<path d="%s"/>' "${@:2}")" >"$1"
}

csv() {
    run 0 curvebench "$@" --format csv
}

test_a_split_reads_back_with_the_same_length() {
    points arch.csv 0,0 0,1 1,1 1,0
    csv split arch.csv --at 3/4,0.5
    equal "$(sed -n '5p;9p;13p' out | xargs)" \
        "0/0,0,0.5,0.5,0.75 0/1,0.5,0.75,0.84375,0.5625 0/2,0.75,1,1,0"
    mv out parts.csv
    csv length parts.csv
    holds "($(cells length | tr ' ' +) - 2) ^ 2 < 1e-24"
    refused "1.5" curvebench split arch.csv --at 1.5
    refused "'x'" curvebench split arch.csv --at 0.5,x
}

test_a_split_cuts_a_spline_at_its_own_parameter() {
    points g.csv 0,0 1,2 3,3 4,1
    csv split g.csv --basis natural --at 1,1.5
    equal "$(cells from | tr ' ' '\n' | uniq | xargs)" "0 1 1.5 2"
    holds "($(cells y | cut -d' ' -f8) - 14 / 5) ^ 2 < 1e-28"
}

test_a_weight_of_zero_is_no_pole() {
    printf '%s\n' x,y,w 1,0,1 0,1,0 -1,0,1 >line.csv
    points upright.csv 0,-1 0,1
    csv intersect line.csv upright.csv
    equal "$(cells s) $(cells kind)" "0.5 crossing"
}

test_a_polyline_has_each_join_once() {
    path square.svg "M0 0H4V4Q2 4 0 4Z"
    csv flatten square.svg --tolerance 0.1
    equal "$(head -n 1 out)" curve,t,x,y
    equal "$(cells t), $(cells x)" "0 1 2 3 4, 0 4 4 0 0"
}

test_a_tolerance_below_the_spacing_is_named() {
    points far.csv 2289292.75,258.99249267578125 2289293,258.99249267578125{,,}
    refused "0.1 is below the spacing of f32 near 2289293, which is 0.25" \
        curvebench flatten far.csv --tolerance 0.1 --type f32
    run 0 curvebench flatten far.csv --tolerance 0.1
    refused "spacing of f64" curvebench flatten far.csv --tolerance 1e-12
    refused tolerance curvebench flatten far.csv --tolerance 0
}

test_equal_distances_run_across_pieces() {
    path bent.svg "M0 0H3C3 0 3 0 3 5"
    csv length bent.svg
    equal "$(cells length)" 8
    csv length bent.svg --steps 4 --type f32
    equal "$(cells distance), $(cells x), $(cells y)" "0 2 4 6 8, 0 2 3 3 3, 0 0 1 3 5"
    csv length bent.svg --spacing 3
    equal "$(cells distance)" "0 3 6"
    csv length bent.svg --steps 10000
    equal "$(wc -l <out) $(tail -n 1 out | cut -d, -f2-)" "10002 8,2,3,5"
    refused "2^24" curvebench length bent.svg --spacing 1e-9
}

test_a_contact_at_joins_appears_once_with_the_kind_of_the_whole_curves() {
    path a.svg "M0 0L1 1L2 3"
    path crossing.svg "M0 2L1 1L2 0"
    path touching.svg "M0 2L1 1L0 1"
    csv intersect a.svg crossing.svg
    equal "$(cells s) $(cells t) $(cells kind)" "1 1 crossing"
    csv intersect a.svg touching.svg
    equal "$(cells kind)" tangency
    path circles.svg "M0 0A1 1 0 0 0 2 0A1 1 0 0 0 0 0Z" "M2 0A1 1 0 0 0 4 0A1 1 0 0 0 2 0Z"
    csv intersect circles.svg
    equal "$(cells x) $(cells kind)" "2 tangency"
}

# The curves differ by a few roundings all along. The roots are mpmath's, at 80 digits.
test_curves_that_nearly_coincide_cross_where_the_exact_ones_do() {
    cat >near.csv <<'EOF'
curve,x,y,w
a,1000000000.0787193,1000000094.3761457,0.13601852348447815
a,1000000053.2694131,1000000005.6756412,165.68036810825643
a,1000000015.5381119,1000000054.8733488,1.954395633341208
a,1000000079.8566364,1000000014.2282505,132.9299617183791
a,1000000026.6426729,1000000036.0782387,0.56191721840582
a,1000000098.7251533,1000000013.7790323,24.3291473901138
b,1000000000.0787188,1000000094.3761469,0.13601852348447815
b,1000000053.2694141,1000000005.6756407,165.68036810825643
b,1000000015.5381116,1000000054.8733484,1.954395633341208
b,1000000079.8566355,1000000014.2282517,132.9299617183791
b,1000000026.6426733,1000000036.0782393,0.56191721840582
b,1000000098.7251531,1000000013.7790316,24.3291473901138
EOF
    csv intersect near.csv
    equal "$(cells kind)" "tangency crossing crossing"
    read -r _ first second <<<"$(cells s)"
    holds "($first - 0.36494126660232266)^2 + ($second - 0.90423315176133306)^2 < 1e-20"
}

test_the_length_of_a_subnormal_curve_is_no_failure() {
    points tiny.csv 0,0 1e-320,3e-320 4e-320,1e-320
    csv accuracy tiny.csv --op length
    equal "$(cells status)" "ok ok"
}

test_the_joins_of_a_curve_are_no_contacts() {
    needs_font
    csv intersect font.ttf --curve S,O,g
    equal "$(awk -F, 'NR > 1 && $1 == $2' out)" ""
    path eight.svg "M0 0L2 2L2 2L2 0L0 2Z"
    csv intersect eight.svg
    equal "$(cells s) $(cells t) $(cells kind)" "0.5 3.5 crossing"
    refused "--curve" curvebench intersect font.ttf
    refused "no curve 'nothing'" curvebench intersect font.ttf --curve nothing
    printf 'x,y,z\n0,0,0\n1,1,1\n' >space.csv
    refused "3 dimensions" curvebench intersect space.csv
}

test_an_overlap_of_many_pieces_is_one_row() {
    needs_font
    csv intersect font.ttf font.ttf --curve S --with S
    equal "$(cells kind) $(cells s) $(cells t) $(cells s_end)" "overlap 0 0 $(cells t_end)"
    path long.svg "M0 0H2H3H9"
    path back.svg "M6 0H4H1V1"
    csv intersect long.svg back.svg
    equal "$(tail -n +2 out | cut -d, -f3-)" "0.5,2,1,0,overlap,2.5,0"
}

test_each_basis_has_its_known_continuity() {
    local known
    for known in bspline=C2 natural=C2 catmull-rom=C1 bspline:2=C1 tcb:0,0.5,0=C0; do
        printf '%s\n' x,y 0.1,0 1,2.3 3,3 4.7,1 6,0.2 7,5 >six.csv
        csv continuity six.csv --basis "${known%=*}"
        equal "$(cells class | tr ' ' '\n' | uniq)" "${known#*=}"
    done
    csv continuity six.csv --knots 0,0,0,0,0.3,2,7,7,7,7
    equal "$(cells t), $(cells class)" "0.3 2, C2 C2"
}

test_a_tolerance_forgives_a_rounded_join() {
    path kink.svg "M0 0H100L300 1"
    csv continuity kink.svg
    equal "$(cells class)" C0
    holds "($(cells mismatch) - atan2(1, 200)) ^ 2 < 1e-28"
    csv continuity kink.svg --tolerance 0.5
    equal "$(cells geometric) $(cells parametric)" "G2 C0"
}

test_each_command_draws_its_result() {
    needs gnuplot
    needs_font
    run 0 curvebench flatten curve.csv --tolerance 0.1 --plot a.svg
    contains a.svg polyline
    lacks a.svg NaN
    contains a.svg "control polygon"
    points loop.csv 0,0 3,2 -1,2 2,0
    run 0 curvebench intersect loop.csv --plot b.svg
    contains b.svg crossing
    points dot.csv 1,1 1,1
    run 0 curvebench length dot.csv --plot c.svg
    run 0 curvebench continuity dot.csv --plot d.svg
    refused "--curve" curvebench split font.ttf --plot e.svg
}

test_the_default_keeps_a_font_with_a_fifth_fewer_segments_than_midpoint() {
    font=$(find /usr/share/fonts -name NimbusRoman-Regular.otf -print -quit) || true
    [[ -f $font ]] || missing "the font NimbusRoman-Regular.otf"
    csv accuracy "$font" --degree 3 --op flatten --tolerance 1 --method curvature,midpoint
    equal "$(cells curves), $(cells failures)" "8875 8875, 0 0"
    holds "$(cells segments | tr ' ' /) <= 0.8"
}

test_the_report_plots_the_flatteners() {
    needs gnuplot
    run 0 curvebench report curve.csv --quick --kernel horner.f32.best --out report
    contains report/index.html "Segments against tolerance"
    contains report/flatten-time.svg curvature
    equal "$(cells status report/flatten.csv | tr ' ' '\n' | uniq)" ok
}

# Some of many curves come close to the tolerance, so a small loosening shows.
test_the_simd_flatteners_keep_their_tolerance_on_a_batch() {
    for type in f32 f64; do
        csv accuracy --op flatten --type $type --family uniform --degree 2,3 --curves 100 \
            --tolerance 0.01 --method curvature,wang
        equal "$(cells status), $(cells undecided)" "ok ok ok ok, 0 0 0 0"
    done
}

test_operations_are_judged_and_timed() {
    csv accuracy curve.csv --op flatten --tolerance 0.01,1e-30 --method wang
    equal "$(cells status)" "ok skipped"
    csv bench curve.csv --op length --repetitions 1 --min-time 0.0001
    equal "$(cells method), $(cells status)" "length inverse, ok ok"
    holds "$(cells ns_per_curve | tr ' ' '*') > 0"
    refused "needs --op" curvebench accuracy --tolerance 1
    refused "--steps" curvebench bench --op length --steps 4
    refused "wang" curvebench accuracy --op flatten --method wnag
}

run_tests
