#ifndef BoundedSurfaces_Core_Scattered_Stacking_LayerBuilder_h
#define BoundedSurfaces_Core_Scattered_Stacking_LayerBuilder_h

#include "Core/Scattered/Stacking/Estimates.h"

#include <functional>

namespace bounded
{

/// The levels that a layer may have in a row.
using LevelLimits = std::function<Interval(std::size_t row)>;

/// Keeps one layer's level in each row, measured or estimated, and the rows that are fitted for it:
/// the levels of the first layer, or another's thicknesses.
class LayerBuilder
{
public:
  /// `base` has the neighbour's level in each row, and the thickness is `sign` * (level - base).
  /// The first layer has a base of 0 and the sign 1. `positions` and `base` must outlive the
  /// builder.
  LayerBuilder(const Layer& layer, const Buffer<Vector2>& positions, const Buffer<double>& base,
    double sign, Executor& executor, Team& team);

  /// Collective.
  std::int64_t GapCount() const { return this->Ranks.Sum<std::int64_t>(this->OpenGaps.size()); }

  /// The data, and the estimates that have been given so far.
  const Rows& ToFit() const { return this->Input; }

  /// Whether an estimate could not be given to the fit, since its row lacks something. Collective.
  bool LostEstimates() const { return this->Ranks.Any(this->Incomplete); }

  /// The layer's level in each row that has a position.
  const Buffer<double>& LevelsByRow() const { return this->Levels; }
  Buffer<double> TakeLevels() { return std::move(this->Levels); }

  /// Estimates the level in each open gap, within `limits`. The estimate becomes a datum if
  /// `fitted` is missing or beyond the limits there, or if `all` are to. Returns whether any did.
  /// `fitted` is the thickness, or the level if `ofLevel`. Collective.
  bool FillGaps(const Interpolation& fitted, bool ofLevel, const LevelLimits& limits, bool all);

  /// Makes a datum of each of `levels` that is a number and lies in an open gap, within `limits`.
  /// Returns whether there was any. Collective.
  bool FillGapsWith(const Buffer<double>& levels, const LevelLimits& limits);

  /// For a surface that misses its data, because they were merged or clamped. The next thickness
  /// must then be measured from the surface, or the next layer would miss its data too. Collective.
  void MoveLevelsOnto(const Interpolation& fitted);

private:
  /// A row takes part only if its bounds, its gradient and its noise are known too.
  void SetLevel(std::size_t row, double level);

  Buffer<SurfaceEstimate> Estimate(
    const Interpolation& fitted, const std::vector<std::size_t>& rows) const;

  const Buffer<Vector2>& Positions;
  const Buffer<double>& Base;
  double Sign;
  Executor& Threads;
  Team& Ranks;
  Rows Input;
  Buffer<double> Levels;
  std::vector<std::size_t> OpenGaps;
  bool Incomplete = false;
};

}

#endif
