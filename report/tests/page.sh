#!/bin/bash
# The page in a real browser, wide and narrow, with hostile names. CHROMIUM names the browser.
source "$(dirname "$0")/../../cli/tests/harness.bash"
source "$(dirname "$0")/../../cli/tests/gnuplot.bash"

: "${CHROMIUM:=$(command -v chromium-browser || echo chromium)}"
needs "$CHROMIUM"

file=$'=<img src=x onerror=alert(1)>&amp;"\'`touch pwned`$(touch pwned)]]>&#x.csv'
id=$'=<b>`touch pwned`'

# What probe.html finds in index.html, in a frame of that width.
probe() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update --allow-file-access-from-files
        --user-data-dir="$PWD/profile$1" --dump-dom)
    ((EUID != 0)) || flags+=(--no-sandbox)
    timeout 120 "$CHROMIUM" "${flags[@]}" "file://$PWD/mailed/probe.html#$1" 2>err |
        sed -n '/<pre id="found">/,/<\/pre>/p' | sed 's/&lt;/</g; s/&gt;/>/g; s/&amp;/\&/g'
}

test_the_page_stands_alone_fits_and_shows_names_as_text() {
    draw_only_svg
    printf 'curve,x,y\n' >"$file"
    printf '"%s",%s\n' "$id" 0.1,0 "$id" 0,1 "$id" 1,1.3 "$id" 1,0 >>"$file"
    run 0 curvebench report "$file" --quick --kernel 'horner.*.best,forward.*.best' --out report
    [[ ! -e pwned && ! -e report/pwned ]]
    ! grep -E '^"?=|,"?=' report/{accuracy,bench,drift,run}.csv || fail "a cell is a formula"

    mkdir mailed
    cp report/index.html "$source_root/report/tests/probe.html" mailed
    pictures=(report/*.svg)
    count=${#pictures[@]}
    for width in 400 1280; do
        probe $width >found
        contains found "width $width, scrolls sideways: false"
        contains found "pictures shown: $count of $count, with a reading: $count"
        contains found "pictures cut off: 0, shrunk below 0.85: 0"
        contains found "outside addresses: 0, scripts: 0"
        contains found "headings: Findings, The classic methods, More, Tables, This run"
        contains found "subtitle: $file"
        contains found "in the picture of the curves: curve $id"
    done

    contains found "findings and their picture on the first screen: true"

    # The command on the page, pasted into a shell, measures the same again.
    mv report first
    mock_gnuplot
    run 0 bash -c "$(sed -n 's/^command: //p' found)"
    cmp first/accuracy.csv report/accuracy.csv
    [[ ! -e pwned ]]
}

run_tests
