#!/bin/bash
# The worst command.
source "$(dirname "$0")/harness.bash"

search() {
    run 0 curvebench worst --format csv "$@"
}

test_the_seed_alone_decides_the_result() {
    options=(--kernel horner.f32.best --budget 20000)
    search "${options[@]}" --threads 1
    mv out first
    search "${options[@]}" --threads 3
    cmp first out
    search "${options[@]}" --seed 2
    lacks out "$(cells control first)"
}

test_the_search_beats_random_sampling() {
    for kernel in casteljau.f32.best horner.f64.best; do
        search --kernel $kernel --degree 7 --budget 16384
        holds "$(cells scaled_error) > 1.3 * $(cells random_best) && $(cells bound_ratio) <= 1"
    done
}

test_the_printed_command_gives_the_printed_result() {
    for kernel in casteljau.f64.best forward.f64.best; do
        search --kernel $kernel --budget 256
        t=$(cells t) result=$(cells result) command=$(cells command)
        run 0 bash -c "$command --format csv"
        read -ra values < <(cells x)
        index=$(awk "BEGIN { printf \"%.0f\", $(printf %.17g "$t") * (${#values[@]} - 1) }")
        holds "${values[index]} == $(printf %.20g "$result")"
    done
}

test_a_kernel_that_cannot_serve_is_a_visible_skip() {
    search --kernel forward-fixed.f32.best --degree 40 --budget 64
    equal "$(cells status)" skipped
}

run_tests
