#include "Core/Kriging/Krige.h"

#include "Core/Common/Errors.h"
#include "Core/Kriging/Advice.h"
#include "Core/Kriging/Mesh/Approximation.h"
#include "Core/Kriging/Mesh/Border.h"
#include "Core/Kriging/Remarks.h"

#include <iomanip>

namespace bounded
{
namespace kriging
{
namespace
{

void RequireKrigeable(
  const ScatteredOptions& options, const TriangulationInput& layout, const Team& team)
{
  RequireSensible(options, layout);
  RejectLocalRange(options.Fitting, "Kriging");
  if (layout.MaxEdgeLength > 0 && team.Distributed())
  {
    throw InputError(
      Message("For kriging, ", Property("MaxEdgeLength"), " is not available on distributed data.")
        .Remedy(SetTo("MaxEdgeLength", "0"))
        .Or("run on one process"));
  }
}

class KrigingFitter
{
public:
  KrigingFitter(const ScatteredOptions& options, const KrigingOptions& choices,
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
    const bool box = FillsBox(rows.Layout);
    const bool convex =
      box || (rows.Layout.Domain == DomainKind::ConvexHull && rows.Layout.MaxEdgeLength == 0);
    const Vector2 rounding = rows.Layout.Rounding;
    const Box span = this->CollectSites(std::move(rows.Layout));
    const TriangulatedSites& data = this->Found.Data->Sites;

    Observations observed = this->AdmitRows(std::move(rows));
    const Buffer<double> values = data.Data().WithoutCopies(std::move(observed.Values));
    const MappedField& field = this->FindField(span, normalize);

    const FitSettings& settings = this->Findings.Fitting;
    const auto lower = this->FieldOfBound(settings.Lower, std::move(observed.Lower));
    const auto upper = this->FieldOfBound(settings.Upper, std::move(observed.Upper));
    const ApproximationProblem problem{ field, lower.get(), upper.get(),
      box ? BorderOf(span) : BorderOf(data, this->Ranks), convex, span, rounding };
    Approximation approximation = Approximate(problem, settings, this->Findings.DataRange,
      this->Kriging.RequireRoom, this->Threads, this->Ranks);
    const CertifiedSurface& surface = approximation.Fit.Certified;
    this->Found.MeshError = approximation.LargestError;
    if (const double jitter = this->Ranks.Max(field.Kriged->Jitter()); jitter > LeastJitter)
    {
      this->Found.Remarks.push_back(
        Text("a nugget of ", jitter, " of the sill was added to make the equations solvable"));
    }

    this->Threads.BeginStage("Comparing with the data", 0.9);
    Buffer<double> fitted = this->CompareWithData(surface, *approximation.Triangulated, values);
    std::optional<Buffer<double>> residuals;
    if (this->Options.CrossValidate)
    {
      residuals = this->CrossValidate(
        values, LimitsOf(settings.Lower, settings.Upper, this->Findings.DataRange).Range);
    }
    ModelledMap map =
      MapToReview(this->Sites->Positions(), std::move(this->Noisy), std::move(fitted),
        normalize ? Scaling::Of(data.Extent, true) : Scaling{}, field, this->Ranks);
    map.FillsBox = box;
    Review(surface, *approximation.Triangulated, &map, this->Findings, this->Threads, this->Ranks);
    Append(this->Findings.Advice, this->Sites->Warnings);
    Append(this->Findings.Advice,
      AdviseOnCovariates(field, this->Kriging.Drift.Names, surface, *approximation.Triangulated,
        this->Threads, this->Ranks));
    return { Interpolation{ approximation.Triangulated, std::move(approximation.Fit.Certified),
               std::move(approximation.Fit.Limited), std::move(residuals), this->Findings },
      std::move(this->Found) };
  }

private:
  /// Returns a box around the domain.
  Box CollectSites(TriangulationInput layout)
  {
    const bool box = FillsBox(layout);
    const double margin = box ? std::exchange(layout.Margin, 0) : 0;
    const Box cover = box ? std::exchange(layout.Cover, {}) : Box{};
    layout.Domain = box ? DomainKind::ConvexHull : layout.Domain;
    layout.SitesOnly = box && !this->Kriging.TriangulateData;
    this->Found.Data = this->Triangulations.Get(std::move(layout), this->Threads, this->Ranks);

    const TriangulatedSites& data = this->Found.Data->Sites;
    const Box& sites = data.Extent;
    const Box widened{ sites.X.Widened(margin * sites.X.Width()),
      sites.Y.Widened(margin * sites.Y.Width()) };
    Box span = Union(widened, cover);
    span.Add(data.Axes.ToPlane({ data.Span.X.Low, data.Span.Y.Low }));
    span.Add(data.Axes.ToPlane({ data.Span.X.High, data.Span.Y.High }));
    return span;
  }

