#include "Core/Scattered/Scheme/CloughTocher/Conditions.h"

namespace bounded::cloughtocher
{

double RelaxedEdgeDepth(const Patch& patch)
{
  double depth = Infinity;
  for (int k = 0; k < 3; ++k)
  {
    const double a = patch.Split[k];
    depth = std::min(depth, patch.Corner[k] * std::min(a / (1 - a), 1.0 / 3));
  }
  return depth;
}

double UniformDepth(const Patch& patch)
{
  double depth = Infinity;
  for (int k = 0; k < 3; ++k)
  {
    const double square = patch.Split[k] * patch.Split[k];
    depth = std::min(depth, patch.Corner[k] * square / (1 - square));
  }
  return depth;
}

std::array<double, 3> InnerDepths(const Patch& patch)
{
  // Keeps the ordinates around the split point non-negative. Since a / (1 - a) <= 1, the smaller
  // of an edge's two also stays below the geometric mean of its spokes, which is all that the row
  // of spokes and inner ordinate needs.
  std::array<double, 3> atCorner{};
  for (int k = 0; k < 3; ++k)
  {
    const double a = patch.Split[k];
    atCorner[k] = std::max(0.0, patch.Spoke(k)) * a / (1 - a);
  }
  return { std::min(atCorner[0], atCorner[1]), std::min(atCorner[1], atCorner[2]),
    std::min(atCorner[2], atCorner[0]) };
}

}
