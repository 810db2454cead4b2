#ifndef BoundedSurfaces_Core_Scattered_GroupedRows_h
#define BoundedSurfaces_Core_Scattered_GroupedRows_h

#include "Core/Scattered/Admission.h"

namespace bounded
{

/// The rows of this rank's own sites, in any dimension: how they are pooled, and what they tell of
/// their noise. It refers to all that it is given.
struct GroupedRows
{
  void RequireSensibleNoise() const;
  /// At each site. An average is weighted by precision, if that is known.
  Buffer<double> Pooled(const Buffer<double>& column, MergeRule rule) const;
  /// `readings` are the rows' admitted values, and `values` the sites'. Collective.
  NoisyValues WithNoise(
    Buffer<double> readings, Buffer<double> values, MergeRule rule, bool logarithms) const;

  const RowGroups& Groups;
  /// Each row's standard deviation, if that is known.
  const std::optional<Buffer<double>>& Noise;
  std::function<std::string(std::size_t)> DescribeSite;
  Executor& Threads;
  Team& Ranks;

private:
  Buffer<double> Merged(const Buffer<double>& column, MergeRule rule) const
  {
    return this->Groups.Merge(column, rule, this->Threads);
  }
  void FindLogOffset(const Buffer<double>& readings, NoisyValues& noisy) const;
  void TakeLogarithms(Buffer<double>& readings, NoisyValues& noisy) const;
};

}

#endif
