#include "Core/Scattered/Kriging/Search.h"

#include "Core/Scattered/Kriging/Systems.h"

#include <map>
#include <numeric>

namespace bounded
{
namespace
{

/// The coordinates of the search, all logarithms. The nugget is over the semivariance at the
/// trials' radius, so that its best value hardly moves with the range. The last two are a stretch
/// along the axes and one along the diagonals.
enum Axis
{
  LogRange,
  LogNugget,
  AxialStretch,
  DiagonalStretch
};
using Point = std::array<double, 4>;

struct Candidate
{
  double Smoothness = 0.5;
  Point At{};
  int Neighbours = Trials::FewNeighbours;
  double Loss = Infinity;
};

/// The first step along each axis. Halving it once leaves the range within 20 %.
constexpr Point FirstSteps{ 0.8, 1.4, 0.35, 0.35 };
constexpr int Halvings = 1;

/// The tip's radius over the trials' spacing. It costs no accuracy, and no cone shows.
constexpr double TipShare = 0.25;

enum class NoiseKind
{
  None,
  Given,
  Unknown
};

class Search
{
public:
  Search(const TrialPlan& plan, const KrigingSites& sites, Anisotropy stretch,
    const KrigingSettings& settings, Executor& executor, Team& team)
    : Plan(plan)
    , Sites(sites)
    , Stretch(stretch)
    , Settings(settings)
    , Threads(executor)
    , Tests(plan, sites, executor, team)
  {
    const double level = settings.Noise.value_or(0) / sites.ValueUnit;
    this->RowVariance = sites.NoisePerSite ? 1 : std::pow(std::min(level, 1e12), 2);
    const double variance = this->RowVariance * this->Tests.MeanVariance;
    this->Noise = !sites.NoisePerSite && !settings.Noise
      ? NoiseKind::Unknown
      : (variance > Epsilon * Epsilon ? NoiseKind::Given : NoiseKind::None);

    // Shorter ranges give bull's-eyes, and longer ones change nothing but the rounding.
    const double longest = std::min(3 * sites.Span, 300 * this->Tests.Radius);
    this->Limits[LogRange] = { std::log(this->Tests.Spacing), std::log(longest) };
    // From below the least nugget, or a sill far above the data's, to a field lost in the noise.
    this->Limits[LogNugget] = this->Noise == NoiseKind::Given
      ? Interval{ std::min(std::log(variance) - 12, 0.0), 12 }
      : Interval{ -24, 6 };
    this->Limits[AxialStretch] = this->Limits[DiagonalStretch] = { -1.05, 1.05 }; // a ratio of 8
    if (!settings.Range)
    {
      this->FreeAxes.push_back(LogRange);
    }
    if (this->Noise != NoiseKind::None)
    {
      this->FreeAxes.push_back(LogNugget);
    }
  }

  TriedModel Run(SearchEffort effort)
  {
    const bool full = effort == SearchEffort::Full;
    std::vector<double> smoothnesses =
      full ? std::vector<double>{ 0.5, 1.5, 2.5, 4.5 } : std::vector<double>{ 0.5, 2.5 };
    if (this->Settings.Smoothness)
    {
      smoothnesses = { *this->Settings.Smoothness };
    }
    std::vector<Candidate> winners;
    for (const double smoothness : smoothnesses)
    {
      Candidate candidate = this->Start(smoothness);
      this->Descend(candidate, this->FreeAxes, full ? Halvings : 0);
      winners.push_back(full ? this->WithAllNeighbours(candidate) : candidate);
    }
    Candidate best = *std::min_element(winners.begin(), winners.end(),
      [](const Candidate& a, const Candidate& b) { return a.Loss < b.Loss; });
    if (best.Smoothness > 1)
    {
      this->Descend(best, this->FreeAxes, 0);
    }
    TriedModel result = this->Finish(best);

    // A smooth field that is forced through noisy data overshoots between close sites. That is too
    // rare to show in the mean error.
    if (this->Noise == NoiseKind::None && best.Smoothness != winners.front().Smoothness)
    {
      TriedModel rough = this->Finish(winners.front());
      if (result.LeadOver(rough, this->Plan) <= ClearLead)
      {
        best = winners.front();
        result = std::move(rough);
      }
    }

    if (full && !this->Settings.Stretch)
    {
      best = this->With(Trials::FewNeighbours, best);
      this->Descend(best, { AxialStretch, DiagonalStretch }, Halvings);
      best.Neighbours = Trials::Neighbours;
      TriedModel stretched = this->Finish(best);
      if (stretched.LeadOver(result, this->Plan) > ClearLead)
      {
        result = std::move(stretched);
      }
    }
    return result;
  }

private:
  /// What a candidate stands for, in local coordinates.
  struct Terms
  {
    Metric Map;
    Anisotropy Stretch;
    double Range;
    double TipRadius;
    Matern Correlation;
    /// For a site whose Variance is 1.
    double Nugget;
  };

