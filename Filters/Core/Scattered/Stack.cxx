#include "Core/Scattered/Stack.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Stacking/LayerBuilder.h"
#include "Core/Scattered/Stacking/LayerOrder.h"

#include <map>

namespace bounded
{
namespace
{

/// Filling some gaps moves the surface in the others, which may then need filling too. That mostly
/// ends after one or two fits, and each costs as much as the first; after these, all are filled.
constexpr int MostPartialFills = 3;

ScatteredOptions WithoutBounds(ScatteredOptions options)
{
  options.Fitting.Lower = options.Fitting.Upper = { BoundMode::None, Polynomial() };
  return options;
}

/// A thickness is at least 0. Its data can be negative only where the neighbour misses its own,
/// since data that cross have been refused.
ScatteredOptions ForThickness(ScatteredOptions options, double sign)
{
  options.Fitting.Lower = { BoundMode::Constant, Polynomial(0) };
  options.Fitting.Upper = { BoundMode::None, Polynomial() };
  options.ClampData = true;
  // Below the neighbour, the lowest level is the largest thickness.
  if (sign < 0 && options.Duplicates && options.Duplicates != MergeRule::Average)
  {
    options.Duplicates =
      options.Duplicates == MergeRule::Minimum ? MergeRule::Maximum : MergeRule::Minimum;
  }
  return options;
}

Interval Shifted(Interval levels, double sign, Interval thickness)
{
  return sign > 0 ? Interval{ levels.Low + thickness.Low, levels.High + thickness.High }
                  : Interval{ levels.Low - thickness.High, levels.High - thickness.Low };
}

class Stacker
{
public:
  Stacker(const std::vector<Layer>& layers, const ScatteredOptions& options,
    const LayerFitter& fitter, Executor& executor, Team& team)
    : Layers(layers)
    , Options(options)
    , Fitter(fitter)
    , Threads(executor)
    , Ranks(team)
    , Positions(PositionsOfStack(layers))
    , Ordering(OrderLayers(layers, executor, team))
  {
  }

  std::vector<StackedLayer> Run()
  {
    const std::size_t first = this->Ordering.PlaceOf(0);
    const Buffer<double> firstLevels =
      this->Add(first, std::nullopt, Buffer<double>(this->Positions.size(), 0));
    Buffer<double> levels = firstLevels;
    for (std::size_t place = first; place > 0; --place)
    {
      levels =
        this->Add(place - 1, LayerFooting{ this->Order[place], 1, first - place + 1 }, levels);
    }
    levels = firstLevels;
    for (std::size_t place = first + 1; place < this->Order.size(); ++place)
    {
      levels = this->Add(place, LayerFooting{ this->Order[place - 1], -1, place - first }, levels);
    }
    std::vector<StackedLayer> results;
    results.reserve(this->Finished.size());
    for (auto& entry : this->Finished)
    {
      results.push_back(std::move(entry.second));
    }
    return results;
  }

private:
  /// Builds the layer at a place of the order, and returns its level in each row.
  Buffer<double> Add(
    std::size_t place, std::optional<LayerFooting> footing, const Buffer<double>& base)
  {
    const std::size_t number = this->Order[place];
    const Layer& layer = this->Layers[number];
    try
    {
      LayerBuilder builder(
        layer, this->Positions, base, footing ? footing->Sign : 1, this->Threads, this->Ranks);
      const TriangulatedSites own(WithoutTriangles(layer.Data.Layout), this->Threads, this->Ranks);
      const std::int64_t gaps = builder.GapCount();
      if (footing && gaps > 0)
      {
        footing->ByLevel = IsLevelSteadier(layer, base, this->Ranks);
      }
      const auto limitsAt = [&](std::size_t row)
      {
        Interval limits = LevelsInOrder(this->Layers, this->Ordering, place, row);
        if (footing)
        {
          (footing->Sign > 0 ? limits.Low : limits.High) = base[row];
        }
        return limits;
      };
      Interpolation fitted = this->Fit(number, footing, gaps > 0, builder, limitsAt);

      Interval range = fitted.Certified.Range();
      Interval samples = fitted.Certified.SampleRange();
      if (footing)
      {
        const StackedLayer& neighbour = this->Finished.at(footing->Neighbour);
        range = Shifted(neighbour.Range, footing->Sign, range);
        samples = Shifted(neighbour.SampleRange, footing->Sign, samples);
        fitted.Findings.Advice = this->AdviceOnLevels(layer, own);
      }
      if (const Message& doubt = this->Ordering.Doubts[place]; !doubt.Empty())
      {
        fitted.Findings.Advice.push_back(doubt);
      }
      this->Finished.emplace(number,
        StackedLayer{
          std::move(fitted), footing, range, samples, own.SiteCount, own.MergedRows, gaps });
      return builder.TakeLevels();
    }
    catch (const InputError& error)
    {
      throw InputError(Message("For '", layer.Name, "': ", error.Content()));
    }
  }

