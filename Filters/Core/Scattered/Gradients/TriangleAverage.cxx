#include "Core/Scattered/Gradients/Methods.h"

namespace bounded
{
namespace
{

/// The share of the mean squared edge length that is added to each squared length.
constexpr double Softening = 0.05;

/// A triangle with the edges a and b at the site weighs area / (|a|^2 |b|^2), which favours the
/// near ones. The area cancels the one that its gradient is divided by, so a flat triangle is
/// harmless. A constant is added to each squared length, so a very short edge is too.
Vector2 AverageAt(const DataMesh& mesh, const Buffer<double>& values, Index site)
{
  const auto forEachTriangle = [&](const auto& visit)
  {
    mesh.ForEachTriangle(site,
      [&](Index a, Index b)
      {
        visit(mesh.Position(a) - mesh.Position(site), values[a] - values[site],
          mesh.Position(b) - mesh.Position(site), values[b] - values[site]);
      });
  };

  double squares = 0;
  double edges = 0;
  Vector2 alongEdges{ 0, 0 };
  forEachTriangle(
    [&](Vector2 a, double riseA, Vector2 b, double riseB)
    {
      squares += Dot(a, a) + Dot(b, b);
      edges += 2;
      alongEdges = alongEdges + riseA * a + riseB * b;
    });
  if (!(squares >= std::numeric_limits<double>::min()))
  {
    return { 0, 0 };
  }

  const double unit = edges / squares;
  Vector2 sum{ 0, 0 };
  double area = 0;
  double largestArea = 0;
  forEachTriangle(
    [&](Vector2 a, double riseA, Vector2 b, double riseB)
    {
      const double nearness = 1 / ((unit * Dot(a, a) + Softening) * (unit * Dot(b, b) + Softening));
      sum = sum + nearness * Perpendicular(riseB * a - riseA * b);
      area += nearness * Cross(a, b);
      largestArea += nearness * (Dot(a, a) + Dot(b, b));
    });
  // Among nothing but flat slivers, only the slope along them is known.
  return area > ThinnestRing * largestArea ? Vector2{ sum.X / area, sum.Y / area }
                                           : (1 / squares) * alongEdges;
}

}

Buffer<Vector2> TriangleAverageGradients(
  const DataMesh& mesh, const Buffer<double>& values, Executor& executor)
{
  Buffer<Vector2> gradients(mesh.SiteCount());
  executor.ForEach(
    mesh.SiteCount(), [&](Index site) { gradients[site] = AverageAt(mesh, values, site); });
  return gradients;
}

}
