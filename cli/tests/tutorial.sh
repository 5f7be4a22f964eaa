#!/bin/bash
# docs/tutorial.md is true. Its ```sh blocks run in order in one shell, and a ```text block is the
# whole standard output of the ```sh block before it. A block with no output shown, such as a
# timing, only has to succeed.
source "$(dirname "$0")/harness.bash"

# Writes the page's blocks to blocks/NN.sh and blocks/NN.shown. Code in any other form is refused,
# since it would go untested.
extract_blocks() {
    mkdir blocks
    awk '
        file && /^```$/ { file = ""; next }
        file { print >file; next }
        /^```sh$/ { file = sprintf("blocks/%02d.sh", ++count); next }
        /^```text$/ && count { file = sprintf("blocks/%02d.shown", count); next }
        /^(```|    )/ { print FILENAME ":" FNR ": code that is not tested" >"/dev/stderr"; exit 1 }
    ' "$source_root/docs/tutorial.md"
}

# The tutorial's compiler is the build's, with its flags: a sanitized library links no other way.
cc() {
    local compiler
    read -ra compiler <"$build/cli/compiler.txt"
    command "${compiler[@]}" "$@"
}

test_the_tutorial_runs_and_prints_what_it_shows() {
    local blocks=$PWD/blocks block shown
    extract_blocks
    # The tutorial writes into build/, so it gets a folder of links in place of the real one.
    mkdir -p checkout/build
    ln -s "$build"/{curvebench,headers,kernels} checkout/build
    cd checkout
    PATH=${PATH#"$build":} # the tutorial has to set it
    for block in "$blocks"/*.sh; do
        # shellcheck source=/dev/null
        source "$block" >"${block%.sh}.printed" </dev/null
    done
    for shown in "$blocks"/*.shown; do
        diff -u "$shown" "${shown%.shown}.printed" ||
            fail "docs/tutorial.md shows other output for:"$'\n'"$(cat "${shown%.shown}.sh")"
    done
    [[ -s report/index.html ]] || fail "the page that the tutorial opens is missing"
}

run_tests
