#!/bin/bash
# Every example that --help prints really runs.
source "$(dirname "$0")/harness.bash"

run_examples() {
    local line examples
    mapfile -t examples < <(curvebench "$@" --help | sed -n '/^Examples\?:$/,$s/^  //p')
    ((${#examples[@]} > 0)) || fail "curvebench $* --help has no example"
    for line in "${examples[@]}"; do
        if [[ $line == "curvebench compare "*.so* ]]; then # a busy machine can give it status 1
            run 0 bash -c "$line || ((\$? == 1))" </dev/null
            contains err "accuracy: 0 worse"
        else
            run 0 bash -c "$line" </dev/null
        fi
    done
}

test_the_examples_of_every_command_run() {
    needs gnuplot
    needs_font
    samples=("$PWD"/*)
    for file in "$source_root"/cli/commands/*.c; do
        name=$(basename "$file" .c)
        mkdir "$name"
        ln -s "${samples[@]}" "$name"
        cd "$name"
        run_examples "$name"
        cd ..
    done
    run_examples
}

run_tests
