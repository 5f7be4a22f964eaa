#!/bin/bash
# The check command, on built-in kernels and on plug-ins that work, err, crash or do not load.
source "$(dirname "$0")/harness.bash"

faulty=$build/faulty/calls.so

# plug_in 'EXPRESSION IN b, k AND t' ['MORE FIELDS']: de Casteljau with that blend, as mine.so.
plug_in() {
    sed -e "s|b\[k\] = .*;|b[k] = $1;|" -e "s|\.bound = \"auto\"|${2:-}|" \
        "$source_root/examples/my_kernel.c" >mine.c
    needs cc
    cc -O1 -ffp-contract=off -shared -fPIC mine.c -o mine.so \
        -I"$source_root/harness/evaluators/plugins/include" -I"$source_root/kernels/include"
}

test_a_built_in_kernel_passes_every_check() {
    run 0 curvebench check --kernel anchored.f32.best --quick --format csv
    equal "$(cells check)" \
        "bounds drift tails range properties consistency bases shapes ends weights repeats sizes queries guarantees"
    equal "$(cells status)" "ok ok ok ok ok ok ok ok ok ok ok ok ok skipped" # it guarantees nothing
}

test_the_example_passes_and_is_all_that_is_checked() {
    run 0 curvebench check --plugin "$build/my_kernel.so" --quick --format csv
    equal "$(cells kernel | tr ' ' '\n' | sort -u)" mine.f64.native
    equal "$(cells status)" "ok ok ok ok ok ok ok ok ok skipped ok ok ok skipped"
}

test_a_failure_prints_its_input_and_a_command_that_repeats_it() {
    plug_in '(1 - (float)t) * b[k] + t * b[k + 1]'
    run 1 curvebench check --plugin mine.so --check bounds --seed 7
    for text in "x:      " "result " "truth " "bound 0x"; do
        contains err "$text"
    done
    sed -n '/ fails /,/repeat:/p' err >first
    run 1 bash -c "$(sed -n 's/^  repeat: //p' first)"
    sed -n '/ fails /,/repeat:/p' err | cmp - first
}

test_a_stated_limit_decides() {
    plug_in '(1 - t) * b[k] + t * b[k + 1]' '.limit = 15'
    run 0 curvebench check --plugin mine.so --degree 3 --quick
    plug_in '(1 - t) * b[k] + t * b[k + 1]' '.limit = 1'
    run 1 curvebench check --plugin mine.so --degree 3 --quick
}

test_a_crash_is_named_and_the_other_results_survive() {
    run 1 curvebench check --plugin "$faulty" --kernel crashes,exits,horner.f64.best --degree 0 \
        --check bounds,tails --quick --format csv
    equal "$(cells status)" "ok fail fail ok skipped skipped"
    contains err "exits.f64.native fails"
}

test_a_wrong_version_is_named_and_the_other_results_survive() {
    run 1 curvebench check --plugin "$build/faulty/future.so" --plugin "$build/my_kernel.so" \
        --check bounds --degree 3 --format csv
    contains err future.so
    equal "$(cells status)" ok
}

test_naming_a_kernel_that_did_not_load_spares_the_others() {
    options=(--plugin "$build/faulty/future.so" --degree 3 --steps 4 --family uniform --format csv)
    run 1 curvebench accuracy "${options[@]}" --kernel mine,horner.f64.scalar
    contains err "left out 'mine'"
    equal "$(cells kernel) $(cells status)" "horner.f64.scalar ok"
    refused "no kernel matches 'mine'" curvebench accuracy "${options[@]}" --kernel mine
}

test_the_sweeps_and_the_search_fail_a_wrong_plug_in_too() {
    plug_in '(1 - (float)t) * b[k] + t * b[k + 1]'
    options=(--plugin mine.so --kernel mine --format csv)
    run 1 curvebench accuracy curve.csv "${options[@]}" --steps 4,10
    equal "$(cells status)" "ok fail"
    contains out "curve 0 breaks the bound"
    run 1 curvebench drift curve.csv "${options[@]}" --steps 10
    run 1 curvebench worst "${options[@]}" --budget 64
    contains out "--plugin mine.so"
    run 1 curvebench accuracy curve.csv "${options[@]}" --steps 10 --shard 1/1 --out shard
    run 1 curvebench accuracy curve.csv "${options[@]}" --steps 10 --shard 1/1 --out shard
    run 1 curvebench merge shard
}

test_any_number_of_threads_gives_the_same_bytes() {
    run 0 curvebench check --kernel 'forward.best' --check bounds,bases --quick --threads 1
    mv out one
    run 0 curvebench check --kernel 'forward.best' --check bounds,bases --quick --threads 5
    cmp one out
}

test_checking_nothing_is_no_pass() {
    refused "nothing was checked" curvebench check --kernel forward-fixed.f32.best --check drift \
        --degree 64
    refused "did you mean 'tails'?" curvebench check --check tail
}

run_tests
