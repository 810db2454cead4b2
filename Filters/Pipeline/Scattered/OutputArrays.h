#ifndef BoundedSurfaces_Pipeline_Scattered_OutputArrays_h
#define BoundedSurfaces_Pipeline_Scattered_OutputArrays_h

#include "Pipeline/Arrays.h"
#include "Pipeline/Scattered/Interpolation.h"

#include <set>

namespace bounded
{

/// Makes an output's point arrays. An interpolated array always keeps its name; one of ours that
/// would take the same name gets an underscore added.
class OutputArrays
{
public:
  OutputArrays(const std::vector<Interpolant>& interpolants, std::size_t pointCount);

  /// The values, the curved bounds and perhaps the gradient of one interpolant, to be filled.
  Columns Add(const Interpolant& interpolant, bool withGradient);

  /// Takes a name for an array of ours.
  std::string OwnName(std::string name)
  {
    while (!this->Names.insert(name).second)
    {
      name += '_';
    }
    return name;
  }

  template <typename Array = vtkDoubleArray>
  vtkSmartPointer<Array> NewOwn(const std::string& name, int components)
  {
    return NewArray<Array>(this->OwnName(name), components, this->PointCount);
  }

  /// In the order of making, so the first holds the first interpolant's values.
  const std::vector<vtkSmartPointer<vtkDoubleArray>>& Made() const { return this->Arrays; }

  /// Adds what Add made to `output`, with the first as the active scalars.
  void AttachTo(vtkDataSet* output) const;

private:
  std::size_t PointCount;
  std::set<std::string> Names;
  std::vector<vtkSmartPointer<vtkDoubleArray>> Arrays;
};

}

#endif
