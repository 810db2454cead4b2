#include "Scattered/ScatteredCase.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Stack.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

/// Takes layers through Stack with the Clough-Tocher scheme.
struct StackCase
{
  StackCase(unsigned seed, int siteCount)
    : Random(seed)
    , Sites(SitesInSquare(this->Random, siteCount))
  {
    this->Options.Fitting.Lower = this->Options.Fitting.Upper = { BoundMode::None, Polynomial() };
  }

  /// The layer is missing wherever `level` gives NaN.
  void Add(const std::string& name, const Function& level)
  {
    Rows rows;
    rows.Layout = ScatteredCase::InputOf(this->Sites, false);
    for (Vector2& site : rows.Layout.Rows)
    {
      rows.Values.push_back(level(site));
      site = std::isnan(rows.Values.back()) ? Vector2{ NotANumber, NotANumber } : site;
    }
    this->Layers.push_back({ name, std::move(rows) });
  }

  Function WithGaps(const Function& level, double share)
  {
    return [this, level, share](Vector2 p)
    { return Uniform(this->Random) < share ? NotANumber : level(p); };
  }

  void Run(bool onOwnTriangles = true)
  {
    const auto fit = [this](std::size_t /*layer*/, Rows rows, const ScatteredOptions& options)
    {
      TriangulationCache cache;
      return Interpolate(std::move(rows), options, cache, this->Serial, this->Alone);
    };
    this->Results =
      Stack(this->Layers, this->Options, { fit, onOwnTriangles }, this->Serial, this->Alone);
  }

  std::string Refusal()
  {
    try
    {
      this->Run();
    }
    catch (const InputError& error)
    {
      return error.what();
    }
    return "";
  }

  /// By the oracle, which snaps nothing to a bound; NaN outside the domain.
  double LevelAt(std::size_t layer, Vector2 position)
  {
    double level = 0;
    for (;;)
    {
      const StackedLayer& result = this->Results[layer];
      CachedTriangulation& mesh = *result.Fitted.Triangulated;
      const auto place =
        mesh.Finder(this->Serial).Find(mesh.Sites.Axes.ToSite(position), mesh.Sites.Rounding);
      const double value =
        place ? Unsnapped(*result.Fitted.Certified, place->Triangle, place->At) : NotANumber;
      if (!result.RestsOn)
      {
        return level + value;
      }
      level += result.RestsOn->Sign * value;
      layer = result.RestsOn->Neighbour;
    }
  }

  void ExpectDataMet()
  {
    for (std::size_t layer = 0; layer < this->Layers.size(); ++layer)
    {
      for (std::size_t row = 0; row < this->Sites.size(); ++row)
      {
        if (const Layer& given = this->Layers[layer]; given.Has(row))
        {
          ASSERT_NEAR(this->LevelAt(layer, this->Sites[row]), given.Level(row), 1e-11)
            << given.Name;
        }
      }
    }
  }

  /// The least of `upper` less `lower` at random points; -Infinity if either is missing at one.
  double LeastThickness(std::size_t upper, std::size_t lower)
  {
    double least = Infinity;
    for (const Vector2 p : SitesInSquare(this->Random, 1500))
    {
      const double thickness = this->LevelAt(upper, p) - this->LevelAt(lower, p);
      least = std::isnan(thickness) ? -Infinity : std::min(least, thickness);
    }
    return least;
  }

  std::mt19937 Random;
  Buffer<Vector2> Sites;
  Executor Serial;
  Team Alone;
  std::vector<Layer> Layers;
  ScatteredOptions Options;
  std::vector<StackedLayer> Results;
};

double GroundLevel(Vector2 p)
{
  return 10 + 2 * std::sin(6 * p.X) * std::cos(5 * p.Y);
}

/// Pinches out in the west.
double SandLevel(Vector2 p)
{
  return GroundLevel(p) - 4 * std::max(p.X - 0.5, 0.0);
}

/// Pinches out in the south.
double ClayLevel(Vector2 p)
{
  return SandLevel(p) - (p.Y > 0.4 ? 1 : 0);
}

