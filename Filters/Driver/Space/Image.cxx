#include "Core/Common/Errors.h"
#include "Driver/Space/Fit.h"
#include "Driver/Space/Sampling.h"

namespace bounded
{
namespace
{

/// Sites that leave no wider gap of longitudes than this many degrees get the whole globe.
constexpr int WidestGapOfGlobe = 90;

/// The shortest arc that holds all longitudes, which may cross the date line, or else the whole
/// globe.
Box3 BoxOnGlobe(const Means& means, const SpatialRequest& request, const PointSource& points)
{
  using Degrees = std::array<Interval, 360>;
  Degrees taken;
  Interval latitudes;
  Interval given;
  for (std::size_t i = 0; i < points.Count; ++i)
  {
    if (const Vector3 p = AdmittedSite(points.At(i), request); !HasNaN(p))
    {
      taken[std::min(static_cast<int>(p[0] + 180), 359)].Add(p[0]);
      latitudes.Add(p[1]);
      given.Add(points.At(i)[0]);
    }
  }
  taken = means.Ranks.Reduce(taken,
    [](Degrees all, const Degrees& more)
    {
      std::transform(all.begin(), all.end(), more.begin(), all.begin(), Hull);
      return all;
    });
  latitudes = means.Ranks.Reduce(latitudes, Hull);
  given = means.Ranks.Reduce(given, Hull);
  std::vector<Interval> arcs;
  std::copy_if(taken.begin(), taken.end(), std::back_inserter(arcs),
    [](Interval each) { return !each.Empty(); });
  if (arcs.empty())
  {
    return {};
  }
  Interval shortest{ arcs.front().Low, arcs.back().High };
  for (std::size_t k = 1; k < arcs.size(); ++k)
  {
    const Interval across{ arcs[k].Low, arcs[k - 1].High + 360 };
    shortest = across.Width() < shortest.Width() ? across : shortest;
  }
  if (shortest.Width() > 360 - WidestGapOfGlobe)
  {
    return { { { { -180, 180 }, { -90, 90 }, { 0, 0 } } } };
  }
  // The user's own longitudes stay, unless they jump.
  return { { { given.Width() < shortest.Width() + 1 ? given : shortest, latitudes, { 0, 0 } } } };
}

Box3 BoxAroundSites(const Means& means, const SpatialRequest& request, const RowSource& source)
{
  const PointSource points = request.OnCells ? source.CellCorners() : source.Sites();
  return request.OnGlobe ? BoxOnGlobe(means, request, points) : BoxAround(points, means);
}

}

ImageLattice PlaceImage(const Means& means, const SpatialRequest& request, const RowSource& source)
{
  RequireSensible(request);
  const SpatialOutput& output = request.Output;
  Box3 box = output.ImageBounds ? *output.ImageBounds : BoxAroundSites(means, request, source);
  if (box.Sides[0].Empty())
  {
    throw InputError(
      "The input has no points. Kriging in three dimensions needs at least 4 sites.");
  }
  box.Sides[2] = request.OnGlobe ? Interval{ 0, 0 } : box.Sides[2];
  ImageLattice lattice{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const Interval side = box.Sides[axis];
    const int count = lattice.Dimensions[axis] =
      box.IsFlatAlong(axis) ? 1 : output.ImageDimensions[axis];
    lattice.Origin[axis] = count > 1 ? side.Low : side.Low + side.Width() / 2;
    lattice.Spacing[axis] = count > 1 ? side.Width() / (count - 1) : 1;
  }
  return lattice;
}

}
