#ifndef BoundedSurfaces_CInterface_ScatteredSurfaces_h
#define BoundedSurfaces_CInterface_ScatteredSurfaces_h

#include "CInterface/Fitted.h"
#include "Driver/Scattered/Interpolant.h"

namespace bounded::cinterface
{

class ScatteredSurfaces : public Fitted
{
public:
  /// With its final ImageBounds.
  ScatteredRequest Request;
  std::int64_t RowCount = 0;
  std::vector<Interpolant> Interpolants;

private:
  void SampleArray(std::size_t which, const Arguments& arguments, const Means& means,
    Results& results) const override;
};

}

#endif