  Terms TermsOf(const Candidate& candidate) const
  {
    Terms terms{};
    terms.Stretch = this->Stretch;
    const Vector2 log{ candidate.At[AxialStretch], candidate.At[DiagonalStretch] };
    if (const double size = Length(log); size > 0)
    {
      const Vector2 s = std::sinh(size) / size * log;
      terms.Map = { { std::cosh(size) + s.X, s.Y }, { s.Y, std::cosh(size) - s.X } };
      terms.Stretch = terms.Map.After(Metric::Of(this->Stretch)).Stretch();
    }
    terms.Range = this->Settings.Range
      ? this->Sites.LocalRange(*this->Settings.Range, terms.Stretch)
      : std::exp(candidate.At[LogRange]);
    if (this->Noise != NoiseKind::None)
    {
      const double semivariance =
        1 - Matern(candidate.Smoothness, terms.Range, 0).At(this->Tests.Radius);
      double nugget = std::exp(candidate.At[LogNugget]) * std::max(semivariance, Epsilon);
      if (candidate.Smoothness < 1)
      {
        // The tip takes about its radius over the range from the sill. Unless the nugget is a
        // quarter of that, close sites cause overshoots.
        const double radius = TipShare * this->Tests.Spacing;
        nugget += this->Noise == NoiseKind::Unknown ? std::min(radius / terms.Range, 1.0) / 4 : 0;
        terms.TipRadius = std::min(radius, std::min(4 * nugget, 1.0) * terms.Range);
      }
      terms.Nugget = nugget / this->Tests.MeanVariance;
    }
    terms.Correlation = Matern(candidate.Smoothness, terms.Range, terms.TipRadius);
    return terms;
  }

  /// The absolute error. Given noise fixes the sill, which that cannot judge; the loss is then the
  /// negative log-likelihood of Laplace's distribution, with the mean of a normal one's magnitude.
  std::vector<double> Losses(const Terms& terms, const std::vector<TrialOutcome>& outcomes) const
  {
    std::vector<double> losses;
    for (const TrialOutcome& outcome : outcomes)
    {
      double loss = std::abs(outcome.Error);
      if (this->Noise == NoiseKind::Given)
      {
        const double expected =
          0.8 * std::sqrt(outcome.Variance * this->RowVariance / terms.Nugget);
        loss = loss / expected + std::log(expected);
      }
      losses.push_back(this->Tests.Weights[losses.size()] * loss);
    }
    return losses;
  }

  std::vector<TrialOutcome> Outcomes(const Terms& terms, int neighbours) const
  {
    return this->Tests.Run(terms.Correlation, terms.Map, terms.Nugget, neighbours, this->Threads);
  }

  /// Moves `best` to a point if that is better.
  bool Try(Candidate& best, Point at)
  {
    std::array<long, 6> key{ std::lround(2 * best.Smoothness), best.Neighbours };
    for (int axis = 0; axis < 4; ++axis)
    {
      at[axis] = this->Limits[axis].Nearest(at[axis]);
      key[axis + 2] = std::lround(1e6 * at[axis]);
    }
    const auto [known, isNew] = this->Tried.emplace(key, 0);
    if (isNew)
    {
      const Terms terms = this->TermsOf({ best.Smoothness, at });
      const std::vector<double> losses =
        this->Losses(terms, this->Outcomes(terms, best.Neighbours));
      known->second = std::accumulate(losses.begin(), losses.end(), 0.0);
    }
    // Smaller gains are not worth another step.
    const double gain = 2e-4 *
      (this->Noise == NoiseKind::Given ? static_cast<double>(this->Tests.Weights.size())
                                       : known->second);
    if (!(known->second + gain < best.Loss))
    {
      return false;
    }
    best = { best.Smoothness, at, best.Neighbours, known->second };
    return true;
  }

  /// The best of a coarse lattice.
  Candidate Start(double smoothness)
  {
    const Interval ranges = this->Limits[LogRange];
    const std::vector<double> shares =
      this->Settings.Range ? std::vector<double>{ 0 } : std::vector<double>{ 0.5, 0.15, 0.85 };
    const std::vector<double> nuggets = this->Noise == NoiseKind::None
      ? std::vector<double>{ 0 }
      : std::vector<double>{ 1, -2, -6, -16 };
    Candidate best{ smoothness, {} };
    for (const double share : shares)
    {
      for (const double nugget : nuggets)
      {
        this->Try(best, { ranges.Low + share * ranges.Width(), nugget, 0, 0 });
      }
    }
    return best;
  }

