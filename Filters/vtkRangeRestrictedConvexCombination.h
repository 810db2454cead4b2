/**
 * @class vtkRangeRestrictedConvexCombination
 * @brief A C1 rational surface through scattered data that is proven to keep its bounds.
 *
 * On each Delaunay triangle three cubics are blended, each of which joins one neighbour smoothly.
 * Where no such patch can be shown to keep the bounds, the triangle is split as in
 * vtkNonNegativeCloughTocher and counted. By default the surface stays within the range of the
 * data. It reproduces quadratics, or cubics with INNER_CUBIC_PRECISION.
 *
 * After Saaban, Piah and Majid, and Karim et al. (2020), with the corrections that
 * Documentation/Methods/schemes.md lists.
 */

#ifndef vtkRangeRestrictedConvexCombination_h
#define vtkRangeRestrictedConvexCombination_h

#include "vtkScatteredSurfaceFilter.h"

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkRangeRestrictedConvexCombination
  : public vtkScatteredSurfaceFilter
{
public:
  static vtkRangeRestrictedConvexCombination* New();
  vtkTypeMacro(vtkRangeRestrictedConvexCombination, vtkScatteredSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum BlendWeightRules
  {
    BLEND_PRODUCT = 0,
    BLEND_SQUARED_PRODUCT = 1
  };

  ///@{
  /// One of BlendWeightRules.
  vtkSetClampMacro(BlendWeights, int, BLEND_PRODUCT, BLEND_SQUARED_PRODUCT);
  vtkGetMacro(BlendWeights, int);
  ///@}

  ///@{
  /// Karim's alpha, beta and gamma, each at least 0; used with INNER_CUBIC_PRECISION. They move
  /// only the inner ordinates, and any but (1, 1, 1) give up reproducing even planes.
  vtkSetVector3Macro(ShapeParameters, double);
  vtkGetVector3Macro(ShapeParameters, double);
  ///@}

protected:
  vtkRangeRestrictedConvexCombination();
  ~vtkRangeRestrictedConvexCombination() override = default;

#ifndef __VTK_WRAP__
  std::string ChooseScheme(bounded::Scheme& scheme) const override;
#endif

  int BlendWeights = BLEND_PRODUCT;
  double ShapeParameters[3] = { 1, 1, 1 };

private:
  vtkRangeRestrictedConvexCombination(const vtkRangeRestrictedConvexCombination&) = delete;
  void operator=(const vtkRangeRestrictedConvexCombination&) = delete;
};

#endif
