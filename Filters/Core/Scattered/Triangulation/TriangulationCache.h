#ifndef BoundedSurfaces_Core_Scattered_Triangulation_TriangulationCache_h
#define BoundedSurfaces_Core_Scattered_Triangulation_TriangulationCache_h

#include "Core/Scattered/Sampling/Locator.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded
{

class KeptSurvey
{
public:
  KeptSurvey(SurveyInput input, std::int64_t serial, Executor& executor, Team& team);

  /// Built when it is first asked for.
  const Locator& Finder(Executor& executor);

  const SurveyInput Input;
  const Survey Sites;
  /// The same on all the ranks that built it together.
  const std::int64_t Serial;
  const int RankCount;

private:
  std::optional<Locator> Tree;
};

/// Keeps the surveys of the latest update. It compares all that a survey depends on, bit for bit,
/// and no time stamps: so it is never stale, and a new time step with the same positions is a hit.
class SurveyCache
{
public:
  /// With `onlyOne`, no other survey of the last update is worth its memory after a miss.
  /// Collective.
  std::shared_ptr<KeptSurvey> Get(SurveyInput input, bool onlyOne, Executor& executor, Team& team);

  /// Ends an update. One that got no survey, as after a mistyped setting, forgets nothing.
  void ForgetUnused();

private:
  std::vector<std::shared_ptr<KeptSurvey>> Earlier;
  std::vector<std::shared_ptr<KeptSurvey>> Used;
  std::int64_t LastSerial = 0;
};

}

#endif