  /// Also begins the survey.
  Observations AdmitRows(Rows rows)
  {
    const TriangulatedSites& data = this->Found.Data->Sites;
    auto [observed, noisy] =
      AdmitNoisy(std::move(rows), { this->Kriging.Settings.Noise, this->Kriging.Logarithms },
        this->Options, data, this->Findings, this->Threads, this->Ranks);
    this->Sites.emplace(data, noisy, this->Threads, this->Ranks);
    if (noisy.ZeroSites > 0)
    {
      // Less the offset, the field could dip below 0, which no map of logarithms should.
      if (Bound& lower = this->Findings.Fitting.Lower; lower.Mode == BoundMode::None)
      {
        lower = { BoundMode::Constant, Polynomial(0) };
      }
    }
    if (noisy.LeastPositive < Infinity)
    {
      this->Found.LeastPositive = noisy.LeastPositive;
    }
    this->Noisy = std::move(noisy);
    return std::move(observed);
  }

  /// NormalizeAxes stands for the anisotropy that makes the sites' box a square.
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

  /// `span` holds the map.
  const MappedField& FindField(const Box& span, bool normalize)
  {
    const Covariates& covariates = this->Kriging.Drift;
    std::shared_ptr<const CovariateSurfaces> surfaces;
    if (!covariates.Names.empty())
    {
      surfaces =
        std::make_shared<const CovariateSurfaces>(covariates.Resample(span), covariates.Names);
      this->Sites->AddCovariates(
        covariates, *surfaces, this->Kriging.Logarithms && !this->Kriging.Settings.IsTyped());
    }
    const auto kriged = this->Fields.Get(
      this->Sites->Finish(covariates.Names), this->SettingsFor(normalize), this->Threads);
    this->Found.Field =
      std::make_shared<const MappedField>(kriged, surfaces, *this->Sites, this->Kriging.Logarithms);
    const MappedField& field = *this->Found.Field;
    this->Found.Model = kriged->Model();
    this->Found.CovariateSlopes = field.CovariateSlopes(covariates.Names.size());
    this->Found.Logarithmic = field.IsLogarithmic();

    std::vector<std::string>& remarks = this->Found.Remarks;
    if (field.IsLogarithmic())
    {
      remarks = RemarksOnLogarithms(this->Noisy);
    }
    for (const CovariateColumn& column : this->Sites->Columns)
    {
      remarks.push_back(Text(std::setprecision(3), "a slope of ",
        this->Found.CovariateSlopes[column.Covariate], " with ",
        column.LogOffset > 0
          ? Text(std::setprecision(3), "the logarithm of ", column.LogOffset, " plus ")
          : "",
        "the covariate '", covariates.Names[column.Covariate], "'"));
    }
    remarks.insert(remarks.end(), this->Sites->Remarks.begin(), this->Sites->Remarks.end());
    return field;
  }

  /// A bound from an array is kriged too, through each of its numbers.
  std::shared_ptr<const PlanarField> FieldOfBound(const Bound& bound, Buffer<double> array)
  {
    return bound.Mode != BoundMode::Array
      ? nullptr
      : this->Fields.Get(
          this->Sites->Exact(this->Found.Data->Sites.Data().WithoutCopies(std::move(array))),
          { {}, {}, 0, this->Found.Model.Stretch }, this->Threads);
  }

