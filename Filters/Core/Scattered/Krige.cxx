#include "Core/Scattered/Krige.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Kriging/Advice.h"
#include "Core/Scattered/Kriging/Mesh/Border.h"
#include "Core/Scattered/Kriging/Mesh/Carry.h"

#include <numeric>

namespace bounded
{
namespace kriging
{
namespace
{

/// Whether the domain is a plain box, which needs no triangles of the data.
bool IsBox(const TriangulationInput& layout)
{
  return layout.MaxEdgeLength == 0 &&
    (layout.Domain == DomainKind::BoundingBox || layout.Domain == DomainKind::WholeOutput);
}

void RequireKrigeable(
  const ScatteredOptions& options, const TriangulationInput& layout, const Team& team)
{
  RequireSensible(options, layout);
  if (options.Fitting.Lower.Mode == BoundMode::LocalRange ||
    options.Fitting.Upper.Mode == BoundMode::LocalRange)
  {
    throw InputError("Kriging has no Local Range, since its triangles are not the data's. Use Data "
                     "Range instead.");
  }
  if (layout.MaxEdgeLength > 0 && team.Distributed())
  {
    throw InputError("For kriging, MaxEdgeLength is not available on distributed data. Set it to "
                     "0, or run on one process.");
  }
}

class Kriger
{
public:
  Kriger(const ScatteredOptions& options, const KrigingOptions& choices,
    TriangulationCache& triangulations, KrigedFieldCache& fields, Executor& executor, Team& team)
    : Options(options)
    , Kriging(choices)
    , Triangulations(triangulations)
    , Fields(fields)
    , Threads(executor)
    , Ranks(team)
  {
  }

  std::pair<Interpolation, KrigingFindings> Run(Rows rows)
  {
    const bool normalize = std::exchange(rows.Layout.NormalizeAxes, false);
    const bool box = IsBox(rows.Layout);
    const bool convex =
      box || (rows.Layout.Domain == DomainKind::ConvexHull && rows.Layout.MaxEdgeLength == 0);
    const Vector2 rounding = rows.Layout.Rounding;
    const Box span = this->CollectSites(std::move(rows.Layout));
    const TriangulatedSites& data = this->Found.Data->Sites;

    Survey survey = this->NoiseOf(rows);
    Observations observed =
      Admit(std::move(rows), this->Options, data, this->Findings, this->Threads, this->Ranks);
    const Buffer<double> values = this->Own(std::move(observed.Values));
    const auto field = this->FieldOf(std::move(survey), values, this->SettingsFor(normalize));
    this->Found.Field = field;
    this->Found.Model = field->Model();
    if (this->Findings.Advice.empty())
    {
      this->Findings.Advice = AdviseOnOutlier(field->Data, this->Threads);
    }

    const FitSettings& settings = this->Findings.Fitting;
    const auto lower = this->FieldOfBound(settings.Lower, std::move(observed.Lower));
    const auto upper = this->FieldOfBound(settings.Upper, std::move(observed.Upper));
    const Cargo cargo{ *field, lower.get(), upper.get(),
      box ? BorderOf(span) : BorderOf(data, this->Ranks), convex, span, rounding };
    CarriedField carried = Carry(cargo, settings, this->Findings.DataRange,
      this->Kriging.RequireRoom, this->Threads, this->Ranks);
    const CertifiedSurface& surface = carried.Fit.Certified;
    this->Found.MeshError = carried.LargestError;

    this->Threads.BeginStage("Comparing with the data", 0.9);
    this->CompareWithData(surface, *carried.Triangulated, values);
    Append(this->Findings.Advice,
      AdviseOnMap(*field, surface, *carried.Triangulated, box, this->Threads, this->Ranks));
    std::optional<Buffer<double>> residuals;
    if (this->Options.CrossValidate)
    {
      residuals = this->CrossValidate(
        values, LimitsOf(settings.Lower, settings.Upper, this->Findings.DataRange).Range);
    }
    return { Interpolation{ carried.Triangulated, std::move(carried.Fit.Certified),
               std::move(carried.Fit.Limited), std::move(residuals), this->Findings },
      std::move(this->Found) };
  }

private:
  /// Returns a box around the domain.
  Box CollectSites(TriangulationInput layout)
  {
    const bool box = IsBox(layout);
    const double margin = box ? std::exchange(layout.Margin, 0) : 0;
    const Box cover = box ? std::exchange(layout.Cover, {}) : Box{};
    layout.Domain = box ? DomainKind::ConvexHull : layout.Domain;
    layout.SitesOnly = box && !this->Kriging.TriangulateData;
    this->Found.Data = this->Triangulations.Get(std::move(layout), this->Threads, this->Ranks);

    const TriangulatedSites& data = this->Found.Data->Sites;
    this->Positions = this->Own(data.Data().Triangulation.Sites);
    for (Vector2& position : this->Positions)
    {
      position = data.Axes.ToPlane(position);
    }
    const Box& sites = data.Extent;
    const Box widened{ sites.X.Widened(margin * sites.X.Width()),
      sites.Y.Widened(margin * sites.Y.Width()) };
    Box span = Union(widened, cover);
    span.Add(data.Axes.ToPlane({ data.Span.X.Low, data.Span.Y.Low }));
    span.Add(data.Axes.ToPlane({ data.Span.X.High, data.Span.Y.High }));
    return span;
  }

