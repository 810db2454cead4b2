#include "Core/Scattered/Sites/Scaling.h"

#include "Core/Common/Errors.h"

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
  const Vector2 p = this->ToPlane(site);
  return Text("(", p.X, ", ", p.Y, ")");
}

}