  /// Returns the surface at each own site.
  Buffer<double> CompareWithData(
    const CertifiedSurface& surface, CachedTriangulation& mesh, const Buffer<double>& values)
  {
    Buffer<Vector2> sites(values.size());
    this->Threads.ForEach(sites.size(),
      [&](std::size_t i) { sites[i] = mesh.Sites.Axes.ToSite(this->Sites->Positions()[i]); });
    const Buffer<Reading> readings = ReadPositions(
      surface, mesh.Finder(this->Threads), sites, mesh.Sites.Rounding, this->Threads, this->Ranks);
    Buffer<double> found(values.size());
    this->Threads.ForEach(found.size(), [&](std::size_t i) { found[i] = readings[i].Value; });
    this->Found.DataMisfit = Compare(found.data(), values.data(), values.size(), this->Ranks);
    this->Findings.SitesOutsideDomain =
      this->Found.Data->Sites.SiteCount - this->Found.DataMisfit.Count;
    return found;
  }

  /// The residual at each site of the data.
  Buffer<double> CrossValidate(const Buffer<double>& values, Interval allowed)
  {
    Buffer<double> predictions =
      this->Found.Field->PredictWithoutEach(this->Sites->Positions(), this->Threads);
    for (double& prediction : predictions)
    {
      prediction = allowed.Nearest(prediction);
    }
    this->Findings.CrossValidation =
      Compare(predictions.data(), values.data(), values.size(), this->Ranks);
    this->Findings.GapValidation = this->Found.Field->ValidateAcrossGaps(allowed, this->Threads);

    std::transform(
      values.begin(), values.end(), predictions.begin(), predictions.begin(), std::minus<>());
    return this->Found.Data->Sites.Data().WithCopies(std::move(predictions), this->Ranks);
  }

  const ScatteredOptions& Options;
  const KrigingOptions& Kriging;
  TriangulationCache& Triangulations;
  KrigedFieldCache& Fields;
  Executor& Threads;
  Team& Ranks;
  ScatteredFindings Findings;
  KrigingFindings Found;
  std::optional<SurveyBuilder> Sites;
  NoisyValues Noisy;
};

}
}

Buffer<StandardError> KrigingFindings::StandardErrors(
  const Buffer<Vector2>& points, Executor& executor) const
{
  return this->Field->StandardErrors(points, executor);
}

Buffer<double> KrigingFindings::Exceedances(const Buffer<Vector2>& points,
  const Buffer<StandardError>& errors, double threshold, Executor& executor) const
{
  return this->Field->Exceedances(points, errors, threshold, executor);
}

std::vector<kriging::VariogramLag> KrigingFindings::Variogram() const
{
  return this->Field->Kriged->Variogram();
}

std::pair<Interpolation, KrigingFindings> Krige(Rows rows, const ScatteredOptions& options,
  const KrigingOptions& choices, TriangulationCache& triangulations, KrigedFieldCache& fields,
  Executor& executor, Team& team)
{
  kriging::RequireKrigeable(options, rows.Layout, team);
  RequireSensible(choices.Settings);
  return kriging::KrigingFitter(options, choices, triangulations, fields, executor, team)
    .Run(std::move(rows));
}

double KrigingMemory(double rows, int ranks)
{
  // Each rank holds the survey and its tree, and the advice a copy of the sites for a moment.
  constexpr double bytesPerRowOnEachRank = 260;
  // The rows, their merged sites and their patches are divided among the ranks.
  constexpr double bytesPerOwnRow = 300;
  // Half a matrix each, for two threads.
  const double dense = std::min<double>(rows, kriging::MostDenseSites);
  return rows * (bytesPerRowOnEachRank + bytesPerOwnRow / ranks) + sizeof(double) * dense * dense;
}

}