  /// From one item for each site of the data to one for each own site.
  template <typename T>
  Buffer<T> Own(Buffer<T> items) const
  {
    std::size_t kept = 0;
    for (Index site = 0; site < static_cast<Index>(items.size()); ++site)
    {
      if (this->Found.Data->Sites.Data().OwnsSite(site))
      {
        items[kept++] = items[site];
      }
    }
    items.resize(kept);
    return items;
  }

  /// To normalise the axes is to know the anisotropy.
  KrigingSettings SettingsFor(bool normalize) const
  {
    KrigingSettings settings = this->Kriging.Settings;
    if (normalize && settings.Stretch.value_or(Anisotropy{}).Ratio == 1)
    {
      const Box& extent = this->Found.Data->Sites.Extent;
      const double ratio = extent.X.Width() / extent.Y.Width();
      settings.Stretch = ratio >= 1 ? Anisotropy{ ratio, 0 } : Anisotropy{ 1 / ratio, 90 };
    }
    return settings;
  }

  /// The own sites, without their values yet. Gives the rows a constant noise, if that is set.
  Survey NoiseOf(Rows& rows)
  {
    if (!rows.Noise && this->Kriging.Settings.Noise)
    {
      rows.Noise.emplace(rows.Values.size(), *this->Kriging.Settings.Noise);
    }
    const TriangulatedSites& data = this->Found.Data->Sites;
    const Buffer<double> noise = rows.Noise.value_or(Buffer<double>(rows.Values.size(), 1.0));
    const Buffer<double> least =
      this->Own(data.AtSites(noise, MergeRule::Minimum, this->Threads, this->Ranks));
    const Buffer<PooledReadings> pooled =
      this->Own(data.PooledAtSites(rows.Values, noise, this->Threads, this->Ranks));

    Survey survey;
    survey.NoiseKnown = rows.Noise.has_value();
    survey.Sites.reserve(pooled.size());
    Buffer<double> scatters;
    Interval range;
    for (const double value : rows.Values)
    {
      range.Add(std::isfinite(value) ? value : NotANumber);
    }
    range = this->Ranks.Reduce(range, Hull);
    // The least or the largest of several readings is still one reading.
    const bool averaged = this->Options.Duplicates == MergeRule::Average;
    for (std::size_t i = 0; i < pooled.size(); ++i)
    {
      const Vector2 p = this->Positions[i];
      if (least[i] < 0)
      {
        throw InputError(Text("The noise at (", p.X, ", ", p.Y, ") is ", least[i],
          ". It is a standard deviation, and cannot be negative."));
      }
      const bool repeated = averaged &&
        (survey.NoiseKnown || pooled[i].Scatter > Square(CopyTolerance * range.Width()));
      survey.Sites.push_back({ p, 0, repeated ? pooled[i].Variance : least[i] * least[i] });
      if (repeated && !survey.NoiseKnown)
      {
        scatters.push_back(pooled[i].Scatter);
        survey.Repeats += pooled[i].Count - 1;
      }
    }
    survey.Repeats = this->Ranks.Sum(survey.Repeats);
    // In one order, so that the sum has the same bits for any number of ranks.
    scatters = this->Ranks.GatherJoined(std::move(scatters));
    std::sort(scatters.begin(), scatters.end());
    survey.Scatter = std::accumulate(scatters.begin(), scatters.end(), 0.0);
    if (survey.NoiseKnown)
    {
      const Buffer<double> all = this->Ranks.GatherJoined(least);
      survey.ReadingNoise = Median({ all.begin(), all.end() });
    }
    return survey;
  }

