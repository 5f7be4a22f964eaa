# What the scripts in ci/ share: the packages that they need, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN)
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$cores}

die() {
    echo "$0: $*" >&2
    exit 2
}

# packages GROUP...: the Debian packages of those groups, one a line.
packages() {
    awk -v groups=" $* " 'index(groups, " " $1 " ") { print $2 }' "$root/ci/packages.txt"
}

is_installed() {
    [[ $(dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        command -v sudo >/dev/null || die "there is no sudo. As root, run: $*"
        sudo "$@"
    fi
}

# need GROUP...: installs what is missing through apt. Without apt, says what is needed and goes on.
need() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "There is no apt here, so nothing is installed. This needs, by their Debian names:"
        grep -E "^($(IFS='|' && echo "$*")) " "$root/ci/packages.txt" | sed 's/^[a-z]* */  /'
        return
    fi
    local package missing=()
    for package in $(packages "$@"); do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Installing through apt: ${missing[*]}"
    as_root apt-get update -qq || echo "apt could not update all its lists; trying those that it has"
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}"
}

# configure PRESET [CMAKE_OPTION...]. A build directory that exists keeps its generator.
configure() {
    if command -v ninja >/dev/null; then
        export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
    fi
    cmake -S "$root" --log-level=NOTICE --preset "$@"
}
