# Made-up tables in the folder report/, and what the pictures there show.

# table NAME COLUMNS FIXED_COLUMNS FIXED_CELLS ROW...: a saved table, whose rows all end the same.
table() {
    local row
    mkdir -p report
    echo "$2,$3,format_version" >"report/$1.csv"
    for row in "${@:5}"; do
        echo "$row,$4,1" >>"report/$1.csv"
    done
}

# accuracy KERNEL,INPUT,DEGREE,STEPS,ERROR,BOUND...
accuracy() {
    table accuracy kernel,input,degree,steps,max_scaled_error,max_scaled_bound \
        curves,max_abs_error,bound_ratio,status 1,0.123,0.456,ok "$@"
}

# timings NAME KERNEL,DEGREE,NS,ERROR,LIMIT_FRACTION,THREADS,LAYOUT,BASIS,WORKING_SET...
timings() {
    table "$1" kernel,degree,ns_per_point,max_scaled_error,limit_fraction,threads,layout,basis,working_set \
        input,steps,curves,spread,status a,1024,1,0.01,ok "${@:2}"
}

# read_chart NAME KIND [X_SCALE Y_SCALE]
read_chart() {
    awk -f "${source_root:?}/cli/tests/read_chart.awk" -v kind="$2" -v x_scale="${3:-}" \
        -v y_scale="${4:-}" "report/$1.svg"
}

# shows NAME KIND [X_SCALE Y_SCALE]: the chart reads as the standard input does.
shows() {
    read_chart "$@" >drawn
    diff -u --label expected --label drawn - drawn || fail "$1.svg does not show its rows"
}

# labelled NAME X_LABEL Y_LABEL: only the label of y is turned upright.
labelled() {
    grep -A 1 -E 'rotate\((-90|270)' "report/$1.svg" >upright
    contains "report/$1.svg" ">$2"
    lacks upright ">$2"
    contains upright ">$3"
}
