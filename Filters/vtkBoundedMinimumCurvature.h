/**
 * @class vtkBoundedMinimumCurvature
 * @brief The surface of least bending, with faults, break lines and shores, proven to keep its
 * bounds.
 *
 * A Clough-Tocher spline minimises its misfit to the data plus the energy of a plate in tension
 * (Briggs 1974; Smith and Wessel 1990), on a mesh that is cut along the lines. The noise and the
 * tension are found from the data, unless they are set, and are reported. Bounds and monotone
 * directions are constraints of that minimum, and are then proven from the finished ordinates.
 *
 * The surface is C1 away from the lines. It may jump at a fault, and crease along a break line.
 * Lines may cross, overlap and stop just short of each other.
 *
 * InnerOrdinates has no effect. Under MPI, each rank solves the
 * whole problem.
 *
 * @sa vtkBoundedKriging
 */

#ifndef vtkBoundedMinimumCurvature_h
#define vtkBoundedMinimumCurvature_h

#include "vtkSmoothingSurfaceFilter.h"

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkBoundedMinimumCurvature : public vtkSmoothingSurfaceFilter
{
public:
  static vtkBoundedMinimumCurvature* New();
  vtkTypeMacro(vtkBoundedMinimumCurvature, vtkSmoothingSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum BoundaryValueModes
  {
    BOUNDARY_VALUE_FREE = 0,
    BOUNDARY_VALUE_CONSTANT = 1
  };

  enum MonotoneModes
  {
    MONOTONE_NONE = 0,
    MONOTONE_INCREASING = 1,
    MONOTONE_DECREASING = 2
  };

  enum TensionModes
  {
    TENSION_AUTOMATIC = 0,
    TENSION_NONE = 1,
    TENSION_CONSTANT = 2
  };

  ///@{
  /// Lines or polygons across which the surface may jump. Their z is ignored. A point on a fault
  /// belongs to its east side, or to its north side if it runs within a degree of east.
  void SetFaultsConnection(vtkAlgorithmOutput* connection);
  void SetFaultsData(vtkDataSet* faults);
  ///@}

  ///@{
  /// Lines or polygons that the surface holds. Their values come from a point array named as
  /// Scalars, else from z.
  void SetBreakLinesConnection(vtkAlgorithmOutput* connection);
  void SetBreakLinesData(vtkDataSet* lines);
  ///@}

  ///@{
  /// A line that ends within this distance of another is joined to it; 0 finds it.
  vtkSetMacro(SnapTolerance, double);
  vtkGetMacro(SnapTolerance, double);
  ///@}

  ///@{
  /// One of BoundaryValueModes. BOUNDARY_VALUE_CONSTANT needs DOMAIN_BOUNDARY.
  vtkSetClampMacro(BoundaryValueMode, int, BOUNDARY_VALUE_FREE, BOUNDARY_VALUE_CONSTANT);
  vtkGetMacro(BoundaryValueMode, int);
  ///@}

  ///@{
  /// For BOUNDARY_VALUE_CONSTANT: the value that is held along the Boundary.
  vtkSetMacro(BoundaryValue, double);
  vtkGetMacro(BoundaryValue, double);
  ///@}

  ///@{
  /// One of MonotoneModes. It does not hold across a fault or a gap in the domain.
  vtkSetClampMacro(MonotoneX, int, MONOTONE_NONE, MONOTONE_DECREASING);
  vtkGetMacro(MonotoneX, int);
  ///@}

  ///@{
  /// The same along y.
  vtkSetClampMacro(MonotoneY, int, MONOTONE_NONE, MONOTONE_DECREASING);
  vtkGetMacro(MonotoneY, int);
  ///@}

  ///@{
  /// One of TensionModes.
  vtkSetClampMacro(Tension, int, TENSION_AUTOMATIC, TENSION_CONSTANT);
  vtkGetMacro(Tension, int);
  ///@}

  ///@{
  /// For TENSION_CONSTANT: the length beyond which the plate acts as a membrane.
  vtkSetMacro(TensionLength, double);
  vtkGetMacro(TensionLength, double);
  ///@}

  ///@{
  /// The mesh's longest edge; 0 finds it.
  vtkSetMacro(MeshSize, double);
  vtkGetMacro(MeshSize, double);
  ///@}

protected:
  vtkBoundedMinimumCurvature();
  ~vtkBoundedMinimumCurvature() override = default;

#ifndef __VTK_WRAP__
  std::string ChooseScheme(bounded::Scheme& scheme) const override;
  void ChooseField(const bounded::Job& job, bounded::ScatteredRequest& request) override;
#endif

  double SnapTolerance = 0;
  int BoundaryValueMode = BOUNDARY_VALUE_FREE;
  double BoundaryValue = 0;
  int MonotoneX = MONOTONE_NONE;
  int MonotoneY = MONOTONE_NONE;

  int Tension = TENSION_AUTOMATIC;
  double TensionLength = 1;
  double MeshSize = 0;

private:
  vtkBoundedMinimumCurvature(const vtkBoundedMinimumCurvature&) = delete;
  void operator=(const vtkBoundedMinimumCurvature&) = delete;
};

#endif
