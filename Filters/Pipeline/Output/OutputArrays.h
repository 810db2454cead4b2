#ifndef BoundedSurfaces_Pipeline_Output_OutputArrays_h
#define BoundedSurfaces_Pipeline_Output_OutputArrays_h

#include "Pipeline/Input/Arrays.h"

#include <map>
#include <set>

namespace bounded
{

/// Makes an output's point arrays. An interpolated array always keeps its name; one of ours that
/// would take the same name gets an underscore added.
class OutputArrays
{
public:
  /// `interpolated` names Scalars, then ExtraArrays.
  OutputArrays(std::vector<std::string> interpolated, std::size_t pointCount);

  /// The values of interpolated array `which`, to be filled.
  double* AddValues(std::size_t which);

  /// An array that goes with it, `<name>_<suffix>`, to be filled.
  double* AddCompanion(std::size_t which, const char* suffix, int components = 1);

  /// The companion that was added with `suffix`, or the values if that is empty; or null.
  vtkDoubleArray* Find(std::size_t which, const std::string& suffix) const;

  /// The name of what the Sites output tells of an array: `word` for the first, else
  /// `<name>_<word>`.
  std::string SiteArrayName(std::size_t which, const char* word) const;

  /// An array of ours that AttachTo leaves out.
  template <typename Array = vtkDoubleArray>
  vtkSmartPointer<Array> NewOwn(const std::string& name, int components)
  {
    return NewArray<Array>(this->OwnName(name), components, this->PointCount);
  }

  /// In the order of adding, so the first holds the first array's values.
  const std::vector<vtkSmartPointer<vtkDoubleArray>>& Added() const { return this->Arrays; }

  /// Gives `output` what was added, with the first as the active scalars.
  void AttachTo(vtkDataSet* output) const;

  /// Gives `output` the mask of the first array, which is filled by now.
  void AttachMask(vtkDataSet* output, Executor& executor);

private:
  std::string OwnName(std::string name);

  std::vector<std::string> Interpolated;
  std::size_t PointCount;
  std::set<std::string> Taken;
  std::vector<vtkSmartPointer<vtkDoubleArray>> Arrays;
  std::map<std::pair<std::size_t, std::string>, vtkDoubleArray*> ByRole;
};

/// Gives a point set its points, to be filled.
double* AddPoints(vtkDataSet* output, std::size_t count);

}

#endif
