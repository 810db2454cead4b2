#ifndef BoundedSurfaces_Core_Common_Admission_h
#define BoundedSurfaces_Core_Common_Admission_h

// What both sides ask of values and bounds before they start.

#include "Core/Common/Errors.h"
#include "Core/Common/Geometry.h"

#include <optional>

namespace bounded
{

/// Counts the sites, nodes or cells with some fault, and keeps the worst; of equals, that with the
/// least Place.
template <typename Place>
struct Offenders
{
  void Add(const Offenders& other)
  {
    const std::int64_t count = this->Count + other.Count;
    if (other.Count > 0 &&
      (this->Count == 0 || other.Excess > this->Excess ||
        (other.Excess == this->Excess && other.Worst < this->Worst)))
    {
      *this = other;
    }
    this->Count = count;
  }

  std::int64_t Count = 0;
  Place Worst{};
  double Excess = 0;
  double Value = 0;
  double Limit = 0;
};

/// The error for values beyond their bounds; `where` describes the place of the worst. Any `advice`
/// takes the place of the usual remedy.
template <typename Place>
InputError OutOfRangeError(
  const Offenders<Place>& beyond, const std::string& where, const Message& advice = {})
{
  const Message cause(beyond.Count, beyond.Count == 1 ? " value is" : " values are",
    " out of range; the worst is ", beyond.Value, " at ", where,
    beyond.Value < beyond.Limit ? ", below the lower bound " : ", above the upper bound ",
    beyond.Limit, ".");
  return InputError(advice.Empty()
      ? cause.Remedy("change the bound").Or(SetTo("OutOfRange", "Clamp Data"))
      : Message(cause, " ", advice));
}

/// Throws InputError unless the constant bounds that there are are finite and in order.
void RequireConstantBounds(std::optional<double> lower, std::optional<double> upper);

/// Throws InputError unless the property's number is between 0 and `largest`. Lengths and values
/// stop at 1e100, because they are squared, and divided by small lengths.
void RequireNonNegative(double number, const std::string& property, double largest = 1e100);

/// Throws InputError if any of `values` is larger than 10 to the `largestDecade`.
void RequireMagnitude(Interval values, int largestDecade);

}

#endif
