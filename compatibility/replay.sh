#!/bin/bash
# replay.sh [--record] BUILD_DIRECTORY TRANSCRIPT...
#
# Runs the cases of each transcript, and shows a diff for each whose output has changed. With
# --record it writes the new output into the transcript instead.
#
# In a transcript, a line that starts with "$ " is a case, one that starts with "## " is a comment,
# and the other lines are the output of the case above. That is its standard output, then the
# message of a refusal, then any exit status but 0. The cases run in order in one new folder, which
# has the release's inputs/ and a copy of its stored/. They may use the functions of filters.bash.
set -uo pipefail
export LC_ALL=C

record=false
if [[ ${1:-} == --record ]]; then
    record=true
    shift
fi
usage="usage: $0 [--record] BUILD_DIRECTORY TRANSCRIPT..."
build=$(cd "${1:?$usage}" && pwd) || exit 2
: "${2:?$usage}"
source "$(dirname "$0")/filters.bash"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Drawing takes seconds and depends on gnuplot's version. cli/tests/charts.sh tests the pictures.
mkdir "$scratch/bin"
printf '#!/bin/sh\ncat >/dev/null\necho picture\n' >"$scratch/bin/gnuplot"
chmod +x "$scratch/bin/gnuplot"
PATH=$scratch/bin:$PATH

# Progress and warnings are no part of the promise. A refusal is the last message.
curvebench() {
    local status=0
    "$build/curvebench" "$@" 2>"$scratch/stderr" || status=$?
    if ((status == 2)); then
        awk '/^curvebench: / { text = "" } { text = text $0 "\n" } END { printf "%s", text }' \
            "$scratch/stderr"
    elif ((status > 2)); then
        cat "$scratch/stderr"
    fi >>"$scratch/ending"
    ((status == 0)) || echo "[exit $status]" >>"$scratch/ending"
    return $status
}

# The ISAs that this CPU or this build lacks, as a regular expression.
lacking=$("$build/curvebench" list --kernel horner.f32 --format csv | awk -F, '
    $5 == "yes" { runs[$4] = 1 }
    END {
        count = split("sse2 avx2 avx512 neon", isas, " ")
        for (i = 1; i <= count; i++) if (!(isas[i] in runs)) text = text (text ? "|" : "") isas[i]
        print text
    }') || exit 2

cases=0 failures=0 skips=0

# Runs the case in $command, which the transcript has at $place with the output $expected. Appends
# the output to the new transcript.
finish_case() {
    local actual=$expected
    [[ -n $command ]] || return 0
    cases=$((cases + 1))
    if [[ $command =~ \.($lacking) ]]; then
        echo "skipped $place: this CPU or build does not run ${BASH_REMATCH[1]}"
        skips=$((skips + 1))
    elif [[ $command =~ ^plugin\ |(old|new)\.so ]] && ! command -v cc >/dev/null; then
        echo "skipped $place: missing the program cc"
        skips=$((skips + 1))
    else
        : >"$scratch/ending"
        (cd "$scratch/work" && eval "$command") </dev/null >"$scratch/actual" 2>&1
        cat "$scratch/ending" >>"$scratch/actual"
        IFS= read -r -d '' actual <"$scratch/actual"
    fi
    if ! $record && [[ $actual != "$expected" ]]; then
        printf 'FAILED %s\n$ %s\n' "$place" "$command"
        diff -u --label recorded --label now <(printf %s "$expected") "$scratch/actual" | head -n 60
        failures=$((failures + 1))
    fi
    printf %s "$actual" >>"$scratch/transcript"
    command='' expected=''
}

for transcript in "${@:2}"; do
    release=$(cd "$(dirname "$transcript")/.." && pwd) || exit 2
    rm -rf "$scratch/work" "$scratch/transcript"
    cp -r "$release/inputs" "$scratch/work"
    cp -r "$release/stored" "$scratch/work"
    command='' expected='' number=0
    while IFS= read -r line; do
        number=$((number + 1))
        if [[ $line == '$ '* || $line == '## '* ]]; then
            finish_case
            printf '%s\n' "$line" >>"$scratch/transcript"
            [[ $line == '## '* ]] || command=${line:2} place=$transcript:$number
        else
            expected+=$line$'\n'
        fi
    done <"$transcript" || exit 2
    finish_case
    ! $record || cp "$scratch/transcript" "$transcript"
done
echo "cases: $((cases - failures - skips)) passed, $failures failed, $skips skipped"
((cases > 0 && failures == 0)) || exit 1
((skips == 0)) || exit 77
