#!/bin/bash
# The CMake targets, options and presets of release 0.1.0, and the files that its manual names in
# the build directory. cmake/tests/installed.sh tests the installed files.
source "$(dirname "$0")/../../cli/tests/harness.bash"

facts=$build/compatibility/0.1.0/facts.txt

test_the_targets_exist() {
    contains "$facts" "target program 1"
    ! grep '^target .* 0$' "$facts" || fail "a released target is gone"
}

test_the_shared_library_keeps_its_soname() {
    equal "$(sed -n 's/^soname //p' "$facts")" libcurvebench.so.0
}

test_the_build_directory_has_the_documented_files() {
    for file in curvebench my_kernel.so batch_kernel.so headers/curvebench{,_plugin}.h \
        CPackConfig.cmake; do
        [[ -f $build/$file ]] || fail "$build/$file is missing"
    done
}

test_the_options_exist() {
    for option in CVB_{SUITE,WERROR,EMULATE_AVX512}:BOOL CVB_SKIP_ISAS:STRING; do
        contains "$build/CMakeCache.txt" "$option="
    done
}

test_the_presets_exist_and_keep_their_directories() {
    run 0 cmake -S "$source_root" --list-presets=configure
    for preset in default library sanitize neon; do
        contains out "\"$preset\""
    done
    run 0 cmake -S "$source_root" --list-presets=build
    for preset in default library sanitize neon; do
        contains out "\"$preset\""
    done
    run 0 cmake -S "$source_root" --list-presets=test
    contains out '"default"'
    contains out '"sanitize"'
    for directory in build build-{library,sanitize,neon}; do
        contains "$source_root/CMakePresets.json" "{sourceDir}/$directory\""
    done
}

test_the_library_alone_needs_only_c_and_obeys_its_options() {
    run 0 env CXX=false PKG_CONFIG=false cmake -S "$source_root" --preset library -B library \
        -DCVB_WERROR=ON -DCVB_SKIP_ISAS='avx2;avx512' -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    contains library/compile_commands.json -Werror
    lacks library/compile_commands.json -mavx
}

run_tests
