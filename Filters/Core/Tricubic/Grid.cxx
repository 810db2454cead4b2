#include "Core/Tricubic/Grid.h"

#include <cmath>

namespace bounded::tricubic
{
namespace
{

/// A slope is a weighted mean of secants. The weights' magnitudes add up to 7 at the end of an even
/// axis. Far more means that nodes huddle, and magnify the data's noise: then fewer are taken.
constexpr double MostGain = 20;

}

Line::Line(grid::Axis axis, std::string name)
  : Coordinates(std::move(axis))
  , Name(std::move(name))
{
  const int last = this->Count() - 1;
  for (int node = 0; node <= last; ++node)
  {
    const double unit = this->Unit(node);
    this->Before.push_back(node > 0 ? this->Coordinates.Width(node - 1) / unit / 3 : 0);
    this->After.push_back(node < last ? this->Coordinates.Width(node) / unit / 3 : 0);
    this->Stencils.push_back(this->StencilAt(node, 0, last));
  }
}

double Line::Unit(int node) const
{
  const double before = this->Coordinates.Width(std::max(node - 1, 0));
  const double after = this->Coordinates.Width(std::min(node, this->Count() - 2));
  return std::abs(before) > std::abs(after) ? before : after;
}

Stencil Line::StencilAt(int node, int first, int last) const
{
  first = std::max(first, node - Reach);
  last = std::min(last, node + Reach);
  const double unit = this->Unit(node);
  for (int count = std::min(StencilSize, last - first + 1);; --count)
  {
    Stencil stencil{ std::clamp(node - count / 2, first, last - count + 1), count };
    const int own = node - stencil.First;
    // From widths, which an even axis has exactly alike, and outwards from the node.
    std::array<double, StencilSize> x{};
    for (int k = own + 1; k < count; ++k)
    {
      x[k] = x[k - 1] + this->Coordinates.Width(stencil.First + k - 1) / unit;
    }
    for (int k = own - 1; k >= 0; --k)
    {
      x[k] = x[k + 1] - this->Coordinates.Width(stencil.First + k) / unit;
    }
    // The derivatives of Lagrange's polynomials.
    double gain = 0;
    for (int k = 0; k < count; ++k)
    {
      double weight = k == own ? 0 : 1 / x[k];
      for (int other = 0; other < count && k != own; ++other)
      {
        weight *= other == k || other == own ? 1 : x[other] / (x[other] - x[k]);
      }
      stencil.Weights[k] = weight;
      gain += std::abs(weight * x[k]);
    }
    if (gain <= MostGain || count <= 2)
    {
      return stencil;
    }
  }
}

grid::Station Line::Locate(double coordinate, double error, bool holes) const
{
  const grid::Axis& axis = this->Coordinates;
  const int last = this->Count() - 1;
  const double sign = axis.Sign();
  const auto past = [&](int node) { return sign * (coordinate - axis.Coordinate(node)); };
  if (!(past(0) >= -error && past(last) <= error && std::isfinite(coordinate)))
  {
    return { -1, 0 };
  }
  // Right at once on an even axis, but for rounding.
  int node = static_cast<int>(std::clamp(past(0) / std::abs(axis.Width(0)), 0.0, last - 1.0));
  if (!axis.Even() || past(node) < 0 || past(node + 1) >= 0)
  {
    node = 0;
    for (int cells = last; cells > 1; cells -= cells / 2)
    {
      node += past(node + cells / 2) >= 0 ? cells / 2 : 0;
    }
  }
  const double fraction = past(node) / std::abs(axis.Coordinate(node + 1) - axis.Coordinate(node));
  const int nearest = node + static_cast<int>(fraction > 0.5);
  const bool onNode = fraction <= 0 || fraction >= 1 || (holes && std::abs(past(nearest)) <= error);
  return onNode ? grid::Station{ nearest, 0 } : grid::Station{ node, fraction };
}

Hermite Line::ValueAt(grid::Station at) const
{
  const int next = at.Node + static_cast<int>(at.Fraction > 0);
  const double t = at.Fraction;
  const double s = 1 - t;
  return { at.Node, next, 1, t * t * (1 + 2 * s), 3 * t * s * s * this->After[at.Node],
    -3 * t * t * s * this->Before[next] };
}

Hermite Line::DerivativeAt(grid::Station at) const
{
  if (at.Fraction == 0)
  {
    return { at.Node, at.Node, 0, 0, 1 / this->Unit(at.Node), 0 };
  }
  const double t = at.Fraction;
  const double s = 1 - t;
  return { at.Node, at.Node + 1, 0, 6 * t * s / this->Coordinates.Width(at.Node),
    s * (s - 2 * t) / this->Unit(at.Node), t * (t - 2 * s) / this->Unit(at.Node + 1) };
}

Block Grid::Nodes() const
{
  return this->Refined(1);
}

Block Grid::Refined(int refinement) const
{
  Block points{ {}, { 1, 1, 1, 1 } };
  for (int axis = 0; axis < this->Axes(); ++axis)
  {
    points.High[axis] += (this->Lines[axis].Count() - 1) * refinement;
  }
  return points;
}

}
