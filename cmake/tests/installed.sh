#!/bin/bash
# The product as its users get it, tried from outside the tree. Run by `.ci/run install`.
source "$(dirname "$0")/../../cli/tests/harness.bash"

needs cc c++ pkg-config objdump nm unshare gnuplot cpack dpkg dpkg-shlibdeps file git

point="0.84375 0.5625"

install_here() {
    run 0 cmake --install "$build" --prefix "$PWD/first"
    mv first prefix # an installation may be moved
    cp -r "$source_root/cmake/tests/user" user
}

test_the_cmake_package_links_both_libraries() {
    install_here
    run 0 cmake -S user -B user/build -DCMAKE_PREFIX_PATH="$PWD/prefix"
    run 0 cmake --build user/build
    equal "$(user/build/with_static)" "$point"
    equal "$(user/build/with_shared)" "$point"
    ldd user/build/with_shared >shared
    contains shared "$PWD/prefix/lib"
    ldd user/build/with_static >static
    lacks static libcurvebench
}

test_pkg_config_links_both_libraries() {
    install_here
    library=$(dirname "$(find "$PWD/prefix" -name libcurvebench.a)")
    export PKG_CONFIG_LIBDIR=$library/pkgconfig
    read -ra flags < <(pkg-config --cflags --libs curvebench)
    cc user/main.c "${flags[@]}" -o shared
    equal "$(LD_LIBRARY_PATH=$library ./shared)" "$point"
    read -ra flags < <(pkg-config --static --cflags --libs curvebench)
    cc -static user/main.c "${flags[@]}" -o static
    equal "$(./static)" "$point"
}

test_the_shared_library_needs_only_libm_and_exports_only_its_header() {
    install_here
    library=$(find prefix -name libcurvebench.so)
    equal "$(objdump -p "$library" | awk '$1 == "NEEDED" && $2 !~ /^(lib[cm]\.|ld-)/')" ""
    nm --dynamic --defined-only --just-symbols "$library" >symbols
    contains symbols cvb_evaluate
    while read -r symbol; do
        contains prefix/include/curvebench.h "$symbol("
    done <symbols
}

test_the_program_reports_with_the_checkout_gone() {
    install_here
    local namespaces=(--mount)
    ((EUID == 0)) || namespaces+=(--map-root-user)
    # shellcheck disable=SC2016 # the inner shell expands these
    run 0 unshare "${namespaces[@]}" bash -ec '
        mount -t tmpfs none "$1"
        mount -t tmpfs none "$2" 2>/dev/null || [[ ! -e $2 ]]
        prefix/bin/curvebench report icon.svg --quick --out report' - "$source_root" "$build"
    contains report/index.html "data:image/"
}

test_a_plug_in_builds_against_the_installed_headers() {
    install_here
    cc -shared -fPIC -I prefix/include "$source_root/examples/my_kernel.c" -o built.so
    run 0 prefix/bin/curvebench check --plugin ./built.so --quick
}

test_the_man_page_and_the_completion_are_installed() {
    install_here
    cmp prefix/share/man/man1/curvebench.1 "$build/cli/manuals/curvebench.1"
    cmp prefix/share/bash-completion/completions/curvebench "$build/cli/manuals/curvebench.bash"
}

test_the_deb_declares_what_it_needs_and_runs() {
    run 0 cpack --config "$build/CPackConfig.cmake" -B "$PWD"
    dpkg --field curvebench_*.deb Depends >depends
    for package in libmpfr libgmp libbenchmark libfreetype libharfbuzz libexpat zlib1g gnuplot; do
        contains depends $package
    done
    dpkg --extract curvebench_*.deb unpacked
    run 0 unpacked/usr/bin/curvebench eval curve.csv --kernel casteljau --at 0.75 --format csv
    equal "$(cells x) $(cells y)" "$point"
}

test_fetchcontent_builds_the_library_with_only_a_c_compiler() {
    cp -r "$source_root/cmake/tests/user" user
    run 0 env CXX=false PKG_CONFIG=false cmake -S user -B user/build -DCVB_SKIP_ISAS="sse2;avx512" \
        -DREPOSITORY="file://$source_root" -DCOMMIT="$(git -C "$source_root" rev-parse HEAD)"
    run 0 cmake --build user/build
    equal "$(user/build/with_static)" "$point"
    equal "$(user/build/with_shared)" "$point"
    grep -v '^//' user/build/CMakeCache.txt >cache
    ! grep -iE 'mpfr|gnuplot|CXX_COMPILER|PKG_CONFIG' cache || fail "more than C was looked for"
}

test_fetchcontent_builds_only_the_methods_and_the_library_that_are_asked_for() {
    cp -r "$source_root/cmake/tests/user" user
    sed -i '/with_shared/d' user/CMakeLists.txt
    local from=(-DREPOSITORY="file://$source_root" -DCOMMIT="$(git -C "$source_root" rev-parse HEAD)")
    run 1 cmake -S user -B user/build "${from[@]}" -DCVB_METHODS="casteljau;bland"
    contains err "no method is named 'bland'"
    run 0 cmake -S user -B user/build -DCVB_METHODS=casteljau
    run 0 cmake --build user/build
    equal "$(user/build/with_static)" "$point"
    equal "$(find user/build -name 'libcurvebench*' -printf '%f\n')" libcurvebench.a
    equal "$(find user/build -path '*/methods/*.o' -printf '%f\n' | sort -u)" casteljau.c.o
}

# The program takes every shape of call, and is linked without any option that drops unused code.
test_one_method_adds_at_most_400_kb_to_a_program() {
    install_here
    echo 'int main(void) { return 0; }' | cc -x c - -o empty
    functions=$(grep -o 'cvb_kernel_[a-z0-9_]*_f[0-9]*(void' prefix/include/curvebench.h)
    holds "$(wc -w <<<"$functions") >= 32"
    for function in ${functions//(void/}; do
        cat >one.c <<EOF
#include <curvebench.h>
int main(void) {
    return cvb_evaluate($function(), 0, 0, 0) + cvb_evaluate_each(0, 0, 0, 0) + cvb_spline_evaluate(0, 0, 0);
}
EOF
        cc -s -I prefix/include one.c "$(find prefix -name libcurvebench.a)" -lm -o one
        added=$(($(stat -c %s one) - $(stat -c %s empty)))
        ((added <= 400000)) || fail "$function adds $added bytes"
    done
}

# Without __GNUC__ the header is what a compiler of another family sees.
test_the_header_is_plain_c99_and_cpp98() {
    local header=$source_root/kernels/include/curvebench.h strict=(-pedantic-errors -Wall -Wextra -Werror -fsyntax-only)
    cc -std=c99 "${strict[@]}" -x c "$header"
    c++ -std=c++98 "${strict[@]}" -x c++ "$header"
    grep -v '^#include' "$header" | cc -E -U__GNUC__ -x c - >foreign
    contains foreign cvb_evaluate
    lacks foreign __attribute__
}

run_tests
