#include "Core/Scattered/Kriging/Outline.h"

namespace bounded
{

Outline::Outline(const KrigingSites& sites, Executor& executor, Team& team)
{
  for (int k = 0; k < Directions; ++k)
  {
    const double angle = 360 * Metric::RadiansPerDegree * k / Directions;
    this->Normals[k] = { std::cos(angle), std::sin(angle) };
  }
  const auto outer = [&](int k, Vector2 a, Vector2 b)
  {
    const double first = Dot(this->Normals[k], a);
    const double second = Dot(this->Normals[k], b);
    return first > second || (first == second && a < b) ? a : b;
  };
  const auto join = [&](Corners a, const Corners& b)
  {
    for (int k = 0; k < Directions; ++k)
    {
      a[k] = outer(k, a[k], b[k]);
    }
    return a;
  };
  // Any site is further out than these.
  Corners none{};
  std::transform(
    this->Normals.begin(), this->Normals.end(), none.begin(), [](Vector2 n) { return -1 * n; });
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    Corners corners = none;
    for (std::size_t i = begin; i < end; ++i)
    {
      for (int k = 0; k < Directions; ++k)
      {
        corners[k] = outer(k, sites.Own[i].Local, corners[k]);
      }
    }
    return corners;
  };
  this->Outermost =
    team.Reduce(executor.Reduce(sites.Own.size(), Executor::Grain, none, chunk, join), join);
}

Buffer<Vector2> Outline::Scatter(int count) const
{
  // A fan of triangles from the first corner; triangle k ends at corner k.
  const Corners& v = this->Outermost;
  std::array<double, Directions> areas{};
  for (int k = 2; k < Directions; ++k)
  {
    areas[k] = areas[k - 1] + std::max(0.0, Cross(v[k - 1] - v[0], v[k] - v[0]));
  }
  Buffer<Vector2> points;
  for (int i = 0; i < count && areas.back() > 0; ++i)
  {
    // A Fibonacci lattice: evenly through the area, and by the golden ratio along each ray.
    const double area = (i + 0.5) / count * areas.back();
    const auto k = std::lower_bound(areas.begin() + 2, areas.end(), area) - areas.begin();
    const double across = (area - areas[k - 1]) / (areas[k] - areas[k - 1]);
    const double along = std::sqrt(std::fmod(0.5 + i * 0.6180339887498949, 1.0));
    points.push_back(v[0] + along * (v[k - 1] + across * (v[k] - v[k - 1]) - v[0]));
  }
  return points;
}

Sample Outline::SquaredDistance(Vector2 local) const
{
  // Far away half of the directions count, and their squared cosines have a mean of 1/2.
  constexpr double share = 4.0 / Directions;
  Sample sum{ 0, { 0, 0 } };
  for (int k = 0; k < Directions; ++k)
  {
    const double beyond = Dot(this->Normals[k], local - this->Outermost[k]);
    if (beyond > 0)
    {
      sum.Value += share * beyond * beyond;
      sum.Gradient = sum.Gradient + 2 * share * beyond * this->Normals[k];
    }
  }
  return sum;
}

}
