// From an Expression's text to its steps.

#include "Core/Scattered/Bounds/Expression.h"

#include <algorithm>
#include <cstring>

namespace bounded
{
namespace
{

/// A cubic with 17 digits to each coefficient has 300 characters, and Horner's form nests 6 deep.
/// These limits leave room for generated text, and keep the time short and the stack shallow.
constexpr std::size_t LongestText = 20'000;
constexpr int DeepestNesting = 200;

/// An error quotes so much of the text.
constexpr std::size_t LongestQuotation = 200;

/// Doubles end at 1e308 and 5e-324.
constexpr int LargestDecimalExponent = 400;

constexpr const char* Unreadable = "cannot be read as an expression in x and y";
constexpr const char* TooDeep = "is nested too deeply";

bool IsDigit(char c)
{
  return c >= '0' && c <= '9';
}

bool IsLetter(char c)
{
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

std::optional<Expression::Step::Operation> CoordinateNamed(const std::string& name)
{
  if (name == "x" || name == "coordsX")
  {
    return Expression::Step::X;
  }
  return name == "y" || name == "coordsY" ? std::optional(Expression::Step::Y) : std::nullopt;
}

}

/// Recursive descent. As in the Calculator, spaces mean nothing, factors side by side are
/// multiplied, and a power groups to the right and binds more tightly than a sign before it.
///
///     sum = product { ("+" | "-") product }      product = signed { ["*" | "/"] signed }
///     signed = ("+" | "-") signed | atom ["^" signed]
class Expression::Parser
{
public:
  Parser(const std::string& text, const ConstantEvaluator& evaluate)
    : Evaluate(evaluate)
  {
    if (text.size() > LongestText)
    {
      throw Refusal{ "is too long" };
    }
    for (const char c : text)
    {
      if (IsLetter(c) || IsDigit(c) || (c != 0 && std::strchr(".+-*/^(),", c)))
      {
        this->Letters += c;
      }
      else if (c == 0 || !std::strchr(" \t\r\n", c))
      {
        throw Refusal{ NoCubic };
      }
    }
  }

  std::vector<Step> Parse()
  {
    this->Sum();
    this->Expect('\0');
    return std::move(this->Steps);
  }

private:
  char Next() const { return this->Letters[this->Place]; }

  bool Accept(char c)
  {
    const bool found = this->Next() == c;
    this->Place += static_cast<std::size_t>(found);
    return found;
  }

  void Expect(char c)
  {
    if (!this->Accept(c))
    {
      throw Refusal{ Unreadable };
    }
  }

  template <typename Predicate>
  std::string TakeWhile(const Predicate& holds)
  {
    const std::size_t start = this->Place;
    while (holds(this->Next()))
    {
      ++this->Place;
    }
    return this->Letters.substr(start, this->Place - start);
  }

  std::string TakeName()
  {
    return this->TakeWhile([](char c) { return IsLetter(c) || IsDigit(c); });
  }

  void Sum()
  {
    this->Product();
    while (this->Next() == '+' || this->Next() == '-')
    {
      this->Product(); // which takes the sign for its own
      this->Steps.push_back({ Step::Add });
    }
  }

  void Product()
  {
    this->Signed();
    while (!std::strchr("+-),", this->Next())) // which finds the terminator too
    {
      const bool divides = !this->Accept('*') && this->Accept('/');
      this->Signed();
      this->Steps.push_back({ divides ? Step::Divide : Step::Multiply });
    }
  }

  void Signed()
  {
    if (++this->Depth > DeepestNesting)
    {
      throw Refusal{ TooDeep };
    }
    if (this->Accept('+'))
    {
      this->Signed();
    }
    else if (this->Accept('-'))
    {
      this->Signed();
      this->Steps.push_back({ Step::Negate });
    }
    else
    {
      this->Atom();
      if (this->Accept('^'))
      {
        this->Signed();
        this->Steps.push_back({ Step::Power });
      }
    }
    --this->Depth;
  }

