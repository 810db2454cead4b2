/**
 * @class vtkBoundedKriging3D
 * @brief Kriges measurements in a volume, on a model or on the globe, within bounds.
 *
 * The noise, the smoothness and a range along each axis are found from the data, unless they are
 * set, and are reported. The kriged field itself is evaluated at the output's points. There is no
 * mesh and no certificate: a smooth limit, which changes only values close to a bound or beyond
 * it, keeps the bounds. Distances are straight lines. The field is kept while the data and the
 * model's settings stay the same.
 *
 * The OutputType is OUTPUT_IMAGE, OUTPUT_PROBE or OUTPUT_SITES. A bound is BOUND_NONE,
 * BOUND_CONSTANT, BOUND_DATA_RANGE or BOUND_DATA_SIGN. The superclass's Refinement, heights and
 * zones have no effect. An Image has the same extent and place at all time steps.
 *
 * @sa vtkBoundedKriging, whose enumerations it uses
 */

#ifndef vtkBoundedKriging3D_h
#define vtkBoundedKriging3D_h

#include "vtkBoundedKriging.h" // for the enumerations
#include "vtkBoundedSurfaceFilter.h"

#ifndef __VTK_WRAP__
namespace bounded
{
struct AnnouncedLattice;
class RowSource;
struct SitesInSpace;
class SpatialCache;
struct SpatialRequest;
}
#endif

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkBoundedKriging3D : public vtkBoundedSurfaceFilter
{
public:
  static vtkBoundedKriging3D* New();
  vtkTypeMacro(vtkBoundedKriging3D, vtkBoundedSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum CoordinateSystems
  {
    COORDINATES_CARTESIAN = 0,
    /// x and y are degrees on a sphere, z is ignored, and Range is in km.
    COORDINATES_LONGITUDE_LATITUDE = 1
  };

  ///@{
  /// One of CoordinateSystems, for the sites and the Probe.
  vtkSetClampMacro(Coordinates, int, COORDINATES_CARTESIAN, COORDINATES_LONGITUDE_LATITUDE);
  vtkGetMacro(Coordinates, int);
  ///@}

  ///@{
  /// For a vtkTable as the input: the columns of x and y. "Automatic" finds them as
  /// vtkScatteredPointsReader does.
  vtkSetStdStringFromCharMacro(XColumn);
  vtkGetCharFromStdStringMacro(XColumn);
  vtkSetStdStringFromCharMacro(YColumn);
  vtkGetCharFromStdStringMacro(YColumn);
  ///@}

  ///@{
  /// The column or point array of z; after a minus, it is counted downwards. For a table, or points
  /// that all have z = 0, "Automatic" takes one that is named like z, elevation or depth. "None"
  /// leaves the points where they are.
  vtkSetStdStringFromCharMacro(ZColumn);
  vtkGetCharFromStdStringMacro(ZColumn);
  ///@}

  /// For the panel: the point array or column that is interpolated unless Scalars is set. The input
  /// must be up to date.
  const char* GetLikeliestColumn();

  ///@{
  /// The model, as in vtkBoundedKriging. Range is the first of three ranges.
  vtkSetClampMacro(Noise, int, vtkBoundedKriging::NOISE_AUTOMATIC, vtkBoundedKriging::NOISE_ARRAY);
  vtkGetMacro(Noise, int);
  vtkSetMacro(NoiseLevel, double);
  vtkGetMacro(NoiseLevel, double);
  void SetNoiseArray(const char* name);
  vtkSetClampMacro(
    Smoothness, int, vtkBoundedKriging::SMOOTHNESS_AUTOMATIC, vtkBoundedKriging::SMOOTHNESS_9_2);
  vtkGetMacro(Smoothness, int);
  vtkSetMacro(Range, double);
  vtkGetMacro(Range, double);
  vtkSetMacro(Sill, double);
  vtkGetMacro(Sill, double);
  vtkSetClampMacro(Trend, int, vtkBoundedKriging::TREND_AUTOMATIC, vtkBoundedKriging::TREND_PLANE);
  vtkGetMacro(Trend, int);
  vtkSetClampMacro(Anisotropy, int, vtkBoundedKriging::ANISOTROPY_AUTOMATIC,
    vtkBoundedKriging::ANISOTROPY_CONSTANT);
  vtkGetMacro(Anisotropy, int);
  vtkSetClampMacro(
    Transform, int, vtkBoundedKriging::TRANSFORM_NONE, vtkBoundedKriging::TRANSFORM_LOG);
  vtkGetMacro(Transform, int);
  ///@}

  ///@{
  /// For ANISOTROPY_CONSTANT: the first range over the second, and over the third.
  vtkSetVector2Macro(AnisotropyRatios, double);
  vtkGetVector2Macro(AnisotropyRatios, double);
  ///@}

  ///@{
  /// For ANISOTROPY_CONSTANT, in degrees: the ranges begin along x, y and z, and are turned
  /// anticlockwise about the fixed x axis, then y, then z.
  vtkSetVector3Macro(AnisotropyAngles, double);
  vtkGetVector3Macro(AnisotropyAngles, double);
  ///@}

  ///@{
  /// The arrays on the uncertainty, as in vtkBoundedKriging.
  vtkSetMacro(ComputeStandardError, bool);
  vtkGetMacro(ComputeStandardError, bool);
  vtkBooleanMacro(ComputeStandardError, bool);
  vtkSetMacro(ComputeReadingError, bool);
  vtkGetMacro(ComputeReadingError, bool);
  vtkBooleanMacro(ComputeReadingError, bool);
  vtkSetMacro(ComputeExceedance, bool);
  vtkGetMacro(ComputeExceedance, bool);
  vtkBooleanMacro(ComputeExceedance, bool);
  vtkSetMacro(Threshold, double);
  vtkGetMacro(Threshold, double);
  ///@}

  ///@{
  /// Predicts each site without its whole hole, and reports the errors.
  vtkSetMacro(CrossValidate, bool);
  vtkGetMacro(CrossValidate, bool);
  vtkBooleanMacro(CrossValidate, bool);
  ///@}

  ///@{
  /// The number of points of an OUTPUT_IMAGE. Along an axis on which the sites are flat, it has
  /// one.
  vtkSetVector3Macro(ImageDimensions, int);
  vtkGetVector3Macro(ImageDimensions, int);
  ///@}

  ///@{
  /// Its (xmin, xmax, ymin, ymax, zmin, zmax); all 0 stands for the box around the sites.
  vtkSetVector6Macro(ImageBounds, double);
  vtkGetVector6Macro(ImageBounds, double);
  ///@}

  ///@{
  /// Unless 0, points that are more than this many ranges from every site get NaN.
  vtkSetMacro(MaxDistance, double);
  vtkGetMacro(MaxDistance, double);
  ///@}

protected:
  vtkBoundedKriging3D();
  ~vtkBoundedKriging3D() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  void Interpolate(bounded::Job& job) override;
#endif

  int Coordinates = COORDINATES_CARTESIAN;
  std::string XColumn = "Automatic";
  std::string YColumn = "Automatic";
  std::string ZColumn = "Automatic";
  int Noise = vtkBoundedKriging::NOISE_AUTOMATIC;
  double NoiseLevel = 0;
  int Smoothness = vtkBoundedKriging::SMOOTHNESS_AUTOMATIC;
  double Range = 0;
  double Sill = 0;
  int Trend = vtkBoundedKriging::TREND_AUTOMATIC;
  int Anisotropy = vtkBoundedKriging::ANISOTROPY_AUTOMATIC;
  int Transform = vtkBoundedKriging::TRANSFORM_NONE;
  double AnisotropyRatios[2] = { 1, 1 };
  double AnisotropyAngles[3] = { 0, 0, 0 };
  bool ComputeStandardError = false;
  bool ComputeReadingError = false;
  bool ComputeExceedance = false;
  double Threshold = 0;
  bool CrossValidate = false;
  int ImageDimensions[3] = { 64, 64, 64 };
  double ImageBounds[6] = { 0, 0, 0, 0, 0, 0 };
  double MaxDistance = 0;

private:
  vtkBoundedKriging3D(const vtkBoundedKriging3D&) = delete;
  void operator=(const vtkBoundedKriging3D&) = delete;

#ifndef __VTK_WRAP__
  /// Calls `work` with the job's request, its rows, and what was made of the input.
  void PrepareFit(bounded::Job& job,
    const std::function<void(const bounded::SpatialRequest&, const bounded::RowSource&,
      const bounded::SitesInSpace&)>& work);
  bounded::SpatialRequest MakeRequest(const bounded::Job& job, const bounded::SitesInSpace& sites);
  bool HasImageBounds() const;

  std::unique_ptr<bounded::AnnouncedLattice> Announced;
  std::unique_ptr<bounded::SpatialCache> Cache;
#endif
  std::string LikeliestColumn;
};

#endif
