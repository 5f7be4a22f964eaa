#!/bin/bash
# External programs, the examples in other languages, and flatteners that are plugged in.
# shellcheck source=cli/tests/harness.bash
source "$(dirname "$0")/harness.bash"

examples=$source_root/examples
sweep=(--family uniform --degree "1,3,9" --steps "7,64" --curves 3 --dim 3 --format csv)

# All do the arithmetic of my_kernel.so, so no bit may be lost on the way.
same_as_the_c_plugin() {
    run 0 curvebench accuracy --plugin my_kernel.so --kernel mine "${sweep[@]}"
    cut -d , -f 2- out >expected
    run 0 curvebench accuracy "${@:2}" --kernel "$1" "${sweep[@]}"
    diff expected <(cut -d , -f 2- out)
    run 0 curvebench check "${@:2}" --degree 2 --check bounds,tails,range,ends,queries,guarantees --quick
    contains err "class 'casteljau-convex'"
}

test_the_python_example_keeps_every_bit() {
    needs python3
    same_as_the_c_plugin python --external "python3 '$examples/evaluator.py'"
}

test_the_javascript_example_keeps_every_bit() {
    needs node
    same_as_the_c_plugin javascript --external "node '$examples/evaluator.mjs'"
}

test_the_rust_example_keeps_every_bit() {
    needs rustc
    rustc -O --crate-type cdylib "$examples/plugin.rs" -o rust.so
    same_as_the_c_plugin rust --plugin rust.so
}

test_the_requests_are_those_of_the_manual() {
    printf '%s\n' 0,0 4,1 >line.csv
    run 0 curvebench eval line.csv --steps 2 --kernel mine --format csv --external \
        'echo curvebench 1 evaluator mine f32; head -n 1 >request; echo 0 0 0x1p1 0.5 4 1; cat'
    equal "$(<request) | $(cells x)" "evaluate 1 2 2 0 0 4 1 0 0.5 1 | 0 2 4"
}

test_it_is_judged_everywhere_and_never_timed() {
    needs python3 gnuplot
    local python=(--external "python3 '$examples/evaluator.py'" --kernel 'python,horner.f64.best')
    run 0 curvebench bench curve.csv "${python[@]}" --repetitions 1 --format csv
    equal "$(cells status) $(cells ns_per_point | wc -w)" "ok ok 1"
    contains out "not timed: it is an external program"
    run 0 curvebench recommend curve.csv "${python[@]}" --tolerance 1 --steps 4 --format csv
    equal "$(cells status)" "ok skipped"
    run 0 curvebench worst "${python[@]}" --budget 50
    contains out "--external 'python3"
    run 0 curvebench drift curve.csv "${python[@]}"
    run 0 curvebench report curve.csv "${python[@]}" --quick --out report
    contains report/accuracy.csv python.f64.external
}

test_the_greeting_narrows_the_calls() {
    run 0 curvebench accuracy --kernel s --family uniform --degree 2,3 --steps 4 --dim 3 --format csv \
        --external 'echo curvebench 1 evaluator s f32 degree=0-1,3 dim=2 samples=grid; cat'
    equal "$(cells status)" "skipped skipped"
}

# misbehaves TEXT COMMAND: it is named, and the kernel beside it still gets its row.
misbehaves() {
    run 1 curvebench accuracy curve.csv --steps 1 --kernel 'horner.f32.scalar,*.external' --external "$2"
    cat out err >all
    contains all "$1"
    grep -q '^horner.f32.scalar .* ok ' out
}

test_a_bad_greeting_is_named() {
    misbehaves "the external program 'exit 3' crashed (exit status 3) while loading" 'exit 3'
    misbehaves "expected a greeting such as" 'echo Hello'
    misbehaves "has version 2 of the protocol" 'echo curvebench 2 other words'
    misbehaves "did you mean 'degree'?" 'echo curvebench 1 evaluator a f64 degrees=3'
    misbehaves "names a method 'a.b'" 'echo curvebench 1 evaluator a.b f64'
    misbehaves "name a promise" 'echo curvebench 1 evaluator a f64 promise='
    misbehaves "more than 4096 bytes" "yes | tr -d '\n'"
}

