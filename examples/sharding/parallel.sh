#!/bin/bash
# Runs a sweep as SHARDS one-thread jobs of GNU parallel, and prints the merged table as CSV. After
# an interruption, run it again: the shards that FOLDER holds are not repeated.
#
#     parallel.sh 8 shards accuracy --degree 1-15 > accuracy.csv
set -euo pipefail
(($# >= 3)) || { echo "usage: $0 SHARDS FOLDER accuracy|worst [ARGUMENT...]" >&2 && exit 2; }
shards=$1 folder=$2
shift 2

mkdir -p "$folder"
# A shard with a failed check exits with 1, but is finished. The merge gives the status, and names
# any shard that is missing.
for i in $(seq "$shards"); do
    printf '%q ' curvebench "$@" --threads 1 --shard "$i/$shards" --out "$folder/$i.shard"
    echo
done | PARALLEL_SHELL=bash parallel >&2 || true
curvebench merge "$folder"/*.shard --format csv
