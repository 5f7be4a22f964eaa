#!/bin/bash
# Searches afresh, and rewrites the table that ends docs/worst-inputs.md. For each kernel and degree
# it keeps the worse of a search over t and one on a grid.
#
#     accuracy/tests/worst_inputs.sh build/curvebench
set -euo pipefail
export LC_ALL=C
program=${1:?usage: $0 PROGRAM}
page=$(dirname "$0")/../../docs/worst-inputs.md
search=("$program" worst --kernel '*.f32.scalar' --degree '3,7' --format csv)

rows=$({ "${search[@]}" && "${search[@]}" --steps 41 && "${search[@]}" --steps 32; } | awk -F, '
    $9 != "ok" { next }
    { key = $1 " " $2 }
    !(key in error) { order[++count] = key }
    $5 > error[key] {
        error[key] = $5
        row[key] = sprintf("| `%s` | %d | %.4g | %.4g | %.3g | `%s` | `%s` |", $1, $2, $5, $5 / $6,
                           $8, $3 == "" ? "--at " $10 : "--steps " $3, $13)
    }
    END { for (i = 1; i <= count; i++) print row[order[i]] }')
text=$(sed '/^|---/q' "$page")
printf '%s\n' "$text" "$rows" >"$page"
