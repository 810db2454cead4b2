#ifndef BoundedSurfaces_Core_Scattered_Surface_Polynomial_h
#define BoundedSurfaces_Core_Scattered_Surface_Polynomial_h

#include "Core/Common/DoubleDouble.h"
#include "Core/Scattered/Surface/Patch.h"

namespace bounded
{

/// A polynomial in the plane, of degree 3 at most. It is held in coordinates centred on a box, and
/// in twice the precision, so that it keeps its digits far from the origin and where it is small.
class Polynomial
{
public:
  /// Of 1; u, v; uu, uv, vv; uuu, uuv, uvv, vvv.
  using Terms = std::array<DoubleDouble, 10>;

  /// The constant `value`.
  explicit Polynomial(double value = 0);

  /// In (u, v) = (position - `centre`) * `scale`, axis by axis. The scales are powers of two, and
  /// take the box into [-1, 1].
  Polynomial(const Terms& coefficients, Vector2 centre, Vector2 scale);

  Sample At(Vector2 position) const { return this->At(position, { 0, 0 }); }
  Cubic Over(const Corners& triangle) const;

  /// At least how far it strays from its value at the centre of its box.
  double Variation() const;
  double CentreValue() const { return this->Coefficients[0].High; }

  /// Both must be over the same box, unless one is a constant.
  Polynomial operator-(const Polynomial& other) const;

private:
  /// At `origin` + `offset`, without rounding that sum.
  Sample At(Vector2 origin, Vector2 offset) const;

  Terms Coefficients;
  Vector2 Centre{ 0, 0 };
  Vector2 Scale{ 0, 0 };
};

}

#endif
