// The review does not know the method, so these maps are made from formulas: no cure of a method
// can take a wrong one away.

#include "Common/ThreadedExecutor.h"
#include "Curvature/CurvatureCase.h"

#include "Core/Scattered/Validation/Advice.h"
#include "Core/Scattered/Validation/GapReview.h"
#include "Core/Scattered/Validation/Gaps.h"
#include "Core/Scattered/Validation/Review.h"

#include <map>

namespace bounded
{
namespace
{

double Rolling(Vector2 p)
{
  return 10 + std::sin(5 * p.X) + std::cos(4 * p.Y);
}

double BumpAt(Vector2 p, Vector2 centre, double radius)
{
  return std::exp(-Dot(p - centre, p - centre) / radius / radius);
}

/// Along y, from one side of the unit square to the other.
Buffer<Vector2> SitesOnProfiles(int profiles, int each)
{
  Buffer<Vector2> sites;
  for (int k = 0; k < profiles * each; ++k)
  {
    const int profile = k / each;
    sites.push_back({ profile / (profiles - 1.0), k % each / (each - 1.0) });
  }
  return sites;
}

Interpolation SurfaceThrough(
  const Buffer<Vector2>& sites, const Function& function, bool crossValidate = false)
{
  Rows rows;
  rows.Layout.Rows = sites;
  std::transform(sites.begin(), sites.end(), std::back_inserter(rows.Values), function);
  ScatteredOptions options;
  options.CrossValidate = crossValidate;
  TriangulationCache cache;
  Executor serial;
  Team alone;
  return Interpolate(rows, options, cache, serial, alone);
}

struct ReviewCase
{
  ReviewCase(const Buffer<Vector2>& sites, const Function& truth, const Function& mapped)
    : Surface(SurfaceThrough(SitesOnProfiles(61, 61), mapped))
  {
    this->Map.Positions = sites;
    for (const Vector2 site : sites)
    {
      this->Map.Sites.Values.push_back(truth(site));
      this->Map.Sites.Fitted.push_back(mapped(site));
    }
  }

  /// Also checks that the order of the sites and the threads change no word.
  std::string Words()
  {
    Executor serial;
    ThreadedExecutor threads(3);
    std::string words = this->WordsBy(serial);
    SiteValues& sites = this->Map.Sites;
    std::reverse(this->Map.Positions.begin(), this->Map.Positions.end());
    for (Buffer<double>* column : { &sites.Values, &sites.Fitted, &sites.Noise })
    {
      std::reverse(column->begin(), column->end());
    }
    EXPECT_EQ(this->WordsBy(threads), words);
    return words;
  }

  bool Says(const std::string& phrase) { return this->Words().find(phrase) != std::string::npos; }

  std::string WordsBy(Executor& executor) const
  {
    Team alone;
    ScatteredFindings findings;
    findings.Fitting.Lower = this->Lower;
    findings.DataRange = RangeOf(this->Map.Sites.Values, executor);
    Review(
      this->Surface.Certified, *this->Surface.Triangulated, &this->Map, findings, executor, alone);
    return Worded(findings.Advice);
  }

