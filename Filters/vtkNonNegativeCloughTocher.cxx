#include "vtkNonNegativeCloughTocher.h"

#include "Core/Scattered/Interpolate.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkNonNegativeCloughTocher);

vtkNonNegativeCloughTocher::vtkNonNegativeCloughTocher()
{
  this->LowerBoundMode = BOUND_CONSTANT;
}

std::string vtkNonNegativeCloughTocher::ChooseScheme(bounded::Scheme& scheme) const
{
  scheme.Kind = this->SplitPoint == SPLIT_CENTROID ? bounded::PatchKind::Centroid
                                                   : bounded::PatchKind::Incenter;
  return "Clough-Tocher";
}

void vtkNonNegativeCloughTocher::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SplitPoint: " << this->SplitPoint << "\n";
}