  /// Fits a layer to its data, and again after each filling of gaps.
  Interpolation Fit(std::size_t number, const std::optional<LayerFooting>& footing, bool hasGaps,
    LayerBuilder& builder, const LevelLimits& limits) const
  {
    const bool onOwnTriangles = this->Fitter.OnOwnTriangles;
    const bool byLevel = footing && footing->ByLevel;
    ScatteredOptions options = footing ? ForThickness(this->Options, footing->Sign) : this->Options;
    Rows data = byLevel ? this->Layers[number].Data : builder.ToFit();
    if (hasGaps && onOwnTriangles)
    {
      // This fit only estimates, and the input's own triangles would fall apart at the gaps.
      data.Layout = OverConvexHull(data.Layout);
    }
    Interpolation fitted =
      this->Fitter.Fit(number, std::move(data), byLevel ? WithoutBounds(this->Options) : options);
    std::int64_t clamped = fitted.Findings.ClampedSites;

    // The data have been admitted by now, so only an estimate can be beyond a bound or repeat a
    // position. On its own triangles the fit keeps its cross-validation, which decides the halo
    // that all layers share.
    options.ClampData = true;
    options.Duplicates = options.Duplicates.value_or(MergeRule::Average);
    options.CrossValidate = options.CrossValidate && onOwnTriangles;
    const bool followed = hasGaps && !footing && this->FollowOthers(fitted, builder, limits);
    const auto fill = [&](int fills)
    {
      const bool all = onOwnTriangles || byLevel || fills == MostPartialFills;
      return builder.FillGaps(fitted, byLevel && fills == 0, limits, all) ||
        (followed && fills == 0);
    };
    for (int fills = 0; hasGaps && fill(fills); ++fills)
    {
      Interpolation refitted = this->Fitter.Fit(number, builder.ToFit(), options);
      clamped = refitted.Findings.ClampedSites;
      // The findings describe the data, so they come from the fit without estimates.
      refitted.Findings.ClampedSites = byLevel ? clamped : fitted.Findings.ClampedSites;
      // But advice may be about a part of the map that has since followed the other layers.
      if (!followed || fitted.Findings.Advice.empty())
      {
        refitted.Findings.Advice = std::move(fitted.Findings.Advice);
      }
      refitted.Findings.CrossValidation = fitted.Findings.CrossValidation;
      refitted.Findings.GapValidation = fitted.Findings.GapValidation;
      refitted.Residuals = onOwnTriangles ? std::nullopt : std::move(fitted.Residuals);
      fitted = std::move(refitted);
    }

    const bool merged = onOwnTriangles
      ? fitted.Triangulated->Sites.MergedRows > 0
      : options.Duplicates.value_or(MergeRule::Average) != MergeRule::Average;
    const bool displaced = clamped > 0 || builder.LostEstimates();
    if (displaced || merged)
    {
      builder.MoveLevelsOnto(fitted);
    }
    if (displaced && !footing && !this->Options.ClampData)
    {
      RequireFirstLayerInOrder(this->Layers, this->Ordering, builder.LevelsByRow(), this->Ranks);
    }
    return fitted;
  }

  /// Fills the first layer's gaps from the nearest layers that have data there, so that it follows
  /// them across a fault. `fitted` is its fit without estimates. Returns whether it filled any.
  bool FollowOthers(
    const Interpolation& fitted, LayerBuilder& builder, const LevelLimits& limits) const
  {
    const ScatteredFindings& findings = fitted.Findings;
    const Interval bounds =
      LimitsOf(findings.Fitting.Lower, findings.Fitting.Upper, findings.DataRange).Range;
    const auto withinBounds = [&](std::size_t row)
    {
      const Interval inOrder = limits(row);
      return Interval{ inOrder.Nearest(bounds.Low), inOrder.Nearest(bounds.High) };
    };
    const std::size_t first = this->Ordering.PlaceOf(0);
    bool filled = false;
    for (std::size_t steps = 1; steps < this->Order.size(); ++steps)
    {
      // A place above the top wraps around, and is passed over too.
      for (const std::size_t place : { first + steps, first - steps })
      {
        if (place < this->Order.size() && builder.GapCount() > 0)
        {
          const Buffer<double> levels = LevelsFollowing(
            this->Layers.front(), this->Layers[this->Order[place]], this->Threads, this->Ranks);
          filled = builder.FillGapsWith(levels, withinBounds) || filled;
        }
      }
    }
    return filled;
  }

  /// A code for missing data, such as -9999, cannot be recognised in a thickness.
  Advice AdviceOnLevels(const Layer& layer, const TriangulatedSites& sites) const
  {
    Rows levels;
    levels.Values = layer.Data.Values;
    ScatteredFindings findings;
    Admit(
      std::move(levels), WithoutBounds(this->Options), sites, findings, this->Threads, this->Ranks);
    return findings.Advice;
  }

  const std::vector<Layer>& Layers;
  const ScatteredOptions& Options;
  const LayerFitter& Fitter;
  Executor& Threads;
  Team& Ranks;
  const Buffer<Vector2> Positions;
  const LayerOrder Ordering;
  const std::vector<std::size_t>& Order = this->Ordering.FromTop;
  /// By the number of the layer.
  std::map<std::size_t, StackedLayer> Finished;
};

}

std::vector<StackedLayer> Stack(const std::vector<Layer>& layers, const ScatteredOptions& options,
  const LayerFitter& fitter, Executor& executor, Team& team)
{
  return Stacker(layers, options, fitter, executor, team).Run();
}

}
