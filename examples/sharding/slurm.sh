#!/bin/bash
# Runs a sweep as a Slurm job array of SHARDS one-core tasks, waits, and prints the merged table as
# CSV. The nodes must share FOLDER and curvebench. After a lost task, run it again: the shards that
# FOLDER holds are not repeated. SBATCH_PARTITION, SBATCH_TIMELIMIT and their kin reach sbatch.
#
#     slurm.sh 64 shards accuracy --degree 1-15 > accuracy.csv
set -euo pipefail
(($# >= 3)) || { echo "usage: $0 SHARDS FOLDER accuracy|worst [ARGUMENT...]" >&2 && exit 2; }
shards=$1 folder=$2
shift 2

# Each task of the array runs this script too.
if [[ -v SLURM_ARRAY_TASK_ID ]]; then
    exec curvebench "$@" --threads 1 --shard "$SLURM_ARRAY_TASK_ID/$shards" \
        --out "$folder/$SLURM_ARRAY_TASK_ID.shard"
fi

mkdir -p "$folder"
# A shard with a failed check exits with 1, but is finished. The merge gives the status, and names
# any shard that is missing.
sbatch --wait --array="1-$shards" --job-name=curvebench --output="${folder//%/%%}/%a.log" \
    "$0" "$shards" "$folder" "$@" >&2 || true
curvebench merge "$folder"/*.shard --format csv
