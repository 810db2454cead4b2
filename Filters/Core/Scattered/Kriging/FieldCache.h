#ifndef BoundedSurfaces_Core_Scattered_Kriging_FieldCache_h
#define BoundedSurfaces_Core_Scattered_Kriging_FieldCache_h

#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"
#include "Core/Scattered/Kriging/Model.h"

#include <memory>

namespace bounded
{

class KrigedField;

/// Keeps the kriged fields of the latest update. Like TriangulationCache, it compares all that they
/// depend on.
class KrigedFieldCache
{
public:
  /// Collective.
  std::shared_ptr<const KrigedField> Get(
    KrigingData data, const KrigingSettings& settings, Executor& executor, Team& team);

  /// Ends an update. One that got no field forgets nothing.
  void ForgetUnused();

private:
  struct Entry;
  std::vector<std::shared_ptr<const Entry>> Earlier;
  std::vector<std::shared_ptr<const Entry>> Used;
  std::int64_t LastSerial = 0;
};

}

#endif
