# The functions that the cases of a transcript use.

# every TYPE.ISA: the release's methods in that type and ISA, so that a new method changes no case.
every() {
    awk -v ending=".$1" '
        substr($1, index($1, ".")) == ending { printf "%s%s", (count++ ? "," : ""), $1 }' \
        "${release:?}/bits.txt"
}

# Replaces each timed figure of a table, in any format, by *. A blank cell stays blank. In text the
# widths follow the figures, so the columns are parted by one space. It drops the timed columns that
# later releases added, and the advice that depends on this CPU's ISAs.
untimed() {
    awk -v names='ns_per_point ns_per_curve spread speedup limit_fraction' \
        -v later='speedup_low|speedup_high|uncertainty' '
        function split_csv(line, cells,    count) {
            for (line = line ","; match(line, /^("([^"]|"")*"|[^,"]*),/); ) {
                cells[++count] = substr(line, 1, RLENGTH - 1)
                line = substr(line, RLENGTH + 1)
            }
            return count
        }
        BEGIN { for (i = split(names, list, " "); i > 0; i--) timed[list[i]] = 1 }
        NR == 1 { format = /^\[/ ? "json" : /,/ ? "csv" : "text" }
        format == "text" && /^$|^\(/ { format = "prose" }
        format == "prose" && /^On .* the same method / { next }
        format == "prose" { gsub(/[-+.e0-9]+ ns a point/, "* ns a point"); print; next }
        format == "json" {
            gsub(", \"(" later ")\": [^,}]*", "")
            for (name in timed) {
                if (match($0, "\"" name "\": *[-0-9][-+.e0-9]*")) {
                    $0 = substr($0, 1, RSTART - 1) "\"" name "\": *" substr($0, RSTART + RLENGTH)
                }
            }
            print
            next
        }
        {
            if (format == "csv") count = split_csv($0, cells)
            else { sub(/^ +/, ""); count = split($0, cells, /  +/) }
            for (i = 1; i <= count; i++) {
                if (NR == 1) masked[i] = cells[i] in timed
                else if (masked[i] && cells[i] != "" && cells[i] != "-") cells[i] = "*"
                if (NR == 1) dropped[i] = cells[i] ~ "^(" later ")$"
                if (!dropped[i]) printf "%s%s", (i == 1 ? "" : format == "csv" ? "," : " "), cells[i]
            }
            if (count > 0) print ""
        }'
}

# Keeps the header first and sorts the rows, for a table that is ordered by time.
sorted() {
    local header
    IFS= read -r header && printf '%s\n' "$header" && sort
}

# abridged [LINES]: the first lines, 4 by default. A checksum of all lines stands for the rest.
abridged() {
    local lines kept=${1:-4}
    mapfile -t lines
    ((${#lines[@]} > 0)) || return 0
    printf '%s\n' "${lines[@]:0:kept}"
    ((${#lines[@]} <= kept)) ||
        echo "... ${#lines[@]} lines, with the checksum $(printf '%s\n' "${lines[@]}" | cksum)"
}

# files FOLDER: its files on one line.
files() {
    (cd "$1" && echo *)
}

# tables FOLDER [NAME...]: the repeatable part of those tables of a report, or of all.
tables() (
    cd "$1" || exit
    shift
    (($# > 0)) || set -- *.csv
    for table in "${@%.csv}"; do
        echo "== $table.csv"
        case $table in
        run) # The other keys give the date, the machine and the build.
            grep -vE '^(caches|not on this CPU),' run.csv |
                sed -E '/^(key|command|inputs|effort|basis|derivative),/!s/,.*/,*/'
            ;;
        kernels) # The architecture decides which ISAs it lists.
            grep -E "^(kernel|$(every f32.scalar | tr , '|')|.*\.native)," kernels.csv | abridged
            ;;
        tables) sed -E 's/^(run|kernels)\.csv,[0-9]+/\1.csv,*/' tables.csv ;;
        *) untimed <"$table.csv" | abridged 6 ;;
        esac
    done
)

# page FOLDER: the figures of a report's page, and the tables that it holds whole for download.
page() {
    local table whole=()
    echo "figures: $(grep -o '<figure id="[^"]*' "$1/index.html" | cut -d '"' -f 2 | xargs)"
    for table in "$1"/*.csv; do
        [[ $(<"$1/index.html") != *"$(base64 -w 0 "$table")"* ]] || whole+=("${table##*/}")
    done
    echo "tables: ${whole[*]}"
}

# accepts COMMAND FLAG...: names each flag that the command refuses. The parser stops at the first
# word that it does not know, so nothing is run.
accepts() {
    local flag message
    for flag in "${@:2}"; do
        message=$("${build:?}/curvebench" "$1" "$flag" --the-end 2>&1)
        [[ $message == *"unknown option '--the-end'"* ]] || echo "$flag: ${message%%$'\n'*}"
    done
}

# plugin HEADERS NAME: compiles the release's plug-in into NAME.so, as its manual says to.
plugin() {
    cc -O2 -ffp-contract=off -shared -fPIC -I "$1" "$release/plugin.c" -o "$2.so"
}

# same_shards NAME ARGUMENT...: the two shards of that run have the bytes of the stored ones. The
# columns `run` and `checksum` depend on the program's version, so another version may differ there.
same_shards() {
    local i mask=''
    [[ $(curvebench --version) == "curvebench ${release##*/}" ]] ||
        mask='s/^[0-9]+,/,/; s/[0-9]+(,[0-9]+)$/\1/'
    for i in 1 2; do
        curvebench "${@:2}" --shard $i/2 --out "$1.$i.shard"
        diff <(sed -E "$mask" "stored/shards/$1.$i.shard") <(sed -E "$mask" "$1.$i.shard")
    done
}
