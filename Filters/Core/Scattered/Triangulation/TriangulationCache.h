#ifndef BoundedSurfaces_Core_Scattered_Triangulation_TriangulationCache_h
#define BoundedSurfaces_Core_Scattered_Triangulation_TriangulationCache_h

#include "Core/Scattered/Sampling/Locator.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded
{

class CachedTriangulation
{
public:
  CachedTriangulation(
    TriangulationInput input, std::int64_t serial, Executor& executor, Team& team);

  /// For a mesh that no cache keeps; see TriangulatedSites.
  CachedTriangulation(const TriangulatedSites& data, Mesh mesh, const Box& extent);

  /// Built when it is first asked for.
  const Locator& Finder(Executor& executor);

  const TriangulationInput Input;
  const TriangulatedSites Sites;
  /// The same on all the ranks that built it together.
  const std::int64_t Serial;
  const int RankCount;

private:
  std::optional<Locator> Tree;
};

/// Keeps the triangulations of the latest update. It compares all that a triangulation depends on,
/// bit for bit, and no time stamps: so it is never stale, and a new time step with the same
/// positions is a hit.
class TriangulationCache
{
public:
  /// Collective.
  std::shared_ptr<CachedTriangulation> Get(
    TriangulationInput input, Executor& executor, Team& team);

  /// Tells that this update asks for one triangulation only. After a miss, the last update's are
  /// then not
  /// worth their memory.
  void ExpectOnlyOne() { this->OnlyOne = true; }

  /// Ends an update. One that got no triangulation, as after a mistyped setting, forgets nothing.
  void ForgetUnused();

private:
  std::vector<std::shared_ptr<CachedTriangulation>> Earlier;
  std::vector<std::shared_ptr<CachedTriangulation>> Used;
  std::int64_t LastSerial = 0;
  bool OnlyOne = false;
};

}

#endif
