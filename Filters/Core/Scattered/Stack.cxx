#include "Core/Scattered/Stack.h"

#include "Core/Common/Admission.h"
#include "Core/Common/Errors.h"
#include "Core/Scattered/Stacking/Estimates.h"
#include "Core/Scattered/Stacking/LayerOrder.h"

#include <map>

namespace bounded
{
namespace
{

/// Filling some gaps moves the surface in the others, which may then need filling too. That mostly
/// ends after one or two fits, and each costs as much as the first; after these, all are filled.
constexpr int MostPartialFills = 3;

/// Fits one layer: the first as it is, and any other as a thickness on the levels of its neighbour.
class LayerBuilder
{
public:
  /// `foot` has the neighbour's level in each row. The first layer has a foot of 0 and the sign 1.
  LayerBuilder(const Layer& layer, const Buffer<Vector2>& positions, const Buffer<double>& foot,
    double sign, Executor& executor, Team& team)
    : Positions(positions)
    , Foot(foot)
    , Sign(sign)
    , Threads(executor)
    , Ranks(team)
    , Input(layer.Data)
    , Levels(positions.size(), NotANumber)
  {
    for (std::size_t row = 0; row < positions.size(); ++row)
    {
      if (layer.Has(row))
      {
        this->Give(row, layer.Level(row));
      }
      else if (!std::isnan(positions[row].X))
      {
        this->OpenGaps.push_back(row);
      }
    }
  }

  std::int64_t GapCount() const { return this->Ranks.Sum<std::int64_t>(this->OpenGaps.size()); }

  /// The data, and the estimates that have been given so far.
  const Rows& ToFit() const { return this->Input; }

  /// Whether an estimate could not be given to the fit, since its row lacks something. Collective.
  bool LostEstimates() const { return this->Ranks.Any(this->Incomplete); }

  double LevelAt(std::size_t row) const { return this->Levels[row]; }

  /// The layer's level in each row that has a position.
  Buffer<double> TakeLevels() { return std::move(this->Levels); }

  /// Estimates the level in each open gap, within `room(row)`. The estimate becomes a datum if
  /// `fitted` is missing or beyond the room there, or if `all` are to. Returns whether any did.
  /// `fitted` is the thickness, or the level if `ofLevel`.
  template <typename Room>
  bool FillGaps(const Interpolation& fitted, bool ofLevel, const Room& room, bool all)
  {
    const Buffer<SurfaceEstimate> estimates = this->Estimate(fitted, this->OpenGaps);
    std::vector<std::size_t> stillOpen;
    for (std::size_t gap = 0; gap < this->OpenGaps.size(); ++gap)
    {
      const std::size_t row = this->OpenGaps[gap];
      const double value = estimates[gap].Value;
      const double level = ofLevel ? value : this->Foot[row] + this->Sign * value;
      this->Levels[row] = room(row).Nearest(level);
      if (all || estimates[gap].Extrapolated || this->Levels[row] != level)
      {
        this->Give(row, this->Levels[row]);
      }
      else
      {
        stillOpen.push_back(row);
      }
    }
    const bool filled = stillOpen.size() < this->OpenGaps.size();
    this->OpenGaps = std::move(stillOpen);
    return this->Ranks.Any(filled);
  }

  /// For a surface that misses its data, because they were merged or clamped. The next thickness
  /// must then be measured from the surface, or the next layer would miss its data too.
  void MoveLevelsOnto(const Interpolation& fitted)
  {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < this->Levels.size(); ++row)
    {
      if (!std::isnan(this->Levels[row]))
      {
        rows.push_back(row);
      }
    }
    const Buffer<SurfaceEstimate> found = this->Estimate(fitted, rows);
    for (std::size_t k = 0; k < rows.size(); ++k)
    {
      const double foot = this->Foot[rows[k]];
      const double level = foot + this->Sign * found[k].Value;
      // Where the two agree to rounding the datum stays, so that a pinch-out stays exact.
      const double rounding = SampleAllowance(std::abs(foot) + std::abs(found[k].Value));
      if (!found[k].Extrapolated && std::abs(level - this->Levels[rows[k]]) > rounding)
      {
        this->Levels[rows[k]] = level;
      }
    }
  }

private:
  /// A row takes part only if its bounds, its gradient and its noise are known too.
  void Give(std::size_t row, double level)
  {
    Rows& rows = this->Input;
    this->Levels[row] = level;
    // Adding 0 turns a -0 into 0.
    rows.Values[row] = this->Sign * (level - this->Foot[row]) + 0.0;
    const auto known = [row](const Buffer<double>& column)
    { return column.empty() || std::isfinite(column[row]); };
    const bool complete = known(rows.Values) && known(rows.Lower) && known(rows.Upper) &&
      (!rows.Noise || known(*rows.Noise)) &&
      (!rows.Gradients || (known(rows.Gradients->front()) && known(rows.Gradients->back())));
    this->Incomplete = this->Incomplete || !complete;
    rows.Layout.Rows[row] = complete ? this->Positions[row] : Vector2{ NotANumber, NotANumber };
  }

