#ifndef BoundedSurfaces_Core_Kriging_Field_FieldCache_h
#define BoundedSurfaces_Core_Kriging_Field_FieldCache_h

#include "Core/Common/Executor.h"
#include "Core/Kriging/Model/Model.h"
#include "Core/Kriging/Sites/Survey.h"

#include <memory>

namespace bounded
{

namespace kriging
{
class KrigedField;
}

/// Keeps the kriged fields of the latest update. Like TriangulationCache, it compares all that they
/// depend on.
class KrigedFieldCache
{
public:
  std::shared_ptr<const kriging::KrigedField> Get(
    kriging::Survey survey, const kriging::KrigingSettings& settings, Executor& executor);

  /// Ends an update. One that got no field forgets nothing.
  void ForgetUnused();

private:
  std::vector<std::shared_ptr<const kriging::KrigedField>> Earlier;
  std::vector<std::shared_ptr<const kriging::KrigedField>> Used;
};

}

#endif
