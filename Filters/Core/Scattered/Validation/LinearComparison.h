#ifndef BoundedSurfaces_Core_Scattered_Validation_LinearComparison_h
#define BoundedSurfaces_Core_Scattered_Validation_LinearComparison_h

#include "Core/Scattered/Validation/Overshoot.h"
#include "Core/Scattered/Validation/SitesAlongCurve.h"

namespace bounded
{

/// A map beside linear interpolation, within the hull of the sites. That is seldom the best map,
/// but it is never a wild one.
class LinearComparison
{
public:
  /// `axes` are those of the samples. The sites and the curve must outlive this.
  LinearComparison(const SiteValues& sites, const SitesAlongCurve& curve,
    const std::vector<MapSample>& samples, const Scaling& axes);

  /// Overshoot that one of the `bounds` hides: the map lies on it, although the sites around are
  /// well clear of it.
  Advice AdviseOnBounds(Interval bounds) const;
  /// A map that strays between sites whose neighbours agree, as in stripes along profiles.
  Advice AdviseOnGaps() const;
  /// Amounts whose few high values have lifted the whole map.
  Advice AdviseOnBackground() const;

private:
  /// A sample within the hull. Its values are on the scale of the sites'.
  struct Point
  {
    Vector2 Position;
    double Mapped;
    double Linear;
    /// Of the triangle's corners.
    Interval Corners;
  };

  struct Interpolated
  {
    /// The root mean square difference between the map and linear interpolation.
    double Departure() const;

    std::vector<Point> Points;
    /// The root mean square difference between a site and its nearest neighbour.
    double Step = 0;
  };

  /// On the Delaunay triangles of the sites, once `stretch` is applied to them.
  Interpolated Triangulated(const Scaling& stretch) const;

  const SiteValues& Sites;
  const SitesAlongCurve& Curve;
  /// In the sites' coordinates and on their scale.
  std::vector<MapSample> Samples;
  /// The sites that are triangulated, their box, and their values.
  std::vector<Index> Chosen;
  Box Extent;
  Interval Values;
  Interpolated Plain;
};

}

#endif