TEST(Stack, LayersMeetTheirDataAndNeverCross)
{
  for (unsigned seed = 0; seed < 12; ++seed)
  {
    SCOPED_TRACE(seed);
    StackCase c(seed, 50);
    const double missing = 0.15 * (seed % 3);
    c.Add("sand", c.WithGaps(SandLevel, missing));
    c.Add("clay", c.WithGaps(ClayLevel, missing));
    c.Add("ground", GroundLevel);
    c.Run(seed % 2 == 0);
    c.ExpectDataMet();
    EXPECT_GE(c.LeastThickness(2, 0), -1e-12);
    EXPECT_GE(c.LeastThickness(0, 1), -1e-12);
    for (std::size_t layer = 0; layer < 3; ++layer)
    {
      const StackedLayer& result = c.Results[layer];
      EXPECT_EQ(result.SiteCount + result.Gaps, 50);
      EXPECT_EQ(result.Gaps > 0, missing > 0 && layer < 2);
      EXPECT_TRUE(result.Range.Contains(c.LevelAt(layer, { 0.7, 0.6 })));
    }
  }
}

TEST(Stack, TheSameLayersCrossIfTheyAreFittedApart)
{
  StackCase ground(0, 50);
  StackCase sand(0, 50);
  ground.Add("ground", GroundLevel);
  sand.Add("sand", SandLevel);
  ground.Run();
  sand.Run();
  Interval thickness;
  for (const Vector2 p : SitesInSquare(ground.Random, 1500))
  {
    thickness.Add(ground.LevelAt(0, p) - sand.LevelAt(0, p));
  }
  EXPECT_LT(thickness.Low, -1e-3);
}

TEST(Stack, GapsInAFlatLayerUnderHillsAreEstimatedFromItsLevel)
{
  StackCase c(3, 60);
  c.Add("ground", GroundLevel);
  c.Add("rock", c.WithGaps([](Vector2 /*p*/) { return 5.0; }, 0.4));
  c.Add("soil", c.WithGaps([](Vector2 p) { return GroundLevel(p) - 0.5; }, 0.4));
  c.Run();
  for (const Vector2 site : c.Sites)
  {
    EXPECT_NEAR(c.LevelAt(1, site), 5, 1e-11);
    EXPECT_NEAR(c.LevelAt(2, site), GroundLevel(site) - 0.5, 1e-11);
  }
}

TEST(Stack, AnUnpickedFirstLayerFollowsItsBaseDownAStep)
{
  const auto base = [](Vector2 p) { return GroundLevel(p) - (p.X > 0.5 ? 40 : 0); };
  for (const bool onOwnTriangles : { true, false })
  {
    StackCase c(7, 40);
    c.Add("top", [&](Vector2 p) { return p.X > 0.5 ? NotANumber : base(p) + 20; });
    c.Add("base", base);
    c.Run(onOwnTriangles);
    c.ExpectDataMet();
    for (const Vector2 site : c.Sites)
    {
      EXPECT_NEAR(c.LevelAt(0, site), base(site) + 20, 1e-9);
    }
  }
}

TEST(Stack, DataThatCrossAreRefusedByNameAndPlace)
{
  StackCase c(4, 30);
  c.Add("ground", GroundLevel);
  c.Add("clay", [](Vector2 p) { return p == Vector2{ 1, 1 } ? 20 : ClayLevel(p); });
  const std::string refusal = c.Refusal();
  EXPECT_EQ(refusal.find("The layers cross at 1 site: at (1, 1), 'ground' is"), 0) << refusal;
}

TEST(Stack, ABoundThatWouldMoveAnotherLayerIsRefusedUnlessDataAreClamped)
{
  StackCase c(5, 30);
  const Vector2 corner{ 1, 1 };
  c.Add("top", [&](Vector2 p) { return p == corner ? NotANumber : 3; });
  c.Add("bottom", [&](Vector2 p) { return p == corner ? 5 : 1; });
  c.Options.Fitting.Upper = ConstantBound(4);
  const std::string refusal = c.Refusal();
  EXPECT_EQ(refusal.find("For 'top': It has no datum at (1, 1), where 'bottom' is 5"), 0)
    << refusal;
  c.Options.ClampData = true;
  c.Run();
  EXPECT_NEAR(c.LevelAt(1, corner), 4, 1e-12);
  EXPECT_GE(c.LeastThickness(0, 1), -1e-12);
}

TEST(Stack, AnOrderThatNoSiteShowsIsCalledAGuess)
{
  StackCase c(6, 40);
  c.Add("ground", GroundLevel);
  c.Add("west", [](Vector2 p) { return p.X < 0.5 ? GroundLevel(p) - 1 : NotANumber; });
  c.Add("east", [](Vector2 p) { return p.X < 0.5 ? NotANumber : GroundLevel(p) - 2; });
  c.Run();
  c.ExpectDataMet();
  EXPECT_EQ(Worded(c.Results[1].Fitted.Findings.Advice), "");
  EXPECT_EQ(Worded(c.Results[2].Fitted.Findings.Advice)
              .find("It is only a guess that it lies below 'west'"),
    0);
}

}
}
