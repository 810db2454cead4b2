#include "Core/Scattered/Validation/Advice.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Validation/Degrees.h"
#include "Core/Scattered/Validation/OwnSites.h"

namespace bounded
{
namespace
{

/// From here on, degrees stretch the map by over 40 %.
constexpr double DistortingLatitude = 45;

/// Plane coordinates often run from 0 to 100. Within those numbers, sites are taken for degrees
/// only if they are as compact as a country's, and south of the last land.
constexpr Box PlainSquare{ { 0, 100 }, { 0, 100 } };
constexpr Vector2 LargestCountry{ 45, 25 };
constexpr double LastLand = 82;

/// Longitudes reach the seam from both sides if they span this much of the 360 degrees.
constexpr double SeamSpan = 330;
/// Sites are all round the globe if they also span this many degrees of latitude.
constexpr double GlobeSpan = 60;

bool FitsDegrees(const Box& all)
{
  return all.X.Low >= -180 &&
    all.X.High <= (all.X.Low < 0 && all.X.Width() >= SeamSpan ? 180 : 360) &&
    all.Y.Magnitude() <= 90;
}

struct MiddleTally
{
  void Add(const MiddleTally& other) { this->Sites += other.Sites; }
  std::int64_t Sites = 0;
};

Advice AdviseOnSeam(
  const TriangulatedSites& triangulated, const Box& all, Executor& executor, Team& team)
{
  const double middle = all.X.Low < 0 ? 0 : 180;
  const auto found = TallySites<MiddleTally>(triangulated, executor, team,
    [&](Index site, MiddleTally& tally)
    {
      const Vector2 p = triangulated.Axes.ToPlane(triangulated.Data().Position(site));
      tally.Sites += static_cast<int>(std::abs(p.X - middle) < 90);
    });
  if (found.Sites == 0)
  {
    return { Message("The coordinates look like degrees on both sides of ",
      middle == 0 ? "the date line" : "longitude 0", ", so neighbours are mapped a world apart.")
               .Remedy("if they are, ",
                 middle == 0 ? "add 360 to the negative longitudes"
                             : "take 360 from the longitudes above 180")
               .Or(SetTo("ProjectTo", "Local"), InTheReader()) };
  }
  if (SpansTheGlobe(all))
  {
    return { Message(
      "The coordinates look like degrees all round the globe. The map is flat, so it has "
      "a seam at longitude ",
      180 - middle, " and is stretched towards the poles.")
               .Remedy("if that matters, ", SetTo("Coordinates", "Longitude Latitude"),
                 Term{ "aside", " in Bounded Kriging 3D" })
               .Or("map one region at a time") };
  }
  return {};
}

}

bool SpansTheGlobe(const Box& all)
{
  return FitsDegrees(all) && all.X.Width() >= SeamSpan && all.Y.Width() >= GlobeSpan &&
    all.Y.Low < 0;
}

Advice AdviseOnDegrees(
  const TriangulatedSites& triangulated, const Box& all, Executor& executor, Team& team)
{
  if (!FitsDegrees(all))
  {
    return {};
  }
  if (all.X.Width() >= SeamSpan)
  {
    if (Advice advice = AdviseOnSeam(triangulated, all, executor, team); !advice.empty())
    {
      return advice;
    }
  }
  const bool plain = PlainSquare.Contains({ all.X.Low, all.Y.Low }) &&
    PlainSquare.Contains({ all.X.High, all.Y.High }) &&
    (all.X.Width() > LargestCountry.X || all.Y.Width() > LargestCountry.Y || all.Y.High > LastLand);
  const double latitude = std::abs(all.Y.Low + all.Y.High) / 2;
  if (plain || latitude < DistortingLatitude || std::abs(all.Y.Nearest(0)) < latitude / 2)
  {
    return {};
  }
  return { Message("The coordinates look like degrees. At latitude ", std::round(latitude),
    ", a degree of longitude is only ",
    std::round(100 * std::cos(latitude * std::acos(-1.0) / 180)),
    " % of one of latitude, which distorts the surface.")
             .Remedy("if they are, ", SetTo("ProjectTo", "Local"), InTheReader()) };
}

}