  /// A compass search.
  void Descend(Candidate& best, const std::vector<Axis>& axes, int mostHalvings)
  {
    for (int halvings = 0; halvings <= mostHalvings; ++halvings)
    {
      for (bool moved = true; moved;)
      {
        moved = false;
        for (const Axis axis : axes)
        {
          const double step = std::ldexp(FirstSteps[axis], -halvings);
          moved = this->Slide(best, axis, step) || this->Slide(best, axis, -step) || moved;
        }
      }
    }
  }

  bool Slide(Candidate& best, Axis axis, double step)
  {
    for (bool moved = false;; moved = true)
    {
      Point next = best.At;
      next[axis] += step;
      if (!this->Try(best, next))
      {
        return moved;
      }
    }
  }

  /// The same model, judged with another number of neighbours.
  Candidate With(int neighbours, const Candidate& candidate)
  {
    Candidate other{ candidate.Smoothness, candidate.At, neighbours };
    this->Try(other, other.At);
    return other;
  }

  /// They can show that a smooth model's range is too long.
  Candidate WithAllNeighbours(const Candidate& found)
  {
    Candidate candidate = this->With(Trials::Neighbours, found);
    if (candidate.Smoothness > 1 && !this->Settings.Range)
    {
      this->Slide(candidate, LogRange, -FirstSteps[LogRange]);
    }
    return candidate;
  }

  /// The root of the sill with which 95 % of the errors are within 1.96 of their standard errors.
  static double CalibratedDeviation(const std::vector<TrialOutcome>& outcomes)
  {
    std::vector<double> sizes;
    sizes.reserve(outcomes.size());
    for (const TrialOutcome& outcome : outcomes)
    {
      sizes.push_back(std::abs(outcome.Error) / std::sqrt(outcome.Variance));
    }
    std::sort(sizes.begin(), sizes.end());
    // Among mostly equal values, the quantile may be nothing but rounding.
    const double mean = std::accumulate(sizes.begin(), sizes.end(), 0.0) / sizes.size();
    return std::max({ sizes[sizes.size() * 19 / 20] / 1.96, mean / 2, Epsilon });
  }

  TriedModel Finish(const Candidate& candidate) const
  {
    Terms terms = this->TermsOf(candidate);
    if (this->Noise == NoiseKind::Unknown && terms.Nugget < 100 * LeastNugget)
    {
      terms.Nugget = 0;
    }
    const std::vector<TrialOutcome> outcomes = this->Outcomes(terms, candidate.Neighbours);
    const double unit = this->Sites.ValueUnit;

    KrigingModel model;
    model.Smoothness = candidate.Smoothness;
    model.Stretch = terms.Stretch;
    model.Range = this->Settings.Range.value_or(
      terms.Range * this->Sites.Unit * std::sqrt(terms.Stretch.Ratio));
    model.TipRadius = terms.TipRadius * this->Sites.Unit;
    model.Deviation = unit *
      (this->Noise == NoiseKind::Given ? std::sqrt(this->RowVariance / terms.Nugget)
                                       : CalibratedDeviation(outcomes));
    model.Noise = this->Sites.NoisePerSite
      ? unit * std::sqrt(this->Tests.MeanVariance)
      : this->Settings.Noise.value_or(model.Deviation * std::sqrt(terms.Nugget));
    for (const TrialOutcome& outcome : outcomes)
    {
      model.TrialError += std::abs(outcome.Error) / outcomes.size() * unit;
    }
    return { model, this->Losses(terms, outcomes) };
  }

  const TrialPlan& Plan;
  const KrigingSites& Sites;
  Anisotropy Stretch;
  const KrigingSettings& Settings;
  Executor& Threads;
  Trials Tests;
  NoiseKind Noise;
  /// For given noise: in scaled values, that of a site whose Variance is 1.
  double RowVariance;
  std::array<Interval, 4> Limits;
  std::vector<Axis> FreeAxes;
  std::map<std::array<long, 6>, double> Tried;
};

}

double TriedModel::LeadOver(const TriedModel& other, const TrialPlan& plan) const
{
  // The trials of one target are not independent, so they count as one.
  std::vector<double> gains(plan.Targets.size(), 0.0);
  for (std::size_t trial = 0; trial < this->Losses.size(); ++trial)
  {
    gains[trial % gains.size()] += other.Losses[trial] - this->Losses[trial];
  }
  const double total = std::accumulate(gains.begin(), gains.end(), 0.0);
  const double squares = std::inner_product(gains.begin(), gains.end(), gains.begin(), 0.0);
  return squares > 0 ? total / std::sqrt(squares) : 0;
}

TriedModel SearchModels(const TrialPlan& plan, const KrigingSites& sites, Anisotropy stretch,
  const KrigingSettings& settings, SearchEffort effort, Executor& executor, Team& team)
{
  return Search(plan, sites, stretch, settings, executor, team).Run(effort);
}

}
