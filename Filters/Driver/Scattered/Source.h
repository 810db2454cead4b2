#ifndef BoundedSurfaces_Driver_Scattered_Source_h
#define BoundedSurfaces_Driver_Scattered_Source_h

#include "Driver/RowSource.h"
#include "Driver/Scattered/Request.h"

namespace bounded
{

/// A straight piece of a line or of a polygon's border, in the sites' CRS.
struct SourceSegment
{
  std::array<Vector3, 2> Ends;
  /// Set if the line has an array of the name that was asked for.
  std::optional<std::array<double, 2>> Values;
};

/// What a fit in a plane needs beside the rows.
class ScatteredSource : public RowSource
{
public:
  /// Whether any rank has points of that input. Collective.
  virtual bool Has(const char* input) const = 0;

  /// Of Boundary, Faults or BreakLines, with the values of `array` if that is not empty.
  /// Collective.
  virtual std::vector<SourceSegment> Segments(
    const char* input, const std::string& array) const = 0;

  /// Advice on each other input that is not where the sites are; see Distance.h. Collective.
  virtual Advice Misplacements(const Plane& plane) const = 0;

  // A source that lacks the following is never given a request that needs them.

  /// Along the plane's axes.
  virtual std::array<Buffer<double>, 2> Gradients(
    const std::string& /*name*/, const Plane& /*plane*/) const
  {
    return {};
  }
  /// The input's own triangles, of rows.
  virtual Buffer<Triangle> Triangles() const { return {}; }
  /// The border of the cells whose centres are the sites.
  virtual std::vector<Line> CellOutline(const Plane& /*plane*/) const { return {}; }
  /// They add to `remarks` and `advice` when they are resampled. Collective.
  virtual kriging::Covariates Covariates(
    const Plane& /*plane*/, std::vector<std::string>& /*remarks*/, Advice& /*advice*/) const
  {
    return {};
  }
  /// Of an input that had to be copied before it could be read.
  virtual double CopiedBytes() const { return 0; }
};

}

#endif
