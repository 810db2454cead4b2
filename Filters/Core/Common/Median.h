#ifndef BoundedSurfaces_Core_Common_Median_h
#define BoundedSurfaces_Core_Common_Median_h

#include <algorithm>
#include <vector>

namespace bounded
{

/// Of an even number of numbers it is the upper one in the middle, and of none it is 0.
inline double Median(std::vector<double> numbers)
{
  if (numbers.empty())
  {
    return 0;
  }
  const auto middle = numbers.begin() + numbers.size() / 2;
  std::nth_element(numbers.begin(), middle, numbers.end());
  return *middle;
}

}

#endif
