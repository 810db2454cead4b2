#ifndef BoundedSurfaces_Driver_Scattered_Request_h
#define BoundedSurfaces_Driver_Scattered_Request_h

#include "Core/Curvature/MinimumCurvature.h"
#include "Core/Kriging/Krige.h"
#include "Core/Scattered/Sites/PlaneFinder.h"
#include "Driver/OutputSettings.h"

namespace bounded
{

struct OutputRequest : OutputSettings
{
  std::array<int, 2> ImageDimensions;
  std::optional<Box> ImageBounds;
  /// Unless 0, it decides the two above; see FitPixels.
  double ImageSpacing = 0;

  bool StandardErrors = false;
  bool ReadingErrors = false;
  /// Set if the probability of exceeding it is wanted.
  std::optional<double> Threshold{};
  /// The segments of the Boundary, whose ends become sites of the mesh too.
  std::int64_t BoundaryPoints = 0;
  /// The Domain is Whole Output, which says nothing of where a volume is wanted.
  bool DomainIsAutomatic = false;

  bool WithErrors() const { return this->StandardErrors || this->ReadingErrors || this->Threshold; }
  /// The segments per edge of a Surface or Sites output.
  int Segments(std::int64_t siteCount) const;
};

/// A scattered filter's properties, in the core's terms.
struct ScatteredRequest
{
  std::string SchemeName;
  /// The points' height is interpolated in place of Scalars.
  bool OfElevation = false;
  /// The sites are the centres of cells, which the map is to cover.
  bool OnCells = false;
  /// Scalars or "Elevation", and then the ExtraArrays.
  std::vector<std::string> Arrays;
  /// The arrays are layers that must not cross.
  bool Stacking = false;
  /// Set for the gradient method Array.
  std::optional<std::string> Gradients;

  ScatteredOptions Options;
  /// For the bound mode Array.
  std::string LowerArray;
  std::string UpperArray;

  /// Set for kriging.
  std::optional<KrigingSettings> Kriging;
  /// Set for minimum curvature.
  std::optional<CurvatureSettings> Curvature;
  std::optional<std::string> NoiseArray;
  bool Logarithms = false;
  std::vector<std::string> CovariateArrays;

  PlaneChoice PlaneOfSites = PlaneChoice::Automatic;

  /// The settings alone, without the data.
  TriangulationInput Layout;

  OutputRequest Output{};

  bool Stacked() const { return this->Stacking && this->Arrays.size() > 1; }

  /// Whether the surface has the data's triangles, and not a mesh of its own.
  bool OnDataTriangles() const { return !this->Kriging && !this->Curvature; }
};

/// Throws InputError for settings that no input could be served with.
void RequireSensible(const ScatteredRequest& request);

}

#endif
