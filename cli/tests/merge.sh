#!/bin/bash
# --shard, and the merge command.
source "$(dirname "$0")/harness.bash"
source "$(dirname "$0")/gnuplot.bash"

sweep=(accuracy --kernel 'horner.best,forward-fixed.f32.best' --family 'uniform,degenerate'
    --degree '3,64' --steps '4,500' --curves 19)
small=(accuracy curve.csv --kernel horner.best --steps '4,10')

# shards N COMMAND...: writes the files 1 to N.
shards() {
    for ((i = 1; i <= $1; i++)); do
        run 0 curvebench "${@:2}" --shard "$i/$1" --out "$i"
    done
}

merges_to_the_whole() {
    run 0 curvebench "$@"
    mv out whole
    shards 3 "$@"
    run 0 curvebench merge 2 3 1
    cmp whole out
    run 0 curvebench merge 3 1 2
    cmp whole out
}

test_a_sweep_merges_to_the_same_bytes() {
    merges_to_the_whole "${sweep[@]}" --format csv
    contains whole skipped
}

test_the_format_of_the_run_is_kept() {
    merges_to_the_whole "${small[@]}" --explain
    rm 1 2 3
    merges_to_the_whole "${small[@]}" --format json
}

test_ids_and_overflows_survive_a_shard() {
    printf '%s\n' curve,x '"=a,""b",3e38' '"=a,""b",-3e38' >ids.csv
    merges_to_the_whole accuracy ids.csv --kernel horner.best --steps 3 --format csv
    contains whole overflow
}

test_a_search_merges_to_the_same_bytes() {
    merges_to_the_whole worst --kernel horner.f32.best --degree 1,2 --budget 20000 --format csv
}

test_an_exhaustive_run_merges_to_the_same_bytes() {
    merges_to_the_whole accuracy --kernel horner.f32.best --dim 1 --exhaustive --between 0.85,1 \
        --format csv
}

test_one_long_case_is_shared_evenly() {
    shards 2 accuracy --kernel horner.f32.best --family uniform --degree 3 --steps 5000 --curves 10
    equal "$(cells values 1) $(cells values 2)" "50010 0 50010 0"
}

test_a_finished_shard_is_not_run_again() {
    shards 1 "${small[@]}"
    touch -d 2001-01-01 1
    run 0 curvebench "${small[@]}" --shard 1/1 --out 1 --threads 1
    contains err "finished already"
    equal "$(date -r 1 +%Y)" 2001
}

test_a_shard_is_run_again_if_cut_or_if_its_input_changed() {
    shards 1 "${small[@]}"
    cp 1 whole
    sed -i '$d' 1
    shards 1 "${small[@]}"
    cmp 1 whole
    echo 5,5 >>curve.csv
    shards 1 "${small[@]}"
    contains err "holds another shard"
}

test_a_killed_shard_leaves_no_file_of_its_name() {
    run 137 timeout -s KILL 0.3 curvebench accuracy --threads 1 --shard 1/2 --out 1
    [[ ! -e 1 ]] || fail "the file is there"
}

test_a_missing_or_repeated_shard_is_refused_by_name() {
    shards 3 "${small[@]}"
    refused "missing shards 1/3, 3/3" curvebench merge 2
    cp 2 copy
    refused "shard 2/3 is repeated: in 2 and in copy" curvebench merge 1 2 3 copy
}

test_a_cut_or_damaged_shard_is_refused_by_name() {
    shards 2 "${small[@]}"
    head -n -1 2 >short
    refused "short is cut" curvebench merge 1 short
    head -c -9 2 >torn
    refused "torn is cut" curvebench merge 1 torn
    sed 2d 2 >holed
    refused "checksum" curvebench merge 1 holed
    refused "not a shard" curvebench merge 1 curve.csv
    equal "$(cat out)" ""
}

test_a_foreign_shard_is_refused_by_name() {
    shards 2 "${small[@]}"
    run 0 curvebench "${small[@]}" --derivative 1 --shard 2/2 --out other
    refused "other is foreign" curvebench merge 1 other
    run 0 curvebench "${small[@]}" --shard 2/3 --out third
    refused "third is foreign" curvebench merge 1 third
}

# These shards are those of release 0.1.0, and are never written again. A later release may
# add columns to the table.
test_the_shards_of_the_first_release_still_merge() {
    local saved=$source_root/compatibility/0.1.0/stored/shards
    for kind in accuracy explanation worst; do
        run 0 curvebench merge "$saved/$kind".{2,1}.shard --format csv
        for column in $(head -n 1 "$saved/$kind.csv" | tr , ' '); do
            equal "$(cells "$column")" "$(cells "$column" "$saved/$kind.csv")"
        done
    done
}

test_a_table_of_the_first_release_is_still_drawn() {
    mock_gnuplot
    mkdir saved
    cp "$source_root/compatibility/0.1.0/stored/shards/accuracy.csv" saved
    run 0 curvebench plot saved
    contains saved/index.html horner.f32.scalar
}

test_a_table_replaces_neither_a_shard_nor_a_short_note() {
    shards 1 "${small[@]}"
    cp 1 before
    refused "this file is a shard" curvebench merge 1 --out 1
    refused "this file is a shard" curvebench "${small[@]}" --out 1
    cmp 1 before
    echo run >note
    refused "not one of our tables" curvebench merge 1 --out note
    : >empty
    run 0 curvebench merge 1 --out empty
}

test_a_bad_share_is_refused() {
    for share in 0/2 3/2 1/0 1 1/2/3 a/b; do
        refused "expected I/N" curvebench "${small[@]}" --shard $share --out 1
    done
    refused "needs --out" curvebench "${small[@]}" --shard 1/2
}

run_tests
