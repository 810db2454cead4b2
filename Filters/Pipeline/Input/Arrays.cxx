#include "Pipeline/Input/Arrays.h"

#include <vtkArrayDispatch.h>
#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkFloatArray.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkRectilinearGrid.h>
#include <vtkTypeInt64Array.h>

namespace bounded
{

InputError CellArrayError(const char* property, const std::string& name)
{
  return InputError(
    Message(Property(property), ": '", name, "' is not a point array, as the values are.")
      .Remedy(UseFilter("Cell Data to Point Data"), " first"));
}

std::vector<std::string> DistinctNames(
  const std::string& first, const std::vector<std::string>& others)
{
  std::vector<std::string> names{ first };
  for (const std::string& name : others)
  {
    if (std::find(names.begin(), names.end(), name) == names.end())
    {
      names.push_back(name);
    }
  }
  return names;
}

vtkDataArray* RequirePointArray(
  vtkDataSet* input, const std::string& name, const char* property, int fewest, int most)
{
  if (name.empty())
  {
    throw InputError(
      Message(Property(property), " is not set.").Remedy("choose a point array for it"));
  }
  vtkPointData* arrays = input->GetPointData();
  vtkDataArray* array = arrays->GetArray(name.c_str());
  if (!array && arrays->HasArray(name.c_str()))
  {
    throw InputError(Message(Property(property), ": the array '", name, "' is not numeric.")
                       .Remedy("choose another"));
  }
  if (!array && input->GetCellData()->HasArray(name.c_str()))
  {
    throw CellArrayError(property, name);
  }
  if (!array)
  {
    std::string present;
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
    {
      const char* other = arrays->GetArrayName(i);
      present += Text(i > 0 ? ", '" : "'", other ? other : "", "'");
    }
    throw InputError(Message(Property(property), ": the input has no point array named '", name,
      "'. It has ", present.empty() ? "none" : present, "."));
  }
  const int components = array->GetNumberOfComponents();
  if (components < fewest || components > most)
  {
    throw InputError(Message(Property(property), ": the array '", name, "' has ", components,
      components == 1 ? " component" : " components", ", but needs ", fewest,
      most > fewest ? Text(" or ", most) : "", ".")
                       .Remedy(UseFilter("Calculator"), " to make a suitable one"));
  }
  if (array->GetNumberOfTuples() != input->GetNumberOfPoints())
  {
    throw InputError(
      Message(Property(property), ": the array '", name, "' has ", array->GetNumberOfTuples(),
        " values for ", input->GetNumberOfPoints(), " points. Mend the input."));
  }
  return array;
}

Buffer<double> ReadComponent(vtkDataArray* array, int component, Executor& executor)
{
  Buffer<double> values(array->GetNumberOfTuples());
  const auto read = [&](auto* typed)
  {
    executor.ForEach(array->GetNumberOfTuples(),
      [&](vtkIdType i)
      { values[i] = static_cast<double>(typed->GetTypedComponent(i, component)); });
  };
  if (!vtkArrayDispatch::Dispatch::Execute(array, read))
  {
    // Other kinds of array may not be safe to read from several threads.
    for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i)
    {
      values[i] = array->GetComponent(i, component);
    }
  }
  return values;
}

PointReader::PointReader(vtkDataSet* input)
  : Input(input)
  , PointCount(input ? input->GetNumberOfPoints() : 0)
{
  if (this->PointCount == 0)
  {
    return;
  }
  // VTK promises that GetPoint is safe in threads once it has been called from one.
  Vector3 first;
  input->GetPoint(0, first.data());
  if (auto* pointSet = vtkPointSet::SafeDownCast(input))
  {
    vtkDataArray* coordinates = pointSet->GetPoints()->GetData();
    auto* doubles = vtkAOSDataArrayTemplate<double>::FastDownCast(coordinates);
    auto* floats = vtkAOSDataArrayTemplate<float>::FastDownCast(coordinates);
    this->Doubles = doubles ? doubles->GetPointer(0) : nullptr;
    this->Floats = floats ? floats->GetPointer(0) : nullptr;
    this->Single = coordinates->GetDataType() == VTK_FLOAT;
  }
  else if (auto* lines = vtkRectilinearGrid::SafeDownCast(input))
  {
    for (vtkDataArray* coordinates :
      { lines->GetXCoordinates(), lines->GetYCoordinates(), lines->GetZCoordinates() })
    {
      this->Single = this->Single ||
        (coordinates && coordinates->GetNumberOfTuples() > 1 &&
          coordinates->GetDataType() == VTK_FLOAT);
    }
  }
}

PointSource PointsOf(vtkDataSet* data)
{
  const PointReader points(data);
  return { points.Count(), [points](std::size_t i) { return points[i]; }, points.Precision() };
}

vtkSmartPointer<vtkCellArray> NewCells(
  std::size_t count, int cellSize, vtkTypeInt64*& connectivity, Executor& executor)
{
  const auto offsets = NewArray<vtkTypeInt64Array>("offsets", 1, count + 1);
  const auto points = NewArray<vtkTypeInt64Array>("connectivity", 1, count * cellSize);
  vtkTypeInt64* starts = offsets->GetPointer(0);
  executor.ForEach(count + 1,
    [&](std::size_t cell) { starts[cell] = static_cast<vtkTypeInt64>(cell) * cellSize; });
  connectivity = points->GetPointer(0);
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(offsets, points);
  return cells;
}

vtkSmartPointer<vtkDataArray> NewValidMask(vtkDataArray* values, Executor& executor)
{
  const auto mask = NewArray<vtkCharArray>(ValidMaskName, 1, values->GetNumberOfTuples());
  const auto fill = [&, to = mask->GetPointer(0)](auto* typed)
  {
    executor.For(typed->GetNumberOfTuples(), 64 * Executor::Grain,
      [from = typed->GetPointer(0), width = typed->GetNumberOfComponents(), to](
        std::size_t begin, std::size_t end)
      {
        for (std::size_t i = begin; i < end; ++i)
        {
          to[i] = static_cast<char>(!std::isnan(from[i * width]));
        }
      });
  };
  auto* floats = vtkAOSDataArrayTemplate<float>::FastDownCast(values);
  floats ? fill(floats) : fill(vtkAOSDataArrayTemplate<double>::FastDownCast(values));
  return mask;
}

}
