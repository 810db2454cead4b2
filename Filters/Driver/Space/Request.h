#ifndef BoundedSurfaces_Driver_Space_Request_h
#define BoundedSurfaces_Driver_Space_Request_h

#include "Core/Kriging/Model/Model.h"
#include "Core/Scattered/Bounds/Bounds.h"
#include "Core/Scattered/Sites/Space.h"
#include "Driver/OutputSettings.h"

namespace bounded
{

struct SpatialOutput
{
  /// Image, Probe or Sites.
  OutputKind Kind = OutputKind::Image;
  std::array<int, 3> ImageDimensions{ 64, 64, 64 };
  /// Not set for the box around the sites.
  std::optional<Box3> ImageBounds;
  bool ComputeGradient = false;
  bool StandardErrors = false;
  bool ReadingErrors = false;
  /// Set if the probability of exceeding it is wanted.
  std::optional<double> Threshold;
  /// Unless 0, points that are more than this many ranges from every site get NaN.
  double MaxDistance = 0;
};

/// The properties of Bounded Kriging 3D, in the core's terms.
struct SpatialRequest
{
  /// Scalars, and then the ExtraArrays.
  std::vector<std::string> Arrays;
  /// The sites are the centres of cells, which an Image is to cover.
  bool OnCells = false;
  /// Of the modes None, Constant, DataRange and DataSign.
  Bound Lower;
  Bound Upper;
  bool ClampData = false;
  bool CrossValidate = false;
  kriging::SettingsIn<3> Kriging;
  std::optional<std::string> NoiseArray;
  bool Logarithms = false;
  /// All points are a longitude and a latitude in degrees, and their z is ignored.
  bool OnGlobe = false;
  SpatialOutput Output;
};

/// Throws InputError for settings that no input could be served with.
void RequireSensible(const SpatialRequest& request);

/// A row's position as it is kriged; NaN unless it is finite. Throws InputError for one that is not
/// on the globe.
Vector3 AdmittedSite(const Vector3& position, const SpatialRequest& request);

}

#endif
