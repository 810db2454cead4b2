#include "Core/Kriging/Field/FieldCache.h"

#include "Core/Kriging/Field/PlanarField.h"

#include <tuple>

namespace bounded
{

template <int D>
std::shared_ptr<const typename FieldCache<D>::Field> FieldCache<D>::Get(
  kriging::Survey<D> survey, const kriging::SettingsIn<D>& settings, Executor& executor)
{
  const auto choices = [](const kriging::SettingsIn<D>& s)
  {
    const auto [ratio, angle] = s.Stretch.value_or(typename decltype(s.Stretch)::value_type{});
    const kriging::RegionalStructure regional = s.Regional.value_or(kriging::RegionalStructure{});
    return std::tuple(s.Smoothness, s.Range, s.Noise, s.Sill, s.Trend, s.Stretch.has_value(), ratio,
      angle, regional.Sill, regional.Range);
  };
  std::shared_ptr<const Field> found;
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
    found = std::make_shared<const Field>(std::move(survey), settings, executor);
  }
  this->Used.push_back(found);
  return found;
}

template <int D>
void FieldCache<D>::ForgetUnused()
{
  if (!this->Used.empty())
  {
    this->Earlier = std::exchange(this->Used, {});
  }
}

template class FieldCache<2>;
template class FieldCache<3>;

}
