#ifndef BoundedSurfaces_Core_Scattered_Bounds_Expression_h
#define BoundedSurfaces_Core_Scattered_Bounds_Expression_h

#include "Core/Common/Errors.h"
#include "Core/Scattered/Sites/Scaling.h"
#include "Core/Scattered/Surface/Polynomial.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace bounded
{

/// A bound as the user typed it: arithmetic in the plane coordinates x and y, in the Calculator's
/// grammar. Nothing is sampled: what it is follows from its text, in exact rational arithmetic.
class Expression
{
public:
  /// The value of a name or a call that has no coordinate in it, such as "sqrt(2)", if it has one.
  using ConstantEvaluator = std::function<std::optional<double>(const std::string&)>;

  /// One step of the expression in postfix order.
  struct Step
  {
    enum Operation
    {
      /// `Digits` times 10 to the `Exponent`.
      Decimal,
      /// `Value`.
      Constant,
      X,
      Y,
      Negate,
      Add,
      Multiply,
      Divide,
      Power
    };

    Operation Kind;
    /// Also of a Decimal, rounded.
    double Value = 0;
    std::string Digits{};
    int Exponent = 0;
  };

  /// The constant 0.
  Expression() = default;

  /// Throws an InputError that names `property` unless the text is arithmetic.
  Expression(std::string text, std::string property, const ConstantEvaluator& evaluate = {});

  const std::string& Source() const { return this->Typed; }

  /// The polynomial in site coordinates, about the box `span` of those. Throws an InputError unless
  /// there is one, of degree 3 at most.
  Polynomial Expand(const Scaling& axes, const Box& span) const;

  /// How far a value that was computed in doubles, as the text says, may be from the true one.
  /// `uncertainty` is that of the position. Both are in plane coordinates.
  double RoundingAt(Vector2 position, Vector2 uncertainty) const;

private:
  /// Why a text is refused: the middle of a sentence.
  struct Refusal
  {
    const char* Reason;
  };
  static constexpr const char* NoCubic = "is not a polynomial in x and y of degree 3 at most";

  class Parser;
  class ExactArithmetic;

  InputError ErrorFor(Refusal refusal) const;

  /// Runs the steps with `arithmetic.Leaf(step)` and `arithmetic.Apply(operation, left, right)`.
  /// The right operand of Negate is a default Number.
  template <typename Number, typename Arithmetic>
  Number Run(Arithmetic&& arithmetic) const
  {
    std::vector<Number> stack;
    for (const Step& step : this->Steps)
    {
      if (step.Kind < Step::Negate)
      {
        stack.push_back(arithmetic.Leaf(step));
        continue;
      }
      Number right{};
      if (step.Kind != Step::Negate)
      {
        right = std::move(stack.back());
        stack.pop_back();
      }
      stack.back() = arithmetic.Apply(step.Kind, std::move(stack.back()), right);
    }
    return std::move(stack.back());
  }

  std::string Typed = "0";
  std::string Property;
  std::vector<Step> Steps{ { Step::Constant } };
};

}

#endif
