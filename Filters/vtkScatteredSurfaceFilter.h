/**
 * @class vtkScatteredSurfaceFilter
 * @brief What the filters for scattered data have in common: all but the scheme.
 *
 * The points of the input are projected on a plane and triangulated, a gradient is estimated at
 * each, and the subclass's scheme builds a C1 surface that keeps the bounds. The triangulation is
 * kept while the positions stay the same.
 *
 * With a cell array, the sites are the cells' centres, and the map covers the cells.
 *
 * An Image has the same extent and place at all time steps.
 *
 * Input port 2 is the optional Boundary.
 */

#ifndef vtkScatteredSurfaceFilter_h
#define vtkScatteredSurfaceFilter_h

#include "vtkBoundedSurfaceFilter.h"

#include <memory> // for Triangulations

#ifndef __VTK_WRAP__
namespace bounded
{
struct Box;
struct FitCaches;
class Message;
struct OutputRequest;
struct Scheme;
class ScatteredFit;
struct ScatteredRequest;
}
#endif

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkScatteredSurfaceFilter : public vtkBoundedSurfaceFilter
{
public:
  vtkTypeMacro(vtkScatteredSurfaceFilter, vtkBoundedSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum GradientMethods
  {
    GRADIENT_AUTOMATIC = 0,
    GRADIENT_TRIANGLE_AVERAGE = 1,
    GRADIENT_CUBIC_FIT = 2,
    GRADIENT_ARRAY = 3
  };

  enum InnerOrdinateRules
  {
    INNER_LINEAR_NORMAL = 0,
    INNER_CUBIC_PRECISION = 1
  };

  enum Planes
  {
    PLANE_AUTOMATIC = 0,
    PLANE_XY = 1,
    PLANE_XZ = 2,
    PLANE_YZ = 3,
    PLANE_BEST_FIT = 4
  };

  enum DuplicatePolicies
  {
    DUPLICATES_AVERAGE = 0,
    DUPLICATES_MINIMUM = 1,
    DUPLICATES_MAXIMUM = 2,
    DUPLICATES_ERROR = 3
  };

  enum Domains
  {
    DOMAIN_CONVEX_HULL = 0,
    DOMAIN_BOUNDING_BOX = 1,
    DOMAIN_INPUT_TRIANGLES = 2,
    DOMAIN_BOUNDARY = 3,
    /// A box that holds the sites, the Image and the Probe's points.
    DOMAIN_WHOLE_OUTPUT = 4
  };

  ///@{
  /// Interpolates the points' height over the plane, as `Elevation`, in place of Scalars. An input
  /// without arrays does so anyway.
  vtkSetMacro(UseElevation, bool);
  vtkGetMacro(UseElevation, bool);
  vtkBooleanMacro(UseElevation, bool);
  ///@}

  ///@{
  /// For a vtkTable as the input: the columns of the coordinates. "Automatic" finds them as
  /// vtkScatteredPointsReader does.
  vtkSetStdStringFromCharMacro(XColumn);
  vtkGetCharFromStdStringMacro(XColumn);
  vtkSetStdStringFromCharMacro(YColumn);
  vtkGetCharFromStdStringMacro(YColumn);
  ///@}

  /// For the panel: the column that is interpolated unless Scalars is set. It is empty unless the
  /// input is a vtkTable, and up to date.
  const char* GetLikeliestColumn();

  ///@{
  /// Takes Scalars and ExtraArrays as layers, in the order that their data have, and proves that
  /// they never cross. The bounds then apply to Scalars alone.
  vtkSetMacro(Stacking, bool);
  vtkGetMacro(Stacking, bool);
  vtkBooleanMacro(Stacking, bool);
  ///@}

  ///@{
  /// For BOUND_EXPRESSION: a polynomial in `x` and `y` of degree 3 at most.
  vtkSetStdStringFromCharMacro(LowerExpression);
  vtkGetCharFromStdStringMacro(LowerExpression);
  vtkSetStdStringFromCharMacro(UpperExpression);
  vtkGetCharFromStdStringMacro(UpperExpression);
  ///@}

  ///@{
  /// For BOUND_ARRAY: the point array that holds the bound at each site.
  void SetLowerArray(const char* name);
  void SetUpperArray(const char* name);
  ///@}

  ///@{
  /// One of GradientMethods.
  vtkSetClampMacro(GradientMethod, int, GRADIENT_AUTOMATIC, GRADIENT_ARRAY);
  vtkGetMacro(GradientMethod, int);
  ///@}

  ///@{
  /// One of InnerOrdinateRules.
  vtkSetClampMacro(InnerOrdinates, int, INNER_LINEAR_NORMAL, INNER_CUBIC_PRECISION);
  vtkGetMacro(InnerOrdinates, int);
  ///@}

  ///@{
  /// One of Planes.
  vtkSetClampMacro(Plane, int, PLANE_AUTOMATIC, PLANE_BEST_FIT);
  vtkGetMacro(Plane, int);
  ///@}

  ///@{
  /// Scales both axes to the same extent before triangulating, for axes in different units.
  vtkSetMacro(NormalizeAxes, bool);
  vtkGetMacro(NormalizeAxes, bool);
  vtkBooleanMacro(NormalizeAxes, bool);
  ///@}

  ///@{
  /// What becomes of rows at the same position: one of DuplicatePolicies.
  vtkSetClampMacro(Duplicates, int, DUPLICATES_AVERAGE, DUPLICATES_ERROR);
  vtkGetMacro(Duplicates, int);
  ///@}

  ///@{
  /// Rows within this distance count as the same position.
  vtkSetMacro(MergeTolerance, double);
  vtkGetMacro(MergeTolerance, double);
  ///@}

  ///@{
  /// One of Domains.
  vtkSetClampMacro(Domain, int, DOMAIN_CONVEX_HULL, DOMAIN_WHOLE_OUTPUT);
  vtkGetMacro(Domain, int);
  ///@}

  ///@{
  /// For DOMAIN_BOUNDING_BOX: the share of the box's width and height added on each side.
  vtkSetMacro(Margin, double);
  vtkGetMacro(Margin, double);
  ///@}

  ///@{
  /// For DOMAIN_BOUNDARY: closed lines or polygons, holes included.
  void SetBoundaryConnection(vtkAlgorithmOutput* connection);
  void SetBoundaryData(vtkDataSet* boundary);
  ///@}

  ///@{
  /// Unless 0, triangles with a longer edge are left out.
  vtkSetMacro(MaxEdgeLength, double);
  vtkGetMacro(MaxEdgeLength, double);
  ///@}

  ///@{
  /// The number of points of an OUTPUT_IMAGE along each axis of the plane.
  vtkSetVector2Macro(ImageDimensions, int);
  vtkGetVector2Macro(ImageDimensions, int);
  ///@}

  ///@{
  /// Its (xmin, xmax, ymin, ymax) in the plane; all 0 stands for a box around the sites and,
  /// with DOMAIN_BOUNDARY, the Boundary.
  vtkSetVector4Macro(ImageBounds, double);
  vtkGetVector4Macro(ImageBounds, double);
  ///@}

  ///@{
  /// Unless 0, the Image has square pixels of this size at its multiples, in place of
  /// ImageDimensions.
  vtkSetMacro(ImageSpacing, double);
  vtkGetMacro(ImageSpacing, double);
  ///@}

  ///@{
  /// Predicts each site from the surface built without it, and reports the errors.
  vtkSetMacro(CrossValidate, bool);
  vtkGetMacro(CrossValidate, bool);
  vtkBooleanMacro(CrossValidate, bool);
  ///@}

protected:
  vtkScatteredSurfaceFilter();
  ~vtkScatteredSurfaceFilter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  void Interpolate(bounded::Job& job) override;

  /// Sets the kind of patch and its options, and returns the scheme's name for the Summary. Throws
  /// InputError for settings that the scheme cannot serve.
  virtual std::string ChooseScheme(bounded::Scheme& scheme) const = 0;

  /// Adds to the request, for values and gradients that are not simply the data's.
  virtual void ChooseField(const bounded::Job& /*job*/, bounded::ScatteredRequest& /*request*/) {}
#endif

  bool UseElevation = false;
  std::string XColumn = "Automatic";
  std::string YColumn = "Automatic";
  bool Stacking = false;
  std::string LowerExpression = "0";
  std::string UpperExpression = "1";
  int GradientMethod = GRADIENT_AUTOMATIC;
  int InnerOrdinates = INNER_LINEAR_NORMAL;
  int Plane = PLANE_AUTOMATIC;
  bool NormalizeAxes = false;
  int Duplicates = DUPLICATES_AVERAGE;
  double MergeTolerance = 0;
  int Domain = DOMAIN_CONVEX_HULL;
  double Margin = 0;
  double MaxEdgeLength = 0;
  int ImageDimensions[2] = { 512, 512 };
  double ImageBounds[4] = { 0, 0, 0, 0 };
  double ImageSpacing = 0;
  bool CrossValidate = false;

private:
  vtkScatteredSurfaceFilter(const vtkScatteredSurfaceFilter&) = delete;
  void operator=(const vtkScatteredSurfaceFilter&) = delete;

#ifndef __VTK_WRAP__
  /// Calls `work` with the job's fit, which is ready to run, and with advice on reading the input.
  void PrepareFit(bounded::Job& job,
    const std::function<void(bounded::ScatteredFit&, const std::vector<bounded::Message>&)>& work);
  bounded::ScatteredRequest MakeRequest(const bounded::Job& job, bool onCells);
  bounded::OutputRequest MakeOutputRequest() const;
  void AnnounceImage(vtkInformationVector** inputs, vtkInformation* output);

  /// What ImageBounds default to, as the information pass found it. It may be empty.
  std::unique_ptr<bounded::Box> AnnouncedBox;
  std::unique_ptr<bounded::FitCaches> Caches;
#endif
  std::string LikeliestColumn;
};

#endif
