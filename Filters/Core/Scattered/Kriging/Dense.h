#ifndef BoundedSurfaces_Core_Scattered_Kriging_Dense_h
#define BoundedSurfaces_Core_Scattered_Kriging_Dense_h

#include "Core/Scattered/Kriging/Patches.h"

namespace bounded
{

/// Ordinary kriging by one system for all sites, which each rank solves. Points are in local
/// coordinates, and values are scaled.
class DenseKriging
{
public:
  /// Collective.
  DenseKriging(const KrigingSites& sites, const LocalModel& model, Executor& executor, Team& team);

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor) const;

  /// For each own site, its value less its prediction from all others (Dubrule 1983).
  Buffer<double> ErrorsWithoutEach(Executor& executor) const;

private:
  LocalModel Model;
  Buffer<KrigingSite> All;
  std::size_t FirstOwn = 0;
  std::size_t OwnCount = 0;
  KernelSum Sum;
};

}

#endif
