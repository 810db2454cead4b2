#include "Core/Scattered/Scheme/ConvexCombination/Conditions.h"

#include "Core/Common/Bernstein/Bisection.h"

namespace bounded::convexcombination
{
namespace
{

/// The r with sum sqrt(r / (c + r)) = 1. The sum is concave in sqrt(r), so Newton's steps from 0
/// never pass the root.
template <std::size_t Count>
double CommonDepth(const std::array<double, Count>& corners)
{
  if (*std::min_element(corners.begin(), corners.end()) <= 0)
  {
    return 0;
  }
  double root = 0;
  for (int iteration = 0; iteration < 40; ++iteration)
  {
    double sum = 0;
    double slope = 0;
    for (const double corner : corners)
    {
      const double inverse = 1 / std::sqrt(corner + root * root);
      sum += root * inverse;
      slope += corner * inverse * inverse * inverse;
    }
    const double step = (1 - sum) / slope;
    root += std::max(step, 0.0);
    if (step <= 1e-3 * root)
    {
      break;
    }
  }
  return root * root;
}

/// Branch and bound for the minimum of a quotient whose denominator vanishes on the boundary.
struct DepthSearch
{
  /// While the bound would force a positive inner ordinate, the search goes on for any gain.
  static constexpr int LevelsBelowZero = 12;
  static constexpr int LevelsAboveZero = 2;

  double Tolerance;
  double Attained = Infinity;
  double Depth = Infinity;

  void Visit(const Cubic& outline, const Cubic& bubble, const CellShape& shape, int level)
  {
    double depth = Infinity;
    for (int place = 0; place < Cubic::Size; ++place)
    {
      const double top = outline.Ordinates[place];
      const double bottom = bubble.Ordinates[place];
      depth = std::min(depth, bottom > 0 ? top / bottom : (top < 0 ? -Infinity : Infinity));
    }
    if (depth >= std::min(this->Attained - this->Tolerance, this->Depth) ||
      level >= (depth < 0 ? LevelsBelowZero : LevelsAboveZero))
    {
      this->Depth = std::min(this->Depth, depth);
      return;
    }
    const Barycentric centre{ 1.0 / 3, 1.0 / 3, 1.0 / 3 };
    this->Attained = std::min(this->Attained, Evaluate(outline, centre) / Evaluate(bubble, centre));
    const int edge = EdgeToBisect(Sum(outline, bubble, this->Tolerance - this->Attained), shape);
    const auto outlines = Bisected(outline, edge);
    const auto bubbles = Bisected(bubble, edge);
    const auto shapes = shape.Bisected(edge);
    this->Visit(outlines[0], bubbles[0], shapes[0], level + 1);
    this->Visit(outlines[1], bubbles[1], shapes[1], level + 1);
  }
};

}

double EdgeDepth(double from, double to)
{
  return CommonDepth<2>({ from, to });
}

double BlendedDepth(double near, double far)
{
  // With either weights, edge uv's share of uvw is at most u^2 v^2 / (u + v). Its own terms
  // 3uv (near u + far v) make up for that down to this depth.
  return 0.5 * (near + far) + std::sqrt(near) * std::sqrt(far);
}

double UniformDepth(const std::array<double, 3>& corners)
{
  return CommonDepth(corners);
}

double InnerDepth(const Patch& patch)
{
  Cubic bubble{};
  bubble.At(1, 1) = 1;
  DepthSearch search{ 0.01 * *std::max_element(patch.Corner.begin(), patch.Corner.end()) };
  search.Visit(patch.Whole(0), bubble, CellShape{}, 0);
  return search.Depth;
}

}
