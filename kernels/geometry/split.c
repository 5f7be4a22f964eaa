/* cvb_split_at. It computes in double-double, so that each new point is rounded once. */
#include "local_curve.h"

static bool fits(cvb_type type, double value) {
    return type == CVB_F32 ? isfinite((float)value) : isfinite(value);
}

/* Point k of a part in the user's units: its coordinates, then its weight. */
static void point_of_part(const cvb_local_curve *local, cvb_precise_rows part, unsigned k,
                          double *point) {
    const cvb_net *net = &local->net;
    for (unsigned axis = 0; axis < net->dim; axis++) {
        /* Zero needs no division, and so a given weight of zero survives. */
        const bool divide = net->rational && part[axis][k].head != 0;
        point[axis] = cvb_user_coordinate(
            local, axis, divide ? over(part[axis][k], part[net->dim][k]) : part[axis][k]);
    }
    point[net->dim] = net->rational ? part[net->dim][k].head * local->weight_unit : 1;
}

/* Writes from element `first` on. If `follows`, the first point is copied from the previous part.
 * False where a point is beyond the type's range, or at infinity. */
static bool write_part(const cvb_local_curve *local, cvb_t_range interval, bool follows,
                       void *parts, size_t first) {
    const cvb_net *net = &local->net;
    const size_t width = cvb_net_rows(net);
    cvb_precise_rows part;
    bool finite = true;
    cvb_precise_part(local, interval, part);
    for (unsigned k = 0; k <= net->degree; k++) {
        const double t = k == 0 ? interval.from : interval.to;
        const bool at_end = k == 0 || k == net->degree || interval.from == interval.to;
        double point[CVB_COMPONENTS] = {0};
        point_of_part(local, part, k, point);
        for (size_t row = 0; row < width; row++) {
            if (k == 0 && follows) {
                point[row] = cvb_element(local->type, parts, first - width + row);
            } else if (at_end && row < net->dim && (t == 0 || t == 1)) {
                point[row] = t == 0 ? local->start.at[row] : local->end.at[row];
            }
            finite = finite && fits(local->type, point[row]);
            cvb_store(local->type, parts, first + k * width + row, point[row]);
        }
    }
    return finite;
}

static bool cuts_are_valid(const double *t, size_t cuts) {
    for (size_t i = 0; i < cuts; i++) {
        if (t == NULL || !(t[i] >= (i > 0 ? t[i - 1] : 0) && t[i] <= 1)) {
            return false;
        }
    }
    return true;
}

cvb_status cvb_split_at(const cvb_curves *curves, const double *t, size_t cuts, void *parts) {
    const cvb_status status = cvb_validate_curves(curves);
    if (status != CVB_OK) {
        return status;
    }
    if (!cuts_are_valid(t, cuts) || (parts == NULL && curves->count > 0)) {
        return CVB_BAD_ARGUMENT;
    }
    const size_t values = (size_t)(curves->degree + 1) * cvb_width(curves);
    size_t cursor = 0;
    for (size_t curve = 0; curve < curves->count; curve++) {
        cvb_local_curve local;
        if (!cvb_local_load(&local, curves, &cursor)) {
            return CVB_UNRESOLVED;
        }
        for (size_t i = 0; i <= cuts; i++) {
            const cvb_t_range interval = {i > 0 ? t[i - 1] : 0, i < cuts ? t[i] : 1};
            if (!write_part(&local, interval, i > 0, parts, (curve * (cuts + 1) + i) * values)) {
                return CVB_UNRESOLVED;
            }
        }
    }
    return CVB_OK;
}
