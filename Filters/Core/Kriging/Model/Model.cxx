#include "Core/Kriging/Model/Model.h"

#include "Core/Common/Admission.h"

namespace bounded::kriging
{
namespace
{

void RequireSensible(Anisotropy stretch)
{
  if (!(stretch.Ratio >= 1 / LargestRatio && stretch.Ratio <= LargestRatio) ||
    !std::isfinite(stretch.Angle))
  {
    throw InputError(Message(Property("AnisotropyRatio"), " is ", stretch.Ratio, " and ",
      Property("AnisotropyAngle"), " is ", stretch.Angle,
      ". The ratio must be between 1e-12 and 1e12, and the angle finite."));
  }
}

void RequireSensible(const Anisotropy3& stretch)
{
  const auto [second, third] = stretch.Ratios;
  if (const Interval ratios{ 1 / LargestRatio, LargestRatio };
      !ratios.Contains(second) || !ratios.Contains(third))
  {
    throw InputError(Message(Property("AnisotropyRatios"), " are ", second, " and ", third,
      ". Both must be between 1e-12 and 1e12."));
  }
  if (!std::isfinite(Length(stretch.Angles)))
  {
    throw InputError(Message(Property("AnisotropyAngles"), " must be finite numbers of degrees."));
  }
}

}

template <int D>
void RequireSensible(const SettingsIn<D>& settings)
{
  const double nu = settings.Smoothness.value_or(0.5);
  if (!(nu >= 0.5 && nu <= 4.5 && nu - std::floor(nu) == 0.5))
  {
    throw InputError(
      Message(Property("Smoothness"), " is ", nu, ". It must be 0.5, 1.5, 2.5, 3.5 or 4.5."));
  }
  if (settings.Range && !(*settings.Range > 0 && std::isfinite(*settings.Range)))
  {
    throw InputError(
      Message(Property("Range"), " is ", *settings.Range, ". It must be a positive length."));
  }
  if (settings.Sill && !(*settings.Sill > 0 && std::isfinite(*settings.Sill)))
  {
    throw InputError(Message(Property("Sill"), " is ", *settings.Sill,
      ". It must be a positive variance, or 0 to have it found."));
  }
  if (const auto& regional = settings.Regional; regional &&
      !(regional->Sill > 0 && regional->Range > 0 &&
        std::isfinite(regional->Sill + regional->Range) && settings.Sill && settings.Range))
  {
    throw InputError(
      Message(Property("RegionalSill"), " is ", regional->Sill, " and ", Property("RegionalRange"),
        " is ", regional->Range, ". Both must be 0, or both positive with ", Property("Sill"),
        " and ", Property("Range"), " set too."));
  }
  // Any noise will do: one that is too large to square only makes the field its mean.
  RequireNonNegative(settings.Noise.value_or(0), "NoiseLevel", Infinity);
  if (settings.Stretch)
  {
    RequireSensible(*settings.Stretch);
  }
}

template void RequireSensible(const SettingsIn<2>&);
template void RequireSensible(const SettingsIn<3>&);

}
