#include "Driver/Distance.h"

namespace bounded
{
namespace
{

/// The gap, in lengths of the data's longer side, across which the data tell nothing.
constexpr double FarGap = 2;

std::string DescribeExtent(const Box& box)
{
  return Text("from (", box.X.Low, ", ", box.Y.Low, ") to (", box.X.High, ", ", box.Y.High, ")");
}

}

bool IsFarFrom(const Box& data, const Box& other)
{
  const Box near = data.Widened(FarGap * data.Size());
  return !other.Empty() && data.Size() > 0 &&
    (Intersection(near.X, other.X).Empty() || Intersection(near.Y, other.Y).Empty());
}

Message DescribeMisplaced(
  const std::string& input, const Box& data, const Box& other, const char* fault)
{
  // Faults, BreakLines and Zones are plurals.
  return Message(Term{ "far" }, "The ", Property(input), input.back() == 's' ? " input " : " ",
    fault, ": it reaches ", DescribeExtent(other), ", and the sites ", DescribeExtent(data), ".");
}

}
