#ifndef BoundedSurfaces_Pipeline_Input_Zones_h
#define BoundedSurfaces_Pipeline_Input_Zones_h

#include "Core/Common/Volumes/Zone.h"
#include "Pipeline/Execution/Job.h"

#include <functional>
#include <optional>

namespace bounded
{

using ToPlane = std::function<Vector2(const Vector3&)>;

struct NamedZones
{
  std::vector<std::string> Names;
  /// Without a shape, a zone is the whole domain.
  std::vector<std::optional<ZoneShape>> Shapes;
};

/// The Zones input in the sites' plane and CRS, or else one zone for the whole domain. Cells of one
/// name make one zone. Throws InputError for lines that do not close, or that cross themselves.
/// Collective.
NamedZones ZonesOf(const Job& job, const ToPlane& project);

}

#endif