  /// `survey` has the own sites, which get these values.
  std::shared_ptr<const KrigedField> FieldOf(
    Survey survey, const Buffer<double>& values, const KrigingSettings& settings)
  {
    for (std::size_t i = 0; i < values.size(); ++i)
    {
      survey.Sites[i].Value = values[i];
    }
    survey.Sites = this->Ranks.GatherJoined(std::move(survey.Sites));
    std::sort(survey.Sites.begin(), survey.Sites.end(),
      [](const KrigingSite& a, const KrigingSite& b) { return a.Position < b.Position; });
    return this->Fields.Get(std::move(survey), settings, this->Threads);
  }

  /// A bound from an array is kriged too, through each of its numbers.
  std::shared_ptr<const KrigedField> FieldOfBound(const Bound& bound, Buffer<double> array)
  {
    if (bound.Mode != BoundMode::Array)
    {
      return nullptr;
    }
    Survey exact;
    exact.NoiseKnown = true;
    for (const Vector2 position : this->Positions)
    {
      exact.Sites.push_back({ position, 0, 0 });
    }
    return this->FieldOf(
      std::move(exact), this->Own(std::move(array)), { {}, {}, 0, this->Found.Model.Stretch });
  }

  void CompareWithData(
    const CertifiedSurface& surface, CachedTriangulation& mesh, const Buffer<double>& values)
  {
    Buffer<Vector2> sites(values.size());
    this->Threads.ForEach(
      sites.size(), [&](std::size_t i) { sites[i] = mesh.Sites.Axes.ToSite(this->Positions[i]); });
    const Buffer<Reading> readings = ReadPositions(
      surface, mesh.Finder(this->Threads), sites, mesh.Sites.Rounding, this->Threads, this->Ranks);
    Buffer<double> found(values.size());
    this->Threads.ForEach(found.size(), [&](std::size_t i) { found[i] = readings[i].Value; });
    this->Found.DataMisfit = Compare(found.data(), values.data(), values.size(), this->Ranks);
    this->Findings.SitesOutsideDomain =
      this->Found.Data->Sites.SiteCount - this->Found.DataMisfit.Count;
  }

  /// The residual at each site of the data.
  Buffer<double> CrossValidate(const Buffer<double>& values, Interval allowed)
  {
    Buffer<double> predictions =
      this->Found.Field->PredictWithoutEach(this->Positions, this->Threads);
    for (double& prediction : predictions)
    {
      prediction = allowed.Nearest(prediction);
    }
    this->Findings.CrossValidation =
      Compare(predictions.data(), values.data(), values.size(), this->Ranks);

    const Region& region = this->Found.Data->Sites.Data();
    Buffer<double> residuals(region.Triangulation.SiteCount(), NotANumber);
    for (Index site = 0, own = 0; site < region.Triangulation.SiteCount(); ++site)
    {
      if (region.OwnsSite(site))
      {
        residuals[site] = values[own] - predictions[own];
        ++own;
      }
    }
    region.Copies.Sites.Share(residuals, this->Ranks);
    return residuals;
  }

  const ScatteredOptions& Options;
  const KrigingOptions& Kriging;
  TriangulationCache& Triangulations;
  KrigedFieldCache& Fields;
  Executor& Threads;
  Team& Ranks;
  ScatteredFindings Findings;
  KrigingFindings Found;
  /// Of the own sites of the data, in the plane.
  Buffer<Vector2> Positions;
};

}
}

Buffer<StandardError> KrigingFindings::StandardErrors(
  const Buffer<Vector2>& points, Executor& executor) const
{
  return this->Field->StandardErrors(points, executor);
}

std::pair<Interpolation, KrigingFindings> Krige(Rows rows, const ScatteredOptions& options,
  const KrigingOptions& choices, TriangulationCache& triangulations, KrigedFieldCache& fields,
  Executor& executor, Team& team)
{
  kriging::RequireKrigeable(options, rows.Layout, team);
  RequireSensible(choices.Settings);
  return kriging::Kriger(options, choices, triangulations, fields, executor, team)
    .Run(std::move(rows));
}

double KrigingMemory(double rows, int ranks)
{
  // Each rank holds the survey and its tree, and the advice a second tree for a moment.
  constexpr double bytesPerRowOnEachRank = 260;
  // The rows, their merged sites and their patches are divided among the ranks.
  constexpr double bytesPerOwnRow = 300;
  // Half a matrix each, for two threads.
  const double dense = std::min<double>(rows, kriging::MostDenseSites);
  return rows * (bytesPerRowOnEachRank + bytesPerOwnRow / ranks) + sizeof(double) * dense * dense;
}

}
