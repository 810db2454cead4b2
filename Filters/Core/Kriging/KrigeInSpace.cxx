#include "Core/Kriging/KrigeInSpace.h"

#include "Core/Common/Admission.h"
#include "Core/Kriging/Model/HoleValidation.h"
#include "Core/Kriging/Remarks.h"
#include "Core/Kriging/Sites/Holes.h"
#include "Core/Scattered/GroupedRows.h"

namespace bounded::kriging
{
namespace
{

/// With fewer, there is no field to tell from a trend.
constexpr std::size_t FewestSitesInSpace = 4;
/// Sites lie on a line if none is further from it than this share of its length.
constexpr double OnOneLine = 1e-5;

/// An error of this share of the mean's leaves three quarters of the variance unexplained.
constexpr double BarelyPredictable = 0.87;

/// Judged on the standardised axes.
bool LieOnOneLine(const Buffer<KrigingSite<3>>& sites)
{
  const Metric3 metric = Standardising(SpreadsOf(sites));
  const auto offsetOf = [&](const KrigingSite<3>& site)
  { return metric(site.Position - sites.front().Position); };
  const Vector3 along = offsetOf(*std::max_element(sites.begin(), sites.end(),
    [&](const auto& a, const auto& b) { return Length(offsetOf(a)) < Length(offsetOf(b)); }));
  return std::none_of(sites.begin(), sites.end(),
    [&](const KrigingSite<3>& site)
    {
      const Vector3 offset = offsetOf(site);
      return Length(offset - Dot(offset, along) / Dot(along, along) * along) >
        OnOneLine * Length(along);
    });
}

class SpatialFitter
{
public:
  SpatialFitter(SpatialRows rows, const SpatialOptions& options, Executor& executor)
    : Input(std::move(rows))
    , Options(options)
    , Threads(executor)
    , Groups(this->Input.Positions, this->Found.Sites)
  {
    if (!this->Input.Noise && options.Settings.Noise)
    {
      this->Input.Noise.emplace(this->Input.Values.size(), *options.Settings.Noise);
    }
  }

  SpatialKriging Run(FieldCache<3>& fields)
  {
    if (const std::size_t count = this->Found.Sites.size(); count < FewestSitesInSpace)
    {
      throw InputError(Message("Kriging in three dimensions needs at least ", FewestSitesInSpace,
        " sites with a value, but there ", count == 1 ? "is " : "are ",
        count == 0 ? "none" : Text("only ", count), "."));
    }
    const GroupedRows grouped{ this->Groups, this->Input.Noise,
      [this](std::size_t site) { return this->Describe(site); }, this->Threads, this->Alone };
    grouped.RequireSensibleNoise();
    Interval bounds = this->AdmitValues(grouped);
    NoisyValues noisy = grouped.WithNoise(std::move(this->Input.Values), this->Found.Values,
      MergeRule::Average, this->Options.Logarithms);
    if (this->Options.Logarithms)
    {
      this->Found.Remarks = RemarksOnLogarithms(noisy);
      // Less the offset, the field could dip below 0.
      bounds.Low = noisy.ZeroSites > 0 && bounds.Low == -Infinity ? 0 : bounds.Low;
    }
    if (this->Options.OnGlobe)
    {
      this->Found.Remarks.emplace_back("the range is in km");
    }
    SettingsIn<3> settings = this->Options.Settings;
    if (this->Options.OnGlobe && !settings.Stretch)
    {
      settings.Stretch.emplace();
    }
    this->Found.Field = std::make_shared<const BoundedField>(
      fields.Get(this->SurveyOf(noisy), settings, this->Threads), bounds,
      this->Options.Logarithms ? std::optional(noisy.LogOffset) : std::nullopt);
    this->CompareWithData(std::move(noisy));
    this->Validate();
    return std::move(this->Found);
  }

private:
  std::string Describe(std::size_t site) const
  {
    const Vector3& p = this->Found.Sites[site];
    return this->Options.OnGlobe ? DescribePoint(Vector2{ p[0], p[1] }) : DescribePoint(p);
  }

  /// Clamps the rows and pools them. Returns the bounds.
  Interval AdmitValues(const GroupedRows& grouped)
  {
    Bound lower = this->Options.Lower;
    Bound upper = this->Options.Upper;
    RequireCompatible(lower, upper);
    Buffer<double>& values = this->Found.Values =
      grouped.Pooled(this->Input.Values, MergeRule::Average);
    // Clamping would hide a code for missing data.
    this->Found.Warnings =
      AdviseOnMissingCodes(values, [this](Index site) { return this->Describe(site); });
    if (this->Options.ClampData)
    {
      const Interval constant = LimitsOf(lower, upper, Interval::Everything()).Range;
      for (double& value : this->Input.Values)
      {
        this->Found.ClampedRows += constant.Contains(value) ? 0 : 1;
        value = constant.Nearest(value);
      }
      values = grouped.Pooled(this->Input.Values, MergeRule::Average);
    }
    const Interval range = RangeOf(values, this->Threads);
    ResolveDataSign(lower, upper, range);
    RequireCompatible(lower, upper);
    const Interval bounds = LimitsOf(lower, upper, range).Range;
    Offenders<std::size_t> beyond;
    for (std::size_t site = 0; site < values.size(); ++site)
    {
      const double limit = values[site] < bounds.Low ? bounds.Low : bounds.High;
      beyond.Add({ bounds.Contains(values[site]) ? 0 : 1, site, std::abs(values[site] - limit),
        values[site], limit });
    }
    if (beyond.Count > 0)
    {
      const Advice& advice = this->Found.Warnings;
      throw OutOfRangeError(
        beyond, this->Describe(beyond.Worst), advice.empty() ? Message() : advice.front());
    }
    return bounds;
  }

