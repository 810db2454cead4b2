#include "IO/GIS/Outermost.h"

#include <algorithm>
#include <cmath>

namespace bounded::gis
{

void Outermost::Add(double x, double y)
{
  if (!std::isfinite(x) || !std::isfinite(y))
  {
    return;
  }
  constexpr Position directions[] = { { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 }, { -1, 0 },
    { -1, -1 }, { 0, -1 }, { 1, -1 } };
  for (std::size_t i = 0; i < this->Furthest.size(); ++i)
  {
    Position& furthest = this->Furthest[i];
    if (this->IsEmpty ||
      directions[i][0] * (x - furthest[0]) + directions[i][1] * (y - furthest[1]) > 0)
    {
      furthest = { x, y };
    }
  }
  this->IsEmpty = false;
}

std::vector<Position> Outermost::Positions() const
{
  std::vector<Position> positions;
  for (const Position& position : this->Furthest)
  {
    if (!this->IsEmpty && std::count(positions.begin(), positions.end(), position) == 0)
    {
      positions.push_back(position);
    }
  }
  return positions;
}

bool Outermost::CouldBeDegrees() const
{
  return std::all_of(this->Furthest.begin(), this->Furthest.end(), IsLongitudeAndLatitude);
}

bool IsLongitudeAndLatitude(const Position& position)
{
  return std::abs(position[0]) <= 360 && std::abs(position[1]) <= 90;
}

}
