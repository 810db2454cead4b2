#include "Pipeline/Files/Gathering.h"

#include "Core/Common/Errors.h"

#include <vtkDataArray.h>
#include <vtkPointData.h>

#include <algorithm>

namespace bounded
{

namespace
{

std::vector<Component> OwnComponents(vtkPointData* arrays)
{
  std::vector<Component> components;
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = arrays->GetArray(i);
    const std::string name = array && array->GetName() ? array->GetName() : "value";
    if (!array || name == "vtkValidPointMask" || name == vtkDataSetAttributes::GhostArrayName())
    {
      continue;
    }
    const int count = array->GetNumberOfComponents();
    for (int index = 0; index < count; ++index)
    {
      components.push_back({ count > 1 ? Text(name, '_', index) : name, array, index });
    }
  }
  std::stable_partition(components.begin(), components.end(),
    [arrays](const Component& component) { return component.Array == arrays->GetScalars(); });
  return components;
}

}

std::vector<Component> CommonComponents(vtkDataSet* input, Team& team)
{
  const bool hasPoints = input->GetNumberOfPoints() > 0;
  std::vector<Component> own =
    hasPoints ? OwnComponents(input->GetPointData()) : std::vector<Component>();
  Buffer<char> names;
  for (const Component& component : own)
  {
    names.insert(
      names.end(), component.Name.c_str(), component.Name.c_str() + component.Name.size() + 1);
  }
  for (const Buffer<char>& others : team.GatherLists(names))
  {
    if (hasPoints && !others.empty() && others != names)
    {
      throw InputError(
        "The ranks have different point arrays. Keep the common ones with Pass Arrays.");
    }
    if (own.empty())
    {
      for (std::size_t at = 0; at < others.size(); at += own.back().Name.size() + 1)
      {
        own.push_back({ &others[at] });
      }
    }
  }
  return own;
}

}
