#include "Core/Kriging/Field/FieldCache.h"

#include "Core/Kriging/Field/KrigedField.h"

#include <tuple>

namespace bounded
{

std::shared_ptr<const kriging::KrigedField> KrigedFieldCache::Get(
  kriging::Survey survey, const kriging::KrigingSettings& settings, Executor& executor)
{
  const auto choices = [](const kriging::KrigingSettings& s)
  {
    const kriging::Anisotropy stretch = s.Stretch.value_or(kriging::Anisotropy{});
    const kriging::RegionalStructure regional = s.Regional.value_or(kriging::RegionalStructure{});
    return std::tuple(s.Smoothness, s.Range, s.Noise, s.Sill, s.Trend, s.Stretch.has_value(),
      stretch.Ratio, stretch.Angle, regional.Sill, regional.Range);
  };
  std::shared_ptr<const kriging::KrigedField> found;
  for (const auto* list : { &this->Used, &this->Earlier })
  {
    for (const auto& kept : *list)
    {
      if (!found && choices(kept->Settings) == choices(settings) && kept->Data == survey)
      {
        found = kept;
      }
    }
  }
  if (!found)
  {
    executor.BeginStage("Choosing the model", 0.3);
    found = std::make_shared<const kriging::KrigedField>(std::move(survey), settings, executor);
  }
  this->Used.push_back(found);
  return found;
}

void KrigedFieldCache::ForgetUnused()
{
  if (!this->Used.empty())
  {
    this->Earlier = std::exchange(this->Used, {});
  }
}

}
