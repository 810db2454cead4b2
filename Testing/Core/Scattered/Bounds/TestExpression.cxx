// Bounds as text: what is a cubic is expanded exactly, and all else is refused.

#include "Scattered/ScatteredCase.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

double ValueOf(const std::string& text, Vector2 at, const Box& box = { { -4, 6 }, { 1, 7 } })
{
  const auto evaluate = [](const std::string& call)
  { return call == "sqrt(4e0)" ? std::optional(2.0) : std::nullopt; };
  return Expression(text, "LowerExpression", evaluate).Expand({}, box).At(at).Value;
}

std::string RefusalOf(const std::string& text)
{
  try
  {
    return Text("accepted as ", ValueOf(text, { 3, 5 }));
  }
  catch (const InputError& error)
  {
    return error.what();
  }
}

std::string Repeated(const std::string& text, int count)
{
  std::string all;
  while (count-- > 0)
  {
    all += text;
  }
  return all;
}

/// A random text, with its value at (0.75, -1.25) and a bound on its degree.
struct Formula
{
  std::string Source;
  long double Value;
  int Degree;
};

Formula RandomFormula(std::mt19937& random, int depth)
{
  const auto choice = random() % (depth > 0 ? 9 : 3);
  if (choice < 3)
  {
    const auto tenths = 1 + random() % 30;
    return std::array<Formula, 3>{ { { "x", 0.75, 1 }, { "coordsY", -1.25, 1 },
      { Text(tenths, "e-1"), tenths / 10.0L, 0 } } }[choice];
  }
  const Formula a = RandomFormula(random, depth - 1);
  const Formula b = RandomFormula(random, depth - 1);
  switch (choice)
  {
    case 3:
      return { Text(a.Source, " + ", b.Source), a.Value + b.Value, std::max(a.Degree, b.Degree) };
    case 4:
      return { Text(a.Source, "-(", b.Source, ")"), a.Value - b.Value,
        std::max(a.Degree, b.Degree) };
    case 5:
      return { Text("(", a.Source, ")(", b.Source, ")"), a.Value * b.Value, a.Degree + b.Degree };
    case 6:
      return { Text("-(", a.Source, ")^2"), -a.Value * a.Value, 2 * a.Degree };
    case 7:
      return { Text("pow(", a.Source, ", 1+2)"), a.Value * a.Value * a.Value, 3 * a.Degree };
    default:
      return { Text("(", a.Source, ")/-4*3"), a.Value * -0.75L, a.Degree };
  }
}

}

TEST(Expression, FollowsTheCalculatorsGrammar)
{
  const std::pair<const char*, double> cases[] = { { "-x^2", -9 }, { "2^3^2", 512 },
    { "2^-1^2", 0.5 }, { "2*-x^2", -18 }, { "1/2x", 1.5 }, { "x^2y", 45 }, { "(x+1)2", 8 },
    { "x(y+1)", 18 }, { "x+-+y", -2 }, { "x/-2/2", -0.75 }, { "x-y-1", -3 }, { "1 000.e-2x", 30 },
    { "sqrt(4e0)(x)^sqrt(4e0)", 18 }, { "4^.5 x", 6 }, { "x^0", 1 }, { "0^0", 1 }, { "010", 10 },
    { "(x+1)^4-x^4", 175 }, { "0.1*3*x^4-0.3*x^4", 0 }, { "x^(y-y+2)", 9 }, { "1^1e9", 1 } };
  for (const auto& [text, value] : cases)
  {
    EXPECT_EQ(ValueOf(text, { 3, 5 }), value) << text;
  }
}

TEST(Expression, RandomCubicsKeepTheirValueAndAnyFurtherTermIsSeen)
{
  std::mt19937 random(1);
  for (int tried = 0; tried < 500;)
  {
    const Formula f = RandomFormula(random, 4);
    if (f.Degree <= 3)
    {
      EXPECT_NEAR(ValueOf(f.Source, { 0.75, -1.25 }), f.Value, 1e-14 * (1 + std::abs(f.Value)))
        << f.Source;
      const std::array<const char*, 3> extras{ "+1e-300*x^2*y^2", "+1e-300/(x^2+1e9)", "+0*2^x" };
      EXPECT_THROW(ValueOf(f.Source + extras[++tried % 3], { 0, 0 }), InputError) << f.Source;
    }
  }
}

TEST(Expression, RefusesWhatIsNoCubicAndSaysWhy)
{
  const std::pair<std::string, const char*> cases[] = {
    { "100/(1+(10000*((x-0.5)^2+(y-0.5)^2))^20) - 1", "not a polynomial" },
    { "1e-16/((x-0.5)^2+(y-0.5)^2+1e-18) - 1", "not a polynomial" },
    { "(x^2)^0.5", "not a polynomial" }, { "x^-1", "not a polynomial" },
    { "sqrt(4e0+0x)", "not a polynomial" }, { "abs(while(1)1)", "not a polynomial" },
    { "x^1e300", "not a polynomial" }, { "x^400", "not a polynomial" },
    { "x/(1-1)", "divides by 0" }, { "9^9^9^9", "not a finite" }, { "(-1)^0.5", "not a finite" },
    { "1e999999999999", "too large" }, { "1e200*1e200", "too large" },
    { "((1.1^400)^400)^400", "too large to expand" },
    { Repeated("0*(x+y+1.1)^12+", 1000) + "1", "too large to expand" },
    { Repeated("x+", 100000) + "1", "too long" }, { Repeated("(", 5000), "too deeply" },
    { Repeated("-", 5000), "too deeply" }, { Repeated("2^", 5000), "too deeply" },
    { Repeated("abs(", 4000), "too deeply" }, { "", "cannot be read" }, { "x)", "cannot be read" },
    { "x**2", "cannot be read" }, { "xy", "cannot be read" }, { "1.2.3", "cannot be read" },
    { "1e", "cannot be read" }, { "x,y", "cannot be read" }, { "sqrt(4", "cannot be read" }
  };
  for (const auto& [text, reason] : cases)
  {
    const std::string message = RefusalOf(text);
    EXPECT_NE(message.find(reason), std::string::npos) << message;
    EXPECT_LT(message.size(), 400);
  }
}

TEST(Expression, KeepsItsDigitsWhereItIsSmallInAWideBox)
{
  const Box wide{ { 0, 1e6 }, { 0, 1e6 } };
  EXPECT_NEAR(ValueOf("x^3 + 0.1*y", { 0.5, 1 }, wide), 0.225, 1e-13);
  const Cubic over =
    Expression("x^3", "").Expand({}, wide).Over({ { { 0, 0 }, { 1, 0 }, { 0, 1 } } });
  EXPECT_NEAR(Evaluate(over, { 0.25, 0.5, 0.25 }), 0.125, 1e-13);
}

TEST(Expression, DataMayMissItOnlyByTheRoundingAtTheirOwnSite)
{
  ScatteredCase c({ { 0, 0 }, { 1e-6, 0 }, { 0, 1 }, { 1, 1 } });
  c.Settings.Lower = c.Typed("1e18*x^3");
  c.Observed.Values =
    c.AtSites([](Vector2 p) { return std::pow(1e6 * p.X, 3) * (1 - 2 * Epsilon); });
  EXPECT_NO_THROW(c.Build());
  c.Observed.Values = c.AtSites([](Vector2 p) { return std::pow(1e6 * p.X, 3) - 1e-9; });
  EXPECT_THROW(c.Build(), InputError);
}

}
