/**
 * @class vtkBoundedSurfaceFilter
 * @brief What the filters of BoundedSurfaces have in common.
 *
 * A subclass builds a C1 surface through an array of its input, proves that it keeps the
 * bounds asked for, and samples it as OutputType says. The proof and the counts are in the
 * output's field data. Composite inputs are served block by block; the pieces of
 * a partitioned data set are parts of one block.
 *
 * Input that cannot be served gives one error, an empty output, and a GetErrorCode other than 0.
 * If the output is an image or another grid, the request also fails, so nothing downstream runs.
 *
 * The extent and the place of such an output depend on the data. UpdateInformation therefore
 * updates the input for it, on all processes of the Controller together.
 *
 * Input port 1 is the optional Probe, and port 3 the optional Zones.
 */

#ifndef vtkBoundedSurfaceFilter_h
#define vtkBoundedSurfaceFilter_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkDataObjectAlgorithm.h"
#include "vtkDataSet.h"                // for SetProbeData
#include "vtkMultiProcessController.h" // for Controller
#include "vtkSmartPointer.h"           // for Controller

#include <functional> // for Preview
#include <memory>     // for Requests
#include <string>     // for ExtraArrays
#include <vector>     // for ExtraArrays

#ifndef __VTK_WRAP__
namespace bounded
{
struct Job;
struct OutputSettings;
class PendingRequests;
}
#endif

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkBoundedSurfaceFilter : public vtkDataObjectAlgorithm
{
public:
  vtkTypeMacro(vtkBoundedSurfaceFilter, vtkDataObjectAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The last four are for scattered data only.
  enum BoundModes
  {
    BOUND_NONE = 0,
    BOUND_CONSTANT = 1,
    BOUND_DATA_RANGE = 2,
    BOUND_LOCAL_RANGE = 3,
    BOUND_EXPRESSION = 4,
    BOUND_ARRAY = 5,
    /// 0, if the data keep to one side of it.
    BOUND_DATA_SIGN = 6
  };

  enum OutOfRangePolicies
  {
    OUT_OF_RANGE_ERROR = 0,
    OUT_OF_RANGE_CLAMP_DATA = 1
  };

  enum OutputTypes
  {
    OUTPUT_SURFACE = 0,
    OUTPUT_IMAGE = 1,
    OUTPUT_PROBE = 2,
    OUTPUT_BEZIER_CELLS = 3,
    OUTPUT_SITES = 4,
    /// For grids only.
    OUTPUT_RECTILINEAR_GRID = 5,
    /// These two are tables, and the last is for kriging only.
    OUTPUT_VOLUMES = 6,
    OUTPUT_VARIOGRAM = 7
  };

  enum HeightModes
  {
    /// HeightScale times the value.
    HEIGHT_VALUE = 0,
    HEIGHT_FLAT = 1,
    /// From 0 at the lowest value to HeightScale fifths of the map's longer side at the highest.
    HEIGHT_RELIEF = 2
  };

  /// The indices of SetInputArrayToProcess.
  enum ArrayRoles
  {
    ARRAY_SCALARS = 0,
    ARRAY_GRADIENTS = 1,
    ARRAY_LOWER = 2,
    ARRAY_UPPER = 3,
    ARRAY_NOISE = 4
  };

  /// The array to interpolate: the points', or else the cells' of that name. Unless set: the active
  /// scalars, else the first array.
  void SetScalars(const char* name);

  /// The point array of gradients, with 2 or 3 components, for the gradient method Array.
  void SetGradients(const char* name);

  ///@{
  /// More point arrays to interpolate with the same settings.
  void AddExtraArray(const char* name);
  void ClearExtraArrays();
  void SetExtraArrays(const std::vector<std::string>& names);
  std::vector<std::string> GetExtraArrays() const { return this->ExtraArrays; }
  ///@}

  ///@{
  /// The points to sample for OUTPUT_PROBE.
  void SetProbeConnection(vtkAlgorithmOutput* connection);
  void SetProbeData(vtkDataSet* probe);
  ///@}

  ///@{
  /// For OUTPUT_VOLUMES: closed lines or polygons, each zone of which gets a row.
  void SetZonesConnection(vtkAlgorithmOutput* connection);
  void SetZonesData(vtkDataSet* zones);
  ///@}

  ///@{
  /// For OUTPUT_VOLUMES: what above and below refer to.
  vtkSetMacro(Level, double);
  vtkGetMacro(Level, double);
  ///@}

  ///@{
  /// One of BoundModes.
  vtkSetClampMacro(LowerBoundMode, int, BOUND_NONE, BOUND_DATA_SIGN);
  vtkGetMacro(LowerBoundMode, int);
  vtkSetClampMacro(UpperBoundMode, int, BOUND_NONE, BOUND_DATA_SIGN);
  vtkGetMacro(UpperBoundMode, int);
  ///@}

  ///@{
  /// The bounds for BOUND_CONSTANT.
  vtkSetMacro(LowerBound, double);
  vtkGetMacro(LowerBound, double);
  vtkSetMacro(UpperBound, double);
  vtkGetMacro(UpperBound, double);
  ///@}

  ///@{
  /// What happens to data beyond a bound: one of OutOfRangePolicies.
  vtkSetClampMacro(OutOfRange, int, OUT_OF_RANGE_ERROR, OUT_OF_RANGE_CLAMP_DATA);
  vtkGetMacro(OutOfRange, int);
  ///@}

  ///@{
  /// One of OutputTypes.
  vtkSetClampMacro(OutputType, int, OUTPUT_SURFACE, OUTPUT_VARIOGRAM);
  vtkGetMacro(OutputType, int);
  ///@}

  ///@{
  /// Segments per edge; 0 picks as many as keep the result smooth and interactive.
  vtkSetClampMacro(Refinement, int, 0, VTK_INT_MAX);
  vtkGetMacro(Refinement, int);
  ///@}

  ///@{
  /// How far a point is lifted off the input's plane: one of HeightModes.
  vtkSetClampMacro(HeightMode, int, HEIGHT_VALUE, HEIGHT_RELIEF);
  vtkGetMacro(HeightMode, int);
  ///@}

  ///@{
  /// The factor of that height.
  vtkSetMacro(HeightScale, double);
  vtkGetMacro(HeightScale, double);
  ///@}

  ///@{
  /// Adds the exact gradient of each array, as `<name>_Gradient`.
  vtkSetMacro(ComputeGradient, bool);
  vtkGetMacro(ComputeGradient, bool);
  vtkBooleanMacro(ComputeGradient, bool);
  ///@}

  ///@{
  /// In GiB for each process; 0 is most of what is available. Larger work is refused.
  vtkSetClampMacro(MemoryLimit, double, 0, VTK_DOUBLE_MAX);
  vtkGetMacro(MemoryLimit, double);
  ///@}

  ///@{
  /// The processes among which the input is divided. The global controller unless set; with none,
  /// each process works alone. So does one that is not asked for one of as many pieces as there
  /// are processes: it takes the whole input, and gives its piece of the one surface.
  /// Even so, all processes must update an Image or a Rectilinear Grid, and not only one of them.
  void SetController(vtkMultiProcessController* controller);
  vtkMultiProcessController* GetController() const { return this->Controller; }
  ///@}

  /// For the panel: the last execution's reports, advice and error, as JSON. Its form may change.
  const char* GetResult() const { return this->Result.c_str(); }

protected:
  vtkBoundedSurfaceFilter();
  ~vtkBoundedSurfaceFilter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  /// Fills `job.Output` for one data set, or throws one of the errors of Core/Common/Errors.h.
  virtual void Interpolate(bounded::Job& job) = 0;

  bounded::OutputSettings GetOutputSettings() const;

  /// For RequestInformation. Updates the input and the Boundary, and calls `look` with their job.
  /// Data that change in time are shown at up to `mostTimes` time steps, the first one last; with
  /// 1, at their present time. Errors are left for RequestData to meet again. Collective.
  void Preview(vtkInformationVector** inputs, vtkInformation* output, int mostTimes,
    int ghostLevels, const std::function<void(bounded::Job&)>& look);
#endif

  /// The type of the output for one input data set, as in vtkType.h. `input` may be null.
  virtual int GetOutputDataType(vtkDataSet* input, vtkDataSet* probe);

  /// Whether the processes of the Controller serve this request of the output together.
  bool IsCollective(vtkInformation* request) const;

  /// Whether each process needs all of an input, and needs it only for RequestData.
  virtual bool IsNeededWhole(int port) const;

  /// Selects a point array for one of ArrayRoles.
  void SelectArray(int role, const char* name);

  int LowerBoundMode = BOUND_NONE;
  int UpperBoundMode = BOUND_NONE;
  double LowerBound = 0;
  double UpperBound = 1;
  int OutOfRange = OUT_OF_RANGE_ERROR;
  int OutputType = OUTPUT_SURFACE;
  int Refinement = 0;
  int HeightMode = HEIGHT_VALUE;
  double HeightScale = 1;
  bool ComputeGradient = false;
  double Level = 0;
  double MemoryLimit = 0;
  std::vector<std::string> ExtraArrays;
  vtkSmartPointer<vtkMultiProcessController> Controller;

private:
  vtkBoundedSurfaceFilter(const vtkBoundedSurfaceFilter&) = delete;
  void operator=(const vtkBoundedSurfaceFilter&) = delete;

#ifndef __VTK_WRAP__
  void InterpolateAll(bounded::Job& job, vtkDataObject* output);

  std::unique_ptr<bounded::PendingRequests> Requests;
#endif

  std::string Result;
  /// The error of the last update, if it was reported and no setting or input has changed since.
  std::string ReportedError;
  /// The Probe or the Boundary changes in time.
  bool OtherInputsHaveTime = false;
};

#endif
