#ifndef BoundedSurfaces_Pipeline_Input_Arrays_h
#define BoundedSurfaces_Pipeline_Input_Arrays_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Errors.h"
#include "Core/Common/Executor.h"
#include "Core/Common/Geometry.h"
#include "Core/Scattered/Sites/PlaneFinder.h"

#include <vtkCellArray.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkSmartPointer.h>

#include <new>
#include <string>

namespace bounded
{

/// The error for a cell array that was chosen for `property`.
InputError CellArrayError(const char* property, const std::string& name);

/// `first`, then those of `others` that do not repeat a name.
std::vector<std::string> DistinctNames(
  const std::string& first, const std::vector<std::string>& others);

/// A numeric point array with `fewest` to `most` components, or an InputError that names
/// `property` and says what to do.
vtkDataArray* RequirePointArray(
  vtkDataSet* input, const std::string& name, const char* property, int fewest = 1, int most = 1);

/// One component of an array of any numeric type, as doubles.
Buffer<double> ReadComponent(vtkDataArray* array, int component, Executor& executor);

/// The coordinates of a data set's points, from any thread.
class PointReader
{
public:
  /// `input` may be null.
  explicit PointReader(vtkDataSet* input);

  std::size_t Count() const { return this->PointCount; }

  /// The relative rounding error of the coordinates as they are stored.
  double Precision() const
  {
    return this->Single ? std::numeric_limits<float>::epsilon() : Epsilon;
  }

  Vector3 operator[](std::size_t point) const
  {
    if (this->Doubles)
    {
      const double* p = this->Doubles + 3 * point;
      return { p[0], p[1], p[2] };
    }
    if (this->Floats)
    {
      const float* p = this->Floats + 3 * point;
      return { p[0], p[1], p[2] };
    }
    Vector3 p;
    this->Input->GetPoint(static_cast<vtkIdType>(point), p.data());
    return p;
  }

private:
  vtkDataSet* Input;
  std::size_t PointCount;
  const double* Doubles = nullptr;
  const float* Floats = nullptr;
  bool Single = false;
};

/// The same for the core.
PointSource PointsOf(vtkDataSet* data);

/// An array that is not yet filled, on huge pages if it is large.
template <typename Array = vtkDoubleArray>
vtkSmartPointer<Array> NewArray(const std::string& name, int components, std::size_t tuples)
{
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  array->SetNumberOfTuples(static_cast<vtkIdType>(tuples));
  if (static_cast<std::size_t>(array->GetNumberOfTuples()) != tuples)
  {
    throw std::bad_alloc();
  }
  PreferHugePages(array->GetPointer(0), tuples * components * sizeof(typename Array::ValueType));
  return array;
}

/// Cells of `cellSize` points each; the caller fills `connectivity`.
vtkSmartPointer<vtkCellArray> NewCells(
  std::size_t count, int cellSize, vtkTypeInt64*& connectivity, Executor& executor);

constexpr const char* ValidMaskName = "vtkValidPointMask";

/// The array of that name: 0 where the first component of `values`, floats or doubles, is NaN.
vtkSmartPointer<vtkDataArray> NewValidMask(vtkDataArray* values, Executor& executor);

}

#endif
