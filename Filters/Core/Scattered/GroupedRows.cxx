#include "Core/Scattered/GroupedRows.h"

#include "Core/Common/Admission.h"
#include "Core/Scattered/Validation/Advice.h"

#include <algorithm>
#include <numeric>

namespace bounded
{

void GroupedRows::RequireSensibleNoise() const
{
  const Buffer<double> least =
    this->Noise ? this->Merged(*this->Noise, MergeRule::Minimum) : Buffer<double>();
  for (std::size_t site = 0; site < least.size(); ++site)
  {
    if (least[site] < 0)
    {
      throw InputError(Message("The noise at ", this->DescribeSite(site), " is ", least[site],
        ". It is a standard deviation, and cannot be negative."));
    }
  }
}

Buffer<double> GroupedRows::Pooled(const Buffer<double>& column, MergeRule rule) const
{
  Buffer<double> values;
  if (this->Noise && rule == MergeRule::Average && this->Groups.MergedCount() > 0)
  {
    for (const PooledReadings& site : this->Groups.Pool(column, *this->Noise, this->Threads))
    {
      values.push_back(site.Mean);
    }
  }
  else
  {
    values = this->Merged(column, rule);
  }
  // Values go up to 1e100: the fits square them, and divide by small lengths.
  constexpr int largestDecade = 100;
  RequireMagnitude(RangeOf(values, this->Threads), largestDecade);
  return values;
}

NoisyValues GroupedRows::WithNoise(
  Buffer<double> readings, Buffer<double> values, MergeRule rule, bool logarithms) const
{
  NoisyValues noisy;
  noisy.Values = std::move(values);
  if (logarithms)
  {
    this->TakeLogarithms(readings, noisy);
  }
  noisy.NoiseKnown = this->Noise.has_value();
  const Buffer<double> noise = this->Noise.value_or(Buffer<double>(readings.size(), 1.0));
  const Buffer<PooledReadings> pooled = this->Groups.Pool(readings, noise, this->Threads);
  noisy.ReadingNoise = this->Merged(noise, MergeRule::Minimum);
  const auto rangeOf = [this](const Buffer<double>& column, MergeRule end)
  { return this->Ranks.Reduce(RangeOf(this->Merged(column, end), this->Threads), Hull); };
  const double copies = CopyTolerance *
    Hull(rangeOf(readings, MergeRule::Minimum), rangeOf(readings, MergeRule::Maximum)).Width();

  // The least or the largest of several readings is still one reading.
  const bool averaged = rule == MergeRule::Average;
  Buffer<double> scatters;
  for (std::size_t site = 0; site < pooled.size(); ++site)
  {
    if (logarithms && averaged)
    {
      noisy.Values[site] = pooled[site].Mean;
    }
    const bool repeated = averaged && (noisy.NoiseKnown || pooled[site].Scatter > copies * copies);
    const double single = noisy.ReadingNoise[site];
    noisy.Variances.push_back(repeated ? pooled[site].Variance : single * single);
    if (repeated && !noisy.NoiseKnown)
    {
      scatters.push_back(pooled[site].Scatter);
      noisy.Repeats += pooled[site].Count - 1;
    }
  }
  noisy.Repeats = this->Ranks.Sum(noisy.Repeats);
  // In one order, so that the sum has the same bits for any number of ranks.
  scatters = this->Ranks.GatherJoined(std::move(scatters));
  std::sort(scatters.begin(), scatters.end());
  noisy.Scatter = std::accumulate(scatters.begin(), scatters.end(), 0.0);
  return noisy;
}

/// A reading of 0 is one below some limit, which the low positive values tell. Half the least of
/// them would let one trace decide, so as many are passed over as there are zeros, up to a
/// quarter.
void GroupedRows::FindLogOffset(const Buffer<double>& readings, NoisyValues& noisy) const
{
  Buffer<double> positive = this->Merged(readings, MergeRule::Maximum);
  positive.erase(std::remove(positive.begin(), positive.end(), 0.0), positive.end());
  positive = this->Ranks.GatherJoined(std::move(positive));
  if (positive.empty())
  {
    // Any offset gives a map of zeros.
    noisy.LogOffset = 1;
    return;
  }
  noisy.LeastPositive = *std::min_element(positive.begin(), positive.end());
  // The values below `least` count as zeros.
  const auto lowValue = [&](double least)
  {
    const std::int64_t traces = std::count_if(
      positive.begin(), positive.end(), [least](double value) { return value < least; });
    const std::int64_t others = static_cast<std::int64_t>(positive.size()) - traces;
    const auto low =
      positive.begin() + traces + std::min(noisy.ZeroSites + traces, (others + 2) / 4);
    std::nth_element(positive.begin(), low, positive.end());
    return *low;
  };
  // A value this far below the offset is as good as 0 beside it.
  constexpr double traceShare = 0.01;
  noisy.LogOffset =
    std::max(lowValue(traceShare * lowValue(0)) / 2, std::numeric_limits<double>::min());
}

/// Of the rows and of the sites.
void GroupedRows::TakeLogarithms(Buffer<double>& readings, NoisyValues& noisy) const
{
  const Buffer<double> least = this->Merged(readings, MergeRule::Minimum);
  for (std::size_t site = 0; site < least.size(); ++site)
  {
    if (least[site] < 0)
    {
      throw InputError(Message(
        "The value at ", this->DescribeSite(site), " is ", least[site], ", which has no logarithm.")
                         .Remedy(SetTo("Transform", "None"))
                         .Or("remove the negative values")
                         .Remedy("if it marks missing data, ",
                           SetTo("NoDataValue", Text(least[site])), InTheReader()));
    }
    noisy.ZeroSites += least[site] == 0 ? 1 : 0;
  }
  noisy.ZeroSites = this->Ranks.Sum(noisy.ZeroSites);
  if (noisy.ZeroSites > 0)
  {
    this->FindLogOffset(readings, noisy);
  }
  for (Buffer<double>* values : { &readings, &noisy.Values })
  {
    for (double& value : *values)
    {
      value = std::log(value + noisy.LogOffset);
    }
  }
}

}
