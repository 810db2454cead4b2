#ifndef BoundedSurfaces_Pipeline_Scattered_Request_h
#define BoundedSurfaces_Pipeline_Scattered_Request_h

#include "Core/Scattered/Scheme/Fit.h"
#include "Core/Scattered/Sites/PlaneFinder.h"
#include "Pipeline/Job.h"

namespace bounded
{

enum class OutputKind
{
  Surface,
  Image,
  Probe,
  BezierCells,
  Sites
};

struct OutputRequest
{
  OutputKind Kind;
  int Refinement;
  double HeightScale;
  bool ComputeGradient;
  std::array<int, 2> ImageDimensions;
  std::optional<Box> ImageBounds;
  /// The points of the Boundary, which become sites of the mesh too.
  std::int64_t BoundaryPoints = 0;

  /// The segments per edge of a Surface or Sites output.
  int Segments(std::int64_t siteCount) const;
};

/// Where a curved bound comes from.
struct BoundSource
{
  std::string Expression;
  std::string Array;
};

/// A scattered filter's properties, in the core's terms. The enumerations here and in the core
/// list their values in the order of the filter's.
struct ScatteredRequest
{
  std::string SchemeName;
  bool UseElevation = false;
  /// Empty for the default array.
  std::string Scalars;
  std::vector<std::string> ExtraArrays;
  /// Set for the gradient method Array.
  std::optional<std::string> Gradients;

  /// An Expression's formula is filled in once the sites' coordinates are known.
  FitSettings Fitting;
  BoundSource Lower;
  BoundSource Upper;
  bool ClampData = false;

  PlaneChoice PlaneOfSites = PlaneChoice::Automatic;
  /// Not set if duplicates are an error.
  std::optional<MergeRule> Duplicates;
  /// The settings alone, without the data.
  TriangulationInput Layout;
  bool CrossValidate = false;
  OutputRequest Output{};
};

/// Throws InputError for settings that no input could be served with.
void RequireSensible(const ScatteredRequest& request);

}

#endif
