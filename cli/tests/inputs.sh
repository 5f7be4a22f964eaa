#!/bin/bash
# Files, folders and the options that say how to read them.
source "$(dirname "$0")/harness.bash"

truth() {
    curvebench eval --kernel reference --format csv "$@"
}

test_a_pipe_reads_as_the_file_does() {
    truth curve.csv --steps 4 >expected 2>err
    contains err 'read curve.csv: 1 curve in 1 piece: 1 of degree 3 in 2-D'
    run 0 truth - --steps 4 <curve.csv
    cmp out expected
    run 0 truth <(cat curve.csv) --steps 4
    cmp out expected
}

test_flags_settle_an_ambiguous_table() {
    printf '7;1,500;9\n' >a.txt
    refused 'give --decimal' truth a.txt --at 0
    run 0 truth a.txt --at 0 --delimiter semicolon --decimal comma --columns curve,x,-
    equal "$(cells curve) $(cells x)" '7 1.5'
}

test_knots_come_from_a_list_or_a_file() {
    printf 'x\n0\n1\n3\n' >a.csv
    printf 'knots\r\n0\r\n0\r\n# inner\r\n0.5\r\n2\r\n2\r\n' >knots.txt
    for knots in 0,0,0.5,2,2 '0 0 .5 2 2' knots.txt; do
        run 0 truth a.csv --basis bspline:1 --knots "$knots" --at 0.25,1.25,2
        equal "$(cells x)" '0.5 2 3'
    done
    printf '0\n1\n0.5\n' >knots.txt
    refused 'knots.txt:3: the knots decrease' truth a.csv --knots knots.txt --at 0
    refused 'expected 5 knots, found 4' truth a.csv --basis bspline:1 --knots 0,0,1,1 --at 0
}

test_a_folder_gives_every_file_that_can_be_read() {
    mkdir -p set/more
    cp curve.csv set/B.CSV
    echo '<svg><path id="p" d="M0 0h4"/></svg>' >set/more/a.svg
    echo '<svg><path d="M0 0h4"/>' >set/cut.svg
    echo 'Some icons' >set/README.txt
    { echo 2024 && printf 'Words\n%.0s' {1..70}; } >set/LICENCE.txt
    touch set/a.png
    ln -s .. set/more/circle
    run 0 truth set --at 0
    equal "$(cells curve)" 'B.CSV:0 more/a.svg:p'
    contains err 'cannot be read: set/cut.svg:2'
    contains err 'no table, font or SVG: 2'
    mkdir empty
    refused 'empty: holds no curves' truth empty --at 0
}

test_a_limit_refuses_the_whole_folder() {
    mkdir set
    cp curve.csv set
    truncate --size $((2 ** 30 + 1)) set/a.csv
    refused 'set/a.csv: larger than the limit of 1 GiB' truth set --at 0
    seq 66 >set/a.csv
    refused 'set/a.csv:66: curve a.csv:0: more than 65 points' truth set --at 0
    { printf 'x,y\n1,2\n' && seq --separator , 16385; } >set/a.csv
    refused 'set/a.csv:3: more than the limit of 16384 columns' truth set --at 0
    rm set/a.csv
    echo "<svg>$(printf '<g>%.0s' {1..256})" >set/a.svg
    refused 'set/a.svg:1: XML nesting is deeper than the limit' truth set --at 0
}

test_the_files_of_a_folder_share_the_limit_of_pieces() {
    mkdir set
    echo "<svg><path id='p' d='M0 0h$(printf ' 1%.0s' {1..5000})'/>
        $(printf '<use href="#p"/>%.0s' {1..1000})</svg>" >set/a.svg
    cp set/a.svg set/b.svg
    refused 'set/b.svg:1: past the limit of 10000000 curves' truth set --at 0
    contains err 'the folder set is past a limit'
}

test_batches_of_one_degree_have_distinct_names() {
    mkdir set
    cp curve.csv set
    echo '<svg><path d="M0 0C1 1 2 1 3 0"/></svg>' >set/a.svg
    run 0 curvebench accuracy set --basis bezier:3 --kernel horner.f64.scalar --steps 4 --format csv
    equal "$(cells input)" 'set set (bezier:3)'
}

# In binary32 the weights are 1 -1 1, so the denominator is (1 - 2t)^2.
test_a_pole_that_rounding_makes_stops_only_binary32() {
    printf 'x,w\n0,1\n1,-0.99999999999\n1,1\n' >a.csv
    refused 'a.csv:2: curve 0: rounded to binary32 (f32), it lets the denominator reach zero' \
        curvebench eval a.csv --kernel reference.f32 --at 0.5
    run 0 curvebench accuracy a.csv --kernel 'horner.*.scalar' --steps 3 --format csv
    equal "$(cells status)" 'skipped ok'
}

test_invisible_shapes_are_left_out() {
    echo '<svg><g visibility="hidden"><path id="a" d="M0 0h1"/>
        <path id="b" style="visibility: visible" d="M0 0h1"/></g>
        <g display="none"><path id="c" display="inline" d="M0 0h1"/></g>
        <path id="d" d="M0 0h1"/></svg>' >a.svg
    run 0 truth a.svg --at 0
    equal "$(cells curve)" 'b d'
    contains err 'hidden elements (2)'
}

test_a_file_that_cannot_be_read_is_named() {
    needs_font
    refused 'none.csv: cannot open: No such file' truth none.csv --at 0
    touch a.xlsx
    refused 'a.xlsx: unknown kind of file' truth a.xlsx --at 0
    cp curve.csv a.ttf
    refused 'a.ttf: broken font' truth a.ttf --at 0
    head -c 100000 font.ttf >cut.ttf
    refused 'cut.ttf: ' truth cut.ttf --at 0
}

test_a_file_past_the_size_limit_is_refused() {
    truncate --size $((2 ** 30 + 1)) huge.csv
    refused 'huge.csv: larger than the limit of 1 GiB' truth huge.csv --at 0
}

# doubling FORMAT: 40 levels, each made of the one below twice.
doubling() {
    local level
    for level in {1..40}; do
        # shellcheck disable=SC2059
        printf "$1" "$level" $((level - 1)) $((level - 1))
    done
}

test_bombs_are_refused() {
    echo "<!DOCTYPE svg [<!ENTITY e0 '$(printf %0200d 0)'>$(doubling '<!ENTITY e%d "&e%d;&e%d;">')]>
        <svg>&e40;</svg>" >entities.svg
    refused 'entities.svg:2: an entity bomb' truth entities.svg --at 0
    echo "<svg><g id='g0' class='$(printf %02000d 0)'/>
        $(doubling '<g id="g%d"><use href="#g%d"/><use href="#g%d"/></g>')</svg>" >uses.svg
    refused 'expands the file past the limit' truth uses.svg --at 0
}

run_tests