test_a_bad_answer_is_named() {
    local start='echo curvebench 1 evaluator bad f64; read -r line;'
    misbehaves "bad.f64.external crashed (Segmentation fault)" "$start kill -SEGV \$\$"
    misbehaves "bad.f64.external ended without an answer" "$start exit"
    misbehaves "expected a number, found 'debug: 1'" "$start echo debug: 1; cat"
    misbehaves "expected 4 numbers, not 3" "$start echo 1 2 3; cat"
    misbehaves "expected one line for each request" "$start printf '0 0 4 0\nmore\n'; cat"
    misbehaves "breaks the bound" "$start echo 1 2 3 NaN; cat"
}

test_one_that_hangs_is_ended_with_its_children() {
    misbehaves "bad.f64.external hung: it must answer" 'echo curvebench 1 evaluator bad f64; sleep 100 & echo $! >child; wait'
    [[ ! -e /proc/$(<child) ]] || grep -q '^State:.Z' "/proc/$(<child)/status"
}

# It clamps every curve but the constant ones, whose values then wobble.
test_a_constant_that_moves_breaks_a_claim_of_range() {
    needs python3
    cat >clamps.py <<'END'
import sys
print("curvebench 1 evaluator clamps f64 degree=1 guarantees=range", flush=True)
for line in sys.stdin:
    _, dim, _, *n = map(float, line.split()[1:])
    first, last, parameters = n[:int(dim)], n[int(dim):2 * int(dim)], n[2 * int(dim):]
    values = [((1 - t) * a + t * b, a, b) for t in parameters for a, b in zip(first, last)]
    print(*(v if a == b else sorted((v, a, b))[1] for v, a, b in values), flush=True)
END
    run 1 curvebench check --external 'python3 clamps.py' --kernel clamps --check guarantees --degree 1
    contains err range
}

# The arch x = 2 t, y = 4 t (1 - t) is 1 above its chord.
test_a_flattener_is_judged_by_its_true_deviation() {
    printf '%s\n' 0,0 1,2 2,0 >arch.csv
    local flatten=(accuracy arch.csv --op flatten --method wang --format csv --external)
    local greeting='echo curvebench 1 flattener chord f32;'
    run 1 curvebench "${flatten[@]}" "$greeting while read -r line; do echo 0 0 2 0; done" --tolerance 0.5,2
    equal "$(cells method) $(cells type | cut -c -3) $(cells status)" "wang chord wang chord f32 ok fail ok ok"
    holds "$(cells max_error | cut -d ' ' -f 2) > 0.9999 && $(cells max_error | cut -d ' ' -f 2) < 1.0001"
    run 1 curvebench "${flatten[@]}" "$greeting read -r line; echo 0 0; cat" --tolerance 1
    contains out "fewer than two vertices"
    run 1 curvebench "${flatten[@]}" "$greeting read -r line; echo 0 0 nan 0; cat" --tolerance 1
    run 1 curvebench "${flatten[@]}" "$greeting read -r line; kill -ABRT \$\$" --tolerance 1
    contains out "crashed (Aborted)"
}

# The finer tolerance needs more vertices than the first buffer holds.
test_the_example_flatteners_keep_their_tolerance() {
    needs python3
    run 0 curvebench bench curve.csv --op flatten --method wang --tolerance 0.01,1e-8 --repetitions 1 --format csv \
        --plugin "$build/flattener.so" --external "python3 '$examples/flattener.py'"
    equal "$(cells status) $(cells ns_per_curve | wc -w)" "ok ok ok ok ok ok 4"
    holds "$(cells segments | cut -d ' ' -f 5) > 5000"
}

test_a_flattener_is_no_evaluator() {
    refused "with --op flatten" curvebench check --plugin "$build/flattener.so"
    refused "nothing that was loaded is a flattener" curvebench accuracy curve.csv --op flatten --plugin my_kernel.so
    refused "--plugin is for evaluation or --op flatten" curvebench accuracy curve.csv --op length --plugin my_kernel.so
}

run_tests
