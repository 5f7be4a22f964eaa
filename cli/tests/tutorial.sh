#!/bin/bash
# docs/tutorial.md and docs/plots.md are true. A page's ```sh blocks run in order in one shell, and a
# ```text block is the whole standard output of the ```sh block before it. A block with no output
# shown, such as a timing, only has to succeed.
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
    ' "$source_root/docs/$1"
}

# The tutorial's compiler is the build's, with its flags: a sanitized library links no other way.
cc() {
    local compiler
    read -ra compiler <"$build/cli/compiler.txt"
    command "${compiler[@]}" "$@"
}

test_the_tutorial_runs_and_prints_what_it_shows() {
    local blocks=$PWD/blocks block shown
    extract_blocks tutorial.md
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

test_the_page_on_plots_runs_and_draws() {
    needs gnuplot
    local block
    extract_blocks plots.md
    for block in blocks/*.sh; do
        # shellcheck source=/dev/null
        source "$block" >/dev/null </dev/null
    done
    contains drift.pdf '%PDF'
    contains units.svg 'Drift in my units'
    contains paper.svg 'rgb(255,   0,   0)'
    # 4 degrees at 11 step counts, and a marker for each degree in the key.
    equal "$(grep -c "<use xlink:href='#gpPt[0-9]*' transform" own.svg)" 48
}

run_tests
