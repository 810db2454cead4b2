#ifndef BoundedSurfaces_Core_Scattered_Kriging_Sites_h
#define BoundedSurfaces_Core_Scattered_Kriging_Sites_h

#include "Core/Common/Team.h"
#include "Core/Scattered/Kriging/Metric.h"
#include "Core/Scattered/Sites/HilbertCurve.h"

namespace bounded
{

/// A row, or the mean of several.
struct KrigingSite
{
  Vector2 Position;
  /// See KrigingSites::ToLocal.
  Vector2 Local;
  double Value;
  /// Of the noise: over the square of KrigingSites::ValueUnit if the rows have their own, else over
  /// that of one row.
  double Variance;
  std::uint64_t Key;
  /// The side of the largest quadtree cell in which this site is the first. The sites with a side
  /// of at least s are the data thinned to one in each cell of side s.
  double CellSide;
};

/// The data in the order of a space-filling curve, of which each rank holds one stretch. Neither
/// the order of the rows nor the ranks that they came from leave a trace.
///
/// Local coordinates are isotropic. In them the quadtree's root is [-1/2, 1/2] squared, and the
/// data keep within 1/8 of its centre.
class KrigingSites
{
public:
  /// Throws InputError if there is no usable row, or a negative noise. Collective.
  KrigingSites(
    const KrigingData& data, Anisotropy stretch, double blockSize, Executor& executor, Team& team);

  Vector2 ToLocal(Vector2 position) const { return this->Map(position - this->Centre); }
  /// The nearest point of the root; its centre for a NaN.
  Vector2 LocalInRoot(Vector2 position) const;
  /// A model's longest range as a local length, held to where it cannot overflow.
  double LocalRange(double range, Anisotropy stretch) const
  {
    return std::clamp(range / std::sqrt(stretch.Ratio) / this->Unit, 1e-18, 1e18);
  }
  /// Within [-1, 1] for the data.
  double Scaled(double value) const { return (value - this->ValueCentre) / this->ValueUnit; }

  int OwnerOf(Vector2 local) const;
  /// True if the rank owns a point of the quadtree cell around `local`, or of a cell beside it.
  bool OwnsNear(Vector2 local, int level, int rank) const;
  /// The own site into which a row at this position went, or NoIndex.
  Index Find(Vector2 position) const;
  /// How many cells of this level hold sites. Collective.
  std::int64_t OccupiedCells(int level, Team& team) const;

  Buffer<KrigingSite> Own;

  /// The rest is the same on all ranks.
  std::int64_t Count = 0;
  std::int64_t RowCount = 0;
  bool NoisePerSite = false;
  /// Around the rows, in the plane.
  Box Extent;
  Vector2 Centre{ 0, 0 };
  Metric Map;
  /// The root's side, in the units of Metric::Of.
  double Unit = 1;
  /// The longer side of a centred box around the rows, in local coordinates.
  double Span = 0;
  Interval Values;
  double ValueCentre = 0;
  double ValueUnit = 1;

private:
  void Measure(const KrigingData& data, Anisotropy stretch, double blockSize, Team& team);
  KrigingSite SiteOf(const KrigingData& data, std::size_t row) const;
  void DivideCurve(const KrigingData& data, Team& team);
  void Merge();
  KrigingSite MeanOf(const KrigingSite* begin, const KrigingSite* end) const;
  void SetCellSides(Team& team);
  int OwnerOfKey(std::uint64_t key) const;

  HilbertCurve Order{ Box{ { -0.5, 0.5 }, { -0.5, 0.5 } } };
  /// The bits of a key that vary within a block; 0 without blocks.
  std::uint64_t WithinBlock = 0;
  /// The first key of each rank after rank 0.
  std::vector<std::uint64_t> Cuts;
};

}

#endif
