#ifndef BoundedSurfaces_Testing_Core_Scattered_ScatteredCase_h
#define BoundedSurfaces_Testing_Core_Scattered_ScatteredCase_h

#include "Scattered/Unsnapped.h"

#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Sampling/Locator.h"
#include "Core/Scattered/Scheme/Fit.h"

#include <random>

namespace bounded
{

using Function = std::function<double(Vector2)>;

constexpr std::array<PatchKind, 4> AllKinds{ PatchKind::Incenter, PatchKind::Centroid,
  PatchKind::Product, PatchKind::SquaredProduct };

inline double Uniform(std::mt19937& random, double low = 0, double high = 1)
{
  return low + (high - low) * (static_cast<double>(random()) / 4294967296.0);
}

/// The corners of the unit square, whose site coordinates are then the plane's, and more inside.
inline Buffer<Vector2> SitesInSquare(std::mt19937& random, int count)
{
  Buffer<Vector2> sites{ { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 } };
  while (static_cast<int>(sites.size()) < count)
  {
    sites.push_back({ Uniform(random), Uniform(random) });
  }
  return sites;
}

struct CertificateBypass
{
  static CertifiedSurface Whole(const Surface& surface) { return { surface, {} }; }
  static CertifiedTriangle Triangle(const Surface& surface, Index triangle)
  {
    return { surface, triangle };
  }
};

/// Takes sites through the stages that a filter would.
struct ScatteredCase
{
  explicit ScatteredCase(const Buffer<Vector2>& positions, bool hullStrips = false)
    : Sites(InputOf(positions, hullStrips), this->Serial, this->Alone)
  {
  }

  static TriangulationInput InputOf(const Buffer<Vector2>& positions, bool hullStrips)
  {
    TriangulationInput input;
    input.Rows = positions;
    input.Rounding = { 8 * Epsilon, 8 * Epsilon };
    input.HullStrips = hullStrips;
    return input;
  }

  const Mesh& Triangulation() const { return this->Sites.Domain().Triangulation; }

  Buffer<double> AtSites(const Function& function) const
  {
    Buffer<double> values;
    const Buffer<Vector2> sites = this->Sites.Data().CopyOfPositions();
    std::transform(sites.begin(), sites.end(), std::back_inserter(values), function);
    return values;
  }

  Bound Typed(const std::string& text) const
  {
    const Expression expression(text, "Expression");
    return { BoundMode::Expression, expression.Expand(this->Sites.Axes, this->Sites.Span),
      expression };
  }

  void Build(Executor* executor = nullptr)
  {
    Executor& threads = executor ? *executor : this->Serial;
    RequireWithinBounds(this->Observed, this->Sites, this->Settings.Lower, this->Settings.Upper,
      threads, this->Alone);
    const Interval data = RangeOf(this->Observed.Values, threads);
    SiteField field = EstimateField(this->Sites, this->Observed, this->Settings.Lower,
      this->Settings.Upper, data, this->Settings.Gradients, threads, this->Alone);
    this->Built = FitSurface(
      this->Sites.Domain(), std::move(field), data, this->Settings, threads, this->Alone);
    this->Range = this->Certified(this->Built.Result);
  }

  Interval Certified(const Surface& surface)
  {
    return Certify(surface, this->Sites.Domain(), this->Built.Attained, this->Sites.Axes,
      this->Serial, this->Alone)
      .Range();
  }

  /// Of Built as it is now, which a test may have spoiled.
  TriangleSampler SamplerOf(Index triangle) const
  {
    return TriangleSampler(CertificateBypass::Triangle(this->Built.Result, triangle));
  }

  /// Calls `visit(triangle, position, reading)` on a lattice in each triangle.
  template <typename Visit>
  void ForEachSample(int segments, const Visit& visit) const
  {
    ForEachLatticePoint(this->Triangulation(), segments,
      [&](Index triangle, const Barycentric& at)
      {
        const TriangleSampler sampler = this->SamplerOf(triangle);
        visit(triangle, PointAt(sampler.Positions(), at), sampler.Read(at, true));
      });
  }

  Interval SampledRange(int segments) const
  {
    Interval range;
    this->ForEachSample(segments, [&](Index, Vector2, const Reading& r) { range.Add(r.Value); });
    return range;
  }

  double LargestError(const Function& truth) const
  {
    double error = 0;
    this->ForEachSample(7,
      [&](Index, Vector2 p, const Reading& r)
      { error = std::isnan(r.Value) ? Infinity : std::max(error, std::abs(r.Value - truth(p))); });
    return error;
  }

  Index FallbackCount() const
  {
    const auto& kinds = this->Built.Result.Shape.Kinds;
    return static_cast<Index>(
      kinds.size() - std::count(kinds.begin(), kinds.end(), this->Settings.Method.Kind));
  }

  Executor Serial;
  Team Alone;
  TriangulatedSites Sites;
  Observations Observed;
  FitSettings Settings;
  Fit Built;
  Interval Range;
};

inline Bound ConstantBound(double value)
{
  return { BoundMode::Constant, Polynomial(value) };
}

}

#endif