  Interpolation Surface;
  ModelledMap Map;
  Bound Lower;
};

TEST(Review, SparesGoodMapsOfNoisySurveysAndOfProfiles)
{
  for (unsigned seed = 0; seed < 12; ++seed)
  {
    std::mt19937 random(seed);
    const Buffer<Vector2> sites = seed % 3 == 0 ? SitesOnProfiles(5, 30 << (2 * seed / 3))
                                                : SitesInSquare(random, 15 << (seed % 10));
    const auto noisy = [&](Vector2 p)
    { return Rolling(p) + seed % 4 * Uniform(random, -0.4, 0.4); };
    ReviewCase c(sites, noisy, Rolling);
    c.Map.HasLines = c.Map.HasFaults = seed % 2 == 0;
    EXPECT_EQ(c.Words(), "") << seed;
  }
}

TEST(Review, FindsAFalsePeakOrHoleHoweverSmallItsArea)
{
  const Vector2 centre{ 0.25, 0.75 };
  const auto ramp = [](Vector2 p) { return 10 + p.X; };
  // The ramp has 10.25 there.
  for (const auto& [height, words] : { std::pair(1.05, "11.3"), std::pair(-0.55, "9.7") })
  {
    const auto withBump = [&, height = height](double scale)
    {
      return ReviewCase(SitesOnProfiles(11, 11), ramp,
        [&](Vector2 p) { return ramp(p) + scale * height * BumpAt(p, centre, 0.02); });
    };
    ReviewCase c = withBump(1);
    EXPECT_TRUE(c.Says(Text("it reaches ", words, " near (0.25, 0.75)"))) << c.Words();
    c.Map.FillsBox = true;
    EXPECT_EQ(c.Words(), "");

    ReviewCase higher = withBump(1.5);
    higher.Map.FillsBox = true;
    EXPECT_TRUE(higher.Says("set Domain to Convex Hull"));
    higher.Map.HasCovariates = true;
    EXPECT_EQ(higher.Words(), "");

    ReviewCase absurd = withBump(4);
    absurd.Map.HasCovariates = true;
    EXPECT_TRUE(absurd.Says("covariates"));
  }
}

TEST(Review, FindsAFalsePeakOnTheDatasTrianglesUnlessABoundMakesIt)
{
  Rows rows;
  rows.Layout.Rows = SitesOnProfiles(9, 9);
  for (const Vector2 p : rows.Layout.Rows)
  {
    rows.Values.push_back(p.Y);
  }
  const auto advice = [&rows](double slope, const ScatteredOptions& options)
  {
    rows.Gradients = { Buffer<double>(81, 0.0), Buffer<double>(81, 1.0) };
    rows.Gradients->front()[44] = slope;
    TriangulationCache cache;
    Executor serial;
    Team alone;
    return Worded(Interpolate(rows, options, cache, serial, alone).Findings.Advice);
  };
  EXPECT_EQ(advice(0, ScatteredOptions()), "");
  EXPECT_NE(advice(40, ScatteredOptions()).find("well beyond the data's range"), std::string::npos);

  // It is below the data at every site, and rises to 1.5 between the first two profiles.
  ScatteredOptions lifted;
  lifted.Fitting.Lower = { BoundMode::Expression, Polynomial(),
    Expression("1.5 - 400*(x - 0.0625)^2", "Lower") };
  EXPECT_EQ(advice(0, lifted), "");

  ScatteredOptions loose;
  loose.Fitting.Lower = { BoundMode::Expression, Polynomial(), Expression("x^2 - 9", "Lower") };
  EXPECT_EQ(advice(0, loose), "");
  EXPECT_NE(advice(90, loose).find("well beyond the data's range"), std::string::npos);
}

TEST(Review, FindsTypingErrorsAndPercentagesOnTheDatasTriangles)
{
  for (unsigned seed = 0; seed < 6; ++seed)
  {
    std::mt19937 random(seed);
    Buffer<Vector2> sites = SitesInSquare(random, 100);
    const Vector2 centre = sites.emplace_back(Vector2{ 0.5, 0.5 });
    const auto says = [&](const Function& function, const std::string& phrase)
    {
      return Worded(SurfaceThrough(sites, function).Findings.Advice).find(phrase) !=
        std::string::npos;
    };
    EXPECT_TRUE(says(
      [&](Vector2 p) { return Rolling(p) * (p == centre ? 10 : 1); }, "at (0.5, 0.5) is far from"));
    EXPECT_FALSE(says([&](Vector2 p) { return BumpAt(p, centre, 0.15); }, "is far from"));
    EXPECT_FALSE(says([](Vector2 p) { return p.Y + (p.X > 0.9 ? 50 : 0); }, "is far from"));
    const auto cover = [](Vector2 p) { return std::clamp(4 * p.X - 1, 0.0, 1.0); };
    EXPECT_TRUE(says([&](Vector2 p) { return 100 * cover(p); }, "look like percentages"));
    EXPECT_FALSE(says(cover, "look like"));
  }
}

TEST(Review, AShoreExplainsAShallowSoundingButNoDeepOne)
{
  for (const double depth : { 0.1, 100.0 })
  {
    const Vector2 centre{ 0.5, 0.5 };
    const auto sounded = [&](Vector2 p) { return p == centre ? depth : Rolling(p); };
    ReviewCase c(SitesOnProfiles(11, 11), sounded, sounded);
    c.Map.HasLines = true;
    EXPECT_FALSE(c.Says("is far from"));
    c.Map.OnlyShore = 0;
    EXPECT_EQ(c.Says("is far from"), depth > 10);
  }
}

TEST(Review, NamesTheOnlyWetGaugeIfTheMapIgnoresIt)
{
  const auto rain = [](Vector2 p) { return p == Vector2{ 0.5, 0.5 } ? 3.0 : 0.0; };
  EXPECT_EQ(ReviewCase(SitesOnProfiles(11, 11), rain, rain).Words(), "");
  EXPECT_TRUE(ReviewCase(SitesOnProfiles(11, 11), rain,
    [](Vector2 /*p*/) {
      return 0.03;
    }).Says("at (0.5, 0.5)"));
}

TEST(Review, FindsMissingCodesAmongPlainValues)
{
  const auto describe = [](Index site) { return Text("row ", site); };
  EXPECT_NE(
    Worded(AdviseOnMissingCodes({ 3, -9999, 5, -9999 }, describe)).find("2 sites such as row 1"),
    std::string::npos);
  EXPECT_EQ(Worded(AdviseOnMissingCodes({ 30, 99, 75 }, describe)), "");
}

TEST(Review, FindsWhatGoesWrongBetweenProfilesOfFewSitesOrMany)
{
  for (const int each : { 25, 4000 })
  {
    const Buffer<Vector2> sites = SitesOnProfiles(5, each);
    const auto onProfile = [](Vector2 p) { return std::pow(std::cos(4 * M_PI * p.X), 8); };
    const auto channel = [](Vector2 p) { return 24 * p.Y * (1 - p.Y); };
    ReviewCase dry(sites, channel, [&](Vector2 p) { return onProfile(p) * channel(p); });
    dry.Lower = ConstantBound(0);
    dry.Map.HasLines = true;
    EXPECT_TRUE(dry.Says("lies on the lower bound")) << each;

    ReviewCase striped(
      sites, Rolling, [&](Vector2 p) { return 10 + onProfile(p) * (Rolling(p) - 10); });
    EXPECT_TRUE(striped.Says("In the gaps")) << each;
    EXPECT_FALSE(striped.Says("NormalizeAxes"));
    striped.Map.Axes.Factor.X = 50;
    for (Vector2& site : striped.Map.Positions)
    {
      site.X *= 50;
    }
    EXPECT_TRUE(striped.Says("turn on NormalizeAxes")) << each;
    striped.Map.HasLines = true;
    EXPECT_EQ(striped.Words(), "");
  }
}

TEST(Review, FindsABackgroundThatHighValuesLift)
{
  std::mt19937 random(2);
  Buffer<Vector2> sites = SitesInSquare(random, 300);
  for (int k = 0; k < 60; ++k)
  {
    sites.push_back({ Uniform(random, 0.49, 0.51), Uniform(random, 0.49, 0.51) });
  }
  const auto spill = [](Vector2 p) { return 20 + 900 * BumpAt(p, { 0.5, 0.5 }, 0.02); };
  EXPECT_EQ(ReviewCase(sites, spill, spill).Words(), "");
  ReviewCase lifted(sites, spill, [&](Vector2 p) { return std::max(spill(p), 70.0); });
  lifted.Map.ForSkew = Message().Remedy("take logarithms");
  EXPECT_TRUE(lifted.Says("lift the whole map")) << lifted.Words();
  EXPECT_TRUE(lifted.Says("Take logarithms."));
}

TEST(Review, FindsAnAnomalyThatWasTakenForNoise)
{
  for (unsigned seed = 0; seed < 6; ++seed)
  {
    std::mt19937 random(seed);
    const double height = seed % 2 == 0 ? 3 : -3;
    const auto measured = [&](Vector2 p) {
      return Rolling(p) + height * BumpAt(p, { 0.6, 0.4 }, 0.03) + Uniform(random, -0.4, 0.4);
    };
    ReviewCase c(SitesInSquare(random, 4000), measured, Rolling);
    EXPECT_TRUE(c.Says(height > 0 ? "far above the map" : "far below the map")) << c.Words();
    c.Map.Sites.Noise.assign(4000, 1.0);
    EXPECT_EQ(c.Words(), "");
  }
}

TEST(Review, NamesASiteOnTheWrongSideOfAFault)
{
  for (unsigned seed = 0; seed < 6; ++seed)
  {
    std::mt19937 random(seed);
    Buffer<Vector2> sites = SitesInSquare(random, 70);
    const Vector2 stray = sites.emplace_back(Vector2{ 0.51, 0.5 });
    const auto faulted = [](Vector2 p) { return p.Y + (p.X > 0.5 ? 6 : 0); };
    const auto picked = [&](Vector2 p)
    { return faulted(p) - (p == stray ? 6 : 0) + Uniform(random, -1, 1); };
    // It drags the map away from the sites around it too.
    const auto dragged = [&](Vector2 p)
    { return faulted(p) - (p.X > 0.5 ? 1.5 * BumpAt(p, stray, 0.1) : 0); };
    ReviewCase c(sites, picked, dragged);
    c.Map.HasLines = c.Map.HasFaults = true;
    EXPECT_TRUE(c.Says("at (0.51, 0.5)")) << c.Words();
  }
}

/// The error in the trials of gap validation, if `predict(rest, position)` really gets the rest.
template <typename Predict>
double ErrorAcrossGaps(const Buffer<Vector2>& sites, const Predict& predict)
{
  Executor serial;
  std::map<Index, double> errors;
  double squares = 0;
  int count = 0;
  for (const GapTrial& trial : Gaps(sites, serial).Trials())
  {
    if (errors.count(trial.Site) == 0)
    {
      Buffer<Vector2> rest;
      std::copy_if(sites.begin(), sites.end(), std::back_inserter(rest),
        [&](Vector2 p) { return !trial.LeavesOut(p); });
      errors[trial.Site] = predict(rest, trial.Position) - Rolling(trial.Position);
    }
    if (const double error = errors[trial.Site]; !std::isnan(error))
    {
      squares += error * error;
      ++count;
    }
  }
  return std::sqrt(squares / count);
}

TEST(GapValidation, IsComparedWithLinearInterpolationWhereTheSitesAreGrouped)
{
  Executor serial;
  const auto advice = [&](const Buffer<Vector2>& positions, double error)
  {
    SiteValues sites;
    std::transform(positions.begin(), positions.end(), std::back_inserter(sites.Values),
      [](Vector2 p) { return p.X * p.X; });
    return Worded(
      AdviseOnValidation({ 1, 0.001, 0, 1 }, { 1, error, 0, 0.5 }, positions, sites, serial));
  };
  // Linear interpolation misses an inner profile by 1/36, and the outer ones by 1/36 and 11/36.
  const Buffer<Vector2> profiles = SitesOnProfiles(7, 61);
  EXPECT_NE(advice(profiles, 0.3).find("linear interpolation predicts better"), std::string::npos);
  EXPECT_EQ(advice(profiles, 0.06).find("linear interpolation"), std::string::npos);
  EXPECT_NE(advice(profiles, 0.06).find("lines or clusters"), std::string::npos);
  for (unsigned seed = 0; seed < 10; ++seed)
  {
    std::mt19937 random(seed);
    EXPECT_EQ(advice(SitesInSquare(random, 40 + 20 * seed), 0.3), "") << seed;
  }
}

TEST(GapValidation, LinearPredictionsReproduceAPlaneWithinTheHull)
{
  Executor serial;
  std::mt19937 random(4);
  for (const Buffer<Vector2>& sites : { SitesOnProfiles(9, 81), SitesInSquare(random, 900) })
  {
    Buffer<double> values(sites.size());
    std::transform(
      sites.begin(), sites.end(), values.begin(), [](Vector2 p) { return 3 * p.X - p.Y; });
    const Gaps gaps(sites, serial);
    int inner = 0;
    for (const GapTrial& trial : gaps.Trials())
    {
      if (Length(trial.Position - Vector2{ 0.5, 0.5 }) < 0.35)
      {
        ++inner;
        EXPECT_NEAR(gaps.PredictLinearly(trial, values), values[trial.Site], 1e-12);
      }
    }
    EXPECT_GT(inner, 30);
  }
}

TEST(GapValidation, OnTheDatasTrianglesIsReallyLeavingProfilesOut)
{
  const Buffer<Vector2> sites = SitesOnProfiles(4, 40);
  const ScatteredFindings findings = SurfaceThrough(sites, Rolling, true).Findings;
  const double expected = ErrorAcrossGaps(sites,
    [](const Buffer<Vector2>& rest, Vector2 position)
    {
      Executor serial;
      Team alone;
      const Interpolation fit = SurfaceThrough(rest, Rolling);
      CachedTriangulation& mesh = *fit.Triangulated;
      return ReadPositions(fit.Certified, mesh.Finder(serial), { mesh.Sites.Axes.ToSite(position) },
        mesh.Sites.Rounding, serial, alone)[0]
        .Value;
    });
  EXPECT_NEAR(findings.GapValidation.value_or(Misfit{}).Rmse, expected, 1e-6);
  EXPECT_NE(Worded(findings.Advice).find("GapValidationRMSE"), std::string::npos);

  std::mt19937 random(3);
  EXPECT_EQ(Worded(SurfaceThrough(SitesInSquare(random, 160), Rolling, true).Findings.Advice), "");
}

TEST(GapValidation, OfMinimumCurvatureIsNearToLeavingProfilesOut)
{
  const auto plateThrough = [](const Buffer<Vector2>& sites, bool crossValidate)
  {
    auto c = std::make_unique<CurvatureCase>(sites, Rolling);
    c->Data.Layout.Domain = DomainKind::WholeOutput;
    c->Data.Layout.Cover = { { 0, 1 }, { 0, 1 } };
    c->Curvature.Settings.Noise = 0;
    c->Curvature.Settings.TensionLength = Infinity;
    c->Options.CrossValidate = crossValidate;
    c->Run();
    return c;
  };
  const Buffer<Vector2> sites = SitesOnProfiles(4, 24);
  const ScatteredFindings findings = plateThrough(sites, true)->Result->Findings;
  const double expected = ErrorAcrossGaps(sites,
    [&](const Buffer<Vector2>& rest, Vector2 p) { return plateThrough(rest, false)->At(p); });
  // It makes only the first trials.
  EXPECT_NEAR(findings.GapValidation.value_or(Misfit{}).Rmse, expected, 0.2 * expected);
  EXPECT_NE(Worded(findings.Advice).find("GapValidationRMSE"), std::string::npos);
}

}
}
