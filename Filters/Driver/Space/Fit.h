#ifndef BoundedSurfaces_Driver_Space_Fit_h
#define BoundedSurfaces_Driver_Space_Fit_h

// The one way from a request and a source to kriged fields in space, their samples and their
// reports. All of it is collective, and throws the types of Errors.h.

#include "Driver/Means.h"
#include "Driver/Report.h"
#include "Driver/RowSource.h"
#include "Driver/Space/Request.h"

#include <memory>

namespace bounded
{
namespace kriging
{
class BoundedField;
}

/// What may be used again by the next update.
class SpatialCache
{
public:
  SpatialCache();
  ~SpatialCache();
  /// Ends an update.
  void ForgetUnused();

  struct Fields;
  const std::unique_ptr<Fields> Kept;
};

/// One array's field. Each rank has all of it.
struct SpatialInterpolant
{
  std::shared_ptr<const kriging::BoundedField> Field;
  /// The distinct sites of all ranks, sorted, in the input's coordinates, and their values.
  Buffer<Vector3> Sites;
  Buffer<double> Data;
  /// Datum less prediction at each, if cross-validated.
  std::optional<Buffer<double>> Residuals;
  /// Its CertifiedRange is the bounds, and may be infinite.
  Report Reported;
  bool OnGlobe = false;
};

struct ImageLattice
{
  /// 1 along an axis on which the sites are flat, and along z on the globe.
  std::array<int, 3> Dimensions;
  Vector3 Origin;
  Vector3 Spacing;
};

/// Where the request's Image lies. It reads only the source's points, so it is quick enough for an
/// information pass.
ImageLattice PlaceImage(const Means& means, const SpatialRequest& request, const RowSource& source);

/// One for each of the request's Arrays. Refuses before any work if the fields and this rank's
/// `outputPoints` would not fit.
std::vector<SpatialInterpolant> FitInSpace(const Means& means, const SpatialRequest& request,
  const RowSource& source, double outputPoints, SpatialCache& cache);

/// Makes one of an output's arrays: the values if `suffix` is empty, else one that goes with them.
using NewSpatialColumn = std::function<double*(const std::string& suffix, int components)>;

/// Fills the values at this rank's points, and what `output` asks for beside them: "Gradient",
/// "StandardError", "ReadingError" (those two after "Log" for logarithms) and "Exceedance". A point
/// with a NaN gets NaN. No bit depends on the other points. Returns the range of all ranks' values.
Interval SampleInSpace(const Means& means, const SpatialInterpolant& interpolant,
  const SpatialOutput& output, const PointSource& points, const NewSpatialColumn& add);

/// Adds to the report the `range` that SampleInSpace gave for an output's points, and advice if
/// those are far from the sites or have no value.
void DescribeOutput(const Means& means, const SpatialOutput& output, const PointSource& points,
  Interval range, SpatialInterpolant& interpolant);

}

#endif
