#!/bin/bash
# AGG beside our flatteners. Skipped where the peer is not built.
# shellcheck source=cli/tests/harness.bash
source "$(dirname "$0")/../../../cli/tests/harness.bash"

[[ -f $build/peers/flatten/agg.so ]] || missing "the peer agg: build the target peers"

# The next coarser setting fails, and saves one halving, which quarters a deviation.
test_the_peer_is_set_as_coarsely_as_our_deviation_allows() {
    run 0 curvebench bench --op flatten --degree 2,3 --curves 50 --tolerance 0.001 --method wang \
        --peers --repetitions 1 --min-time 0.0001 --format csv
    grep -v '^flatten,\(cairo\|kurbo\),' out >agg && mv agg out
    equal "$(cells method)" "wang agg-curve4 agg-curve3 wang agg-curve4"
    equal "$(cells status)" "ok ok ok ok ok"
    local errors
    read -ra errors <<<"$(cells max_error)"
    holds "${errors[1]} <= 1.00001 * ${errors[0]} && ${errors[1]} > ${errors[0]} / 4"
    holds "${errors[4]} <= 1.00001 * ${errors[3]} && ${errors[4]} > ${errors[3]} / 4"
}

run_tests
