#include "vtkRangeRestrictedConvexCombination.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Interpolate.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkRangeRestrictedConvexCombination);

vtkRangeRestrictedConvexCombination::vtkRangeRestrictedConvexCombination()
{
  this->LowerBoundMode = BOUND_DATA_RANGE;
  this->UpperBoundMode = BOUND_DATA_RANGE;
}

std::string vtkRangeRestrictedConvexCombination::ChooseScheme(bounded::Scheme& scheme) const
{
  if (this->OutputType == OUTPUT_BEZIER_CELLS)
  {
    throw bounded::InputError(
      bounded::Message("Bezier Cells needs a cubic surface, but a convex combination is rational.")
        .Remedy(bounded::UseFilter("Non-Negative Clough-Tocher"))
        .Or(bounded::Change("OutputType")));
  }
  scheme.Kind = this->BlendWeights == BLEND_PRODUCT ? bounded::PatchKind::Product
                                                    : bounded::PatchKind::SquaredProduct;
  std::copy_n(this->ShapeParameters, 3, scheme.Rule.ShapeParameters.begin());
  return "convex combination";
}

void vtkRangeRestrictedConvexCombination::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "BlendWeights: " << this->BlendWeights << "\n"
     << indent << "ShapeParameters: " << this->ShapeParameters[0] << ", "
     << this->ShapeParameters[1] << ", " << this->ShapeParameters[2] << "\n";
}
