#ifndef BoundedSurfaces_Core_Kriging_Remarks_h
#define BoundedSurfaces_Core_Kriging_Remarks_h

#include "Core/Scattered/Admission.h"

namespace bounded::kriging
{

/// What the Summary says of a field that was kriged as logarithms.
inline std::vector<std::string> RemarksOnLogarithms(const NoisyValues& noisy)
{
  std::vector<std::string> remarks{ "the model is that of the logarithms, so the map is a median, "
                                    "and its sums and means come out low" };
  if (noisy.LeastPositive < Infinity)
  {
    remarks.push_back(Text("since ", noisy.ZeroSites, " of the sites read 0, ", noisy.LogOffset,
      " was added before taking logarithms, and subtracted from the map"));
  }
  return remarks;
}

}

#endif
