#!/bin/bash
# The patches command.
source "$(dirname "$0")/harness.bash"

# Two patches that share the cubic edge x = 0, which the second runs along backwards. The first is
# level; the far edge of the second is at the height $1 and at x = $2, or 1.
write_pair() {
    local y=(0.1 1.3 2.2 3.7) k
    {
        printf '2\n1 3\n'
        for k in 0 1 2 3; do echo "-1 ${y[k]} 0"; done
        for k in 0 1 2 3; do echo "0 ${y[k]} 0"; done
        echo '3 1'
        for k in 3 2 1 0; do printf '0 %s 0\n%s %s %s\n' "${y[k]}" "${2:-1}" "${y[k]}" "$1"; done
    } >pair.bpt
}

test_every_kernel_keeps_its_composed_bound() {
    for steps in 32 41; do
        run 0 curvebench patches patch.bpt --kernel '*' --steps $steps --format csv
        awk -F, '$1 ~ /^(horner|casteljau|matrix|forward)\..*scalar/' out >classic
        equal "$(grep -c ',ok$' classic)" 8
        lacks out ,fail
    done
}

test_the_error_is_that_of_the_points_that_eval_prints() {
    run 0 curvebench eval patch.bpt --kernel forward.f32.best --steps 10 --format csv
    mv out kernel
    run 0 curvebench eval patch.bpt --kernel reference.f32 --steps 10 --format csv
    worst=$(paste -d, kernel out | awk -F, 'NR > 1 {
        for (k = 4; k <= 6; k++) { e = $k - $(k + 6); if (e * e > m) m = e * e } }
        END { printf "%.17g", sqrt(m) }')
    run 0 curvebench patches patch.bpt --kernel forward.f32.best --steps 10 --format csv
    holds "$worst > 0 && ($(cells max_abs_error) - $worst)^2 < 1e-30"
}

test_a_join_gives_its_angle() {
    write_pair 0
    run 0 curvebench patches pair.bpt --joins --format csv
    equal "$(cells patch_a) $(cells edge_a) $(cells patch_b) $(cells edge_b)" "0 u=1 1 v=0"
    equal "$(cells angle) $(cells smooth)" "0 yes"
    write_pair 1
    run 0 curvebench patches pair.bpt --joins --format csv
    holds "($(cells angle) - 45)^2 < 1e-20"
    equal "$(cells smooth)" no
    write_pair 0 -0.5 # folded back
    run 0 curvebench patches pair.bpt --joins --format csv
    holds "($(cells angle) - 180)^2 < 1e-20"
}

test_drift_opens_a_crack_no_wider_than_the_errors_allow() {
    write_pair 1
    run 0 curvebench patches pair.bpt --kernel forward.f32.scalar --steps 300 --format csv
    drifting=$(cells max_crack)
    holds "$drifting > 0 && $drifting <= 2 * sqrt(3) * $(cells max_abs_error)"
    equal "$(cells crack_patch_a) $(cells crack_patch_b) $(cells joins) $(cells smooth_joins)" "0 1 1 0"
    run 0 curvebench patches pair.bpt --kernel casteljau.f64.best --steps 300 --format csv
    holds "$(cells max_crack) < 1e-14"
}

test_the_mesh_has_a_true_normal_at_a_pole() {
    # A flat fan in the plane x + y + z = 0, whose first two rows of points are all the origin.
    printf '%s\n' 1 '2 1' '0 0 0' '0 0 0' '0 0 0' '0 0 0' '1 -1 0' '0 1 -1' >fan.bpt
    run 0 curvebench patches fan.bpt --steps 4 --obj fan.obj
    equal "$(grep -c '^v ' fan.obj) $(grep -c '^vn ' fan.obj) $(grep -c '^f ' fan.obj)" "25 25 28"
    awk '$1 == "vn" { for (k = 2; k <= 4; k++) if (!(($k + sqrt(1 / 3))^2 < 1e-12)) exit 1 }' fan.obj
    # That normal points down, so seen from above every face runs clockwise.
    awk '$1 == "v" { x[++n] = $2; y[n] = $3 } $1 == "f" { a = $2 + 0; b = $3 + 0; c = $4 + 0
        if ((x[b] - x[a]) * (y[c] - y[a]) >= (y[b] - y[a]) * (x[c] - x[a])) exit 1 }' fan.obj
}

test_the_heat_map_is_drawn_and_keeps_the_name_as_text() {
    needs gnuplot
    name="a\`touch hit\`<b>.bpt"
    cp patch.bpt "$name"
    run 0 curvebench patches "$name" --kernel forward.f32 --steps 6 --plot map.svg
    contains map.svg "a\`touch hit\`&lt;b"
    contains map.svg "scaled error"
    [[ ! -e hit ]]
}

test_timing_compares_with_the_scalar_kernel() {
    run 0 curvebench patches patch.bpt --kernel horner.f32.scalar --steps 8 --time --min-time 0.001 --format csv
    holds "$(cells ns_per_point) > 0 && $(cells speedup) == 1"
}

test_overflow_is_a_finding_and_leaves_an_earlier_mesh() {
    printf '%s\n' 1 '1 1' '3e38 0 0' '-3e38 1 0' '-3e38 0 1' '3e38 1 1' >huge.bpt
    run 0 curvebench patches huge.bpt --kernel horner.f32.best --steps 4 --format csv
    equal "$(cells status)" overflow
    echo earlier >mesh.obj
    refused "overflows on patch 0" curvebench patches huge.bpt --kernel horner.f32 --obj mesh.obj
    equal "$(cat mesh.obj)" earlier
}

test_a_file_of_the_other_kind_names_the_right_command() {
    for command in accuracy drift bench; do
        refused "curvebench patches" curvebench $command patch.bpt
    done
    refused ".bpt" curvebench patches curve.csv
    refused "one kernel is needed" curvebench patches patch.bpt --kernel '*.f32.best' --joins
}

run_tests
