# Sourced by each cli/tests/NAME.sh, which defines functions named test_* and ends with run_tests.
#
#     bash cli/tests/list.sh BUILD_DIRECTORY [TEST...]
#
# Each test runs under `set -euo pipefail` in a new folder, with curvebench on the PATH. The folder
# has curve.csv (one cubic), points.csv (eight points), icon.svg, patch.bpt, font.ttf and
# my_kernel.so. The exit status is 1 if a test failed, or else 77 if one was skipped.

build=$(cd "${1:?usage: $0 BUILD_DIRECTORY [TEST...]}" && pwd) || exit 2
source_root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
chosen_tests=("${@:2}")
export PATH=$build:$PATH LC_ALL=C

fail() {
    echo "  $*" >&2
    exit 1
}

# missing WHAT: skips the test, or the whole script. `.ci/run test` looks for this line.
missing() {
    echo "skipped ${current_test:-$0}: missing $1"
    exit 77
}

# skip REASON: the test does not apply to this machine or build.
skip() {
    echo "skipped ${current_test:-$0}: $1"
    exit 77
}

# needs PROGRAM...: skips the test unless they are on the PATH.
needs() {
    local program
    for program in "$@"; do
        command -v "$program" >/dev/null || missing "the program $program"
    done
}

needs_font() {
    [[ -f font.ttf ]] || missing "the font DejaVuSans.ttf"
}

# run STATUS COMMAND...: the command exits with STATUS. Its output goes to the files out and err.
run() {
    local status=0
    "${@:2}" >out 2>err || status=$?
    ((status == $1)) || fail "status $status, not $1, from: ${*:2}"$'\n'"$(tail -n 20 err)"
}

# refused TEXT COMMAND...: the command exits with 2, and its message holds TEXT.
refused() {
    run 2 "${@:2}"
    contains err "$1"
}

# contains FILE TEXT, lacks FILE TEXT
contains() {
    [[ -n $2 ]] || fail "nothing to look for in $1"
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2':"$'\n'"$(head -n 20 "$1")"
}

lacks() {
    [[ -f $1 ]] || fail "$1 is missing"
    ! grep -F -- "$2" "$1" || fail "$1 holds '$2'"
}

# equal ACTUAL EXPECTED
equal() {
    [[ $1 == "$2" ]] || fail "got '$1', expected '$2'"
}

# holds 'AWK CONDITION', such as: holds "$(cells max_scaled_error) <= 8"
holds() {
    [[ $1 != *nan* && $1 != *inf* ]] || fail "not finite: $1"
    [[ $1 != *"(no column"* && ! $1 =~ [0-9]\ +[0-9] ]] || fail "not one value from each column: $1"
    awk "BEGIN { exit !($1) }" || fail "false: $1"
}

# cells NAME [FILE]: that column of a CSV file (out by default), joined by spaces. No quoted comma
# may come before it.
cells() {
    awk -F, -v name="$1" '
        NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i; if (!column) exit 1; next }
        { printf "%s%s", (NR > 2 ? " " : ""), $column }
        END { print (column ? "" : "(no column " name ")") }' "${2:-out}"
}

run_tests() {
    local name folder status failures=0 skips=0
    [[ -x $build/curvebench ]] || fail "$build/curvebench is not built"
    ((${#chosen_tests[@]})) || mapfile -t chosen_tests < <(compgen -A function test_)
    ((${#chosen_tests[@]})) || fail "no tests"
    for name in "${chosen_tests[@]}"; do
        folder=$(mktemp -d)
        (
            set -Eeuo pipefail
            trap 'echo "  line $LINENO failed: $BASH_COMMAND" >&2' ERR
            cd "$folder"
            cp "$source_root"/cli/tests/samples/* .
            [[ ! -f $CVB_TEST_FONT ]] || ln -s "$CVB_TEST_FONT" font.ttf
            ln -s "$build/my_kernel.so" .
            current_test=$name
            "$name"
        )
        status=$?
        rm -rf "$folder"
        if ((status == 0)); then
            echo "ok     $name"
        elif ((status == 77)); then
            skips=$((skips + 1))
        else
            echo "FAILED $name"
            failures=$((failures + 1))
        fi
    done
    ((failures == 0)) || return 1
    ((skips == 0)) || return 77
}

: "${CVB_TEST_FONT:=$(find /usr/share/fonts -name DejaVuSans.ttf -print -quit 2>/dev/null)}"
