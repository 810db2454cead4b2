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
class PlanarField;
template <int D>
class KrigedField;
}

/// Keeps the kriged fields of the latest update. Like TriangulationCache, it compares all that they
/// depend on.
template <int D>
class FieldCache
{
public:
  using Field = std::conditional_t<D == 2, kriging::PlanarField, kriging::KrigedField<3>>;

  std::shared_ptr<const Field> Get(
    kriging::Survey<D> survey, const kriging::SettingsIn<D>& settings, Executor& executor);

  /// Ends an update. One that got no field forgets nothing.
  void ForgetUnused();

private:
  std::vector<std::shared_ptr<const Field>> Earlier;
  std::vector<std::shared_ptr<const Field>> Used;
};
using KrigedFieldCache = FieldCache<2>;

}

#endif
