#include "Pipeline/Input/Selection.h"

#include "Pipeline/Input/Arrays.h"
#include "vtkBoundedSurfaceFilter.h"

#include <vtkPointData.h>

namespace bounded
{
namespace
{

/// The first name that `find` gives for the point data of a piece, on the lowest rank with any.
template <typename Find>
std::string FirstName(const Job& job, const Find& find)
{
  std::string own;
  for (vtkDataSet* piece : job.Pieces)
  {
    vtkDataArray* array = own.empty() && HasPoints(piece) ? find(piece->GetPointData()) : nullptr;
    own = array && array->GetName() ? array->GetName() : own;
  }
  return FirstText(own, job.Ranks);
}

}

std::string FirstText(const std::string& own, Team& team)
{
  for (const Buffer<char>& letters : team.GatherLists(Buffer<char>(own.begin(), own.end())))
  {
    if (!letters.empty())
    {
      return { letters.begin(), letters.end() };
    }
  }
  return "";
}

std::vector<vtkSmartPointer<vtkDataSet>> NameAttributes(Job& job)
{
  std::vector<vtkSmartPointer<vtkDataSet>> copies;
  for (vtkDataSet*& piece : job.Pieces)
  {
    for (int kind = 0; kind < vtkDataSetAttributes::NUM_ATTRIBUTES; ++kind)
    {
      vtkDataArray* array = piece->GetPointData()->GetAttribute(kind);
      if (!array || (array->GetName() && *array->GetName()))
      {
        continue;
      }
      std::string name = vtkDataSetAttributes::GetAttributeTypeAsString(kind);
      while (piece->GetPointData()->HasArray(name.c_str()))
      {
        name += '_';
      }
      const auto named = vtk::TakeSmartPointer(array->NewInstance());
      named->ShallowCopy(array);
      named->SetName(name.c_str());
      copies.push_back(vtk::TakeSmartPointer(piece->NewInstance()));
      copies.back()->ShallowCopy(piece);
      piece = copies.back();
      piece->GetPointData()->SetAttribute(named, kind);
    }
  }
  return copies;
}

std::string SelectedArrayName(
  const Job& job, vtkAlgorithm* algorithm, int role, const char* property, bool atCellCentres)
{
  vtkInformation* choice = algorithm->GetInputArrayInformation(role);
  const bool onCells = !atCellCentres &&
    choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  const int kind = choice->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE())
    ? choice->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE())
    : -1;
  if (kind < 0 || kind >= vtkDataSetAttributes::NUM_ATTRIBUTES)
  {
    const char* chosen = choice->Get(vtkDataObject::FIELD_NAME());
    if (chosen && *chosen && onCells)
    {
      throw CellArrayError(property, chosen);
    }
    return chosen ? chosen : "";
  }

  const char* attribute = vtkDataSetAttributes::GetAttributeTypeAsString(kind);
  if (onCells)
  {
    throw CellArrayError(property, attribute);
  }
  std::string name =
    FirstName(job, [kind](vtkPointData* arrays) { return arrays->GetAttribute(kind); });
  if (name.empty())
  {
    throw InputError(Message(Property(property), ": the input's points have no active ", attribute,
      ". Choose an array by its name."));
  }
  return name;
}

bool ScalarsAreOnCells(const Job& job, vtkAlgorithm* algorithm)
{
  vtkInformation* choice =
    algorithm->GetInputArrayInformation(vtkBoundedSurfaceFilter::ARRAY_SCALARS);
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  const bool named = name && *name;
  const bool cellsAreChosen =
    choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  if (choice->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE()) || (named && cellsAreChosen))
  {
    return cellsAreChosen;
  }
  const auto anyHas = [&](int where)
  {
    return job.Ranks.Any(std::any_of(job.Pieces.begin(), job.Pieces.end(),
      [&](vtkDataSet* piece)
      {
        vtkDataSetAttributes* arrays = piece->GetAttributes(where);
        return (named ? arrays->GetAbstractArray(name) : DefaultArray(arrays)) != nullptr;
      }));
  };
  return !anyHas(vtkDataObject::POINT) && anyHas(vtkDataObject::CELL);
}

vtkDataArray* DefaultArray(vtkDataSetAttributes* arrays)
{
  vtkDataArray* found = arrays->GetScalars();
  for (int i = 0; !found && i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = arrays->GetArray(i);
    if (array && array->GetName() && array->GetNumberOfComponents() == 1 &&
      std::string(array->GetName()).rfind("vtk", 0) != 0)
    {
      found = array;
    }
  }
  return found;
}

std::string DefaultArrayName(const Job& job)
{
  return FirstName(job, DefaultArray);
}

}
