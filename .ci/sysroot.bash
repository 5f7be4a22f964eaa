# make_sysroot DIRECTORY PACKAGE...: unpacks those arm64 packages, and all that they depend on.
# apt works on a state of its own here, since installing them could upgrade the host's libc.
make_sysroot() {
    local sysroot=$1 state package
    [[ ! -d $sysroot ]] || return 0
    state=$(mktemp -d)
    mkdir -p "$state"/{lists,archives}/partial "$state/root"
    touch "$state/status"
    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o "APT::Sandbox::User=$(id -un)" -o "Dir::State=$state"
        -o "Dir::State::Status=$state/status" -o "Dir::Cache=$state")
    echo "Unpacking into $sysroot, for arm64: ${*:2}"
    "${apt[@]}" update
    "${apt[@]}" install --yes --download-only --no-install-recommends "${@:2}"
    for package in "$state"/archives/*.deb; do
        dpkg --extract "$package" "$state/root"
    done
    # An absolute link would lead out of the sysroot.
    find "$state/root" -type l -lname '/*' -print0 | while read -rd '' link; do
        ln -sfnr "$state/root$(readlink "$link")" "$link"
    done
    mkdir -p "$(dirname "$sysroot")"
    mv "$state/root" "$sysroot"
    rm -r "$state"
}
