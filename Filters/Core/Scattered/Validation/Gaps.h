#ifndef BoundedSurfaces_Core_Scattered_Validation_Gaps_h
#define BoundedSurfaces_Core_Scattered_Validation_Gaps_h

// Gap validation. Most of a map lies in the gaps between lines, sections or clusters, where no site
// is as near as a site's own neighbours are. So a site is predicted without the whole group that it
// belongs to. What is left out depends on the positions alone, not on the values or the method.

#include "Core/Common/Buffer.h"
#include "Core/Common/Executor.h"
#include "Core/Common/Geometry.h"

#include <bitset>

namespace bounded
{

/// Gaps are wider than any halo, so each rank needs all sites. Triangulating them takes some 150
/// bytes for each.
constexpr std::int64_t MostSitesToGather = 4'000'000;

/// A site beside a gap, and the region that is left out to predict it: all that steps of about a
/// third of the gap's width can reach from the site, up to three widths away.
struct GapTrial
{
  /// The region is a set of square cells that hold sites and touch. The site is in the middle of
  /// the central one.
  static constexpr int CellsPerWidth = 5;
  static constexpr int Reach = 3 * CellsPerWidth;
  static constexpr int Side = 2 * Reach + 1;

  bool LeavesOut(Vector2 position) const;

  /// The site to predict.
  Index Site = NoIndex;
  Vector2 Position{ 0, 0 };
  double Width = 0;
  /// Of the sites that are left out, this one included. On even data it is 1, or nearly.
  Index Count = 0;
  /// Row by row.
  std::bitset<std::size_t{ Side } * Side> Cells;
};

/// The gaps between distinct sites, which are numbered as they are given. Nothing else depends on
/// their order.
class Gaps
{
public:
  Gaps(const Buffer<Vector2>& sites, Executor& executor);

  /// One for each of about 150 points that are spread evenly over the hull, so that a mean over the
  /// trials is one over the map, and a site may come up more than once. Those that would leave out
  /// half the sites are dropped. Sites on one line have none.
  std::vector<GapTrial> Trials() const;

  /// In the order of a space-filling curve.
  std::vector<Index> LeftOutBy(const GapTrial& trial) const;

  /// The trial's site, interpolated linearly in a small triangle of the sites that are kept. Beyond
  /// their hull it has the value of the nearest.
  double PredictLinearly(const GapTrial& trial, const Buffer<double>& values) const;

private:
  /// Consecutive sites along the curve. The halves of run k are the runs 2k and 2k + 1.
  struct Run
  {
    std::size_t Number;
    Index Begin;
    Index End;

    bool IsLeaf() const;
    std::array<Run, 2> Halves() const;
  };

  Run Whole() const { return { 1, 0, static_cast<Index>(this->Sorted.size()) }; }
  Box Enclose(const Run& run);
  Index NearestBeyond(
    Vector2 point, const std::array<Vector2, 2>& directions, const GapTrial* without) const;
  std::array<Index, 3> TriangleAround(Vector2 point, const GapTrial* without) const;
  template <typename Visit>
  void ForEachRunIn(const Box& box, const Run& run, const Visit& visit) const;
  GapTrial TrialAt(Index site, double width) const;

  Buffer<Vector2> Sorted;
  Buffer<Index> Origins;
  /// For each run.
  std::vector<Box> Boxes;
};

}

#endif