  /// Also sets Places.
  Survey<3> SurveyOf(const NoisyValues& noisy)
  {
    Survey<3> survey{ {}, noisy.NoiseKnown, 0, noisy.Scatter, noisy.Repeats };
    this->Places = this->Found.Sites;
    survey.Sites.reserve(this->Places.size());
    for (std::size_t i = 0; i < this->Places.size(); ++i)
    {
      this->Places[i] = this->Options.OnGlobe ? OnSphere(this->Places[i]) : this->Places[i];
      survey.Sites.push_back({ this->Places[i], noisy.Values[i], noisy.Variances[i] });
    }
    std::stable_sort(survey.Sites.begin(), survey.Sites.end(),
      [](const auto& a, const auto& b) { return a.Position < b.Position; });
    survey.ReadingNoise =
      noisy.NoiseKnown ? Median({ noisy.ReadingNoise.begin(), noisy.ReadingNoise.end() }) : 0;
    if (LieOnOneLine(survey.Sites))
    {
      throw InputError(Message("All ", survey.Sites.size(), " sites lie on one line, from ",
        this->Describe(0), " to ", this->Describe(survey.Sites.size() - 1),
        ", as in a single hole. They tell nothing of how the values change across it.")
                         .Remedy("add the sites of other holes")
                         .Or("plot the values along this one"));
    }
    return survey;
  }

  void CompareWithData(NoisyValues noisy)
  {
    const BoundedField& field = *this->Found.Field;
    const Buffer<double>& values = this->Found.Values;
    this->Threads.BeginStage("Comparing with the data", 0.5);
    const Buffer<Sample3> samples = field.Kriged->At(this->Places, this->Threads);
    Buffer<double> fitted(samples.size());
    this->Threads.ForEach(
      fitted.size(), [&](std::size_t i) { fitted[i] = field.Limited(samples[i]).Value; });
    this->Found.DataMisfit = Compare(fitted.data(), values.data(), values.size(), this->Alone);

    this->Threads.ForEach(fitted.size(), [&](std::size_t i) { fitted[i] = samples[i].Value; });
    Buffer<double> noise = noisy.NoiseKnown ? std::move(noisy.Variances) : Buffer<double>();
    std::for_each(
      noise.begin(), noise.end(), [](double& variance) { variance = std::sqrt(variance); });
    Review({ field, this->Places, [this](Index site) { return this->Describe(site); },
             { std::move(noisy.Values), std::move(fitted), std::move(noise),
               this->Options.Logarithms, noisy.LogOffset },
             RangeOf(values, this->Threads), this->Options.OnGlobe },
      this->Found.Warnings, this->Found.Remarks, this->Threads);
  }

  void Validate()
  {
    const BoundedField& field = *this->Found.Field;
    const Buffer<double>& values = this->Found.Values;
    const FittedModel<3>& fit = field.Kriged->Fit;
    const HoleValidation holes(fit.Tree, fit.Holes, fit.BlockOf, this->Threads);
    this->Found.Holes = static_cast<std::int64_t>(holes.HoleCount());
    if (!fit.Holes.empty() && !holes.SitesAreGrouped())
    {
      this->Found.Warnings.push_back(
        Message("Most sites lie along one hole or track. They tell little of how the values change "
                "across it.")
          .Remedy("trust the field only close to the sites, as its standard error shows")
          .Or("add the sites of other holes"));
    }
    if (holes.SitesAreGrouped() && !this->Options.CrossValidate &&
      holes.ShareUnexplained(fit.Components) > BarelyPredictable)
    {
      this->Found.Remarks.emplace_back(
        "between the holes it predicts little better than the data's mean");
    }
    if (this->Options.CrossValidate)
    {
      this->Threads.BeginStage("Cross-validating", 0.6);
      Buffer<double> predictions = field.Kriged->PredictWithoutEach(this->Places, this->Threads);
      for (double& prediction : predictions)
      {
        prediction = field.Limited({ prediction, {} }).Value;
      }
      this->Found.CrossValidation =
        Compare(predictions.data(), values.data(), values.size(), this->Alone);
      std::transform(
        values.begin(), values.end(), predictions.begin(), predictions.begin(), std::minus<>());
      this->Found.Residuals = std::move(predictions);
    }
  }

  SpatialRows Input;
  const SpatialOptions& Options;
  Executor& Threads;
  Team Alone;
  SpatialKriging Found;
  RowGroups Groups;
  /// The sites in the field's coordinates.
  Buffer<Vector3> Places;
};

}

SpatialKriging KrigeInSpace(
  SpatialRows rows, const SpatialOptions& options, FieldCache<3>& fields, Executor& executor)
{
  RequireSensible(options.Settings);
  return SpatialFitter(std::move(rows), options, executor).Run(fields);
}

double SpatialKrigingMemory(double rows)
{
  // The rows, the survey and its tree take half of this, and the patches' weights the rest.
  constexpr double bytesPerRow = 1300;
  // Half a matrix each, for two threads.
  const double dense = std::min<double>(rows, MostDenseSites);
  return rows * bytesPerRow + sizeof(double) * dense * dense;
}

}
