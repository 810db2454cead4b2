#include "Core/Common/Admission.h"

namespace bounded
{

void RequireConstantBounds(std::optional<double> lower, std::optional<double> upper)
{
  for (const auto& [bound, property] :
    { std::pair(lower, "LowerBound"), std::pair(upper, "UpperBound") })
  {
    if (!std::isfinite(bound.value_or(0)))
    {
      throw InputError(
        Text(property, " is not a finite number. For no bound, set its mode to None."));
    }
  }
  if (lower && upper && *lower > *upper)
  {
    throw InputError(Text("The lower bound ", *lower, " is above the upper bound ", *upper,
      ". Change LowerBound or UpperBound."));
  }
}

void RequireMagnitude(Interval values, int largestDecade)
{
  if (!values.Empty() && values.Magnitude() > std::pow(10.0, largestDecade))
  {
    throw InputError(Text("Numbers as large as ", values.Magnitude(),
      " would overflow; the limit is 1e", largestDecade,
      ". Rescale the array or, if they mark missing data, replace them with NaN."));
  }
}

}
