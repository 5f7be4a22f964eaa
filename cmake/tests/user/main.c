/* Prints the point at t = 3/4 of a cubic: (27/32, 9/16). */
#include <curvebench.h>
#include <stdio.h>

int main(void) {
    const double control[] = {0, 0, 0, 1, 1, 1, 1, 0};
    const cvb_curves cubic = {
        .type = CVB_F64, .degree = 3, .dim = 2, .count = 1, .control = control};
    double xy[2][5];
    const cvb_status status =
        cvb_evaluate(cvb_kernel_find("casteljau.f64.best"), &cubic, &(cvb_samples){.steps = 4}, xy);
    if (status != CVB_OK) {
        puts(cvb_status_message(status));
        return 1;
    }
    printf("%g %g\n", xy[0][3], xy[1][3]);
    return 0;
}