  Buffer<SurfaceEstimate> Estimate(
    const Interpolation& fitted, const std::vector<std::size_t>& rows) const
  {
    Buffer<Vector2> at(rows.size());
    std::transform(
      rows.begin(), rows.end(), at.begin(), [&](std::size_t row) { return this->Positions[row]; });
    return EstimateAt(fitted, at, this->Threads, this->Ranks);
  }

  const Buffer<Vector2>& Positions;
  const Buffer<double>& Foot;
  double Sign;
  Executor& Threads;
  Team& Ranks;
  Rows Input;
  Buffer<double> Levels;
  std::vector<std::size_t> OpenGaps;
  bool Incomplete = false;
};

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
    const std::size_t first =
      std::find(this->Order.begin(), this->Order.end(), 0) - this->Order.begin();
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
    std::size_t place, std::optional<LayerFooting> footing, const Buffer<double>& foot)
  {
    const std::size_t number = this->Order[place];
    const Layer& layer = this->Layers[number];
    try
    {
      LayerBuilder builder(
        layer, this->Positions, foot, footing ? footing->Sign : 1, this->Threads, this->Ranks);
      const TriangulatedSites own(WithoutTriangles(layer.Data.Layout), this->Threads, this->Ranks);
      const std::int64_t gaps = builder.GapCount();
      if (footing && gaps > 0)
      {
        footing->ByLevel = IsLevelSteadier(layer, foot, this->Ranks);
      }
      Interpolation fitted = this->Fit(place, footing, gaps > 0, builder,
        [&](std::size_t row) { return this->RoomAt(row, place, footing, foot[row]); });

      Interval range = fitted.Certified.Range();
      Interval samples = fitted.Certified.SampleRange();
      if (footing)
      {
        const StackedLayer& neighbour = this->Finished.at(footing->Neighbour);
        range = Shifted(neighbour.Range, footing->Sign, range);
        samples = Shifted(neighbour.SampleRange, footing->Sign, samples);
        fitted.Findings.Advice = this->AdviceOnLevels(layer, own);
      }
      if (const std::string& doubt = this->Ordering.Doubts[place]; !doubt.empty())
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
      throw InputError(Text("For '", layer.Name, "': ", error.what()));
    }
  }

  template <typename Room>
  Interpolation Fit(std::size_t place, const std::optional<LayerFooting>& footing, bool hasGaps,
    LayerBuilder& builder, const Room& room) const
  {
    const std::size_t number = this->Order[place];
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
    for (int fills = 0; hasGaps &&
         builder.FillGaps(fitted, byLevel && fills == 0, room,
           onOwnTriangles || byLevel || fills == MostPartialFills);
         ++fills)
    {
      Interpolation refitted = this->Fitter.Fit(number, builder.ToFit(), options);
      clamped = refitted.Findings.ClampedSites;
      // What tells of the data must come from the fit that had nothing else.
      refitted.Findings.ClampedSites = byLevel ? clamped : fitted.Findings.ClampedSites;
      refitted.Findings.Advice = std::move(fitted.Findings.Advice);
      refitted.Findings.CrossValidation = fitted.Findings.CrossValidation;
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
      this->RequireRoomForData(place, builder);
    }
    return fitted;
  }

  /// In a gap, the first layer's bounds can hold it on the wrong side of another layer's datum,
  /// which would have to give way.
  void RequireRoomForData(std::size_t place, const LayerBuilder& first) const
  {
    for (std::size_t other = 0; other < this->Order.size(); ++other)
    {
      const Layer& layer = this->Layers[this->Order[other]];
      Offenders<Vector2> own;
      for (std::size_t row = 0; row < this->Positions.size(); ++row)
      {
        const double datum = layer.Level(row);
        const double level = first.LevelAt(row);
        const double excess = other < place ? level - datum : datum - level;
        if (!this->Layers.front().Has(row) &&
          excess > SampleAllowance(std::abs(datum) + std::abs(level)))
        {
          own.Add({ 1, this->Positions[row], excess, datum, level });
        }
      }
      Offenders<Vector2> passed;
      for (const Offenders<Vector2>& ofRank : this->Ranks.Gather(own))
      {
        passed.Add(ofRank);
      }
      if (passed.Count > 0)
      {
        throw InputError(Text("It has no datum at ", Scaling().Describe(passed.Worst), ", where '",
          layer.Name, "' is ", passed.Value, ". Within its bounds it is ", passed.Limit,
          " there, but it must not be ", other < place ? "above '" : "below '", layer.Name,
          "'. Change its ", other < place ? "lower" : "upper",
          " bound, give it a value there, or set OutOfRange to Clamp Data, which moves '",
          layer.Name, "'."));
      }
    }
  }

  /// The levels that the layer at `place` may have in a row: between the data of the layers that
  /// are built after it, and not past the `foot` of its own thickness.
  Interval RoomAt(std::size_t row, std::size_t place, const std::optional<LayerFooting>& footing,
    double foot) const
  {
    Interval room = Interval::Everything();
    for (std::size_t other = 0; other < this->Order.size(); ++other)
    {
      const double level = this->Layers[this->Order[other]].Level(row);
      room.High = other < place && level < room.High ? level : room.High;
      room.Low = other > place && level > room.Low ? level : room.Low;
    }
    if (footing)
    {
      (footing->Sign > 0 ? room.Low : room.High) = foot;
    }
    return room;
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
