// From an Expression's steps to its polynomial, in exact rational arithmetic.

#include "Core/Scattered/Bounds/Expression.h"

#include <gmpxx.h>

#include <map>

namespace bounded
{
namespace
{

/// The coefficients that are not 0, by the powers of u and v.
using ExactPolynomial = std::map<std::array<int, 2>, mpq_class>;

/// Higher terms may cancel, as in (x + 1)^4 - x^4. They are followed up to this degree.
constexpr int HighestDegree = 12;

/// Higher powers of a constant are rounded to a double, as the functions of constants are.
constexpr int HighestExactPower = 400;

/// The bits of one coefficient, and of all that are ever computed. The first holds the cube of any
/// double, and the second is some tenths of a second.
constexpr std::size_t MostBits = 1 << 14;
constexpr std::size_t MostBitsInAll = 1 << 25;

/// The certificate adds a few dozen coefficients, which must not overflow.
constexpr double LargestCoefficient = 1e300;

constexpr const char* TooLarge = "has a number that is too large or too small";

int Degree(const ExactPolynomial& polynomial)
{
  int degree = 0;
  for (const auto& [powers, coefficient] : polynomial)
  {
    degree = std::max(degree, powers[0] + powers[1]);
  }
  return degree;
}

}

class Expression::ExactArithmetic
{
public:
  /// x is `origin[0]` + `unit[0]` u, and y likewise in v.
  ExactArithmetic(std::array<mpq_class, 2> origin, std::array<mpq_class, 2> unit)
    : Origin(std::move(origin))
    , Unit(std::move(unit))
  {
  }

  ExactPolynomial Leaf(const Step& step)
  {
    if (step.Kind == Step::Constant)
    {
      return this->Constant(step.Value);
    }
    if (step.Kind == Step::Decimal)
    {
      mpz_class power;
      mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(step.Exponent));
      const mpq_class digits(mpz_class(step.Digits, 10));
      return this->Constant(step.Exponent < 0 ? mpq_class(digits / power) : digits * power);
    }
    const int axis = step.Kind == Step::X ? 0 : 1;
    ExactPolynomial coordinate = this->Constant(this->Origin[axis]);
    this->AddTerm(coordinate, { 1 - axis, axis }, this->Unit[axis]);
    return coordinate;
  }

  ExactPolynomial Apply(
    Step::Operation operation, ExactPolynomial left, const ExactPolynomial& right)
  {
    switch (operation)
    {
      case Step::Negate:
        return this->Product(left, this->Constant(-1));
      case Step::Multiply:
        return this->Product(left, right);
      case Step::Divide:
        return this->Product(left, this->Reciprocal(right));
      case Step::Power:
        return this->Power(left, ValueOf(right));
      default:
        for (const auto& [powers, coefficient] : right)
        {
          this->AddTerm(left, powers, coefficient);
        }
        return left;
    }
  }

  static DoubleDouble Rounded(const mpq_class& number)
  {
    if (abs(number) > LargestCoefficient)
    {
      throw Refusal{ TooLarge };
    }
    const double high = number.get_d();
    return DoubleDouble::Sum(high, mpq_class(number - high).get_d());
  }

private:
  static mpq_class ValueOf(const ExactPolynomial& constant)
  {
    if (Degree(constant) > 0)
    {
      throw Refusal{ NoCubic };
    }
    return constant.empty() ? 0 : constant.begin()->second;
  }

  void AddTerm(ExactPolynomial& sum, std::array<int, 2> powers, const mpq_class& coefficient)
  {
    mpq_class& total = sum[powers];
    total += coefficient;
    const std::size_t bits =
      GMP_NUMB_BITS * (mpz_size(total.get_num_mpz_t()) + mpz_size(total.get_den_mpz_t()));
    this->BitsInAll += bits;
    if (bits > MostBits || this->BitsInAll > MostBitsInAll)
    {
      throw Refusal{ "is too large to expand exactly" };
    }
    if (total == 0)
    {
      sum.erase(powers);
    }
  }

  ExactPolynomial Constant(const mpq_class& value)
  {
    ExactPolynomial constant;
    this->AddTerm(constant, { 0, 0 }, value);
    return constant;
  }

  ExactPolynomial Reciprocal(const ExactPolynomial& constant)
  {
    if (constant.empty())
    {
      throw Refusal{ "divides by 0" };
    }
    return this->Constant(1 / ValueOf(constant));
  }

  ExactPolynomial Product(const ExactPolynomial& left, const ExactPolynomial& right)
  {
    if (Degree(left) + Degree(right) > HighestDegree)
    {
      throw Refusal{ NoCubic };
    }
    ExactPolynomial product;
    for (const auto& [p, a] : left)
    {
      for (const auto& [q, b] : right)
      {
        this->AddTerm(product, { p[0] + q[0], p[1] + q[1] }, a * b);
      }
    }
    return product;
  }

  ExactPolynomial Power(const ExactPolynomial& base, const mpq_class& exponent)
  {
    if (exponent.get_den() != 1 || abs(exponent) > HighestExactPower)
    {
      const double power = std::pow(Rounded(ValueOf(base)).High, Rounded(exponent).High);
      if (!std::isfinite(power))
      {
        throw Refusal{ "has a part that is not a finite number" };
      }
      return this->Constant(power);
    }
    const ExactPolynomial factor = exponent < 0 ? this->Reciprocal(base) : base;
    ExactPolynomial power = this->Constant(1);
    for (long count = std::abs(exponent.get_num().get_si()); count > 0; --count)
    {
      power = this->Product(power, factor);
    }
    return power;
  }

  std::array<mpq_class, 2> Origin;
  std::array<mpq_class, 2> Unit;
  std::size_t BitsInAll = 0;
};

Polynomial Expression::Expand(const Scaling& axes, const Box& span) const
{
  const auto scaleOf = [](Interval side) { return std::ldexp(1.0, -std::ilogb(side.Width())); };
  const Vector2 scale{ scaleOf(span.X), scaleOf(span.Y) };
  const Vector2 centre{ span.X.Low + span.X.Width() / 2, span.Y.Low + span.Y.Width() / 2 };
  const mpq_class perX = 1 / mpq_class(axes.Factor.X);
  const mpq_class perY = 1 / mpq_class(axes.Factor.Y);
  try
  {
    const auto exact = this->Run<ExactPolynomial>(
      ExactArithmetic({ axes.Offset.X + centre.X * perX, axes.Offset.Y + centre.Y * perY },
        { perX / scale.X, perY / scale.Y }));
    if (Degree(exact) > 3)
    {
      throw Refusal{ NoCubic };
    }
    Polynomial::Terms terms;
    for (const auto& [powers, coefficient] : exact)
    {
      terms[Cubic::Place(powers[0], powers[1])] = ExactArithmetic::Rounded(coefficient);
    }
    return { terms, centre, scale };
  }
  catch (const Refusal& refusal)
  {
    throw this->ErrorFor(refusal);
  }
}

}
