#include "Core/Scattered/Kriging/FieldCache.h"

#include "Core/Scattered/Kriging/Field.h"
#include "Core/Scattered/Kriging/Selection.h"

#include <tuple>

namespace bounded
{

struct KrigedFieldCache::Entry
{
  bool Serves(const KrigingData& data, const KrigingSettings& settings, int rankCount) const
  {
    const auto numbers = [](const KrigingData& d)
    { return std::tie(d.Positions, d.Values, d.Noise); };
    const auto choices = [](const KrigingSettings& s)
    {
      const Anisotropy stretch = s.Stretch.value_or(Anisotropy{});
      return std::tuple(
        s.Smoothness, s.Range, s.Noise, s.Stretch.has_value(), stretch.Ratio, stretch.Angle);
    };
    return this->RankCount == rankCount && choices(this->Settings) == choices(settings) &&
      numbers(this->Data) == numbers(data);
  }

  KrigingData Data;
  KrigingSettings Settings;
  std::shared_ptr<const KrigedField> Field;
  /// The same on all the ranks that built it together.
  std::int64_t Serial;
  int RankCount;
};

std::shared_ptr<const KrigedField> KrigedFieldCache::Get(
  KrigingData data, const KrigingSettings& settings, Executor& executor, Team& team)
{
  std::shared_ptr<const Entry> found;
  for (const auto* list : { &this->Used, &this->Earlier })
  {
    for (const auto& kept : *list)
    {
      found = !found && kept->Serves(data, settings, team.Size()) ? kept : found;
    }
  }
  const std::vector<std::int64_t> serials = team.Gather<std::int64_t>(found ? found->Serial : 0);
  if (!found || std::count(serials.begin(), serials.end(), found->Serial) < team.Size())
  {
    executor.BeginStage("Choosing the model", 0.3);
    const KrigingModel model = SelectKrigingModel(data, settings, executor, team);
    executor.BeginStage("Kriging", 0.35);
    auto field = std::make_shared<const KrigedField>(data, model, executor, team);
    this->LastSerial = team.Max(this->LastSerial) + 1;
    found = std::make_shared<const Entry>(
      Entry{ std::move(data), settings, std::move(field), this->LastSerial, team.Size() });
  }
  this->Used.push_back(found);
  return found->Field;
}

void KrigedFieldCache::ForgetUnused()
{
  if (!this->Used.empty())
  {
    this->Earlier = std::exchange(this->Used, {});
  }
}

}
