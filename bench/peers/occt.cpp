// Open CASCADE's plane Bezier curves, and its B-spline curves in the plane and in space.
//
// For B-splines, its adaptor keeps the last span in powers and searches by halving, where the curve
// itself searches in linear time. So the adaptor is the faster for sorted parameters or many knots,
// and each call takes the way that suits it.
#include <curvebench_plugin.h>

#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>

#include <algorithm>
#include <memory>
#include <vector>

namespace {

constexpr int many_knots = 112; // where the two ways take equally long

struct Spline {
    virtual ~Spline() = default;
    virtual void evaluate(const cvb_queries &queries, double *output) const = 0;
};

template <class Curve, class Adaptor, class Point, class Vector, int dim>
class SplineOf : public Spline {
  public:
    explicit SplineOf(const cvb_curves &curves) : curve(make_curve(curves)), cached(curve) {
    }

    void evaluate(const cvb_queries &queries, double *output) const override {
        const auto *u = static_cast<const double *>(queries.t);
        if (curve->NbKnots() > many_knots || std::is_sorted(u, u + queries.count)) {
            run(cached, queries, output);
        } else {
            run(*curve, queries, output);
        }
    }

  private:
    static opencascade::handle<Curve> make_curve(const cvb_curves &curves) {
        const auto *knots = static_cast<const double *>(curves.knots);
        const auto *values = static_cast<const double *>(curves.control);
        std::vector<double> distinct;
        std::vector<int> multiplicities;
        for (size_t k = 0; k < curves.knot_count; k++) {
            if (k == 0 || knots[k] != knots[k - 1]) {
                distinct.push_back(knots[k]);
                multiplicities.push_back(0);
            }
            multiplicities.back()++;
        }
        const int count = static_cast<int>(curves.knot_count - curves.degree - 1);
        NCollection_Array1<Point> poles(1, count);
        TColStd_Array1OfReal weights(1, count);
        for (int i = 1; i <= count; i++) {
            for (int d = 1; d <= dim; d++) {
                poles(i).SetCoord(d, *values++);
            }
            weights(i) = curves.rational ? *values++ : 1;
        }
        const int last = static_cast<int>(distinct.size());
        return new Curve(poles, weights, TColStd_Array1OfReal(distinct[0], 1, last),
                         TColStd_Array1OfInteger(multiplicities[0], 1, last),
                         static_cast<int>(curves.degree));
    }

    // A point and a vector are their coordinates, so the library writes straight to the output.
    template <class Evaluator>
    static void run(const Evaluator &evaluator, cvb_queries queries, double *output) {
        static_assert(sizeof(Point) == dim * sizeof(double) && sizeof(Vector) == sizeof(Point));
        const auto *u = static_cast<const double *>(queries.t);
        const size_t count = queries.count;
        auto *points = reinterpret_cast<Point *>(output);
        auto *vectors = reinterpret_cast<Vector *>(output);
        for (size_t i = 0; i < count; i++) {
            if (queries.up_to == 0) {
                evaluator.D0(u[i], points[i]);
            } else if (queries.up_to == 1) {
                evaluator.D1(u[i], points[i], vectors[count + i]);
            } else if (queries.up_to == 2) {
                evaluator.D2(u[i], points[i], vectors[count + i], vectors[2 * count + i]);
            } else {
                evaluator.D3(u[i], points[i], vectors[count + i], vectors[2 * count + i],
                             vectors[3 * count + i]);
            }
        }
    }

    opencascade::handle<Curve> curve;
    Adaptor cached;
};

// The library throws for what it does not take, such as a knot of too high a multiplicity.
void *prepare(const cvb_curves *curves, unsigned /*up_to*/) {
    try {
        Spline *spline = nullptr;
        if (curves->dim == 2) {
            spline = new SplineOf<Geom2d_BSplineCurve, Geom2dAdaptor_Curve, gp_Pnt2d, gp_Vec2d, 2>(
                *curves);
        } else {
            spline = new SplineOf<Geom_BSplineCurve, GeomAdaptor_Curve, gp_Pnt, gp_Vec, 3>(*curves);
        }
        return spline;
    } catch (const Standard_Failure &) {
        return nullptr;
    }
}

void release(void *spline) {
    delete static_cast<Spline *>(spline);
}

bool accepts_spline(const cvb_curves *curves, unsigned up_to) {
    return curves->basis == CVB_BSPLINE && (curves->dim == 2 || curves->dim == 3) && up_to <= 3 &&
           std::unique_ptr<Spline>(static_cast<Spline *>(prepare(curves, up_to))) != nullptr;
}

cvb_status evaluate_spline(void *spline, const cvb_queries *queries, void *output) {
    static_cast<const Spline *>(spline)->evaluate(*queries, static_cast<double *>(output));
    return CVB_OK;
}

bool accepts_bezier(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BEZIER && !curves->rational && curves->dim == 2 &&
           curves->degree > 0 &&
           static_cast<int>(curves->degree) <= Geom2d_BezierCurve::MaxDegree() &&
           samples->derivative == 0 && samples->layout == CVB_PLANAR;
}

// One object serves the whole batch, so that nothing is allocated for a curve.
cvb_status evaluate_bezier(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    const int order = static_cast<int>(curves->degree) + 1;
    Geom2d_BezierCurve curve(TColgp_Array1OfPnt2d(1, order));
    auto *x = static_cast<double *>(output);
    auto *y = x + curves->count * samples->count;
    for (size_t c = 0; c < curves->count; c++) {
        const double *p = static_cast<const double *>(curves->control) + 2 * c * curves->stride;
        for (int k = 1; k <= order; k++, p += 2) {
            curve.SetPole(k, gp_Pnt2d(p[0], p[1]));
        }
        for (size_t i = 0; i < samples->count; i++) {
            gp_Pnt2d point;
            curve.D0(samples->steps > 0
                         ? static_cast<double>(i) / static_cast<double>(samples->steps)
                         : static_cast<const double *>(samples->t)[i],
                     point);
            point.Coord(*x++, *y++);
        }
    }
    return CVB_OK;
}

} // namespace

CVB_PLUGIN(
    {.method = "occt",
     .summary = "Open CASCADE's Bezier and B-spline curves",
     .domain = "plane Bezier curves; one B-spline or NURBS in 2-D or 3-D, up to three derivatives",
     .type = CVB_F64,
     .evaluate = evaluate_bezier,
     .accepts = accepts_bezier,
     .bound = "auto",
     .spline = {accepts_spline, prepare, evaluate_spline, release}});
