#!/bin/bash
# What holds for the program as a whole.
source "$(dirname "$0")/harness.bash"

test_the_version_is_the_projects() {
    run 0 curvebench --version
    contains "$source_root/CMakeLists.txt" "project(curvebench VERSION $(cut -d' ' -f2 out) "
}

test_every_command_has_help_with_an_example() {
    curvebench --help >overview
    for file in "$source_root"/cli/commands/*.c; do
        name=$(basename "$file" .c)
        contains overview "  $name "
        run 0 curvebench "$name" --help
        contains out "  curvebench $name"
    done
}

test_bad_usage_names_the_cause() {
    refused "a command is missing" curvebench
    refused "did you mean 'list'?" curvebench lsit
    refused "did you mean '--kernel'?" curvebench list --kernal horner
    refused "did you mean 'json'?" curvebench list --format=jsno
    refused "--kernel needs a value" curvebench list --kernel --format csv
    refused "unexpected argument 'horner'" curvebench list horner
}

test_a_failed_write_to_standard_output_is_an_error() {
    refused "No space left on device" bash -c 'curvebench list >/dev/full'
    refused "No space left on device" bash -c 'curvebench --help >/dev/full'
}

run_tests
