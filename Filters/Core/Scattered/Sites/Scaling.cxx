#include "Core/Scattered/Sites/Scaling.h"

#include "Core/Scattered/Sites/Space.h"

namespace bounded
{

Scaling Scaling::Of(const Box& box, bool normalize)
{
  if (normalize)
  {
    return { { box.X.Low, box.Y.Low }, { 1 / box.X.Width(), 1 / box.Y.Width() } };
  }
  const double factor = std::ldexp(1.0, -std::ilogb(box.Size()));
  return { { 0, 0 }, { factor, factor } };
}

std::string Scaling::Describe(Vector2 site) const
{
  return DescribePoint(this->ToPlane(site));
}

}
