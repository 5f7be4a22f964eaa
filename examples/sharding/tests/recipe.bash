# What either recipe must do. The script that sources this sets `recipe`.
source "$(dirname "${BASH_SOURCE[0]}")/../../../cli/tests/harness.bash"

same_as_unsharded() {
    run 0 "$source_root/examples/sharding/${recipe:?}" 3 "my shards" "$@"
    curvebench "$@" --format csv | cmp - out
}

test_an_accuracy_sweep_merges_to_the_unsharded_bytes() {
    same_as_unsharded accuracy --kernel '*.f32.best' --degree 2-4 --steps 10,1000
}

test_a_search_merges_to_the_unsharded_bytes() {
    same_as_unsharded worst --kernel horner.f32.best --degree 3
}

test_a_second_run_makes_only_the_lost_shard() {
    input="it's {} \$HOME.csv"
    cp curve.csv "$input"
    same_as_unsharded accuracy "$input" --kernel horner --steps 10,100,1000
    rm "my shards/2.shard"
    kept=$(stat -c '%i %y' "my shards/1.shard")
    same_as_unsharded accuracy "$input" --kernel horner --steps 10,100,1000
    equal "$(stat -c '%i %y' "my shards/1.shard")" "$kept"
}
