#include "Core/Scattered/Surface/Polynomial.h"

namespace bounded
{
namespace
{

/// Up to this ratio of the terms to their sum, plain doubles lose at most four bits.
constexpr double HarmlessCancellation = 16;

/// The value and the derivatives by u and v.
template <typename Number>
std::array<Number, 3> Horner(const std::array<Number, 10>& c, Number u, Number v)
{
  return { c[0] + u * (c[1] + u * (c[3] + u * c[6] + v * c[7]) + v * c[4]) +
      v * (c[2] + v * (c[5] + u * c[8] + v * c[9])),
    c[1] + u * (2 * c[3] + 3 * u * c[6] + 2 * v * c[7]) + v * (c[4] + v * c[8]),
    c[2] + v * (2 * c[5] + 3 * v * c[9] + 2 * u * c[8]) + u * (c[4] + u * c[7]) };
}

}

Polynomial::Polynomial(double value)
  : Coefficients{ value }
{
}

Polynomial::Polynomial(const Terms& coefficients, Vector2 centre, Vector2 scale)
  : Coefficients(coefficients)
  , Centre(centre)
  , Scale(scale)
{
}

Sample Polynomial::At(Vector2 origin, Vector2 offset) const
{
  const DoubleDouble x = DoubleDouble::Sum(origin.X, -this->Centre.X) + offset.X;
  const DoubleDouble y = DoubleDouble::Sum(origin.Y, -this->Centre.Y) + offset.Y;
  const double u = x.High * this->Scale.X;
  const double v = y.High * this->Scale.Y;
  std::array<double, 10> rounded{};
  std::array<double, 10> sizes{};
  for (std::size_t term = 0; term < rounded.size(); ++term)
  {
    rounded[term] = this->Coefficients[term].High;
    sizes[term] = std::abs(rounded[term]);
  }
  std::array<double, 3> jet = Horner(rounded, u, v);
  if (Horner(sizes, std::abs(u), std::abs(v))[0] > HarmlessCancellation * std::abs(jet[0]))
  {
    const auto precise = Horner(this->Coefficients, x * this->Scale.X, y * this->Scale.Y);
    jet = { precise[0].High, precise[1].High, precise[2].High };
  }
  return { jet[0], { jet[1] * this->Scale.X, jet[2] * this->Scale.Y } };
}

Cubic Polynomial::Over(const Corners& triangle) const
{
  const std::array<Sample, 3> at{ this->At(triangle[0]), this->At(triangle[1]),
    this->At(triangle[2]) };
  const Patch outline = Patch::FromHermite(PatchKind::Product, triangle,
    { at[0].Value, at[1].Value, at[2].Value }, { at[0].Gradient, at[1].Gradient, at[2].Gradient });
  // From the first corner, so that the centroid is not rounded to the sites' coarse grid.
  const Vector2 toCentroid =
    (1.0 / 3) * ((triangle[1] - triangle[0]) + (triangle[2] - triangle[0]));
  const double missing =
    this->At(triangle[0], toCentroid).Value - Evaluate(outline.Whole(at[0].Value), outline.Split);
  return outline.Whole(at[0].Value + 4.5 * missing); // the inner basis function is 2/9 there
}

double Polynomial::Variation() const
{
  double sum = 0;
  for (std::size_t term = 1; term < this->Coefficients.size(); ++term)
  {
    sum += std::abs(this->Coefficients[term].High);
  }
  return sum;
}

Polynomial Polynomial::operator-(const Polynomial& other) const
{
  Polynomial result = this->Scale.X != 0 ? *this : other;
  for (std::size_t term = 0; term < this->Coefficients.size(); ++term)
  {
    result.Coefficients[term] = this->Coefficients[term] + -1.0 * other.Coefficients[term];
  }
  return result;
}

}
