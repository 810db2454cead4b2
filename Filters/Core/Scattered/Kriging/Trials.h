#ifndef BoundedSurfaces_Core_Scattered_Kriging_Trials_h
#define BoundedSurfaces_Core_Scattered_Kriging_Trials_h

// A trial predicts one site from its neighbours. Some leave out a disc around the site as well,
// as wide as the gaps that a map must bridge (after Mila et al. 2022): along a contour or a flight
// line, the next site alone would make any model look perfect.

#include "Core/Scattered/Kriging/Matern.h"
#include "Core/Scattered/Kriging/Neighbours.h"

namespace bounded
{

/// Which sites are predicted, and what is left out around them. The same on all ranks.
struct TrialPlan
{
  /// Takes sites by a hash of their position. Collective.
  TrialPlan(const KrigingSites& sites, Executor& executor, Team& team);

  /// Trial i predicts target i modulo their number.
  Buffer<KrigingSite> Targets;
  Buffer<double> HoleRadii;
  Metric HoleMetric;
};

struct TrialOutcome
{
  /// In scaled values.
  double Error;
  /// That the model expects of it, noise included, over the sill.
  double Variance;
};

/// The trials with their neighbours, ready to try any model. The same on all ranks.
class Trials
{
public:
  /// The neighbours of a trial. The fewer are ten times as fast. But under noise they cannot show
  /// that a model is too stiff, since using few is itself a way to stay local.
  static constexpr int FewNeighbours = 32;
  static constexpr int Neighbours = 96;

  /// `sites` are the plan's, at any anisotropy. Collective.
  Trials(const TrialPlan& plan, const KrigingSites& sites, Executor& executor, Team& team);

  /// `stretch` is applied to local coordinates. A site's nugget is `nugget` times its Variance.
  std::vector<TrialOutcome> Run(const Matern& correlation, const Metric& stretch, double nugget,
    int neighbours, Executor& executor) const;

  /// How much each trial counts. The mean is 1.
  std::vector<double> Weights;
  /// Medians, in local coordinates: of the distances to the fourth neighbour and to the last of the
  /// few.
  double Spacing = 0;
  double Radius = 0;
  /// The mean of the targets' Variance.
  double MeanVariance = 0;

private:
  /// The most lanes of any instruction set.
  static constexpr int GroupSize = 8;

  struct Slot
  {
    std::array<double, GroupSize> X, Y, Value, Variance, Used;
  };
  /// Positions and values are less those of the target.
  struct Group
  {
    std::array<Slot, Neighbours> Slots;
    std::array<double, GroupSize> TargetVariance;
  };

  std::vector<Group> Groups;
  /// Each trial's place in the groups. Equal trials share one.
  std::vector<std::size_t> Places;
  int SlotsUsed = 0;
};

}

#endif
