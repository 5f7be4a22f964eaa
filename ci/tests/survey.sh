#!/bin/bash
# The survey on a few curves.
# shellcheck source=cli/tests/harness.bash
source "$(dirname "$0")/../../cli/tests/harness.bash"

# The cells of the row that holds TEXT, from cell FIRST on.
row() {
    grep -F -- "$1" out | head -n 1 | cut -d '|' -f "$2-" | tr -d ' '
}

# A Bernstein sum keeps its ends and nothing else. kurbo 0.7 takes the overshooting cubic for a line.
test_every_library_has_a_row_and_every_fault_is_confirmed() {
    run 0 "$source_root/ci/survey" 40
    if command -v npm >/dev/null; then
        lacks out 'Left out'
        equal "$(row CubicBezierCurve 9)" 'sofar|no|no|no|no|'
    else
        echo "Skipped: three.js comes from npm, and there is none"
    fi
    for call in ImBezierCubicCalc Geom2d_BezierCurve BPoly BSpline segmentPointAtT; do
        equal "$(row $call 9)" 'sofar|no|no|no|no|'
    done
    equal "$(row rounded 9)" 'yes|yes|yes|yes|yes|'
    equal "$(row kurbo 8)" '160|'
    equal "$(row cairo 6 | cut -d '|' -f 1)" 0
}

run_tests
