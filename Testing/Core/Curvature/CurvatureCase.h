#ifndef BoundedSurfaces_Testing_Core_Curvature_CurvatureCase_h
#define BoundedSurfaces_Testing_Core_Curvature_CurvatureCase_h

#include "Scattered/ScatteredCase.h"

#include "Core/Common/Errors.h"
#include "Core/Curvature/MinimumCurvature.h"

#include <gtest/gtest.h>

namespace bounded
{

using Polyline = std::vector<Vector2>;

inline std::vector<Line> SegmentsOfPolyline(const Polyline& points)
{
  std::vector<Line> segments;
  for (std::size_t i = 1; i < points.size(); ++i)
  {
    segments.push_back({ points[i - 1], points[i] });
  }
  return segments;
}

/// A closed polygon with `count` corners.
inline Polyline RingAround(Vector2 centre, const std::function<double(double)>& radius, int count)
{
  Polyline ring;
  for (int k = 0; k <= count; ++k)
  {
    const double angle = 2 * std::acos(-1.0) * (k % count) / count;
    ring.push_back(centre + radius(angle) * Vector2{ std::cos(angle), std::sin(angle) });
  }
  return ring;
}

/// Takes rows through MinimizeCurvature, over their bounding box and on a coarse mesh.
struct CurvatureCase
{
  CurvatureCase(const Buffer<Vector2>& sites, const Function& function)
  {
    this->Data.Layout.Rows = sites;
    this->Data.Layout.Domain = DomainKind::BoundingBox;
    std::transform(sites.begin(), sites.end(), std::back_inserter(this->Data.Values), function);
    this->Curvature.Settings.MeshSize = 0.12;
  }

  void AddNoise(std::mt19937& random, double deviation)
  {
    for (double& value : this->Data.Values)
    {
      value += std::sqrt(3.0) * Uniform(random, -deviation, deviation);
    }
  }

  void AddFault(const Polyline& points)
  {
    const std::vector<Line> segments = SegmentsOfPolyline(points);
    this->Curvature.Faults.insert(this->Curvature.Faults.end(), segments.begin(), segments.end());
  }

  void AddBreakLine(const Polyline& points, const Function& value)
  {
    for (const Line& line : SegmentsOfPolyline(points))
    {
      this->Curvature.BreakLines.push_back({ line, { value(line[0]), value(line[1]) } });
    }
  }

  void AddToBoundary(const Polyline& ring)
  {
    const std::vector<Line> segments = SegmentsOfPolyline(ring);
    this->Data.Layout.Domain = DomainKind::Boundary;
    this->Data.Layout.Lines.insert(this->Data.Layout.Lines.end(), segments.begin(), segments.end());
  }

  void Run(Executor* executor = nullptr)
  {
    TriangulationCache cache;
    auto [surface, findings] = MinimizeCurvature(this->Data, this->Options, this->Curvature, cache,
      executor ? *executor : this->Serial, this->Alone);
    this->Result = std::make_unique<Interpolation>(std::move(surface));
    this->Found = std::move(findings);
  }

  /// The message with which Run refuses, or nothing.
  std::string Refusal()
  {
    try
    {
      this->Run();
    }
    catch (const InputError& error)
    {
      return error.what();
    }
    return "";
  }

  const Mesh& Triangulation() const { return *this->Result->Certified->Domain; }
  const Scaling& Axes() const { return this->Result->Triangulated->Sites.Axes; }

  /// By the oracle, which snaps nothing to a bound; NaN outside the domain.
  double At(Vector2 position)
  {
    CachedTriangulation& mesh = *this->Result->Triangulated;
    const auto place =
      mesh.Finder(this->Serial).Find(this->Axes().ToSite(position), mesh.Sites.Rounding);
    return place ? Unsnapped(*this->Result->Certified, place->Triangle, place->At) : NotANumber;
  }

  /// The extremes of `measure(position, value)` on a lattice within each triangle.
  Interval RangeOver(const std::function<double(Vector2, double)>& measure) const
  {
    Interval range;
    ForEachLatticePoint(this->Triangulation(), 6,
      [&](Index triangle, const Barycentric& at)
      {
        const Vector2 p = PointAt(this->Triangulation().PositionsOf(triangle), at);
        const double measured =
          measure(this->Axes().ToPlane(p), Unsnapped(*this->Result->Certified, triangle, at));
        range.Add(std::isnan(measured) ? Interval::Everything() : Interval{ measured, measured });
      });
    return range;
  }

  /// At random points of the unit square.
  double LargestError(const Function& truth)
  {
    std::mt19937 random(77);
    double largest = 0;
    for (const Vector2 p : SitesInSquare(random, 2000))
    {
      const double error = std::abs(this->At(p) - truth(p));
      largest = std::isnan(error) ? Infinity : std::max(largest, error);
    }
    return largest;
  }

  /// The largest step in the value across an edge that two triangles share.
  double WidestCrack() const
  {
    const Mesh& mesh = this->Triangulation();
    const auto along = [&](Index edge, double share)
    {
      Barycentric at{};
      at[Mesh::CornerOf(edge)] = 1 - share;
      at[After(Mesh::CornerOf(edge))] = share;
      return Unsnapped(*this->Result->Certified, Mesh::TriangleOf(edge), at);
    };
    double widest = 0;
    for (const Index edge : mesh.StarEdges)
    {
      if (const Index twin = mesh.Twins[edge]; twin != NoIndex)
      {
        widest = std::max(widest, std::abs(along(edge, 0.3) - along(twin, 0.7)));
      }
    }
    return widest;
  }

  Executor Serial;
  Team Alone;
  Rows Data;
  ScatteredOptions Options;
  CurvatureOptions Curvature;
  std::unique_ptr<Interpolation> Result;
  CurvatureFindings Found;
};

inline testing::AssertionResult Mentions(const std::string& text, const char* phrase)
{
  return text.find(phrase) != std::string::npos
    ? testing::AssertionSuccess()
    : testing::AssertionFailure() << "'" << text << "' lacks '" << phrase << "'";
}

inline double GentleHills(Vector2 p)
{
  return std::sin(5 * p.X) * std::cos(4 * p.Y);
}

}

#endif
