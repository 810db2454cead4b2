#include "Core/Scattered/Stacking/LayerBuilder.h"

namespace bounded
{

LayerBuilder::LayerBuilder(const Layer& layer, const Buffer<Vector2>& positions,
  const Buffer<double>& base, double sign, Executor& executor, Team& team)
  : Positions(positions)
  , Base(base)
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
      this->SetLevel(row, layer.Level(row));
    }
    else if (!std::isnan(positions[row].X))
    {
      this->OpenGaps.push_back(row);
    }
  }
}

bool LayerBuilder::FillGaps(
  const Interpolation& fitted, bool ofLevel, const LevelLimits& limits, bool all)
{
  const Buffer<SurfaceEstimate> estimates = this->Estimate(fitted, this->OpenGaps);
  std::vector<std::size_t> stillOpen;
  for (std::size_t gap = 0; gap < this->OpenGaps.size(); ++gap)
  {
    const std::size_t row = this->OpenGaps[gap];
    const double value = estimates[gap].Value;
    const double level = ofLevel ? value : this->Base[row] + this->Sign * value;
    this->Levels[row] = limits(row).Nearest(level);
    if (all || estimates[gap].Extrapolated || this->Levels[row] != level)
    {
      this->SetLevel(row, this->Levels[row]);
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

bool LayerBuilder::FillGapsWith(const Buffer<double>& levels, const LevelLimits& limits)
{
  std::vector<std::size_t>& gaps = this->OpenGaps;
  const auto filled = std::stable_partition(
    gaps.begin(), gaps.end(), [&](std::size_t row) { return std::isnan(levels[row]); });
  std::for_each(filled, gaps.end(),
    [&](std::size_t row) { this->SetLevel(row, limits(row).Nearest(levels[row])); });
  const bool any = filled != gaps.end();
  gaps.erase(filled, gaps.end());
  return this->Ranks.Any(any);
}

void LayerBuilder::MoveLevelsOnto(const Interpolation& fitted)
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
    const double base = this->Base[rows[k]];
    const double level = base + this->Sign * found[k].Value;
    // Where the two agree to rounding the datum stays, so that a pinch-out stays exact.
    const double rounding = SampleAllowance(std::abs(base) + std::abs(found[k].Value));
    if (!found[k].Extrapolated && std::abs(level - this->Levels[rows[k]]) > rounding)
    {
      this->Levels[rows[k]] = level;
    }
  }
}

void LayerBuilder::SetLevel(std::size_t row, double level)
{
  Rows& rows = this->Input;
  this->Levels[row] = level;
  // Adding 0 turns a -0 into 0.
  rows.Values[row] = this->Sign * (level - this->Base[row]) + 0.0;
  const auto known = [row](const Buffer<double>& column)
  { return column.empty() || std::isfinite(column[row]); };
  const bool complete = known(rows.Values) && known(rows.Lower) && known(rows.Upper) &&
    (!rows.Noise || known(*rows.Noise)) &&
    (!rows.Gradients || (known(rows.Gradients->front()) && known(rows.Gradients->back())));
  this->Incomplete = this->Incomplete || !complete;
  rows.Layout.Rows[row] = complete ? this->Positions[row] : Vector2{ NotANumber, NotANumber };
}

Buffer<SurfaceEstimate> LayerBuilder::Estimate(
  const Interpolation& fitted, const std::vector<std::size_t>& rows) const
{
  Buffer<Vector2> at(rows.size());
  std::transform(
    rows.begin(), rows.end(), at.begin(), [&](std::size_t row) { return this->Positions[row]; });
  return EstimateAt(fitted, at, this->Threads, this->Ranks);
}

}
