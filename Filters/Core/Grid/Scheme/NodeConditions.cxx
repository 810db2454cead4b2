#include "Core/Grid/Scheme/NodeConditions.h"

#include "Core/Common/Simd.h"
#include "Core/Grid/Gradients/Gradients.h"

namespace bounded::grid
{
namespace
{

/// The projection of Algorithm 1, for (6) to (9): the nearest gradient with a slope of at least
/// `least`. What one component cannot give within `most`, the other does. Mirrored, as `g` is.
Vector2 Projected(Vector2 g, double least, Vector2 most)
{
  const double y = std::min(least - std::min(0.5 * (least + g.X - g.Y), most.X), most.Y);
  const bool rises = g.X + g.Y >= least;
  return { rises ? g.X : std::min(least - y, most.X), rises ? g.Y : y };
}

/// Scales the components of a mirrored gradient along and across the diagonal.
Vector2 Scaled(Vector2 g, double along, double across, double least)
{
  const double half = 0.5 * std::max(along * (g.X + g.Y), least);
  const double u = across * 0.5 * (g.X - g.Y);
  const bool untouched = std::min(along, across) >= 1;
  return { untouched ? g.X : half + u, untouched ? g.Y : half - u };
}

/// Whether all four cells around each of the nodes exist.
bool AmidCells(const Surface& surface, std::size_t first, int count)
{
  const std::uint8_t* below = &surface.Marks[surface.CellsAround(first)[0]];
  const std::uint8_t* above = below + surface.Window.Columns();
  std::uint8_t all = HasCell;
  for (int k = 0; k <= count; ++k)
  {
    all &= below[k] & above[k];
  }
  return all != 0;
}

/// Per Cell's Room for nodes that are AmidCells, without its branches.
void ProjectBetweenNeighbours(const Surface& surface, std::size_t first, int count, Vector2* result)
{
  Vectorized(
    [z = &surface.Values[first], old = &surface.Gradients[first],
      stride = static_cast<std::ptrdiff_t>(surface.Window.Columns()), count, result]
    {
      const auto between = [](double slope, double before, double after)
      {
        return Interval{ 3 * std::min(0.0, std::max(before, after)),
          3 * std::max(0.0, std::min(before, after)) }
          .Nearest(slope);
      };
#pragma GCC ivdep
      for (int k = 0; k < count; ++k)
      {
        result[k].X = between(old[k].X, z[k] - z[k - 1], z[k + 1] - z[k]);
        result[k].Y = between(old[k].Y, z[k] - z[k - stride], z[k + stride] - z[k]);
      }
    });
}

/// Writes `change(k, mirrored gradient)` of each node, turned back.
template <typename Change>
void ChangeMirrored(
  const Surface& surface, std::size_t first, int count, Vector2* result, const Change& change)
{
  Vectorized(
    [old = surface.Gradients.data() + first, along = surface.Promised.Along, count, result, change]
    {
#pragma GCC ivdep
      for (int k = 0; k < count; ++k)
      {
        const Vector2 g = along.Mirrored(change(k, along.Mirrored({ old[k].X, old[k].Y })));
        result[k].X = g.X;
        result[k].Y = g.Y;
      }
    });
}

}

NodeConditions::NodeConditions(const Surface& surface, double reserve)
  : Subject(surface)
  , Promised(surface.Promised)
  , Reserve(reserve)
  , Confined(this->Promised.Kind == Monotonicity::PerCell || this->Promised.Bounded())
  , Plain(this->Promised.Kind == Monotonicity::AlongDiagonal && !this->Confined &&
      !this->Promised.Strict)
{
}

void NodeConditions::Project(std::size_t first, int count, Vector2* gradients) const
{
  if (this->Plain)
  {
    return ChangeMirrored(this->Subject, first, count, gradients,
      [](int /*k*/, Vector2 g) {
        return Projected(g, 0, { Infinity, Infinity });
      });
  }
  if (this->Promised.Kind == Monotonicity::PerCell && AmidCells(this->Subject, first, count))
  {
    return ProjectBetweenNeighbours(this->Subject, first, count, gradients);
  }
  for (int k = 0; k < count; ++k)
  {
    gradients[k] = this->ProjectedAt(first + k);
  }
}

void NodeConditions::Shrink(
  std::size_t first, int count, const double* along, const double* across, Vector2* gradients) const
{
  if (this->Plain)
  {
    return ChangeMirrored(this->Subject, first, count, gradients,
      [along, across](int k, Vector2 g) { return Scaled(g, along[k], across[k], 0); });
  }
  for (int k = 0; k < count; ++k)
  {
    gradients[k] = this->Shrunk(first + k, along[k], across[k]);
  }
}

/// The gradients that keep the ordinates next to a node, on its edges, within the bounds; for Per
/// Cell, between the ends of their edge, which makes the edge monotone.
Box NodeConditions::Room(std::size_t node) const
{
  Box room{ Interval::Everything(), Interval::Everything() };
  if (!this->Confined)
  {
    return room;
  }
  const Surface& surface = this->Subject;
  const double z = surface.Values[node];
  const auto cells = surface.CellsAround(node);
  const auto confine = [&](Interval& component, int sign, std::size_t other, int left, int right)
  {
    if (surface.Exists(cells[left]) || surface.Exists(cells[right]))
    {
      const double far = surface.Values[other];
      const Interval range = this->Promised.Kind == Monotonicity::PerCell
        ? Interval{ std::min(z, far), std::max(z, far) }
        : this->Promised.Bounds;
      const Interval reach{ 3 * (range.Low - z), 3 * (range.High - z) };
      component = Intersection(component, sign > 0 ? reach : Interval{ -reach.High, -reach.Low });
    }
  };
  confine(room.X, -1, node - 1, 0, 2);
  confine(room.X, 1, node + 1, 1, 3);
  confine(room.Y, -1, cells[1], 0, 1);
  confine(room.Y, 1, surface.Corners(node)[2], 2, 3);
  return room;
}

double NodeConditions::LeastSlope(std::size_t node) const
{
  const double rise = this->Promised.Strict ? LeastRise(this->Subject, node) : 0;
  return rise < Infinity ? this->Reserve * rise : 0;
}

Vector2 NodeConditions::ProjectedAt(std::size_t node) const
{
  const Box room = this->Room(node);
  const Vector2 given = this->Subject.Gradients[node];
  const Vector2 confined{ room.X.Nearest(given.X), room.Y.Nearest(given.Y) };
  if (this->Promised.Kind != Monotonicity::AlongDiagonal)
  {
    return confined;
  }
  const Diagonal along = this->Promised.Along;
  const double least = this->LeastSlope(node);
  const Vector2 most{ along.X > 0 ? room.X.High : -room.X.Low,
    along.Y > 0 ? room.Y.High : -room.Y.Low };
  return least > 0 && most.X + most.Y <= 0
    ? Vector2{ NotANumber, NotANumber }
    : along.Mirrored(Projected(along.Mirrored(confined), least, most));
}

Vector2 NodeConditions::Shrunk(std::size_t node, double along, double across) const
{
  const Vector2 old = this->Subject.Gradients[node];
  const double factor = std::min(along, across);
  if (this->Promised.Kind == Monotonicity::AlongDiagonal && factor < 1)
  {
    const Diagonal diagonal = this->Promised.Along;
    const Vector2 turned =
      diagonal.Mirrored(Scaled(diagonal.Mirrored(old), along, across, this->LeastSlope(node)));
    if (this->Room(node).Contains(turned))
    {
      return turned;
    }
  }
  // The room is convex and holds zero.
  return factor * old;
}

}
