#!/bin/bash
# ci/rooms, on a made-up tree.
source "$(dirname "$0")/../../cli/tests/harness.bash"

make_rooms() {
    mkdir -p tree/{kernels/include,harness,reference,accuracy,bench,plots/deep,report,cli}
    touch tree/{kernels,harness,accuracy,report}/own.h tree/kernels/include/curvebench.h
}

test_an_include_against_the_flow_is_refused_however_it_is_spelled() {
    make_rooms
    for line in '#include "accuracy/own.h"' '#include <report/own.h>' \
        '  #  include "../../accuracy/own.h"' '#include "kernels/own.h"'; do
        printf '#include <stdio.h>\n%s\n' "$line" >tree/plots/deep/a.cpp
        run 1 "$source_root/ci/rooms" tree
        contains err "plots/deep/a.cpp:2: plots may not include"
    done
    printf '#include %s\n' '<stdio.h>' '<curvebench.h>' '"harness/own.h"' >tree/plots/deep/a.cpp
    run 0 "$source_root/ci/rooms" tree
}

test_a_type_name_has_one_definition() {
    make_rooms
    printf 'typedef struct cvb_a {\n} cvb_a;\n' >tree/harness/own.h
    printf '#include "harness/own.h"\ntypedef struct cvb_a cvb_a;\n' >tree/cli/a.c
    run 0 "$source_root/ci/rooms" tree
    for line in 'typedef int cvb_a;' 'typedef void (*cvb_a)(int);' 'struct cvb_a {'; do
        echo "$line" >tree/report/own.h
        run 1 "$source_root/ci/rooms" tree
        contains err "cvb_a is defined in"
    done
}

run_tests
