# Bash completion for curvebench. The build puts _curvebench_table before this: given a command, it
# prints OPTION=VALUE for each option, where VALUE is empty, a kind such as FILE, or choices a|b.

_curvebench_kernels() {
    "$1" list --format csv 2>/dev/null |
        awk -F, 'NR > 1 { print $1; print $2; print $2 "." $3 ".best" }' | sort -u
}

_curvebench() {
    local program=$1 word=$2 previous=$3 command='' entry value='' names=()
    ((COMP_CWORD == 1)) || command=${COMP_WORDS[1]}
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    local -a entries
    read -ra entries < <(_curvebench_table "$command")
    for entry in "${entries[@]}"; do
        names+=("${entry%%=*}")
        [[ ${entry%%=*} != "$previous" ]] || value=${entry#*=}
    done

    # With no reply, bash completes file names.
    COMPREPLY=()
    if [[ $previous == --kernel || $previous == --baseline ]]; then
        local earlier=${word%"${word##*,}"}
        mapfile -t COMPREPLY < <(
            compgen -P "$earlier" -W "$(_curvebench_kernels "$program")" -- "${word##*,}")
    elif [[ $value == *'|'* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${value//|/ }" -- "$word")
    elif [[ -z $command || (-z $value && $word == -*) ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${names[*]}" -- "$word")
    fi
}

complete -o default -F _curvebench curvebench
