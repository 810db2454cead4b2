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
      throw InputError(Message(Property(property), " is not a finite number.")
                         .Remedy("for no bound, ", SetTo(Text(property, "Mode"), "None")));
    }
  }
  if (lower && upper && *lower > *upper)
  {
    throw InputError(Message("The lower bound ", *lower, " is above the upper bound ", *upper, ".")
                       .Remedy(Change("LowerBound"), " or ", Property("UpperBound")));
  }
}

void RequireNonNegative(double number, const std::string& property, double largest)
{
  if (!(number >= 0 && std::isfinite(number)))
  {
    throw InputError(
      Message(Property(property), " must be a finite number of at least 0, not ", number, "."));
  }
  if (number > largest)
  {
    throw InputError(
      Message(Property(property), " must be at most ", largest, ", not ", number, "."));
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