  void Atom()
  {
    if (this->Accept('('))
    {
      this->Sum();
      return this->Expect(')');
    }
    if (!IsLetter(this->Next()))
    {
      return this->Number();
    }
    const std::size_t start = this->Place;
    const std::string name = this->TakeName();
    if (const auto coordinate = CoordinateNamed(name))
    {
      this->Steps.push_back({ *coordinate });
    }
    else if (name == "pow")
    {
      this->Expect('(');
      this->Sum();
      this->Expect(',');
      this->Sum();
      this->Expect(')');
      this->Steps.push_back({ Step::Power });
    }
    else
    {
      this->Place = start;
      this->Constant();
    }
  }

  void Number()
  {
    Step number{ Step::Decimal, 0, this->TakeWhile(IsDigit) };
    const std::string fraction = this->Accept('.') ? this->TakeWhile(IsDigit) : "";
    number.Digits += fraction;
    int exponent = 0;
    if (this->Accept('e') || this->Accept('E'))
    {
      const bool negative = !this->Accept('+') && this->Accept('-');
      if (!IsDigit(this->Next()))
      {
        throw Refusal{ Unreadable };
      }
      for (const char digit : this->TakeWhile(IsDigit))
      {
        exponent = 10 * exponent + (digit - '0');
        if (exponent > LargestDecimalExponent)
        {
          throw Refusal{ "has a number that is too large or too small" };
        }
      }
      exponent *= negative ? -1 : 1;
    }
    if (number.Digits.empty() || this->Next() == '.')
    {
      throw Refusal{ Unreadable };
    }
    number.Exponent = exponent - static_cast<int>(fraction.size());
    // With no decimal point, the locale cannot matter.
    number.Value = std::strtod(Text(number.Digits, "e", number.Exponent).c_str(), nullptr);
    this->Steps.push_back(std::move(number));
  }

  /// A name and its arguments, if any. The evaluator is shown no coordinate, and no loop.
  void Constant()
  {
    const std::size_t start = this->Place;
    int open = 0;
    do
    {
      if (IsLetter(this->Next()))
      {
        const std::string name = this->TakeName();
        if (CoordinateNamed(name) || name == "while" || name == "repeat" || name == "for")
        {
          throw Refusal{ NoCubic };
        }
      }
      else if (IsDigit(this->Next()))
      {
        this->Number(); // whose "e" starts no name
        this->Steps.pop_back();
      }
      else if (this->Next() == '\0')
      {
        throw Refusal{ Unreadable };
      }
      else
      {
        open += static_cast<int>(this->Next() == '(') - static_cast<int>(this->Next() == ')');
        ++this->Place;
      }
      if (this->Depth + open > DeepestNesting)
      {
        throw Refusal{ TooDeep };
      }
    } while (open > 0 || (this->Next() == '(' && this->Letters[this->Place - 1] != ')'));

    const std::optional<double> value = this->Evaluate
      ? this->Evaluate(this->Letters.substr(start, this->Place - start))
      : std::nullopt;
    if (!value || !std::isfinite(*value))
    {
      throw Refusal{ value ? "has a part that is not a finite number" : Unreadable };
    }
    this->Steps.push_back({ Step::Constant, *value });
  }

  const ConstantEvaluator& Evaluate;
  /// The text without its spaces.
  std::string Letters;
  std::size_t Place = 0;
  int Depth = 0;
  std::vector<Step> Steps;
};

Expression::Expression(std::string text, std::string property, const ConstantEvaluator& evaluate)
  : Typed(std::move(text))
  , Property(std::move(property))
{
  try
  {
    this->Steps = Parser(this->Typed, evaluate).Parse();
  }
  catch (const Refusal& refusal)
  {
    throw this->ErrorFor(refusal);
  }
}

InputError Expression::ErrorFor(Refusal refusal) const
{
  // Cut between characters of UTF-8, whose later bytes are 10xxxxxx.
  std::size_t length = std::min(this->Typed.size(), LongestQuotation);
  while (length > 0 && (this->Typed[length] & 0xC0) == 0x80)
  {
    --length;
  }
  const char* mode = this->Property.rfind("Upper", 0) == 0 ? "UpperBoundMode" : "LowerBoundMode";
  return InputError(Message(bounded::Property(this->Property), " '", this->Typed.substr(0, length),
    length < this->Typed.size() ? "...' " : "' ", refusal.Reason, ".")
                      .Remedy("for any other bound, ", UseFilter("Calculator"),
                        " to compute an array, and ", SetTo(mode, "Array")));
}

}
