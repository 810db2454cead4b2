#include "Core/Kriging/Field/PlanarField.h"
#include "Core/Kriging/Field/Variogram.h"
#include "Core/Kriging/Model/GapValidation.h"

namespace bounded::kriging
{
namespace
{

/// Smoothness 0.5 puts a cone on each site, whose tip no C1 surface can follow. The tip's radius is
/// this share of the sites' spacing. Following a cone that far takes a hundred nodes, so the share
/// grows with the number of sites, until from this many on the cones get no nodes of their own.
constexpr double SmallestTip = 1e-3;
constexpr double SitesForWholeTips = 50e3;
/// Leaves can be little smaller than this share of the extent.
constexpr double FinestTip = 1e-11;

}

PlanarField::PlanarField(Survey<2> survey, const KrigingSettings& settings, Executor& executor)
  : KrigedField<2>(std::move(survey), settings, executor)
{
  std::vector<bool> seen(this->Fit.Tree.Count(), false);
  for (const Index block : this->Fit.BlockOf)
  {
    this->FirstInBlock.push_back(!seen[block]);
    seen[block] = true;
  }
}

FieldSite PlanarField::Site(std::size_t number) const
{
  const KrigingSite<2>& site = this->Data.Sites[number];
  return { site.Position, site.Variance == 0 ? site.Value : NotANumber,
    this->FirstInBlock[number] };
}

/// The median standard error between close sites.
double PlanarField::TypicalError() const
{
  constexpr Index samples = 32;
  constexpr int neighbours = 32;
  const SiteTree<2>& tree = this->Fit.Tree;
  std::vector<double> variances;
  for (Index site = 0; site < tree.Count(); site += 1 + tree.Count() / samples)
  {
    const Vector2 position = tree.Mean(site).Position;
    std::vector<Index> nodes;
    for (const SiteTree<2>::Neighbour& neighbour : tree.Nearest(position, neighbours))
    {
      nodes.push_back(neighbour.Site);
    }
    const Vector2 other = tree.Mean(nodes[std::min<std::size_t>(3, nodes.size() - 1)]).Position;
    const KrigingSystem<2> system(tree, nodes, this->Fit.Components.front(), nullptr);
    variances.push_back(
      system.Predict({ TrendBasis(0.5 * (position + other), tree.CovariatesOf(site)) })
        .front()
        .Variance);
  }
  return this->Fit.Coordinates.ValueUnit * std::sqrt(Median(std::move(variances)));
}

FieldScales PlanarField::Scales() const
{
  const Frame<2>& frame = this->Fit.Coordinates;
  double range = Infinity;
  bool cones = false;
  for (const Component& component : this->Fit.Components)
  {
    range = std::min(range, component.Range);
    cones = cones || component.HasCones();
  }
  const double share = cones ? this->Fit.Tree.Count() / SitesForWholeTips : 0;
  const double tip = std::clamp(share, SmallestTip, 1.0) * this->Fit.Tree.Spacing();
  return { frame.Map, range, std::max(tip, FinestTip), cones, frame.Values, frame.Deviation,
    this->TypicalError() };
}

bool PlanarField::HasMoreWithin(Vector2 point, double distance, int count) const
{
  return this->Fit.Tree.HasMoreWithin(this->Fit.Coordinates.ToLocal(point), distance, count);
}

std::vector<std::pair<std::size_t, double>> PlanarField::PredictAcrossGaps(Executor& executor) const
{
  const Frame<2>& frame = this->Fit.Coordinates;
  // A block's mean has less noise than a reading, so one of its sites is predicted.
  Buffer<std::size_t> siteOfBlock(this->Fit.Tree.Count());
  for (std::size_t site = 0; site < this->SiteCount(); ++site)
  {
    siteOfBlock[this->Fit.BlockOf[site]] = site;
  }
  const GapValidation gaps(this->Fit.Tree, this->Fit.Stretch, executor);
  std::vector<TrendVector> targets;
  for (const GapTrial& trial : gaps.Trials())
  {
    const std::size_t site = siteOfBlock[trial.Site];
    targets.push_back(TrendBasis(frame.ToLocal(this->Data.Sites[site].Position),
      this->Data.Covariates.empty() ? CovariateRow{} : this->Data.Covariates[site]));
  }
  const std::vector<double> scaled = gaps.Predict(this->Fit.Components, {}, targets);
  std::vector<std::pair<std::size_t, double>> predictions;
  for (std::size_t k = 0; k < scaled.size(); ++k)
  {
    predictions.emplace_back(
      siteOfBlock[gaps.Trials()[k].Site], frame.ValueCentre + frame.ValueUnit * scaled[k]);
  }
  return predictions;
}

std::vector<VariogramLag> PlanarField::Variogram() const
{
  return VariogramOf(this->Fit, this->Trends());
}

KrigingModel PlanarField::Model() const
{
  KrigingModel model = this->IsotropicModel();
  model.Stretch = this->Settings.Stretch.value_or(this->Fit.Coordinates.Map.Stretch());
  model.Trend = this->TrendSlopes();
  return model;
}

}
