#include "Core/Curvature/Weights/Axes.h"

#include "Core/Curvature/Fit/Discretization.h"
#include "Core/Scattered/Sites/UnlikeAxes.h"

namespace bounded::curvature
{
namespace
{

/// Unlike units show in so many sites, on a mesh with so many edges across. The comparison then
/// costs less than the search for the weights.
constexpr std::size_t MostComparedSites = 150;
constexpr double ComparedEdgesAcross = 8;

/// Beyond this ratio of the extents, a mesh in the given units would be a row of slivers.
constexpr double LongestMeshedBox = 1e4;

/// Sites that spread over fewer roundings lie on a line, which is not to be stretched into a map.
constexpr double LeastRoundingsAcross = 100;

/// Of a sample whose sites are in plane coordinates, over the box of `data`.
double LogEvidenceOf(Measurements sample, const TriangulatedSites& data, Executor& executor)
{
  for (Vector2& site : sample.Sites)
  {
    site = data.Axes.ToSite(site);
  }
  MeshSettings settings;
  settings.Extent = data.Extent;
  for (const Line& side : OutlineOfBox(data.Extent, data.Axes))
  {
    settings.Lines.push_back({ side, LineKind::Outline });
  }
  settings.LongestEdge = data.Span.Size() / ComparedEdgesAcross;
  const Mesher mesher(std::move(settings), data, executor);
  return Discretization(mesher.Following(MostComparedSites), sample, Creases::Ignored, executor)
    .Choose(std::nullopt, mesher)
    .LogEvidence;
}

}

bool AxesSeemUnlike(const Rows& rows, Executor& executor)
{
  Box box;
  for (const Vector2 row : rows.Layout.Rows)
  {
    if (!std::isnan(row.X))
    {
      box.Add(row);
    }
  }
  const double ratio = box.Size() / std::min(box.X.Width(), box.Y.Width());
  const auto isRounding = [](Interval side, double rounding)
  { return side.Width() <= LeastRoundingsAcross * (rounding + Epsilon * side.Magnitude()); };
  if (!(ratio > LikeAxes) || isRounding(box.X, rows.Layout.Rounding.X) ||
    isRounding(box.Y, rows.Layout.Rounding.Y))
  {
    return false;
  }
  if (ratio > LongestMeshedBox)
  {
    return true;
  }

  Team alone;
  TriangulationInput layout;
  layout.Rows = rows.Layout.Rows;
  layout.Rounding = rows.Layout.Rounding;
  layout.SitesOnly = true;
  const TriangulatedSites given(layout, executor, alone);
  layout.NormalizeAxes = true;
  const TriangulatedSites normalized(layout, executor, alone);

  // The sites are in the order of a space-filling curve, so even steps spread the sample.
  const Buffer<Vector2> sites = given.Data().CopyOfPositions();
  const Buffer<double> values = given.AtSites(rows.Values, MergeRule::Average, executor, alone);
  const std::size_t count = std::min(sites.size(), MostComparedSites);
  Measurements sample;
  for (std::size_t k = 0; k < count; ++k)
  {
    const std::size_t site = k * sites.size() / count;
    sample.Sites.push_back(given.Axes.ToPlane(sites[site]));
    sample.Values.push_back(values[site]);
  }
  sample.Precisions.assign(count, 1);
  // Equal values favour no axes.
  if (RangeOf(sample.Values, executor).Width() == 0)
  {
    return false;
  }
  return PrefersNormalizedAxes(ratio > UnlikeAxes,
    LogEvidenceOf(sample, normalized, executor) - LogEvidenceOf(sample, given, executor));
}

}
