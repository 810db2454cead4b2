#ifndef BoundedSurfaces_Core_Common_Misfit_h
#define BoundedSurfaces_Core_Common_Misfit_h

#include "Core/Common/Team.h"

namespace bounded
{

/// How far predictions are from reference values. NaN where there is nothing to compare.
struct Misfit
{
  std::int64_t Count = 0;
  double Rmse = NotANumber;
  double MaxError = NotANumber;
  double R2 = NotANumber;
};

/// Over all ranks' pairs in which both numbers are finite.
Misfit Compare(const double* predicted, const double* reference, std::size_t count, Team& team);

}

#endif
