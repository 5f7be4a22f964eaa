#!/bin/bash
# The man page and the bash completion that the build writes.
source "$(dirname "$0")/harness.bash"

# completed WORD...: what the tab key offers for the last word after `curvebench`.
completed() {
    # shellcheck source=/dev/null
    source "$build/cli/manuals/curvebench.bash"
    COMP_WORDS=(curvebench "$@")
    COMP_CWORD=$#
    _curvebench curvebench "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

test_commands_options_choices_and_kernels_complete() {
    equal "$(completed lis)" list
    equal "$(completed list --ker)" --kernel
    equal "$(completed list --format '')" "text csv json summary"
    equal "$(completed list --format = j)" json
    equal "$(completed list --kernel matrix,horner.f32.b)" matrix,horner.f32.best
}

test_file_names_are_left_to_the_shell() {
    equal "$(completed list --plugin '')" ""
    equal "$(completed list --peers '')" ""
}

test_the_man_page_renders_cleanly_and_its_examples_can_be_pasted() {
    needs groff
    run 0 groff -man -Tutf8 -ww -P-cbou -rLL=300n "$build/cli/manuals/curvebench.1"
    equal "$(cat err)" ""
    for file in "$source_root"/cli/commands/*.c; do
        contains out "$(curvebench "$(basename "$file" .c)" --help | tail -n 1)"
    done
}

run_tests
