#ifndef BoundedSurfaces_Driver_Scattered_InputRows_h
#define BoundedSurfaces_Driver_Scattered_InputRows_h

#include "Core/Scattered/Interpolate.h"
#include "Core/Scattered/Sites/PlaneFinder.h"
#include "Driver/Means.h"

namespace bounded
{

struct InputRows : Rows
{
  /// Rows that are not finite; ghosts are left out without being counted.
  std::int64_t Skipped = 0;
};

/// The plane of the sites. With `forElevation`, their heights over it are the values. Collective.
inline Plane ChoosePlane(
  const Means& means, PlaneChoice choice, const PointSource& points, bool forElevation)
{
  // Heights over their own plane would all be 0.
  choice = forElevation && choice == PlaneChoice::Automatic ? PlaneChoice::UnderHeights : choice;
  Plane plane = FindPlane(choice, points, means.Threads, means.Ranks);
  const bool found =
    choice == PlaneChoice::BestFit || (choice == PlaneChoice::UnderHeights && plane.FlatAxis != 2);
  plane.Level = forElevation && !found ? 0 : plane.Level;
  return plane;
}

/// Gives rows that have their numbers a position in the plane, or NaN if they are to be left out.
template <typename PositionOf, typename IsGhost>
void PlaceRows(
  InputRows& rows, const PositionOf& positionOf, const IsGhost& isGhost, Executor& executor)
{
  std::vector<const double*> needed;
  if (rows.Gradients)
  {
    needed = { rows.Gradients->front().data(), rows.Gradients->back().data() };
  }
  if (rows.Noise)
  {
    needed.push_back(rows.Noise->data());
  }
  for (const auto* column : { &rows.Values, &rows.Lower, &rows.Upper })
  {
    if (!column->empty())
    {
      needed.push_back(column->data());
    }
  }

  rows.Layout.Rows.resize(rows.Values.size());
  const auto read = [&](std::size_t begin, std::size_t end)
  {
    std::int64_t skipped = 0;
    for (std::size_t row = begin; row < end; ++row)
    {
      const Vector2 position = positionOf(row);
      const bool ghost = isGhost(row);
      bool finite = !std::isnan(position.X);
      for (const double* column : needed)
      {
        finite = finite && std::isfinite(column[row]);
      }
      rows.Layout.Rows[row] = finite && !ghost ? position : Vector2{ NotANumber, NotANumber };
      skipped += static_cast<int>(!finite && !ghost);
    }
    return skipped;
  };
  rows.Skipped = executor.Reduce(
    rows.Values.size(), 16 * Executor::Grain, std::int64_t{ 0 }, read, std::plus<>());
}

}

#endif
