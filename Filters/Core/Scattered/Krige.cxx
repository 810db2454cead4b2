#include "Core/Scattered/Krige.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Kriging/Clipping.h"

namespace bounded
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
  Kriger(const ScatteredOptions& options, const KrigingOptions& kriging,
    TriangulationCache& triangulations, KrigedFieldCache& fields, Executor& executor, Team& team)
    : Options(options)
    , Kriging(kriging)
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

    const Buffer<double> noise = rows.Noise ? this->Own(data.AtSites(std::move(*rows.Noise),
                                                MergeRule::Average, this->Threads, this->Ranks))
                                            : Buffer<double>();
    const Observations observed =
      Admit(std::move(rows), this->Options, data, this->Findings, this->Threads, this->Ranks);
    const Buffer<double> values = this->Own(observed.Values);
    this->Found.Field = this->Fields.Get(
      { this->Positions, values, noise }, this->SettingsFor(normalize), this->Threads, this->Ranks);
    const KrigedField& field = *this->Found.Field;
    this->Found.Model = field.Model();

    FitSettings settings = this->Findings.Fitting;
    const auto lower = this->FieldOf(settings.Lower, observed.Lower);
    const auto upper = this->FieldOf(settings.Upper, observed.Upper);
    const Interval allowed =
      LimitsOf(settings.Lower, settings.Upper, this->Findings.DataRange).Range;

    this->Threads.BeginStage("Placing support sites", 0.4);
    SupportSites support = PlaceSupportSites(
      field, span, allowed, this->Threads, this->Ranks, (lower ? lower : upper).get());
    TriangulationInput layout;
    if (!box)
    {
      layout.Lines = ClipToDomain(support, data, field, this->Threads, this->Ranks);
      layout.Domain = convex ? DomainKind::ConvexHull : DomainKind::Boundary;
    }
    if (this->Kriging.RequireRoom)
    {
      this->Kriging.RequireRoom(this->Ranks.Sum<std::int64_t>(support.Positions.size()));
    }
    layout.Rows = support.Positions;
    layout.AxisFactors = support.AxisFactors;
    // Sites that were put on a slanted border miss it by a few roundings.
    layout.Rounding = { std::max(rounding.X, 4 * Epsilon * span.X.Magnitude()),
      std::max(rounding.Y, 4 * Epsilon * span.Y.Magnitude()) };
    const auto cached = this->Triangulations.Get(std::move(layout), this->Threads, this->Ranks);
    const TriangulatedSites& mesh = cached->Sites;

    SiteField carried;
    carried.Data = this->OnMesh(mesh, std::move(support.Values), support.Gradients);
    carried.Lower = this->OnMesh(mesh, lower.get(), support.Positions);
    carried.Upper = this->OnMesh(mesh, upper.get(), support.Positions);
    support = {};
    for (Bound* bound : { &settings.Lower, &settings.Upper })
    {
      if (bound->Mode == BoundMode::Expression)
      {
        bound->Formula = bound->Typed.Expand(mesh.Axes, mesh.Span);
      }
    }
    CertifiedFit fit = FitAndCertify(mesh.Domain(), mesh.Axes, std::move(carried),
      this->Findings.DataRange, settings, this->Threads, this->Ranks);

    this->Threads.BeginStage("Comparing with the data", 0.9);
    this->CompareWithData(fit.Certified, *cached, values);
    std::optional<Buffer<double>> residuals;
    if (this->Options.CrossValidate)
    {
      residuals = this->CrossValidate(values, allowed);
    }
    return { Interpolation{ cached, std::move(fit.Certified), std::move(fit.Limited),
               std::move(residuals), this->Findings },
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
    this->Found.Extent = { sites.X.Widened(margin * sites.X.Width()),
      sites.Y.Widened(margin * sites.Y.Width()) };
    Box span = Union(this->Found.Extent, cover);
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
      const double ratio = this->Found.Extent.X.Width() / this->Found.Extent.Y.Width();
      settings.Stretch = ratio >= 1 ? Anisotropy{ ratio, 0 } : Anisotropy{ 1 / ratio, 90 };
    }
    return settings;
  }

  /// A bound from an array is kriged too, through each of its numbers.
  std::shared_ptr<const KrigedField> FieldOf(const Bound& bound, const Buffer<double>& array)
  {
    return bound.Mode != BoundMode::Array
      ? nullptr
      : this->Fields.Get({ this->Positions, this->Own(array), {} },
          { {}, {}, 0, this->Found.Model.Stretch }, this->Threads, this->Ranks);
  }

  HermiteData OnMesh(
    const TriangulatedSites& mesh, Buffer<double> values, const Buffer<Vector2>& gradients)
  {
    // Rows at one position have the same numbers.
    const auto atSites = [&](Buffer<double> rows)
    { return mesh.AtSites(std::move(rows), MergeRule::Minimum, this->Threads, this->Ranks); };
    const auto component = [&](double Vector2::*which)
    {
      Buffer<double> rows(gradients.size());
      this->Threads.ForEach(rows.size(), [&](std::size_t i) { rows[i] = gradients[i].*which; });
      return atSites(std::move(rows));
    };
    const Buffer<double> x = component(&Vector2::X);
    const Buffer<double> y = component(&Vector2::Y);
    HermiteData result{ atSites(std::move(values)), Buffer<Vector2>(x.size()) };
    this->Threads.ForEach(x.size(),
      [&](std::size_t i) {
        result.Gradients[i] = mesh.Axes.Shrunk({ x[i], y[i] });
      });
    return result;
  }

  HermiteData OnMesh(
    const TriangulatedSites& mesh, const KrigedField* field, const Buffer<Vector2>& rows)
  {
    if (!field)
    {
      return {};
    }
    HermiteData atRows;
    for (const Sample& sample : field->At(rows, this->Threads, this->Ranks))
    {
      atRows.Values.push_back(sample.Value);
      atRows.Gradients.push_back(sample.Gradient);
    }
    return this->OnMesh(mesh, std::move(atRows.Values), atRows.Gradients);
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
      this->Found.Field->PredictWithoutEach(this->Positions, this->Threads, this->Ranks);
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

Buffer<double> KrigingFindings::StandardErrors(
  const Buffer<Vector2>& points, Executor& executor, Team& team) const
{
  return this->Field->StandardErrors(points, executor, team);
}

std::pair<Interpolation, KrigingFindings> Krige(Rows rows, const ScatteredOptions& options,
  const KrigingOptions& kriging, TriangulationCache& triangulations, KrigedFieldCache& fields,
  Executor& executor, Team& team)
{
  RequireKrigeable(options, rows.Layout, team);
  return Kriger(options, kriging, triangulations, fields, executor, team).Run(std::move(rows));
}

double KrigingMemory(double rows)
{
  // The rows and their sites take about 250 bytes each. Without blocks, patches take up to 350.
  constexpr double bytesPerRow = 600;
  // A trial's 96 neighbours, in four copies while they are gathered.
  const double trials = 16e3 * std::min(2 * rows + 400, 2048.0);
  const double dense = std::min<double>(rows, MostDenseSites);
  return bytesPerRow * rows + sizeof(double) * dense * dense + trials;
}

}
