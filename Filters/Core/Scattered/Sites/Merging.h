#ifndef BoundedSurfaces_Core_Scattered_Sites_Merging_h
#define BoundedSurfaces_Core_Scattered_Sites_Merging_h

#include "Core/Scattered/Sites/HilbertCurve.h"
#include "Core/Scattered/Sites/Scaling.h"

#include <optional>

namespace bounded
{

enum class MergeRule
{
  Average,
  Minimum,
  Maximum
};

/// Several noisy readings of one thing, as one.
struct PooledReadings
{
  /// Weighted by precision. If any readings have no noise, it is the mean of those alone.
  double Mean;
  double Variance;
  /// The readings' squared differences from the mean, summed.
  double Scatter;
  Index Count;
};

/// Which rows of the input make which site.
class RowGroups
{
public:
  RowGroups() = default;

  /// Fills `sites` with the distinct positions of `rows`, in the order of the curve. Rows with a
  /// NaN are left out. Going along the curve, a row within `tolerance` (in plane units) of an
  /// earlier site joins the nearest one, so no chain of close rows can collapse to a point.
  RowGroups(const Buffer<Vector2>& rows, const HilbertCurve& curve, double tolerance,
    const Scaling& scaling, Buffer<Vector2>& sites, Executor& executor);

  /// The same for finite rows in space, without a tolerance. The sites are sorted.
  RowGroups(const Buffer<Vector3>& rows, Buffer<Vector3>& sites);

  Index SiteCount() const;
  Index MergedCount() const { return static_cast<Index>(this->Rows.size()) - this->SiteCount(); }

  /// The first site made of several rows.
  std::optional<Index> FirstMerged() const;

  /// The site of each of `rowCount` rows, or NoIndex.
  Buffer<Index> SiteOfRow(std::size_t rowCount) const;

  /// One value for each site, whatever the order of its rows.
  Buffer<double> Merge(const Buffer<double>& rowValues, MergeRule rule, Executor& executor) const;

  /// The same for readings with these standard deviations.
  Buffer<PooledReadings> Pool(
    const Buffer<double>& rowValues, const Buffer<double>& rowNoise, Executor& executor) const;

private:
  void JoinNear(double tolerance, const Scaling& scaling, Buffer<Vector2>& sites);

  Buffer<Index> Rows;
  /// Where each site's rows start in Rows; empty if each site has one.
  Buffer<Index> Starts;
};

}

#endif
