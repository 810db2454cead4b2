#ifndef BoundedSurfaces_Testing_Core_Grid_GridCase_h
#define BoundedSurfaces_Testing_Core_Grid_GridCase_h

#include "Core/Grid/Certificate/Certificate.h"
#include "Core/Grid/Scheme/Fit.h"

#include <complex>

namespace bounded::grid
{

struct CertificateBypass
{
  static CertifiedSurface Whole(const Surface& surface) { return { surface, {} }; }
};

/// A grid with data, its surface, and an evaluation of that which shares no code with the samplers
/// or the certificate, and snaps nothing to a bound.
class GridCase
{
public:
  GridCase(Axes grid, Executor* threads = nullptr)
    : Grid(std::move(grid))
    , Work{ threads ? *threads : this->Serial, this->Alone,
      { Extent{ 0, this->Grid.X.Count(), 0, this->Grid.Y.Count() } } }
  {
    this->Data.Values.assign(this->Work.Window().Size(), NotANumber);
  }

  GridCase(int columns, int rows, Executor* threads = nullptr)
    : GridCase({ Axis(0, columns, 1.0), Axis(0, rows, 1.0) }, threads)
  {
  }

  std::size_t Place(int i, int j) const { return this->Work.Window().Place(i, j); }
  double& At(int i, int j) { return this->Data.Values[this->Place(i, j)]; }
  Vector2 Position(int i, int j) const
  {
    return { this->Grid.X.Coordinate(i), this->Grid.Y.Coordinate(j) };
  }

  template <typename Visit>
  void ForNodes(const Visit& visit) const
  {
    for (int j = 0; j < this->Grid.Y.Count(); ++j)
    {
      for (int i = 0; i < this->Grid.X.Count(); ++i)
      {
        visit(i, j);
      }
    }
  }

  template <typename Visit>
  void ForCells(const Visit& visit) const
  {
    this->ForNodes(
      [&](int i, int j)
      {
        if (this->Fitted.Result.Exists(i, j))
        {
          visit(i, j);
        }
      });
  }

  template <typename Function>
  void SetValues(const Function& f)
  {
    this->ForNodes([&](int i, int j) { this->At(i, j) = f(this->Position(i, j)); });
  }

  template <typename Function>
  void SetGradients(const Function& gradient)
  {
    this->Data.Gradients.assign(this->Data.Values.size(), { 0, 0 });
    this->ForNodes([&](int i, int j)
      { this->Data.Gradients[this->Place(i, j)] = gradient(this->Position(i, j)); });
  }

  Certificate Solve(const Options& options)
  {
    this->Fitted = FitSurface(this->Grid, this->Data, options, this->Work);
    return this->Prove();
  }

  Certificate Prove() const
  {
    return Certify(this->Fitted.Result, this->Fitted.Data.Range, this->Work).Proof();
  }

  /// Fitted as it is now, which a test may have spoiled.
  CertifiedSurface ForSampling() const { return CertificateBypass::Whole(this->Fitted.Result); }

  struct Jet
  {
    double Value;
    /// By node numbers.
    Vector2 Gradient;
  };

  /// The cubic of one side of a cell (bottom, right, top, left), or of the side nearest to `at`.
  /// Derivatives are by a complex step, which is exact to rounding.
  Jet Evaluate(int i, int j, Vector2 at, int side = -1) const
  {
    using Complex = std::complex<double>;
    const Patch patch = MakePatch(this->Fitted.Result.CellAt(this->Place(i, j)));
    const std::array<double, 4> distances{ at.Y, 1 - at.X, 1 - at.Y, at.X };
    side = side >= 0 ? side : std::min_element(distances.begin(), distances.end()) - &distances[0];
    constexpr int ring[5][2] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 } };
    const int* p = ring[side];
    const int* q = ring[side + 1];
    const auto cubic = [&](Complex x, Complex y)
    {
      // Ratios of areas; the piece's own is a quarter.
      const auto area = [&](double ax, double ay, double bx, double by)
      { return 2.0 * ((ax - x) * (by - y) - (ay - y) * (bx - x)); };
      const Complex u = area(q[0], q[1], 0.5, 0.5);
      const Complex v = area(0.5, 0.5, p[0], p[1]);
      const Complex w = area(p[0], p[1], q[0], q[1]);
      const auto over = [](Complex z, int n) // z^n / n!
      { return n == 0 ? 1.0 : (n == 1 ? z : (n == 2 ? z * z / 2.0 : z * z * z / 6.0)); };
      Complex sum = 0;
      for (int a = 0; a <= 3; ++a)
      {
        for (int b = 0, c = 3 - a; c >= 0; ++b, --c)
        {
          sum += 6.0 * over(u, a) * over(v, b) * over(w, c) *
            patch.At(2 * (a * p[0] + b * q[0]) + c, 2 * (a * p[1] + b * q[1]) + c);
        }
      }
      return sum;
    };
    constexpr double step = 1e-20;
    const Complex alongX = cubic({ at.X, step }, at.Y);
    return { patch.Base + alongX.real(),
      { alongX.imag() / step, cubic(at.X, { at.Y, step }).imag() / step } };
  }

  /// Calls `visit(at, jet)` on a lattice over one cell, its border included.
  template <typename Visit>
  void ForSamples(int i, int j, int segments, const Visit& visit) const
  {
    for (int b = 0; b <= segments; ++b)
    {
      for (int a = 0; a <= segments; ++a)
      {
        const Vector2 at{ 1.0 * a / segments, 1.0 * b / segments };
        visit(at, this->Evaluate(i, j, at));
      }
    }
  }

  /// The least sampled derivative along a diagonal, by node numbers.
  double LeastSlope(Diagonal along) const
  {
    double least = Infinity;
    this->ForCells(
      [&](int i, int j)
      {
        this->ForSamples(i, j, 8,
          [&](Vector2 /*at*/, const Jet& jet)
          { least = std::min(least, along.X * jet.Gradient.X + along.Y * jet.Gradient.Y); });
      });
    return least;
  }

  Executor Serial;
  Team Alone;
  Axes Grid;
  Division Work;
  NodeData Data;
  Fit Fitted;
};

}

#endif
