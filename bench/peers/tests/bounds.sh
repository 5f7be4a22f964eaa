#!/bin/bash
# The peers that were built keep their bounds. Skipped where the target `peers` was not built.
# shellcheck source=cli/tests/harness.bash
source "$(dirname "$0")/../../../cli/tests/harness.bash"
compgen -G "$build/peers/*.so" >/dev/null || missing "the peers: build the target peers"

passed() {
    awk -F, '/,ok(,|$)/ { print $1 }' "$@" | sort -u
}

# CMake leaves out a peer whose library it does not find.
test_no_peer_was_left_out() {
    for peer in gsl eigen lib2geom agg qd imgui occt flatten/{agg,cairo,stb,kurbo}; do
        [[ -f $build/peers/$peer.so ]] || missing "the peer $peer"
    done
}

test_every_peer_passes_somewhere_and_fails_nowhere() {
    local peers=(--peers --kernel '*.native' --format csv)
    run 0 curvebench accuracy "${peers[@]}" --degree 0-3,7,15 --steps 1,9,41,1500 --curves 3
    mv out plane
    run 0 curvebench accuracy "${peers[@]}" --degree 3 --steps 9 --curves 3 --dim 3
    mv out space
    run 0 curvebench accuracy points.csv "${peers[@]}" --steps 9 --knots 0,0,0,0,1,3,3,7,8,8,8,8
    mv out spline
    for shape in each each-sorted spline spline-sorted; do
        for up_to in 0 2; do
            run 0 curvebench accuracy "${peers[@]}" --shape $shape --up-to $up_to --curves 20 \
                --family uniform --degree 3 --dim $((up_to == 0 ? 2 : 3))
            cat out >>queries
        done
    done
    run 0 curvebench bench "${peers[@]}" --degree 2,3 --steps 9 --curves 3 --layout both --up-to 2 \
        --repetitions 1 --min-time 0.0001
    equal "$(passed out | xargs)" "loop.f32.native loop.f64.native"
    run 0 curvebench list "${peers[@]}"
    equal "$(passed plane space spline queries)" "$(cells kernel | tr ' ' '\n' | sort)"
}

test_the_header_keeps_its_promise_and_its_guarantees() {
    run 0 curvebench check --peers --kernel relative-header --degree 2,3 --quick
}

test_a_peer_is_timed_against_one_of_ours() {
    run 0 curvebench bench --peers --kernel loop.f64 --baseline horner --degree 3 --steps 64 \
        --repetitions 3 --min-time 0.0002 --format csv
    holds "$(cells speedup) > 0"
}

run_tests
