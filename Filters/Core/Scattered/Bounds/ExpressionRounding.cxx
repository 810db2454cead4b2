// What rounding does to an Expression that is evaluated in doubles: a running error analysis.

#include "Core/Scattered/Bounds/Expression.h"

namespace bounded
{
namespace
{

using Step = Expression::Step;

/// Data may have been computed in another order than the text's, or from rounded coefficients.
constexpr double OtherOrders = 8;

struct Computed
{
  double Value = 0;
  double Error = 0;
};

Computed Rounded(double value, double inherited = 0)
{
  return { value, inherited + Epsilon * std::abs(value) };
}

struct FloatingArithmetic
{
  Vector2 Position;
  Vector2 Uncertainty;

  Computed Leaf(const Step& step) const
  {
    if (step.Kind == Step::X)
    {
      return Rounded(this->Position.X, this->Uncertainty.X);
    }
    return step.Kind == Step::Y ? Rounded(this->Position.Y, this->Uncertainty.Y)
                                : Rounded(step.Value);
  }

  static Computed Apply(Step::Operation operation, Computed a, Computed b)
  {
    switch (operation)
    {
      case Step::Negate:
        return { -a.Value, a.Error };
      case Step::Multiply:
        return Rounded(
          a.Value * b.Value, a.Error * (std::abs(b.Value) + b.Error) + b.Error * std::abs(a.Value));
      case Step::Divide:
        return Rounded(
          a.Value / b.Value, (a.Error + b.Error * std::abs(a.Value / b.Value)) / std::abs(b.Value));
      case Step::Power:
        return Rounded(std::pow(a.Value, b.Value),
          b.Value == 0 || a.Error == 0
            ? 0
            : a.Error * std::abs(b.Value) * std::pow(std::abs(a.Value) + a.Error, b.Value - 1));
      default:
        return Rounded(a.Value + b.Value, a.Error + b.Error);
    }
  }
};

}

double Expression::RoundingAt(Vector2 position, Vector2 uncertainty) const
{
  const double error = this->Run<Computed>(FloatingArithmetic{ position, uncertainty }).Error;
  return std::isfinite(error) ? OtherOrders * error : 0;
}

}
