#include "Core/Kriging/Space/BoundedField.h"

#include "Core/Scattered/Validation/SiteValues.h"

namespace bounded::kriging
{
namespace
{

/// The limit bends the field within this share of the data's deviation, which no picture shows.
constexpr double LimitDepth = 0.02;

}

BoundedField::BoundedField(
  std::shared_ptr<const KrigedField<3>> kriged, Interval bounds, std::optional<double> logOffset)
  : Kriged(std::move(kriged))
  , Bounds(bounds)
  , LogOffset(logOffset)
  , Limit({ this->Transformed(bounds.Low), this->Transformed(bounds.High) },
      LimitDepth * this->Kriged->Fit.Coordinates.Deviation)
{
  for (const KrigingSite<3>& site : this->Kriged->Data.Sites)
  {
    if (site.Variance == 0)
    {
      this->Limit.Spare(site.Value);
    }
  }
}

double BoundedField::Transformed(double value) const
{
  return this->LogOffset ? std::log(std::max(value + *this->LogOffset, 0.0)) : value;
}

double BoundedField::Untransformed(double kriged) const
{
  return this->LogOffset ? FromLogarithm(kriged, *this->LogOffset) : kriged;
}

Sample3 BoundedField::Limited(const Sample3& kriged) const
{
  const Sample3 limited = this->Limit(kriged);
  if (!this->LogOffset)
  {
    return limited;
  }
  // The way there and back may move a bound by its rounding.
  const double value = this->Bounds.Nearest(this->Untransformed(limited.Value));
  return { value, (value + *this->LogOffset) * limited.Gradient };
}

double BoundedField::Exceedance(double kriged, const StandardError& error, double threshold) const
{
  // The truth keeps the bounds too.
  if (!std::isnan(kriged) && (threshold < this->Bounds.Low || threshold >= this->Bounds.High))
  {
    return threshold < this->Bounds.Low ? 1 : 0;
  }
  return error.ChanceOfMoreThan(this->Transformed(threshold) - kriged);
}

double BoundedField::DistanceInRanges(const Vector3& point) const
{
  const FittedModel<3>& fit = this->Kriged->Fit;
  const auto nearest = fit.Tree.Nearest(fit.Coordinates.ToLocal(point), 1);
  return nearest.empty() ? NotANumber : nearest.front().Distance / fit.Components.front().Range;
}

Vector3 BoundedField::Ranges() const
{
  const std::array<Vector3, 3>& rows = this->Kriged->Fit.Coordinates.Map.Rows;
  const double first = this->Kriged->IsotropicModel().Range;
  return FromAxes<Vector3, 3>(
    [&](int axis) { return first * (Length(rows[0]) / Length(rows[axis])); });
}

}
