#ifndef BoundedSurfaces_Core_Scattered_Gradients_Batch_h
#define BoundedSurfaces_Core_Scattered_Gradients_Batch_h

#include "Core/Scattered/Gradients/Lanes.h"
#include "Core/Scattered/Gradients/Stencils.h"

#include <utility>

namespace bounded
{

/// The stencils of several sites, side by side, each in a frame of its own. The frame has its
/// origin at the site and its x axis along the long axis of the ring, which keeps the fits well
/// conditioned between lines far apart. Its unit is the root mean square length of the ring's
/// edges.
///
/// Short stencils are padded with the site itself. Such a row is all zeros and changes no sum, so
/// a lane's result does not depend on the other lanes.
template <typename Lanes>
class alignas(sizeof(Lanes)) Batch
{
public:
  /// A neighbour's position and value, less those of the site.
  struct alignas(sizeof(Lanes)) Row
  {
    Lanes X;
    Lanes Y;
    Lanes Z;

    Lanes SquaredDistance() const { return this->X * this->X + this->Y * this->Y; }
    /// 1, or 0 for padding.
    Lanes Count() const
    {
      return IfGreater(this->SquaredDistance(), Lanes{}, Lanes{} + 1, Lanes{});
    }
    Lanes Rise(const LaneVector<Lanes>& gradient) const
    {
      return gradient.X * this->X + gradient.Y * this->Y;
    }
  };

  Batch(const Buffer<Vector2>& positions, const Buffer<double>& values)
    : Positions(positions)
    , Values(values)
  {
  }

  /// Takes a column of the block for each lane, from `first` on.
  void Load(const Stencils::Block& block, int first)
  {
    this->Gather(block, first);
    this->ChangeFrame();
  }

  template <typename Visit>
  void ForEachRow(const Visit& visit) const
  {
    std::for_each(this->Rows.begin(), this->Rows.end(), visit);
  }

  /// Only the sites that share an edge with the site.
  template <typename Visit>
  void ForEachRingRow(const Visit& visit) const
  {
    std::for_each(this->Rows.begin(), this->Rows.begin() + this->RingRowCount, visit);
  }

  /// The sum over the ring's edges of the squared rise that a gradient gives them.
  Lanes SquaredRise(const LaneVector<Lanes>& gradient) const
  {
    return this->Spread.X * Square(gradient.X) + this->Spread.Y * Square(gradient.Y);
  }

  /// Takes a gradient from the frames to the mesh's coordinates.
  LaneVector<Lanes> ToMesh(const LaneVector<Lanes>& gradient) const
  {
    return { this->Axis.X * gradient.X - this->Axis.Y * gradient.Y,
      this->Axis.Y * gradient.X + this->Axis.X * gradient.Y };
  }

  /// The number of sites in the stencil.
  Lanes Size{};
  /// The sums of x^2 and of y^2 over the ring; that of xy is 0.
  LaneVector<Lanes> Spread{};

private:
  template <std::size_t... Lane>
  Row Fetch(const Index* sites, std::index_sequence<Lane...> /*lanes*/) const
  {
    return { Lanes{ this->Positions[sites[Lane]].X... }, Lanes{ this->Positions[sites[Lane]].Y... },
      Lanes{ this->Values[sites[Lane]]... } };
  }

  void Gather(const Stencils::Block& block, int first)
  {
    constexpr std::make_index_sequence<LaneCount<Lanes>> lanes;
    const Row origin = this->Fetch(block.Row(0) + first, lanes);
    this->Rows.resize(block.End - 1);
    this->RingRowCount = block.RingEnd - 1;
    for (Index i = 1; i < block.End; ++i)
    {
      const Row row = this->Fetch(block.Row(i) + first, lanes);
      this->Rows[i - 1] = { row.X - origin.X, row.Y - origin.Y, row.Z - origin.Z };
    }
  }

  void ChangeFrame()
  {
    Lanes xx{};
    Lanes xy{};
    Lanes yy{};
    Lanes ringSize{};
    this->ForEachRingRow(
      [&](const Row& row)
      {
        xx += row.X * row.X;
        xy += row.X * row.Y;
        yy += row.Y * row.Y;
        ringSize += row.Count();
      });
    const Lanes inverseTrace = InverseAbove(xx + yy, Lanes{});
    const Lanes excess = (xx - yy) * inverseTrace;
    const Lanes skew = 2 * xy * inverseTrace;
    // Of the two forms of the eigenvector, take the one that does not cancel. Any axis will do
    // for a round ring, and Epsilon gives it one.
    const Lanes large = Sqrt(Square(excess) + Square(skew)) + Max(excess, -excess) + Epsilon;
    const Lanes scale = Sqrt(ringSize * inverseTrace / (Square(large) + Square(skew)));
    const LaneVector<Lanes> axis{ scale * IfGreater(xx, yy, large, skew),
      scale * IfGreater(xx, yy, skew, large) };
    Lanes size{};
    for (Row& row : this->Rows)
    {
      size += row.Count();
      const Lanes along = row.Rise(axis);
      row.Y = axis.X * row.Y - axis.Y * row.X;
      row.X = along;
    }
    this->Axis = axis;
    this->Size = size;

    LaneVector<Lanes> spread{};
    this->ForEachRingRow(
      [&](const Row& row)
      {
        spread.X += row.X * row.X;
        spread.Y += row.Y * row.Y;
      });
    this->Spread = spread;
  }

  /// The frame's x axis, divided by its unit.
  LaneVector<Lanes> Axis{};
  const Buffer<Vector2>& Positions;
  const Buffer<double>& Values;
  Buffer<Row> Rows;
  Index RingRowCount = 0;
};

}

#endif
