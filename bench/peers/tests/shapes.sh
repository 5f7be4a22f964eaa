#!/bin/bash
# The report's plot of our best kernel against the best peer. Skipped where no peer is built.
# shellcheck source=cli/tests/harness.bash
source "$(dirname "$0")/../../../cli/tests/harness.bash"

[[ -f $build/peers/loop-f32.so ]] || missing "the peer loop: build the target peers"

# For each call in shapes.csv: the least time of a peer over the least of our accurate kernels.
ratios_of_rows() {
    sed 's/"[^"]*"//g' "$1" | awk -F, '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        { time = $at["ns_per_point"]; call = $at["shape"] " " $at["steps"] " " $at["curves"] }
        time == "" { next }
        $1 ~ /\.native$/ { if (!(call in peer) || time < peer[call]) peer[call] = time; next }
        $at["max_scaled_error"] <= 8 { if (!(call in ours) || time < ours[call]) ours[call] = time }
        END { for (call in ours) printf "%.6f\n", peer[call] / ours[call] }' | sort -n
}

test_each_bar_is_the_ratio_of_two_rows() {
    needs gnuplot
    run 0 curvebench report --quick --peers --kernel 'blend.best,horner.best,*.native' --out report
    local bars
    bars=$(awk '/^END/ { data = 0 } data && !/^#/ { printf "%.6f\n", $2 } /^\$data/ { data = 1 }' \
        report/shapes.gp | sort -n)
    equal "$(wc -l <<<"$bars")" 8
    equal "$bars" "$(ratios_of_rows report/shapes.csv)"
    contains report/index.html "Against other libraries"
}

run_tests
