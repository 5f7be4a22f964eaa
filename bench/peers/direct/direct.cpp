// Calls one library, with nothing of curvebench's, so that ci/survey can confirm what it finds.
//
//     direct LIBRARY STEPS T B0 B1 B2 B3     one coordinate of a cubic at T, which may be i / STEPS
//     direct LIBRARY TOLERANCE X0 Y0 ... Y3  the vertices of a plane cubic's polyline
#include <2geom/bezier.h>
#include <Eigen/Core>
#include <Geom2d_BezierCurve.hxx>
#include <agg_curves.h>
#include <cairo.h>
#include <gsl/gsl_poly.h>
#include <imgui.h>
#include <imgui_internal.h>
#include <qd/dd_real.h>
#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_truetype.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

namespace {

template <class Real> std::array<Real, 4> powers(const double *b) {
    const Real first[] = {Real(b[1]) - b[0], Real(b[2]) - b[1], Real(b[3]) - b[2]};
    const Real second[] = {first[1] - first[0], first[2] - first[1]};
    return {Real(b[0]), 3.0 * first[0], 3.0 * second[0], second[1] - second[0]};
}

template <class Real> Real horner(const std::array<Real, 4> &a, const Real &t) {
    return ((a[3] * t + a[2]) * t + a[1]) * t + a[0];
}

double open_cascade(const double *b, double t) {
    TColgp_Array1OfPnt2d poles(1, 4);
    for (int k = 0; k < 4; k++) {
        poles(k + 1) = gp_Pnt2d(b[k], b[k]);
    }
    return Geom2d_BezierCurve(poles).Value(t).X();
}

double dear_imgui(const double *b, double t) {
    const auto p = [b](int k) {
        return ImVec2(static_cast<float>(b[k]), static_cast<float>(b[k]));
    };
    return static_cast<double>(ImBezierCubicCalc(p(0), p(1), p(2), p(3), static_cast<float>(t)).x);
}

// Its step count is a quarter of the polygon's scaled length.
double agg_steps(const double *b, double steps, double t) {
    const double length =
        std::sqrt(2) * (std::abs(b[1] - b[0]) + std::abs(b[2] - b[1]) + std::abs(b[3] - b[2]));
    agg::curve4_inc curve;
    curve.approximation_scale(length > 0 ? 4 * steps / length : 0);
    curve.init(b[0], b[0], b[1], b[1], b[2], b[2], b[3], b[3]);
    double x = 0;
    double y = 0;
    for (long i = 0; i <= std::lround(t * steps); i++) {
        curve.vertex(&x, &y);
    }
    return x;
}

double value(const std::string &library, double steps, double t, const double *b) {
    const std::array<double, 4> a = powers<double>(b);
    const volatile unsigned degree = 3; // a constant one changes what the compiler fuses
    const auto lane = [](double x) { return Eigen::Array<double, 1, 1>(x); };
    if (library == "loop") {
        return horner(a, t);
    }
    if (library == "gsl") {
        return gsl_poly_eval(a.data(), 4, t);
    }
    if (library == "eigen") {
        return horner<Eigen::Array<double, 1, 1>>({lane(a[0]), lane(a[1]), lane(a[2]), lane(a[3])},
                                                  lane(t))(0);
    }
    if (library == "qd") {
        const dd_real at = steps > 0 ? dd_real(std::round(t * steps)) / steps : dd_real(t);
        return to_double(horner(powers<dd_real>(b), at));
    }
    if (library == "lib2geom") {
        return Geom::bernstein_value_at(t, b, degree);
    }
    if (library == "agg") {
        return agg_steps(b, steps, t);
    }
    if (library == "imgui") {
        return dear_imgui(b, t);
    }
    return library == "occt" ? open_cascade(b, t) : std::nan("");
}

void print(double x, double y) {
    std::printf("%.17g %.17g\n", x, y);
}

void agg_polyline(double tolerance, const double *p) {
    agg::curve4_div curve;
    curve.approximation_scale(0.5 / tolerance);
    curve.init(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
    for (double x = 0, y = 0; !agg::is_stop(curve.vertex(&x, &y));) {
        print(x, y);
    }
}

void cairo_polyline(double tolerance, const double *p) {
    cairo_t *context = cairo_create(cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1));
    cairo_set_tolerance(context, tolerance);
    cairo_move_to(context, p[0], p[1]);
    cairo_curve_to(context, p[2], p[3], p[4], p[5], p[6], p[7]);
    const cairo_path_t *path = cairo_copy_path_flat(context);
    for (int i = 1; i < path->num_data; i += 2) {
        print(path->data[i].point.x, path->data[i].point.y);
    }
}

// Through the function that its rasteriser calls, which takes whole font units.
void stb_polyline(double tolerance, const double *p) {
    const auto at = [p](int k) { return static_cast<short>(p[k]); };
    stbtt_vertex path[] = {{at(0), at(1), 0, 0, 0, 0, STBTT_vmove, 0},
                           {at(6), at(7), at(2), at(3), at(4), at(5), STBTT_vcubic, 0}};
    int *lengths = nullptr;
    int contours = 0;
    stbtt__point *points =
        stbtt_FlattenCurves(path, 2, static_cast<float>(tolerance), &lengths, &contours, nullptr);
    for (int i = 0; i < lengths[0]; i++) {
        print(static_cast<double>(points[i].x), static_cast<double>(points[i].y));
    }
    std::free(points);
    std::free(lengths);
}

} // namespace

int main(int count, char **words) {
    std::vector<double> numbers;
    for (int i = 2; i < count; i++) {
        numbers.push_back(std::strtod(words[i], nullptr));
    }
    const std::string library = count > 1 ? words[1] : "";
    if (numbers.size() == 6) {
        std::printf("%.17g\n", value(library, numbers[0], numbers[1], &numbers[2]));
    } else if (numbers.size() == 9 && library == "cairo") {
        cairo_polyline(numbers[0], &numbers[1]);
    } else if (numbers.size() == 9 && library == "stb") {
        stb_polyline(numbers[0], &numbers[1]);
    } else if (numbers.size() == 9 && library == "agg-curve4") {
        agg_polyline(numbers[0], &numbers[1]);
    } else {
        return 2;
    }
    return 0;
}
