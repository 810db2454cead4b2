#include "Core/Scattered/Validation/SiteValues.h"

#include "Core/Common/Median.h"

namespace bounded
{

double Neighbourhoods::Spacing() const
{
  // So many sites tell a median to a few per cent.
  constexpr std::size_t samples = 250;
  std::vector<double> distances;
  const std::size_t count = this->Order().size();
  for (std::size_t place = 0; place < count; place += 1 + count / samples)
  {
    distances.push_back(this->NearestTo(this->Order()[place], 5).back().Distance);
  }
  return Median(std::move(distances));
}

}
